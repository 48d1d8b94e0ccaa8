//! `OPTIM`: swapping a set of arcs until each passes the circle test.

use super::link::swap;
use super::{AdjacencyMut, Surface};
use crate::fortran::print::Int;
use crate::fortran::{Error, ErrorKind, Matrix, Real, Result, StoreCell};

/// What became of an arc that was put to the test.
pub(crate) enum Verdict {
    /// It is on the boundary, or it passed.
    Kept,
    SwappedFor([i32; 2]),
    /// It failed, but these nodes are joined already.
    Refused([i32; 2]),
    /// There is no such arc.
    Missing,
}

/// Swaps the arc `u`–`v` if it fails the circle test.
pub(crate) fn improve<R: Real, const D: usize>(
    surface: &impl Surface<R, D>,
    rings: &mut impl AdjacencyMut,
    [u, v]: [i32; 2],
) -> Result<Verdict> {
    let Some((before, link)) = rings.place_with_previous(u, v)? else {
        return Ok(Verdict::Missing);
    };
    if link.entry < 0 || before.entry < 0 {
        return Ok(Verdict::Kept);
    }
    let [a, b] = [rings.after(link.slot)?.node(), before.node()];
    if !surface.swap_test([a, b, u, v])? {
        return Ok(Verdict::Kept);
    }
    Ok(swap(a, b, u, v, rings)?.map_or(Verdict::Refused([a, b]), |_| Verdict::SwappedFor([a, b])))
}

/// `OPTIM` on the `na` columns of `iwk` that follow the first `skipped`.
pub(crate) fn optimise<R: Real, const D: usize>(
    surface: &impl Surface<R, D>,
    rings: &mut impl AdjacencyMut,
    na: i32,
    nit: &mut i32,
    iwk: &mut Matrix<impl StoreCell<i32>>,
    skipped: i32,
) -> Result<()> {
    let allowed = std::mem::take(nit);
    if na < 0 || allowed < 1 {
        let message =
            format_args!("NA must be at least 0 and NIT at least 1, not {na} and {allowed}");
        return Err(Error::reported(2, message));
    }
    let mut unsettled = na > 0;
    while unsettled {
        if *nit == allowed {
            return Err(Error::reported(
                1,
                format_args!("sweep {allowed}, the last allowed, still swapped"),
            ));
        }
        *nit += 1;
        unsettled = false;
        for column in skipped + 1..=skipped + na {
            let [u, v] = iwk.column(column)?;
            match improve(surface, rings, [u, v])? {
                Verdict::Kept => {}
                Verdict::SwappedFor(arc) => {
                    iwk.set_column(column, arc)?;
                    unsettled = true;
                }
                Verdict::Missing => {
                    return Err(Error::reported(
                        3,
                        format_args!("node {v} is not a neighbour of node {u}"),
                    ));
                }
                Verdict::Refused([a, b]) => {
                    return Err(Error::reported(
                        4,
                        format_args!("a swap would join nodes {a} and {b} a second time"),
                    ));
                }
            }
        }
    }
    Ok(())
}

/// How `EDGE` or `DELNOD` calls `OPTIM` on the arcs that it has made, and reports its failures.
#[derive(Clone, Copy)]
pub(crate) struct Polish {
    pub sweeps_per_arc: i32,
    /// The code for a failure, which is also printed.
    pub failed: i32,
    /// The code for running out of sweeps, if that is told apart. It is not printed.
    pub unsettled: Option<i32>,
}

impl Polish {
    /// Optimises each set of columns, given as (columns skipped, columns taken).
    pub(crate) fn run<R: Real, const D: usize>(
        self,
        surface: &impl Surface<R, D>,
        rings: &mut impl AdjacencyMut,
        iwk: &mut Matrix<impl StoreCell<i32>>,
        sets: &[(i32, i32)],
    ) -> Result<()> {
        let mut outcome = Ok(());
        for &(skipped, na) in sets.iter().filter(|(_, na)| *na > 0) {
            let mut nit = na.saturating_mul(self.sweeps_per_arc);
            let Err(error) = optimise(surface, rings, na, &mut nit, iwk, skipped) else { continue };
            let error = error.during("optimising the new arcs");
            match (error.kind(), error.ier(), self.unsettled) {
                (ErrorKind::Reported, Some(1), Some(ier)) => outcome = Err(error.with_ier(ier)),
                (ErrorKind::Reported, Some(ier), _) => {
                    let (nit, ier) = (Int(nit, 4), Int(ier, 1));
                    let text =
                        format!("\n\n     *** Error in OPTIM:  NIT = {nit}, IER = {ier} ***\n\n");
                    return Err(error.with_ier(self.failed).printing(text));
                }
                _ => return Err(error),
            }
        }
        outcome
    }
}
