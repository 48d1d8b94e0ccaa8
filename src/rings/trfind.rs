//! `TRFIND`: the search for a point (Cline and Renka 1984, Algorithm 3).
//!
//! 1. Turn about a *pivot* node to the wedge between two neighbours that holds the point.
//! 2. Cross arcs, keeping to the line from the pivot to the point, until it is no longer ahead.
//! 3. If that crosses the boundary, widen the arc to all of the boundary that the point sees.
//!
//! When rounded tests contradict one another, the search starts again from a random pivot. The
//! original does so without limit. Here it gives up once every node has failed as a pivot. The
//! first edition of TRIPACK never starts again.

use std::collections::HashSet;

use super::{Nodes, Rings, Surface};
use crate::fortran::{Cycle, Error, Load, Real, Result};

/// A search gives up after this many draws in a row, for each node, of pivots that have failed
/// already. The odds that a pivot which can be drawn is missed so long are below 10⁻¹³.
const IDLE_DRAWS_PER_NODE: u64 = 32;

/// Where a point lies.
pub(crate) enum Location<W> {
    /// In the triangle with these corners, counterclockwise.
    Triangle([i32; 3], W),
    /// Outside, seeing the boundary from the first node by predecessors to the second. The two
    /// are the same if it sees the whole of it.
    Outside(i32, i32),
    /// In line with all the nodes.
    Collinear,
}

impl<W> Location<W> {
    /// `I1`, `I2` and `I3`.
    pub(crate) fn indices(&self) -> [i32; 3] {
        match *self {
            Self::Triangle(corners, _) => corners,
            Self::Outside(i1, i2) => [i1, i2, 0],
            Self::Collinear => [0; 3],
        }
    }
}

/// A move of the search, for whoever is watching.
#[derive(Clone, Copy)]
pub(crate) enum Move {
    Pivot(i32),
    Triangle([i32; 3]),
}

/// How step 1 ends.
enum Turn {
    Wedge(i32, i32),
    /// The point is outside this boundary arc.
    Outside(i32, i32),
    /// The pivot gives no direction, but this neighbour may.
    MoveTo(i32),
    Collinear,
}

/// Locates `p` among nodes 1 to `n`, from the pivot `start`, or a random one if that is no node.
#[inline]
pub(crate) fn trfind<R: Real, const D: usize, S: Surface<R, D>>(
    surface: &S,
    nodes: &Nodes<impl Load<R>, D>,
    rings: &Rings<impl Load<i32>>,
    n: i32,
    start: i32,
    p: [R; D],
    mut moved: impl FnMut(Move),
) -> Result<Location<S::Weights>> {
    let search = Search { surface, nodes, rings, p };
    let mut pivot = match surface.facts().trfind_restarts {
        true if (1..=n).contains(&start) => start,
        true => S::draw(n),
        false => start.max(1),
    };
    let mut failed: Option<HashSet<i32>> = None;
    loop {
        if let Some(location) = search.attempt(pivot, &mut moved)? {
            return Ok(location);
        }
        // An attempt depends on its pivot alone, so one that has failed need not be made again.
        let failed = failed.get_or_insert_default();
        failed.insert(pivot);
        // A wild `n` must not set the number of draws.
        rings.last(n)?;
        let mut draws = (0..IDLE_DRAWS_PER_NODE * n.max(1) as u64).map(|_| S::draw(n));
        pivot = draws.find(|node| !failed.contains(node)).ok_or_else(|| never_found(p))?;
    }
}

#[cold]
fn never_found<R: Real, const D: usize>(p: [R; D]) -> Error {
    Error::endless(format_args!(
        "the search for {p:?} never ends: nodes are too close together or too nearly in line for \
         this precision, or the lists are damaged"
    ))
}

struct Search<'a, R, const D: usize, S, X, L> {
    surface: &'a S,
    nodes: &'a Nodes<X, D>,
    rings: &'a Rings<L>,
    p: [R; D],
}

