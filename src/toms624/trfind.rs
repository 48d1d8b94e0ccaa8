//! `TRFIND`: point location (Cline and Renka, Algorithm 3).
//!
//! 1. Round a *pivot* node, find the wedge between two consecutive arcs that holds the point.
//! 2. Walk along the line from the pivot to the point, from triangle to triangle.
//! 3. If the walk leaves the mesh, follow the boundary both ways as far as the point can see.
//!
//! The released routine, which this follows, chooses its wedge otherwise than the paper, and
//! gives the two boundary nodes in the opposite order.

use std::hint::select_unpredictable;

use super::lists::Lists;
use super::nodes::Nodes;
use super::packed::Packed;
use crate::fortran::plane::Point;
use crate::fortran::{Array, Cycle, Error, Load, Real, Result};

/// Locates `(px, py)`, starting from node `nst`, and returns `[I1, I2, I3]`.
///
/// | Result | The point is |
/// |---|---|
/// | three nodes | in that counterclockwise triangle |
/// | `[i1, i2, 0]` | outside or on the boundary, which it sees from `i1` on its right to `i2` on its left |
/// | `[0, 0, 0]` | in line with every node, as far as rounding shows |
///
/// Fortran: `TRFIND(NST, PX, PY, X, Y, IADJ, IEND, I1, I2, I3)`
///
/// # Errors
///
/// [`Endless`](crate::fortran::ErrorKind::Endless) if rounded tests on nearly collinear nodes, or a
/// NaN, send the search round in a circle.
pub fn trfind<R: Real>(
    nst: i32,
    px: R,
    py: R,
    x: &[R],
    y: &[R],
    iadj: &[i32],
    iend: &[i32],
) -> Result<[i32; 3]> {
    let (x, y) = (Array::new("X", x), Array::new("Y", y));
    raw_trfind(nst, px, py, &x, &y, &Array::new("IADJ", iadj), &Array::new("IEND", iend))
}

/// [`trfind`] on any storage.
pub fn raw_trfind<R: Real>(
    nst: i32,
    px: R,
    py: R,
    x: &Array<impl Load<R>>,
    y: &Array<impl Load<R>>,
    iadj: &Array<impl Load<i32>>,
    iend: &Array<impl Load<i32>>,
) -> Result<[i32; 3]> {
    let (nodes, lists) = (&Nodes::new(x, y), &Packed { iadj, iend });
    Search { nodes, lists, p: [px, py] }.run(nst.max(1), |_, _, first| first, |_| {})
}

/// Where the walk is: the right and left ends of the arc ahead, and the corner behind.
pub(super) type Triangle = [i32; 3];

/// A move of the search, for an observer.
pub(super) enum Move {
    Pivot(i32),
    Triangle([i32; 3]),
}

/// What a look round the pivot shows.
enum Sighting {
    /// The point is between the arcs to these two neighbours, on the right and on the left.
    Wedge(i32, i32),
    /// This neighbour would make a better pivot.
    Pivot(i32),
    /// `TRFIND`'s result.
    Found([i32; 3]),
}

pub(super) struct Search<'a, R, X, Y, L> {
    pub nodes: &'a Nodes<'a, R, X, Y>,
    pub lists: &'a L,
    pub p: Point<R>,
}

