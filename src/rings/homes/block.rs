//! Some waiting nodes that lie together, copied so that eight can be tried at once.
//!
//! The copy is in single precision, with their box scaled to run from −1 to 1. It decides for a
//! node that is clear of the bisector, and the rule itself decides for the few that are not.

use std::array::from_fn;
use std::hint::cold_path;

use wide::f32x8;

use super::choice::Choice;
use super::tree::{Eight, LANES, Lanes};
use crate::fortran::boxes::{bounds, doubt};
use crate::fortran::{Real, work};
use crate::rings::Surface;

/// A bound on the rounding of a scaled gain, and of the limit that it is compared with.
const COARSENESS: f32 = 8.0 * f32::EPSILON;

/// Some lanes of one of a block's groups.
#[derive(Clone, Copy, Default)]
pub(super) struct Share {
    pub group: u16,
    pub lanes: Lanes,
}

pub(super) struct Block<'a, R, const D: usize> {
    points: &'a [Eight<R, D>],
    corners: [[R; D]; 2],
    scaled: Vec<[f32x8; D]>,
}

impl<'a, R: Real, const D: usize> Block<'a, R, D> {
    pub(super) fn new(points: &'a [Eight<R, D>]) -> Self {
        let corners =
            bounds(points.iter().flat_map(|eight| (0..LANES).map(|lane| eight.point(lane))));
        let [low, high] = corners.map(|corner| corner.map(R::to_f64));
        let scale = |axis: usize, value: R| match high[axis] - low[axis] {
            0.0 => 0.0,
            width => ((value.to_f64() - low[axis]) / width * 2.0 - 1.0) as f32,
        };
        let scaled = points
            .iter()
            .map(|eight| {
                from_fn(|axis| f32x8::from_array(eight.0[axis].map(|value| scale(axis, value))))
            })
            .collect();
        Self { points, corners, scaled }
    }

    /// Moves from `held` to the empty `leaving` the nodes that the `choice` takes.
    #[inline]
    pub(super) fn sort_out<S: Surface<R, D>>(
        &self,
        choice: &Choice<R, D>,
        held: &mut Vec<Share>,
        leaving: &mut Vec<Share>,
    ) {
        let ([low, high], mut size) = (self.corners, R::ZERO);
        let gains: [_; D] = from_fn(|axis| {
            choice.gains::<S>(axis, [low[axis], high[axis]], &mut size).map(R::to_f64)
        });
        // The gain at the middle of the box, and how much it can differ from that.
        let middle = gains.iter().map(|[a, b]| (a + b) / 2.0).sum::<f64>();
        let spread = gains.iter().map(|[a, b]| (b - a).abs() / 2.0).sum::<f64>();
        let doubt = doubt(size).to_f64();
        if middle < -spread - doubt {
            return;
        }
        if middle > spread + doubt {
            std::mem::swap(held, leaving);
            return;
        }
        // After an overflow or a NaN the limits are NaN, and the rule decides for all.
        let unit = (spread + doubt).recip();
        let slopes = gains.map(|[a, b]| f32x8::splat(((b - a) / 2.0 * unit) as f32));
        let stays_below = f32x8::splat(((-middle - doubt) * unit) as f32 - COARSENESS);
        let goes_above = f32x8::splat(((-middle + doubt) * unit) as f32 + COARSENESS);

        let count = held.len();
        work::count(count);
        leaving.resize(count, Share::default());
        let (mut kept, mut left) = (0, 0);
        let (stayers, leavers) = (&mut held[..], &mut leaving[..]);
        for next in 0..count {
            let Share { group, lanes } = stayers[next];
            let point = &self.scaled[usize::from(group)];
            let gain =
                (1..D).fold(slopes[0] * point[0], |sum, axis| sum + slopes[axis] * point[axis]);
            let mut going = lanes & gain.simd_gt(goes_above).to_bitmask() as Lanes;
            let unsure = lanes & !going & !(gain.simd_lt(stays_below).to_bitmask() as Lanes);
            if unsure != 0 {
                cold_path();
                going |= unsure & choice.of_nodes::<S>(&self.points[usize::from(group)]);
            }
            // Both are written and at most counted, as a branch would be mispredicted.
            stayers[kept] = Share { group, lanes: lanes & !going };
            kept += usize::from(lanes != going);
            leavers[left] = Share { group, lanes: going };
            left += usize::from(going != 0);
        }
        held.truncate(kept);
        leaving.truncate(left);
    }
}
