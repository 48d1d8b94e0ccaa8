use spade::Triangulation;
use thiessen::PlaneMesh;
use thiessen::exact::{MAX_COORDINATE, MIN_COORDINATE};
use thiessen::mesh::{Duplicates, Error, Plane};

use crate::built;
use crate::support::{canonical, hard, inputs};

#[test]
fn every_hard_input_gives_a_valid_mesh() {
    for (name, points) in
        [hard::planar(), hard::failures("sloan"), hard::failures("tripack")].concat()
    {
        println!("{name}");
        built::<Plane>(&points);
    }
}

#[test]
fn random_points_give_spades_triangles() {
    for points in [inputs::uniform(20_000, 1), inputs::clusters(20_000, 2)] {
        let vertices = points.iter().map(|&[x, y]| spade::Point2::new(x, y)).collect();
        let peer = spade::DelaunayTriangulation::<_>::bulk_load_stable(vertices).unwrap();
        let theirs = peer.inner_faces().map(|face| face.vertices().map(|v| v.fix().index()));
        assert!(canonical(PlaneMesh::new(&points).unwrap().triangles()) == canonical(theirs));
    }
}

#[test]
fn repeats_are_merged_into_the_first_and_reported() {
    let mut points = inputs::uniform(100, 5);
    points[0] = [0.0, 0.5];
    points.extend([points[7], [-0.0, 0.5], points[7]]);
    let mesh = built::<Plane>(&points);
    let merged: Vec<_> = mesh.duplicates().iter().map(|d| (d.point, d.first)).collect();
    assert_eq!(merged, [(100, 7), (101, 0), (102, 7)]);
    assert_eq!((mesh.vertex_count(), mesh.vertex_of(102)), (100, Some(7)));
    assert_eq!(canonical(mesh.triangles()), canonical(built::<Plane>(&points[..100]).triangles()));

    let strict = PlaneMesh::builder().duplicates(Duplicates::Reject).build(&points);
    assert_eq!(strict.unwrap_err(), Error::Repeated { point: 100, first: 7 });
}

#[test]
fn a_bad_coordinate_is_named() {
    for value in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY, 1e100, -1e-100] {
        let mut points = inputs::uniform(70_000, 6);
        points[69_000][0] = value;
        points[66_000][1] = value;
        let error = PlaneMesh::new(&points).unwrap_err();
        assert!(error.to_string().starts_with("point 66000 has"), "{error}");
        assert!(error.renumbered(|i| i + 1).to_string().starts_with("point 66001 has"));
    }
}

#[test]
fn points_that_make_no_triangle_are_an_error() {
    let line: Vec<_> = (0..500).map(|i| [f64::from(i), f64::from(3 * i)]).collect();
    assert_eq!(PlaneMesh::new(&line).unwrap_err(), Error::Collinear);
    for distinct in 0..3 {
        let error = PlaneMesh::new(&line[..distinct].repeat(20_000)).unwrap_err();
        assert_eq!(error, Error::TooFew { distinct });
    }
}

#[test]
fn a_grid_has_its_count() {
    assert_eq!(built::<Plane>(&inputs::grid(5, 5)).triangle_count(), 32);
    assert_eq!(built::<Plane>(&inputs::grid(2, 3000)).triangle_count(), 2 * 2999);
}

#[test]
fn moving_a_lattice_keeps_its_triangles() {
    let triangles = |offset| canonical(built::<Plane>(&hard::moved_lattice(offset)).triangles());
    for exponent in [17, 23, 33] {
        assert_eq!(triangles(2f64.powi(exponent)), triangles(0.0));
    }
}

#[test]
fn a_large_build_breaks_ties_as_single_insertions_do() {
    for spacing in [1.0, 0.1, 4097.0, 1e-40] {
        // The gaps make circles through four points that are no rectangle.
        let lattice = inputs::shuffled(&inputs::grid(90, 90), 1);
        let mut points = vec![[0.0, 0.0], [89.0, 0.0], [0.0, 89.0]];
        points.extend(&lattice[..5000]);
        let points: Vec<_> = points.iter().map(|point| point.map(|x| x * spacing)).collect();
        let mut grown = PlaneMesh::new(&points[..3]).unwrap();
        points[3..].iter().for_each(|&point| _ = grown.insert(point).unwrap());
        assert_eq!(canonical(built::<Plane>(&points).triangles()), canonical(grown.triangles()));
    }
}

#[test]
fn both_ends_of_the_range_are_exact() {
    let near_ties: Vec<_> =
        inputs::turned_grid(12, 31.0).iter().map(|p| p.map(|x| x / 32.0 + 1.5)).collect();
    let triangles = |scale: f64| {
        let scaled: Vec<_> = near_ties.iter().map(|p| p.map(|x| x * scale)).collect();
        canonical(built::<Plane>(&scaled).triangles())
    };
    assert_eq!(triangles(MIN_COORDINATE), triangles(1.0));
    assert_eq!(triangles(MAX_COORDINATE / 2.0), triangles(1.0));

    let spiral = (-170..240).map(|e| [2f64.powi(e), 2f64.powi(e) * f64::from(e % 2)]);
    assert_eq!(built::<Plane>(&spiral.collect::<Vec<_>>()).vertex_count(), 410);
}

#[test]
fn a_sliver_on_the_hull_is_kept() {
    for exponent in 1..=12 {
        assert_eq!(built::<Plane>(&hard::sliver(10f64.powi(-exponent))).triangle_count(), 3);
    }
}
