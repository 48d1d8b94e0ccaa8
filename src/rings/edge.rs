//! `EDGE`: forcing an arc (Cline and Renka 1990).
//!
//! 1. Find the first arc that the segment crosses, from one end or else from the other.
//! 2. List the rest.
//! 3. Swap them all away: see [`sweep`](super::sweep).
//! 4. Optimise the new arcs on each side.

use std::marker::PhantomData;

use super::link::swap;
use super::optim::Polish;
use super::sweep::{Swaps, swap_out};
use super::{Adjacency, AdjacencyMut, Surface};
use crate::fortran::print::Int;
use crate::fortran::{Cycle, Error, Matrix, Real, Result, StoreCell};

/// Forces the arc `in1`–`in2`.
pub(crate) fn force<R: Real, const D: usize>(
    surface: &impl Surface<R, D>,
    rings: &mut impl AdjacencyMut,
    [in1, in2]: [i32; 2],
    lwk: &mut i32,
    iwk: &mut Matrix<impl StoreCell<i32>>,
    polish: Polish,
) -> Result<()> {
    if in1 < 1 || in2 < 1 || in1 == in2 || *lwk < 0 {
        let message =
            format_args!("an arc needs two nodes and LWK ≥ 0, not {in1}, {in2} and {lwk}");
        return Err(Error::reported(1, message));
    }
    if rings.adjacent(in1, in2)? {
        return Ok(());
    }
    let (s, t, [mut l, mut r]) = match first_crossing(surface, rings, in1, in2)? {
        Some(arc) => (in1, in2, arc),
        None => {
            (in2, in1, first_crossing(surface, rings, in2, in1)?.ok_or_else(|| no_way(in1, in2))?)
        }
    };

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
            return Err(no_way(in1, in2));
        }
        match rings.after(link.slot)?.node() {
            d if d == t => break,
            d if surface.node_left(s, t, d)? => l = d,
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

    let zeros = swap_out(&mut Mesh(surface, rings, PhantomData), s, t, crossings, iwk)?;
    polish.run(surface, rings, iwk, &[(0, zeros - 1), (zeros, *lwk - zeros)])
}

/// The arc opposite `s` that the segment to `t` crosses, as (left end, right end).
fn first_crossing<R: Real, const D: usize, S: Surface<R, D>>(
    surface: &S,
    rings: &impl Adjacency,
    s: i32,
    t: i32,
) -> Result<Option<[i32; 2]>> {
    let ring = rings.neighbours(s)?;
    let (from, to) = (surface.at(s)?, surface.at(t)?);
    let mut begun = rings.on_boundary(s)?;
    for (&r, &l) in ring.iter().zip(ring.iter().cycle().skip(1)) {
        let (right, left) = (surface.at(r)?, surface.at(l)?);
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

fn no_way(in1: i32, in2: i32) -> Error {
    let message = format_args!(
        "no triangles lead from node {in1} to node {in2}: the lists are damaged, or nodes are in \
         line on the boundary"
    );
    Error::reported(3, message).printing(format!(
        "\n\n     *** Error in EDGE:  Invalid triangulation or null triangles on boundary\n         \
         IN1 ={}, IN2={}\n\n",
        Int(in1, 4),
        Int(in2, 4)
    ))
}

struct Mesh<'a, S, A, P>(&'a S, &'a mut A, PhantomData<P>);

impl<R: Real, const D: usize, S: Surface<R, D>, A: AdjacencyMut> Swaps for Mesh<'_, S, A, [R; D]> {
    fn left(&self, a: i32, b: i32, p: i32) -> Result<bool> {
        self.0.node_left(a, b, p)
    }

    /// Like the original, this takes no notice of a refusal.
    fn swap(&mut self, in1: i32, in2: i32, io1: i32, io2: i32) -> Result<()> {
        swap(in1, in2, io1, io2, self.1).map(drop)
    }
}
