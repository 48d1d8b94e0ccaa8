//! Checks that the modules share.

use std::collections::HashSet;

use thiessen::PlaneMesh;
use thiessen::exact::{Sign, in_circle};
use thiessen::lee_schachter::{TribuildOptions, divide_and_conquer, tribuild};
use thiessen::mesh::Checker;
use thiessen::tsai::{Features, Tin, convex_hull_insertion};

use crate::support::canonical;

pub type Point = [f64; 2];

pub fn from_zero<const N: usize>(rows: &[[i32; N]]) -> Vec<[usize; N]> {
    rows.iter().map(|row| row.map(|number| number as usize - 1)).collect()
}

/// The points without their repeats.
pub fn distinct(points: &[Point]) -> Vec<Point> {
    let mut seen = HashSet::new();
    points.iter().filter(|p| seen.insert(p.map(|c| (c + 0.0).to_bits()))).copied().collect()
}

pub fn tsai(points: &[Point]) -> Tin {
    convex_hull_insertion(points, &Features::default()).unwrap()
}

/// Runs all three algorithms, and returns how many triangles the points have.
pub fn assert_all_delaunay(name: &str, points: &[Point]) -> usize {
    let lists = divide_and_conquer(points).unwrap();
    let tin = tsai(points);
    assert_delaunay(&format!("divide and conquer, {name}"), points, &lists.triangles());
    assert_delaunay(&format!("Tsai, {name}"), points, tin.triangles());
    let mesh = canonical(PlaneMesh::new(points).unwrap().triangles());
    assert!(canonical(from_zero(tin.triangles())) == mesh, "{name}: Tsai breaks a tie otherwise");
    let mut hull = tin.hull();
    let start = hull.iter().position(|&point| point == lists.hull()[0]).unwrap();
    hull.rotate_left(start);
    assert_eq!(hull, lists.hull(), "{name}");

    let network = tribuild(points, TribuildOptions::default()).unwrap();
    assert_delaunay(&format!("TRIBUILD, {name}"), network.points(), network.v());
    tin.triangles().len()
}

/// The checker accepts the triangles, and they differ from the mesh's only within ties.
fn assert_delaunay(name: &str, points: &[Point], triangles: &[[i32; 3]]) {
    let triangles = canonical(from_zero(triangles));
    let report = Checker::plane(points).check(triangles.clone()).unwrap();
    assert!(report.is_valid(), "{name}: {report}");
    for corners in PlaneMesh::new(points).unwrap().triangles() {
        if triangles.binary_search(&canonical([corners])[0]).is_err() {
            let [a, b, c] = corners.map(|corner| points[corner]);
            let on_circle = points.iter().filter(|&&d| in_circle(a, b, c, d) == Sign::Zero);
            assert!(on_circle.count() > 3, "{name}: {corners:?} is missing, and is no tie");
        }
    }
}

/// The checker accepts a TIN as constrained Delaunay.
#[track_caller]
pub fn assert_constrained(tin: &Tin, whole_hull: bool) {
    let checker = Checker::plane(tin.points()).constraints(from_zero(&tin.constraint_edges()));
    let report = checker.whole_hull(whole_hull).check(from_zero(tin.triangles())).unwrap();
    assert!(report.is_valid(), "{report}");
    assert_neighbours(tin.triangles(), tin.adjacent());
}

/// Neighbour I of a triangle is the one across the edge that ends at its vertex I, or 0.
#[track_caller]
pub fn assert_neighbours(v: &[[i32; 3]], n: &[[i32; 3]]) {
    let sides = |&[a, b, c]: &[i32; 3]| [[c, a], [a, b], [b, c]];
    let owners = (1..).zip(v).flat_map(|(t, vertices)| sides(vertices).map(|side| (side, t)));
    let owners: std::collections::HashMap<_, _> = owners.collect();
    let across = |[a, b]: [i32; 2]| owners.get(&[b, a]).copied().unwrap_or(0);
    assert_eq!(v.iter().map(|vertices| sides(vertices).map(across)).collect::<Vec<_>>(), n);
}

/// Constraint edges lead from one end of the segment to the other, never leaving it by more than
/// rounding. Returns the points on the way.
#[track_caller]
pub fn chain(tin: &Tin, [from, to]: [i32; 2]) -> Vec<i32> {
    let at = |number: i32| tin.points()[number as usize - 1];
    let ([ax, ay], [bx, by]) = (at(from), at(to));
    let size = [ax, ay, bx, by].into_iter().map(f64::abs).fold(0.0, f64::max);
    let limit = 64.0 * f64::EPSILON * size * (bx - ax).hypot(by - ay);
    let is_near = |[x, y]: Point| ((bx - ax) * (y - ay) - (by - ay) * (x - ax)).abs() <= limit;
    let mut edges = tin.constraint_edges();
    edges.retain(|edge| edge.iter().all(|&end| is_near(at(end))));

    let (mut paths, mut seen) = (vec![vec![from]], HashSet::from([from]));
    while let Some(path) = paths.pop() {
        let last = path[path.len() - 1];
        if last == to {
            return path;
        }
        let onwards = edges.iter().filter(|edge| edge.contains(&last)).map(|[a, b]| a + b - last);
        paths.extend(onwards.filter(|&next| seen.insert(next)).map(|p| [&path[..], &[p]].concat()));
    }
    panic!("no chain follows segment {from}-{to}");
}

pub fn area(tin: &Tin) -> f64 {
    let twice = |corners: [usize; 3]| {
        let [a, b, c] = corners.map(|corner| tin.points()[corner]);
        (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
    };
    from_zero(tin.triangles()).into_iter().map(twice).sum::<f64>() / 2.0
}
