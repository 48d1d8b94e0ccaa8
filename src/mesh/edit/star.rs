//! Choosing the triangles that replace those round a vertex.
//!
//! This is Devillers' ear queue (*On deletion in Delaunay triangulations*, 1999): of the ears of
//! the hole, the one whose circle holds the vertex least deeply is Delaunay. Clipping it changes
//! two others, so degree *d* costs *d* log *d*.
//!
//! The paper compares depths exactly. Here they are estimates that only order the work: whether an
//! ear may be clipped is decided by exact orientations, and flips mend a wrong order afterwards.
//! That also serves beside constraints, where the theorem does not hold.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Polygon;
use crate::exact::Sign;
use crate::mesh::Surface;
use crate::mesh::kernel::Kernel;
use crate::mesh::store::{GHOST, Vertex};

/// The ears that may be clipped.
#[derive(Clone, Debug, Default)]
pub(super) struct Queue {
    /// The depth, when it was found, and the tip.
    heap: BinaryHeap<Reverse<(i64, u32, u32)>>,
    /// When each corner was last looked at. Older entries are void.
    stamps: Vec<u32>,
}

impl Queue {
    /// Clips every real ear of the polygon round `centre`. What is left is either two corners, or
    /// a piece of the new hull.
    pub(super) fn clip_ears<S: Surface>(
        &mut self,
        kernel: Kernel<'_, S>,
        polygon: &mut Polygon,
        centre: S::Point,
    ) {
        let Queue { heap, stamps } = self;
        heap.clear();
        stamps.clear();
        stamps.resize(polygon.len() as usize, 0);
        let entry = |polygon: &Polygon, tip, stamp| {
            depth(kernel, polygon.ear(tip), centre).map(|depth| Reverse((depth, stamp, tip)))
        };
        if polygon.remaining() > 3 {
            heap.extend((0..polygon.len()).filter_map(|tip| entry(polygon, tip, 0)));
        }
        let mut now = 0;
        while let Some(Reverse((_, stamp, tip))) = heap.pop() {
            if stamps[tip as usize] != stamp {
                continue;
            }
            polygon.clip(tip);
            if polygon.remaining() == 3 {
                break;
            }
            now += 1;
            for corner in polygon.neighbours(tip) {
                stamps[corner as usize] = now;
                heap.extend(entry(polygon, corner, now));
            }
        }
        let last = polygon.ear(polygon.survivor());
        if polygon.remaining() == 3 && !last.contains(&GHOST) && kernel.is_counterclockwise(last) {
            polygon.clip(polygon.survivor());
        }
    }
}

/// How deep `centre` is in the circle of an ear, as a key to sort by. None unless the ear is convex
/// and leaves the rest of the hole in sight of `centre`.
#[inline]
fn depth<S: Surface>(kernel: Kernel<'_, S>, ear: [Vertex; 3], centre: S::Point) -> Option<i64> {
    if ear.contains(&GHOST) {
        return None;
    }
    let corners @ [before, tip, after] = kernel.corner_points(ear);
    if S::orientation(before, tip, after) != Sign::Positive
        || S::orientation(before, after, centre) == Sign::Negative
    {
        return None;
    }
    let circle = S::estimate_in_circle(before, tip, after, centre);
    let area: f64 = S::estimate_sides(corners, centre).0.iter().sum();
    // Taking off the error favours small ears among ties, as when the hole is a circle. The hole
    // then halves round by round, and does not fill with a fan that would take d² flips to undo.
    let bits = ((circle.value - circle.error) / area.max(f64::MIN_POSITIVE)).to_bits() as i64;
    Some(if bits < 0 { bits ^ i64::MAX } else { bits })
}
