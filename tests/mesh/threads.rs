//! Inputs large enough to be shared out by regions.

use thiessen::mesh::{Mesh, Plane, Sphere, Surface, unit_vector};

use crate::support::{assert_valid, inputs};

const LARGE: usize = 200_000;

fn same_on_any_threads<S: Surface>(points: &[S::Point]) {
    let mesh = Mesh::<S>::builder().threads(1).build(points).unwrap();
    assert_valid(&mesh);
    let reversed: Vec<_> = points.iter().rev().copied().collect();
    let other = Mesh::<S>::builder().threads(5).build(&reversed).unwrap();
    let by_place = |mesh: &Mesh<S>| -> Vec<_> {
        mesh.triangles().map(|corners| corners.map(|i| mesh.point(i))).collect()
    };
    assert!(by_place(&mesh) == by_place(&other), "not the same triangles in the same order");
    let rings = |mesh: &Mesh<S>, number: &dyn Fn(usize) -> usize| -> Vec<_> {
        let ring = |point| mesh.neighbours(number(point));
        (0..points.len()).flat_map(ring).map(|i| mesh.point(i)).collect()
    };
    let last = points.len() - 1;
    assert!(rings(&mesh, &|i| i) == rings(&other, &|i| last - i), "not the same first neighbours");
}

#[test]
fn planar_triangles_do_not_depend_on_the_threads() {
    same_on_any_threads::<Plane>(&inputs::uniform(LARGE, 1));
    same_on_any_threads::<Plane>(&[inputs::clusters(LARGE, 2), inputs::circle(20_000)].concat());
    same_on_any_threads::<Plane>(&inputs::grid(600, 450));
    // The point off the lattice is in the last of the jobs that look for one.
    same_on_any_threads::<Plane>(&[inputs::grid(300, 300), vec![[298.0, 1e-13]]].concat());
    same_on_any_threads::<Plane>(&inputs::parabola(70_000, 4));
}

#[test]
fn spherical_triangles_do_not_depend_on_the_threads() {
    let grid: Vec<_> = inputs::lon_lat_grid(0.5).into_iter().map(unit_vector).collect();
    same_on_any_threads::<Sphere>(&grid);
    same_on_any_threads::<Sphere>(&inputs::region(LARGE, 1e-3, 3));
}

#[test]
fn eight_threads_each_build_their_own() {
    let triangles = |seed| -> Vec<_> {
        Mesh::<Plane>::new(&inputs::uniform(40_000, seed)).unwrap().triangles().collect()
    };
    std::thread::scope(|scope| {
        let threads: Vec<_> = (0..8).map(|seed| scope.spawn(move || triangles(seed))).collect();
        for (seed, thread) in (0..).zip(threads) {
            assert!(thread.join().unwrap() == triangles(seed));
        }
    });
}
