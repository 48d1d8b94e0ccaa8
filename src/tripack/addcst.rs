//! `ADDCST`: forcing the constraint curves into a triangulation.

use super::curves::Curves;
use super::edge::raw_edge;
use super::raw::{Nodes, Rings};
use crate::fortran::{Columns, Error, Load, Real, Result, Store};

/// Forces the arcs of the `ncc` curves into the triangulation, and checks the excluded regions.
///
/// Here `lwk` counts the entries of `iwk`, not its columns; `2(n − 3)` are always enough. It
/// returns the number needed, or about the number given if some arc was present already. The
/// [module's page](super) has an example.
///
/// Fortran: `ADDCST(NCC, LCC, N, X, Y, LWK, IWK, LIST, LPTR, LEND, IER)`
///
/// # Errors
///
/// 1: the curves or `lwk` are out of range. 2: `lwk` is too small. 3: [`edge`](super::edge) failed.
/// 4: curves cross. 5: a node lies in an excluded region. The swaps made so far stay.
pub fn addcst<R: Real>(
    ncc: i32,
    lcc: &[i32],
    n: i32,
    x: &[R],
    y: &[R],
    lwk: &mut i32,
    iwk: &mut [i32],
    list: &mut [i32],
    lptr: &mut [i32],
    lend: &mut [i32],
) -> Result<()> {
    raw_addcst(ncc, lcc, n, &Nodes::new(x, y), lwk, iwk, &mut Rings::new(list, lptr, lend))
}

/// The body of [`addcst`].
pub fn raw_addcst<R: Real>(
    ncc: i32,
    lcc: impl Load<i32>,
    n: i32,
    nodes: &Nodes<impl Load<R>>,
    lwk: &mut i32,
    mut iwk: impl Store<i32>,
    rings: &mut Rings<impl Store<i32>>,
) -> Result<()> {
    if *lwk < 0 {
        return Err(Error::reported(1, format_args!("LWK must be at least 0, not {lwk}")));
    }
    let curves = Curves::checked(ncc, lcc, n, 1)?;
    let room = std::mem::take(lwk) / 2;
    for curve in curves.all().rev() {
        let curve = curve?;
        for node in curve.first..=curve.last {
            let (mut columns, iwk) = (room, Columns { rows: 2, storage: &mut iwk });
            let forced = raw_edge(curve.previous(node), node, nodes, &mut columns, iwk, rings);
            *lwk = (*lwk).max(2 * columns);
            forced
                .map_err(|error| if error.ier() == Some(4) { error.with_ier(3) } else { error })?;
        }
    }
    for curve in curves.all().rev() {
        let curve = curve?;
        for node in curve.first..=curve.last {
            for other in [curve.next(node), curve.previous(node)] {
                if !rings.adjacent(node, other)? {
                    return Err(Error::reported(
                        4,
                        format_args!("another curve arc crosses {node}–{other}"),
                    ));
                }
            }
            let neighbours = curves.neighbours(rings, node)?;
            if let Some((stray, _)) =
                neighbours.iter().find(|&&(other, hidden)| hidden && !curve.holds(other))
            {
                let message = format_args!(
                    "node {stray} is in the region that curve {} excludes",
                    curve.number
                );
                return Err(Error::reported(5, message));
            }
        }
    }
    Ok(())
}
