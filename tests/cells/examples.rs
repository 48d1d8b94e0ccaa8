//! Inputs whose right cells are known.

use std::f64::consts::PI;

use approx::assert_relative_eq;
use thiessen::mesh::{Boundary, Cell, Error, Plane, Sites, Sphere, Surface, Voronoi};
use thiessen::mesh::{lon_lat, unit_vector};
use thiessen::{PlaneMesh, SphereMesh};

use crate::cases::{Point, rectangle};
use crate::oracle::{distance, encloses, unit};

fn areas<S: Surface>(voronoi: &Voronoi<S>) -> Vec<f64> {
    voronoi.cells().map(Cell::area).collect()
}

fn on_sphere(places: &[Point]) -> Sites<Sphere> {
    Sites::new(&places.iter().copied().map(unit_vector).collect::<Vec<_>>()).unwrap()
}

#[test]
fn a_constraint_along_a_meridian_leaves_the_cells_alone() {
    let places = [[12.0, 52.0], [12.0, 55.0], [11.0, 50.0], [12.0, 54.0], [12.0, 51.0]];
    let mut mesh = SphereMesh::from_lon_lat(&places).unwrap();
    let free = areas(&mesh.voronoi());
    mesh.add_constraint([1, 4]).unwrap();
    assert_relative_eq!(areas(&mesh.voronoi())[..], free[..], epsilon = 1e-13);
    assert_relative_eq!(free.iter().sum::<f64>(), 4.0 * PI, epsilon = 1e-13);
}

#[test]
fn pairs_of_sites_that_differ_by_rounding_share_the_sphere() {
    let on_a_parallel =
        [49.599999999999994, 409.6, 139.6, 499.6, -40.400000000000006].map(|x| [x, -33.3]);
    let on_a_great_circle = [
        [-60.571110199415436, -49.26784235879205],
        [-56.445783432353515, -48.01380767102753],
        [-61.99143564264135, -49.6522633884064],
    ];
    let twice = [on_a_great_circle, on_a_great_circle.map(|[lon, lat]| [lon + 360.0, lat])];
    for places in [&on_a_parallel[..], twice.as_flattened()] {
        let total: f64 = areas(&on_sphere(places).voronoi()).iter().sum();
        assert_relative_eq!(total, 4.0 * PI, epsilon = 1e-12);
    }
}

#[test]
fn triangles_with_opposite_corners_have_their_areas() {
    let places = [[169.6, 80.0], [349.6, -80.0], [295.5, -60.0], [248.6, -30.0]];
    let total: f64 = SphereMesh::from_lon_lat(&places).unwrap().triangle_areas().sum();
    assert_relative_eq!(total, 4.0 * PI, epsilon = 1e-12);
}

#[test]
fn a_ring_along_the_line_of_the_sites_leaves_no_centroid_outside_it() {
    let sites = [[4.6000000000000005, 1.48], [2.6, 0.88], [2.0, 0.7], [2.9000000000000004, 0.97]];
    let mesh = PlaneMesh::new(&sites).unwrap();
    let along = |step: i32| [0.1 * f64::from(step), 0.1 + 0.3 * (0.1 * f64::from(step))];
    for (from, to) in (0..25).flat_map(|from| (26..50).map(move |to| (from, to))) {
        let ring = [along(from), along(to), [2.0, 3.0]];
        let voronoi = mesh.voronoi_in_polygon(ring).unwrap();
        assert!(voronoi.cells().any(|cell| cell.area() > 0.1));
        for cell in voronoi.cells().filter(|cell| cell.area() > 0.0) {
            assert!(encloses(&[cell.corners()], cell.centroid().unwrap()), "{cell:?}");
        }
    }
}

#[test]
fn a_boundary_along_the_sides_of_decimal_cells_leaves_no_specks() {
    let sites: Vec<Point> = (0..64).map(|i| [i % 8, i / 8].map(|k| 0.1 * f64::from(k))).collect();
    let voronoi = PlaneMesh::new(&sites).unwrap().voronoi_in_box([0.15; 2], [0.55; 2]).unwrap();
    let left: Vec<_> = voronoi.cells().filter(|cell| cell.area() > 0.0).collect();
    assert_eq!(left.len(), 16);
    assert!(left.iter().all(|cell| cell.corners().len() == 4), "{left:?}");
}

