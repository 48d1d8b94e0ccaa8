//! Heights, breaklines and exclusion boundaries, as the caller gives them.

use crate::fortran::Result;
use crate::lee_schachter::input::{offset, refused};

/// The two kinds of exclusion boundary.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boundary {
    /// Excludes what it encloses: a lake, a building.
    Inner,
    /// Excludes what it does not enclose: the edge of the survey.
    Outer,
}

/// What to work into a TIN besides the points. The default is nothing.
///
/// Lines are lists of point numbers, from 1. A boundary may run either way round, and may repeat
/// its first point at the end. A step from a point to itself is ignored.
#[derive(Clone, Debug, Default)]
pub struct Features<'a> {
    pub(super) heights: Option<&'a [f64]>,
    pub(super) lines: Vec<Line<'a>>,
    pub(super) split_crossings: bool,
}

/// A breakline, or a boundary if it has a kind.
#[derive(Clone, Copy, Debug)]
pub(super) struct Line<'a> {
    pub points: &'a [i32],
    pub boundary: Option<Boundary>,
}

impl Line<'_> {
    pub(super) fn segments(&self) -> impl Iterator<Item = [i32; 2]> {
        let closing = self.boundary.and(self.points.first());
        let ends = self.points.iter().skip(1).chain(closing);
        self.points.iter().zip(ends).map(|(&a, &b)| [a, b]).filter(|[a, b]| a != b)
    }
}

impl<'a> Features<'a> {
    /// Gives each point a height, from which those of the virtual points are interpolated.
    #[must_use]
    pub fn heights(self, heights: &'a [f64]) -> Self {
        Self { heights: Some(heights), ..self }
    }

    /// Adds a breakline through these points.
    #[must_use]
    pub fn breakline(mut self, points: &'a [i32]) -> Self {
        self.lines.push(Line { points, boundary: None });
        self
    }

    /// Adds an exclusion boundary through these points.
    #[must_use]
    pub fn boundary(mut self, kind: Boundary, points: &'a [i32]) -> Self {
        self.lines.push(Line { points, boundary: Some(kind) });
        self
    }

    /// Where two segments cross, puts a virtual point on both instead of failing. It takes its
    /// height from the later segment.
    #[must_use]
    pub fn split_crossings(self) -> Self {
        Self { split_crossings: true, ..self }
    }

    pub(super) fn has(&self, kind: Boundary) -> bool {
        self.lines.iter().any(|line| line.boundary == Some(kind))
    }

    /// Checks the features against `count` points.
    pub(super) fn check(&self, count: usize) -> Result<()> {
        if let Some(heights) = self.heights {
            if heights.len() != count {
                return Err(refused(format!("{count} points have {} heights", heights.len())));
            }
            if let Some((number, z)) = (1..).zip(heights).find(|(_, z)| !z.is_finite()) {
                return Err(refused(format!("the height of point {number}, {z}, is not finite")));
            }
        }
        let mut seen = [0; 2];
        for line in &self.lines {
            let (kind, least, number) = match line.boundary {
                None => ("breakline", 2, &mut seen[0]),
                Some(_) => ("boundary", 3, &mut seen[1]),
            };
            *number += 1;
            if let Some(point) = line.points.iter().find(|&&point| offset(point) >= count) {
                let fault = format!("names point {point}, but the points are 1 to {count}");
                return Err(refused(format!("{kind} {number} {fault}")));
            }
            if line.points.len() < least {
                return Err(refused(format!("{kind} {number} needs at least {least} points")));
            }
        }
        Ok(())
    }
}
