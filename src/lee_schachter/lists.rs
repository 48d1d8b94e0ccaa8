//! The circular, doubly linked adjacency lists of section 3.1.

use std::iter::successors;

use super::input::{Point, offset};
use crate::exact::{self, Sign};

/// A point's place in the sorted order, from 0: the paper's renamed index.
pub(super) type Rank = u32;

/// An entry of a list, which is an edge directed away from the list's owner.
///
/// Holding the entry, rather than the pair of points, is what makes PRED and SUCC one step each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Edge(u32);

impl Edge {
    const NONE: Self = Self(u32::MAX);

    /// The same edge in the list of its other end. The two are stored side by side.
    #[inline(always)]
    pub(super) fn reversed(self) -> Self {
        Self(self.0 ^ 1)
    }
}

#[derive(Clone, Copy, Debug)]
struct Entry {
    neighbour: Rank,
    pred: Edge,
    succ: Edge,
}

/// For each point, its neighbours in counterclockwise order. Points are numbered from 1, as given.
#[derive(Clone, Debug)]
pub struct AdjacencyLists {
    points: Vec<Point>,
    numbers: Vec<i32>,
    ranks: Vec<Rank>,
    first: Vec<Edge>,
    entries: Vec<Entry>,
    /// The deleted pairs of entries, chained through `succ`.
    free: Edge,
}

impl AdjacencyLists {
    /// FIRST(`v`): the point after `v` on the hull, counterclockwise, or any neighbour if `v` is
    /// inside. `None` if there is no point `v`, or it has no edges yet.
    pub fn first(&self, v: i32) -> Option<i32> {
        self.list_of(v).next().map(|edge| self.number(self.to(edge)))
    }

    /// PRED(`v`, `w`): the neighbour of `v` just clockwise of `w`. `None` unless `w` is a neighbour.
    pub fn pred(&self, v: i32, w: i32) -> Option<i32> {
        self.edge(v, w).map(|edge| self.number(self.to(self.pred_edge(edge))))
    }

    /// SUCC(`v`, `w`): the neighbour of `v` just counterclockwise of `w`. `None` unless `w` is a
    /// neighbour.
    pub fn succ(&self, v: i32, w: i32) -> Option<i32> {
        self.edge(v, w).map(|edge| self.number(self.to(self.succ_edge(edge))))
    }

    /// The list of `v`, counterclockwise from FIRST(`v`). Empty if there is no point `v`.
    pub fn neighbours(&self, v: i32) -> Vec<i32> {
        self.list_of(v).map(|edge| self.number(self.to(edge))).collect()
    }

    /// The points on the hull's boundary, counterclockwise from the leftmost.
    pub fn hull(&self) -> Vec<i32> {
        self.hull_edges().map(|edge| self.number(self.from(edge))).collect()
    }

    /// The triangles, each counterclockwise.
    pub fn triangles(&self) -> Vec<[i32; 3]> {
        let mut triangles = Vec::with_capacity(2 * self.points.len());
        for a in 0..self.points.len() as Rank {
            for edge in self.list(a) {
                let next = self.succ_edge(edge);
                let (b, c) = (self.to(edge), self.to(next));
                // A triangle is taken at its lowest rank. The turn rules out the outside, and the
                // third edge rules out the gap that a merge has yet to fill.
                if a < b
                    && a < c
                    && self.to(self.pred_edge(edge.reversed())) == c
                    && self.side(c, a, b) == Sign::Positive
                {
                    triangles.push([a, b, c].map(|rank| self.number(rank)));
                }
            }
        }
        triangles
    }

    /// Empty lists for `points`, which are sorted and have the given `numbers`.
    pub(super) fn new(points: Vec<Point>, numbers: Vec<i32>) -> Self {
        let count = points.len();
        let mut ranks = vec![0; count];
        for (rank, &number) in (0..).zip(&numbers) {
            ranks[offset(number)] = rank;
        }
        let (first, entries) = (vec![Edge::NONE; count], Vec::with_capacity(6 * count));
        Self { points, numbers, ranks, first, entries, free: Edge::NONE }
    }

    #[inline(always)]
    pub(super) fn point(&self, rank: Rank) -> Point {
        self.points[rank as usize]
    }

    /// The caller's number for a point. It cannot panic, so it vanishes if nobody is watching.
    #[inline(always)]
    pub(super) fn number(&self, rank: Rank) -> i32 {
        self.numbers.get(rank as usize).copied().unwrap_or(0)
    }

