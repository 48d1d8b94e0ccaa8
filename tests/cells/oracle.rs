//! Slow and plain geometry that shares no code with the library.

use std::collections::HashSet;

use crate::cases::{Point, Ring};
use crate::{Verdict, ensure};

pub fn sides<P: Copy>(ring: &[P]) -> impl Iterator<Item = [P; 2]> + Clone {
    (0..ring.len()).map(|i| [ring[i], ring[(i + 1) % ring.len()]])
}

/// Its sign is exact.
pub fn turn(a: Point, b: Point, c: Point) -> f64 {
    let [a, b, c] = [a, b, c].map(|[x, y]| robust::Coord { x, y });
    robust::orient2d(a, b, c)
}

pub fn area(ring: &[Point]) -> f64 {
    sides(ring).map(|[a, b]| turn(ring[0], a, b) / 2.0).sum()
}

/// The part of a convex polygon where a linear function is not negative.
pub fn cut<const N: usize>(ring: &[[f64; N]], height: impl Fn([f64; N]) -> f64) -> Vec<[f64; N]> {
    let mut kept = Vec::new();
    for [a, b] in sides(ring) {
        let (from, to) = (height(a), height(b));
        kept.extend((from >= 0.0).then_some(a));
        if from * to < 0.0 {
            kept.push(std::array::from_fn(|i| a[i] + (b[i] - a[i]) * from / (from - to)));
        }
    }
    kept
}

pub fn intersection(one: &Ring, other: &Ring) -> Ring {
    sides(other).fold(one.clone(), |ring, [a, b]| cut(&ring, |point| turn(a, b, point)))
}

pub fn encloses(rings: &[&[Point]], point: Point) -> bool {
    let crosses = |&[a, b]: &[Point; 2]| {
        (a[1] > point[1]) != (b[1] > point[1]) && (turn(a, b, point) > 0.0) == (a[1] < b[1])
    };
    rings.iter().flat_map(|ring| sides(ring)).filter(crosses).count() % 2 == 1
}

/// Sees that no ring touches itself, and that two sides meet only at their ends, or are the same
/// side run both ways. With the right areas, that makes a valid coverage.
pub fn fit_together(rings: &[&[Point]]) -> Verdict {
    let bits = |point: Point| point.map(|x| (x + 0.0).to_bits());
    let mut seen = HashSet::new();
    for ring in rings {
        let distinct: HashSet<_> = ring.iter().copied().map(bits).collect();
        ensure!(distinct.len() == ring.len() && ring.len() > 2, "{ring:?} touches itself");
        ensure!(sides(ring).all(|side| seen.insert(side.map(bits))), "{ring:?} overlaps another");
    }
    let ordered = |[a, b]: [Point; 2]| if a < b { [a, b] } else { [b, a] };
    let mut all: Vec<[Point; 2]> = rings.iter().flat_map(|ring| sides(ring)).map(ordered).collect();
    all.sort_by(|a, b| a.partial_cmp(b).unwrap());
    all.dedup();
    let is_within = |[a, b]: [Point; 2], end: Point| a < end && end < b && turn(a, b, end) == 0.0;
    let parts = |[a, b]: [Point; 2], [c, d]: [Point; 2]| {
        let (one, other) = (turn(a, b, c), turn(a, b, d));
        one.min(other) < 0.0 && one.max(other) > 0.0
    };
    for (index, &one) in all.iter().enumerate() {
        for &other in all[index + 1..].iter().take_while(|other| other[0] < one[1]) {
            let meet = other.iter().any(|&end| is_within(one, end))
                || one.iter().any(|&end| is_within(other, end))
                || parts(one, other) && parts(other, one);
            ensure!(!meet, "the sides {one:?} and {other:?} meet");
        }
    }
    Ok(())
}

pub type Vector = [f64; 3];

pub fn dot(a: Vector, b: Vector) -> f64 {
    (0..3).map(|i| a[i] * b[i]).sum()
}

pub fn cross(a: Vector, b: Vector) -> Vector {
    [[1, 2], [2, 0], [0, 1]].map(|[i, j]| a[i] * b[j] - a[j] * b[i])
}

pub fn minus(a: Vector, b: Vector) -> Vector {
    [0, 1, 2].map(|i| a[i] - b[i])
}

pub fn unit(a: Vector) -> Vector {
    a.map(|x| x / dot(a, a).sqrt())
}

pub fn distance(a: Vector, b: Vector) -> f64 {
    dot(minus(a, b), minus(a, b)).sqrt()
}

/// The area of a convex polygon on the sphere, as a fan from the mean of its corners.
pub fn solid_angle(ring: &[Vector]) -> f64 {
    let ring: Vec<Vector> = ring.iter().copied().map(unit).collect();
    let apex = unit([0, 1, 2].map(|i| ring.iter().map(|corner| corner[i]).sum()));
    let triangle = |[a, b]: [Vector; 2]| {
        let volume = dot(apex, cross(minus(a, apex), minus(b, apex)));
        2.0 * volume.atan2(1.0 + dot(a, b) + dot(a, apex) + dot(b, apex))
    };
    sides(&ring).map(triangle).sum()
}

/// The area on the sphere within a ring whose sides are straight on the map, by Simpson's rule.
pub fn area_of_chords(ring: &[Point]) -> f64 {
    const STEPS: usize = 512;
    let side = |[a, b]: [Point; 2]| {
        let sine = |step: usize| {
            let latitude = a[1] + (b[1] - a[1]) * step as f64 / STEPS as f64;
            latitude.to_radians().sin() - ring[0][1].to_radians().sin()
        };
        let pairs = (0..STEPS).step_by(2).map(|at| sine(at) + 4.0 * sine(at + 1) + sine(at + 2));
        (a[0] - b[0]).to_radians() * pairs.sum::<f64>() / (3 * STEPS) as f64
    };
    sides(ring).map(side).sum()
}
