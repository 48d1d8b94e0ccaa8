//! One build in a fresh process, so that each has its own peak memory and can be stopped.

use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use spade::{DelaunayTriangulation, Point2, Triangulation};
use thiessen::{PlaneMesh, SphereMesh};
use thiessen_benches::{kilobytes, time};

/// The first argument of a child process.
pub const CHILD: &str = "--contestant";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Contestant {
    /// This crate, on so many threads.
    Mesh(usize),
    Delaunator,
    Spade,
    Cgal,
}

#[derive(Clone, Copy)]
pub struct Outcome {
    pub seconds: f64,
    /// Peak resident memory beyond the input.
    pub bytes: f64,
}

impl Outcome {
    pub fn or_faster(self, other: Option<Outcome>) -> Outcome {
        other.filter(|other| other.seconds < self.seconds).unwrap_or(self)
    }
}

impl Contestant {
    /// Builds from a file of raw coordinates. Nothing, if that takes longer than `limit`.
    pub fn run(self, file: &Path, dimensions: usize, limit: Duration) -> Option<Outcome> {
        let mut command = Command::new(match self {
            Contestant::Cgal => {
                std::env::var_os("THIESSEN_CGAL").expect("run by `make bench`").into()
            }
            _ => std::env::current_exe().expect("this program"),
        });
        match self {
            Contestant::Mesh(threads) => command.args([CHILD, &threads.to_string()]),
            Contestant::Delaunator => command.args([CHILD, "delaunator"]),
            Contestant::Spade => command.args([CHILD, "spade"]),
            Contestant::Cgal => &mut command,
        };
        command.arg(file).arg(dimensions.to_string()).stdout(Stdio::piped());
        let mut child = command.spawn().expect("a contestant");
        let (output, (sender, receiver)) = (child.stdout.take().expect("a pipe"), mpsc::channel());
        std::thread::spawn(move || sender.send(std::io::read_to_string(output)));
        let report = receiver.recv_timeout(limit).ok();
        child.kill().and_then(|()| child.wait()).expect("the contestant's end");
        let report = report?.expect("a report");
        let mut numbers = report.split_whitespace().map(|word| word.parse::<f64>().ok());
        let mut next = || numbers.next().flatten().unwrap_or_else(|| panic!("{self:?} failed"));
        Some(Outcome { seconds: next(), bytes: 1024.0 * next() })
    }
}

/// The child's side: builds once, and prints the seconds and the kilobytes.
pub fn compete(name: &str, file: &Path, dimensions: &str) {
    let mut file = std::fs::File::open(file).expect("the points");
    let mut coordinates = vec![0.0_f64; file.metadata().expect("a size").len() as usize / 8];
    file.read_exact(bytemuck::cast_slice_mut(&mut coordinates)).expect("the points");
    let points = coordinates.as_chunks::<2>().0;
    match (name, name.parse().unwrap_or(1), dimensions) {
        ("delaunator", ..) => {
            let points: Vec<_> = points.iter().map(|&[x, y]| delaunator::Point { x, y }).collect();
            report(|| delaunator::triangulate(&points));
        }
        ("spade", ..) => {
            let points: Vec<_> = points.iter().map(|&[x, y]| Point2::new(x, y)).collect();
            report(|| DelaunayTriangulation::<_>::bulk_load(points).expect("a mesh"));
        }
        (_, threads, "2") => {
            report(|| PlaneMesh::builder().threads(threads).build(points).expect("a mesh"));
        }
        (_, threads, _) => {
            let vectors = coordinates.as_chunks().0;
            report(|| SphereMesh::builder().threads(threads).build(vectors).expect("a mesh"));
        }
    }
}

fn report<R>(build: impl FnOnce() -> R) {
    let before = kilobytes("VmRSS:");
    let seconds = time(build);
    println!("{seconds} {}", kilobytes("VmHWM:") - before);
}
