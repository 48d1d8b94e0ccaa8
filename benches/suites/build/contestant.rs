//! One build in a fresh process, so that each has its own peak memory and can be stopped.

use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use rustix::time::{ClockId, clock_gettime};
use spade::{DelaunayTriangulation, HasPosition, Point2, Triangulation};
use thiessen::mesh::{Mesh, Plane, Sphere, Surface};
use thiessen_benches::{kilobytes, time};

/// The first argument of a child process.
pub const CHILD: &str = "--contestant";

const THREADS: &str = "RAYON_NUM_THREADS";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Contestant {
    /// This crate, on so many threads.
    Mesh(usize),
    /// This crate again. In place of seconds it gives the share of its work that threads cannot divide.
    SerialShare,
    Delaunator,
    Spade,
    Cgal,
}

#[derive(Clone, Copy)]
pub struct Outcome {
    /// From the points to an array of the three point numbers of each triangle.
    pub seconds: f64,
    /// Peak resident memory beyond the input, before the triangles are listed.
    pub bytes: f64,
    pub triangles: f64,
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
            Contestant::Mesh(threads) => {
                command.args([CHILD, &threads.to_string()]).env(THREADS, threads.to_string())
            }
            Contestant::SerialShare => command.args([CHILD, "serial"]).env(THREADS, "1"),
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
        Some(Outcome { seconds: next(), bytes: 1024.0 * next(), triangles: next() })
    }
}

/// The child's side: builds once, and prints the seconds, the kilobytes and the triangles.
pub fn compete(name: &str, file: &Path, dimensions: &str) {
    let mut file = std::fs::File::open(file).expect("the points");
    let mut coordinates = vec![0.0_f64; file.metadata().expect("a size").len() as usize / 8];
    file.read_exact(bytemuck::cast_slice_mut(&mut coordinates)).expect("the points");
    let points = coordinates.as_chunks::<2>().0;
    match (name, dimensions) {
        ("delaunator", _) => {
            let points: Vec<_> = points.iter().map(|&[x, y]| delaunator::Point { x, y }).collect();
            report(|| delaunator::triangulate(&points), |built| (built.len(), ()));
        }
        ("spade", _) => {
            let points =
                (0..).zip(points).map(|(number, &[x, y])| Numbered(Point2::new(x, y), number));
            let points: Vec<_> = points.collect();
            let build = || DelaunayTriangulation::<_>::bulk_load(points).expect("a mesh");
            report(build, |built| {
                let corners =
                    built.inner_faces().map(|face| face.vertices().map(|v| v.data().1 as usize));
                (built.num_inner_faces(), corners.collect::<Vec<_>>())
            });
        }
        (_, "2") => mesh::<Plane>(name, points),
        _ => mesh::<Sphere>(name, coordinates.as_chunks().0),
    }
}

/// `spade` puts its vertices in an order of its own, so each has to carry its number.
struct Numbered(Point2<f64>, u32);

impl HasPosition for Numbered {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.0
    }
}

fn mesh<S: Surface>(name: &str, points: &[S::Point]) {
    // The pool has as many threads as the name says.
    let build =
        || Mesh::<S>::builder().threads(usize::from(name == "1")).build(points).expect("a mesh");
    if name != "serial" {
        return report(build, |built| {
            let array = built.triangle_array();
            (array.nrows(), array)
        });
    }
    // This thread sleeps while the pool's one worker does the jobs that threads could share.
    let clocks = || [ClockId::ThreadCPUTime, ClockId::ProcessCPUTime].map(processor_seconds);
    let (before, _built, after) = (clocks(), build(), clocks());
    println!("{} 0 0", (after[0] - before[0]) / (after[1] - before[1]));
}

fn processor_seconds(clock: ClockId) -> f64 {
    Duration::try_from(clock_gettime(clock)).expect("a time").as_secs_f64()
}

/// `list` gives the number of triangles, and their array unless `build` has made that already.
fn report<B, A>(build: impl FnOnce() -> B, list: impl FnOnce(&B) -> (usize, A)) {
    let before = kilobytes("VmRSS:");
    let (mut peak, mut triangles) = (0.0, 0);
    let seconds = time(|| {
        let built = build();
        peak = kilobytes("VmHWM:");
        let (count, array) = list(&built);
        triangles = count;
        (built, array)
    });
    println!("{seconds} {} {triangles}", peak - before);
}
