//! Searching: for the triangle that holds a point, and for the vertices nearest to it.

mod bulk;
mod degrees;
mod flood;
mod grid;
mod index;
mod layer;
mod locate;
mod near;
mod nearest;
mod rim;
mod walk;

pub use degrees::LonLat;
pub(crate) use index::Index;
pub use locate::Location;
pub use nearest::Nearby;

use super::Surface;
use crate::exact::MIN_COORDINATE;

/// A query as the mesh would take the point, but with a coordinate too small for it as zero.
#[inline]
pub(super) fn admit<S: Surface>(point: S::Point) -> Option<S::Point> {
    if S::is_admitted(point) {
        return Some(point);
    }
    let flushed = S::widen(point).map(|x| if x.abs() < MIN_COORDINATE { 0.0 } else { x });
    S::admit(point, 0).or_else(|_| S::admit(S::narrow(flushed), 0)).ok()
}
