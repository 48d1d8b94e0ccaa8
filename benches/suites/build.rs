//! Building a mesh, against `delaunator`, `spade` and CGAL. Words on the command line pick rows.

#[path = "build/contestant.rs"]
mod contestant;

use std::io::Write;
use std::path::Path;
use std::time::Duration;

use contestant::Contestant::{self, Cgal, Delaunator, Mesh, Spade};
use contestant::Outcome;
use tempfile::NamedTempFile;
use thiessen::PlaneMesh;
use thiessen::mesh::unit_vector;
use thiessen_benches::{Table, inputs, race, ratio, seconds, time, wanted};

const MILLION: usize = 1_000_000;
const TURNS: usize = 5;
const PEER_LIMIT: Duration = Duration::from_secs(10);

type Input<const N: usize> = (&'static str, fn() -> Vec<[f64; N]>);

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if let [flag, name, file, dimensions] = arguments.as_slice()
        && flag == contestant::CHILD
    {
        return contestant::compete(name, Path::new(file), dimensions);
    }
    plane();
    sphere();
    growth();
    small();
}

fn plane() {
    let rows: [Input<2>; 7] = [
        ("uniform", || inputs::uniform(MILLION, 1)),
        ("Gaussian", || inputs::gaussian(MILLION, 2)),
        ("clusters", || inputs::clusters(MILLION, 3)),
        ("grid", || inputs::grid(1000, 1000)),
        ("scan lines", || inputs::scan_lines(MILLION, 4)),
        ("circle, 100,000", || inputs::circle(100_000)),
        ("parabola, 100,000", || inputs::parabola(100_000, 5)),
    ];
    let peers = [(Delaunator, "delaunator"), (Spade, "spade"), (Cgal, "CGAL")];
    compare("PlaneMesh", &rows, &peers);
}

fn sphere() {
    let rows: [Input<3>; 4] = [
        ("uniform", || inputs::uniform_sphere(MILLION, 1)),
        ("0.25° grid", || inputs::lon_lat_grid(0.25).into_iter().map(unit_vector).collect()),
        ("Fibonacci", || inputs::fibonacci(MILLION)),
        ("1° square", || inputs::region(MILLION, 1.0, 2)),
    ];
    compare("SphereMesh", &rows, &[(Cgal, "CGAL")]);
}

fn compare<const N: usize>(title: &str, rows: &[Input<N>], peers: &[(Contestant, &str)]) {
    let field = [&[(Mesh(1), "1 thread"), (Mesh(2), "2 threads")], peers].concat();
    let (contestants, names): (Vec<_>, Vec<_>) = field.into_iter().unzip();
    let columns = [&["Points"], &names[..], &["Lead on 1", "Lead on 2"]].concat();
    let mut table = Table::new(&format!("{title}: time, and peak bytes a point"), &columns);
    for (name, points) in rows.iter().filter(|(name, _)| wanted(&format!("{title} {name}"))) {
        let points = points();
        let outcomes = best(&points, &contestants);
        let time = |outcome: &Option<Outcome>| outcome.map_or(f64::INFINITY, |o| o.seconds);
        let fastest_peer = outcomes[2..].iter().map(time).fold(f64::INFINITY, f64::min);
        let leads = outcomes[..2].iter().map(|ours| ratio(fastest_peer, time(ours)));
        table.row(name, outcomes.iter().map(|o| cell(*o, points.len())).chain(leads));
    }
}

