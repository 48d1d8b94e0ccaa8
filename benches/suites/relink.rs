//! What a Fortran program gains by relinking: the link libraries against the code that they replace.
//!
//! It builds the libraries with `make`, and the listing of DELTRI with `gfortran -O2`. Every run is
//! a process of its own, as a program's one call would be.

use std::error::Error;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Duration;

use thiessen::compare::raw::{Ending, Process, Variables};
use thiessen::compare::{Edition, Package, Precision};
use thiessen_benches::{Table, inputs, race, ratio, seconds, wanted};
use thiessen_foreign::STRIPACK_SYS;

const POINTS: usize = 1_000_000;

fn main() -> Result<(), Box<dyn Error>> {
    // SAFETY: nothing has been done yet.
    unsafe { thiessen_foreign::serve_if_asked() };
    // Exact mode would use every core, and the Fortran has one, so start again with that limit.
    let is_on_one_thread = std::env::var_os("RAYON_NUM_THREADS").is_some_and(|count| count == "1");
    if !is_on_one_thread {
        let mut again = Command::new(std::env::current_exe()?);
        let status =
            again.args(std::env::args_os().skip(1)).env("RAYON_NUM_THREADS", "1").status()?;
        std::process::exit(status.code().unwrap_or(1));
    }
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let ours = |name: &str| root.join(format!("target/link/libthiessen_{name}.so"));
    succeed(Command::new("make").arg("libs").current_dir(&root))?;
    let columns = ["A million uniform points", "Against", "Theirs", "Relinked", "Ratio"];
    let mut table = Table::new("Relinked programs", &columns);
    let mut row = |name: &str, peer: &str, [theirs, ours]: [f64; 2]| {
        table.row(name, [peer.into(), seconds(theirs), seconds(ours), ratio(theirs, ours)]);
    };

    let name = "TRMESH, exact mode";
    if wanted(name) {
        let (theirs, ours, points) =
            (Path::new(STRIPACK_SYS), ours("stripack_r8"), inputs::uniform_sphere(POINTS, 1));
        let run = |library| build(library, Package::Stripack, Precision::Double, &points, true);
        row(name, "`stripack-sys`", race(2, [&mut || run(theirs), &mut || run(&ours)]));
    }

    for (name, kind, precision, flags) in [
        ("DELTRI, same bits, single", "r4", Precision::Single, None),
        ("DELTRI, same bits, double", "r8", Precision::Double, Some("-fdefault-real-8")),
    ] {
        if !wanted(name) {
            continue;
        }
        let folder = tempfile::tempdir()?;
        let listing = folder.path().join("listing.so");
        // Without interposition the calls within the listing cost what they would in a program.
        let mut gfortran = Command::new("gfortran");
        gfortran.args([
            "-O2",
            "-ffp-contract=off",
            "-shared",
            "-fPIC",
            "-fno-semantic-interposition",
        ]);
        gfortran.args(flags).arg(root.join("legacy-reference/listings/sloan/sloan.f90"));
        succeed(gfortran.arg("-o").arg(&listing))?;

        let (theirs, ours) = (listing, ours(&format!("sloan_{kind}")));
        let points: Vec<_> = inputs::uniform(POINTS, 1).iter().map(|&[x, y]| [x, y, 0.0]).collect();
        let run = |library| build(library, Package::Sloan, precision, &points, false);
        row(
            name,
            "our listing, `gfortran -O2`",
            race(3, [&mut || run(&theirs), &mut || run(&ours)]),
        );
    }
    Ok(())
}

fn succeed(command: &mut Command) -> Result<(), Box<dyn Error>> {
    let went_well = command.stdout(Stdio::null()).status()?.success();
    if went_well { Ok(()) } else { Err(format!("{command:?} failed").into()) }
}

/// The seconds that the package's builder takes. Only our libraries have an `exact` mode.
fn build(
    library: &Path,
    package: Package,
    precision: Precision,
    points: &[[f64; 3]],
    exact: bool,
) -> f64 {
    let (edition, limit) = (Edition::published(package, precision), Duration::from_secs(120));
    let host = thiessen_foreign::host().expect("this program has a path");
    let mut process = Process::start(&host, library, None).expect("the library loads");
    let variables = Variables::for_building(edition, points, 0);
    if process.has("THIESSEN_EXACT") {
        let switch = variables.call(&format!("THIESSEN_EXACT {}", i32::from(exact)));
        process.call(&switch, limit).expect("the call is made");
    }
    let answer = process.call(&variables.building(edition), limit).expect("the call is made");
    // A notice would mean that the exact mesh was timed in place of the port.
    assert!(answer.printed.is_empty() && answer.integers("IER").iter().all(|&ier| ier == 0));
    match answer.ending {
        Ending::Returned(taken) => taken.as_secs_f64(),
        other => panic!("the call ended with {other:?}"),
    }
}
