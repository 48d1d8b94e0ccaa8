//! Step 3 of `EDGE`: swapping away the arcs that cross a segment (Cline and Renka, 1990).
//!
//! The crossing arcs are listed in order from `s` to `t`, each as (left end, right end). A pass
//! goes along the list with an *apex*, the third corner of the triangle before the current arc,
//! and swaps each arc whose quadrilateral is convex. A new arc that no longer crosses the segment
//! is finished and leaves the list. Passes repeat until the last swap joins `s` to `t`.
//!
//! Nothing here knows how the mesh is stored, so Algorithm 624 uses it too.

use crate::fortran::{Cycle, Error, Matrix, Result, StoreCell};

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Left,
    Right,
}

/// Swaps away the arcs in `crossings`, of which there is at least one, and so joins `s` to `t`.
///
/// `left` is the package's `LEFT` on three nodes, and `swap` its `SWAP`.
///
/// As many columns of `iwk` then hold the new arcs on the left, a column of zeros, and the new
/// arcs on the right. Returns the number of the column of zeros.
pub(crate) fn swap_out(
    left: impl Fn(i32, i32, i32) -> Result<bool>,
    mut swap: impl FnMut([i32; 4]) -> Result<()>,
    s: i32,
    t: i32,
    mut crossings: Vec<[i32; 2]>,
    iwk: &mut Matrix<impl StoreCell<i32>>,
) -> Result<i32> {
    // Finished arcs fill the columns from both ends.
    let (mut low, mut high) = (1, crossings.len() as i32);
    iwk.set_column(high, [0, 0])?;
    let mut passes = Cycle::new();
    loop {
        let mut kept = Vec::with_capacity(crossings.len());
        let (mut apex, mut apex_side) = (s, None);
        for (place, &[l, r]) in crossings.iter().enumerate() {
            let (d, d_side) = match (crossings.get(place + 1), apex_side) {
                (Some(&[next_l, next_r]), _) if next_l == l => (next_r, Side::Right),
                (Some(&[next_l, _]), _) => (next_l, Side::Left),
                // `t` is on the segment, and so counts as being on the apex's side.
                (None, Some(side)) => (t, side),
                (None, None) => {
                    swap([t, s, l, r])?;
                    iwk.set_column(low, [0, 0])?;
                    return Ok(low);
                }
            };
            let still_crosses = apex_side.is_some_and(|side| side != d_side);
            let must_test = |side| still_crosses || d_side == side;
            let convex = (!must_test(Side::Right) || left(apex, r, d)?)
                && (!must_test(Side::Left) || left(l, apex, d)?);
            if !convex {
                kept.push([l, r]);
                (apex, apex_side) = (if d_side == Side::Right { r } else { l }, Some(d_side));
                continue;
            }
            swap([d, apex, l, r])?;
            match (still_crosses, d_side) {
                (true, Side::Right) => kept.push([apex, d]),
                (true, Side::Left) => kept.push([d, apex]),
                (false, Side::Right) => {
                    iwk.set_column(high, [apex, d])?;
                    high -= 1;
                }
                (false, Side::Left) => {
                    iwk.set_column(low, [apex, d])?;
                    low += 1;
                }
            }
        }
        crossings = kept;
        if passes.repeats(&crossings) {
            return Err(Error::endless(format_args!(
                "the arcs between nodes {s} and {t} cannot be swapped away: too many nodes are nearly in line"
            )));
        }
    }
}
