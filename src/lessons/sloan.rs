//! Sloan's bins, walk and swaps.

use ndarray::{Array2, ShapeBuilder};

use super::error::Error;
use super::lesson::{Course, Holds, Lesson, Source, entry};
use super::marks::{self, Tone, counted, listed};
use crate::fortran::boxes::bounds;
use crate::sloan::{Arrays, Step, deltri_observed};

const COURSE: Course = Course {
    title: "Sloan’s algorithm: bins, a walk and swaps",
    paper: "S. W. Sloan, “A fast algorithm for constructing Delaunay triangulations in the plane” (1987)",
    arrays: &[
        ("BIN", Holds::PerPoint, "The bin that each point falls into."),
        ("V", Holds::Corners, "The corners of each triangle, counterclockwise."),
        ("E", Holds::PerTriangle, "The triangle beyond the side that starts at each corner, or 0."),
        (
            "STACK",
            Holds::Triangles,
            "Triangles whose side opposite the new point waits for the test.",
        ),
        ("LIST", Holds::Points, "The points, in the order in which they go in."),
    ],
    sources: &[
        Source("DELTRI", "“Subroutine DELTRI”", "deltri", "sloan/deltri.rs"),
        Source("BSORT", "“Subroutine BSORT”, Fig. 5", "bsort", "sloan/bsort.rs"),
        Source("DELAUN", "“Subroutine DELAUN”, Figs. 6 and 7", "delaun", "sloan/delaun.rs"),
        Source("TRILOC", "“Function TRILOC”, Fig. 8", "triloc", "sloan/triloc.rs"),
        Source("SWAP", "“Function SWAP”, Fig. 9", "swap", "sloan/swap.rs"),
    ],
};

/// The lesson on [`sloan::deltri`](crate::sloan::deltri), in double precision.
pub fn sloan(points: &[[f64; 2]]) -> Result<Lesson, Error> {
    let mut teacher =
        Teacher { lesson: Lesson::begin(&COURSE, points)?, points, trail: Vec::new(), swaps: 0 };
    let n = points.len() as i32;
    let [mut x, mut y] = [0, 1]
        .map(|axis| points.iter().map(|point| point[axis]).chain([0.0; 3]).collect::<Vec<_>>());
    let (mut list, mut bin): (Vec<_>, _) = ((1..=n).collect(), vec![0; points.len()]);
    let [mut v, mut e] = [(); 2].map(|()| Array2::zeros((3, 2 * points.len() + 1).f()));
    deltri_observed(
        n,
        n,
        &mut x,
        &mut y,
        &mut list,
        &mut bin,
        v.view_mut(),
        e.view_mut(),
        |step, arrays| {
            teacher.record(step, &arrays);
        },
    )?;
    teacher.lesson.finish()
}

struct Teacher<'a> {
    lesson: Lesson,
    points: &'a [[f64; 2]],
    /// The triangles of the walk under way.
    trail: Vec<[i32; 3]>,
    swaps: usize,
}

