//! Finding the edition of a copy, by running it beside each library that takes the same arguments.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::compiler::Compiler;
use super::copy::Copy;
use super::declarations::Routine;
use super::{Error, Kept, Options, Reason, Result};
use crate::compare::raw::{Call, Case, Comparison, Process};
use crate::compare::recognise::declined_by_name;
use crate::compare::{Declined, Difference, Edition, Findings, Host, Package, Precision};
use crate::compare::{Remark, RemarkKind, SharedLibrary};

/// How many seeded cases a proof has. Each makes about fifty calls.
const SEEDS: u64 = 150;
/// The nodes in its one larger case.
const LARGER: usize = 2000;

/// How a copy compares with one edition.
pub struct Proof {
    pub edition: Edition,
    /// Our shared library for it.
    pub library: PathBuf,
    pub findings: Findings,
    /// The routines that gave the same results as ours, and that ours can therefore replace.
    pub replaced: BTreeSet<String>,
    /// The others of which our library has one by the same name.
    pub kept: Vec<Kept>,
}

impl Proof {
    /// Whether nothing at all differed, so that no other edition can fit better.
    fn is_flawless(&self) -> bool {
        let differs = |it: &Kept| matches!(it.reason, Reason::OtherArguments(_));
        self.findings.departures().next().is_none() && !self.kept.iter().any(differs)
    }

    /// The ways in which the routines that are replaced do not behave quite as ours do.
    pub fn remarks(&self) -> impl Iterator<Item = &Remark> {
        let matters =
            |it: &&Remark| it.kind.is_a_departure() && self.replaced.contains(&it.what.routine);
        self.findings.remarks.iter().filter(matters)
    }
}

/// The copy, and all that is needed to run it.
pub struct Prover<'a> {
    pub host: &'a Host,
    pub options: &'a Options,
    pub compiler: &'a Compiler,
    pub copy: &'a Copy,
    pub scratch: &'a Path,
}

