//! The six phases of Tsai's Convex Hull Insertion.

use super::error::Error;
use super::lesson::{Course, Holds, Layer, Lesson, Source, entry};
use super::marks::{self, Mark, Tone, counted, listed};
use crate::mesh::measure::sides;
use crate::tsai::{Boundary, Features, Phase, Step, Tin, convex_hull_insertion_observed};

const COURSE: Course = Course {
    title: "Tsai’s Convex Hull Insertion",
    paper: "V. J. D. Tsai, “Delaunay triangulations in TIN creation: an overview and a linear-time algorithm” (1993)",
    arrays: &[
        ("Hull", Holds::Points, "The points on the hull, counterclockwise."),
        (
            "First",
            Holds::Points,
            "The first point in each cell, or 0; row by row from the lower left.",
        ),
        ("Next", Holds::PerPoint, "For each point, the next in its cell, or 0."),
        ("Vertices", Holds::Corners, "The corners of each triangle, counterclockwise."),
        (
            "Adjacent",
            Holds::PerTriangle,
            "The triangle beyond the side that ends at each corner, or 0.",
        ),
    ],
    sources: &[
        Source("Partition", "Section 4.1", "Cells::new", "tsai/cells.rs"),
        Source("CONVEX", "Section 4.2", "find_hull", "tsai/convex.rs"),
        Source("Triangulate", "Section 4.3", "triangulate_hull", "tsai/growth.rs"),
        Source("Insert", "Section 4.4", "insert_other_points", "tsai/influence.rs"),
        Source("Constrain", "Section 4.5", "insert_constraints", "tsai/constraints.rs"),
        Source("Clip", "Section 4.6", "clip", "tsai/clipping.rs"),
        Source("Result", "Section 4", "convex_hull_insertion", "tsai/mod.rs"),
    ],
};

/// The lesson on [`tsai::convex_hull_insertion`](crate::tsai::convex_hull_insertion).
pub fn tsai(points: &[[f64; 2]], features: &Features) -> Result<Lesson, Error> {
    let lesson = Lesson::begin(&COURSE, points)?;
    let mut teacher = Teacher {
        lesson,
        phase: Phase::Partition,
        trail: Vec::new(),
        region: Vec::new(),
        segment: [0; 2],
    };
    let tin =
        convex_hull_insertion_observed(points, features, |step, tin| teacher.record(step, tin))?;
    let mut lesson = teacher.lesson;
    let mut why =
        format!("The network is complete, with {}", counted(tin.triangles().len(), "triangle"));
    why += &match tin.constraint_edges().len() {
        0 => "; with no breaklines or boundaries, phases 5 and 6 have nothing to do.".to_owned(),
        _ => format!(" and {}.", counted(tin.virtual_points().len(), "virtual point")),
    };
    lesson.chapter("Finished");
    lesson.step("Result", why, tin.triangles().iter().map(|corners| Tone::Quiet.area(corners)));
    lesson.finish()
}

struct Teacher {
    lesson: Lesson,
    phase: Phase,
    /// The triangles of the search under way.
    trail: Vec<[i32; 3]>,
    /// The influence region so far.
    region: Vec<[i32; 3]>,
    /// The ends of the constraint under way.
    segment: [i32; 2],
}

impl Teacher {
    fn record(&mut self, step: Step, tin: &Tin) {
        if let Step::Begin(phase) = step {
            self.phase = phase;
            return;
        }
        // A side of a boundary may have gone in as a breakline already.
        if let Step::Segment { ends: [a, b], crossed: [] } = step
            && tin.constraint_edges().contains(&[a.min(b), a.max(b)])
        {
            return;
        }
        self.show(tin);
        let (chapter, routine, (why, marks)) = match self.phase {
            Phase::Partition => ("1. Cells".to_owned(), "Partition", self.hull(step)),
            Phase::ConvexHull => ("2. The convex hull".to_owned(), "CONVEX", self.hull(step)),
            Phase::HullTriangulation => {
                ("3. The hull’s triangles".to_owned(), "Triangulate", self.hull(step))
            }
            Phase::Insertion => {
                let (point, told) = self.insertion(step, tin);
                (format!("4. Point {point}"), "Insert", told)
            }
            Phase::Constraints => ("5. Breaklines".to_owned(), "Constrain", self.constraint(step)),
            Phase::Clipping => ("6. Clipping".to_owned(), "Clip", self.constraint(step)),
        };
        self.lesson.chapter(chapter);
        self.lesson.step(routine, why, marks);
    }

    fn show(&mut self, tin: &Tin) {
        let lesson = &mut self.lesson;
        let is_early = matches!(self.phase, Phase::ConvexHull | Phase::HullTriangulation);
        let hull = if is_early { tin.hull() } else { Vec::new() };
        lesson.added_points(tin.virtual_points());
        lesson.edges(
            Layer::Mesh,
            tin.triangles().iter().flat_map(|corners| sides(corners)).chain(sides(&hull)),
        );
        lesson.edges(Layer::Constraints, tin.constraint_edges());
        if is_early {
            lesson.array("Hull", hull)
        } else {
            lesson.hide_array("Hull")
        }
        if !matches!(self.phase, Phase::Partition | Phase::ConvexHull) {
            lesson.hide_array("First");
            lesson.hide_array("Next");
            lesson.array("Vertices", tin.triangles());
            lesson.array("Adjacent", tin.adjacent());
        }
    }

