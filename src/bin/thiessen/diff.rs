//! `thiessen diff`: the same calls to a port and to another library.

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;

use clap::{ValueEnum, ValueHint};
use thiessen::compare::{self, BuildDiff, Declined, Libraries, Outcome, SharedLibrary};
use thiessen::formats::read::{Dataset, Points};
use thiessen::mesh::unit_vector;

use crate::failure::{self, Failure, Result};
use crate::input::Input;
use crate::messages::{self, counted};
use crate::method::{Method, Precision};
use crate::serve;

const EXAMPLES: &str = "\
Examples:
  gfortran -O2 -ffp-contract=off -shared -fPIC stripack.f -o theirs.so
  thiessen diff stations.csv --sphere --package stripack --library theirs.so
  thiessen diff wells.csv --package tripack --library theirs.so --all-routines

Exit status: 0 if the two are identical, 1 if not.";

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
    /// How long a call may take [default: 10, and 50 times what the port took]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
    /// Go on from the build to ADDNOD, DELNOD, EDGE and the rest; this needs `make libs`
    #[arg(long)]
    all_routines: bool,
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

    fn routines(self) -> compare::Package {
        match self {
            Self::Sloan => compare::Package::Sloan,
            Self::Stripack => compare::Package::Stripack,
            Self::Tripack => compare::Package::Tripack,
            Self::Toms624 => compare::Package::Toms624,
        }
    }
}

pub fn seconds(text: &str) -> std::result::Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("give a number of seconds above 0")
}

pub fn run(args: &Args) -> Result {
    let data = args.input.read()?;
    args.package.method().check_surface(&data.points)?;
    let (host, package, points) = (serve::host()?, args.package.routines(), coordinates(&data));
    let stated = args.precision.map(Into::into);
    let library = SharedLibrary::recognise(&host, &args.library, package, stated)?;
    let (edition, precision) = (library.edition(), library.edition().precision());
    if !library.works() {
        messages::warning(format_args!(
            "the library fails on a dozen easy points in either precision; going on in {precision}"
        ));
    } else if library.is_stripack_of_1998()? {
        messages::warning(Declined::Stripack1998);
    }

    let build =
        messages::progress("comparing", || library.compare_build(&points, args.time_limit))?;
    let (out, size) = (&mut io::stdout(), counted(points.len(), "point"));
    write!(out, "{}, {precision} precision, {size}: ", package.builder())?;
    print_build(out, &build, &data)?;
    if !edition.is_published() {
        writeln!(out, "edition: {edition} ({})", edition.library())?;
    }
    let mut are_identical = build.difference.is_none();
    if args.all_routines && are_identical {
        let libraries = Libraries::in_usual_places();
        let compare = || library.compare_all_routines(&points, &libraries, build.limit);
        are_identical = print_routines(out, &messages::progress("comparing the rest", compare)?)?;
    }
    let differ = || format!("the port and {} do not give one result", args.library.display());
    if are_identical { Ok(()) } else { Err(Failure::Data(differ())) }
}

/// The points as both sides get them: in the file's order, repeats and all.
fn coordinates(data: &Dataset) -> Vec<[f64; 3]> {
    match &data.points {
        Points::Plane(points) => points.iter().map(|&[x, y]| [x, y, 0.0]).collect(),
        Points::LonLat(places) => places.iter().copied().map(unit_vector).collect(),
        Points::Vectors(vectors) => vectors.clone(),
    }
}

fn print_build(out: &mut impl Write, build: &BuildDiff, data: &Dataset) -> io::Result<()> {
    let number = |index| failure::number(data, index);
    let [ours, theirs] = [&build.ours, &build.theirs].map(|outcome| describe(outcome, number));
    let Some(difference) = &build.difference else {
        return writeln!(out, "identical\nboth: {ours}");
    };
    match [&build.ours, &build.theirs].map(Outcome::returned) {
        [false, false] => writeln!(out, "neither returns")?,
        [true, true] => writeln!(out, "different\nfirst difference: {difference}")?,
        _ => writeln!(out, "different")?,
    }
    if let Some(index) = build.parting {
        writeln!(out, "they part at point {}", number(index))?;
    }
    writeln!(out, "ours: {ours}\ntheirs: {theirs}")
}

/// A line about an outcome. `number` gives the file's number for a point.
fn describe(outcome: &Outcome, number: impl Fn(usize) -> usize + Copy) -> String {
    match outcome.clone().renumbered(number) {
        Outcome::Hung(_) => format!("{outcome}; --time-limit allows longer"),
        renumbered => renumbered.to_string(),
    }
}

/// Prints a line for each routine, and tells whether they were all identical.
fn print_routines(out: &mut impl Write, findings: &compare::Findings) -> io::Result<bool> {
    let mut are_identical = true;
    for (routine, &count) in &findings.calls {
        if findings.departures().all(|departure| departure.routine != *routine) {
            writeln!(out, "{routine}, {}: identical", counted(count, "call"))?;
        }
    }
    for departure in findings.departures() {
        writeln!(out, "{}: different\nfirst difference: {departure}", departure.routine)?;
        are_identical = false;
    }
    for remark in findings.remarks.iter().filter(|remark| !remark.kind.is_a_departure()) {
        writeln!(out, "{}: the original fails, so no more was compared", remark.what.routine)?;
        writeln!(out, "in {}", remark.what)?;
        are_identical = false;
    }
    Ok(are_identical)
}
