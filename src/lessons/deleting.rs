//! Deleting a node from the linked lists of STRIPACK and TRIPACK: swap its arcs away, unlink it, optimise.

use ndarray::{Array2, ShapeBuilder};

use super::adding::Teacher;
use super::error::Error;
use super::lesson::{Course, Holds, Lesson, Source, coordinates, entry};
use super::lists::{LISTS, Triangulation, ring, show};
use super::marks::{self, Tone, counted, listed};
use crate::rings::step::{Lists, Step};
use crate::{stripack, tripack};

const STRIPACK: Course = Course {
    title: "STRIPACK: deleting a node",
    paper: "R. J. Renka, “Algorithm 772: STRIPACK, Delaunay triangulation and Voronoi diagram on the surface of a sphere” (1997)",
    arrays: &[
        (
            "IWK",
            Holds::Points,
            "The arcs that have taken the place of the node’s, in the numbering without it.",
        ),
        LISTS[0],
        LISTS[1],
        LISTS[2],
        LISTS[3],
    ],
    sources: &[
        Source("DELNOD", "Renka 1997, section 5.4", "delnod", "rings/delnod.rs"),
        Source("LEFT", "Renka 1997, section 4.1", "swap_arcs_away", "rings/delnod.rs"),
        Source("SWAP", "Renka 1997, section 5.4", "swap", "rings/link.rs"),
        Source("DELNB", "Renka 1997, section 5.4", "delnb", "rings/delnb.rs"),
        Source("OPTIM", "Renka 1997, sections 4.1 and 5.4", "optim", "rings/optim.rs"),
    ],
};

const TRIPACK: Course = Course {
    title: "TRIPACK: deleting a node",
    paper: "R. J. Renka, “Algorithm 751: TRIPACK” (1996)",
    ..STRIPACK
};

/// The lesson on [`stripack::delnod`] of node `k`.
pub(super) fn stripack(vectors: &[[f64; 3]], k: i32) -> Result<Lesson, Error> {
    let (lesson, mut n) = (Lesson::begin(&STRIPACK, vectors)?, vectors.len() as i32);
    let [x, y, z] = &mut coordinates(vectors);
    let mut mesh = Triangulation::with_room(vectors.len());
    let Triangulation { list, lptr, lend, lnew } = &mut mesh;
    stripack::trmesh(n, x, y, z, list, lptr, lend, lnew, &mut [], &mut [], &mut [])?;

    let mut deletion = Deletion::begin(lesson, &mesh, k)?;
    let Triangulation { list, lptr, lend, lnew } = &mut mesh;
    let (lwk, mut iwk) = (&mut { n }, Array2::zeros((2, vectors.len()).f()));
    let observer = |step: Step| deletion.record(step);
    stripack::delnod_observed(
        k,
        &mut n,
        x,
        y,
        z,
        list,
        lptr,
        lend,
        lnew,
        lwk,
        iwk.view_mut(),
        observer,
    )?;
    deletion.finish()
}

/// The lesson on [`tripack::delnod`] of node `k`.
pub(super) fn tripack(points: &[[f64; 2]], k: i32) -> Result<Lesson, Error> {
    let (lesson, mut n) = (Lesson::begin(&TRIPACK, points)?, points.len() as i32);
    let [x, y] = &mut coordinates(points);
    let mut mesh = Triangulation::with_room(points.len());
    let Triangulation { list, lptr, lend, lnew } = &mut mesh;
    tripack::trmesh(n, x, y, list, lptr, lend, lnew, &mut [], &mut [], &mut [])?;

    let mut deletion = Deletion::begin(lesson, &mesh, k)?;
    let Triangulation { list, lptr, lend, lnew } = &mut mesh;
    let (lwk, mut iwk) = (&mut { n }, Array2::zeros((2, points.len()).f()));
    let observer = |step: Step| deletion.record(step);
    tripack::delnod_observed(
        k,
        0,
        &mut [],
        &mut n,
        x,
        y,
        list,
        lptr,
        lend,
        lnew,
        lwk,
        iwk.view_mut(),
        observer,
    )?;
    deletion.finish()
}

struct Deletion {
    teacher: Teacher,
    /// How many nodes the triangulation has now.
    n: i32,
    is_unlinked: bool,
    /// `IWK`.
    arcs: Vec<[i32; 2]>,
}

