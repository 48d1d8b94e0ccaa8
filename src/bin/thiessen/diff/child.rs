//! The library runs in a child process, since it may hang, stop or crash.
//!
//! The child is this program again. The two talk through files in a temporary folder, because the
//! library may write anything to standard output.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};
use std::{env, process, thread};

use clap::ValueEnum;

use super::job::{Answer, Job};
use super::loader::{self, Library, Machine, Observation};
use super::{Package, name};
use crate::failure::{Failure, Result};
use crate::method::Precision;

const POINTS: &str = "points";
/// Written only when the routine has returned.
const REPORT: &str = "report";
/// Why the library cannot be used at all.
const REFUSAL: &str = "refusal";
const PRINTED: &str = "printed";

/// Has the library do a job.
pub fn answer(job: Job, library: &Path, limit: Duration) -> Result<Answer> {
    let attempt = || -> io::Result<Result<Answer>> {
        let folder = tempfile::tempdir()?;
        let file = |name| folder.path().join(name);
        fs::write(file(POINTS), bytemuck::cast_slice(job.points))?;
        let printed = File::create(file(PRINTED))?;
        let mut library_option = OsString::from("--library=");
        library_option.push(library);
        let mut child = Command::new(env::current_exe()?)
            .args(["diff", "--child", "--precision", name(job.precision)])
            .args(["--package", &job.package.method().to_string()])
            .args([&library_option, folder.path().as_os_str()])
            .stdin(Stdio::piped())
            .stdout(printed.try_clone()?)
            .stderr(printed)
            .spawn()?;
        let status = wait(&mut child, limit)?;

        if let Ok(why) = fs::read_to_string(file(REFUSAL)) {
            return Ok(Err(Failure::Data(why)));
        }
        let ending = match (status, fs::read(file(REPORT))) {
            (Some(status), Ok(report)) if status.success() => {
                // The first observation only says that the call began.
                let arrays = Observation::read_all(&report).into_iter().skip(1);
                return Ok(Ok(Answer::Arrays(arrays.collect())));
            }
            (None, _) => format!("had not returned after {limit:.1?}; --time-limit allows longer"),
            (Some(status), _) if status.code().is_some() => "stopped the program".into(),
            (Some(status), _) => format!("crashed ({status})"),
        };
        Ok(Ok(Answer::None(ending + &opening_words(&file(PRINTED))?)))
    };
    attempt().map_err(|error| Failure::Data(format!("cannot run the library: {error}")))?
}

/// The child's status, or none if it had to be killed.
fn wait(child: &mut Child, limit: Duration) -> io::Result<Option<ExitStatus>> {
    let start = Instant::now();
    while start.elapsed() < limit {
        if let Some(status) = child.try_wait()? {
            return Ok(Some(status));
        }
        thread::sleep(Duration::from_millis(2));
    }
    child.kill()?;
    child.wait().map(|_| None)
}

fn opening_words(printed: &Path) -> io::Result<String> {
    let mut start = Vec::new();
    File::open(printed)?.take(300).read_to_end(&mut start)?;
    let words = String::from_utf8_lossy(&start).split_whitespace().collect::<Vec<_>>().join(" ");
    Ok(if words.is_empty() { words } else { format!("; it printed {words:?}") })
}

/// The child's side.
pub fn serve(folder: &Path, package: Package, precision: Precision, library: &Path) -> Result {
    // The pipe closes when the parent goes, and a library that hangs must not outlive it.
    thread::spawn(|| {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        process::exit(1)
    });
    let library = match open(library, package) {
        Ok(library) => library,
        Err(why) => return Ok(fs::write(folder.join(REFUSAL), why)?),
    };
    let bytes = fs::read(folder.join(POINTS))?;
    let points: Vec<[f64; 3]> =
        bytes.as_chunks::<24>().0.iter().map(|&point| bytemuck::cast(point)).collect();
    let precision = match precision {
        Precision::Single => loader::Precision::Single,
        Precision::Double => loader::Precision::Double,
    };

    let mut report = Vec::new();
    let mut machine = Machine::new(&library, precision, &mut report);
    machine.load(package.routines(), &points, 0);
    machine.build(package.routines());
    machine.observe_mesh(package.routines());
    Ok(fs::write(folder.join(REPORT), report)?)
}

fn open(path: &Path, package: Package) -> std::result::Result<Library, String> {
    let file = path.display();
    let library = Library::open(path).map_err(|why| {
        format!("cannot load {file}, which must be a shared library (-shared -fPIC): {why}")
    })?;
    // Three packages have a TRMESH, each with other arguments.
    let holds = |package: &Package| {
        library.has(match package {
            Package::Sloan => "DELTRI",
            Package::Stripack => "COVSPH",
            Package::Tripack => "CRTRI",
            Package::Toms624 => "ADNODE",
        })
    };
    if let Some(other) = Package::value_variants().iter().find(|other| holds(other))
        && !holds(&package)
    {
        return Err(format!("{file} holds {}, not {}", other.method(), package.method()));
    }
    let builder = package.routines().builder();
    if !library.has(builder) {
        let symbol = builder.to_lowercase();
        return Err(format!("{file} has no {builder} under gfortran's name for it, {symbol}_"));
    }
    Ok(library)
}
