//! Cheap exact answers for the circles that grids produce.

use super::{Sign, power_of_two};

type Point = [f64; 2];

/// Differences of this many bits keep the determinant, of degree four, within an `i128`.
const LATTICE_BITS: i32 = 30;

/// Whether the points, in any order, are the corners of a rectangle with level and upright sides.
/// Those are on one circle however the grid's spacing was rounded.
pub(super) fn is_upright_rectangle(a: Point, b: Point, c: Point, d: Point) -> bool {
    let diagonals = |p: Point, q: Point, r: Point, s: Point| {
        let corners =
            |r: Point, s: Point| (r[0] == p[0]) & (r[1] == q[1]) & (s[0] == q[0]) & (s[1] == p[1]);
        corners(r, s) | corners(s, r)
    };
    diagonals(a, b, c, d) | diagonals(a, c, b, d) | diagonals(a, d, b, c)
}

/// The sign in whole numbers, if the differences from `d` are small multiples of one power of two.
pub(super) fn in_circle_on_lattice(a: Point, b: Point, c: Point, d: Point) -> Option<Sign> {
    let mut differences = [0.0; 6];
    let mut exact = true;
    for (i, from) in [a, b, c].as_flattened().iter().enumerate() {
        differences[i] = from - d[i % 2];
        // Of these two, the one that undoes the smaller operand is itself exact (Dekker).
        exact &= (from - differences[i] == d[i % 2]) & (differences[i] + d[i % 2] == *from);
    }
    let largest = differences.iter().map(|x| x.abs().to_bits()).max()?;
    let exponent = (largest >> 52) as i32 - 1023;
    if !exact || exponent.abs() > 900 {
        return None;
    }
    let scale = power_of_two(LATTICE_BITS - 1 - exponent);
    let whole = differences.map(|x| (x * scale) as i64);
    if whole.iter().zip(differences).any(|(&n, x)| n as f64 != x * scale) {
        return None;
    }
    let [ux, uy, vx, vy, wx, wy] = whole;
    let term = |square: i64, cross: i64| i128::from(square) * i128::from(cross);
    let determinant = term(ux * ux + uy * uy, vx * wy - vy * wx)
        + term(vx * vx + vy * vy, wx * uy - wy * ux)
        + term(wx * wx + wy * wy, ux * vy - uy * vx);
    Some(Sign::of(determinant.signum() as i32 as f64))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::{in_circle, plane::estimate_in_circle};

    fn adaptive(points: [Point; 4]) -> Sign {
        let [a, b, c, d] = points.map(|[x, y]| robust::Coord { x, y });
        Sign::of(robust::incircle(a, b, c, d))
    }

    #[test]
    fn only_the_rectangle_test_is_cheap_for_a_rounded_spacing() {
        let [a, b, c, d] = [[0.1, 0.7], [0.3, 0.7], [0.3, 1.9], [0.1, 1.9]];
        assert!(!estimate_in_circle(a, b, c, d).is_certain());
        assert_eq!(in_circle_on_lattice(a, b, c, d), None);
        assert!(is_upright_rectangle(a, b, c, d) && is_upright_rectangle(d, b, a, c));
    }

    #[test]
    fn the_lattice_settles_a_tie_that_is_no_rectangle() {
        let [a, b, c, d] = [[5.0, 0.0], [3.0, 4.0], [-4.0, 3.0], [0.0, -5.0]];
        assert!(!estimate_in_circle(a, b, c, d).is_certain() && !is_upright_rectangle(a, b, c, d));
        assert_eq!(in_circle_on_lattice(a, b, c, d), Some(Sign::Zero));
    }

    #[test]
    fn only_adaptive_arithmetic_sees_a_difference_that_rounds_away() {
        let [a, b, c, d] = [[1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [1e-30, 0.0]];
        assert!(!estimate_in_circle(a, b, c, d).is_certain() && !is_upright_rectangle(a, b, c, d));
        assert_eq!(in_circle_on_lattice(a, b, c, d), None);
        assert_eq!(in_circle(a, b, c, d), Sign::Positive);
    }

    #[test]
    fn every_stage_agrees_with_adaptive_arithmetic() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..50_000 {
            let spacing = [1.0, 0.1, 123_456_789.0, 1e-40, 3e60][random.usize(..5)];
            let offset = [0.0, 7.0, 1e9][random.usize(..3)];
            let mut coordinate = || (f64::from(random.i8(-2..3)) + offset) * spacing;
            let points @ [a, b, c, d] = [(); 4].map(|()| [coordinate(), coordinate()]);
            assert_eq!(in_circle(a, b, c, d), adaptive(points), "{points:?}");
        }
    }
}
