//! No kind of input makes the work run away. Steps are counted, not timed.

use thiessen::lee_schachter::divide_and_conquer_observed;
use thiessen::tsai::{Features, convex_hull_insertion_observed};

use crate::common::{Point, distinct};
use crate::support::inputs::{circle, clusters, grid, parabola, scan_lines, turned_grid, uniform};

const N: usize = 40_000;

fn kinds() -> [(&'static str, Vec<Point>); 9] {
    [
        ("uniform", uniform(N, 1)),
        ("clusters", clusters(N, 2)),
        ("an outlier", [uniform(N, 3), vec![[1e9, 1e9]]].concat()),
        ("strip", uniform(N, 4).into_iter().map(|[x, y]| [x, y / 1e4]).collect()),
        ("grid", grid(200, 200)),
        ("turned grid", turned_grid(200, 30.0)),
        ("scan lines", distinct(&scan_lines(N, 5))),
        ("circle", circle(N)),
        ("parabola", parabola(N, 6)),
    ]
}

#[test]
fn divide_and_conquer_takes_n_log_n_steps() {
    for (name, points) in kinds() {
        let mut steps = 0;
        divide_and_conquer_observed(&points, |_, _| steps += 1).unwrap();
        assert!(steps < 6 * N * N.ilog2() as usize, "{name}: {steps}");
    }
}

#[test]
fn tsai_takes_a_few_steps_a_point() {
    for (name, points) in kinds() {
        let mut steps = 0;
        convex_hull_insertion_observed(&points, &Features::default(), |_, _| steps += 1).unwrap();
        assert!(steps < 25 * N, "{name}: {steps}");
    }
}
