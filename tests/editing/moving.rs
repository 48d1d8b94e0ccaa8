//! Moving points, which keep their numbers.

use thiessen::PlaneMesh;
use thiessen::mesh::{Error, Mesh, Plane, Sphere, Surface, unit_vector};

use crate::support::inputs;
use crate::{assert_fresh, constrained, path, refused, state};

/// Moves points about among a few places, with segments among them. Counts moves and refusals.
fn wander<S: Surface>(places: &[S::Point], seed: u64, counts: &mut [usize; 2]) {
    let mut random = fastrand::Rng::with_seed(seed);
    let start = &inputs::shuffled(places, seed)[..3 + seed as usize % 9];
    let Ok(mut mesh) = Mesh::<S>::new(start) else { return };
    for _ in 0..seed % 4 {
        _ = mesh.add_constraint([(); 2].map(|()| random.usize(..start.len())));
    }
    let ends = |mesh: &Mesh<S>| -> Vec<_> {
        let paths = (0..mesh.constraint_count()).map(|segment| path(mesh, segment));
        paths.map(|path| [path.first().copied(), path.last().copied()]).collect()
    };
    let segments = ends(&mesh);
    for _ in 0..20 {
        let (point, to) = (random.usize(..start.len()), places[random.usize(..places.len())]);
        let before = state(&mesh);
        match mesh.move_point(point, to) {
            Ok(()) => {
                assert_eq!(
                    mesh.nearest(to).map(|near| (near.vertex, near.distance)),
                    Some((point, 0.0))
                );
                counts[0] += 1;
            }
            Err(error) => {
                assert!(state(&mesh) == before, "seed {seed}: {error}");
                counts[1] += 1;
            }
        }
        assert_fresh(&mesh);
        assert_eq!((mesh.point_count(), &ends(&mesh)), (start.len(), &segments));
    }
}

#[test]
fn any_move_gives_the_mesh_of_a_fresh_build_or_changes_nothing() {
    let globe = inputs::grid(6, 5).into_iter();
    let globe: Vec<_> = globe.map(|[i, j]| unit_vector([60.0 * i, 30.0 * j - 60.0])).collect();
    let mut counts = [0; 2];
    for seed in 0..150 {
        wander::<Plane>(&inputs::grid(5, 5), seed, &mut counts);
        wander::<Plane>(&inputs::turned_grid(5, 30.0), seed, &mut counts);
        wander::<Sphere>(&globe, seed, &mut counts);
    }
    assert!(counts[0] > 4000 && counts[1] > 1000, "{counts:?}");
}

#[test]
fn lloyd_rounds_use_up_no_numbers() {
    let mut mesh = PlaneMesh::new(&inputs::uniform(200, 1)).unwrap();
    for _ in 0..50 {
        let cells = mesh.voronoi_in_box([0.0; 2], [1.0; 2]).unwrap();
        let centroids: Vec<_> = cells.cells().map(|cell| cell.centroid().unwrap()).collect();
        for (point, centroid) in centroids.into_iter().enumerate() {
            mesh.move_point(point, centroid).unwrap();
        }
    }
    assert_eq!(mesh.point_count(), 200);
    assert_fresh(&mesh);
}

#[test]
fn merged_points_move_together_and_bad_moves_are_named() {
    let points = [[0.0, 0.0], [4.0, 0.0], [0.0, 4.0], [0.0, 4.0]];
    let mut mesh = constrained::<Plane>(&points, &[]);
    mesh.move_point(3, [1.0, -4.0]).unwrap();
    assert_eq!((mesh.point(2), mesh.vertex_of(3)), (Some([1.0, -4.0]), Some(2)));
    let mut moved = |point, to| refused(&mut mesh, |mesh| mesh.move_point(point, to));
    assert_eq!(moved(2, [9.0, 0.0]), Error::Collinear);
    assert_eq!(moved(2, [4.0, 0.0]), Error::Repeated { point: 2, first: 1 });
    assert_eq!(moved(4, [1.0, 1.0]), Error::NoSuchPoint { point: 4 });
    assert!(matches!(moved(0, [f64::NAN, 1.0]), Error::NotFinite { point: 0, .. }));
}
