//! `TRMESH`'s long searches, run as a relay.
//!
//! On unsorted nodes each search crosses the mesh, and every step waits for memory that the step
//! before has named. But a step depends only on the arc that it crosses and the line of the search,
//! which is known. So *legs* start from arcs all along that line and run side by side, waiting
//! together. A leg counts only if the one before it comes to its first arc, so the search ends just
//! as it would have.

use std::hint::black_box;

use super::lists::Lists;
use super::loose::Loose;
use super::nodes::Nodes;
use super::trfind::{Search, Triangle};
use crate::fortran::boxes::bounds;
use crate::fortran::plane::Point;
use crate::fortran::{Load, Real, Result};
use crate::rings::build::USUAL_DEGREE;

/// A mesh of fewer nodes than this stays in the cache by itself.
const CACHED_NODES: i32 = 10_000;
/// How many of all the nodes there are to a cell of the grid, on average.
const NODES_PER_CELL: usize = 4;
/// A search has a leg for this many cells that it crosses, up to the most.
const CELLS_PER_LEG: f64 = 8.0;
const MOST_LEGS: usize = 12;

/// A grid over the nodes' box, in which the legs find their starts.
pub(super) struct Relay {
    low: [f64; 2],
    /// Cells to a unit of length, along each axis.
    scale: [f64; 2],
    side: usize,
    /// By cell: a node of the mesh that lies there, or 0.
    cells: Vec<i32>,
}

#[derive(Clone, Copy)]
struct Leg {
    /// The arc that it starts from.
    start: [i32; 2],
    at: Triangle,
    /// The node that it comes to next, or 0 once it has stopped.
    ahead: i32,
}

impl Relay {
    pub(super) fn new<R: Real>(points: &[Point<R>]) -> Self {
        let [low, high] = bounds(points.iter().map(|point| point.map(R::to_f64)));
        let side = (points.len() / NODES_PER_CELL).isqrt() + 1;
        let scale = [0, 1].map(|axis| side as f64 / (high[axis] - low[axis]));
        Self { low, scale, side, cells: vec![0; side * side] }
    }

    /// Notes that `node` is in the mesh.
    pub(super) fn add<R: Real>(&mut self, node: i32, point: Point<R>) {
        let cell = self.cell(self.place(point));
        self.cells[cell] = node;
    }

    /// A triangle that the `search` from `pivot` comes to after `first`, as far on as can be shown.
    pub(super) fn run<R: Real>(
        &self,
        search: &Search<R, impl Load<R>, impl Load<R>, Loose>,
        pivot: i32,
        first: Triangle,
    ) -> Result<Triangle> {
        let [from, to] = [search.nodes.at(pivot)?, search.p].map(|point| self.place(point));
        let cells = (to[0] - from[0]).abs().max((to[1] - from[1]).abs());
        let count = ((cells / CELLS_PER_LEG) as usize).min(MOST_LEGS);
        if pivot < CACHED_NODES || count < 2 {
            return Ok(first);
        }
        let mut near = [0; MOST_LEGS];
        for (leg, node) in near.iter_mut().enumerate().take(count).skip(1) {
            let along = |more: f64| leg as f64 / count as f64 + more / cells;
            let at = |part: f64| [0, 1].map(|axis| from[axis] + part * (to[axis] - from[axis]));
            *node = [0.0, 1.0, 2.0]
                .map(|more| self.cells[self.cell(at(along(more)))])
                .into_iter()
                .fold(0, i32::max);
        }
        let mut legs = starts(search, pivot, first, near)?;

        // A leg that has strayed, or goes round in a circle, must not hold up the rest.
        for _ in 0..16 * cells.min(self.side as f64) as usize / legs.len() {
            for number in 0..legs.len() {
                let Leg { at: [r, l, _], ahead, .. } = legs[number];
                let arrived = legs.get(number + 1).is_some_and(|next| next.start == [r, l]);
                let stops = ahead == 0 || arrived || search.left(r, l) != Ok(false);
                legs[number].ahead = if stops { 0 } else { search.beyond(r, l).unwrap_or(0) };
            }
            if legs.iter().all(|leg| leg.ahead == 0) {
                break;
            }
            touch(search.nodes, search.lists, legs.iter().map(|leg| leg.ahead));
            for leg in legs.iter_mut().filter(|leg| leg.ahead != 0) {
                leg.at = search.cross(pivot, leg.at, leg.ahead)?;
            }
        }
        let mut reached = first;
        for leg in legs {
            if leg.start != reached[..2] {
                break;
            }
            // A leg that has made no step does not know the corner behind it.
            reached = if leg.at[2] == 0 { reached } else { leg.at };
        }
        Ok(reached)
    }

    fn place<R: Real>(&self, point: Point<R>) -> [f64; 2] {
        [0, 1].map(|axis| (point[axis].to_f64() - self.low[axis]) * self.scale[axis])
    }

    fn cell(&self, place: [f64; 2]) -> usize {
        let [column, row] = place.map(|value| (value as u32 as usize).min(self.side - 1));
        row * self.side + column
    }
}

/// A leg from the `first` triangle, and one from each `near` node that has an arc across the line.
fn starts<R: Real>(
    search: &Search<R, impl Load<R>, impl Load<R>, Loose>,
    pivot: i32,
    first: Triangle,
    near: [i32; MOST_LEGS],
) -> Result<Vec<Leg>> {
    let leg = |at @ [r, l, _]: Triangle| Leg { start: [r, l], at, ahead: r };
    touch(search.nodes, search.lists, near.into_iter());
    let near = near.into_iter().filter(|&node| node != 0);
    for node in near.clone() {
        touch(search.nodes, search.lists, search.lists.list(node)?.neighbours().take(USUAL_DEGREE));
    }
    let mut legs = Vec::with_capacity(MOST_LEGS);
    legs.push(leg(first));
    for node in near {
        let side = search.left(pivot, node)?;
        for other in search.lists.list(node)?.neighbours().take(USUAL_DEGREE) {
            if search.left(pivot, other)? != side {
                legs.push(leg(if side { [node, other, 0] } else { [other, node, 0] }));
                break;
            }
        }
    }
    Ok(legs)
}

/// Brings nodes and their lists into the cache, with no branch on what is read.
#[inline(always)]
fn touch<R: Real>(
    nodes: &Nodes<R, impl Load<R>, impl Load<R>>,
    lists: &Loose,
    which: impl Iterator<Item = i32>,
) {
    for node in which.map(|node| node.max(1)) {
        lists.touch(node);
        black_box(nodes.at(node).map_or(R::ZERO, |point| point[0]));
    }
}
