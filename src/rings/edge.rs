//! `EDGE`: forcing an arc (Cline and Renka 1990).
//!
//! 1. Find the first arc that the segment crosses, from one end or else from the other.
//! 2. List the rest.
//! 3. Swap them all away: see [`sweep`](super::sweep).
//! 4. Optimise the new arcs on each side.

use super::link::swap;
use super::optim::optimise_new_arcs;
use super::sweep::swap_out;
use super::{Nodes, Rings, Surface};
use crate::fortran::print::Message;
use crate::fortran::{Cycle, Error, Load, Matrix, Real, Result, Store, StoreCell};

/// Forces the arc `in1`–`in2`.
pub(crate) fn edge<R: Real, const D: usize>(
    surface: &impl Surface<R, D>,
    nodes: &Nodes<impl Load<R>, D>,
    rings: &mut Rings<impl Store<i32>>,
    [in1, in2]: [i32; 2],
    lwk: &mut i32,
    iwk: &mut Matrix<impl StoreCell<i32>>,
) -> Result<()> {
    if in1 < 1 || in2 < 1 || in1 == in2 || *lwk < 0 {
        let message =
            format_args!("an arc needs two nodes and LWK ≥ 0, not {in1}, {in2} and {lwk}");
        return Err(Error::reported(1, message));
    }
    if rings.adjacent(in1, in2)? {
        return Ok(());
    }

    // 1. The first crossing.
    let (facts, messages) = (surface.facts(), &surface.facts().messages);
    let (s, t, [mut l, mut r]) = match first_crossing(surface, nodes, rings, in1, in2)? {
        Some(arc) => (in1, in2, arc),
        None => match first_crossing(surface, nodes, rings, in2, in1)? {
            Some(arc) => (in2, in1, arc),
            None => return Err(no_way(in1, in2, messages.edge_no_first_crossing)),
        },
    };

    // 2. The rest, in order from `s` to `t`.
    let (mut crossings, mut cycle) = (Vec::new(), Cycle::new());
    loop {
        if crossings.len() == *lwk as usize {
            let message =
                format_args!("more than LWK = {lwk} arcs lie between nodes {in1} and {in2}");
            return Err(Error::reported(2, message));
        }
        crossings.push([l, r]);
        iwk.set_column(crossings.len() as i32, [l, r])?;
        let link = rings.place(l, r)?;
        if link.entry != r {
            return Err(no_way(in1, in2, messages.edge_no_next_crossing));
        }
        match rings.after(link.slot)?.node() {
            d if d == t => break,
            d if surface.node_left(nodes, s, t, d)? => l = d,
            d => r = d,
        }
        if cycle.repeats(&[l, r]) {
            // The original goes on round until it has filled IWK.
            let message =
                format_args!("the arcs between nodes {in1} and {in2} lead round in a circle");
            return Err(Error::reported(2, message));
        }
    }
    *lwk = crossings.len() as i32;

    // 3. Like the original, this takes no notice when SWAP refuses.
    let left = |a, b, p| surface.node_left(nodes, a, b, p);
    let swap = |[in1, in2, io1, io2]: [i32; 4]| swap(facts, in1, in2, io1, io2, rings).map(drop);
    let zeros = swap_out(left, swap, s, t, crossings, iwk)?;

    // 4. A column of zeros parts the new arcs on the left from those on the right.
    let sides = [1..zeros, zeros + 1..*lwk + 1];
    let (call, message) = (facts.edge_optim, messages.edge_optim_failed);
    optimise_new_arcs(surface, nodes, rings, iwk, sides, call, message, |_, _| {})
}

/// The arc opposite `s` that the segment to `t` crosses, as (left end, right end).
fn first_crossing<R: Real, const D: usize, S: Surface<R, D>>(
    _: &S,
    nodes: &Nodes<impl Load<R>, D>,
    rings: &Rings<impl Load<i32>>,
    s: i32,
    t: i32,
) -> Result<Option<[i32; 2]>> {
    let ring = rings.neighbours(s)?;
    let (from, to) = (nodes.at(s)?, nodes.at(t)?);
    let mut begun = rings.on_boundary(s)?;
    for (&r, &l) in ring.iter().zip(ring.iter().cycle().skip(1)) {
        let (right, left) = (nodes.at(r)?, nodes.at(l)?);
        begun |= S::left(to, from, right);
        if begun && S::left(from, to, left) {
            let reaches = |a, b| S::ahead(a, b, left) || S::ahead(a, b, right);
            if reaches(from, to) && reaches(to, from) {
                return Ok(Some([l, r]));
            }
            if S::right(to, from, left) {
                break;
            }
        }
    }
    Ok(None)
}

fn no_way(in1: i32, in2: i32, printed: Message) -> Error {
    let message = format_args!(
        "no triangles lead from node {in1} to node {in2}: the lists are damaged, or nodes are in \
         line on the boundary"
    );
    Error::reported(3, message).printing(printed, &[in1, in2])
}