#[test]
fn a_box_along_the_meridians_between_sites_leaves_no_specks() {
    let place = |i: i32| [10.0 + 0.1 * f64::from(i % 8), 50.0 + 0.1 * f64::from(i / 8)];
    let sites = on_sphere(&(0..64).map(place).collect::<Vec<_>>());
    let voronoi = sites.voronoi_in(&Boundary::from_box([10.15, 40.0], [10.55, 60.0]).unwrap());
    assert_eq!(voronoi.unwrap().cells().filter(|cell| !cell.corners().is_empty()).count(), 32);
}

#[test]
fn round_numbers_give_round_corners() {
    let sites = Sites::<Plane>::new(&[[1.0, 1.0], [4.0, 4.0], [9.0, 9.0]]).unwrap();
    let voronoi = sites.voronoi_in(&Boundary::from_box([0.0; 2], [10.0; 2]).unwrap()).unwrap();
    assert_eq!(areas(&voronoi), [12.5, 63.0, 24.5]);
}

#[test]
fn a_box_may_be_as_large_as_coordinates_get() {
    let most = thiessen::exact::MAX_COORDINATE;
    let mesh = PlaneMesh::new(&rectangle([-1.0; 2], [1.0; 2])).unwrap();
    assert_eq!(areas(&mesh.voronoi_in_box([-most; 2], [most; 2]).unwrap()), [most * most; 4]);
}

#[test]
fn sites_in_line_have_strips() {
    let sites = Sites::<Plane>::new(&[[4.0, 5.0], [1.0, 5.0], [8.0, 5.0], [1.0, 5.0]]).unwrap();
    assert!(sites.duplicates().iter().map(|it| [it.point, it.first]).eq([[3, 1]]));
    let voronoi = sites.voronoi();
    let outlines: Vec<_> = voronoi.cells().map(|cell| (cell.corners(), cell.rays())).collect();
    let (up, down) = ([0.0, 1.0], [0.0, -1.0]);
    assert_eq!(outlines[0], (&[[2.5, 5.0], [6.0, 5.0]][..], Some([up, down])));
    assert_eq!(outlines[1], (&[[2.5, 5.0]][..], Some([down, up])));
    assert_eq!(outlines[2], (&[[6.0, 5.0]][..], Some([up, down])));
    assert_eq!(areas(&voronoi), [f64::INFINITY; 3]);
}

#[test]
fn a_lone_site_has_everything() {
    assert_eq!(areas(&Sites::<Plane>::new(&[[1.0, 2.0]]).unwrap().voronoi()), [f64::INFINITY]);
    assert_eq!(areas(&on_sphere(&[[1.0, 2.0], [361.0, 2.0]]).voronoi()), [4.0 * PI]);
    assert_eq!(Sites::<Plane>::new(&[]).unwrap_err(), Error::NoSites);
    assert!(matches!(Sites::<Plane>::new(&[[f64::NAN, 0.0]]), Err(Error::NotFinite { .. })));
}

#[test]
fn polygons_unite_and_tell_what_is_odd_about_them() {
    let square = |low: f64, high: f64| vec![rectangle([low; 2], [high; 2])];
    let bow_tie = vec![vec![[20.0, 0.0], [22.0, 2.0], [22.0, 0.0], [20.0, 2.0]]];
    let polygons =
        [square(1.0, 2.0), square(0.0, 4.0), square(3.0, 5.0), square(3.0, 5.0), bow_tie];
    let boundary = Boundary::<Plane>::from_polygons(&polygons).unwrap();
    assert_eq!((boundary.area(), boundary.rings().len()), (21.0, 3));
    assert_eq!(boundary.enclosed(), [[0, 1], [3, 2]]);
    assert_eq!(boundary.self_crossings(), [(4, [21.0, 1.0])]);
    assert!(boundary.contains([3.5, 3.5]) && !boundary.contains([4.5, 1.0]));
    assert!(!boundary.contains([f64::NAN, 1.0]));
}

#[test]
fn polygons_that_meet_in_a_t_leave_no_gap() {
    for step in 1..1000 {
        let on_side = [f64::from(step) / 10.0, f64::from(7 * step) / 100.0];
        let below = vec![[0.0, 0.0], [100.0, 0.0], [100.0, 70.0]];
        let above = vec![[0.0, 0.0], on_side, [100.0, 70.0], [100.0, 100.0], [0.0, 100.0]];
        let boundary = Boundary::<Plane>::from_polygons(&[[below], [above]]).unwrap();
        assert_eq!((boundary.area(), boundary.rings().len()), (10_000.0, 1), "{on_side:?}");
    }
}

