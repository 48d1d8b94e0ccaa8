//! `TRFIND`: point location (Cline and Renka, Algorithm 3).
//!
//! 1. Round a *pivot* node, find the wedge between two consecutive arcs that holds the point.
//! 2. Walk along the line from the pivot to the point, from triangle to triangle.
//! 3. If the walk leaves the mesh, follow the boundary both ways as far as the point can see.
//!
//! The released routine, which this follows, chooses its wedge otherwise than the paper, and
//! gives the two boundary nodes in the opposite order.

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
    trfind_body(nst.max(1), [px, py], &Nodes::new(x, y), &Packed { iadj, iend }, |_| {})
}

/// The search for `p` from a `pivot`, telling `observer` of each move.
pub(super) fn trfind_body<R: Real>(
    mut pivot: i32,
    p: Point<R>,
    nodes: &Nodes<R, impl Load<R>, impl Load<R>>,
    lists: &impl Lists,
    mut observer: impl FnMut(Move),
) -> Result<[i32; 3]> {
    let (search, mut pivots) = (Search { nodes, lists, p }, Cycle::new());
    while !pivots.repeats(&pivot) {
        observer(Move::Pivot(pivot));
        match search.turn(pivot)? {
            Turn::Wedge(r, l) => return search.walk(pivot, r, l, observer),
            Turn::Pivot(better) => pivot = better,
            Turn::Found(found) => return Ok(found),
        }
    }
    Err(circling(pivot))
}

/// A move of the search, for an observer.
pub(super) enum Move {
    Pivot(i32),
    Triangle([i32; 3]),
}

/// How step 1 ends.
enum Turn {
    /// The point is between the arcs to these two neighbours, on the right and on the left.
    Wedge(i32, i32),
    /// This neighbour would make a better pivot.
    Pivot(i32),
    /// `TRFIND`'s result.
    Found([i32; 3]),
}

struct Search<'a, R, X, Y, L> {
    nodes: &'a Nodes<'a, R, X, Y>,
    lists: &'a L,
    p: Point<R>,
}

impl<R: Real, X: Load<R>, Y: Load<R>, L: Lists> Search<'_, R, X, Y, L> {
    /// Step 1.
    fn turn(&self, pivot: i32) -> Result<Turn> {
        let list = self.lists.list(pivot)?;
        let (first, last) = (list.first(), list.last());
        let left_of_first = self.left(pivot, first)?;
        if list.on_boundary() {
            if !left_of_first {
                return self.visible_from(first, pivot).map(Turn::Found);
            }
            if !self.left(last, pivot)? {
                return Ok(Turn::Found([pivot, self.leftmost_visible(last)?, 0]));
            }
        }
        let (mut previous, mut left_of_previous) = (first, left_of_first);
        for neighbour in list.neighbours().skip(1) {
            let left = self.left(pivot, neighbour)?;
            if left_of_previous && !left {
                return Ok(Turn::Wedge(previous, neighbour));
            }
            (previous, left_of_previous) = (neighbour, left);
        }
        if !left_of_first {
            return Ok(Turn::Wedge(last, first));
        }
        // The point is on or left of every arc: at the pivot, or behind a boundary corner.
        if self.p == self.nodes.at(pivot)? {
            return Ok(Turn::Pivot(last));
        }
        for neighbour in list.neighbours().rev() {
            if !self.left(neighbour, pivot)? {
                return Ok(Turn::Pivot(neighbour));
            }
        }
        Ok(Turn::Found([0; 3]))
    }

    /// Step 2: crosses arcs `r`–`l`, whose ends stay right and left of the line from the pivot to
    /// the point.
    fn walk(
        &self,
        pivot: i32,
        mut r: i32,
        mut l: i32,
        mut observer: impl FnMut(Move),
    ) -> Result<[i32; 3]> {
        let (mut behind, mut arcs) = (pivot, Cycle::new());
        while !arcs.repeats(&[r, l]) {
            observer(Move::Triangle([r, l, behind]));
            if self.left(r, l)? {
                return self.inside_or_on_boundary(r, l, behind);
            }
            match self.lists.list(l)?.after(r)? {
                0 => return self.visible_from(l, r),
                ahead if self.left(pivot, ahead)? => (behind, r) = (r, ahead),
                ahead => (behind, l) = (l, ahead),
            }
        }
        Err(circling(r))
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

    /// Step 3: widens a boundary arc that the point sees, given by its right and its left end.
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
    fn left(&self, a: i32, b: i32) -> Result<bool> {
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
