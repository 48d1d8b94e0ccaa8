//! Small whole coordinates, where ties, repeats and straight lines are the rule.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use thiessen::exact::{Sign, in_circle, orientation, sphere_in_circle, sphere_orientation};
use thiessen::mesh::{Error, Mesh, Plane, Sphere, Surface, unit_vector};

use crate::built;

type InCircle<P> = fn(P, P, P, P) -> Sign;

/// Compares with brute force: either no three points make a triangle, or every circle is empty.
fn agrees_with_brute_force<S: Surface>(
    points: &[S::Point],
    turn: fn(S::Point, S::Point, S::Point) -> Sign,
    in_circle: InCircle<S::Point>,
) {
    if let Err(error) = Mesh::<S>::new(points) {
        assert!(matches!(error, Error::TooFew { .. } | Error::Collinear | Error::GreatCircle));
        let flat = |&a, &b| points.iter().all(|&c| turn(a, b, c) == Sign::Zero);
        return assert!(points.iter().all(|a| points.iter().all(|b| flat(a, b))));
    }
    for corners in built::<S>(points).triangles() {
        let [a, b, c] = corners.map(|i| points[i]);
        assert!(points.iter().all(|&d| in_circle(a, b, c, d) != Sign::Positive));
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn in_the_plane(
        points in prop_oneof![vec([0..4_i8, 0..3], 0..8), vec([-9..9_i8, -9..9], 0..400)],
    ) {
        let points: Vec<_> = points.iter().map(|point| point.map(f64::from)).collect();
        agrees_with_brute_force::<Plane>(&points, orientation, in_circle);
    }

    #[test]
    fn on_the_sphere(
        (step, places) in prop_oneof![
            (Just(90.0), vec([0..4_i8, -1..2], 0..8)),
            (Just(45.0), vec([0..5_i8, -2..3], 0..12)),
            (Just(30.0), vec([0..12_i8, -1..4], 0..12)),
            (Just(10.0), vec([0..36_i8, -9..10], 0..300)),
        ],
    ) {
        let vector = |place: &[i8; 2]| unit_vector(place.map(|i| f64::from(i) * step));
        let vectors: Vec<_> = places.iter().map(vector).collect();
        agrees_with_brute_force::<Sphere>(&vectors, sphere_orientation, sphere_in_circle);
    }
}
