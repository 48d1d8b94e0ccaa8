//! One query at a time, on one thread, against `spade` with the better of its hint generators.

use std::cell::LazyCell;
use std::hint::black_box;

use spade::{DelaunayTriangulation, HierarchyHintGenerator, HintGenerator, Point2, Triangulation};
use thiessen::PlaneMesh;
use thiessen::mesh::Interpolation::NaturalNeighbour;
use thiessen_benches::inputs::{clusters, grid, turned_grid, uniform};
use thiessen_benches::{Table, race, ratio, seconds, time, wanted};

use crate::POINTS;

type Point = [f64; 2];
type Spade<Hints> = DelaunayTriangulation<Point2<f64>, (), (), (), Hints>;

const QUERIES: usize = 50_000;

#[derive(Clone, Copy, PartialEq)]
enum Work {
    Locate,
    Nearest,
    Interpolate,
}

pub fn run() {
    let title = "One query among a million points, on one thread";
    let table = &mut Table::new(title, &["Work", "thiessen", "spade", "Ratio"]);
    let mut rows = grid(1000, QUERIES / 1000);
    rows.iter_mut().for_each(|[x, y]| (*x, *y) = ((*x + 0.5) / 1e3, 0.45 + *y / 1e3));
    let orders = [
        ("at random", uniform(QUERIES, 2)),
        ("in rows", rows),
        ("outside", outside([0.5; 2], 0.71)),
    ];
    contest(table, "uniform", || uniform(POINTS, 1), &orders);

    let mut within = clusters(POINTS + QUERIES, 1);
    let orders = [("within", within.split_off(POINTS)), ("between", uniform(QUERIES, 2))];
    contest(table, "clusters", || within, &orders);

    let (sin, cos) = 30_f64.to_radians().sin_cos();
    let turn = |[x, y]: Point| [999.0 * (x * cos - y * sin), 999.0 * (x * sin + y * cos)];
    let inside = uniform(QUERIES, 2).into_iter().map(turn).collect();
    let orders = [("at random", inside), ("outside", outside(turn([0.5; 2]), 710.0))];
    contest(table, "turned grid", || turned_grid(1000, 30.0), &orders);
}

/// All round a centre, at one to three times a radius.
fn outside([x, y]: Point, radius: f64) -> Vec<Point> {
    let place = |[turn, far]: Point| {
        let ((sin, cos), away) =
            ((turn * std::f64::consts::TAU).sin_cos(), radius * (1.0 + 2.0 * far));
        [x + away * cos, y + away * sin]
    };
    uniform(QUERIES, 3).into_iter().map(place).collect()
}

fn contest(
    table: &mut Table,
    input: &str,
    points: impl FnOnce() -> Vec<Point>,
    orders: &[(&str, Vec<Point>)],
) {
    let points = LazyCell::new(points);
    let ours = LazyCell::new(|| PlaneMesh::new(&points).expect("a mesh"));
    let vertices = || points.iter().map(|&[x, y]| Point2::new(x, y)).collect();
    let hierarchy = LazyCell::new(|| {
        Spade::<HierarchyHintGenerator<f64>>::bulk_load(vertices()).expect("a mesh")
    });
    let last_used =
        LazyCell::new(|| DelaunayTriangulation::<_>::bulk_load(vertices()).expect("a mesh"));
    let values: Vec<f64> = (0..POINTS).map(|i| i as f64).collect();
    let works = [
        ("Locate", Work::Locate),
        ("Nearest", Work::Nearest),
        ("Natural neighbours", Work::Interpolate),
    ];
    for (order, queries) in orders {
        for (name, work) in works {
            let name = format!("{name}, {input}, {order}");
            if !wanted(&name) || (work == Work::Interpolate && *order == "outside") {
                continue;
            }
            // Starting from the last answer takes a thousand steps unless the queries are in rows.
            let few = if *order == "in rows" { queries } else { &queries[..QUERIES / 250] };
            let [ours, hierarchy, last_used] = race(
                3,
                [
                    &mut || with_mesh(&ours, work, &values, queries),
                    &mut || with_spade(&hierarchy, work, &values, queries),
                    &mut || with_spade(&last_used, work, &values, few),
                ],
            );
            let theirs = hierarchy.min(last_used);
            table.row(&name, [seconds(ours), seconds(theirs), ratio(theirs, ours)]);
        }
    }
}

/// The seconds for one query.
fn each<R>(queries: &[Point], answer: impl Fn(Point) -> R) -> f64 {
    time(|| queries.iter().for_each(|&query| drop(black_box(answer(query))))) / queries.len() as f64
}

fn with_mesh(mesh: &PlaneMesh, work: Work, values: &[f64], queries: &[Point]) -> f64 {
    match work {
        Work::Locate => each(queries, |query| mesh.locate(query)),
        Work::Nearest => each(queries, |query| mesh.nearest(query)),
        Work::Interpolate => {
            each(queries, |query| mesh.interpolate(NaturalNeighbour, values, query))
        }
    }
}

fn with_spade(
    mesh: &Spade<impl HintGenerator<f64>>,
    work: Work,
    values: &[f64],
    queries: &[Point],
) -> f64 {
    let natural = mesh.natural_neighbor();
    match work {
        // This gives no weights, as ours does.
        Work::Locate => each(queries, |query| mesh.locate(query.into())),
        Work::Nearest => each(queries, |query| mesh.nearest_neighbor(query.into())),
        Work::Interpolate => {
            each(queries, |query| natural.interpolate(|v| values[v.index()], query.into()))
        }
    }
}