    /// The caller's numbers for the points `start..end`.
    #[inline(always)]
    pub(super) fn numbers(&self, start: Rank, end: Rank) -> &[i32] {
        self.numbers.get(start as usize..end as usize).unwrap_or(&[])
    }

    /// Positive if `z` is left of the line from `x` to `y`.
    #[inline(always)]
    pub(super) fn side(&self, z: Rank, x: Rank, y: Rank) -> Sign {
        // The exact stage would find this zero too, but slowly.
        if z == x || z == y {
            return Sign::Zero;
        }
        exact::orientation(self.point(x), self.point(y), self.point(z))
    }

    #[inline(always)]
    pub(super) fn to(&self, edge: Edge) -> Rank {
        self.entries[edge.0 as usize].neighbour
    }

    #[inline(always)]
    pub(super) fn from(&self, edge: Edge) -> Rank {
        self.to(edge.reversed())
    }

    #[inline(always)]
    pub(super) fn first_edge(&self, rank: Rank) -> Edge {
        self.first[rank as usize]
    }

    #[inline(always)]
    pub(super) fn pred_edge(&self, edge: Edge) -> Edge {
        self.entries[edge.0 as usize].pred
    }

    #[inline(always)]
    pub(super) fn succ_edge(&self, edge: Edge) -> Edge {
        self.entries[edge.0 as usize].succ
    }

    /// Makes `edge` the FIRST of its list.
    #[inline]
    pub(super) fn set_first(&mut self, edge: Edge) {
        let owner = self.from(edge);
        self.first[owner as usize] = edge;
    }

    /// INSERT(`a`, `b`). At each end the new entry follows the given one, or else begins the list.
    #[inline(always)]
    pub(super) fn insert(&mut self, [a, b]: [Rank; 2], after: [Option<Edge>; 2]) -> Edge {
        let mut edge = self.free;
        if edge == Edge::NONE {
            edge = Edge(self.entries.len() as u32);
            self.entries.extend([Entry { neighbour: 0, pred: edge, succ: edge }; 2]);
        } else {
            self.free = self.succ_edge(edge);
        }
        self.link(edge, a, b, after[0]);
        self.link(edge.reversed(), b, a, after[1]);
        edge
    }

    /// DELETE. MERGE never deletes a point's last edge.
    #[inline(always)]
    pub(super) fn delete(&mut self, edge: Edge) {
        for entry in [edge, edge.reversed()] {
            let Entry { pred, succ, .. } = self.entries[entry.0 as usize];
            self.entries[pred.0 as usize].succ = succ;
            self.entries[succ.0 as usize].pred = pred;
            let owner = self.from(entry) as usize;
            let first = self.first[owner];
            self.first[owner] = if first == entry { succ } else { first };
        }
        self.entries[edge.0 as usize].succ = self.free;
        self.free = edge;
    }

    /// The hull's edges, counterclockwise from the leftmost point.
    pub(super) fn hull_edges(&self) -> impl Iterator<Item = Edge> {
        let start = self.list(0).next();
        successors(start, move |edge| {
            Some(self.succ_edge(edge.reversed())).filter(|&next| Some(next) != start)
        })
    }

    #[inline(always)]
    fn link(&mut self, edge: Edge, owner: Rank, neighbour: Rank, after: Option<Edge>) {
        let (pred, succ) = match after {
            Some(pred) => (pred, self.succ_edge(pred)),
            None => {
                self.first[owner as usize] = edge;
                (edge, edge)
            }
        };
        self.entries[edge.0 as usize] = Entry { neighbour, pred, succ };
        self.entries[pred.0 as usize].succ = edge;
        self.entries[succ.0 as usize].pred = edge;
    }

    fn list(&self, rank: Rank) -> impl Iterator<Item = Edge> {
        let first = self.first_edge(rank);
        successors((first != Edge::NONE).then_some(first), move |&edge| {
            Some(self.succ_edge(edge)).filter(|&next| next != first)
        })
    }

    fn list_of(&self, v: i32) -> impl Iterator<Item = Edge> {
        self.ranks.get(offset(v)).into_iter().flat_map(|&rank| self.list(rank))
    }

    fn edge(&self, v: i32, w: i32) -> Option<Edge> {
        self.list_of(v).find(|&edge| self.number(self.to(edge)) == w)
    }
}