impl Prover<'_> {
    /// The proof for the edition that fits best.
    pub fn find_edition(&self) -> Result<Proof> {
        declined_by_name(|name| self.copy.routines().any(|routine| routine.name == name))?;
        let builder = self.copy.builder()?;
        if builder.arguments.first().is_some_and(|n| n == "INTEGER*8") {
            return Err(Declined::WideIntegers.into());
        }
        let fits = |edition: &Edition| {
            edition.package().builder() == builder.name
                && builder.misfit(&edition.build_call()).is_none()
        };
        let mut proofs = Vec::new();
        for edition in Edition::all().filter(fits) {
            let proof = self.prove(edition, builder)?;
            if proof.is_flawless() {
                return Ok(proof);
            }
            proofs.push(proof);
        }
        // Of those that fail, the nearest is the one that agreed for longest.
        let best = proofs.into_iter().min_by_key(|proof| {
            let Findings { difference, cases_agreed, .. } = &proof.findings;
            (
                difference.is_some(),
                Reverse(*cases_agreed),
                proof.remarks().count(),
                proof.kept.len(),
            )
        });
        let best = best.ok_or_else(|| self.other_arguments(builder))?;
        match &best.findings.difference {
            None => Ok(best),
            Some(difference) => Err(self.no_fit(best.edition, difference.clone())),
        }
    }

    fn prove(&self, edition: Edition, builder: &Routine) -> Result<Proof> {
        let (library, module) = (self.options.libraries.find(edition)?, builder.module.as_deref());
        let mut ours = Process::start(self.host, &library, None)?;
        let beside = self.copy.routines().filter(|routine| routine.module == builder.module);
        let shared = Vec::from_iter(beside.filter(|routine| ours.has(&routine.name)));

        let theirs = self.scratch.join("theirs.so");
        let objects = Vec::from_iter(self.copy.files.iter().map(|file| file.object.as_path()));
        let symbols = Vec::from_iter(shared.iter().map(|it| Process::symbol(module, &it.name)));
        self.compiler.link(&objects, &symbols, &theirs)?;
        if !Process::start(self.host, &theirs, None)?.within(module).has(&builder.name) {
            let how = format!("theirs is not named {}", Process::symbol(module, &builder.name));
            return Err(self.no_fit(edition, difference_in(&builder.name, how)));
        }
        if SharedLibrary::assuming(self.host, &theirs, module, edition).is_stripack_of_1998()? {
            return Err(Declined::Stripack1998.into());
        }

        let misfit = |call: &Call| match self.copy.beside(builder, &call.routine) {
            Some(routine) => routine.misfit(call),
            None => Some("it is in none of the files".into()),
        };
        let left_out = Vec::from_iter(self.options.keep.iter().map(|name| name.to_uppercase()));
        let mut comparison = Comparison::new(self.host, edition, &library, &theirs);
        comparison.module = module;
        comparison.misfit = Some(&misfit);
        (comparison.left_out, comparison.limit) = (&left_out, self.options.time_limit);
        let cases = Case::special(edition.package()).chain((0..SEEDS).map(Case::Seeded));
        let findings = comparison.run(cases.chain([Case::Uniform(LARGER)]))?;

        let mut proof =
            Proof { edition, library, findings, replaced: BTreeSet::new(), kept: vec![] };
        for Routine { name, .. } in &shared {
            match self.reason_to_keep(name, &proof.findings, &left_out) {
                Some(reason) => proof.kept.push(Kept { routine: name.clone(), reason }),
                None => drop(proof.replaced.insert(name.clone())),
            }
        }
        // A routine that merely shares a name with one of ours may stay. One that is a working part
        // of the package, with other arguments, shows that this is another edition.
        let is_a_part = |name: &String| {
            shared.iter().any(|it| proof.replaced.contains(&it.name) && it.calls.contains(name))
        };
        let misfits = proof.findings.other_arguments.iter();
        let part = misfits
            .filter(|(name, _)| shared.iter().any(|it| it.name == **name))
            .find(|(name, _)| is_a_part(name));
        if let Some(difference) = part.map(|(name, how)| difference_in(name, how.clone())) {
            proof.findings.difference.get_or_insert(difference);
        }
        Ok(proof)
    }

    fn reason_to_keep(
        &self,
        name: &String,
        findings: &Findings,
        asked: &[String],
    ) -> Option<Reason> {
        let remark = |kind| {
            let mut remarks = findings.remarks.iter();
            remarks
                .find(|it| it.kind == kind && it.what.routine == *name)
                .map(|it| it.what.how.clone())
        };
        if asked.contains(name) {
            Some(Reason::Asked)
        } else if let Some(how) = findings.other_arguments.get(name) {
            Some(Reason::OtherArguments(how.clone()))
        } else if let Some(how) = remark(RemarkKind::Printout) {
            Some(Reason::OtherText(how))
        } else if remark(RemarkKind::VectorSines).is_some() {
            Some(Reason::VectorSines)
        } else if self.copy.routines().filter(|routine| routine.name == *name).count() > 1 {
            Some(Reason::DefinedTwice)
        } else if findings.calls.contains_key(name) {
            None
        } else {
            Some(if name.ends_with("PLOT") { Reason::Plotter } else { Reason::NotCompared })
        }
    }

    /// No edition's builder takes these arguments. The package is told by its other routines.
    fn other_arguments(&self, builder: &Routine) -> Error {
        let has = |name: &str| self.copy.beside(builder, name).is_some();
        let axes = builder.arguments.iter().skip(1).take_while(|it| it.starts_with("REAL"));
        let package = match axes.clone().count() {
            _ if builder.name == "DELTRI" => Package::Sloan,
            3 if has("ADNODE") => return Declined::Algorithm623.into(),
            3 => Package::Stripack,
            _ if has("ADNODE") => Package::Toms624,
            _ => Package::Tripack,
        };
        let is_single = builder.arguments.iter().any(|argument| argument.starts_with("REAL*4"));
        let distance = |edition: &Edition| {
            let count = edition.build_call().arguments.len().abs_diff(builder.arguments.len());
            (count, is_single != (edition.precision() == Precision::Single))
        };
        let nearest = Edition::all().filter(|it| it.package() == package).min_by_key(distance);
        let nearest = nearest.expect("every package has an edition");
        let how = builder.misfit(&nearest.build_call()).unwrap_or_default();
        self.no_fit(nearest, difference_in(&builder.name, how))
    }

    fn no_fit(&self, nearest: Edition, difference: Difference) -> Error {
        let flag = |options| self.compiler.last_flag(options);
        let is_about_values = difference.call != difference.routine;
        let fuses = flag(&["-ffp-contract="]) != Some("-ffp-contract=off")
            && (flag(&["-march=", "-mfma"]).is_some() || !cfg!(target_arch = "x86_64"));
        let widens_doubles =
            flag(&["-fdefault-real-8"]).is_some() && flag(&["-fdefault-double-8"]).is_none();
        let advice = if difference.how.ends_with("which is not defined") {
            Some("Give the file that defines it as well.")
        } else if is_about_values && flag(&["-ffast-math", "-Ofast", "-funsafe-math"]).is_some() {
            Some("-ffast-math and -Ofast change the rounding; try without them.")
        } else if is_about_values && fuses {
            Some("Fused multiply-add changes the rounding; try with -ffp-contract=off.")
        } else if widens_doubles
            && (difference.routine == "AREAS" || difference.how.contains("REAL*16"))
        {
            Some("-fdefault-real-8 alone makes DOUBLE PRECISION 16 bytes; add -fdefault-double-8.")
        } else {
            None
        };
        Error::NoFit { nearest, difference: Box::new(difference), advice }
    }
}

/// A difference that shows without a call.
fn difference_in(routine: &str, how: String) -> Difference {
    Difference { routine: routine.into(), call: routine.into(), how }
}
