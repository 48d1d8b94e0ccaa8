//! Bytes that earlier releases wrote. The files must never change.

use thiessen::mesh::{Plane, Region, Sphere, Spline, Weights, unit_vector};
use thiessen::terrain::{Source, Terrain};
use thiessen::{PlaneMesh, SphereMesh};

use crate::all;
use crate::support::assert_valid;

/// In the order of their kinds.
pub const VERSION_1: [&[u8]; 7] = [
    include_bytes!("version1/plane-mesh.bin"),
    include_bytes!("version1/sphere-mesh.bin"),
    include_bytes!("version1/region.bin"),
    include_bytes!("version1/weights.bin"),
    include_bytes!("version1/plane-spline.bin"),
    include_bytes!("version1/sphere-spline.bin"),
    include_bytes!("version1/terrain.bin"),
];

#[track_caller]
fn assert_near(found: Option<f64>, expected: f64) {
    assert!((found.unwrap() - expected).abs() < 1e-12, "{found:?}");
}

/// A square with crossing diagonals, a repeated, a removed and a moved point, and a removed segment.
#[test]
fn a_mesh_in_the_plane() {
    let mut mesh = PlaneMesh::from_bytes(VERSION_1[0]).unwrap();
    let points = all((0..mesh.point_count()).map(|point| mesh.point(point)));
    assert_eq!(points[..5], [[0., 0.], [4., 0.], [4., 4.], [0., 4.], [4., 0.]].map(Some));
    assert_eq!(points[5..], [None, Some([2.0, 0.5]), Some([2.0, 2.0])]);
    assert_eq!(all(mesh.duplicates().iter().map(|d| [d.point, d.first])), [[4, 1]]);
    let paths = all((0..mesh.constraint_count()).map(|s| all(mesh.constraint_path(s))));
    assert_eq!(paths, [vec![0, 7, 2], vec![1, 7, 3], vec![], vec![2, 7, 0]]);
    assert_eq!(all(mesh.triangles()), PLANE_TRIANGLES);
    assert_eq!(mesh.insert([5.0, 2.0]).unwrap(), 8);
    assert_valid(&mesh);
}

const PLANE_TRIANGLES: [[usize; 3]; 6] =
    [[6, 0, 1], [6, 1, 7], [7, 2, 3], [7, 1, 2], [0, 7, 3], [0, 6, 7]];

/// An octahedron with a constraint, and one more point that was removed.
#[test]
fn a_mesh_on_the_sphere() {
    let mesh = SphereMesh::from_bytes(VERSION_1[1]).unwrap();
    assert_eq!((mesh.point_count(), mesh.triangle_count(), mesh.hull().len()), (7, 8, 0));
    assert_eq!([4, 6].map(|point| mesh.point(point)), [Some([0.0, 0.0, 1.0]), None]);
    assert_eq!(all(mesh.constrained_edges()), [[0, 4]]);
    assert_valid(&mesh);
}

/// The quarter of that square below both diagonals.
#[test]
fn a_region() {
    let region = Region::from_bytes(VERSION_1[2]).unwrap();
    assert_eq!((region.triangle_count(), region.area()), (3, 4.0));
    let kept = (0..6).filter(|&number| region.has_triangle(number));
    assert_eq!(all(kept.map(|number| PLANE_TRIANGLES[number])), all(region.triangles()));
}

/// Linear, in that square, at (1, 2), outside it, and at its centre.
#[test]
fn weights() {
    let weights = Weights::from_bytes(VERSION_1[3]).unwrap();
    let x = [0.0, 4.0, 4.0, 0.0, 4.0, f64::NAN, 2.0, 2.0];
    assert_eq!(weights.apply(&x).unwrap(), [Some(1.0), None, Some(2.0)]);
}

/// |x − y| on that square, with a tension of 2, extrapolated.
#[test]
fn a_spline_in_the_plane() {
    let spline = Spline::<Plane>::from_bytes(VERSION_1[4]).unwrap();
    for (place, value) in [([1.0, 2.5], 1.5), ([3.0, 1.5], 1.5), ([2.0, -1.0], 3.0)] {
        assert_near(spline.value(place), value);
    }
    assert!(spline.tensions().iter().map(|edge| edge.1).eq([2.0; 11]));
}

/// z on that octahedron, with its true gradients.
#[test]
fn a_spline_on_the_sphere() {
    let spline = Spline::<Sphere>::from_bytes(VERSION_1[5]).unwrap();
    assert_eq!(spline.at_vertex(2), Some((0.0, [0.0, 0.0, 1.0])));
    // Halfway along a cubic from 0 to 1, with the slopes π/2 and 0.
    assert_near(spline.value(unit_vector([180.0, 45.0])), 0.5 + std::f64::consts::PI / 16.0);
}

/// z = x on a square, with two breaklines that cross, a clash, and a boundary that keeps half.
#[test]
fn a_terrain() {
    let terrain = Terrain::from_bytes(VERSION_1[6]).unwrap();
    assert_near(Some(terrain.area()), 8.0);
    assert_near(terrain.height_at([3.0, 1.5]), 3.0);
    assert_eq!((terrain.height_at([1.0, 3.0]), terrain.source_of(1)), (None, Some(1)));
    let report = terrain.report();
    assert_eq!((report.crossings[0].at, report.crossings[0].lines), ([2.0, 1.0], [0, 1]));
    assert_eq!(
        (report.clashes[0].kept, report.clashes[0].claims[1].source),
        (4.0, Source::Point(4))
    );
    assert_eq!((report.duplicates[0].point, &report.cut_short[..]), (4, &[1][..]));
    assert_eq!(terrain.smooth_contours_at(&[2.5]).unwrap().len(), 1);
}

/// This holds until there is a version 2, and keeps the writer from changing unnoticed.
#[test]
fn version_1_is_what_is_written() {
    let written = [
        PlaneMesh::from_bytes(VERSION_1[0]).unwrap().to_bytes(),
        SphereMesh::from_bytes(VERSION_1[1]).unwrap().to_bytes(),
        Region::from_bytes(VERSION_1[2]).unwrap().to_bytes(),
        Weights::from_bytes(VERSION_1[3]).unwrap().to_bytes(),
        Spline::<Plane>::from_bytes(VERSION_1[4]).unwrap().to_bytes(),
        Spline::<Sphere>::from_bytes(VERSION_1[5]).unwrap().to_bytes(),
        Terrain::from_bytes(VERSION_1[6]).unwrap().to_bytes(),
    ];
    assert!(written == VERSION_1);
}
