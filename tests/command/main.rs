//! The command, run as a user runs it.

#![cfg(feature = "cli")]

mod advice;
mod check;
mod constraints;
mod files;
mod interpolate;
mod methods;
mod public_data;
mod refinement;
#[path = "../support/mod.rs"]
mod support;
mod triangulate;
mod trimming;
mod usage;
mod voronoi;

use std::fmt::Write;

use assert_cmd::cargo::cargo_bin_cmd;

/// A square and a point inside it.
const FIVE: &str = "0 0\n4 0\n4 4\n0 4\n1 2\n";
const FIVE_TRIANGLES: [[usize; 3]; 4] = [[1, 2, 5], [1, 5, 4], [2, 3, 5], [3, 4, 5]];

#[derive(Debug)]
struct Run {
    status: i32,
    output: String,
    messages: String,
}

/// Runs the command with `words`, split at spaces, and then `paths`, which may hold spaces.
fn run_on(words: &str, paths: &[&std::path::Path], input: &str) -> Run {
    let mut command = cargo_bin_cmd!("thiessen");
    let done =
        command.args(words.split_whitespace()).args(paths).write_stdin(input).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        status: done.status.code().expect("no signal"),
        output: text(done.stdout),
        messages: text(done.stderr),
    }
}

fn run(words: &str, input: &str) -> Run {
    run_on(words, &[], input)
}

impl Run {
    #[track_caller]
    fn ends(self, status: i32, words: &str) -> Self {
        assert_eq!(self.status, status, "{}", self.messages);
        assert!(self.messages.contains(words), "{words:?} is not in {:?}", self.messages);
        self
    }

    #[track_caller]
    fn rows(&self) -> Vec<Vec<f64>> {
        assert_eq!(self.status, 0, "{}", self.messages);
        self.output
            .lines()
            .map(|line| line.split(' ').map(|word| word.parse().unwrap()).collect())
            .collect()
    }

    #[track_caller]
    fn triangles(&self) -> Vec<[usize; 3]> {
        let corners =
            |row: Vec<f64>| <[f64; 3]>::try_from(row).unwrap().map(|corner| corner as usize);
        support::canonical(self.rows().into_iter().map(corners))
    }
}

fn text<const N: usize>(points: &[[f64; N]]) -> String {
    points.iter().fold(String::new(), |mut text, point| {
        writeln!(text, "{}", point.map(|value| format!("{value:?}")).join(",")).unwrap();
        text
    })
}
