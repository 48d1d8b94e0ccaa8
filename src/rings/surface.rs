//! What the shared routines ask about coordinates (Renka 1997, section 4.1).

use super::{Facts, Nodes};
use crate::fortran::{Load, Real, Result};

/// STRIPACK's sphere or TRIPACK's plane, on which a point has `D` coordinates.
///
/// Every test is the rounded one of the original, so the order of its arguments matters.
pub(crate) trait Surface<R: Real, const D: usize> {
    /// What `TRFIND` returns beside a triangle's corners.
    type Weights: Default;

    /// How this package, in the edition that is in force, differs from the others.
    fn facts(&self) -> &'static Facts;
    /// Whether `p` is on or left of `a`→`b`.
    fn left(a: [R; D], b: [R; D], p: [R; D]) -> bool;
    /// Whether `p` is right of `a`→`b`. On the sphere NaN is on neither side.
    fn right(a: [R; D], b: [R; D], p: [R; D]) -> bool;
    /// Whether `w` is not behind `s`, looking towards `t`.
    fn ahead(s: [R; D], t: [R; D], w: [R; D]) -> bool;
    /// Whether `w` and `p` both lie past `v`, coming from `u`. The corner at `v` is then *folded*.
    fn folded(u: [R; D], v: [R; D], w: [R; D], p: [R; D]) -> bool;
    /// Whether `p` gives no direction from `o`.
    fn coincides(o: [R; D], p: [R; D]) -> bool;
    /// The last check of a search: `None` if rounding has led it to a triangle without `p`.
    fn weigh(corners: [[R; D]; 3], p: [R; D]) -> Option<Self::Weights>;
    /// Whether the arc between the last two points should give way to that between the first two.
    fn should_swap(&self, quadrilateral: [[R; D]; 4]) -> bool;
    /// A number that grows with the distance from `a` to `b`, and is cheaper to compute.
    fn distance(a: [R; D], b: [R; D]) -> R;
    /// A node from 1 to `n`, drawn by `JRAND` with the package's own seeds.
    fn draw(n: i32) -> i32;

    /// `LEFT`: whether node `p` is on or left of the arc from node `a` to node `b`.
    #[inline(always)]
    fn node_left(&self, nodes: &Nodes<impl Load<R>, D>, a: i32, b: i32, p: i32) -> Result<bool> {
        Ok(Self::left(nodes.at(a)?, nodes.at(b)?, nodes.at(p)?))
    }

    /// `SWPTST`: whether the arc `io1`–`io2` should give way to `in1`–`in2`.
    #[inline(always)]
    fn swptst(
        &self,
        nodes: &Nodes<impl Load<R>, D>,
        [in1, in2, io1, io2]: [i32; 4],
    ) -> Result<bool> {
        Ok(self.should_swap([nodes.at(in1)?, nodes.at(in2)?, nodes.at(io1)?, nodes.at(io2)?]))
    }
}
