//! The ways in: from no points, from other types, by rings, and in degrees.

use thiessen::mesh::{Crossings, Error, Incremental, LonLat, Plane, Sphere, unit_vector};
use thiessen::{PlaneMesh, SphereMesh};

use crate::support::{assert_valid, canonical, inputs};
use crate::{assert_fresh, constrained, path, refused};

#[test]
fn points_one_at_a_time_give_the_mesh_of_all_at_once() {
    let points =
        [[0.0, 0.0], [-0.0, 0.0], [2.0, 2.0], [1.0, 1.0], [2.0, 2.0], [3.0, 0.0], [1.0, 1.0]];
    let mut growing = Incremental::<Plane>::new();
    assert_eq!(growing.clone().into_mesh().unwrap_err(), Error::TooFew { distinct: 0 });
    assert!(growing.insert([f64::NAN, 0.0]).is_err());
    for (count, (point, vertex)) in (1..).zip(points.into_iter().zip([0, 0, 2, 3, 2, 5, 3])) {
        assert_eq!((growing.insert(point), growing.point_count()), (Ok(vertex), count));
        assert_eq!(growing.mesh().is_some(), count > 5);
    }
    let (mesh, whole) = (growing.into_mesh().unwrap(), PlaneMesh::new(&points).unwrap());
    assert_eq!(canonical(mesh.triangles()), canonical(whole.triangles()));
    assert_eq!(mesh.duplicates(), whole.duplicates());

    let mut globe = Incremental::<Sphere>::new();
    for longitude in [0.0, 180.0, 90.0, 200.0] {
        globe.insert(unit_vector([longitude, 0.0])).unwrap();
    }
    assert_eq!(globe.clone().into_mesh().unwrap_err(), Error::GreatCircle);
    globe.insert([0.0, 0.0, 1.0]).unwrap();
    assert_valid(globe.mesh().unwrap());
}

#[test]
fn tuples_and_iterators_are_points() {
    let expected = PlaneMesh::new(&[[0.0, 0.0], [4.0, 0.0], [0.0, 3.0]]).unwrap().point_array();
    let tuples = vec![(0.0, 0.0), (4.0, 0.0), (0.0, 3.0)];
    assert_eq!(PlaneMesh::from_points(&tuples).unwrap().point_array(), expected);
    assert_eq!(PlaneMesh::from_points([[0, 0], [4, 0], [0, 3]]).unwrap().point_array(), expected);
    let globe = SphereMesh::from_lon_lat_points(tuples).unwrap();
    assert_eq!(globe.point(1), Some(unit_vector([4.0, 0.0])));
}

#[test]
fn iterators_know_their_lengths_and_triangles_their_numbers() {
    let mut mesh = constrained::<Plane>(&inputs::uniform(100, 1), &[[0, 1], [1, 0], [1, 2]]);
    (10..40).for_each(|point| mesh.remove(point).unwrap());
    let mut triangles = mesh.triangles();
    for number in 0..200 {
        assert_eq!(triangles.len(), mesh.triangle_count().saturating_sub(number));
        assert_eq!(triangles.next(), mesh.triangle(number));
    }
    assert_eq!(mesh.triangle(usize::MAX), None);
    assert_eq!(mesh.edges().len(), mesh.edges().count());
    assert_eq!((mesh.vertices().len(), mesh.constrained_edges().len()), (70, 2));
    assert_eq!(mesh.triangle_areas().len(), mesh.circumcentres().count());
}

#[test]
fn rings_go_in_whole_or_not_at_all() {
    let mut mesh = constrained::<Plane>(&[[0.0, 0.0], [3.0, 1.0], [1.0, 3.0]], &[]);
    let bow = [(0.0, 0.0), (4.0, 4.0), (4.0, 0.0), (0.0, 4.0), (0.0, 0.0)];
    let error = refused(&mut mesh, |mesh| mesh.add_rings([bow], Crossings::Reject));
    assert!(matches!(error, Error::Crossing { .. }), "{error}");
    let added = mesh.add_rings([bow], Crossings::Split).unwrap();
    assert_eq!((added.segments, added.splits[0].point, path(&mesh, 0)), (0..5, 8, vec![0, 8, 4]));
    assert_eq!(mesh.carve().nested().unwrap().area(), 8.0);
    assert_fresh(&mesh);
}

#[test]
fn queries_in_degrees_refuse_a_latitude_beyond_a_pole() {
    let mut mesh = SphereMesh::from_lon_lat(&inputs::lon_lat_grid(30.0)).unwrap();
    let places = [[100.0, 20.0], [20.0, 100.0]];
    let expected = [mesh.locate(unit_vector(places[0])), None];
    assert_eq!(places.map(|place| mesh.locate_lon_lat(place)), expected);
    assert_eq!(mesh.locate_all(LonLat(&places)).unwrap(), expected);
    assert!(matches!(mesh.insert_lon_lat(places[1]), Err(Error::Latitude { .. })));
    let vertex = mesh.insert_lon_lat([90.0, 0.0]).unwrap();
    assert_eq!(mesh.point_lon_lat(vertex), Some([90.0, 0.0]));
    assert_eq!(mesh.k_nearest_lon_lat([91.0, 1.0], 2)[0].vertex, vertex);
}

#[test]
fn crossings_along_a_centre_line_are_numbered_in_the_order_of_their_sections() {
    let sections = (1..300).flat_map(|i| [-1.0, 1.0].map(|y| [f64::from(i), y]));
    let points: Vec<_> = [[0.0, 0.0], [300.0, 0.1]].into_iter().chain(sections).collect();
    let segments: Vec<_> = (0..300).map(|i| [2 * i, 2 * i + 1]).collect();
    let mut mesh = PlaneMesh::new(&points).unwrap();
    let splits = mesh.add_constraints(&segments, Crossings::Split).unwrap().splits;
    assert!(splits.iter().map(|s| (s.point, s.segments)).eq((1..300).map(|i| (599 + i, [0, i]))));
    assert!(mesh.constraint_path(0).eq([0].into_iter().chain(600..899).chain([1])));
    assert_fresh(&mesh);
}

#[test]
#[cfg(feature = "geo-types")]
fn a_polygon_of_geo_goes_in_and_its_triangles_and_lines_come_out() {
    use geo_types::{LineString, MultiPoint, Polygon};

    let corners = vec![(0.0_f32, 0.0), (8.0, 0.0), (0.0, 8.0)];
    let pond = LineString::from(vec![(1.0, 1.0), (2.0, 1.0), (1.0, 2.0)]);
    let mut mesh = PlaneMesh::from_points(MultiPoint::from(corners.clone())).unwrap();
    mesh.add_polygon(&Polygon::new(corners.into(), vec![pond]), Crossings::Reject).unwrap();
    let region = mesh.carve().nested().unwrap();
    let triangles = region.triangles().map(|corners| mesh.geo_triangle(corners).unwrap());
    let area: f64 = triangles.flat_map(|t| t.to_lines()).map(|side| side.determinant() / 2.0).sum();
    assert_eq!((area, mesh.geo_triangle([0, 1, 99])), (31.5, None));

    let ramp = thiessen::terrain::Terrain::from_points([(0, 0, 0), (2, 0, 2), (0, 2, 0)]).unwrap();
    let line = LineString::from(&ramp.contours_at(&[1.0]).unwrap()[0]);
    assert_eq!(line, LineString::from(vec![(1.0, 1.0), (1.0, 0.0)]));
}
