//! Building a triangulation in the linked lists of STRIPACK and TRIPACK.

use super::adding::Teacher;
use super::error::Error;
use super::lesson::{Course, Holds, Lesson, Source, coordinates, entry};
use super::lists::{LISTS, Triangulation, show};
use super::marks::{Tone, listed};
use crate::rings::step::{Linker, Lists, Step};
use crate::{stripack, tripack};

const NEAR: (&str, Holds, &str) = (
    "NEAR",
    Holds::Points,
    "For a node still to come, the nearest node in the mesh. For a node in the mesh, the first of those that have it as their nearest, or 0.",
);
const NEXT: (&str, Holds, &str) = (
    "NEXT",
    Holds::Points,
    "For a node still to come, the next one that has the same nearest node, or 0.",
);

/// Both packages run the same code, which Renka's paper on STRIPACK describes.
const SOURCES: &[Source] = &[
    Source("TRMESH", "Renka 1997, section 4.2", "trmesh", "rings/trmesh.rs"),
    Source("TRFIND", "Cline and Renka 1984, Algorithm 3", "trfind", "rings/trfind.rs"),
    Source("INTADD", "Renka 1997, section 4.1", "intadd", "rings/link.rs"),
    Source("BDYADD", "Renka 1997, section 4.1", "bdyadd", "rings/link.rs"),
    Source("COVSPH", "Renka 1997, section 5.4", "covsph", "rings/link.rs"),
    Source("SWPTST", "Renka 1997, section 4.1", "swap_opposite_arcs", "rings/addnod.rs"),
    Source("SWAP", "Renka 1997, section 4.1", "swap", "rings/link.rs"),
    Source("CRLIST", "Renka 1997, sections 3 and 5.2", "crlist", "stripack/crlist.rs"),
];

const TRIPACK: Course = Course {
    title: "TRIPACK: a mesh in linked lists",
    paper: "R. J. Renka, “Algorithm 751: TRIPACK” (1996)",
    arrays: &[NEAR, NEXT, LISTS[0], LISTS[1], LISTS[2], LISTS[3]],
    sources: SOURCES,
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
        NEAR,
        NEXT,
        LISTS[0],
        LISTS[1],
        LISTS[2],
        LISTS[3],
    ],
    sources: SOURCES,
};

/// The lesson on [`tripack::trmesh`], in double precision. The first three points must not be collinear.
pub fn tripack(points: &[[f64; 2]]) -> Result<Lesson, Error> {
    let mut teacher = Teacher::new(Lesson::begin(&TRIPACK, points)?);
    let ([x, y], mut near) = (coordinates(points), Vec::new());
    let Triangulation { list, lptr, lend, lnew } = &mut Triangulation::with_room(points.len());
    tripack::trmesh_observed(points.len() as i32, &x, &y, list, lptr, lend, lnew, |step| {
        record(&mut teacher, &mut near, step)
    })?;
    finish(&mut teacher);
    teacher.lesson.finish()
}

/// The lesson on [`stripack::trmesh`] and [`stripack::crlist`], in double precision, for unit vectors. The first three
/// must not lie on one great circle.
pub fn stripack(vectors: &[[f64; 3]]) -> Result<Lesson, Error> {
    let mut teacher = Teacher::new(Lesson::begin(&STRIPACK, vectors)?);
    let ([x, y, z], mut near) = (coordinates(vectors), Vec::new());
    let mut mesh = Triangulation::with_room(vectors.len());
    let Triangulation { list, lptr, lend, lnew } = &mut mesh;
    stripack::trmesh_observed(vectors.len() as i32, &x, &y, &z, list, lptr, lend, lnew, |step| {
        record(&mut teacher, &mut near, step)
    })?;
    finish(&mut teacher);
    super::voronoi::record(&mut teacher.lesson, vectors, mesh)?;
    teacher.lesson.finish()
}

/// `near` is `NEAR` as it was last shown.
fn record(teacher: &mut Teacher, near: &mut Vec<i32>, step: Step) {
    match step {
        Step::FirstTriangle { lists } => {
            show(teacher, lists, 3);
            teacher.started(3);
            show_nearest(teacher, near, lists, 3);
        }
        Step::Pivot { k, pivot, lists } => {
            show_nearest(teacher, near, lists, k - 1);
            teacher.pivot(k, pivot, &format!("which NEAR({k}) gives as the nearest in the mesh"));
        }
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

/// Shows `NEAR` and `NEXT` now that node `k` is in, with a step if any node has a new nearest.
fn show_nearest(
    teacher: &mut Teacher,
    shown: &mut Vec<i32>,
    Lists { near, next, .. }: Lists,
    k: i32,
) {
    let waiting = k + 1..=near.len() as i32;
    let moved: Vec<_> = waiting.clone().filter(|&i| entry(near, i) != entry(shown, i)).collect();
    *shown = near.to_vec();
    teacher.lesson.array("NEAR", near);
    teacher.lesson.array("NEXT", next);
    let why = match moved[..] {
        [] => return,
        _ if k == 3 => "Each node still to come notes in NEAR which of the first three is nearest to it, so that its search can start there.".to_owned(),
        [only] => format!("Node {k} is nearer to node {only} than any other in the mesh, so NEAR({only}) becomes {k}; only the nodes that had a neighbour of {k} as their nearest were asked."),
        _ => format!("Node {k} is now the nearest to nodes {}, so they move to its set; only the sets of its neighbours were gone through.", listed(&moved)),
    };
    let tone = |i| if moved.contains(&i) { Tone::Made } else { Tone::Quiet };
    let ties = waiting.map(|i| tone(i).dashes(&[i, entry(near, i)]));
    teacher.lesson.step("TRMESH", why, ties.chain([Tone::Made.dots(&moved)]));
}

fn finish(teacher: &mut Teacher) {
    teacher.lesson.hide_array("NEAR");
    teacher.lesson.hide_array("NEXT");
    teacher.finished();
}
