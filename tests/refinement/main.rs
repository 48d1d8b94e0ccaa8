//! Delaunay refinement and Lloyd's relaxation.

mod outlines;
mod public_data;
mod relaxation;
mod settings;
#[path = "../support/mod.rs"]
mod support;

use std::collections::{HashMap, HashSet};

use support::assert_valid;
use thiessen::mesh::{Crossings, Mesh, Refined, Region, Surface};

/// A mesh with segments, split where they cross.
fn constrained<S: Surface>(points: &[S::Point], segments: &[[usize; 2]]) -> Mesh<S> {
    let mut mesh = Mesh::<S>::new(points).unwrap();
    mesh.add_constraints(segments, Crossings::Split).unwrap();
    mesh
}

/// The segments of a closed ring through consecutive points.
fn ring(points: std::ops::Range<usize>) -> impl Iterator<Item = [usize; 2]> {
    points.clone().zip(points.cycle().skip(1)).map(|(from, to)| [from, to])
}

type Vector = [f64; 3];

fn vector<S: Surface>(mesh: &Mesh<S>, point: usize) -> Vector {
    let point = mesh.point(point).unwrap();
    [0, 1, 2].map(|axis| point.as_ref().get(axis).copied().unwrap_or(0.0))
}

fn minus(u: Vector, v: Vector) -> Vector {
    [0, 1, 2].map(|axis| u[axis] - v[axis])
}

fn dot(u: Vector, v: Vector) -> f64 {
    (0..3).map(|axis| u[axis] * v[axis]).sum()
}

fn cross(u: Vector, v: Vector) -> Vector {
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| u[i] * v[j] - u[j] * v[i])
}

fn length(u: Vector) -> f64 {
    dot(u, u).sqrt()
}

fn is_spherical<S: Surface>() -> bool {
    size_of::<S::Point>() == size_of::<Vector>()
}

/// The angle at the first corner in degrees, as that between the normals of its two sides.
fn angle<S: Surface>(mesh: &Mesh<S>, corners: [usize; 3]) -> f64 {
    let [a, b, c] = corners.map(|corner| vector(mesh, corner));
    let up = if is_spherical::<S>() { a } else { [0.0, 0.0, 1.0] };
    let [u, v] = [b, c].map(|end| cross(up, minus(end, a)));
    length(cross(u, v)).atan2(dot(u, v)).to_degrees()
}

fn area<S: Surface>(mesh: &Mesh<S>, corners: [usize; 3]) -> f64 {
    let [a, b, c] = corners.map(|corner| vector(mesh, corner));
    let normal = cross(minus(b, a), minus(c, a));
    if is_spherical::<S>() {
        2.0 * dot(a, normal).atan2(1.0 + dot(a, b) + dot(b, c) + dot(c, a))
    } else {
        0.5 * normal[2]
    }
}

/// The triangles with an angle below the bound, each from the corner of its least angle.
fn thin<S: Surface>(refined: &Refined<S>, min_angle: f64) -> Vec<[usize; 3]> {
    let at = |corners: &[usize; 3]| angle(refined.mesh(), *corners);
    let from_sharpest = |[a, b, c]: [usize; 3]| {
        [[a, b, c], [b, c, a], [c, a, b]].into_iter().min_by(|x, y| at(x).total_cmp(&at(y)))
    };
    refined.triangles().filter_map(from_sharpest).filter(|t| at(t) < min_angle).collect()
}

/// Sees that the mesh is valid, and that the region's area and the segments are as they were.
#[track_caller]
fn assert_sound<S: Surface>(coarse: &Mesh<S>, region: Option<&Region>, refined: &Refined<S>) {
    let mesh = refined.mesh();
    assert_valid(mesh);
    let before: f64 = match region {
        Some(region) => region.triangles().map(|corners| area(coarse, corners)).sum(),
        None => coarse.triangle_areas().sum(),
    };
    let after: f64 = refined.triangles().map(|corners| area(mesh, corners)).sum();
    assert!((after / before - 1.0).abs() < 1e-8, "the area went from {before} to {after}");
    assert!((0..coarse.point_count()).all(|point| coarse.point(point) == mesh.point(point)));
    for segment in 0..coarse.constraint_count() {
        let mut path = mesh.constraint_path(segment);
        assert!(coarse.constraint_path(segment).all(|point| path.any(|later| later == point)));
    }
}

/// Refines, and sees that the result is sound and meets the angle, except in triangles whose
/// shortest side joins two segments that meet at less than 60°.
#[track_caller]
fn assert_refines<S: Surface>(mesh: &Mesh<S>, region: Option<&Region>, degrees: f64) -> Refined<S> {
    let refiner = mesh.refine().min_angle(degrees);
    let refined = if let Some(region) = region { refiner.within(region) } else { refiner };
    let refined = refined.run().unwrap();
    assert_sound(mesh, region, &refined);

    let fine = refined.mesh();
    let mut segments_at: HashMap<usize, Vec<usize>> = HashMap::new();
    let mut joints = Vec::new();
    for segment in 0..fine.constraint_count() {
        let path = || fine.constraint_path(segment);
        path().for_each(|point| segments_at.entry(point).or_default().push(segment));
        joints.push(path().filter(|&point| point < mesh.point_count()).collect::<HashSet<_>>());
    }
    let thin = thin(&refined, degrees);
    for &[_, b, c] in &thin {
        let at = |point| segments_at.get(&point).into_iter().flatten().copied();
        let mut pairs = at(b).flat_map(|one| at(c).map(move |other| (one, other)));
        let is_excused = pairs.any(|(one, other)| {
            let mut tips = joints[one].intersection(&joints[other]);
            one != other && tips.any(|&tip| tip != b && tip != c && angle(fine, [tip, b, c]) < 60.0)
        });
        assert!(is_excused, "thin on the side from {:?} to {:?}", fine.point(b), fine.point(c));
    }
    let shortfall = refined.shortfall();
    assert!(!shortfall.stopped_short && shortfall.thin_elsewhere == 0, "{shortfall:?}");
    // A triangle that just touches the bound counts as thin in the report, and maybe not here.
    assert!(shortfall.thin_at_small_angles >= thin.len());
    refined
}
