//! The sphere on the *map*: the rectangle of longitudes and latitudes, in degrees.
//!
//! GeoJSON and its relatives draw each side as a straight line on the map, called a *chord* here.
//! So a great-circle arc has to become a chain of chords.

mod arc;
mod area;
mod outline;

pub use arc::stray_from_arc;
pub(crate) use arc::{Arc, is_jump, place, snapped};
pub(super) use arc::{divided, stray};
pub(super) use area::{area, centroid};
pub(crate) use outline::Outline;

/// `[longitude, latitude]`.
pub(crate) type Place = [f64; 2];

/// The corners of the map, counterclockwise.
pub(super) const WORLD: [Place; 4] =
    [[-180.0, -90.0], [180.0, -90.0], [180.0, 90.0], [-180.0, 90.0]];
