//! `TRMTST`: checking a triangulation, as in Burkardt's TRIPACK.
//!
//! 1. Each node's ring is followed, and its links and entries are checked.
//! 2. Each triangle is met from its lowest corner, and every node is tried in its circumcircle.
//! 3. The counts of nodes, arcs and triangles must fit Euler's formula.

use crate::fortran::plane::squared_distance;
use crate::fortran::print::Message;
use crate::fortran::{Cycle, Error, Load, Real, Result};
use crate::tripack::raw::{Nodes, Rings};
use crate::tripack::{Counts, circum};

const FLAT: Message = Message::new(
    "\n\n     *** trmtst -- ##### null triangles are present\n                   \
     (null triangles on the boundary are unavoidable) ***\n\n",
);
const SHORT_RING: Message =
    Message::new("\n\n     *** trmtst -- node ##### has only ##### neighbors ***\n");
const BAD_ENTRY: Message = Message::new(
    "\n\n     *** trmtst -- list(lp) =#####, for lp =#####,\n                   \
     is not a valid neighbor of ##### ***\n",
);
const BAD_LINK: Message = Message::new(
    "\n\n     *** trmtst -- lp =##### is not in the range 1 to lnew-1 for lnew = #####\n                   \
     lp points to a neighbor of ##### ***\n",
);
const BAD_COUNTS: Message = Message::new(
    "\n\n     *** trmtst -- inconsistent parameters ***\n                   \
     n = ##### nodes            lnew =#####\n                   \
     nb = ##### boundary nodes\n                   \
     nt = ##### triangles\n                   \
     na = ##### arcs\n",
);
const NOT_DELAUNAY: Message = Message::new(
    "\n\n     *** trmtst -- ##### circumcircles contain nodes in their interiors ***\n",
);

/// Checks that the lists are sound, and that no node is inside a triangle's circumcircle.
///
/// A node is inside if its squared distance from the centre is below the squared radius times
/// 1 − `tol`. `armax` receives the greatest aspect ratio (see [`circum`]) of the triangles met, even
/// after an error. Like the original, this takes time in proportion to N², and knows nothing of
/// constraint curves. [`Checker`](crate::mesh::Checker) is exact and fast.
///
/// Fortran: `TRMTST(N, X, Y, LIST, LPTR, LEND, LNEW, TOL, ARMAX, IER)`
///
/// # Errors
///
/// −1: all is well, but some triangles are flat. 1: a node has too few neighbours. 2: an entry of
/// `list` is no neighbour. 3: a link is to no slot in use. 4: `n < 3`, or the counts do not fit.
/// 5: some circumcircles hold nodes.
pub fn trmtst<R: Real>(
    n: i32,
    x: &[R],
    y: &[R],
    list: &[i32],
    lptr: &[i32],
    lend: &[i32],
    lnew: i32,
    tol: R,
    armax: &mut R,
) -> Result<()> {
    raw_trmtst(n, &Nodes::new(x, y), &Rings::new(list, lptr, lend), lnew, tol, armax)
}

/// [`trmtst`] on any storage.
pub fn raw_trmtst<R: Real>(
    n: i32,
    nodes: &Nodes<impl Load<R>>,
    rings: &Rings<impl Load<i32>>,
    lnew: i32,
    tol: R,
    armax: &mut R,
) -> Result<()> {
    *armax = R::ZERO;
    let allowance = R::ONE - if tol > R::ZERO { tol } else { R::ZERO };
    let (mut nb, mut nt, mut flat, mut failed) = (0, 0, 0, 0);
    for a in (1..=n).take_while(|_| n >= 3) {
        let on_boundary = check_ring(rings, n, lnew, a, |corners| {
            nt += 1;
            let [[x1, y1], [x2, y2], [x3, y3]] =
                [nodes.at(corners[0])?, nodes.at(corners[1])?, nodes.at(corners[2])?];
            let Some(circle) = circum(x1, y1, x2, y2, x3, y3, true) else {
                flat += 1;
                return Ok(());
            };
            *armax = circle.ar.filter(|ar| ar > armax).unwrap_or(*armax);
            let least = circle.cr * circle.cr * allowance;
            for node in (1..=n).filter(|node| !corners.contains(node)) {
                if squared_distance(nodes.at(node)?, [circle.xc, circle.yc]) < least {
                    failed += 1;
                    break;
                }
            }
            Ok(())
        })?;
        nb += i32::from(on_boundary);
    }

    let na = lnew.wrapping_sub(1) / 2;
    if nb < 3 || Counts::of(n, nb) != (Counts { nb, na, nt }) {
        let message = format_args!(
            "{n} nodes, {nb} on the boundary, cannot have {na} arcs and {nt} triangles"
        );
        Err(Error::reported(4, message).printing(BAD_COUNTS, &[n, lnew, nb, nt, na]))
    } else if failed > 0 {
        let message = format_args!("{failed} triangles have a node inside their circumcircle");
        Err(Error::reported(5, message).printing(NOT_DELAUNAY, &[failed]))
    } else if flat > 0 {
        Err(Error::reported(-1, format_args!("{flat} triangles are flat")).printing(FLAT, &[flat]))
    } else {
        Ok(())
    }
}

/// Step 1, for node `a`. It hands over each `triangle` that has `a` as its lowest corner as soon as
/// it is met, and says whether `a` is on the boundary.
fn check_ring(
    rings: &Rings<impl Load<i32>>,
    n: i32,
    lnew: i32,
    a: i32,
    mut triangle: impl FnMut([i32; 3]) -> Result<()>,
) -> Result<bool> {
    let in_use = |slot: i32| {
        if (1..lnew).contains(&slot) {
            return Ok(slot);
        }
        let message = format_args!("the ring of node {a} leads to slot {slot}, and LNEW is {lnew}");
        Err(Error::reported(3, message).printing(BAD_LINK, &[slot, lnew, a]))
    };
    let last = in_use(rings.last(a)?)?;
    let (mut slot, mut length, mut cycle) = (last, 0, Cycle::new());
    while !cycle.repeats(&slot) {
        (slot, length) = (in_use(rings.next(slot)?)?, length + 1);
        let b = rings.link(slot)?.entry;
        if b == 0 || !(-n..=n).contains(&b) || (b < 0 && slot != last) {
            let message = format_args!("LIST({slot}) is {b}, which is no neighbour of node {a}");
            return Err(Error::reported(2, message).printing(BAD_ENTRY, &[b, slot, a]));
        }
        // The next slot has not been checked yet. If it is unsound, its own turn will say so.
        if let Ok(c) = rings.after(slot).map(|link| link.node())
            && b >= a
            && (a..=n).contains(&c)
        {
            triangle([a, b, c])?;
        }
        if slot == last {
            if length + i32::from(b < 0) < 3 {
                let message = format_args!("node {a} has only {length} neighbours");
                return Err(Error::reported(1, message).printing(SHORT_RING, &[a, length]));
            }
            return Ok(b < 0);
        }
    }
    Err(Error::endless(format_args!("the ring of node {a} never comes back to slot {last}")))
}
