//! Lee and Schachter's tangents and merge.

use super::error::Error;
use super::lesson::{Course, Holds, Layer, Lesson, Source};
use super::marks::{self, Mark, Tone, counted, listed};
use crate::lee_schachter::{AdjacencyLists, DivideStep, Tangent, divide_and_conquer_observed};

const COURSE: Course = Course {
    title: "Lee and Schachter’s divide and conquer",
    paper: "D. T. Lee and B. J. Schachter, “Two algorithms for constructing a Delaunay triangulation” (1980)",
    arrays: &[
        (
            "Lists",
            Holds::Neighbours,
            "Each point’s neighbours from FIRST on, counterclockwise: SUCC is the next, PRED the one before.",
        ),
        ("Order", Holds::Points, "The points from left to right."),
    ],
    sources: &[
        Source("Sort", "Section 3.1", "sort", "lee_schachter/divide.rs"),
        Source("Divide", "Section 3.1", "triangulate", "lee_schachter/divide.rs"),
        Source("HULL", "Section 3.1, “Subroutine HULL”", "hull", "lee_schachter/hull.rs"),
        Source("MERGE", "Section 3.1, “Subroutine MERGE”", "merge", "lee_schachter/merge.rs"),
        Source("QTEST", "Section 3.1, “Subroutine MERGE”", "qtest", "lee_schachter/qtest.rs"),
    ],
};

/// The lesson on [`lee_schachter::divide_and_conquer`](crate::lee_schachter::divide_and_conquer).
pub fn divide_and_conquer(points: &[[f64; 2]]) -> Result<Lesson, Error> {
    let lesson = Lesson::begin(&COURSE, points)?;
    let mut teacher =
        Teacher { lesson, halves: Vec::new(), tangents: Vec::new(), tried: 0, base: None };
    let lists = divide_and_conquer_observed(points, |step, lists| teacher.record(step, lists))?;
    teacher.show(&lists);
    let triangles = lists.triangles();
    let why = format!(
        "The last merge has joined all the points, in {}.",
        counted(triangles.len(), "triangle")
    );
    teacher.lesson.chapter("Finished");
    teacher.lesson.step("MERGE", why, triangles.iter().map(|corners| Tone::Quiet.area(corners)));
    teacher.lesson.finish()
}

struct Teacher {
    lesson: Lesson,
    /// The cuts that wait for their merge, the innermost last.
    halves: Vec<[Vec<i32>; 2]>,
    /// Of the merge under way: the tangents found, the lines tried for the next, and the last edge inserted.
    tangents: Vec<[i32; 2]>,
    tried: usize,
    base: Option<[i32; 2]>,
}

impl Teacher {
    fn show(&mut self, lists: &AdjacencyLists) {
        let rings: Vec<_> =
            (1..=self.lesson.given as i32).map(|point| lists.neighbours(point)).collect();
        self.lesson.edges(
            Layer::Mesh,
            (1..).zip(&rings).flat_map(|(a, ring)| ring.iter().map(move |&b| [a, b])),
        );
        self.lesson.array("Lists", rings);
    }

    fn record(&mut self, step: DivideStep, lists: &AdjacencyLists) {
        self.show(lists);
        let (routine, why, marks) = match step {
            DivideStep::Sorted { order } => {
                self.lesson.chapter("Sorting");
                self.lesson.array("Order", order);
                let why = "The points are sorted from left to right, so that any run of them lies wholly to one side of the next.";
                (
                    "Sort",
                    why.to_owned(),
                    vec![Tone::Current.walk(order.iter().map(|&point| [point]))],
                )
            }
            DivideStep::Split { left, right } => {
                self.lesson.chapter("Dividing");
                self.halves.push([left.to_vec(), right.to_vec()]);
                let (left, right) = (left.len(), right.len());
                let why = format!(
                    "A set is cut into a left half of {left} points and a right half of {right}, each to be triangulated on its own."
                );
                ("Divide", why, Vec::new())
            }
            DivideStep::Base { points } => {
                self.lesson.chapter("Dividing");
                let why =
                    format!("Points {} are few enough to be joined directly.", listed(points));
                return self.lesson.step(
                    "Divide",
                    why,
                    [Tone::Made.area(points), Tone::Made.line(points), Tone::Made.dots(points)],
                );
            }
            DivideStep::Merged { points } => {
                self.halves.pop();
                (self.tangents, self.base) = (Vec::new(), None);
                let why = format!(
                    "The two halves are now one Delaunay triangulation of {} points.",
                    points.len()
                );
                return self.lesson.step("MERGE", why, [Tone::Made.dots(points)]);
            }
            DivideStep::Hull { tangent, line, found } => self.hull(tangent, line, found),
            _ => self.merge(step, lists),
        };
        let marks = self.context().into_iter().chain(marks);
        self.lesson.step(routine, why, marks);
    }