impl Deletion {
    fn begin(lesson: Lesson, mesh: &Triangulation, k: i32) -> Result<Self, Error> {
        let Triangulation { list, lptr, lend, lnew } = mesh;
        let (mut teacher, n) = (Teacher::new(lesson), lend.len() as i32);
        if n < 4 {
            return Err(Error::Unfit(
                "a triangle must be left, so deleting a point takes at least 4".to_owned(),
            ));
        }
        show(&mut teacher, Lists { list, lptr, lend, lnew: *lnew, near: &[], next: &[] }, n);
        let neighbours = ring(list, lptr, entry(lend, k));
        let on_boundary = neighbours.last().is_some_and(|&last| last < 0);
        let plan = match (neighbours.len(), on_boundary) {
            (2, true) | (3, false) => "so few that it can be taken out at once",
            (_, true) => {
                "and is on the boundary, so its arcs are first swapped away for as long as they can be"
            }
            (_, false) => {
                "so its arcs are first swapped away until only three are left, and its hole is one triangle"
            }
        };
        let why = format!(
            "Node {k} is to be deleted; it has {}, {plan}.",
            counted(neighbours.len(), "neighbour")
        );
        let star = marks::star(&teacher.triangles(), k);
        teacher.lesson.chapter("Swapping its arcs away");
        teacher.lesson.step("DELNOD", why, star);
        Ok(Self { teacher, n, is_unlinked: false, arcs: Vec::new() })
    }

    fn record(&mut self, step: Step) {
        let (routine, why, marks) = match step {
            Step::TestedConvex { k, nodes: [l, r, _, c], convex, .. } => {
                let verdict = match convex {
                    true => format!("is convex, so {k}–{c} can give way to its other diagonal"),
                    false => format!(
                        "is not convex, so {k}–{c} must stay for now: a swap would fold the mesh over"
                    ),
                };
                let tone = if convex { Tone::Made } else { Tone::Failed };
                let marks = vec![
                    Tone::Compared.area(&[k, r, c]),
                    Tone::Compared.area(&[k, c, l]),
                    Tone::Current.line(&[k, c]),
                    tone.dashes(&[l, r]),
                    Tone::Current.dots(&[k]),
                ];
                ("LEFT", format!("The quadrilateral {} {verdict}.", listed(&[k, r, c, l])), marks)
            }
            Step::Swapped { k, nodes: [l, r, _, c], lists } if !self.is_unlinked => {
                show(&mut self.teacher, lists, self.n);
                self.arcs.push([l, r].map(|node| node - i32::from(node > k)));
                let why = format!(
                    "The arc {k}–{c} gives way to {l}–{r}, with no circle test; the new arc is noted in IWK to be tested later."
                );
                let marks = vec![
                    Tone::Made.area(&[l, r, c]),
                    Tone::Failed.dashes(&[k, c]),
                    Tone::Made.line(&[l, r]),
                    Tone::Current.dots(&[k]),
                ];
                ("SWAP", why, marks)
            }
            Step::Unlinked { k, lists } => {
                (self.n, self.is_unlinked) = (self.n - 1, true);
                show(&mut self.teacher, lists, self.n);
                self.teacher.lesson.delete_point(k);
                self.teacher.lesson.chapter("Taking it out");
                let renumbering =
                    if k <= self.n { ", and every node above it moves down by one" } else { "" };
                let why = format!(
                    "Node {k} is taken out of its neighbours’ lists; the last entries of LIST fill the gaps{renumbering}."
                );
                ("DELNB", why, self.arcs.iter().map(|arc| Tone::Compared.line(arc)).collect())
            }
            Step::Tested { nodes: [a, b, u, v], swap, .. } => {
                self.teacher.lesson.chapter("Testing the new arcs");
                let (place, verdict) =
                    if swap { ("inside", "must go") } else { ("not inside", "stays") };
                let why = format!(
                    "Node {b} is {place} the circle through {}, so the arc {u}–{v} {verdict}.",
                    listed(&[u, v, a])
                );
                let mut marks = marks::circle_test([u, v, a], b, swap);
                marks.push(Tone::of_circle(swap).line(&[u, v]));
                ("OPTIM", why, marks)
            }
            Step::Swapped { nodes: [a, b, u, v], lists, .. } => {
                show(&mut self.teacher, lists, self.n);
                self.arcs.iter_mut().filter(|arc| **arc == [u, v]).for_each(|arc| *arc = [a, b]);
                let why = format!(
                    "The arc {u}–{v} gives way to {a}–{b}, so OPTIM will go through IWK once more."
                );
                ("SWAP", why, marks::swap([u, v], [b, a]))
            }
            _ => return,
        };
        self.teacher.lesson.array("IWK", &self.arcs);
        self.teacher.lesson.step(routine, why, marks);
    }

    fn finish(mut self) -> Result<Lesson, Error> {
        let triangles = self.teacher.triangles();
        let why = format!(
            "Every new arc passes the circle test, and no other has changed, so the {} on the {} nodes that are left are Delaunay again.",
            counted(triangles.len(), "triangle"),
            self.n
        );
        let areas = triangles.iter().map(|corners| Tone::Quiet.area(corners));
        let lesson = &mut self.teacher.lesson;
        lesson.chapter("The triangulation");
        lesson.step("DELNOD", why, areas.chain(self.arcs.iter().map(|arc| Tone::Made.line(arc))));
        self.teacher.lesson.finish()
    }
}
