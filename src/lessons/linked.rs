//! The linked lists of STRIPACK and TRIPACK.

use super::Error;
use super::adding::Teacher;
use super::lesson::{Course, Holds, Lesson, coordinates, entry};
use crate::rings::step::{Linker, Lists, Step};
use crate::{stripack, tripack};

const LISTS: [(&str, Holds, &str); 4] = [
    (
        "LIST",
        Holds::Points,
        "Neighbours, in any place. A minus sign marks the last neighbour of a boundary node.",
    ),
    (
        "LPTR",
        Holds::Other,
        "Where in LIST the next neighbour is, counterclockwise. Each list is a ring.",
    ),
    ("LEND", Holds::PerPoint, "Where in LIST each node’s last neighbour is."),
    ("Rings", Holds::Neighbours, "What one reads by following LPTR from LEND."),
];

const TRIPACK: Course = Course {
    title: "TRIPACK: a mesh in linked lists",
    paper: "R. J. Renka, “Algorithm 751: TRIPACK” (1996)",
    arrays: &LISTS,
};

const STRIPACK: Course = Course {
    title: "STRIPACK: triangles and Voronoi regions on a sphere",
    paper: "R. J. Renka, “Algorithm 772: STRIPACK, Delaunay triangulation and Voronoi diagram on the surface of a sphere” (1997)",
    arrays: &[
        (
            "LTRI",
            Holds::Other,
            "Each pseudo-triangle’s corners, then the pseudo-triangles opposite them.",
        ),
        ("XC, YC, ZC", Holds::Other, "The Voronoi vertices, to two decimals."),
        ("LISTC", Holds::Other, "Voronoi vertices, in the places where LIST has neighbours."),
        LISTS[0],
        LISTS[1],
        LISTS[2],
        LISTS[3],
    ],
};

/// The arrays of a triangulation.
pub(super) struct Triangulation {
    pub(super) list: Vec<i32>,
    pub(super) lptr: Vec<i32>,
    pub(super) lend: Vec<i32>,
    pub(super) lnew: i32,
}

impl Triangulation {
    fn with_room(n: usize) -> Self {
        Self { list: vec![0; 6 * n], lptr: vec![0; 6 * n], lend: vec![0; n], lnew: 0 }
    }
}

/// The lesson on [`tripack::trmesh`], in double precision. The first three points must not be collinear.
pub fn tripack(points: &[[f64; 2]]) -> Result<Lesson, Error> {
    let mut teacher = Teacher::new(Lesson::begin(&TRIPACK, points)?);
    let [x, y] = coordinates(points);
    let Triangulation { list, lptr, lend, lnew } = &mut Triangulation::with_room(points.len());
    tripack::trmesh_observed(points.len() as i32, &x, &y, list, lptr, lend, lnew, |step| {
        record(&mut teacher, step)
    })?;
    teacher.finished();
    teacher.lesson.finish()
}

/// The lesson on [`stripack::trmesh`] and [`stripack::crlist`], in double precision, for unit vectors. The first three
/// must not lie on one great circle.
pub fn stripack(vectors: &[[f64; 3]]) -> Result<Lesson, Error> {
    let mut teacher = Teacher::new(Lesson::begin(&STRIPACK, vectors)?);
    let [x, y, z] = coordinates(vectors);
    let mut mesh = Triangulation::with_room(vectors.len());
    let Triangulation { list, lptr, lend, lnew } = &mut mesh;
    stripack::trmesh_observed(vectors.len() as i32, &x, &y, &z, list, lptr, lend, lnew, |step| {
        record(&mut teacher, step)
    })?;
    teacher.finished();
    super::voronoi::record(&mut teacher.lesson, vectors, mesh)?;
    teacher.lesson.finish()
}

fn record(teacher: &mut Teacher, step: Step) {
    match step {
        Step::FirstTriangle { lists } => {
            show(teacher, lists, 3);
            teacher.started(3);
        }
        Step::Pivot { k, pivot, .. } => teacher.pivot(k, pivot, "the nearest in the mesh"),
        Step::Entered { k, corners, .. } => teacher.entered(k, corners),
        Step::Located { k, found, .. } => teacher.located(k, found),
        Step::Linked { k, by, lists } => {
            show(teacher, lists, k);
            let routine = match by {
                Linker::Intadd => "INTADD",
                Linker::Bdyadd => "BDYADD",
                Linker::Covsph => "COVSPH",
            };
            teacher.linked(
                k,
                routine,
                "the new entries go at the end of LIST, and nothing has to move",
            );
        }
        Step::Tested { nodes, swap, .. } => teacher.tested(nodes, swap),
        Step::Swapped { k, nodes, lists } => {
            show(teacher, lists, k);
            teacher.swapped(
                nodes,
                "the two entries of the old arc are unlinked and used again for the new one",
            );
        }
        _ => {}
    }
}

fn show(teacher: &mut Teacher, Lists { list, lptr, lend, lnew, .. }: Lists, nodes: i32) {
    let used = lnew as usize - 1;
    let rings: Vec<_> = (1..=nodes).map(|node| ring(list, lptr, entry(lend, node))).collect();
    teacher.lesson.array("LIST", list.iter().take(used));
    teacher.lesson.array("LPTR", lptr.iter().take(used));
    teacher.lesson.array("LEND", lend.iter().take(nodes as usize));
    teacher.lesson.array("Rings", &rings);
    let unsigned = |ring: &Vec<i32>| {
        ring.iter()
            .map(|other| other.abs())
            .chain(ring.last().filter(|&&last| last < 0).map(|_| 0))
            .collect()
    };
    teacher.show(rings.iter().map(unsigned).collect());
}

/// The entries of `list` on the ring that ends at the place `last`.
pub(super) fn ring(list: &[i32], lptr: &[i32], last: i32) -> Vec<i32> {
    let places = std::iter::successors(Some(entry(lptr, last)), |&place| {
        (place != last).then(|| entry(lptr, place))
    });
    places.take(list.len()).map(|place| entry(list, place)).collect()
}
