//! `ADDNOD`: adding a node. The steps are those of [`rings::addnod`](crate::rings::addnod), but the
//! node may take any number, and the constraints are kept.

use super::curves::Curves;
use super::plane::Plane;
use super::raw::{Nodes, Rings};
use crate::fortran::{Array, Error, Real, Result, Store};
use crate::rings::Surface;
use crate::rings::addnod::{link_node, locate_node, swap_opposite_arcs};
use crate::rings::step::Observer;

/// Adds the point (`xk`, `yk`) as node `k`, keeping the curves' arcs.
///
/// `k` may be any number up to the first curve node's, or to `n + 1`; the nodes from there move
/// up by one. The arrays need room for `n + 1` nodes. The search starts from node `ist`.
///
/// Fortran: `ADDNOD(K, XK, YK, IST, NCC, LCC, N, X, Y, LIST, LPTR, LEND, LNEW, IER)`
///
/// # Errors
///
/// −1: `k`, `ist` or the curves are out of range. −2: all the nodes are in line. Above 0: the point
/// repeats this node. −3: it is in an excluded region. Nothing has changed after these. −4: a swap
/// was refused; the node is in.
pub fn addnod<R: Real>(
    k: i32,
    xk: R,
    yk: R,
    ist: i32,
    ncc: i32,
    lcc: &mut [i32],
    n: &mut i32,
    x: &mut [R],
    y: &mut [R],
    list: &mut [i32],
    lptr: &mut [i32],
    lend: &mut [i32],
    lnew: &mut i32,
) -> Result<()> {
    raw_addnod(
        k,
        xk,
        yk,
        ist,
        ncc,
        lcc,
        n,
        &mut Nodes::new(x, y),
        &mut Rings::new(list, lptr, lend),
        lnew,
    )
}

/// The body of [`addnod`].
pub fn raw_addnod<R: Real>(
    k: i32,
    xk: R,
    yk: R,
    ist: i32,
    ncc: i32,
    mut lcc: impl Store<i32>,
    n: &mut i32,
    nodes: &mut Nodes<impl Store<R>>,
    rings: &mut Rings<impl Store<i32>>,
    lnew: &mut i32,
) -> Result<()> {
    let curves = Curves::checked(ncc, &lcc, *n, -1)?;
    let highest = curves.free_nodes()?.saturating_add(1);
    if !(1..=highest).contains(&k) || !(1..=*n).contains(&ist) {
        let message =
            format_args!("K must be from 1 to {highest} and IST from 1 to {n}, not {k} and {ist}");
        return Err(Error::reported(-1, message));
    }

    // 1. Locate the point.
    let plane = &Plane::new();
    let found = locate_node(plane, nodes, rings, *n, k, ist, [xk, yk], |_| {})?;
    if if found[2] == 0 { curves.exterior(rings)? != 0 } else { curves.excludes(found)? } {
        return Err(Error::reported(-3, format_args!("({xk}, {yk}) is in an excluded region")));
    }

    // The nodes from `k` on move up by one.
    let count = n.saturating_add(1);
    nodes.at(count)?;
    rings.lend.open_gap(k, count)?;
    nodes.0.iter_mut().try_for_each(|axis| axis.open_gap(k, count))?;
    nodes.set(k, [xk, yk])?;
    let renumber = |entry: i32| entry.wrapping_add(i32::from(entry >= k) - i32::from(entry <= -k));
    if k < count {
        rings.list.update(lnew.wrapping_sub(1), renumber)?;
    }
    Array::new("LCC", &mut lcc).update(ncc, renumber)?;
    *n = count;

    // 2. Link it in.
    link_node(plane.facts(), rings, lnew, k, found.map(renumber))?;

    // 3. Swap, but not into an excluded region.
    let curves = Curves::unchecked(ncc, &lcc, count);
    let excluded = |corners| curves.excludes(corners);
    swap_opposite_arcs(plane, nodes, rings, *lnew, k, excluded, &mut Observer::new(|_| {}))
}
