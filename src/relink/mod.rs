//! Finding the link library that replaces your copy of a package. This is `thiessen relink`.
//!
//! ```no_run
//! use thiessen::compare::Host;
//! use thiessen::relink::{Options, relink};
//!
//! let mut options = Options::default();
//! options.flags = vec!["-O2".into()];
//! let relinked = relink(&Host::thiessen("thiessen"), &["stripack.f".into()], &options)?;
//! println!("{}: {}", relinked.edition, relinked.build_line());
//! # Ok::<(), thiessen::relink::Error>(())
//! ```
//!
//! The copy is compiled, and run beside each of our libraries that takes the same arguments. A
//! routine is replaced only if it was called and gave the same results. Every other routine stays
//! the user's own, in a new file without the replaced ones.

mod compiler;
mod copy;
mod declarations;
mod error;
mod outcome;
mod proof;
mod remainder;
mod statements;
mod units;

use std::env;
use std::path::PathBuf;
use std::time::Duration;

use crate::compare::{Host, Libraries};
use compiler::Compiler;
use copy::{BUILDERS, Copy};
pub use error::{Error, Result};
pub use outcome::{Fate, Kept, Reason, Relinked};
use proof::Prover;
use remainder::{Remainder, Replaced};

/// How to compile a copy, and where things are.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The Fortran compiler. By default it is the variable `FC`, or else `gfortran`.
    pub compiler: String,
    /// The flags with which the program is built.
    pub flags: Vec<String>,
    /// Where to write the files that take the place of the user's. By default it is `relinked`.
    pub folder: PathBuf,
    /// Routines that are to stay the user's own, and are not compared.
    pub keep: Vec<String>,
    /// Where our link libraries are.
    pub libraries: Libraries,
    /// How long one call may take. By default it is 10 s.
    pub time_limit: Duration,
}

impl Default for Options {
    fn default() -> Self {
        let named = env::var("FC").ok().filter(|name| !name.trim().is_empty());
        Self {
            compiler: named.unwrap_or_else(|| "gfortran".into()),
            flags: Vec::new(),
            folder: "relinked".into(),
            keep: Vec::new(),
            libraries: Libraries::in_usual_places(),
            time_limit: Duration::from_secs(10),
        }
    }
}

/// Finds the library that replaces the package in the `sources`, and proves that it does.
///
/// Where a file holds other things too, a copy without the package is written. The `sources` are
/// never changed. Their code is run, in child processes that `host` starts.
///
/// # Errors
/// If the files do not compile, or no edition fits. Nothing is written then.
pub fn relink(host: &Host, sources: &[PathBuf], options: &Options) -> Result<Relinked> {
    let mut kept = options.keep.iter().map(|name| name.to_uppercase());
    if let Some(builder) = kept.find(|name| BUILDERS.contains(&name.as_str())) {
        return Err(Error::BuilderKept(builder));
    }
    let scratch = tempfile::tempdir().map_err(Error::at(&env::temp_dir()))?;
    let (scratch, compiler) = (scratch.path(), &Compiler::new(&options.compiler, &options.flags));
    let copy = &Copy::compile(sources, compiler, scratch)?;
    let proof = Prover { host, options, compiler, copy, scratch }.find_edition()?;

    let module = copy.builder()?.module.clone();
    let replaced = &Replaced { names: &proof.replaced, module: module.as_deref() };
    let shared_state = shared_state(copy, replaced)?;
    let remainder = Remainder::of(copy, replaced, &options.folder, compiler, scratch)?;
    remainder.write(copy, &options.folder)?;

    let includes = remainder.include_folders.iter().map(|folder| format!("-I{}", folder.display()));
    // Our printers reach another compiler's units only through this source, built with the program.
    let units = ["include/thiessen_units.f90", "../include/thiessen/thiessen_units.f90"];
    let mut units = units.into_iter().map(|path| proof.library.with_file_name(path));
    let units = units.find(|path| !compiler.is_gnu && path.is_file());
    let archive = proof.library.with_extension("a");
    Ok(Relinked {
        edition: proof.edition,
        library: if archive.is_file() { archive } else { proof.library.clone() },
        calls: proof.findings.call_count(),
        remarks: proof.remarks().cloned().collect(),
        files: copy.files.iter().map(|file| file.path.clone()).zip(remainder.fates).collect(),
        units,
        compiler: compiler.command.clone(),
        flags: compiler.flags.iter().cloned().chain(includes).collect(),
        replaced: proof.replaced.into_iter().collect(),
        kept: proof.kept,
        module,
        shared_state,
    })
}

/// The routines that stay and share a `COMMON` block or a variable with one that is replaced, each
/// with what it shares. Our routines have no part in it.
fn shared_state(copy: &Copy, replaced: &Replaced) -> Result<Vec<(String, String)>> {
    let (gone, staying): (Vec<_>, Vec<_>) = copy.routines().partition(|it| replaced.includes(it));
    let mut shared = Vec::new();
    for routine in staying {
        for state in routine.state.iter().filter(|&it| gone.iter().any(|r| r.state.contains(it))) {
            let (routine, state) = (routine.name.clone(), state.clone());
            if state.ends_with("/SWPCOM/") || state.ends_with(" SWTOL") {
                return Err(Error::SharedTolerance { routine, state });
            }
            shared.push((routine, state));
        }
    }
    Ok(shared)
}
