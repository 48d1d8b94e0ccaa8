//! `ADNODE`: locate a node, link it in, and swap (Cline and Renka, Algorithms 3 to 5).

use super::link::{bdyadd_body, intadd_body};
use super::lists::ListsMut;
use super::nodes::Nodes;
use super::packed::Packed;
use super::step::Step;
use super::swap::swap_body;
use super::trfind::{Move, trfind_body};
use crate::fortran::{Array, Cycle, Error, Load, Real, Result, Store};

/// Adds node `kk` to the Delaunay triangulation of the nodes below it, of which there are at least 3.
///
/// The arrays are edited in place, which takes time in proportion to `kk`.
///
/// Fortran: `ADNODE(KK, X, Y, IADJ, IEND, IER)`
///
/// # Errors
///
/// IER = 1, with nothing changed, if all the nodes appear collinear; and those of
/// [`trfind`](super::trfind()). A repeated node is not noticed.
pub fn adnode<R: Real>(
    kk: i32,
    x: &[R],
    y: &[R],
    iadj: &mut [i32],
    iend: &mut [i32],
) -> Result<()> {
    let (x, y) = (Array::new("X", x), Array::new("Y", y));
    raw_adnode(kk, &x, &y, &mut Array::new("IADJ", iadj), &mut Array::new("IEND", iend))
}

/// [`adnode`] on any storage.
pub fn raw_adnode<R: Real>(
    kk: i32,
    x: &Array<impl Load<R>>,
    y: &Array<impl Load<R>>,
    iadj: &mut Array<impl Store<i32>>,
    iend: &mut Array<impl Store<i32>>,
) -> Result<()> {
    iend.get::<i32>(kk)?;
    adnode_body(&Nodes::new(x, y), &mut Packed { iadj, iend }, kk, &mut |_, _| {})
}

pub(super) fn adnode_body<R: Real, L: ListsMut>(
    nodes: &Nodes<R, impl Load<R>, impl Load<R>>,
    lists: &mut L,
    k: i32,
    observer: &mut impl FnMut(Step, &L),
) -> Result<()> {
    // Algorithm 3: the search starts at the node before.
    let found = trfind_body(k - 1, nodes.at(k)?, nodes, lists, |step| match step {
        Move::Pivot(node) => observer(Step::Pivot { k, node }, lists),
        Move::Triangle(triangle) => observer(Step::Visited { k, triangle }, lists),
    })?;
    observer(Step::Located { k, found }, lists);

    // Algorithm 4: the node is joined to all that it sees.
    match found {
        [0, ..] => return Err(Error::reported(1, format!("nodes 1 to {k} appear collinear"))),
        [i1, i2, 0] => bdyadd_body(lists, k, i1, i2)?,
        corners => intadd_body(lists, k, corners)?,
    }
    observer(Step::Linked { k, outside: found[2] == 0 }, lists);

    swap_opposite_arcs(nodes, lists, k, observer)
}

/// Algorithm 5: goes once round `k`, testing each arc `u`–`v` that is opposite it.
fn swap_opposite_arcs<R: Real, L: ListsMut>(
    nodes: &Nodes<R, impl Load<R>, impl Load<R>>,
    lists: &mut L,
    k: i32,
    observer: &mut impl FnMut(Step, &L),
) -> Result<()> {
    let start = lists.list(k)?.first();
    let (mut u, mut v) = (start, lists.list(k)?.after(start)?);
    // Each swap lengthens the list of `k` at the cost of others, so only
    // the steps between swaps can be endless.
    let mut since_swap = Cycle::new();
    while v != 0 {
        let beyond = lists.list(u)?.before(v)?;
        if beyond != 0 {
            let quadrilateral = [beyond, k, v, u];
            let swap = nodes.swptst(quadrilateral)?;
            observer(Step::Tested { nodes: quadrilateral, swap }, lists);
            if swap {
                swap_body(lists, quadrilateral)?;
                observer(Step::Swapped { nodes: quadrilateral }, lists);
                (v, since_swap) = (beyond, Cycle::new());
                continue;
            }
        }
        if v == start {
            break;
        }
        (u, v) = (v, lists.list(k)?.after(v)?);
        if since_swap.repeats(&u) {
            return Err(Error::endless(format!("the swap tests round node {k} never end")));
        }
    }
    Ok(())
}
