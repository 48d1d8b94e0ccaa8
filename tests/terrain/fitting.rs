//! Fitting to a height tolerance.

use thiessen::terrain::Terrain;

use crate::support::inputs;
use crate::{hills, lattice, lifted, rectangle};

/// The greatest height error at the points that the terrain covers.
pub fn worst_error(terrain: &Terrain, points: &[[f64; 3]]) -> f64 {
    let errors =
        points.iter().filter_map(|&[x, y, z]| Some((terrain.height_at([x, y])? - z).abs()));
    errors.fold(0.0, f64::max)
}

#[test]
fn every_point_ends_within_the_tolerance() {
    let points = hills(5000, 1);
    let mut fewest = 0;
    for dz in [f64::INFINITY, 0.5, 0.1, 0.02, 0.0] {
        let terrain = Terrain::builder().tolerance(dz).build(&points).unwrap();
        let (worst, count) = (worst_error(&terrain, &points), terrain.vertices().len());
        assert!(
            worst <= dz && (worst - terrain.report().worst_error).abs() < 1e-14,
            "{dz}: {worst}"
        );
        assert!((terrain.area() - 1.0).abs() < 1e-13 && count > fewest);
        assert!(dz < 0.1 || count < 400, "{count} points for {dz}");
        assert!((0..count).all(|v| points[terrain.source_of(v).unwrap()] == terrain.vertices()[v]));
        fewest = count;
    }
}

#[test]
fn a_plane_needs_only_its_corners_and_a_spike_is_the_worst_point() {
    let mut points = lattice(20, |x, y| 2.0 * x - y);
    let fitted = |points: &[[f64; 3]], dz| Terrain::builder().tolerance(dz).build(points).unwrap();
    assert_eq!(fitted(&points, 1e-9).vertices().len(), 4);
    points[220][2] += 1.0;
    let spiked = fitted(&points, 0.95);
    assert_eq!((spiked.vertices().len(), spiked.source_of(2)), (5, Some(220)));
}

#[test]
fn the_tolerance_holds_with_breaklines_and_a_boundary() {
    let points = hills(3000, 2);
    let terrain = Terrain::builder()
        .breakline(&[[0.1, 0.1, 3.0], [0.9, 0.4, 2.0]])
        .draped_breakline(&[[0.5, -0.5], [0.4, 0.6], [0.7, 0.9]])
        .boundary(&rectangle([0.05, -1.0], [0.95; 2]))
        .tolerance(0.05)
        .build(&points)
        .unwrap();
    assert!(worst_error(&terrain, &points) <= 0.05 + 1e-12 && terrain.vertices().len() < 1500);
    assert!((terrain.height_at([0.3, 0.175]).unwrap() - 2.75).abs() < 1e-12);
}

#[test]
fn a_cliff_is_fitted_by_the_points_along_it() {
    let points = lattice(90, |x, y| f64::from(x > 1.3 * y));
    let terrain = Terrain::builder().tolerance(0.01).build(&points).unwrap();
    assert!(worst_error(&terrain, &points) <= 0.01 && terrain.vertices().len() < 200);
}

#[test]
fn a_round_hull_is_kept_whole() {
    let inner = inputs::uniform(500, 3).into_iter().map(|place| place.map(|v| v - 0.5));
    let points =
        lifted(&inputs::circle(300).into_iter().chain(inner).collect::<Vec<_>>(), f64::hypot);
    let terrain = Terrain::builder().tolerance(0.01).build(&points).unwrap();
    assert!(worst_error(&terrain, &points) <= 0.01 && terrain.source_of(299) == Some(299));
}
