//! Lee and Schachter's second algorithm: one point at a time, in a rectangle.

use super::error::Error;
use super::lesson::{Course, Holds, Lesson, Source, entry};
use super::marks::{self, Tone, counted, listed};
use crate::lee_schachter::{Network, TribuildOptions, TribuildStep, tribuild_observed};

const COURSE: Course = Course {
    title: "Lee and Schachter’s TRIBUILD",
    paper: "D. T. Lee and B. J. Schachter, “Two algorithms for constructing a Delaunay triangulation” (1980)",
    arrays: &[
        ("V", Holds::Corners, "The vertices of each triangle, counterclockwise."),
        (
            "N",
            Holds::PerTriangle,
            "Its neighbours, or 0. The first two meet it at its first vertex.",
        ),
        ("Order", Holds::Points, "The points in the order in which they go in."),
    ],
    sources: &[
        Source("TRIBUILD", "Section 3.2", "tribuild", "lee_schachter/tribuild.rs"),
        Source("TRIFIND", "Section 3.2", "trifind", "lee_schachter/trifind.rs"),
    ],
};

/// The lesson on [`lee_schachter::tribuild`](crate::lee_schachter::tribuild), in the points' bounding rectangle.
pub fn tribuild(points: &[[f64; 2]]) -> Result<Lesson, Error> {
    let mut lesson = Lesson::begin(&COURSE, points)?;
    let mut trail = Vec::new();
    let network = tribuild_observed(points, TribuildOptions::default(), |step, network| {
        record(&mut lesson, &mut trail, step, network);
    })?;
    let kept = network.triangles_on_given_points();
    let why = format!(
        "The rectangle is filled with {}, of which {} stand on the given points alone.",
        counted(network.v().len(), "triangle"),
        kept.len()
    );
    lesson.chapter("Finished");
    lesson.step("TRIBUILD", why, kept.iter().map(|corners| Tone::Quiet.area(corners)));
    lesson.finish()
}

fn record(lesson: &mut Lesson, trail: &mut Vec<[i32; 3]>, step: TribuildStep, network: &Network) {
    lesson.triangles(network.v());
    lesson.array("V", network.v());
    lesson.array("N", network.n());
    match step {
        TribuildStep::Rectangle { corners, bins: bins @ [columns, rows], order } => {
            lesson.chapter("Preparing");
            lesson.added_points(network.added_corners());
            let why = format!(
                "The rectangle on points {} starts as two triangles, so that every other point will fall into one.",
                listed(&corners)
            );
            lesson.step("TRIBUILD", why, [Tone::Made.area(&corners)]);
            lesson.array("Order", order);
            let why = format!(
                "The other points are sorted into {columns} × {rows} bins, so that each lies near the one before."
            );
            let grid = Tone::Compared
                .grid([corners[0], corners[2]].map(|corner| entry(network.points(), corner)), bins);
            lesson.step(
                "TRIBUILD",
                why,
                [grid, Tone::Current.walk(order.iter().map(|&point| [point]))],
            );
        }
        TribuildStep::Visit { point, triangle } => {
            lesson.chapter(format!("Point {point}"));
            let why = match trail.len() {
                0 => format!(
                    "The search for point {point} starts in triangle {triangle}, the last that was made."
                ),
                _ => format!(
                    "Point {point} lies beyond one side, so the search moves to the neighbour there, triangle {triangle}."
                ),
            };
            trail.push(entry(network.v(), triangle));
            lesson.step("TRIFIND", why, marks::search(trail, point));
        }
        TribuildStep::Connect { point } => {
            trail.clear();
            let why = format!(
                "That triangle holds point {point}, which is joined to the vertices round it."
            );
            lesson.step("TRIBUILD", why, marks::star(network.v(), point));
        }
        TribuildStep::Test { circle: circle @ [a, b, _], point, inside } => {
            let (place, verdict) =
                if inside { ("inside", "must be swapped") } else { ("not inside", "stays") };
            let why = format!(
                "Point {point} is {place} the circle through {}, so the diagonal {a}–{b} {verdict}.",
                listed(&circle)
            );
            let diagonal =
                [Tone::Current.area(&[a, point, b]), Tone::of_circle(inside).line(&[a, b])];
            lesson.step(
                "TRIBUILD",
                why,
                marks::circle_test(circle, point, inside).into_iter().chain(diagonal),
            );
        }
        TribuildStep::Swap { old: old @ [a, b], new: new @ [point, far] } => {
            let why = format!(
                "The diagonal {a}–{b} gives way to {point}–{far}, which raises the smallest angle and leaves two more \
                 quadrilaterals to test."
            );
            lesson.step("TRIBUILD", why, marks::swap(old, new));
        }
    }
}
