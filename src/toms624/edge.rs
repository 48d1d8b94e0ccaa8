//! `EDGE`: forcing an arc into the mesh.
//!
//! 1. List the arcs that cross the segment, in order.
//! 2. Swap them away, by the sweep that STRIPACK and TRIPACK also use.
//! 3. Swap the new arcs on each side until they are locally optimal.

use std::ops::Range;

use ndarray::ArrayViewMut2;

use super::lists::ListsMut;
use super::nodes::Nodes;
use super::packed::Packed;
use super::swap::swap_body;
use crate::fortran::{Array, Cycle, Error, Load, Matrix, Real, Result, Store, StoreCell};
use crate::rings::sweep::swap_out;

/// Makes nodes `in1` and `in2` adjacent, by swapping away the arcs that cross between them.
///
/// `iwk` has 2 rows and `lwk` columns; 3 fewer than the nodes are always enough. `lwk` becomes the
/// number of crossing arcs. That many columns then hold the new arcs on the left, a column of
/// zeros, and the new arcs on the right. A later call may swap the forced arc away again.
///
/// Fortran: `EDGE(IN1, IN2, X, Y, LWK, IWK, IADJ, IEND, IER)`
///
/// # Errors
///
/// With the mesh unchanged: IER = 1 for a node below 1, equal nodes or a negative `lwk`; IER = 2
/// if `iwk` is too small, and `lwk` becomes the size needed; IER = 3 if no way across is found, as
/// when a node lies on the segment. [`Endless`](crate::fortran::ErrorKind::Endless) if rounding
/// keeps the swaps going, as it can on cocircular nodes.
pub fn edge<R: Real>(
    in1: i32,
    in2: i32,
    x: &[R],
    y: &[R],
    lwk: &mut i32,
    iwk: ArrayViewMut2<i32>,
    iadj: &mut [i32],
    iend: &mut [i32],
) -> Result<()> {
    let (x, y) = (Array::new("X", x), Array::new("Y", y));
    let (mut iadj, mut iend) = (Array::new("IADJ", iadj), Array::new("IEND", iend));
    raw_edge(in1, in2, &x, &y, lwk, &mut Matrix::new("IWK", iwk), &mut iadj, &mut iend)
}

/// [`edge`] on any storage.
pub fn raw_edge<R: Real>(
    in1: i32,
    in2: i32,
    x: &Array<impl Load<R>>,
    y: &Array<impl Load<R>>,
    lwk: &mut i32,
    iwk: &mut Matrix<impl StoreCell<i32>>,
    iadj: &mut Array<impl Store<i32>>,
    iend: &mut Array<impl Store<i32>>,
) -> Result<()> {
    if in1 < 1 || in2 < 1 || in1 == in2 {
        return Err(Error::reported(1, format!("{in1} and {in2} are not two different nodes")));
    }
    if *lwk < 0 {
        return Err(Error::reported(1, format!("LWK is negative: {lwk}")));
    }
    let mut mesh = Mesh { nodes: Nodes::new(x, y), lists: Packed { iadj, iend } };
    let mut crossings = Vec::new();
    let listed = mesh.list_crossings(in1, in2, &mut crossings);
    (1..=*lwk).zip(&crossings).try_for_each(|(column, &arc)| iwk.set_column(column, arc))?;
    listed?;

    let (room, count) = (*lwk, crossings.len() as i32);
    *lwk = count;
    if count > room {
        return Err(Error::reported(2, format!("{count} arcs cross, but LWK is {room}")));
    }
    if count > 0 {
        let left = |a, b, p| mesh.nodes.left(a, b, mesh.nodes.at(p)?);
        let zeros =
            swap_out(left, |nodes| swap_body(&mut mesh.lists, nodes), in1, in2, crossings, iwk)?;
        mesh.optimise(iwk, 1..zeros)?;
        mesh.optimise(iwk, zeros + 1..count + 1)?;
    }
    Ok(())
}

