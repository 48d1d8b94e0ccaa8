//! The same points for a port and for another library.

use std::fmt;
use std::time::{Duration, Instant};

use super::child::Ending;
use super::comparison::Comparison;
use super::sequence::Case;
use super::variables::Variables;
use super::{Edition, Findings, Libraries, Package, Result, SharedLibrary, port};
use crate::fortran;
use crate::mesh::{self, Checker, Report};

/// What one side made of the points.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Outcome {
    /// It returned a triangulation, and this is what the exact checker says of it.
    Checked(mesh::Result<Report>),
    /// It returned this `IER`.
    Refused(i32),
    /// The port finds that the original would hang, stop or go wrong on these points.
    OriginalFails(fortran::Error),
    /// The library had not returned after this long.
    Hung(Duration),
    /// The library stopped the program or crashed, as this says, with the start of what it printed.
    Ended(String),
}

impl Outcome {
    /// The outcome of a call that returned.
    pub(super) fn of(variables: &Variables, edition: Edition, points: &[[f64; 3]]) -> Self {
        if let [("IER", _)] = variables.mesh_arrays(edition.package())[..] {
            return Self::Refused(variables.integer("IER"));
        }
        let triangles = variables.triangles(edition.package());
        Self::Checked(triangles.and_then(|triangles| {
            match edition.package() {
                Package::Stripack => Checker::sphere(points).check(triangles),
                _ => Checker::plane(&Vec::from_iter(points.iter().map(|&[x, y, _]| [x, y])))
                    .check(triangles),
            }
        }))
    }

    /// Whether the routine came back.
    pub fn returned(&self) -> bool {
        matches!(self, Self::Checked(_) | Self::Refused(_))
    }

    /// The same, with each point's index replaced by `number(index)`.
    pub fn renumbered(self, number: impl Fn(usize) -> usize + Copy) -> Self {
        match self {
            Self::Checked(Ok(mut report)) => {
                let faults = report.faults.into_iter();
                report.faults = faults.map(|fault| fault.renumbered(number)).collect();
                Self::Checked(Ok(report))
            }
            Self::Checked(Err(error)) => Self::Checked(Err(error.renumbered(number))),
            other => other,
        }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Checked(Ok(report)) if report.is_valid() => {
                write!(f, "accepted by the checker ({report})")
            }
            Self::Checked(Ok(report)) => write!(f, "rejected by the checker ({report})"),
            Self::Checked(Err(error)) => write!(f, "rejected by the checker ({error})"),
            Self::Refused(ier) => write!(f, "IER = {ier}, and no triangulation to check"),
            Self::OriginalFails(error) if error.exit_status().is_some() => {
                write!(f, "this edition stops the program here ({error})")
            }
            Self::OriginalFails(error) => write!(
                f,
                "the original fails here ({error}); a relinked program would get the exact mesh"
            ),
            Self::Hung(limit) => write!(f, "had not returned after {limit:.1?}"),
            Self::Ended(how) => f.write_str(how),
        }
    }
}

/// How a library's DELTRI or TRMESH compares with the port's.
#[derive(Debug)]
#[non_exhaustive]
pub struct BuildDiff {
    /// What the port made of the points.
    pub ours: Outcome,
    /// What the library made of them.
    pub theirs: Outcome,
    /// The first element that differs, or else which side did not return. None if they agree.
    pub difference: Option<String>,
    /// If both TRMESH return, the index of a point with which they differ, though they agree on
    /// the points before it.
    pub parting: Option<usize>,
    /// How long the library was allowed.
    pub limit: Duration,
}

/// The variables as a call left them, or else why it did not return.
type Returned = Result<Variables, Outcome>;

impl SharedLibrary<'_> {
    /// Triangulates the points with the port and with this library, and compares every array.
    ///
    /// They are rounded to the library's precision, and in the plane the third coordinate is not
    /// used. The `limit` on the library's time is by default 10 s, and 50 times what the port takes.
    ///
    /// # Errors
    /// If the library cannot be run.
    pub fn compare_build(&self, points: &[[f64; 3]], limit: Option<Duration>) -> Result<BuildDiff> {
        let (edition, start) = (self.edition(), Instant::now());
        let round = |value| edition.precision().round(value);
        let points = Vec::from_iter(points.iter().map(|point| point.map(round)));
        let ours = port::build(edition, &points).map_err(Outcome::OriginalFails);
        let limit = limit.unwrap_or(Duration::from_secs(10) + 50 * start.elapsed());
        let theirs = self.returned(&points, limit)?;

        let difference = first_difference(&ours, &theirs, edition.package());
        // DELTRI scales and sorts all its points first, so its runs on fewer are no part of this one.
        let can_part = ours.is_ok() && theirs.is_ok() && edition.package() != Package::Sloan;
        let parting = (can_part && difference.is_some()).then(|| self.parting(&points, limit));
        let [ours, theirs] = [ours, theirs].map(|returned| match returned {
            Ok(variables) => Outcome::of(&variables, edition, &points),
            Err(outcome) => outcome,
        });
        Ok(BuildDiff { ours, theirs, difference, parting: parting.transpose()?, limit })
    }

    /// Triangulates the points, and goes on to every other routine that this library shares with
    /// our link library for its edition. Each call may take as long as `limit`.
    ///
    /// # Errors
    /// If our link library is not found, or either cannot be run.
    pub fn compare_all_routines(
        &self,
        points: &[[f64; 3]],
        libraries: &Libraries,
        limit: Duration,
    ) -> Result<Findings> {
        let ours = libraries.find(self.edition())?;
        let mut comparison = Comparison::new(self.host, self.edition(), &ours, &self.path);
        (comparison.limit, comparison.limit_for_hangs) = (limit, limit);
        comparison.run((points.len() >= 3).then_some(Case::Points(points)))
    }

    fn returned(&self, points: &[[f64; 3]], limit: Duration) -> Result<Returned> {
        let (answer, variables) = self.build(points, limit)?;
        Ok(match answer.ending {
            Ending::Returned(_) => Ok(variables),
            Ending::Hung(limit) => Err(Outcome::Hung(limit)),
            Ending::Stopped(_) | Ending::Crashed(_) => Err(Outcome::Ended(answer.describe())),
        })
    }

    /// Bisects on the number of leading points.
    fn parting(&self, points: &[[f64; 3]], limit: Duration) -> Result<usize> {
        let (mut agree, mut differ) = (points.len().min(3).saturating_sub(1), points.len());
        while differ - agree > 1 {
            let part = &points[..agree.midpoint(differ)];
            let ours = port::build(self.edition(), part).map_err(Outcome::OriginalFails);
            match first_difference(&ours, &self.returned(part, limit)?, self.edition().package()) {
                None => agree = part.len(),
                Some(_) => differ = part.len(),
            }
        }
        Ok(differ.saturating_sub(1))
    }
}

fn first_difference(ours: &Returned, theirs: &Returned, package: Package) -> Option<String> {
    let (ours, theirs) = match (ours, theirs) {
        (Ok(ours), Ok(theirs)) => (ours, theirs),
        (Err(_), _) => return Some("the original would not return".into()),
        (_, Err(_)) => return Some("theirs does not return".into()),
    };
    ours.mesh_arrays(package).into_iter().find_map(|(name, count)| {
        ours.get(name).compare(theirs.get(name), name, count as usize).map(|unequal| unequal.how)
    })
}