/// A short build can slip between the machine's slow spells, and a long one cannot. So a million
/// points are timed as the mean of ten builds in a row, and the sizes take turns.
fn growth() {
    let columns = ["Uniform points", "1 thread", "2 threads", "Growth on 1", "Growth on 2"];
    let mut table = Table::new("PlaneMesh by size: time, and peak bytes a point", &columns);
    let sizes = [
        ("10⁶", MILLION, 10, TURNS),
        ("10⁷", 10 * MILLION, 1, TURNS),
        ("10⁸", 100 * MILLION, 1, 1),
    ];
    let sizes = sizes.into_iter().filter(|(name, ..)| wanted(&format!("growth {name}")));
    let mut rows: Vec<_> = sizes
        .map(|(name, count, builds, turns)| {
            let file = saved(&inputs::uniform(count, 1));
            let best = [1, 2].map(|threads| mean_build(file.path(), threads, builds));
            Size { name, count, builds, turns, file, best }
        })
        .collect();
    for turn in 1..TURNS {
        for row in rows.iter_mut().filter(|row| turn < row.turns) {
            for (threads, best) in (1..).zip(&mut row.best) {
                *best = best.or_faster(Some(mean_build(row.file.path(), threads, row.builds)));
            }
        }
    }
    for row in &rows {
        let growth = row.best.iter().zip(&rows[0].best);
        let growth = growth.map(|(now, first)| format!("{:.1}×", now.seconds / first.seconds));
        let cells = row.best.map(|outcome| cell(Some(outcome), row.count));
        table.row(row.name, cells.into_iter().chain(growth));
    }
}

/// A row of the table of growth, with its best turn on one thread and on two.
struct Size {
    name: &'static str,
    count: usize,
    builds: usize,
    turns: usize,
    file: NamedTempFile,
    best: [Outcome; 2],
}

/// The mean of some builds in a row, after one that only wakes the memory.
fn mean_build(file: &Path, threads: usize, builds: usize) -> Outcome {
    let run = |_| Mesh(threads).run(file, 2, Duration::MAX).expect("no limit");
    let timed = &(0..=builds).map(run).collect::<Vec<_>>()[1..];
    Outcome {
        seconds: timed.iter().map(|run| run.seconds).sum::<f64>() / builds as f64,
        ..timed[0]
    }
}

/// With the default options, and other points each time, so that no branch is learnt by heart.
fn small() {
    let columns = ["Uniform points", "PlaneMesh", "delaunator", "Lead"];
    let mut table = Table::new("Small jobs", &columns);
    for count in [100, 1000, 10_000].into_iter().filter(|_| wanted("small")) {
        let sets: Vec<_> = (0..100_000 / count as u64).map(|i| inputs::uniform(count, i)).collect();
        let convert =
            |set: &Vec<[f64; 2]>| set.iter().map(|&[x, y]| delaunator::Point { x, y }).collect();
        let theirs: Vec<Vec<_>> = sets.iter().map(convert).collect();
        let [ours, peer] = race(
            TURNS,
            [&mut || sets.iter().map(|set| time(|| PlaneMesh::new(set))).sum(), &mut || {
                theirs.iter().map(|set| time(|| delaunator::triangulate(set))).sum()
            }],
        )
        .map(|total| total / sets.len() as f64);
        table.row(&count.to_string(), [seconds(ours), seconds(peer), ratio(peer, ours)]);
    }
}

fn saved<const N: usize>(points: &[[f64; N]]) -> NamedTempFile {
    let mut file = NamedTempFile::new().expect("a scratch file");
    file.write_all(bytemuck::cast_slice(points.as_flattened())).expect("room for the points");
    file
}

/// Each contestant's fastest build. One that runs out of time is not tried again.
fn best<const N: usize>(points: &[[f64; N]], contestants: &[Contestant]) -> Vec<Option<Outcome>> {
    let file = saved(points);
    // Twice in a row: a virtual machine takes back memory that has lain idle, and the run that
    // touches it next pays for that, whoever it is.
    let run = |contestant: &Contestant| {
        let first = contestant.run(file.path(), N, PEER_LIMIT)?;
        Some(first.or_faster(contestant.run(file.path(), N, PEER_LIMIT)))
    };
    let mut outcomes: Vec<_> = contestants.iter().map(run).collect();
    for _ in 1..TURNS {
        for (best, contestant) in outcomes.iter_mut().zip(contestants) {
            if let Some(best) = best {
                *best = best.or_faster(run(contestant));
            }
        }
    }
    outcomes
}

fn cell(outcome: Option<Outcome>, points: usize) -> String {
    match outcome {
        Some(o) => format!("{}, {:.0} B", seconds(o.seconds), o.bytes / points as f64),
        None => format!("over {} s", PEER_LIMIT.as_secs()),
    }
}
