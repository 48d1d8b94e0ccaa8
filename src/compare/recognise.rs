//! Telling which edition a shared library holds. It does not say, so small calls find out.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::child::{Answer, Host, Process};
use super::diff::Outcome;
use super::sequence::inputs::{OCTAHEDRON, Point, TRIANGLE, kite, spiral};
use super::variables::Variables;
use super::{Declined, Edition, Error, Package, Precision, Result};
use crate::fortran::Edition as Port;
use crate::sorting;

/// No trial has more than a dozen points.
const TRIAL_LIMIT: Duration = Duration::from_secs(2);

/// Your build of a package, as a shared library, and the edition that it was found to be.
#[derive(Clone, Debug)]
pub struct SharedLibrary<'a> {
    pub(super) host: &'a Host,
    pub(super) path: PathBuf,
    /// The Fortran module that holds the routines, if one does.
    module: Option<&'a str>,
    edition: Edition,
    works: bool,
}

impl<'a> SharedLibrary<'a> {
    /// Finds the edition and the precision of the `package` in a library, by a few small calls.
    ///
    /// # Errors
    /// If the library cannot be loaded, holds something else, or has not the `precision` given.
    pub fn recognise(
        host: &'a Host,
        path: &Path,
        package: Package,
        precision: Option<Precision>,
    ) -> Result<Self> {
        let assumed = Edition::published(package, precision.unwrap_or(Precision::Single));
        let mut library = Self::assuming(host, path, None, assumed);
        library.check_names()?;

        // The published editions come first. They have the longest argument lists, and a routine
        // that is given too few crashes. One with the same arguments then wins by its own mark.
        let mut editions = Vec::from_iter(Edition::all().filter(|it| it.package() == package));
        sorting::sort_by_key(&mut editions, |it| {
            (!it.is_published(), it.precision() != assumed.precision())
        });
        for edition in editions {
            let trial = Self { edition, works: true, ..library.clone() };
            let fits = match library.works {
                false => trial.triangulates()?,
                true => edition.is_called_like(library.edition),
            };
            if fits && trial.has_its_mark()? {
                library = trial;
            }
        }
        let found = library.edition.precision();
        if precision.is_some_and(|stated| stated != found) {
            return Err(Error::OtherPrecision { library: path.into(), found });
        }
        if !library.works {
            library.check_integers()?;
        }
        Ok(library)
    }

    /// A library that is taken to hold `edition`.
    pub(crate) fn assuming(
        host: &'a Host,
        path: &Path,
        module: Option<&'a str>,
        edition: Edition,
    ) -> Self {
        Self { host, path: path.into(), module, edition, works: false }
    }

    /// The edition that it holds. If it does not [work](Self::works), the published one is assumed.
    pub fn edition(&self) -> Edition {
        self.edition
    }

    /// Whether it triangulated a dozen easy points as any edition, in either precision.
    pub fn works(&self) -> bool {
        self.works
    }

    fn start(&self) -> Result<Process> {
        Ok(Process::start(self.host, &self.path, None)?.within(self.module))
    }

    /// Calls DELTRI or TRMESH in a fresh process.
    pub(super) fn build(&self, points: &[Point], limit: Duration) -> Result<(Answer, Variables)> {
        self.build_in(&mut self.start()?, points, limit)
    }

    fn build_in(
        &self,
        process: &mut Process,
        points: &[Point],
        limit: Duration,
    ) -> Result<(Answer, Variables)> {
        let mut variables = Variables::for_building(self.edition, points, 0);
        let answer = process.call(&variables.building(self.edition), limit)?;
        answer.outputs.iter().for_each(|(name, array)| variables.set(name, array.clone()));
        variables.set_integers("N", [points.len() as i32]);
        variables.recover_lnew(self.edition);
        Ok((answer, variables))
    }

    /// Three packages have a TRMESH, each with other arguments, so other routines must tell.
    fn check_names(&self) -> Result<()> {
        let (mut process, wanted, library) = (self.start()?, self.edition.package(), &self.path);
        declined_by_name(|routine| process.has(routine))?;
        let mut holds = |package: Package| package.marked(|routine| process.has(routine));
        if !holds(wanted)
            && let Some(found) = Package::ALL.into_iter().find(|&other| holds(other))
        {
            return Err(Error::OtherPackage { library: library.clone(), found, wanted });
        }
        match process.has(wanted.builder()) {
            true => Ok(()),
            false => Err(Error::NoBuilder { library: library.clone(), routine: wanted.builder() }),
        }
    }

