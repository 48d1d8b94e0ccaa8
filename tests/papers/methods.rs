//! One call for any method, in the caller's numbering.

use thiessen::mesh::{self, Crossings};
use thiessen::methods::{Error, Input, Method, Points, Precision, triangulate};

use crate::support::inputs;

fn sorted(mut triangles: Vec<[usize; 3]>) -> Vec<[usize; 3]> {
    for corners in &mut triangles {
        let lowest = (0..3).min_by_key(|&place| corners[place]).unwrap();
        corners.rotate_left(lowest);
    }
    triangles.sort_unstable();
    triangles
}

#[test]
fn every_method_gives_the_triangles_of_the_mesh() {
    // A repeat, −0 for 0, and a collinear start, inside a square.
    let mut points = vec![[0.0, 20.0], [-0.0, 20.0], [25.0, 45.0], [50.0, 70.0]];
    points.extend([[-90.0, -90.0], [200.0, -90.0], [200.0, 210.0], [-90.0, 210.0]]);
    points.extend(inputs::uniform(60, 1).iter().map(|point| point.map(|x| 100.0 * x)));
    let mut vectors = vec![[0.0, 0.0, 2.0], [0.0, 0.0, 1.0], [0.0, 0.0, -3.0]];
    vectors.extend(inputs::uniform_sphere(60, 1));
    let plane = sorted(thiessen::PlaneMesh::new(&points).unwrap().triangles().collect());
    let sphere = sorted(thiessen::SphereMesh::new(&vectors).unwrap().triangles().collect());

    for &method in Method::ALL {
        for (points, expected, works) in [
            (Points::Plane(&points), &plane, method.works_in_plane()),
            (Points::Sphere(&vectors), &sphere, method.works_on_sphere()),
        ] {
            for precision in [Precision::Single, Precision::Double] {
                let answer = triangulate(points, method, precision);
                let answer = answer.map(|answer| (sorted(answer.triangles), answer.faults));
                let right = works.then(|| (expected.clone(), Vec::new()));
                assert_eq!(answer, right.ok_or(Error::Surface(method)), "{method}, {precision}");
            }
        }
    }
}

#[test]
fn points_that_make_no_triangle_fail_as_in_the_mesh() {
    let cases: [&[[f64; 2]]; 4] = [
        &[[0.0, 0.0], [1.0, 0.0], [0.0, 0.0]],
        &[[0.0, 0.0], [1.0, 1.0], [3.0, 3.0]],
        &[[0.0, 0.0], [1.0, f64::INFINITY], [3.0, 3.0]],
        &[],
    ];
    for points in cases {
        let expected: mesh::Error = thiessen::PlaneMesh::new(points).unwrap_err();
        let outcome = triangulate(Points::Plane(points), Method::Sloan, Precision::Double);
        assert_eq!(outcome.unwrap_err(), Error::Points(expected));
    }
}

#[test]
fn a_wrong_answer_comes_with_its_faults() {
    let sliver = [[0.0, 0.0], [1.0, 0.0], [0.5, 1.0], [0.5, 1e-6]];
    let answer = triangulate(Points::Plane(&sliver), Method::Sloan, Precision::Double).unwrap();
    assert_eq!((answer.triangles.len(), answer.missing, answer.faults.is_empty()), (2, 1, false));
}

#[test]
fn lines_that_cross_are_told_from_other_failures() {
    let points = [[0.0, 0.0], [2.0, 0.0], [2.0, 2.0], [0.0, 2.0], [0.0, 0.0]];
    let input = |method| Input::new(Points::Plane(&points), method, Precision::Double).unwrap();
    let crossed = input(Method::Tsai).breakline(&[4, 2]).unwrap().breakline(&[1, 3]).unwrap();
    assert!(matches!(crossed.triangulate(), Err(Error::Crossing(_))));
    let answer = crossed.crossings(Crossings::Split).triangulate().unwrap();
    assert_eq!(answer.added_points, [[1.0, 1.0]]);
    assert_eq!(answer.constrained_edges, [[0, 5], [1, 5], [2, 5], [3, 5]]);

    assert_eq!(input(Method::Tsai).breakline(&[0, 5]).unwrap_err(), Error::NoSuchPoint(5));
    let refused = input(Method::Sloan).breakline(&[0, 1]).unwrap_err();
    assert_eq!(refused, Error::TakesNoLines(Method::Sloan));
}
