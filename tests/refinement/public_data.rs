//! Other people's outlines with Triangle's counts for them, the oceans, and a grid of MPAS.

#![cfg(feature = "formats")]

use std::path::Path;

use thiessen::formats::read::{self, Options, Points};
use thiessen::mesh::{Plane, Region, Relaxer, Sphere, icosahedron, unit_vector};
use thiessen::{PlaneMesh, SphereMesh};

use crate::support::data;
use crate::{assert_refines, constrained};

/// The mesh of a file, and what its segments enclose, if anything.
fn outline(path: &Path) -> (PlaneMesh, Option<Region>) {
    let mut options = Options::default();
    options.format = path.extension().filter(|&end| end == "txt").map(|_| read::Format::Outline);
    let data = read::points(path, &options).unwrap();
    let Points::Plane(points) = &data.points else { panic!("{path:?} is not planar") };
    let mesh = constrained::<Plane>(points, &data.segments);
    let region = match &data.region {
        read::Region::HolesAt(holes) => mesh.carve().holes(holes),
        _ => mesh.carve().nested(),
    };
    (mesh, region.ok().filter(|region| region.triangle_count() > 0))
}

/// `theirs` is the count of Triangle 1.6 with the switches `pq30`.
fn assert_within_a_tenth(path: &Path, theirs: usize) {
    let (mesh, region) = outline(path);
    let ours = assert_refines(&mesh, region.as_ref(), 30.0).triangle_count();
    assert!(10 * ours <= 11 * theirs, "{path:?}: {ours} triangles against {theirs}");
}

#[test]
fn the_bracket_takes_about_as_few_triangles_as_in_triangle() {
    assert_within_a_tenth(Path::new("examples/bracket.poly"), 109);
}

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn triangles_own_samples_take_about_as_few_triangles() {
    for (name, theirs) in [("A", 87), ("face", 132), ("double_hex", 340)] {
        assert_within_a_tenth(&data::path(&format!("outlines/{name}.poly")), theirs);
    }
}

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn every_outline_meets_the_angle() {
    let paths = std::fs::read_dir(data::path("outlines")).unwrap().map(|file| file.unwrap().path());
    let paths: Vec<_> = paths.filter(|path| path.extension().unwrap() != "ele").collect();
    assert_eq!(paths.len(), 18);
    for (mesh, region) in paths.iter().map(|path| outline(path)) {
        for degrees in [20.0, 30.0, 33.0] {
            assert_refines(&mesh, region.as_ref(), degrees);
        }
    }
}

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn the_relaxed_icosahedron_has_the_cells_of_mpas() {
    let sorted_areas = |points: &[[f64; 3]]| {
        let voronoi = SphereMesh::new(points).unwrap().voronoi();
        let mut areas: Vec<_> = voronoi.cells().map(|cell| cell.area()).collect();
        areas.sort_by(f64::total_cmp);
        areas
    };
    let theirs = sorted_areas(&data::mpas_cells());
    let worst = |points: &[[f64; 3]]| {
        let ratios =
            sorted_areas(points).into_iter().zip(&theirs).map(|(ours, theirs)| ours / theirs);
        ratios.fold(0.0, |worst, ratio| (ratio - 1.0).abs().max(worst))
    };
    let start = icosahedron(4).unwrap();
    let relaxed = Relaxer::whole_sphere().run(&start, 300).unwrap();
    assert!(worst(&start) > 0.05 && worst(&relaxed.points) < 0.005, "{}", worst(&relaxed.points));
}

#[test]
#[ignore = "needs the public data sets in THIESSEN_DATA"]
fn the_oceans_meet_the_angle() {
    let world = data::world();
    let vectors: Vec<_> = world.places.iter().copied().map(unit_vector).collect();
    let coasts: Vec<_> = world.coasts.iter().map(|&segment| world.segments[segment]).collect();
    let mesh = constrained::<Sphere>(&vectors, &coasts);
    let oceans = mesh.carve().outside_at(unit_vector([20.0, 10.0])).nested().unwrap();
    let area = assert_refines(&mesh, Some(&oceans), 25.0).quality().total_area;
    assert!((0.70..0.72).contains(&(area / (4.0 * std::f64::consts::PI))));
}
