//! Building a mesh, against `delaunator`, `spade` and CGAL. Words on the command line pick rows.

#[path = "build/contestant.rs"]
mod contestant;

use std::io::Write;
use std::path::Path;
use std::time::Duration;

use contestant::Contestant::{self, Cgal, Delaunator, Mesh, SerialShare, Spade};
use contestant::Outcome;
use tempfile::NamedTempFile;
use thiessen::PlaneMesh;
use thiessen::mesh::unit_vector;
use thiessen_benches::{Table, inputs, median, ratio, seconds, time, wanted};

const MILLION: usize = 1_000_000;
const TURNS: usize = 3;

/// A virtual machine takes back memory that has lain idle, and the next few builds pay to get it
/// again. So a turn is the fastest of this many builds in a row.
const BUILDS: usize = 5;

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
        let turns = take_turns(&points, &contestants);
        let fastest_peer = |turn: usize| {
            turns[2..].iter().map(|peer| time_of(peer, turn)).fold(f64::INFINITY, f64::min)
        };
        let lead = |ours: &Vec<Outcome>| {
            median((0..TURNS).map(|turn| fastest_peer(turn) / time_of(ours, turn)))
        };
        let leads = turns[..2].iter().map(|ours| ratio(lead(ours), 1.0));
        table.row(name, turns.iter().map(|turns| cell(turns, points.len())).chain(leads));
    }
}

fn growth() {
    let columns = ["Uniform points", "1 thread", "2 threads", "Serial share"];
    let mut table = Table::new("PlaneMesh by size: time, and peak bytes a point", &columns);
    let sizes = [("10⁶", MILLION), ("10⁷", 10 * MILLION)];
    for (name, count) in sizes.into_iter().filter(|(name, _)| wanted(&format!("growth {name}"))) {
        let turns = take_turns(&inputs::uniform(count, 1), &[Mesh(1), Mesh(2), SerialShare]);
        let share = median(turns[2].iter().map(|turn| turn.seconds));
        table.row(
            name,
            [cell(&turns[0], count), cell(&turns[1], count), format!("{:.1} %", 100.0 * share)],
        );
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
        let build = |set: &Vec<_>| PlaneMesh::new(set).map(|mesh| (mesh.triangle_array(), mesh));
        let turn = |_| -> [f64; 2] {
            let ours = sets.iter().map(|set| time(|| build(set))).sum();
            [ours, theirs.iter().map(|set| time(|| delaunator::triangulate(set))).sum()]
        };
        // These turns are short, so there is time for more of them.
        let turns: Vec<_> = (0..25).map(turn).collect();
        let each = |i: usize| seconds(median(turns.iter().map(|turn| turn[i])) / sets.len() as f64);
        let lead = median(turns.iter().map(|[ours, peer]| peer / ours));
        table.row(&count.to_string(), [each(0), each(1), ratio(lead, 1.0)]);
    }
}

fn saved<const N: usize>(points: &[[f64; N]]) -> NamedTempFile {
    let mut file = NamedTempFile::new().expect("a scratch file");
    file.write_all(bytemuck::cast_slice(points.as_flattened())).expect("room for the points");
    file
}

/// What each contestant does in each turn. A peer that runs out of time has no more turns.
fn take_turns<const N: usize>(
    points: &[[f64; N]],
    contestants: &[Contestant],
) -> Vec<Vec<Outcome>> {
    let file = saved(points);
    let mut outcomes = vec![Vec::<Outcome>::new(); contestants.len()];
    for turn in 0..TURNS {
        for (outcomes, contestant) in
            outcomes.iter_mut().zip(contestants).filter(|(so_far, _)| so_far.len() == turn)
        {
            let limit = if matches!(contestant, Mesh(_) | SerialShare) {
                Duration::MAX
            } else {
                PEER_LIMIT
            };
            let builds = (0..BUILDS).map_while(|_| contestant.run(file.path(), N, limit));
            let mut builds: Vec<Outcome> = builds.collect();
            builds.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
            // The least share would be that of the build whose other work was held up most.
            outcomes.extend(builds.get(if *contestant == SerialShare { BUILDS / 2 } else { 0 }));
        }
    }
    // A peer may merge points that are very close, and then has a few triangles less.
    for (outcome, contestant) in
        outcomes.iter().zip(contestants).filter(|(_, c)| **c != SerialShare)
    {
        let share = outcome.first().map_or(1.0, |first| first.triangles / outcomes[0][0].triangles);
        assert!((share - 1.0).abs() < 0.01, "{contestant:?} has {share} times our triangles");
    }
    outcomes
}

fn time_of(turns: &[Outcome], turn: usize) -> f64 {
    turns.get(turn).map_or(f64::INFINITY, |outcome| outcome.seconds)
}

fn cell(turns: &[Outcome], points: usize) -> String {
    if turns.is_empty() {
        return format!("over {} s", PEER_LIMIT.as_secs());
    }
    let bytes = turns.iter().map(|turn| turn.bytes).fold(0.0, f64::max) / points as f64;
    format!("{}, {bytes:.0} B", seconds(median(turns.iter().map(|turn| turn.seconds))))
}
