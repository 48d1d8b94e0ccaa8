//! The checker finds each kind of fault.

use thiessen::mesh::{Checker, Fault, unit_vector};

use crate::support::inputs;

const KITE: [[f64; 2]; 4] = [[0.0, 0.0], [2.0, -1.0], [4.0, 0.0], [2.0, 1.0]];
const LONG_DIAGONAL: [[usize; 3]; 2] = [[0, 1, 2], [0, 2, 3]];
const SHORT_DIAGONAL: [[usize; 3]; 2] = [[0, 1, 3], [1, 2, 3]];

fn faults(points: &[[f64; 2]], triangles: &[[usize; 3]]) -> Vec<Fault> {
    Checker::plane(points).check(triangles.iter().copied()).unwrap().faults
}

#[test]
fn bad_triangles() {
    let has = |triangles: &[[usize; 3]], fault| faults(&KITE, triangles).contains(&fault);
    assert!(has(&[[0, 1, 3], [1, 3, 2]], Fault::Clockwise { corners: [1, 3, 2] }));
    assert!(has(&[[0, 1, 1]], Fault::Flat { corners: [0, 1, 1] }));
    assert!(has(&[[0, 1, 4]], Fault::UnknownPoint { point: 4 }));
    assert!(has(&[[0, 1, 3], [0, 1, 2]], Fault::SharedSide { ends: [0, 1] }));
    assert!(has(&[[0, 1, 3]], Fault::UnusedPoint { point: 2 }));
    assert!(has(&[[0, 1, 3]], Fault::Count { found: 1, expected: 3 }));
    assert!(has(&LONG_DIAGONAL, Fault::NotDelaunay { corners: [0, 2, 3], point: 1 }));
    assert!(!faults(&[], &[]).is_empty());
}

#[test]
fn a_lost_hull_triangle_is_a_fault_unless_parts_may_be_missing() {
    let points = [[0.0, 0.0], [1.0, 0.0], [0.5, 1.0], [0.5, 1e-9]];
    let dented = [[0, 3, 2], [3, 1, 2]];
    assert_eq!(faults(&points, &dented), [Fault::NotHull { point: 3 }]);
    assert!(Checker::plane(&points).whole_hull(false).check(dented).unwrap().is_valid());
}

#[test]
fn either_diagonal_of_a_square_passes_by_any_copy_of_a_corner() {
    let square = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [1.0, 1.0]];
    assert_eq!(faults(&square, &[[0, 1, 2], [0, 4, 3]]), []);
    assert_eq!(faults(&square, &SHORT_DIAGONAL), []);
}

#[test]
fn a_constraint_must_be_there_and_need_not_be_delaunay() {
    let checker = Checker::plane(&KITE).constraints([[2, 0]]);
    assert!(checker.check(LONG_DIAGONAL).unwrap().is_valid());
    let missing = [Fault::MissingConstraint { ends: [2, 0] }];
    assert_eq!(checker.check(SHORT_DIAGONAL).unwrap().faults, missing);

    let grid = inputs::grid(4, 4);
    let mesh = thiessen::PlaneMesh::new(&grid).unwrap();
    let chains = Checker::plane(&grid).constraints([[0, 3], [3, 0], [1, 13]]);
    assert!(chains.check(mesh.triangles()).unwrap().is_valid());
}

#[test]
fn triangles_that_wind_twice_overlap() {
    let fan = |hub: usize| (0..5).map(move |i| [hub, 2 * i % 5, (2 * i + 2) % 5]);
    let star = [inputs::circle(5), vec![[0.0, 0.0]]].concat();
    assert!(Checker::plane(&star).check(fan(5)).unwrap().faults.contains(&Fault::Overlap));

    let places = (0..5).map(|i| [f64::from(72 * i), 0.0]).chain([[0.0, 90.0], [0.0, -90.0]]);
    let globe: Vec<_> = places.map(unit_vector).collect();
    let twice = fan(5).chain(fan(6).map(|[a, b, c]| [a, c, b]));
    assert!(Checker::sphere(&globe).check(twice).unwrap().faults.contains(&Fault::Overlap));
}