impl<R: Real, X: Load<R>, Y: Load<R>, L: Lists> Search<'_, R, X, Y, L> {
    /// The `short_cut` may give a later triangle of the walk for its first, given the pivot.
    pub(super) fn run(
        &self,
        mut pivot: i32,
        short_cut: impl Fn(&Self, i32, Triangle) -> Triangle,
        mut observer: impl FnMut(Move),
    ) -> Result<[i32; 3]> {
        let mut pivots = Cycle::new();
        while !pivots.repeats(&pivot) {
            observer(Move::Pivot(pivot));
            match self.look_round(pivot)? {
                Sighting::Wedge(r, l) => {
                    return self.walk(pivot, short_cut(self, pivot, [r, l, pivot]), observer);
                }
                Sighting::Pivot(better) => pivot = better,
                Sighting::Found(found) => return Ok(found),
            }
        }
        Err(circling(pivot))
    }

    fn look_round(&self, pivot: i32) -> Result<Sighting> {
        let list = self.lists.list(pivot)?;
        let (first, last) = (list.first(), list.last());
        let left_of_first = self.left(pivot, first)?;
        if list.on_boundary() {
            if !left_of_first {
                return self.visible_from(first, pivot).map(Sighting::Found);
            }
            if !self.left(last, pivot)? {
                return Ok(Sighting::Found([pivot, self.leftmost_visible(last)?, 0]));
            }
        }
        let (mut previous, mut left_of_previous) = (first, left_of_first);
        for neighbour in list.neighbours().skip(1) {
            let left = self.left(pivot, neighbour)?;
            if left_of_previous && !left {
                return Ok(Sighting::Wedge(previous, neighbour));
            }
            (previous, left_of_previous) = (neighbour, left);
        }
        if !left_of_first {
            return Ok(Sighting::Wedge(last, first));
        }
        // The point is on or left of every arc: at the pivot, or behind a boundary corner.
        if self.p == self.nodes.at(pivot)? {
            return Ok(Sighting::Pivot(last));
        }
        for neighbour in list.neighbours().collect::<Vec<_>>().into_iter().rev() {
            if !self.left(neighbour, pivot)? {
                return Ok(Sighting::Pivot(neighbour));
            }
        }
        Ok(Sighting::Found([0; 3]))
    }

    /// Crosses arcs `r`–`l`, whose ends stay right and left of the line from the pivot to the point.
    fn walk(
        &self,
        pivot: i32,
        mut at: Triangle,
        mut observer: impl FnMut(Move),
    ) -> Result<[i32; 3]> {
        let mut arcs = Cycle::new();
        while !arcs.repeats(&[at[0], at[1]]) {
            observer(Move::Triangle(at));
            let [r, l, behind] = at;
            if self.left(r, l)? {
                return self.inside_or_on_boundary(r, l, behind);
            }
            match self.beyond(r, l)? {
                0 => return self.visible_from(l, r),
                ahead => at = self.cross(pivot, at, ahead)?,
            }
        }
        Err(circling(at[0]))
    }

    /// The node across the arc `r`–`l`, or 0 for the outside.
    #[inline(always)]
    pub(super) fn beyond(&self, r: i32, l: i32) -> Result<i32> {
        self.lists.list(l)?.after(r)
    }

    /// The triangle after this one, which has the corner `ahead`.
    #[inline(always)]
    pub(super) fn cross(&self, pivot: i32, [r, l, _]: Triangle, ahead: i32) -> Result<Triangle> {
        let left = self.left(pivot, ahead)?;
        Ok(select_unpredictable(left, [ahead, l, r], [r, ahead, l]))
    }

    /// A point on a boundary arc of its triangle counts as outside.
    fn inside_or_on_boundary(&self, r: i32, l: i32, behind: i32) -> Result<[i32; 3]> {
        let list = self.lists.list(r)?;
        Ok(if list.on_boundary() && behind == list.last() && self.left(r, behind)? {
            [r, behind, 0]
        } else if list.on_boundary() && l == list.first() && self.left(l, r)? {
            [l, r, 0]
        } else {
            [r, l, behind]
        })
    }

    /// Widens a boundary arc that the point sees, given by its right and its left end.
    fn visible_from(&self, right: i32, left: i32) -> Result<[i32; 3]> {
        Ok([self.rightmost_visible(right)?, self.leftmost_visible(left)?, 0])
    }

    fn rightmost_visible(&self, start: i32) -> Result<i32> {
        follow_boundary(start, |node| {
            let next = self.lists.list(node)?.first();
            Ok((!self.left(node, next)?).then_some(next))
        })
    }

    fn leftmost_visible(&self, start: i32) -> Result<i32> {
        follow_boundary(start, |node| {
            let next = self.lists.list(node)?.last();
            Ok((!self.left(next, node)?).then_some(next))
        })
    }

    #[inline]
    pub(super) fn left(&self, a: i32, b: i32) -> Result<bool> {
        self.nodes.left(a, b, self.p)
    }
}

/// Goes from node to node until `next` gives none.
fn follow_boundary(mut node: i32, next: impl Fn(i32) -> Result<Option<i32>>) -> Result<i32> {
    let mut seen = Cycle::new();
    while let Some(following) = next(node)? {
        node = following;
        if seen.repeats(&node) {
            return Err(circling(node));
        }
    }
    Ok(node)
}

#[cold]
fn circling(node: i32) -> Error {
    Error::endless(format_args!("the search goes round in a circle near node {node}"))
}
