//! Cheap exact answers for the lines and circles that grids produce.

use super::{Float, power_of_two};

type Point<T = f64> = [T; 2];

/// With differences of this many bits, no step of the determinant needs more than 53.
const LATTICE_BITS: i32 = 12;

/// Whether `a`–`b` and `c`–`d` are the diagonals of a rectangle with level and upright sides. Its
/// corners are on one circle however the grid's spacing was rounded.
#[inline(always)]
pub(crate) fn is_upright_rectangle<T: Float>(
    a: Point<T>,
    b: Point<T>,
    c: Point<T>,
    d: Point<T>,
) -> T::Truth {
    (c[0].equals(a[0]) & c[1].equals(b[1]) & d[0].equals(b[0]) & d[1].equals(a[1]))
        | (d[0].equals(a[0]) & d[1].equals(b[1]) & c[0].equals(b[0]) & c[1].equals(a[1]))
}

/// Whether three points are on one level or upright line.
#[inline(always)]
pub(super) fn is_along_axis<T: Float>(a: Point<T>, b: Point<T>, c: Point<T>) -> T::Truth {
    (a[0].equals(c[0]) & b[0].equals(c[0])) | (a[1].equals(c[1]) & b[1].equals(c[1]))
}

/// Whether the differences from `d` are small multiples of one power of two. The circle's filter
/// has then rounded nothing.
pub(super) fn is_on_lattice(a: Point, b: Point, c: Point, d: Point) -> bool {
    let largest = reach(a, d).max(reach(b, d)).max(reach(c, d));
    // Adding this, and taking it away again, rounds to a multiple of the lattice's spacing.
    let rounder = leading_bit(largest) * (1.5 * power_of_two(53 - LATTICE_BITS));
    let fits = |p: Point| is_multiple(p[0], d[0], rounder) & is_multiple(p[1], d[1], rounder);
    fits(a) && fits(b) && fits(c)
}

/// The larger of the distances along the axes.
#[inline(always)]
pub(super) fn reach(a: Point, b: Point) -> f64 {
    (a[0] - b[0]).abs().max((a[1] - b[1]).abs())
}

/// The greatest power of two that does not exceed a number's magnitude.
#[inline(always)]
pub(super) fn leading_bit(number: f64) -> f64 {
    f64::from_bits(number.to_bits() & f64::INFINITY.to_bits())
}

/// Whether `from − to` is exact, and stays as it is when `rounder` rounds it.
#[inline(always)]
pub(super) fn is_multiple(from: f64, to: f64, rounder: f64) -> bool {
    let difference = from - to;
    // Of these two checks, the one that undoes the larger operand is itself exact (Dekker).
    let exact = (from - difference == to) & (difference + to == from);
    exact & ((difference + rounder) - rounder == difference)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::{
        Sign, in_circle,
        plane::{estimate_in_circle, refine_in_circle},
    };

    fn adaptive(points: [Point; 4]) -> Sign {
        let [a, b, c, d] = points.map(|[x, y]| robust::Coord { x, y });
        Sign::of(robust::incircle(a, b, c, d))
    }

    #[test]
    fn only_the_rectangle_test_is_cheap_for_a_rounded_spacing() {
        let [a, b, c, d] = [[0.1, 0.7], [0.3, 1.9], [0.3, 0.7], [0.1, 1.9]];
        assert!(!estimate_in_circle(a, b, c, d).is_certain());
        assert!(!is_on_lattice(a, b, c, d));
        assert!(is_upright_rectangle(a, b, c, d) && is_upright_rectangle(a, b, d, c));
    }

    #[test]
    fn the_lattice_settles_a_tie_that_is_no_rectangle() {
        let [a, b, c, d] = [[5.0, 0.0], [3.0, 4.0], [-4.0, 3.0], [0.0, -5.0]];
        assert!(!estimate_in_circle(a, b, c, d).is_certain() && !is_upright_rectangle(a, b, c, d));
        assert!(is_on_lattice(a, b, c, d));
        assert_eq!(in_circle(a, b, c, d), Sign::Zero);
    }

    #[test]
    fn a_difference_that_rounds_away_takes_twice_the_precision_or_more() {
        for (nudge, twice_is_enough) in [(1e-20, true), (1e-40, false)] {
            let points @ [a, b, c, d] = [[1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [nudge, 0.0]];
            let first = estimate_in_circle(a, b, c, d);
            assert!(!first.is_certain() && !is_on_lattice(a, b, c, d));
            assert_eq!(refine_in_circle(points, first).is_certain(), twice_is_enough);
            assert_eq!(in_circle(a, b, c, d), Sign::Positive);
        }
    }

    #[test]
    fn rounded_points_of_a_circle_get_the_adaptive_sign() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..50_000 {
            let points @ [a, b, c, d] =
                [(); 4].map(|()| (7.0 * random.f64().powi(9)).sin_cos().into());
            assert_eq!(in_circle(a, b, c, d), adaptive(points), "{points:?}");
        }
    }

    #[test]
    fn every_stage_agrees_with_adaptive_arithmetic() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..50_000 {
            let spacing = [1.0, 0.1, 1023.0, 8191.0, 123_456_789.0, 1e-40, 3e60][random.usize(..7)];
            let offset = [0.0, 7.0, 1e9][random.usize(..3)];
            let mut coordinate = || (f64::from(random.i8(-2..3)) + offset) * spacing;
            let points @ [a, b, c, d] = [(); 4].map(|()| [coordinate(), coordinate()]);
            assert_eq!(in_circle(a, b, c, d), adaptive(points), "{points:?}");
        }
    }
}
