//! One call that both sides make, their answers, and what the checker thinks of them.

use ndarray::{ArrayView2, ShapeBuilder};
use thiessen::mesh::{self, Checker, Report};

use super::Package;
use super::loader::{Observation, first_difference};
use crate::method::Precision;

#[derive(Clone, Copy)]
pub struct Job<'a> {
    pub package: Package,
    pub precision: Precision,
    /// In the plane the third coordinate is not used.
    pub points: &'a [[f64; 3]],
}

pub enum Answer {
    /// The routine returned these.
    Arrays(Vec<Observation>),
    /// It did not return, for this reason.
    None(String),
}

impl Answer {
    pub fn difference(&self, theirs: &Self) -> Option<String> {
        match (self, theirs) {
            (Self::Arrays(ours), Self::Arrays(theirs)) => {
                first_difference(ours, theirs).map(|(_, how)| how)
            }
            (Self::None(why), _) | (_, Self::None(why)) => Some(why.clone()),
        }
    }
}

impl Job<'_> {
    pub fn is_valid(self, answer: &Answer) -> bool {
        matches!(answer, Answer::Arrays(arrays) if self.check(arrays).is_ok_and(|report| report.is_valid()))
    }

    /// A line about an answer. `number` gives the file's number for a point.
    pub fn judge(self, answer: &Answer, number: impl Fn(usize) -> usize + Copy) -> String {
        let arrays = match answer {
            Answer::Arrays(arrays) => arrays,
            Answer::None(why) => return why.clone(),
        };
        if let &[ier] = Observation::integers(arrays, "IER")
            && ier != 0
        {
            return format!("IER = {ier}, and no triangulation to check");
        }
        match self.check(arrays) {
            Ok(report) if report.is_valid() => format!("accepted by the checker ({report})"),
            Ok(mut report) => {
                let faults = report.faults.into_iter();
                report.faults = faults.map(|fault| fault.renumbered(number)).collect();
                format!("rejected by the checker ({report})")
            }
            Err(error) => format!("rejected by the checker ({})", error.renumbered(number)),
        }
    }

    fn check(self, arrays: &[Observation]) -> mesh::Result<Report> {
        let array = |name| Observation::integers(arrays, name);
        let triangles = match self.package {
            Package::Sloan => {
                let v = ArrayView2::from_shape((3, array("V").len() / 3).f(), array("V"));
                mesh::triangles_in_columns(v.expect("the shape comes from the length"))
            }
            Package::Stripack | Package::Tripack => {
                mesh::triangles_in_rings(array("LIST"), array("LPTR"), array("LEND"))
            }
            Package::Toms624 => mesh::triangles_in_adjacency(array("IADJ"), array("IEND")),
        }?;
        if let Package::Stripack = self.package {
            return Checker::sphere(self.points).check(triangles);
        }
        let points: Vec<_> = self.points.iter().map(|&[x, y, _]| [x, y]).collect();
        Checker::plane(&points).check(triangles)
    }
}
