//! What was merged, overruled or cut while a terrain was built.

use super::Clash;
use crate::mesh::Duplicate;

/// What was merged, overruled or cut while a terrain was built. Points and lines count from 0.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// The given points that were merged into earlier ones at the same place, but for rounding.
    pub duplicates: Vec<Duplicate>,
    /// The places that were given more than one height.
    pub clashes: Vec<Clash>,
    /// Where breaklines cross between their vertices. Each place became a vertex.
    pub crossings: Vec<Crossing>,
    /// The breaklines without heights that reach beyond all heights, and were cut off there.
    pub cut_short: Vec<usize>,
    /// The given points that trimming left in no triangle.
    pub stranded: Vec<usize>,
    /// After fitting to a tolerance, the greatest height error at a point that was left out.
    pub worst_error: f64,
}

/// A place where two breaklines cross, or one crosses itself.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Crossing {
    /// Where.
    pub at: [f64; 2],
    /// The lines, the lower number first.
    pub lines: [usize; 2],
}
