//! The triangulated irregular network that the phases build.

use std::collections::BTreeMap;
use std::iter::successors;

use crate::lee_schachter::input::{Point, offset};
use crate::lee_schachter::network::{Network, Side};

/// A triangulated irregular network.
///
/// Points and triangles are numbered from 1, so triangle T is element T − 1 of
/// [`triangles`](Self::triangles) and [`adjacent`](Self::adjacent).
#[derive(Clone, Debug)]
pub struct Tin {
    pub(super) network: Network,
    pub(super) heights: Vec<f64>,
    /// The hull is a circular list: a point on it, and for each point the next, or 0.
    pub(super) hull_start: i32,
    pub(super) hull_next: Vec<i32>,
    /// Every constraint edge, once in each direction.
    pub(super) constraints: BTreeMap<[i32; 2], Constraint>,
}

/// What a directed edge is part of.
#[derive(Clone, Copy, Debug)]
pub(super) struct Constraint {
    /// The first segment that ran along it, for messages.
    pub segment: [i32; 2],
    /// How many inner and outer boundaries one enters by crossing it from right to left.
    pub enters: [i32; 2],
}

/// The edge records of the paper's Figure 16. Edge E is element E − 1 of `vt` and `lr`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edges {
    /// Each edge's from-node and to-node.
    pub vt: Vec<[i32; 2]>,
    /// The triangles on each edge's left and right, with 0 for none.
    pub lr: Vec<[i32; 2]>,
    /// Each triangle's edges, in the order of [`Tin::adjacent`].
    pub ed: Vec<[i32; 3]>,
}

impl Tin {
    /// The given points, then the virtual points. Clipping leaves the points alone.
    pub fn points(&self) -> &[[f64; 2]] {
        &self.network.points
    }

    /// The points that were added along constraints. They are numbered on from the last given one.
    pub fn virtual_points(&self) -> &[[f64; 2]] {
        &self.network.points[self.network.given..]
    }

    /// The height of each of the [`points`](Self::points). Empty if none were given.
    pub fn heights(&self) -> &[f64] {
        &self.heights
    }

    /// The vertices of each triangle, counterclockwise.
    pub fn triangles(&self) -> &[[i32; 3]] {
        &self.network.v
    }

    /// The paper's `at`: each triangle's neighbours, with 0 for none. The first is across the edge
    /// that ends at the first vertex, and so on.
    pub fn adjacent(&self) -> &[[i32; 3]] {
        &self.network.n
    }

    /// The points on the boundary of the convex hull, counterclockwise.
    pub fn hull(&self) -> Vec<i32> {
        let start = self.hull_start;
        successors((start != 0).then_some(start), |&point| {
            Some(self.hull_next[offset(point)]).filter(|&next| next != start)
        })
        .collect()
    }

    /// The pieces into which the breaklines and boundaries were cut, in ascending order and with
    /// the lower number first. Pieces in clipped regions are among them.
    pub fn constraint_edges(&self) -> Vec<[i32; 2]> {
        self.constraints.keys().filter(|[a, b]| a < b).copied().collect()
    }

    /// Numbers the edges, and relates them to the points and triangles.
    pub fn edges(&self) -> Edges {
        let network = &self.network;
        let mut edges = Edges { ed: vec![[0; 3]; network.v.len()], ..Edges::default() };
        for side in (1..=network.last()).flat_map(Side::all) {
            let other = network.across(side);
            let right = other.map_or(0, |other| other.triangle);
            if right < side.triangle {
                edges.vt.push(network.ends(side));
                edges.lr.push([side.triangle, right]);
                for side in other.into_iter().chain([side]) {
                    let place = usize::from(side.next().corner);
                    edges.ed[offset(side.triangle)][place] = edges.vt.len() as i32;
                }
            }
        }
        edges
    }

    pub(super) fn new(points: &[Point], heights: &[f64]) -> Self {
        Self {
            network: Network::new(points),
            heights: heights.to_vec(),
            hull_start: 0,
            hull_next: vec![0; points.len()],
            constraints: BTreeMap::new(),
        }
    }

    /// Makes the edge from `a` to `b` part of a constraint, besides any that it is part of already.
    pub(super) fn constrain(&mut self, [a, b]: [i32; 2], constraint: Constraint) {
        for (edge, sense) in [([a, b], 1), ([b, a], -1)] {
            let held =
                self.constraints.entry(edge).or_insert(Constraint { enters: [0; 2], ..constraint });
            held.enters = [0, 1].map(|kind| held.enters[kind] + sense * constraint.enters[kind]);
        }
    }

    /// If `edge` was part of a constraint, hands that on to its two halves.
    pub(super) fn split_constraint(&mut self, [a, b]: [i32; 2], middle: i32) {
        if let Some(constraint) = self.constraints.remove(&[a, b]) {
            self.constraints.remove(&[b, a]);
            self.constrain([a, middle], constraint);
            self.constrain([middle, b], constraint);
        }
    }
}
