//! Tsai 1993, Table 2: the first four phases, on random points and on grids.

use std::time::Instant;

use thiessen::fortran::Result;
use thiessen::tsai::{Features, Step, convex_hull_insertion_observed};

use crate::measure::{exponent, heading, medians, uniform};

const PHASES: [&str; 5] = ["1, cells", "2, hull", "3, hull's triangles", "4, other points", "All"];

/// The paper's ten sets of each kind. The random sets are of these sizes too.
const GRIDS: [[usize; 2]; 10] = [
    [25, 40],
    [40, 50],
    [50, 60],
    [50, 80],
    [50, 100],
    [100, 100],
    [100, 200],
    [150, 200],
    [200, 200],
    [200, 250],
];

/// For each phase, their exponent and their seconds for 50,000 points on a 66 MHz 486.
type Theirs = [[f64; 2]; 5];
const ON_RANDOM: Theirs =
    [[1.088, 4.519], [0.893, 1.195], [1.153, 0.033], [1.031, 438.788], [1.035, 444.535]];
const ON_GRIDS: Theirs =
    [[0.978, 3.641], [1.022, 15.912], [1.756, 6.795], [1.246, 1760.529], [1.277, 1786.878]];

pub fn tables() -> Result<()> {
    table("Tsai: 1000 to 50,000 random points", ON_RANDOM, |[columns, rows], seed| {
        let [x, y] = uniform(columns * rows, seed);
        x.into_iter().zip(y).map(Into::into).collect()
    })?;
    table("Tsai: grids from 25 × 40 to 200 × 250", ON_GRIDS, |[columns, rows], _| {
        (0..columns * rows).map(|i| [(i % columns) as f64, (i / columns) as f64]).collect()
    })
}

fn table(title: &str, theirs: Theirs, points: fn([usize; 2], u64) -> Vec<[f64; 2]>) -> Result<()> {
    let [times @ .., on_hull] = medians(&GRIDS, |shape, seed| phases(&points(shape, seed)))?;
    heading(
        title,
        "Phase | Exponent, theirs | Exponent, ours | Share at 50,000, theirs | Share, ours",
    );
    let on_hull: Vec<_> = on_hull.into_iter().map(|count| count as usize).collect();
    let sizes = GRIDS.map(|[columns, rows]| columns * rows);
    for (phase, name) in PHASES.into_iter().enumerate() {
        let against = if phase == 2 { &on_hull[..] } else { &sizes };
        println!(
            "| {name} | {:.2} | {:.2} | {:.2}% | {:.2}% |",
            theirs[phase][0],
            exponent(against, &times[phase]),
            100.0 * theirs[phase][1] / theirs[4][1],
            100.0 * times[phase][9] / times[4][9],
        );
    }
    Ok(())
}

/// The seconds of each phase and of all four, then the number of points on the hull.
fn phases(points: &[[f64; 2]]) -> Result<[f64; 6]> {
    let mut starts = Vec::with_capacity(6);
    let tin = convex_hull_insertion_observed(points, &Features::default(), |step, _| {
        if let Step::Begin(_) = step {
            starts.push(Instant::now());
        }
    })?;
    let span = |from: usize, to: usize| (starts[to] - starts[from]).as_secs_f64();
    Ok([span(0, 1), span(1, 2), span(2, 3), span(3, 4), span(0, 4), tin.hull().len() as f64])
}
