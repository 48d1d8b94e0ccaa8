//! Cline and Renka's search and arrays.

use super::adding::Teacher;
use super::error::Error;
use super::lesson::{Course, Holds, Lesson, Source, coordinates};
use crate::toms624::{Step, trmesh_observed};

const COURSE: Course = Course {
    title: "Cline and Renka’s method: a mesh in two arrays",
    paper: "A. K. Cline and R. J. Renka, “A storage-efficient method for construction of a Thiessen triangulation” (1984)",
    arrays: &[
        (
            "IADJ",
            Holds::Points,
            "Each node’s neighbours, counterclockwise, one list after another. A 0 ends the list of a boundary node.",
        ),
        ("IEND", Holds::PerPoint, "Where each node’s list ends in IADJ."),
        ("Lists", Holds::Neighbours, "The same, cut up by node."),
    ],
    sources: &[
        Source("TRMESH", "Section 3, Algorithm 2", "trmesh", "toms624/trmesh.rs"),
        Source("TRFIND", "Section 3, Algorithm 3", "trfind", "toms624/trfind.rs"),
        Source("INTADD", "Section 3, Algorithm 4", "intadd", "toms624/link.rs"),
        Source("BDYADD", "Section 3, Algorithm 4", "bdyadd", "toms624/link.rs"),
        Source("SWPTST", "Section 3, Algorithm 6b", "swptst", "toms624/swptst.rs"),
        Source("SWAP", "Section 3, Algorithm 5", "swap", "toms624/swap.rs"),
    ],
};

/// The lesson on [`toms624::trmesh`](crate::toms624::trmesh), in double precision.
pub fn toms624(points: &[[f64; 2]]) -> Result<Lesson, Error> {
    let mut teacher = Teacher::new(Lesson::begin(&COURSE, points)?);
    let [x, y] = coordinates(points);
    let (mut iadj, mut iend) = (vec![0; 6 * points.len()], vec![0; points.len()]);
    trmesh_observed(points.len() as i32, &x, &y, &mut iadj, &mut iend, |step, arrays| {
        teacher.lesson.array("IADJ", arrays.iadj());
        teacher.lesson.array("IEND", arrays.iend());
        teacher.lesson.array("Lists", arrays.lists());
        teacher.show(arrays.lists().map(<[i32]>::to_vec).collect());
        match step {
            Step::Started { k } => teacher.started(k),
            Step::Pivot { k, node } => teacher.pivot(k, node, "the last to go in"),
            Step::Visited { k, triangle } => teacher.entered(k, triangle),
            Step::Located { k, found } => teacher.located(k, found),
            Step::Linked { k, outside } => {
                teacher.linked(
                    k,
                    if outside { "BDYADD" } else { "INTADD" },
                    "the later lists move up IADJ to make room",
                );
            }
            Step::Tested { nodes, swap } => teacher.tested(nodes, swap),
            Step::Swapped { nodes } => {
                teacher.swapped(nodes, "two lists lose an entry and two gain one, so all that lies between them shifts");
            }
        }
    })?;
    teacher.finished();
    teacher.lesson.finish()
}
