//! Boundaries and holes.

use approx::assert_relative_eq;
use thiessen::terrain::{Error, Terrain};

use crate::support::inputs;
use crate::{hills, lattice, rectangle};

#[test]
fn a_boundary_cuts_without_changing_the_surface() {
    let points = hills(500, 1);
    let (outer, hole) = (rectangle([0.1, -3.0], [0.8, 0.9]), rectangle([0.3; 2], [0.6; 2]));
    let whole = Terrain::new(&points).unwrap();
    let cut = Terrain::builder().boundary(&outer).boundary(&hole).build(&points).unwrap();
    assert_relative_eq!(cut.area(), 0.7 * 0.9 - 0.09, epsilon = 1e-14);
    for place @ [x, y] in inputs::uniform(3000, 2) {
        let in_hole = place.iter().all(|v| (0.3..0.6).contains(v));
        assert_eq!(cut.height_at(place).is_some(), (0.1..0.8).contains(&x) && y < 0.9 && !in_hole);
        if let Some(height) = cut.height_at(place) {
            assert_relative_eq!(height, whole.height_at(place).unwrap(), epsilon = 1e-12);
        }
    }
}

#[test]
fn the_volumes_of_two_halves_add_up() {
    let points = hills(500, 3);
    let volume = |rings: &[[[f64; 2]; 4]]| {
        let builder = rings.iter().fold(Terrain::builder(), |builder, ring| builder.boundary(ring));
        builder.build(&points).unwrap().above(0.2).unwrap().volume
    };
    let halves = [rectangle([-1.0; 2], [0.37, 2.0]), rectangle([0.37, -1.0], [2.0; 2])];
    assert_relative_eq!(volume(&halves[..1]) + volume(&halves[1..]), volume(&[]), epsilon = 1e-13);
    assert_relative_eq!(volume(&halves), volume(&[]), epsilon = 1e-13);
}

#[test]
fn the_boundary_itself_is_covered() {
    let (outer, hole) = (rectangle([1.0; 2], [5.0; 2]), rectangle([2.5; 2], [3.5; 2]));
    let terrain =
        Terrain::builder().boundary(&outer).boundary(&hole).build(&lattice(6, |x, _| x)).unwrap();
    for place @ [x, y] in inputs::grid(25, 25).into_iter().map(|p| p.map(|v| v / 4.0)) {
        let covered = (0.5..=2.0).contains(&(x - 3.0).abs().max((y - 3.0).abs()));
        assert_eq!(terrain.height_at(place), covered.then_some(x), "{place:?}");
    }
}

#[test]
fn a_boundary_along_a_sloping_hull_loses_no_ground() {
    for seed in 0..40 {
        let corners = inputs::uniform(3, seed);
        let points = crate::lifted(&corners, |x, y| x + y);
        // Rounding puts these a hair inside or outside the hull.
        let along = |i: usize| {
            let (from, to, share) =
                (corners[i / 7], corners[(i / 7 + 1) % 3], (i % 7) as f64 / 7.0);
            [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
        };
        let ring: Vec<_> = (0..21).map(along).collect();
        let cut = Terrain::builder().boundary(&ring).build(&points).unwrap();
        let volume = |terrain: &Terrain| terrain.above(0.0).unwrap().volume;
        assert_relative_eq!(volume(&cut), volume(&Terrain::new(&points).unwrap()), epsilon = 1e-13);
        assert!(cut.vertices().iter().all(|&[x, y, z]| (z - x - y).abs() < 1e-12), "seed {seed}");
    }
}

#[test]
fn a_boundary_round_nothing_is_an_error() {
    for ring in [&rectangle([5.0; 2], [6.0; 2])[..], &[[0.0; 2], [1.0; 2]], &[[0.5; 2]], &[]] {
        let outcome = Terrain::builder().boundary(ring).build(&lattice(2, |x, _| x));
        assert_eq!(outcome.unwrap_err(), Error::NothingInside);
    }
}
