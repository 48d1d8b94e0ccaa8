//! Tsai's phase 6.

use approx::assert_abs_diff_eq;
use thiessen::tsai::Boundary::{Inner, Outer};
use thiessen::tsai::{Boundary, Features, convex_hull_insertion};

use crate::common::{Point, area, assert_constrained};
use crate::support::inputs::{grid, uniform};

type Ring<'a> = (Boundary, &'a [[i32; 2]]);

/// The area left of a 6 by 6 square of scattered points. Rings go by whole-number coordinates.
#[track_caller]
fn area_left(rings: &[Ring<'_>]) -> f64 {
    let scattered = uniform(300, 1).into_iter().map(|point| point.map(|c| 6.0 * c));
    let points: Vec<Point> = grid(7, 7).into_iter().chain(scattered).collect();
    let number = |&[x, y]: &[i32; 2]| 7 * y + x + 1;
    let numbers: Vec<Vec<_>> =
        rings.iter().map(|ring| ring.1.iter().map(number).collect()).collect();
    // A breakline runs across everything, and must not stop the clipping.
    let mut features = Features::default().split_crossings().breakline(&[8, 42]);
    for ((kind, _), ring) in rings.iter().zip(&numbers) {
        features = features.boundary(*kind, ring);
    }
    let tin = convex_hull_insertion(&points, &features).unwrap();
    assert_constrained(&tin, false);
    area(&tin)
}

fn square(x: i32, y: i32, side: i32) -> [[i32; 2]; 4] {
    [[x, y], [x + side, y], [x + side, y + side], [x, y + side]]
}

#[test]
fn inner_and_outer_boundaries() {
    let clockwise_and_closed = [[2, 2], [2, 3], [4, 2], [2, 2]];
    let dented = [[0, 0], [6, 0], [6, 6], [3, 2], [0, 6]];
    let bow_tie = [[1, 1], [4, 4], [4, 1], [1, 4]];
    let (whole, middle) = (square(0, 0, 6), square(1, 1, 4));
    let cases: [(&[Ring<'_>], f64); 13] = [
        (&[], 36.0),
        (&[(Inner, &middle)], 20.0),
        (&[(Outer, &middle)], 16.0),
        (&[(Outer, &whole)], 36.0),
        (&[(Inner, &whole)], 0.0),
        (&[(Outer, &dented)], 24.0),
        (&[(Outer, &middle), (Inner, &clockwise_and_closed)], 15.0),
        (&[(Outer, &middle), (Inner, &square(1, 2, 1))], 15.0),
        (&[(Outer, &middle), (Inner, &square(0, 0, 2))], 15.0),
        (&[(Inner, &square(1, 1, 2)), (Inner, &square(2, 2, 2))], 29.0),
        (&[(Outer, &square(0, 0, 2)), (Outer, &square(3, 3, 3))], 13.0),
        (&[(Inner, &bow_tie)], 31.5),
        (&[(Outer, &bow_tie)], 4.5),
    ];
    for (rings, expected) in cases {
        assert_abs_diff_eq!(area_left(rings), expected, epsilon = 1e-12);
    }
}

#[test]
fn two_squares_side_by_side() {
    let features =
        Features::default().boundary(Outer, &[1, 2, 5, 4, 1]).boundary(Outer, &[2, 3, 6, 5, 2]);
    let tin = convex_hull_insertion(&grid(3, 2), &features).unwrap();
    assert_eq!(
        (tin.points().len(), tin.triangles().len(), tin.constraint_edges().len()),
        (6, 4, 7)
    );
}
