//! `thiessen diff`: the same call to a port and to another library.

mod child;
mod job;
#[path = "../../../../link/loader/mod.rs"]
#[allow(dead_code, reason = "the differential tests use more of it")]
mod loader;
mod ours;

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::{ValueEnum, ValueHint};
use thiessen::formats::read::{Dataset, Points};
use thiessen::mesh::unit_vector;

use crate::failure::{self, Failure, Result};
use crate::input::Input;
use crate::messages::{self, counted};
use crate::method::{Method, Precision};
use job::{Answer, Job};

const EXAMPLES: &str = "\
Examples:
  gfortran -O2 -ffp-contract=off -shared -fPIC stripack.f -o theirs.so
  thiessen diff stations.csv --sphere --package stripack --library theirs.so

Exit status: 0 if the two are identical, 1 if not.";

/// The trial that finds a library's precision has a dozen points.
const TRIAL_LIMIT: Duration = Duration::from_secs(2);

/// Run a port and your own build of the original on the same points, and show where they part
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// The package that the library holds
    #[arg(long, value_name = "P")]
    package: Package,
    /// The shared library to compare with; its code is run
    #[arg(long, value_name = "THEIRS.so", value_hint = ValueHint::FilePath)]
    library: PathBuf,
    /// What REAL is in the library [default: found by a small trial]
    #[arg(long)]
    precision: Option<Precision>,
    /// How long the library may take [default: 10, and 50 times what the port took]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// Be the child process: FILE is the folder through which it talks to its parent
    #[arg(long, hide = true, requires = "precision")]
    child: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Package {
    /// Sloan's DELTRI
    Sloan,
    /// STRIPACK's TRMESH
    Stripack,
    /// TRIPACK's TRMESH
    Tripack,
    /// Algorithm 624's TRMESH
    Toms624,
}

impl Package {
    fn method(self) -> Method {
        match self {
            Self::Sloan => Method::Sloan,
            Self::Stripack => Method::Stripack,
            Self::Tripack => Method::Tripack,
            Self::Toms624 => Method::Toms624,
        }
    }

    fn routines(self) -> loader::Package {
        match self {
            Self::Sloan => loader::Package::Sloan,
            Self::Stripack => loader::Package::Stripack,
            Self::Tripack => loader::Package::Tripack,
            Self::Toms624 => loader::Package::Toms624,
        }
    }
}

fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("give a number of seconds above 0")
}

pub fn run(args: &Args) -> Result {
    if let (true, Some(precision)) = (args.child, args.precision) {
        return child::serve(&args.input.file, args.package, precision, &args.library);
    }
    let data = args.input.read()?;
    args.package.method().check_surface(&data.points)?;
    let precision = precision(args)?;
    let points = coordinates(&data, precision);
    let job = Job { package: args.package, precision, points: &points };

    let start = Instant::now();
    let ours = messages::progress("running the port", || ours::answer(job));
    let limit = args.time_limit.unwrap_or(Duration::from_secs(10) + 50 * start.elapsed());
    let ask = |job: Job| child::answer(job, &args.library, limit);
    let theirs = messages::progress("running the library", || ask(job))?;

    let difference = ours.difference(&theirs);
    let verdict = match (&ours, &theirs, &difference) {
        (_, _, None) => "identical",
        (Answer::None(_), Answer::None(_), _) => "neither returns",
        _ => "different",
    };
    let (routine, size) = (args.package.routines().builder(), counted(points.len(), "point"));
    let mut out = io::stdout();
    writeln!(out, "{routine}, {} precision, {size}: {verdict}", name(precision))?;
    let number = |index| failure::number(&data, index);
    let Some(difference) = difference else {
        return Ok(writeln!(out, "both: {}", job.judge(&ours, number))?);
    };
    if let (Answer::Arrays(_), Answer::Arrays(_)) = (&ours, &theirs) {
        writeln!(out, "first difference: {difference}")?;
        // DELTRI scales and sorts all its points first, so its runs on fewer are no part of this one.
        if !matches!(args.package, Package::Sloan) {
            let count = messages::progress("finding where they part", || parting(job, ask))?;
            writeln!(out, "they part at point {}", number(count - 1))?;
        }
    }
    writeln!(out, "ours: {}\ntheirs: {}", job.judge(&ours, number), job.judge(&theirs, number))?;
    Err(Failure::Data(format!("the port and {} do not give one result", args.library.display())))
}

/// The points as both sides get them: in the file's order, repeats and all.
fn coordinates(data: &Dataset, precision: Precision) -> Vec<[f64; 3]> {
    let rounded = |point: [f64; 3]| point.map(|value| precision.round(value));
    match &data.points {
        Points::Plane(points) => points.iter().map(|&[x, y]| rounded([x, y, 0.0])).collect(),
        Points::LonLat(places) => places.iter().map(|&place| rounded(unit_vector(place))).collect(),
        Points::Vectors(vectors) => vectors.iter().copied().map(rounded).collect(),
    }
}

/// A library does not say what its REAL is, but given the wrong kind it makes nonsense.
fn precision(args: &Args) -> Result<Precision> {
    let spiral = (1..=12).map(|i| unit_vector([137.5 * f64::from(i), 85.0 - 4.5 * f64::from(i)]));
    let points: Vec<_> = spiral.collect();
    let first = args.precision.unwrap_or(Precision::Single);
    let second = if first == Precision::Single { Precision::Double } else { Precision::Single };
    for precision in [first, second] {
        let job = Job { package: args.package, precision, points: &points };
        if !job.is_valid(&child::answer(job, &args.library, TRIAL_LIMIT)?) {
            continue;
        }
        if args.precision.is_some_and(|stated| stated != precision) {
            let (library, found) = (args.library.display(), name(precision));
            return Err(Failure::Usage(format!("{library} works in {found} precision")));
        }
        return Ok(precision);
    }
    messages::warning(format_args!(
        "the library fails on a dozen easy points in either precision; going on in {}",
        name(first)
    ));
    Ok(first)
}

fn name(precision: Precision) -> &'static str {
    if precision == Precision::Single { "single" } else { "double" }
}

/// A number of leading points on which the two differ, though they agree on one fewer.
fn parting(job: Job, ask: impl Fn(Job) -> Result<Answer>) -> Result<usize> {
    let (mut agree, mut differ) = (job.points.len().min(3).saturating_sub(1), job.points.len());
    while differ - agree > 1 {
        let middle = agree.midpoint(differ);
        let part = Job { points: &job.points[..middle], ..job };
        match ours::answer(part).difference(&ask(part)?) {
            None => agree = middle,
            Some(_) => differ = middle,
        }
    }
    Ok(differ.max(1))
}
