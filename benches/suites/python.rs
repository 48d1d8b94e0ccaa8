//! The Python stand-ins against SciPy and stripy. Each turn is a process of its own, on one thread.

use std::process::Command;

use thiessen_benches::{Table, median, ratio, seconds, wanted};

const CONTESTANT: &str = include_str!("python/contestant.py");
const TURNS: usize = 3;

/// The variables that name a Python. stripy has one of its own, because it needs NumPy 1.
const WITH_SCIPY: &str = "THIESSEN_PYTHON";
const WITH_STRIPY: &str = "THIESSEN_STRIPY_PYTHON";

/// Each row's name, its job in the contestant's script, and where both sides run.
const ROWS: [(&str, &str, &str); 4] = [
    ("`Delaunay` of a million points, to `simplices`", "simplices", WITH_SCIPY),
    ("`SphericalVoronoi` of 100,000 points, to `calculate_areas`", "areas", WITH_SCIPY),
    ("The same, and `vertices` and sorted `regions`", "regions", WITH_SCIPY),
    ("200,000 scattered queries on 100,000 points of the sphere", "queries", WITH_STRIPY),
];

/// The seconds that one side takes. It leaves the sum of the squares of its answer in `figure`.
fn turn(python: &str, job: &str, side: &str, figure: &mut f64) -> f64 {
    let mut command = Command::new(std::env::var_os(python).expect("run by `make bench`"));
    command.envs(["RAYON", "OMP", "OPENBLAS"].map(|pool| (format!("{pool}_NUM_THREADS"), "1")));
    let run = command.args(["-c", CONTESTANT, job, side]).output().expect("Python starts");
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
    let report = String::from_utf8_lossy(&run.stdout);
    let (time, sum) = report.trim().split_once(' ').expect("two numbers");
    *figure = sum.parse().expect("a figure");
    time.parse().expect("a time")
}

fn main() {
    let mut table = Table::new("From Python, on one thread", &["", "Ours", "Theirs", "Gain"]);
    for (name, job, python) in ROWS.into_iter().filter(|(name, ..)| wanted(name)) {
        let (mut our_figure, mut their_figure) = (f64::NAN, f64::NAN);
        let mut ours = || turn(python, job, "ours", &mut our_figure);
        let mut theirs = || turn(python, job, "theirs", &mut their_figure);
        let turns = [(); TURNS].map(|()| [ours(), theirs()]);
        let [ours, theirs] = [0, 1].map(|side| median(turns.map(|turn| turn[side])));
        assert!((our_figure / their_figure - 1.0).abs() < 1e-5, "{our_figure}, {their_figure}");
        table.row(name, [seconds(ours), seconds(theirs), ratio(theirs, ours)]);
    }
}