    /// The halves in hand and the tangents between them.
    fn context(&self) -> Vec<Mark> {
        let Some([left, right]) = self.halves.last() else { return Vec::new() };
        let cut = left.last().zip(right.first()).map(|(&a, &b)| Tone::Quiet.cut([a, b]));
        let tangents = self.tangents.iter().map(|line| Tone::Quiet.dashes(line));
        let halves =
            self.base.is_none().then(|| [Tone::Current.dots(left), Tone::Compared.dots(right)]);
        cut.into_iter().chain(tangents).chain(halves.into_iter().flatten()).collect()
    }

    fn hull(
        &mut self,
        tangent: Tangent,
        line @ [x, y]: [i32; 2],
        found: bool,
    ) -> (&'static str, String, Vec<Mark>) {
        if let Some([left, right]) = self.halves.last() {
            self.lesson.chapter(format!("Merging {} with {}", left.len(), right.len()));
        }
        let (name, beyond, role) = match tangent {
            Tangent::Lower => ("lower", "below", "starts"),
            Tangent::Upper => ("upper", "above", "will end"),
        };
        let start = if self.tried == 0 { "between the two nearest ends" } else { "that results" };
        self.tried = if found { 0 } else { self.tried + 1 };
        if !found {
            let why = format!(
                "The line {x}–{y} {start} has a point of a hull {beyond} it, so one of its ends moves on to that point."
            );
            return ("HULL", why, vec![Tone::Failed.dashes(&line)]);
        }
        self.tangents.push(line);
        let why = format!(
            "Nothing lies {beyond} the line {x}–{y}: it is the {name} common tangent, where the merge {role}."
        );
        ("HULL", why, vec![Tone::Made.line(&line)])
    }

    fn merge(
        &mut self,
        step: DivideStep,
        lists: &AdjacencyLists,
    ) -> (&'static str, String, Vec<Mark>) {
        match step {
            DivideStep::Qtest { circle: circle @ [l, r, j], point: k, inside } => {
                let is_left =
                    |point| self.halves.last().is_some_and(|[left, _]| left.contains(&point));
                let (side, owner) = if is_left(j) { ("left", l) } else { ("right", r) };
                // Within one half K is the owner's next neighbour; between the candidates it is no neighbour yet.
                let verdict = match (lists.succ(owner, k).is_some(), inside) {
                    (true, true) => format!("so the edge {owner}–{j} cannot stay"),
                    (true, false) => format!("so {j} is the {side} half’s candidate"),
                    (false, true) => format!("so the left candidate {k} beats the right one, {j}"),
                    (false, false) => format!("so the right candidate {j} beats the left one, {k}"),
                };
                let place = if inside { "inside" } else { "not inside" };
                let mut marks = marks::circle_test(circle, k, inside);
                marks.push(Tone::Current.line(&[l, r]));
                (
                    "QTEST",
                    format!(
                        "Point {k} is {place} the circle through {}, {verdict}.",
                        listed(&circle)
                    ),
                    marks,
                )
            }
            DivideStep::Insert { edge: edge @ [l, r] } => {
                let mut marks = vec![Tone::Made.line(&edge)];
                let why = match self.base.replace(edge) {
                    None => {
                        format!("The lower tangent {l}–{r} is the first edge between the halves.")
                    }
                    Some([old_l, old_r]) => {
                        marks.push(Tone::Made.area(&[
                            old_l,
                            old_r,
                            if l == old_l { r } else { l },
                        ]));
                        let next = if self.tangents.last() == Some(&edge) {
                            "the upper tangent"
                        } else {
                            "the base for the next"
                        };
                        format!(
                            "The edge {l}–{r} closes a triangle whose circle is empty, and is {next}."
                        )
                    }
                };
                ("MERGE", why, marks)
            }
            DivideStep::Delete { edge: edge @ [a, b] } => {
                let why = format!(
                    "The edge {a}–{b} is deleted: it was right for its own half, but is not for both together."
                );
                ("MERGE", why, vec![Tone::Failed.dashes(&edge)])
            }
            _ => ("MERGE", String::new(), Vec::new()),
        }
    }
}