#[test]
fn a_region_crosses_the_date_line_in_three_ways() {
    let sites = on_sphere(&[[178.4, -18.1], [-179.9, -16.8], [177.4, -17.8]]);
    let west = rectangle([176.0, -20.0], [180.0, -15.0]);
    let ways = [
        Boundary::from_box([176.0, -20.0], [-178.0, -15.0]),
        Boundary::from_box([-184.0, -20.0], [-178.0, -15.0]),
        Boundary::from_polygons(&[[west], [rectangle([-180.0, -20.0], [-178.0, -15.0])]]),
    ];
    // The same sites and box, half a turn away.
    let turned = on_sphere(&[[-1.6, -18.1], [0.1, -16.8], [-2.6, -17.8]]);
    let plain = turned.voronoi_in(&Boundary::from_box([-4.0, -20.0], [2.0, -15.0]).unwrap());
    let expected = areas(&plain.unwrap());
    for boundary in ways.map(Result::unwrap) {
        assert!(boundary.contains(unit_vector([180.0, -17.0])));
        let found = areas(&sites.voronoi_in(&boundary).unwrap());
        assert_relative_eq!(found[..], expected[..], max_relative = 1e-8);
    }
}

#[test]
fn a_cap_round_the_pole_is_shared_by_longitude() {
    let cap = Boundary::from_box([-180.0, 60.0], [180.0, 90.0]).unwrap();
    let voronoi = on_sphere(&[[0.0, 70.0], [90.0, 70.0], [-150.0, 70.0]]).voronoi_in(&cap).unwrap();
    let (sine, cosine) = 60_f64.to_radians().sin_cos();
    for (cell, [west, east]) in voronoi.cells().zip([[-75.0, 45.0], [45.0, 150.0], [150.0, 285.0]])
    {
        let width = f64::to_radians(east - west);
        assert_relative_eq!(cell.area(), width * (1.0 - sine), max_relative = 1e-12);
        // The moments along the sector's middle meridian, and along the axis.
        let outwards = (width / 2.0).sin() * (PI / 6.0 - sine * cosine);
        let [x, y, _] = unit_vector([(west + east) / 2.0, 0.0]).map(|x| x * outwards);
        let expected = unit([x, y, width * cosine * cosine / 2.0]);
        assert!(distance(cell.centroid().unwrap(), expected) < 1e-8, "{:?}", lon_lat(expected));
    }
}

/// The bisector is a sloping arc, whose latitude at each longitude has a formula.
#[test]
fn the_area_between_an_arc_and_a_parallel_has_nine_digits() {
    let places = [[10.1, 60.0], [10.3, 60.3]];
    let [a, b] = places.map(unit_vector);
    let below_arc = |step: i32| {
        let [x, y, _] = unit_vector([9.9 + 0.6 * (f64::from(step) + 0.5) / 1e5, 0.0]);
        let latitude = (((a[0] - b[0]) * x + (a[1] - b[1]) * y) / (b[2] - a[2])).atan();
        latitude.max(60.15_f64.to_radians()).sin() - 60.15_f64.to_radians().sin()
    };
    let expected = (0..100_000).map(below_arc).sum::<f64>() * 0.6_f64.to_radians() / 1e5;
    let boundary = Boundary::from_box([9.9, 60.15], [10.5, 60.4]).unwrap();
    let found = areas(&on_sphere(&places).voronoi_in(&boundary).unwrap())[0];
    assert!(expected > 0.02 * boundary.area());
    assert_relative_eq!(found, expected, epsilon = 1e-9 * boundary.area());
}

#[test]
fn a_corner_off_the_globe_is_an_error() {
    let cause = |high| match Boundary::<Sphere>::from_box([0.0; 2], high) {
        Err(Error::Boundary(cause)) => *cause,
        other => panic!("{other:?}"),
    };
    assert_eq!(cause([10.0, 91.0]), Error::Latitude { point: 2, value: 91.0 });
    assert_eq!(cause([600.0, 10.0]), Error::Longitude { point: 1, value: 600.0 });
}
