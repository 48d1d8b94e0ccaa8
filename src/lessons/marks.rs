//! What a step points out in the picture. Everything is given by the numbers of points, from 1.

use serde_json::{Value, json};

/// What a mark means. The page picks the colour.
#[derive(Clone, Copy)]
pub(super) enum Tone {
    /// What the routine is working on.
    Current,
    /// What is being compared with it.
    Compared,
    /// What has failed a test, or has gone.
    Failed,
    /// What has passed a test, or is new.
    Made,
    /// What is only there for context.
    Quiet,
}

pub(super) struct Mark(pub(super) Value);

impl Tone {
    /// The tone of a circle that does or does not have a point inside.
    pub(super) fn of_circle(is_spoilt: bool) -> Self {
        if is_spoilt { Self::Failed } else { Self::Made }
    }

    fn mark(self, kind: &str, of: Value) -> Mark {
        let tone = ["current", "compared", "failed", "made", "quiet"][self as usize];
        Mark(json!([kind, tone, of]))
    }

    pub(super) fn dots(self, points: &[i32]) -> Mark {
        self.mark("dots", points.into())
    }

    pub(super) fn area(self, corners: &[i32]) -> Mark {
        self.mark("area", corners.into())
    }

    pub(super) fn line(self, points: &[i32]) -> Mark {
        self.mark("line", points.into())
    }

    /// A line that is not, or is no longer, an edge.
    pub(super) fn dashes(self, points: &[i32]) -> Mark {
        self.mark("dashes", points.into())
    }

    pub(super) fn circle(self, through: [i32; 3]) -> Mark {
        self.mark("circle", json!(through))
    }

    /// Arrows from the middle of each group of points to that of the next.
    pub(super) fn walk<G: AsRef<[i32]>>(self, groups: impl IntoIterator<Item = G>) -> Mark {
        self.mark("walk", groups.into_iter().map(|group| json!(group.as_ref())).collect())
    }

    /// The vertical line half way between two points.
    pub(super) fn cut(self, between: [i32; 2]) -> Mark {
        self.mark("cut", json!(between))
    }

    pub(super) fn grid(self, [low, high]: [[f64; 2]; 2], shape: [usize; 2]) -> Mark {
        self.mark("grid", json!([low, high, shape]))
    }
}

/// The circle through a triangle, and the point that is tested against it.
pub(super) fn circle_test(triangle: [i32; 3], point: i32, is_inside: bool) -> Vec<Mark> {
    vec![
        Tone::of_circle(is_inside).circle(triangle),
        Tone::Compared.area(&triangle),
        Tone::Current.dots(&[point]),
    ]
}

/// One diagonal of a quadrilateral in place of the other; `new` starts at the point being inserted.
pub(super) fn swap(old: [i32; 2], new: [i32; 2]) -> Vec<Mark> {
    let halves = old.map(|end| Tone::Made.area(&[new[0], end, new[1]]));
    halves
        .into_iter()
        .chain([Tone::Failed.dashes(&old), Tone::Made.line(&new), Tone::Current.dots(&new[..1])])
        .collect()
}

/// The triangles that a search has come through on its way to a point.
pub(super) fn search(trail: &[[i32; 3]], point: i32) -> Vec<Mark> {
    let tone = |index: usize| if index + 1 == trail.len() { Tone::Current } else { Tone::Quiet };
    let areas = trail.iter().enumerate().map(|(index, corners)| tone(index).area(corners));
    areas.chain([Tone::Current.walk(trail), Tone::Current.dots(&[point])]).collect()
}

/// The triangles round a point that has just been joined up.
pub(super) fn star(triangles: &[[i32; 3]], point: i32) -> Vec<Mark> {
    let round = triangles.iter().filter(|corners| corners.contains(&point));
    round.map(|corners| Tone::Made.area(corners)).chain([Tone::Current.dots(&[point])]).collect()
}

/// Point numbers as a sentence has them: `1, 2 and 3`.
pub(super) fn listed(numbers: &[i32]) -> String {
    const MOST: usize = 8;
    let joined =
        |numbers: &[i32]| numbers.iter().map(i32::to_string).collect::<Vec<_>>().join(", ");
    match numbers {
        _ if numbers.len() > MOST => {
            format!("{} and {} more", joined(&numbers[..MOST - 2]), numbers.len() + 2 - MOST)
        }
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", joined(first)),
        _ => joined(numbers),
    }
}

/// A count with its noun: `1 swap`, `2 swaps`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