    /// Given the wrong kind of `REAL`, or the wrong arguments, a routine makes nonsense.
    fn triangulates(&self) -> Result<bool> {
        let points = spiral();
        let (answer, variables) = self.build(&points, TRIAL_LIMIT)?;
        let outcome = answer.returned().then(|| Outcome::of(&variables, self.edition, &points));
        Ok(matches!(outcome, Some(Outcome::Checked(Ok(report))) if report.is_valid()))
    }

    /// The one call that tells an edition from the published one with the same arguments.
    fn has_its_mark(&self) -> Result<bool> {
        let after = |points: &[Point]| self.build(points, TRIAL_LIMIT).map(|(_, after)| after);
        Ok(match self.edition.port() {
            Port::SloanCalculix => after(&TRIANGLE)?.get("X").widened(4)[3] == -100_000.0,
            Port::TripackBurkardt => after(&kite(1.0 / 8192.0))?.integer("LIST") == 2,
            Port::StripackBurkardt => self.nearnd_clears_its_angle()?,
            _ => true,
        })
    }

    /// Burkardt's NEARND sets `AL` to 0 when there are too few nodes.
    fn nearnd_clears_its_angle(&self) -> Result<bool> {
        let mut process = self.start()?;
        if !process.has("NEARND") {
            return Ok(process.has("ARC_COSINE"));
        }
        let mut variables = Variables::for_building(self.edition, &OCTAHEDRON, 0);
        variables.set_reals("AL", [7.0]);
        let call = variables.call("IER = NEARND X 1 2 X Y Z LIST LPTR LEND AL");
        let answer = process.call(&call, TRIAL_LIMIT)?;
        Ok(answer.output("AL").is_some_and(|angle| angle.widened(1) == [0.0]))
    }

    /// Whether it is STRIPACK of 1998. That builds as the published edition does, but its DELNOD
    /// leaves a slot too many when it opens the sphere, so [no library](Declined) replaces it.
    ///
    /// # Errors
    /// If the library cannot be run.
    pub fn is_stripack_of_1998(&self) -> Result<bool> {
        let mut process = self.start()?;
        if self.edition.package() != Package::Stripack || !process.has("DELNOD") {
            return Ok(false);
        }
        let (built, mut variables) = self.build_in(&mut process, &OCTAHEDRON, TRIAL_LIMIT)?;
        variables.set_integers("LWK", [6]);
        variables.reserve_integers("IWK", 12);
        let call = variables.call("DELNOD 1 N X Y Z LIST LPTR LEND LNEW LWK IWK IER");
        Ok(built.returned() && process.call(&call, TRIAL_LIMIT)?.integers("LNEW") == [20])
    }

    /// Declines 64-bit integers. On a little-endian machine a small one is a pair of ours, the
    /// second of them 0, and in a list of nodes or slots no 32-bit entry is 0.
    fn check_integers(&self) -> Result<()> {
        let (package, points) = (self.edition.package(), spiral());
        let output = match package {
            Package::Sloan => "V",
            Package::Toms624 => "IEND",
            Package::Stripack | Package::Tripack => "LEND",
        };
        for edition in
            [Precision::Single, Precision::Double].map(|it| Edition::published(package, it))
        {
            let mut variables = Variables::for_building(edition, &points, 2 * points.len());
            if package == Package::Sloan {
                variables.set_integers("LIST", Vec::from_iter((1..=12).flat_map(|i| [i, 0])));
            }
            let answer = self.start()?.call(&variables.building(edition), TRIAL_LIMIT)?;
            if let [(1..), 0, (1..), 0, (1..), 0, ..] = answer.integers(output) {
                return Err(Declined::WideIntegers.into());
            }
        }
        Ok(())
    }
}

/// Declines the packages that show themselves by the routines that a copy `has`.
pub(crate) fn declined_by_name(mut has: impl FnMut(&str) -> bool) -> Result<(), Declined> {
    if has("ADNODE") && has("COVSPH") && !has("ADDNOD") {
        Err(Declined::Algorithm623)
    } else if !has("DELTRI") && !has("TRMESH") && ["CONTRI", "BCLIP", "TCHECK"].into_iter().any(has)
    {
        Err(Declined::SloanConstrained)
    } else {
        Ok(())
    }
}
