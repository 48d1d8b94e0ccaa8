//! The calls on which two libraries are compared: a build, then edits and queries in any order,
//! and then each of the small routines.
//!
//! `thiessen relink`, `thiessen diff --all-routines` and the differential test all run these. A
//! statement is written `ROUTINE A >B 3` or `>RESULT = FUNCTION A 0.5`, where `>` marks a variable
//! to compare. Only what the packages' documentation defines is compared, and never work space.

pub mod inputs;
mod rings;
mod run;
mod shape;
mod sloan;
mod stripack;
mod toms624;
mod tripack;

use fastrand::Rng;

use super::Package;
use super::pair::{Pair, Step};
use inputs::Point;
use run::Run;

/// A sequence of calls.
#[derive(Clone, Copy, Debug)]
pub enum Case<'a> {
    /// A few dozen points, often with ties or slivers, and calls in an order that the seed picks.
    Seeded(u64),
    /// This many points, spread evenly, and every routine in turn.
    Uniform(usize),
    /// Every routine in turn, on these points.
    Points(&'a [Point]),
    /// One of the package's short cases that try a tolerance or an error.
    Special(usize),
}

impl Case<'_> {
    /// All of a package's [`Case::Special`].
    pub fn special(package: Package) -> impl Iterator<Item = Self> {
        (0..script(package).special.len()).map(Self::Special)
    }
}

type Calls = fn(&mut Run) -> Step;

/// How a package is exercised.
struct Script {
    /// Builds the triangulation of the run's nodes, and goes through the other routines.
    main: Calls,
    /// Each has a process of its own, since an error may stop the program.
    special: &'static [Calls],
}

fn script(package: Package) -> Script {
    match package {
        Package::Sloan => sloan::SCRIPT,
        Package::Stripack => stripack::SCRIPT,
        Package::Tripack => tripack::SCRIPT,
        Package::Toms624 => toms624::SCRIPT,
    }
}

pub(super) fn run(pair: Pair, case: Case) -> Step {
    let package = pair.edition().package();
    let (script, on_sphere) = (script(package), package == Package::Stripack);
    let mut rng = Rng::with_seed(if let Case::Seeded(seed) = case { seed } else { 0 });
    let (nodes, spare) = match case {
        Case::Seeded(_) => {
            let total = inputs::count(&mut rng);
            let pattern = if on_sphere { inputs::sphere } else { inputs::plane };
            let mut nodes = pattern(&mut rng, total);
            let spare = nodes.split_off(total - total / 4);
            (nodes, spare)
        }
        Case::Uniform(count) => (inputs::uniform(&mut rng, count, on_sphere), Vec::new()),
        Case::Points(points) => (points.to_vec(), Vec::new()),
        Case::Special(_) => (inputs::spiral(), Vec::new()),
    };
    let mut run = Run::new(pair, rng, nodes, spare);
    match case {
        Case::Special(number) => script.special.get(number).map_or(Ok(()), |calls| calls(&mut run)),
        _ => (script.main)(&mut run),
    }
}
