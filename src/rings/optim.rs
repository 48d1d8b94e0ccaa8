//! `OPTIM`: swapping a set of arcs until each passes the circle test.

use std::ops::Range;

use super::facts::OptimCall;
use super::link::swap;
use super::{Nodes, Rings, Surface};
use crate::fortran::print::Message;
use crate::fortran::{Error, ErrorKind, Load, Matrix, Real, Result, Store, StoreCell};

/// What has just been done with the nodes `IN1`, `IN2`, `IO1` and `IO2`, for whoever is watching.
#[derive(Clone, Copy)]
pub(crate) enum Action {
    /// `SWPTST` gave this verdict.
    Tested([i32; 4], bool),
    Swapped([i32; 4]),
}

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

/// `OPTIM`, on the `na` columns of `iwk` from `first` on.
pub(crate) fn optim<R: Real, const D: usize, L: Store<i32>>(
    surface: &impl Surface<R, D>,
    nodes: &Nodes<impl Load<R>, D>,
    rings: &mut Rings<L>,
    na: i32,
    nit: &mut i32,
    iwk: &mut Matrix<impl StoreCell<i32>>,
    first: i32,
    mut observer: impl FnMut(&Rings<L>, Action),
) -> Result<()> {
    let allowed = std::mem::take(nit);
    if na < 0 || allowed < 1 {
        let message =
            format_args!("NA must be at least 0 and NIT at least 1, not {na} and {allowed}");
        return Err(Error::reported(2, message));
    }
    let mut swapped = na > 0;
    while swapped {
        if *nit == allowed {
            let message = format_args!("sweep {allowed}, the last allowed, still swapped");
            return Err(Error::reported(1, message));
        }
        *nit += 1;
        swapped = false;
        for column in first..=first - 1 + na {
            let [u, v] = iwk.column(column)?;
            match test_and_swap(surface, nodes, rings, [u, v], &mut observer)? {
                Verdict::Kept => {}
                Verdict::SwappedFor(arc) => {
                    iwk.set_column(column, arc)?;
                    swapped = true;
                }
                Verdict::Missing => {
                    let message = format_args!("node {v} is not a neighbour of node {u}");
                    return Err(Error::reported(3, message));
                }
                Verdict::Refused([a, b]) => {
                    let message = format_args!("a swap would join nodes {a} and {b} a second time");
                    return Err(Error::reported(4, message));
                }
            }
        }
    }
    Ok(())
}

/// Swaps the arc `u`–`v` if it fails the circle test.
pub(crate) fn test_and_swap<R: Real, const D: usize, L: Store<i32>>(
    surface: &impl Surface<R, D>,
    nodes: &Nodes<impl Load<R>, D>,
    rings: &mut Rings<L>,
    [u, v]: [i32; 2],
    mut observer: impl FnMut(&Rings<L>, Action),
) -> Result<Verdict> {
    let Some((before, link)) = rings.place_with_previous(u, v)? else {
        return Ok(Verdict::Missing);
    };
    if link.entry < 0 || before.entry < 0 {
        return Ok(Verdict::Kept);
    }
    let [a, b] = [rings.after(link.slot)?.node(), before.node()];
    let fails = surface.swptst(nodes, [a, b, u, v])?;
    observer(rings, Action::Tested([a, b, u, v], fails));
    if !fails {
        return Ok(Verdict::Kept);
    }
    if swap(surface.facts(), a, b, u, v, rings)?.is_none() {
        return Ok(Verdict::Refused([a, b]));
    }
    observer(rings, Action::Swapped([a, b, u, v]));
    Ok(Verdict::SwappedFor([a, b]))
}

/// The last step of `EDGE` and `DELNOD`: calls `OPTIM` on each of some `sets` of columns of `iwk`,
/// and turns its failures into the caller's.
pub(crate) fn optimise_new_arcs<R: Real, const D: usize, L: Store<i32>>(
    surface: &impl Surface<R, D>,
    nodes: &Nodes<impl Load<R>, D>,
    rings: &mut Rings<L>,
    iwk: &mut Matrix<impl StoreCell<i32>>,
    sets: impl IntoIterator<Item = Range<i32>>,
    call: OptimCall,
    message: Message,
    mut observer: impl FnMut(&Rings<L>, Action),
) -> Result<()> {
    let mut outcome = Ok(());
    for columns in sets.into_iter().filter(|columns| !columns.is_empty()) {
        let na = columns.end - columns.start;
        let mut nit = na.saturating_mul(call.sweeps_per_arc);
        let done = optim(surface, nodes, rings, na, &mut nit, iwk, columns.start, &mut observer);
        let Err(error) = done else { continue };
        let error = error.during("optimising the new arcs");
        match (error.kind(), error.ier(), call.out_of_sweeps) {
            (ErrorKind::Reported, Some(1), Some(ier)) => outcome = Err(error.with_ier(ier)),
            (ErrorKind::Reported, Some(ier), _) => {
                return Err(error.with_ier(call.failed).printing(message, &[nit, ier]));
            }
            _ => return Err(error),
        }
    }
    outcome
}