    fn hull(&mut self, step: Step) -> (String, Vec<Mark>) {
        match step {
            Step::Cells { rectangle, shape: shape @ [columns, rows], first, next } => {
                self.lesson.array("First", first);
                self.lesson.array("Next", next);
                let why = format!(
                    "The points are listed in {columns} × {rows} cells, so that a search need look only at those in a few cells."
                );
                (why, vec![Tone::Compared.grid(rectangle, shape)])
            }
            Step::Extremes { points } => {
                let why = format!(
                    "Points {} have the least and greatest x + y and x − y, so they are sure to be on the hull.",
                    listed(points)
                );
                (why, vec![Tone::Made.area(points), Tone::Made.dots(points)])
            }
            Step::Convex { edge: edge @ [i, j], found: [] } => (
                format!("No point lies to the right of {i}–{j}, so that is a side of the hull."),
                vec![Tone::Made.line(&edge)],
            ),
            Step::Convex { edge: edge @ [i, j], found } => {
                let why = format!(
                    "Of the points on or to the right of {i}–{j}, none is further out than {}, so the hull goes that way.",
                    listed(found)
                );
                let detour = [&[i], found, &[j]].concat();
                (
                    why,
                    vec![
                        Tone::Made.area(&detour),
                        Tone::Failed.dashes(&edge),
                        Tone::Current.dots(found),
                    ],
                )
            }
            Step::HullTriangle { vertices: vertices @ [a, b, c] } => {
                let why = format!(
                    "The base {a}–{b} takes point {c} as its apex, because their circle holds no other point of the hull."
                );
                (
                    why,
                    vec![
                        Tone::Made.circle(vertices),
                        Tone::Made.area(&vertices),
                        Tone::Current.line(&[a, b]),
                    ],
                )
            }
            Step::Inserted { point } => (
                format!("Point {point} of the hull is joined to those before it."),
                vec![Tone::Current.dots(&[point])],
            ),
            _ => Default::default(),
        }
    }

    fn insertion(&mut self, step: Step, tin: &Tin) -> (i32, (String, Vec<Mark>)) {
        let areas = |tone: Tone, region: &[[i32; 3]]| {
            region.iter().map(|corners| tone.area(corners)).collect::<Vec<_>>()
        };
        match step {
            Step::Visit { point, triangle } => {
                let way =
                    if self.trail.is_empty() { "starts in" } else { "moves towards it, into" };
                self.region = vec![entry(tin.triangles(), triangle)];
                self.trail.extend(&self.region);
                let why = format!(
                    "The search for the triangle that holds point {point} {way} triangle {triangle}."
                );
                (point, (why, marks::search(&self.trail, point)))
            }
            Step::Test { circle, point, inside } => {
                let mut marks = areas(Tone::Current, &self.region);
                marks.extend(marks::circle_test(circle, point, inside));
                self.region.extend(inside.then_some(circle));
                let (place, verdict) =
                    if inside { ("inside", "joins") } else { ("not inside", "stays out of") };
                let through = listed(&circle);
                let why = format!(
                    "Point {point} is {place} the circle through {through}, so their triangle {verdict} its influence region."
                );
                (point, (why, marks))
            }
            Step::Influence { point, triangles } => {
                let mut marks = areas(Tone::Failed, &self.region);
                marks.push(Tone::Current.dots(&[point]));
                let size = counted(triangles.len(), "triangle");
                (
                    point,
                    (
                        format!(
                            "The influence region is complete, at {size}: no other circle holds point {point}."
                        ),
                        marks,
                    ),
                )
            }
            Step::Inserted { point } => {
                self.trail.clear();
                let why = format!(
                    "The region is cleared and point {point} is joined to its rim, which needs no swaps."
                );
                (point, (why, marks::star(tin.triangles(), point)))
            }
            _ => Default::default(),
        }
    }

    fn constraint(&mut self, step: Step) -> (String, Vec<Mark>) {
        match step {
            Step::Segment { ends: ends @ [a, b], crossed } => {
                self.segment = ends;
                let why = match crossed.len() {
                    0 => format!("The segment {a}–{b} is an edge already."),
                    count => format!(
                        "The segment {a}–{b} must become part of the network, but is crossed by {}.",
                        counted(count, "edge")
                    ),
                };
                (
                    why,
                    crossed
                        .iter()
                        .map(|edge| Tone::Failed.line(edge))
                        .chain([Tone::Current.dashes(&ends)])
                        .collect(),
                )
            }
            Step::Virtual { point, edge: [a, b] } => {
                let why = format!(
                    "Virtual point {point} goes where {a}–{b} crosses the segment, and takes its height from the segment’s ends."
                );
                (why, vec![Tone::Current.dashes(&self.segment), Tone::Made.dots(&[point])])
            }
            Step::Swap { old: old @ [a, b], new: new @ [c, d] } => (
                format!("Beside the segment, the diagonal {a}–{b} gives way to {c}–{d}."),
                marks::swap(old, new),
            ),
            Step::Clipped { boundary, triangles } => {
                let place = if boundary == Boundary::Inner {
                    "inside the inner"
                } else {
                    "outside the outer"
                };
                let why = format!(
                    "What lies {place} boundaries is deleted: {}.",
                    counted(triangles.len(), "triangle")
                );
                (why, triangles.iter().map(|corners| Tone::Failed.area(corners)).collect())
            }
            _ => Default::default(),
        }
    }
}
