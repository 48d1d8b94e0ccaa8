//! Settling the height of a place that was given several.

use std::fmt;

use crate::sorting;

/// What to do when one place is given different heights.
///
/// A breakline always overrules a point. The policy chooses among the breaklines at that place or,
/// if there is none, among the points. Every case is listed in [`Report::clashes`](super::Report::clashes).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Clashes {
    /// Keep the height that was given first.
    #[default]
    First,
    /// Take the mean.
    Mean,
    /// Keep the lowest, as for bare earth from LiDAR.
    Lowest,
    /// Keep the highest, as for the shoalest sounding.
    Highest,
    /// Fail with [`Error::Clash`](super::Error::Clash), even between a breakline and a point.
    Reject,
}

/// What gave a height.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Source {
    /// A point, by its number.
    Point(usize),
    /// A breakline, by its number: at a vertex or between two.
    Breakline(usize),
}

/// A height that a place was given.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Claim {
    /// What gave it.
    pub source: Source,
    /// The height.
    pub height: f64,
}

/// A place that was given different heights.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Clash {
    /// Where.
    pub at: [f64; 2],
    /// The heights given: points first, then breaklines, each in order.
    pub claims: Vec<Claim>,
    /// The height that the terrain has there.
    pub kept: f64,
}

impl Clash {
    /// The same clash for a reader of files: points go by `number`, and breaklines count from 1.
    #[must_use]
    pub fn renumbered(mut self, number: impl Fn(usize) -> usize) -> Clash {
        for claim in &mut self.claims {
            claim.source = match claim.source {
                Source::Point(point) => Source::Point(number(point)),
                Source::Breakline(line) => Source::Breakline(line + 1),
            };
        }
        self
    }
}

/// "at (x, y): point 3 has 10, breakline 0 has 0", with the lowest and the highest claim.
impl fmt::Display for Clash {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let by_height = |a: &&Claim, b: &&Claim| a.height.total_cmp(&b.height);
        let (claims, [x, y]) = (self.claims.iter(), self.at);
        let mut extremes = [claims.clone().min_by(by_height), claims.max_by(by_height)];
        sorting::sort_by_key(&mut extremes, |claim| claim.map(|claim| claim.source));
        write!(f, "at ({x}, {y})")?;
        for (lead, Claim { source, height }) in
            [":", ","].iter().zip(extremes.into_iter().flatten())
        {
            match source {
                Source::Point(point) => write!(f, "{lead} point {point} has {height}")?,
                Source::Breakline(line) => write!(f, "{lead} breakline {line} has {height}")?,
            }
        }
        Ok(())
    }
}

/// A claim on a vertex of the mesh.
#[derive(Clone, Copy)]
pub(super) struct Bid {
    pub vertex: usize,
    pub claim: Claim,
    /// How far rounding may have moved the height: 0 unless it was interpolated.
    pub slack: f64,
}

impl Clashes {
    /// The height of a place, and the clash if its `bids`, sorted by source, make one.
    pub(super) fn settle(self, at: [f64; 2], bids: &[Bid]) -> (f64, Option<Clash>) {
        let surest = bids.iter().min_by(|a, b| a.slack.total_cmp(&b.slack)).unwrap_or(&bids[0]);
        let agrees =
            |bid: &Bid| (bid.claim.height - surest.claim.height).abs() <= bid.slack + surest.slack;
        if bids.iter().all(agrees) {
            return (surest.claim.height, None);
        }
        let claims: Vec<Claim> = bids.iter().map(|bid| bid.claim).collect();
        let first_line =
            claims.iter().position(|claim| matches!(claim.source, Source::Breakline(_)));
        let rivals = &claims[first_line.unwrap_or(0)..];
        let heights = rivals.iter().map(|claim| claim.height);
        let kept = match self {
            Clashes::First | Clashes::Reject => rivals[0].height,
            Clashes::Mean => heights.sum::<f64>() / rivals.len() as f64,
            Clashes::Lowest => heights.fold(f64::INFINITY, f64::min),
            Clashes::Highest => heights.fold(f64::NEG_INFINITY, f64::max),
        };
        (kept, Some(Clash { at, claims, kept }))
    }
}
