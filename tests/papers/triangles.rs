//! All three algorithms against the checker and the mesh.

use fastrand::Rng;
use thiessen::exact::{MAX_COORDINATE, MIN_COORDINATE, Sign, orientation};
use thiessen::lee_schachter::{TribuildOptions, divide_and_conquer, tribuild};

use crate::common::{Point, assert_all_delaunay, distinct, from_zero, tsai};
use crate::support::inputs::{circle, gaussian, grid, parabola, scan_lines, shuffled, uniform};
use crate::support::{canonical, hard};

#[test]
fn hard_inputs() {
    let recorded = [hard::failures("sloan"), hard::failures("tripack")].concat();
    for (name, points) in [hard::planar(), recorded].concat() {
        assert_all_delaunay(&name, &distinct(&points));
    }
    assert_eq!(assert_all_delaunay("sliver", &hard::sliver(1e-12)), 3);
}

#[test]
fn scattered_points() {
    assert_all_delaunay("uniform", &uniform(20_000, 1));
    assert_all_delaunay("gaussian", &gaussian(3000, 2));
    assert_all_delaunay("scan lines", &distinct(&scan_lines(3000, 3)));
    let strip: Vec<_> = uniform(3000, 4).into_iter().map(|[x, y]| [x, x + 1e-9 * y]).collect();
    assert_all_delaunay("a slanting strip", &strip);
}

/// Few places to choose from make every kind of tie and collinear half.
#[test]
fn small_sets_on_a_lattice() {
    for seed in 0..3000 {
        let mut random = Rng::with_seed(seed);
        let mut points = shuffled(&grid(random.usize(2..7), random.usize(2..7)), seed);
        points.truncate(random.usize(3..20));
        if points.iter().any(|&p| orientation(points[0], points[1], p) != Sign::Zero) {
            assert_all_delaunay(&format!("seed {seed}"), &points);
        }
    }
}

#[test]
fn hulls_of_thousands_of_points() {
    assert_all_delaunay("circle", &circle(2500));
    assert_all_delaunay("parabola", &parabola(3100, 1));
    assert_all_delaunay("three rows", &grid(600, 3));
    for apex in [[-5.0, 1.0], [700.5, -1.0], [4000.0, 3.0]] {
        assert_all_delaunay("a line and one more", &[grid(3000, 1), vec![apex]].concat());
    }
}

#[test]
fn the_whole_range_of_coordinates() {
    let scaled = |by: f64| uniform(50, 5).into_iter().map(move |p| p.map(|c| (1.0 + c) * by));
    let sizes = [MIN_COORDINATE, 1e-20, -1.0, 1e20, MAX_COORDINATE / 2.0];
    for size in sizes {
        assert_all_delaunay("one size", &scaled(size).collect::<Vec<_>>());
    }
    assert_all_delaunay("all sizes", &sizes.into_iter().flat_map(scaled).collect::<Vec<_>>());
    let spiral =
        (-160..240).map(|e| [f64::from(e).cos(), f64::from(e).sin()].map(|c| c * 2f64.powi(e)));
    assert_all_delaunay("spiral", &spiral.collect::<Vec<_>>());
}

#[test]
fn moving_the_points_changes_nothing() {
    let all = |offset| {
        let points = distinct(&hard::moved_lattice(offset));
        let network = tribuild(&points, TribuildOptions::default()).unwrap();
        let lists = divide_and_conquer(&points).unwrap();
        [lists.triangles(), network.v().to_vec(), tsai(&points).triangles().to_vec()].map(canonical)
    };
    for power in [17, 23, 33] {
        assert_eq!(all(2f64.powi(power)), all(0.0));
    }
}

#[test]
fn a_shuffled_grid_has_the_same_triangles() {
    let shapes = |points: &[Point]| {
        let both =
            [divide_and_conquer(points).unwrap().triangles(), tsai(points).triangles().to_vec()];
        both.map(|triangles| canonical(from_zero(&triangles).iter().map(|t| t.map(|i| points[i]))))
    };
    let in_rows = shapes(&grid(5, 5));
    assert_eq!([in_rows[0].len(), in_rows[1].len()], [32, 32]);
    for seed in 0..20 {
        assert_eq!(shapes(&shuffled(&grid(5, 5), seed)), in_rows);
    }
}
