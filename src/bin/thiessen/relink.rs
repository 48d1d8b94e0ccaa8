//! `thiessen relink`: the library that replaces the user's copy of a package.

use std::io::{self, Write};
use std::path::PathBuf;
use std::time::Duration;

use clap::ValueHint;
use thiessen::compare::{Libraries, RemarkKind};
use thiessen::relink::{Error, Fate, Options, Relinked, relink};

use crate::failure::{Failure, Result};
use crate::messages::{self, counted};
use crate::{diff, serve};

const EXAMPLES: &str = "\
Examples:
  thiessen relink stripack.f
  thiessen relink src/deltri.f src/delaun.f src/bsort.f ... -o new -- -O2 -fdefault-real-8

The files are compiled with $FC, or else gfortran, and their code is run. They are never changed.
Exit status: 0 if a library fits, 1 if none does.";

/// Find the library that replaces your copy of a Fortran package, and prove that it does
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The Fortran files that hold your copy of the package
    #[arg(required = true, value_name = "SOURCE", value_hint = ValueHint::FilePath)]
    sources: Vec<PathBuf>,
    /// Where to write what takes the place of a file that holds other routines too
    #[arg(short, long, value_name = "DIR", default_value = "relinked", value_hint = ValueHint::DirPath)]
    output: PathBuf,
    /// Routines that stay your own, and are not compared
    #[arg(long, value_name = "ROUTINE,...", value_delimiter = ',')]
    keep: Vec<String>,
    /// The folder of our link libraries [default: $THIESSEN_LIBRARIES, or the usual places]
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    libraries: Option<PathBuf>,
    /// How long one call may take [default: 10]
    #[arg(long, value_name = "SECONDS", value_parser = diff::seconds)]
    time_limit: Option<Duration>,
    /// The flags with which you compile those files
    #[arg(last = true, value_name = "COMPILER FLAGS")]
    flags: Vec<String>,
}

pub fn run(args: &Args) -> Result {
    let mut options = Options::default();
    (options.flags, options.keep) = (args.flags.clone(), args.keep.clone());
    options.folder = args.output.clone();
    options.time_limit = args.time_limit.unwrap_or(options.time_limit);
    if let Some(folder) = &args.libraries {
        options.libraries = Libraries::in_folder(folder);
    }
    let host = serve::host()?;
    let relinked = messages::progress("comparing", || relink(&host, &args.sources, &options))?;
    warn(&relinked);
    Ok(print(&mut io::stdout(), &relinked)?)
}

fn warn(relinked: &Relinked) {
    for remark in &relinked.remarks {
        let what = match remark.kind {
            RemarkKind::SignOfZero => "gives a zero of another sign",
            RemarkKind::Message => "has another error message",
            RemarkKind::BadInput => "treats bad input otherwise",
            _ => "differs where the original fails",
        };
        messages::warning(format_args!("our {} {what}. {}", remark.what.routine, remark.what));
    }
    for (routine, state) in &relinked.shared_state {
        messages::warning(format_args!(
            "{routine} shares {state} with your copy; our routines neither read nor set it"
        ));
    }
}

fn print(out: &mut impl Write, relinked: &Relinked) -> io::Result<()> {
    let Relinked { edition, calls, replaced, .. } = relinked;
    writeln!(out, "library: {}", edition.library())?;
    writeln!(out, "edition: {edition}, in {} precision", edition.precision())?;
    let routines = counted(replaced.len(), "routine");
    writeln!(out, "replaces {routines}, compared in {calls} calls: {}", replaced.join(" "))?;
    for kept in &relinked.kept {
        writeln!(out, "{} stays yours: {}", kept.routine, kept.reason)?;
    }
    writeln!(out)?;
    for (path, fate) in &relinked.files {
        match fate {
            Fate::Dropped => writeln!(out, "Leave {} out of the build.", path.display())?,
            Fate::ReplacedBy(new) => {
                writeln!(out, "Compile {} in place of {}.", new.display(), path.display())?;
            }
            _ => {}
        }
    }
    if let Some(module) = &relinked.module {
        writeln!(out, "Compile again every file that uses the module {module}.")?;
    }
    writeln!(out, "With the rest of your program in OTHER_FILES, build with:")?;
    writeln!(out, "\n  {}", relinked.build_line())
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let advice = match &error {
            Error::BuilderKept(_) => return Self::Usage(error.to_string()),
            Error::Compile { .. } => {
                "\nGive the flags that it needs, such as -I, after `--`.".into()
            }
            Error::NoFit { nearest, difference, advice: None }
                if difference.routine != nearest.package().builder() =>
            {
                format!("\nIf only that routine is altered, try --keep {}.", difference.routine)
            }
            _ => String::new(),
        };
        Self::Data(format!("{error}{advice}"))
    }
}
