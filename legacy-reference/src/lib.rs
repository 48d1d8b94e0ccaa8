//! The differential test: the same seeded calls on one of our libraries and on Fortran.

#![forbid(unsafe_code)]

mod inputs;
mod sloan;
mod stripack;
mod verdict;

use std::error::Error;
use std::io;
use std::path::Path;
use std::time::Duration;

use fastrand::Rng;
use thiessen_foreign::{
    Library, Machine, Observation, Precision, Run, Values, isolate, stripack_sys,
};
pub use verdict::Verdict;

/// A case takes about a millisecond, so one that takes this long has very likely hung.
const SHORT_LIMIT: Duration = Duration::from_millis(40);
/// A case is run again with this limit before it counts as a mismatch.
const LONG_LIMIT: Duration = Duration::from_secs(5);

/// One of our libraries, and the Fortran that it must agree with.
pub struct Pairing {
    /// For the table of results.
    pub name: String,
    ours: Library,
    theirs: Library,
    bounds_checked: bool,
    precision: Precision,
    script: fn(&mut Machine, &mut Rng),
}

impl Pairing {
    /// Every pairing, of the libraries that `make libs listings` put under `target`.
    pub fn all(target: &Path) -> Result<Vec<Self>, Box<dyn Error>> {
        let open = |file: String| Library::open(&target.join(file));
        let mut pairings = Vec::new();
        for (package, script) in
            [("sloan", sloan::script as fn(&mut Machine, &mut Rng)), ("stripack", stripack::script)]
        {
            for (kind, precision) in [("r4", Precision::Single), ("r8", Precision::Double)] {
                pairings.push(Self {
                    name: format!("{package} {kind}, listing"),
                    ours: open(format!("link/libthiessen_{package}_{kind}.so"))?,
                    theirs: open(format!("listings/lib{package}_{kind}.so"))?,
                    bounds_checked: true,
                    precision,
                    script,
                });
            }
        }
        pairings.push(Self {
            name: "stripack r8, stripack-sys".into(),
            ours: open("link/libthiessen_stripack_r8.so".into())?,
            theirs: stripack_sys(),
            bounds_checked: false,
            precision: Precision::Double,
            script: stripack::script,
        });
        Ok(pairings)
    }

    /// Runs the case that `seed` makes, on both sides.
    pub fn compare(&self, seed: u64) -> io::Result<Verdict> {
        let ours = self.run(&self.ours, seed, LONG_LIMIT)?;
        let against = |limit| {
            self.run(&self.theirs, seed, limit)
                .map(|theirs| Verdict::of(&ours, &theirs, self.bounds_checked))
        };
        match against(SHORT_LIMIT)? {
            Verdict::Mismatch(_) => against(LONG_LIMIT),
            verdict => Ok(verdict),
        }
    }

    /// The Fortran's side of a case: its inputs, calls and results, a line each.
    pub fn transcript(&self, seed: u64) -> io::Result<String> {
        let Run { report, ending, messages } = self.run(&self.theirs, seed, LONG_LIMIT)?;
        let lines = report.into_iter().map(|Observation { name, values }| match values {
            Values::Call => format!("call {name}\n"),
            Values::Integers(values) => format!("  {name} = {values:?}\n"),
            Values::Reals(values) => format!("  {name} = {values:?}\n"),
        });
        Ok(format!("{}{messages}{ending:?}", lines.collect::<String>()))
    }

    fn run(&self, library: &Library, seed: u64, limit: Duration) -> io::Result<Run> {
        let script = |machine: &mut Machine| (self.script)(machine, &mut Rng::with_seed(seed));
        isolate(library, self.precision, limit, script)
    }
}