impl Teacher<'_> {
    fn record(&mut self, step: Step, arrays: &Arrays<f64>) {
        self.lesson.array("LIST", arrays.list());
        match step {
            Step::Normalised | Step::Sorted { .. } => self.prepare(step, arrays),
            _ => {
                let v = columns(&arrays.v());
                self.lesson.triangles(&v);
                self.lesson.array("V", &v);
                self.lesson.array("E", columns(&arrays.e()));
                self.lesson.array("STACK", arrays.stack());
                self.build(step, arrays, &v);
            }
        }
    }

    fn prepare(&mut self, step: Step, arrays: &Arrays<f64>) {
        let lesson = &mut self.lesson;
        lesson.chapter("Preparing");
        let Step::Sorted { ndiv } = step else {
            let why = "The points are moved and scaled into the unit square, so that one fixed triangle can enclose any input.";
            return lesson.step("DELTRI", why, []);
        };
        let [low, high] = bounds(self.points.iter().copied());
        let high = [0, 1].map(|axis| low[axis] + 1.01 * (high[axis] - low[axis]));
        lesson.array("BIN", arrays.bin());
        let why = format!(
            "The points are sorted into {ndiv} × {ndiv} bins, taken to and fro row by row, so that each point lies near \
             the one before and the walk to it is short."
        );
        let order = Tone::Current.walk(arrays.list().into_iter().map(|point| [point]));
        lesson.step("BSORT", why, [Tone::Compared.grid([low, high], [ndiv as usize; 2]), order]);
    }

    fn build(&mut self, step: Step, arrays: &Arrays<f64>, v: &[[i32; 3]]) {
        let (lesson, n) = (&mut self.lesson, self.points.len());
        match step {
            Step::Enclosed => {
                let [low, high] = bounds(self.points.iter().copied());
                let dmax = (high[0] - low[0]).max(high[1] - low[1]);
                let corners = arrays.x().into_iter().zip(arrays.y()).skip(n);
                lesson.added_points(
                    &corners
                        .map(|(x, y)| [low[0] + x * dmax, low[1] + y * dmax])
                        .collect::<Vec<_>>(),
                );
                lesson.hide_array("BIN");
                lesson.zoom_out();
                let why = format!(
                    "Triangle 1 is made far larger than the data, on the extra points {}, so that every point will fall \
                     inside some triangle.",
                    listed(&entry(v, 1))
                );
                lesson.step("DELAUN", why, [Tone::Made.area(&entry(v, 1))]);
            }
            Step::Visited { p, t } => {
                lesson.chapter(format!("Point {p}"));
                let why = match self.trail.len() {
                    0 => format!(
                        "The search for point {p} starts in triangle {t}, the newest, which is likely to be near."
                    ),
                    _ => format!(
                        "Point {p} lies to the right of a side, so the walk crosses that side into triangle {t}."
                    ),
                };
                self.trail.push(entry(v, t));
                lesson.step("TRILOC", why, marks::search(&self.trail, p));
            }
            Step::Split { p, triangles } => {
                self.trail.clear();
                let why = format!(
                    "Triangle {} encloses point {p}, so it is split into triangles {}; each that has a neighbour \
                     opposite {p} is stacked for testing.",
                    triangles[0],
                    listed(&triangles)
                );
                lesson.step("DELAUN", why, marks::star(v, p));
            }
            Step::Tested { p, l, r, corners: corners @ [v1, v2, _], swap } => {
                let verdict = match swap {
                    true => format!(
                        "inside the circle of its neighbour {r}, so the side {v1}–{v2} must go"
                    ),
                    false => format!(
                        "not inside the circle of its neighbour {r}, so the side {v1}–{v2} stays"
                    ),
                };
                let why = format!("Triangle {l} comes off the stack: point {p} is {verdict}.");
                let sides =
                    [Tone::Current.area(&entry(v, l)), Tone::of_circle(swap).line(&[v1, v2])];
                lesson.step(
                    "SWAP",
                    why,
                    marks::circle_test(corners, p, swap).into_iter().chain(sides),
                );
            }
            Step::Swapped { p, l, r, corners: [v1, v2, v3] } => {
                self.swaps += 1;
                let why = format!(
                    "The diagonal {v1}–{v2} gives way to {p}–{v3}, which puts two more sides opposite {p}, in triangles \
                     {l} and {r}, up for testing."
                );
                lesson.step("DELAUN", why, marks::swap([v1, v2], [p, v3]));
            }
            _ => {
                lesson.chapter("Finishing");
                lesson.hide_array("STACK");
                let why = format!(
                    "The triangles on the three extra points are removed and the rest renumbered, which leaves {} after \
                     {} for {n} points.",
                    counted(v.len(), "triangle"),
                    counted(self.swaps, "swap")
                );
                lesson.step("DELAUN", why, v.iter().map(|corners| Tone::Quiet.area(corners)));
            }
        }
    }
}

fn columns(table: &Array2<i32>) -> Vec<[i32; 3]> {
    table.columns().into_iter().map(|column| [column[0], column[1], column[2]]).collect()
}
