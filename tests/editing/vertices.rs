//! Insertion and removal without constraints.

use thiessen::mesh::{Error, Mesh, Plane, Sphere, Surface, unit_vector};
use thiessen::{PlaneMesh, SphereMesh};

use crate::support::{assert_valid, canonical, hard, inputs};
use crate::{assert_fresh, refused};

/// Removes all the points that can go, in a random order, and puts them back in another.
fn take_apart_and_restore<S: Surface>(points: &[S::Point], check: fn(&Mesh<S>)) {
    let mut mesh = Mesh::<S>::new(points).unwrap();
    let vertices = mesh.vertex_count();
    let order = inputs::shuffled(&(0..points.len()).collect::<Vec<_>>(), 1);
    for (step, &point) in order.iter().enumerate() {
        match mesh.remove(point) {
            Ok(()) | Err(Error::NoSuchPoint { .. }) => assert_eq!(mesh.point(point), None),
            Err(Error::TooFew { .. } | Error::Collinear | Error::GreatCircle) => {}
            Err(error) => panic!("{error}"),
        }
        if step % (1 + points.len() / 4) == 0 || mesh.vertex_count() < 8 {
            check(&mesh);
        }
    }
    for point in inputs::shuffled(points, 2) {
        mesh.insert(point).unwrap();
    }
    check(&mesh);
    assert_eq!(mesh.vertex_count(), vertices);
}

#[test]
fn hard_planar_inputs_come_apart_and_go_together() {
    for (_, points) in hard::planar() {
        take_apart_and_restore::<Plane>(&points, assert_fresh);
    }
}

#[test]
fn spheres_open_and_close() {
    let grid: Vec<_> = inputs::lon_lat_grid(15.0).into_iter().map(unit_vector).collect();
    take_apart_and_restore::<Sphere>(&grid, assert_fresh);
    take_apart_and_restore::<Sphere>(&inputs::fibonacci(300), assert_fresh);
    for seed in 0..100 {
        take_apart_and_restore::<Sphere>(&inputs::uniform_sphere(9, seed), assert_fresh);
    }
}

#[test]
fn crowded_points_on_the_sphere_come_apart_and_go_together() {
    for degrees in [1e-4, 1e-5, 1e-6, 1e-8, 1e-11, 1e-13] {
        for seed in 0..5 {
            let near = inputs::region(100, degrees, seed);
            take_apart_and_restore::<Sphere>(&near, assert_valid);
            let with_world = [near, inputs::uniform_sphere(10, seed)].concat();
            take_apart_and_restore::<Sphere>(&with_world, assert_valid);
        }
    }
}

#[test]
fn removing_a_pole_leaves_a_hemisphere_and_the_other_must_stay() {
    let equator = (0..8).map(|i| [f64::from(45 * i), 0.0]);
    let places: Vec<_> = [[0.0, 90.0], [0.0, -90.0]].into_iter().chain(equator).collect();
    let mut mesh = SphereMesh::from_lon_lat(&places).unwrap();
    mesh.remove(1).unwrap();
    assert_eq!((mesh.triangle_count(), mesh.check().boundary_edges), (8, 8));
    assert_eq!(refused(&mut mesh, |mesh| mesh.remove(0)), Error::GreatCircle);
}

#[test]
fn inserted_points_are_numbered_as_in_one_build() {
    let points = [inputs::uniform(300, 1), inputs::uniform(20, 1), inputs::grid(4, 4)].concat();
    let mut mesh = PlaneMesh::new(&points[..3]).unwrap();
    let whole = PlaneMesh::new(&points).unwrap();
    for (number, &point) in points.iter().enumerate().skip(3) {
        let vertex =
            if number % 2 == 0 { mesh.insert(point) } else { mesh.insert_near(point, number - 1) };
        assert_eq!(vertex.ok(), whole.vertex_of(number));
    }
    assert_eq!(canonical(mesh.triangles()), canonical(whole.triangles()));
    assert_eq!(mesh.duplicates(), whole.duplicates());
}

#[test]
fn a_vertex_takes_its_copies_with_it_and_no_number_comes_back() {
    let mut mesh =
        PlaneMesh::new(&[inputs::grid(3, 3), vec![[1.0, 1.0], [2.0, 2.0]]].concat()).unwrap();
    mesh.remove(8).unwrap();
    assert_eq!(mesh.insert([1.0, 1.0]), Ok(4));
    mesh.remove(9).unwrap();
    assert_eq!([mesh.insert([1.0, 1.0]), mesh.insert([5.0, 5.0])], [Ok(12), Ok(13)]);
    for point in [4, 8, 9, 10, 11, 14, usize::MAX] {
        assert_eq!(refused(&mut mesh, |mesh| mesh.remove(point)), Error::NoSuchPoint { point });
    }
    assert_fresh(&mesh);
}

#[test]
fn copies_from_before_compacting_are_forgotten() {
    let mut mesh = PlaneMesh::new(&inputs::grid(3, 3).repeat(2)).unwrap();
    mesh.remove(0).unwrap();
    mesh.compact();
    assert_eq!([mesh.insert([2.0, 2.0]), mesh.insert([7.0, 7.0])], [Ok(7), Ok(9)]);
    mesh.remove(7).unwrap();
    assert!(mesh.vertices().eq([0, 1, 2, 3, 4, 5, 6, 9]) && mesh.point(8).is_none());
    assert_fresh(&mesh);
}

#[test]
fn a_bad_point_or_the_last_triangle_is_refused() {
    let mut mesh = PlaneMesh::new(&[[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [1.0, 1.0]]).unwrap();
    let error = refused(&mut mesh, |mesh| mesh.insert([f64::INFINITY, 0.0]));
    assert_eq!(error, Error::NotFinite { point: 4, value: f64::INFINITY });
    let error = refused(&mut mesh, |mesh| mesh.insert_near([1e300, 0.0], 0));
    assert_eq!(error, Error::OutOfRange { point: 4, value: 1e300 });
    let error = refused(&mut mesh, |mesh| mesh.insert_near([3.0, 3.0], 4));
    assert_eq!(error, Error::NoSuchPoint { point: 4 });
    assert_eq!(refused(&mut mesh, |mesh| mesh.remove(3)), Error::Collinear);
    mesh.remove(1).unwrap();
    assert_eq!(refused(&mut mesh, |mesh| mesh.remove(0)), Error::TooFew { distinct: 2 });
}