struct Mesh<'a, R, X, Y, L> {
    nodes: Nodes<'a, R, X, Y>,
    lists: L,
}

impl<R: Real, X: Load<R>, Y: Load<R>, L: ListsMut> Mesh<'_, R, X, Y, L> {
    fn left(&self, a: i32, b: i32, p: i32) -> Result<bool> {
        self.nodes.left(a, b, self.nodes.at(p)?)
    }

    /// Lists the arcs between `s` and `t` as (left end, right end), as far as they can be followed.
    fn list_crossings(&self, s: i32, t: i32, crossings: &mut Vec<[i32; 2]>) -> Result<()> {
        let mut arc = self.first_crossing(s, t)?;
        let mut seen = Cycle::new();
        while let Some([l, r]) = arc {
            crossings.push([l, r]);
            if seen.repeats(&[l, r]) {
                return Err(Error::endless(format!("the way from node {s} to {t} is a circle")));
            }
            arc = match self.lists.list(l)?.after(r)? {
                ahead if ahead == t => None,
                0 => return Err(no_way_across(s, t)),
                ahead if self.left(s, t, ahead)? => Some([ahead, r]),
                ahead => Some([l, ahead]),
            };
        }
        Ok(())
    }

    /// The arc opposite `s` that the segment crosses; none if `t` is a neighbour already.
    fn first_crossing(&self, s: i32, t: i32) -> Result<Option<[i32; 2]>> {
        let list = self.lists.list(s)?;
        let neighbours: Vec<i32> = list.neighbours().collect();
        // The last neighbour among `offsets` that is on or left of the line from `a` to `b`.
        let last_left_of = |a, b, offsets: Range<usize>| -> Result<Option<usize>> {
            for offset in offsets.rev() {
                if self.left(a, b, neighbours[offset])? {
                    return Ok(Some(offset));
                }
            }
            Ok(None)
        };
        let wrapping = [list.first(), list.last()];
        let on_the_left = match list.on_boundary() {
            true => Some(neighbours.len().saturating_sub(1)),
            false => last_left_of(s, t, 1..neighbours.len())?,
        };
        let Some(on_the_left) = on_the_left else {
            return Ok((list.first() != t).then_some(wrapping));
        };
        match last_left_of(t, s, 0..on_the_left)? {
            Some(on_the_right) => {
                let arc = [neighbours[on_the_right + 1], neighbours[on_the_right]];
                Ok((!arc.contains(&t)).then_some(arc))
            }
            None if list.on_boundary() || list.last() == t => Err(no_way_across(s, t)),
            None => Ok(Some(wrapping)),
        }
    }

    /// Passes over the arcs in these `columns` until none is swapped.
    fn optimise(
        &mut self,
        iwk: &mut Matrix<impl StoreCell<i32>>,
        columns: Range<i32>,
    ) -> Result<()> {
        let mut arcs = columns.clone().map(|j| iwk.column(j)).collect::<Result<Vec<_>>>()?;
        let mut passes = Cycle::new();
        loop {
            let mut swapped = false;
            for (column, arc) in columns.clone().zip(&mut arcs) {
                let [p, q] = *arc;
                let list = self.lists.list(p)?;
                let other = [list.after(q)?, list.before(q)?];
                if self.nodes.swptst([other[0], other[1], p, q])? {
                    swap_body(&mut self.lists, [other[0], other[1], p, q])?;
                    iwk.set_column(column, other)?;
                    (*arc, swapped) = (other, true);
                }
            }
            if !swapped {
                return Ok(());
            }
            if passes.repeats(&arcs) {
                return Err(Error::endless(
                    "the swap test prefers each of two diagonals to the other",
                ));
            }
        }
    }
}

#[cold]
fn no_way_across(s: i32, t: i32) -> Error {
    Error::reported(3, format!("no row of triangles leads from node {s} to node {t}"))
}
