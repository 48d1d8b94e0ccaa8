use thiessen::exact::{Sign, orientation, sphere_orientation};
use thiessen::mesh::{Mesh, Surface};
use thiessen::{PlaneMesh, SphereMesh};

use crate::scenes::*;
use crate::support::inputs::{grid, shuffled, uniform, uniform_sphere};

fn locating_agrees<S: Surface>(
    name: &str,
    mesh: &Mesh<S>,
    turn: fn(S::Point, S::Point, S::Point) -> Sign,
) {
    let triangles: Vec<_> = mesh.triangles().collect();
    for point in queries(mesh, 120) {
        let sides = |corners: [usize; 3]| {
            let [a, b, c] = corners.map(|corner| mesh.point(corner).unwrap());
            [turn(b, c, point), turn(c, a, point), turn(a, b, point)]
        };
        let Some(found) = mesh.locate(point) else {
            assert!(
                triangles.iter().all(|&t| sides(t).contains(&Sign::Negative)),
                "{name}: {point:?}"
            );
            assert_eq!(mesh.triangle_at(point), None);
            continue;
        };
        assert_eq!(triangles[mesh.triangle_at(point).unwrap()], found.corners, "{name}");
        for (side, weight) in sides(found.corners).into_iter().zip(found.weights) {
            assert!(
                side == Sign::Positive || side == Sign::Zero && weight == 0.0,
                "{name}: {point:?}"
            );
        }
        let terms: Vec<_> = found.corners.into_iter().zip(found.weights).collect();
        assert_weights(name, mesh, point, &terms);
    }
}

#[test]
fn locating_agrees_with_brute_force() {
    planar().iter().for_each(|(name, mesh)| locating_agrees(name, mesh, orientation));
    spherical().iter().for_each(|(name, mesh)| locating_agrees(name, mesh, sphere_orientation));
}

fn distances_agree<S: Surface>(name: &str, mesh: &Mesh<S>) {
    for (i, point) in queries(mesh, 120).into_iter().enumerate() {
        let truth = by_brute_force(mesh, point);
        let found = mesh.k_nearest(point, if i < 8 { usize::MAX } else { 12 });
        assert_eq!(found.len(), truth.len().min(if i < 8 { usize::MAX } else { 12 }), "{name}");
        assert_eq!(mesh.nearest(point), Some(found[0]), "{name}: {point:?}");
        for (near, &(least, _)) in found.iter().zip(&truth) {
            let away = distance(mesh.point(near.vertex).unwrap().as_ref(), point.as_ref());
            let chord =
                if is_sphere::<S>() { 2.0 * (near.distance / 2.0).sin() } else { near.distance };
            assert!((away - least).abs() <= 1e-15 * least, "{name}: {point:?}");
            assert!((chord - least).abs() <= 1e-14 * least, "{name}: {point:?}");
        }
        let distinct: std::collections::BTreeSet<_> =
            found.iter().map(|near| near.vertex).collect();
        assert_eq!(distinct.len(), found.len(), "{name}: {point:?}");
    }
}

#[test]
fn nearest_vertices_agree_with_brute_force() {
    planar().iter().for_each(|(name, mesh)| distances_agree(name, mesh));
    spherical().iter().for_each(|(name, mesh)| distances_agree(name, mesh));
}

#[test]
fn a_constraint_does_not_hide_the_nearest_vertex() {
    let row = |y: f64| (0..20).map(move |x| [f64::from(x) + y, y]);
    let points: Vec<_> =
        [[-1.0, 0.0], [21.0, 0.0]].into_iter().chain(row(0.1)).chain(row(-2.0)).collect();
    let mut mesh = PlaneMesh::new(&points).unwrap();
    mesh.add_constraint([0, 1]).unwrap();
    for point in uniform(500, 1).into_iter().map(|[x, y]| [20.0 * x, -2.0 * y]) {
        assert_eq!(mesh.nearest(point).unwrap().vertex, by_brute_force(&mesh, point)[0].1);
    }
}

#[test]
fn of_equally_near_vertices_the_lowest_number_comes_first() {
    let mesh = PlaneMesh::new(&shuffled(&grid(9, 9), 1)).unwrap();
    for point in grid(23, 23).into_iter().map(|point| point.map(|x| x / 2.0 - 1.5)) {
        let truth: Vec<_> = by_brute_force(&mesh, point).into_iter().map(|near| near.1).collect();
        assert!(mesh.by_distance(point).map(|near| near.vertex).eq(truth.iter().copied()));
        assert_eq!(mesh.nearest(point).unwrap().vertex, truth[0]);
    }
}

#[test]
fn distances_that_round_alike_are_told_apart() {
    let mesh = PlaneMesh::new(&grid(9, 9)).unwrap();
    assert_eq!(mesh.nearest([1e30, 3.2]).unwrap().vertex, 3 * 9 + 8);
    assert_eq!(mesh.nearest([0.5_f64.next_up(), -1e9]).unwrap().vertex, 1);
}

#[test]
fn bad_queries_find_nothing() {
    fn check<S: Surface>(mesh: Mesh<S>, bad: Vec<S::Point>) {
        for &point in &bad {
            assert!(mesh.locate(point).is_none() && mesh.triangle_at(point).is_none());
            assert!(mesh.nearest(point).is_none() && mesh.k_nearest(point, 3).is_empty());
        }
        // So many, in so large a mesh, that they are sorted first.
        let many: Vec<_> = bad.into_iter().chain(queries(&mesh, 8)).cycle().take(9000).collect();
        assert!(
            mesh.nearest_all(&many).unwrap().into_iter().eq(many.iter().map(|&p| mesh.nearest(p)))
        );
    }
    check(PlaneMesh::new(&uniform(17_000, 1)).unwrap(), bad_queries().0);
    check(SphereMesh::new(&uniform_sphere(17_000, 1)).unwrap(), bad_queries().1);
}

#[test]
fn a_query_may_be_tiny_or_of_any_length() {
    let plane = PlaneMesh::new(&grid(3, 3)).unwrap();
    assert_eq!(plane.locate([-1e-300, 0.5]), plane.locate([0.0, 0.5]));
    let sphere = SphereMesh::new(&uniform_sphere(50, 1)).unwrap();
    for length in [1e-300, 6371.0, 1e300] {
        assert_eq!(
            sphere.locate([0.0, length, 0.0]).unwrap(),
            sphere.locate([0.0, 1.0, 0.0]).unwrap()
        );
    }
}
