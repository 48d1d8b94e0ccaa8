//! `TRMSHR`: triangulating a grid of convex cells without a search.
//!
//! Round 1 gives each cell its better diagonal, writes the rings, and fills the dents in the
//! boundary. Each further round is a sweep of swaps over all the arcs.

use super::plane::{Plane, set_tolerance};
use super::raw::{Nodes, Rings};
use crate::fortran::{Cycle, Error, Load, Real, Result, Store};
use crate::rings::Surface;
use crate::rings::link::add_ring;
use crate::rings::optim::{Verdict, test_and_swap};

/// Triangulates a grid of `n` nodes, `nx` to a row, numbered row by row from the top left.
///
/// Its cells must be strictly convex. `nit` gives the most rounds allowed and returns the number
/// used. One round gives a triangulation, and more make it Delaunay. With `nit` = 0 the lists are
/// **invalid**, as the original's are. The tolerance of [`swptst`](super::swptst) is set.
///
/// Fortran: `TRMSHR(N, NX, X, Y, NIT, LIST, LPTR, LEND, LNEW, IER)`
///
/// # Errors
///
/// −1: there are not two whole rows and columns, or `nit < 0`. Above 0: the cell with this top left
/// corner is not convex and counterclockwise. −2: the last round still swapped; the lists are valid.
pub fn trmshr<R: Real>(
    n: i32,
    nx: i32,
    x: &[R],
    y: &[R],
    nit: &mut i32,
    list: &mut [i32],
    lptr: &mut [i32],
    lend: &mut [i32],
    lnew: &mut i32,
) -> Result<()> {
    raw_trmshr(n, nx, &Nodes::new(x, y), nit, &mut Rings::new(list, lptr, lend), lnew)
}

/// The body of [`trmshr`].
pub fn raw_trmshr<R: Real>(
    n: i32,
    nx: i32,
    nodes: &Nodes<impl Load<R>>,
    nit: &mut i32,
    rings: &mut Rings<impl Store<i32>>,
    lnew: &mut i32,
) -> Result<()> {
    let allowed = std::mem::take(nit);
    if nx < 2 || n % nx != 0 || n / nx < 2 || allowed < 0 {
        let message = format_args!(
            "N = {n} must be two or more rows of NX = {nx} ≥ 2, and NIT = {allowed} at least 0"
        );
        return Err(Error::reported(-1, message));
    }
    set_tolerance::<R>();
    let plane = Plane::new();
    rings.lend.require(n)?;
    let rising = if allowed == 0 { None } else { Some(choose_diagonals(&plane, nodes, n, nx)?) };
    *lnew = 1;
    for node in 1..=n {
        add_ring(rings, lnew, node, &ring_of(node, n, nx, rising.as_deref()))?;
    }
    if allowed == 0 {
        return Ok(());
    }
    *nit = 1;
    fill_dents(&plane, nodes, rings, lnew, n, nx)?;

    let mut swapped = false;
    while *nit < allowed && (swapped || *nit == 1) {
        *nit += 1;
        swapped = false;
        for u in 1..n {
            for v in rings.neighbours(u)? {
                let just_chosen = *nit == 2 && (v - u == nx - 1 || v - u == nx + 1);
                if v > u && !just_chosen {
                    let verdict = test_and_swap(&plane, nodes, rings, [u, v], |_, _| {})?;
                    swapped |= matches!(verdict, Verdict::SwappedFor(_));
                }
            }
        }
    }
    if swapped {
        return Err(Error::reported(
            -2,
            format_args!("round {allowed}, the last allowed, still swapped"),
        ));
    }
    Ok(())
}

/// By top left corner: whether a cell's diagonal rises, from bottom left to top right.
fn choose_diagonals<R: Real>(
    plane: &Plane<R>,
    nodes: &Nodes<impl Load<R>>,
    n: i32,
    nx: i32,
) -> Result<Vec<bool>> {
    let mut rising = vec![false; n as usize];
    for a in (1..n - nx).filter(|a| a % nx != 0) {
        let (b, c, d) = (a + 1, a + nx, a + nx + 1);
        for [from, to, corner] in [[b, c, a], [a, d, c], [c, b, d], [d, a, b]] {
            if plane.node_left(nodes, from, to, corner)? {
                let message = format_args!(
                    "the cell below and right of node {a} is not convex at node {corner}"
                );
                return Err(Error::reported(a, message));
            }
        }
        rising[a as usize] = plane.swptst(nodes, [b, c, a, d])?;
    }
    Ok(rising)
}

/// A node's entries. With no diagonals chosen, the original lists just those to the west.
fn ring_of(node: i32, n: i32, nx: i32, rising: Option<&[bool]>) -> Vec<i32> {
    let (north, south) = (node > nx, node <= n - nx);
    let (west, east) = (node % nx != 1, node % nx != 0);
    let rises = |cell: i32| rising.map(|rising| rising[cell as usize]);
    let mut compass = [
        (north, -nx),
        (north && west && rises(node - nx - 1) != Some(true), -nx - 1),
        (west, -1),
        (south && west && rises(node - 1) != Some(false), nx - 1),
        (south, nx),
        (south && east && rises(node) == Some(false), nx + 1),
        (east, 1),
        (north && east && rises(node - nx) == Some(true), 1 - nx),
    ];
    // A boundary node's ring starts with its successor.
    compass.rotate_left(match (north, west, south, east) {
        (_, _, false, true) => 6,
        (_, false, _, _) => 4,
        (false, _, _, _) => 2,
        _ => 0,
    });
    let mut ring: Vec<i32> =
        compass.iter().filter(|(there, _)| *there).map(|(_, step)| node + step).collect();
    if let Some(last) = ring.last_mut().filter(|_| !(north && west && south && east)) {
        *last = -*last;
    }
    ring
}

/// Goes round the boundary, bridging each corner that turns right, until a lap finds none.
fn fill_dents<R: Real>(
    plane: &Plane<R>,
    nodes: &Nodes<impl Load<R>>,
    rings: &mut Rings<impl Store<i32>>,
    lnew: &mut i32,
    n: i32,
    nx: i32,
) -> Result<()> {
    let (mut u, mut v, mut anchor) = (1, nx + 1, 1);
    let (mut bridged, mut cycle) = (false, Cycle::new());
    // A triangulation has room for no more arcs than this.
    while i64::from(*lnew) <= 6 * i64::from(n) - 11
        && !cycle.repeats(&[u, v, *lnew, i32::from(bridged)])
    {
        let w = rings.successor(v)?;
        if plane.node_left(nodes, u, v, w)? {
            u = v;
        } else {
            rings.insert(w, rings.last(u)?, lnew)?;
            rings.negate(rings.last(v)?)?;
            let last = rings.last(w)?;
            rings.negate(last)?;
            let slot = rings.insert(u.wrapping_neg(), last, lnew)?;
            rings.lend.set(w, slot)?;
            anchor = if v == anchor { w } else { anchor };
            bridged = true;
        }
        v = w;
        if u == anchor && !std::mem::take(&mut bridged) {
            return Ok(());
        }
    }
    Err(Error::endless(format_args!("the boundary of the grid cannot be made convex at node {v}")))
}