impl<R: Real, const D: usize, S: Surface<R, D>, X: Load<R>, L: Load<i32>>
    Search<'_, R, D, S, X, L>
{
    #[inline(always)]
    fn left_of(&self, a: i32, b: i32) -> Result<bool> {
        Ok(S::left(self.nodes.at(a)?, self.nodes.at(b)?, self.p))
    }

    #[inline(always)]
    fn right_of(&self, a: i32, b: i32) -> Result<bool> {
        Ok(S::right(self.nodes.at(a)?, self.nodes.at(b)?, self.p))
    }

    /// One search from one pivot. `None` asks for another.
    #[inline]
    fn attempt(
        &self,
        mut pivot: i32,
        moved: &mut impl FnMut(Move),
    ) -> Result<Option<Location<S::Weights>>> {
        let mut cycle = Cycle::new();
        while !cycle.repeats(&pivot) {
            moved(Move::Pivot(pivot));
            match self.turn(pivot)? {
                Turn::Wedge(a, b) if !self.surface.facts().trfind_restarts => {
                    return self.cross_without_restart(pivot, a, b, moved);
                }
                Turn::Wedge(a, b) => return self.cross(pivot, a, b, moved),
                Turn::Outside(s, t) => return self.widen(s, t).map(Some),
                Turn::Collinear => return Ok(Some(Location::Collinear)),
                Turn::MoveTo(neighbour) => pivot = neighbour,
            }
        }
        Err(never_found(self.p))
    }

    /// Step 1: finds the wedge between two neighbours of the pivot `o` that holds the point.
    #[inline]
    fn turn(&self, o: i32) -> Result<Turn> {
        let end = self.rings.last_link(o)?;
        let (first, last) = (self.rings.after(end.slot)?.node(), end.node());
        let on_boundary = end.entry < 0;
        if on_boundary && self.right_of(o, first)? {
            return Ok(Turn::Outside(o, first));
        }
        if on_boundary && self.right_of(last, o)? {
            return Ok(Turn::Outside(last, o));
        }
        // The latest neighbour with the point on its left, once there has been one.
        let mut passed = None;
        for link in self.rings.round(end.slot) {
            let link = link?;
            let b = link.node();
            match passed {
                Some(a) if self.right_of(o, b)? => return Ok(Turn::Wedge(a, b)),
                None if link.slot == end.slot => return Ok(Turn::Wedge(last, first)),
                None if !on_boundary && !self.left_of(o, b)? => {}
                _ => passed = Some(b),
            }
        }
        if self.right_of(o, first)? {
            return Ok(Turn::Wedge(last, first));
        }
        if S::coincides(self.nodes.at(o)?, self.p) || self.right_of(last, o)? {
            return Ok(Turn::MoveTo(last));
        }
        for link in self.rings.round(end.slot) {
            let c = link?.node();
            if self.right_of(c, o)? {
                return Ok(Turn::MoveTo(c));
            }
        }
        Ok(Turn::Collinear)
    }

    /// Step 2: crosses arcs, starting from the wedge between `a` and `b`.
    #[inline]
    fn cross(
        &self,
        o: i32,
        mut a: i32,
        mut b: i32,
        moved: &mut impl FnMut(Move),
    ) -> Result<Option<Location<S::Weights>>> {
        let mut c = o;
        // To meet one of these marks again is to have gone round in a circle.
        let (mut mark_a, mut mark_b) = (a, b);
        let mut cycle = Cycle::new();
        moved(Move::Triangle([a, b, c]));
        while self.right_of(a, b)? {
            let Some(d) = self.rings.beyond(b, a)? else {
                return self.widen(a, b).map(Some);
            };
            if self.right_of(o, d)? {
                if d == mark_b || d == o {
                    return Ok(None);
                }
                (b, c, mark_a) = (d, b, a);
            } else {
                if d == mark_a || d == o {
                    return Ok(None);
                }
                (a, c, mark_b) = (d, a, b);
            }
            if cycle.repeats(&[a, b, mark_a, mark_b]) {
                return Err(never_found(self.p));
            }
            moved(Move::Triangle([a, b, c]));
        }
        let corners = [self.nodes.at(a)?, self.nodes.at(b)?, self.nodes.at(c)?];
        Ok(S::weigh(corners, self.p).map(|weights| Location::Triangle([a, b, c], weights)))
    }

    /// Step 2 of TRIPACK's first edition. It crosses `a`→`b`, even with the point on its left,
    /// until the point is left of all three sides.
    fn cross_without_restart(
        &self,
        o: i32,
        mut a: i32,
        mut b: i32,
        moved: &mut impl FnMut(Move),
    ) -> Result<Option<Location<S::Weights>>> {
        let (mut c, mut cycle) = (o, Cycle::new());
        while !cycle.repeats(&[a, b, c]) {
            moved(Move::Triangle([a, b, c]));
            if self.left_of(a, b)? && self.left_of(b, c)? && self.left_of(c, a)? {
                return Ok(Some(Location::Triangle([a, b, c], S::Weights::default())));
            }
            let Some(d) = self.rings.beyond(b, a)? else {
                return self.widen(a, b).map(Some);
            };
            (a, b, c) = if self.right_of(o, d)? { (a, d, b) } else { (d, b, a) };
        }
        Err(never_found(self.p))
    }

    /// Step 3: finds all that the point sees, from the boundary arc `s`→`t`, which has it on its right.
    fn widen(&self, s: i32, t: i32) -> Result<Location<S::Weights>> {
        let all = Location::Outside(s, s);
        let Some((i1, fold)) = self.follow(s, t, true)? else { return Ok(all) };
        // A fold at one end of the visible chain is its other end.
        let ends_at_fold = self.surface.facts().trfind_ends_at_fold;
        if let Some(i2) = fold.filter(|_| ends_at_fold) {
            return Ok(Location::Outside(i1, i2));
        }
        let Some((i2, fold)) = self.follow(s, t, false)? else { return Ok(all) };
        Ok(Location::Outside(fold.filter(|_| ends_at_fold).unwrap_or(i1), i2))
    }

    /// Follows the boundary away from `s`→`t` to the first corner past which the point cannot
    /// see. Returns it and the last folded corner on the way, or `None` on coming round to `s`.
    fn follow(&self, s: i32, t: i32, forwards: bool) -> Result<Option<(i32, Option<i32>)>> {
        let (mut u, mut v) = if forwards { (s, t) } else { (t, s) };
        let (mut fold, mut cycle) = (None, Cycle::new());
        while !cycle.repeats(&[u, v]) {
            let w = if forwards { self.rings.successor(v)? } else { self.rings.predecessor(v)? };
            if if forwards { self.left_of(v, w)? } else { self.left_of(w, v)? } {
                let at = |node| self.nodes.at(node);
                if !S::folded(at(u)?, at(v)?, at(w)?, self.p) {
                    return Ok(Some((v, fold)));
                }
                fold = Some(v);
            }
            if self.surface.facts().has_covsph && w == s {
                return Ok(None);
            }
            (u, v) = (v, w);
        }
        Err(never_found(self.p))
    }
}
