use std::collections::{BTreeMap, BTreeSet};

use ndarray::{Array2, ShapeBuilder, array, s};
use thiessen::mesh::{Error, Mesh, Surface};
use thiessen::{PlaneMesh, SphereMesh};

use crate::scenes::{planar, spherical};
use crate::support::inputs::{circle, lon_lat_grid, uniform, uniform_sphere};

fn all_views_agree<S: Surface>(name: &str, mesh: &Mesh<S>) {
    let triangles: Vec<_> = mesh.triangles().collect();
    let turns = |(t, &[a, b, c]): (usize, &[usize; 3])| {
        [([a, b], (t, c)), ([b, c], (t, a)), ([c, a], (t, b))]
    };
    let left: BTreeMap<_, _> = triangles.iter().enumerate().flat_map(turns).collect();

    let vertices: BTreeSet<_> = left.keys().map(|ends| ends[0]).collect();
    assert!(mesh.vertices().eq(vertices), "{name}");
    let edges: BTreeSet<_> = left.keys().map(|&[a, b]| [a.min(b), a.max(b)]).collect();
    assert_eq!((mesh.edge_count(), mesh.edges().count()), (edges.len(), edges.len()), "{name}");
    assert_eq!(mesh.edges().collect::<BTreeSet<_>>(), edges, "{name}");

    let outer = left.keys().filter(|&&[a, b]| !left.contains_key(&[b, a]));
    let next: BTreeMap<_, _> = outer.map(|&[a, b]| (a, b)).collect();
    let round = std::iter::successors(next.keys().next().copied(), |at| Some(next[at]));
    assert!(mesh.hull().eq(round.take(next.len())), "{name}");

    for vertex in mesh.vertices() {
        let ring: Vec<_> = mesh.neighbours(vertex).collect();
        assert!(ring.windows(2).all(|pair| left[&[vertex, pair[0]]].1 == pair[1]), "{name}");
        let beyond_last = left.get(&[vertex, ring[ring.len() - 1]]).map(|side| side.1);
        assert_eq!(beyond_last.or(next.get(&vertex).copied()), Some(ring[0]), "{name}");
        assert_eq!(mesh.is_on_hull(vertex), next.contains_key(&vertex), "{name}");
    }
    let across =
        |&[a, b, c]: &[usize; 3]| [[c, b], [a, c], [b, a]].map(|e| left.get(&e).map(|s| s.0));
    assert!(mesh.triangle_neighbours().eq(triangles.iter().map(across)), "{name}");

    assert_eq!(mesh.triangle_array(), Array2::from(triangles));
    assert_eq!(mesh.edge_array(), Array2::from(mesh.edges().collect::<Vec<_>>()));
    assert!(mesh.hull_array().into_iter().eq(mesh.hull()));
    let signed = mesh.triangle_neighbours().flatten().map(|t| t.map_or(-1, |t| t as isize));
    assert!(mesh.neighbour_array().into_iter().eq(signed));
}

#[test]
fn edges_neighbours_and_hull_agree_with_the_triangles() {
    planar().iter().for_each(|(name, mesh)| all_views_agree(name, mesh));
    spherical().iter().for_each(|(name, mesh)| all_views_agree(name, mesh));
}

#[test]
fn a_point_that_is_not_there_has_no_neighbours() {
    let mut mesh = PlaneMesh::new(&uniform(9, 1)).unwrap();
    mesh.remove(4).unwrap();
    for point in [4, 9, usize::MAX] {
        assert!(mesh.neighbours(point).next().is_none() && !mesh.is_on_hull(point));
        assert!(mesh.voronoi().cell(point).is_none());
    }
    assert!(mesh.point_array().row(4).iter().all(|x| x.is_nan()));
}

#[test]
fn points_come_in_any_shape() {
    let single: Vec<[f32; 2]> = uniform(30, 1).iter().map(|p| p.map(|x| x as f32)).collect();
    let expected = Array2::from(single.clone()).mapv(f64::from);
    let (x, y): (Vec<f32>, Vec<f32>) = single.iter().map(|&[x, y]| (x, y)).unzip();
    let mut wide = Array2::zeros((30, 4).f());
    wide.slice_mut(s![..;-1, 1..3]).assign(&expected);
    let meshes = [
        PlaneMesh::from_coordinates(&single),
        PlaneMesh::from_coordinates(&single[..]),
        PlaneMesh::from_coordinates((&x, &y[..])),
        PlaneMesh::from_coordinates(&expected),
        PlaneMesh::from_coordinates(Array2::from(single.clone())),
        PlaneMesh::from_coordinates(wide.slice(s![..;-1, 1..3])),
        PlaneMesh::from_coordinates((expected.column(0), expected.column(1))),
    ];
    meshes.into_iter().for_each(|mesh| assert_eq!(mesh.unwrap().point_array(), expected));

    let vectors = Array2::from(uniform_sphere(30, 1));
    let columns = (vectors.column(0), vectors.column(1), vectors.column(2));
    assert_eq!(SphereMesh::from_coordinates(columns).unwrap().point_array(), vectors);
    let degrees = Array2::from(lon_lat_grid(30.0)).mapv(|x| x as f32);
    assert_eq!(SphereMesh::from_lon_lat_coordinates(&degrees).unwrap().vertex_count(), 62);
}

#[test]
fn a_wrong_shape_is_an_error() {
    let error = PlaneMesh::from_coordinates(([0.0, 1.0, 0.0], [0.0, 0.0])).unwrap_err();
    assert_eq!(error.to_string(), "y has 2 entries, where 3 are needed");
    let error = PlaneMesh::from_coordinates(array![[0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]).unwrap_err();
    assert!(matches!(error, Error::Length { found: 3, expected: 2, .. }));
}

#[test]
fn a_tiny_spherical_triangle_has_its_area_to_full_accuracy() {
    for e in (3..=12).map(|power| 10_f64.powi(-power)) {
        let (sin, cos) = e.sin_cos();
        let mesh = SphereMesh::new(&[[1.0, 0.0, 0.0], [cos, sin, 0.0], [cos, 0.0, sin]]).unwrap();
        let area = mesh.triangle_areas().next().unwrap();
        // This is e²/2, but for a share e²/6 that only the larger triangles show.
        let exact = 2.0 * (e / 2.0).tan().powi(2).atan();
        assert!((area / exact - 1.0).abs() < 1e-15, "{e}: {area}");
        assert!((area / (e * e / 2.0) - 1.0).abs() < 1e-15 + e * e);
    }
}

#[test]
fn a_sliver_has_its_area() {
    let mesh = PlaneMesh::new(&[[12.0, 12.0], [24.0, 24.0], [0.5, 0.5_f64.next_up()]]).unwrap();
    assert!(mesh.triangle_areas().eq([3.0 * f64::EPSILON]));
}

#[test]
fn a_large_array_of_triangles_skips_free_records_and_ghosts() {
    // The first fills its records' last job exactly, and the second starts one more.
    for count in [65_535, 65_536] {
        let mut mesh = PlaneMesh::new(&uniform(count, 1)).unwrap();
        (0..count).step_by(97).for_each(|point| mesh.remove(point).unwrap());
        assert_eq!(mesh.triangle_array(), Array2::from(Vec::from_iter(mesh.triangles())));
    }
}

#[test]
fn an_array_of_triangles_skips_the_ghosts_of_a_long_hull() {
    for count in [50, 40_000] {
        let mut mesh = PlaneMesh::new(&circle(count)).unwrap();
        mesh.remove(7).unwrap();
        assert_eq!(mesh.triangle_array().nrows(), count - 3);
        assert_eq!(mesh.triangle_array(), Array2::from(Vec::from_iter(mesh.triangles())));
    }
}
