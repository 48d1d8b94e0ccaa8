//! The gradient at a node, from a quadratic that passes through its value and fits those near it:
//! the method of GRADL, in Renka's Algorithms 752 (plane) and 773 (sphere).
//!
//! 1. The eight nearest nodes, and any that tie with the eighth, each give a weighted equation.
//! 2. While the equations do not determine a quadratic, further nodes are added, up to 29.
//! 3. If they still do not, the nodes a few links away are added. This step is not Renka's. It
//!    reaches the next line where data lie along lines, as do soundings and the rows near a pole.
//! 4. If they still do not, the second derivatives are drawn towards zero.
//!
//! Distances here are halves of the squared chord, which on the sphere is 1 − cos of the angle.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::super::arc::{axes, from_axes, offset};
use super::CLOSE;
use super::graph::{Graph, Node};
use crate::mesh::Surface;
use crate::mesh::measure::{Vector, dot, square};

const FIRST_NODES: usize = 8;
const MOST_NODES: usize = 29;

/// Step 3 looks at no more nodes than this, and follows no more links from any one of them.
const MOST_LINKED: usize = 64;
const MOST_LINKS: usize = 16;

/// A pivot below this share of the equations' weight leaves its unknown undetermined.
const LEAST_PIVOT: f64 = 0.01;

/// The gradient at each node. It is zero where the value is missing.
pub(super) fn gradients<S: Surface>(graph: &Graph<'_, S>, values: &[f64]) -> Vec<Vector> {
    graph.map(|centre, space| Fit { graph, values, centre, space }.gradient())
}

#[derive(Default)]
struct Workspace {
    /// The nodes found so far with their distances, nearest first.
    nearest: Vec<(f64, Node)>,
    /// The nodes next to those, after the bits of their distances.
    frontier: BinaryHeap<Reverse<(u64, Node)>>,
    seen: FxHashSet<u32>,
}

struct Fit<'a, S: Surface> {
    graph: &'a Graph<'a, S>,
    values: &'a [f64],
    centre: Node,
    space: &'a mut Workspace,
}

impl<S: Surface> Fit<'_, S> {
    fn gradient(mut self) -> Vector {
        self.start_search();
        let Some((eighth, _)) = self.nth(FIRST_NODES - 1).or(self.space.nearest.last().copied())
        else {
            return [0.0; 3];
        };
        // The slope to a point that is very close is mostly the noise in the two values.
        let too_close = CLOSE * CLOSE * eighth;
        self.space.nearest.retain(|&(distance, _)| distance >= too_close);

        // Step 1. One node is kept back to set the radius, if five are left without it.
        self.nth(FIRST_NODES);
        let found = self.space.nearest.len();
        let mut count = self.end_of_ties((found - 1).clamp(found.min(5), FIRST_NODES));
        let radius = self.nth(count).map_or_else(|| self.radius_beyond(count - 1), |next| next.0);
        let mut system = self.system(count, radius);
        (0..count).for_each(|i| self.add(&mut system, self.space.nearest[i], radius));

        // Step 2. Nodes that tie come in together, so that rounding does not choose among them.
        while !system.determines(0) && self.nth(count).is_some() {
            let end = self.end_of_ties(count + 1);
            let next = if self.nth(end).is_some() { end } else { end - 1 };
            let radius = self.radius_beyond(next);
            (count..end).for_each(|i| self.add(&mut system, self.space.nearest[i], radius));
            count = end;
        }
        if system.determines(0) {
            return system.gradient();
        }
        let mut wider = system;
        self.add_linked(&mut wider, too_close);
        if wider.determines(0) {
            return wider.gradient();
        }

        // Step 4. If even the slope is open, the nodes are in one line, and none is taken across it.
        let damped = [system, wider].map(|system| system.damped(0..3, 1.0));
        let sound = damped.into_iter().find(|system| system.determines(3));
        let system = sound.unwrap_or_else(|| damped[1].damped(3..5, LEAST_PIVOT));
        system.gradient()
    }

    fn start_search(&mut self) {
        let Workspace { nearest, frontier, seen } = &mut *self.space;
        nearest.clear();
        frontier.clear();
        seen.clear();
        seen.insert(self.centre as u32);
        self.look_round(self.centre);
    }

    /// The nearest nodes, from 0. As in any Delaunay mesh, each is linked to a nearer one.
    #[inline]
    fn nth(&mut self, index: usize) -> Option<(f64, Node)> {
        while self.space.nearest.len() <= index && index < MOST_NODES {
            let Reverse((bits, node)) = self.space.frontier.pop()?;
            // The other sectors of the centre's own vertex say nothing about its slope.
            if bits != 0 {
                self.space.nearest.push((f64::from_bits(bits), node));
                self.look_round(node);
            }
        }
        self.space.nearest.get(index).copied()
    }

    #[inline]
    fn look_round(&mut self, node: Node) {
        for link in self.graph.links(node, self.values) {
            if self.space.seen.insert(link.to() as u32) {
                self.space.frontier.push(Reverse((self.distance(link.to()).to_bits(), link.to())));
            }
        }
    }

    #[inline]
    fn offset(&self, node: Node) -> Vector {
        offset::<S>(self.graph.point(self.centre), self.graph.point(node))
    }

    #[inline]
    fn distance(&self, node: Node) -> f64 {
        0.5 * square(self.offset(node))
    }

    /// The number of nodes up to the last that ties with the last of the first `count`.
    fn end_of_ties(&mut self, mut count: usize) -> usize {
        let distance = self.space.nearest[count - 1].0;
        let margin = if S::CLOSED { (1e-5 * distance).min(1e-6) } else { 1e-5 * distance };
        while self.nth(count).is_some_and(|next| next.0 - distance <= margin) {
            count += 1;
        }
        count
    }

    fn radius_beyond(&self, index: usize) -> f64 {
        self.space.nearest[index].0 * Self::BEYOND
    }

    /// A radius that gives a node a small weight is this many times its distance.
    const BEYOND: f64 = if S::CLOSED { 1.05 } else { 1.1 };

    /// A system of no equations, scaled for the first `count` nodes.
    fn system(&self, count: usize, radius: f64) -> System {
        // On the sphere this is the squared sine of the angle.
        let squared = |&(d, _): &(f64, Node)| if S::CLOSED { d * (2.0 - d) } else { 2.0 * d };
        let mean = self.space.nearest[..count].iter().map(squared).sum::<f64>() / count as f64;
        System {
            rows: [[0.0; 6]; 5],
            axes: axes::<S>(self.graph.point(self.centre)),
            per_length: mean.max(1e-6 * radius).sqrt().recip(),
            // Renka's 1 suits a mesh of a few dozen nodes, and the weights grow as a mesh shrinks.
            unit: (0.1 / radius).max(1.0),
        }
    }

    /// Adds a node's equation, with a weight that would be zero at `radius`.
    #[inline]
    fn add(&self, system: &mut System, (distance, node): (f64, Node), radius: f64) {
        let offset = self.offset(node);
        let mut place = system.axes.map(|axis| dot(offset, axis));
        let weight = if S::CLOSED {
            if distance > 1.0 {
                // A node beyond the horizon is put on it.
                let length = libm::hypot(place[0], place[1]);
                place = if length > 0.0 { place.map(|x| x / length) } else { [1.0, 0.0] };
            }
            distance.recip() - radius.recip()
        } else {
            system.unit = (distance.sqrt().recip() - radius.sqrt().recip()) / system.per_length;
            system.unit
        };
        let [x, y] = place.map(|along| along * system.per_length);
        let rise = self.values[node] - self.values[self.centre];
        system.add([x * x, x * y, y * y, x, y, rise].map(|term| weight * term));
    }

    /// Step 3, which adds all the nodes one link further away at a time.
    #[cold]
    fn add_linked(&self, system: &mut System, too_close: f64) {
        let (mut reached, mut ring) = (vec![self.centre], 0..1);
        while !system.determines(0) && !ring.is_empty() && reached.len() < MOST_LINKED {
            for from in ring.clone() {
                for link in self.graph.links(reached[from], self.values).take(MOST_LINKS) {
                    let (node, distance) = (link.to(), self.distance(link.to()));
                    if reached.contains(&node) {
                        continue;
                    }
                    reached.push(node);
                    let is_used = self.space.nearest.iter().any(|near| near.1 == node);
                    if !is_used && distance >= too_close {
                        self.add(system, (distance, node), distance * Self::BEYOND);
                    }
                }
            }
            ring = ring.end..reached.len();
        }
    }
}

/// A least-squares problem for the coefficients of x², xy, y², x and y.
#[derive(Clone, Copy)]
struct System {
    /// The triangular factor of its QR factorisation, with the right side as a sixth column.
    rows: [[f64; 6]; 5],
    axes: [Vector; 2],
    /// The factor that brings x and y to about 1.
    per_length: f64,
    /// The weight that pivots are measured by.
    unit: f64,
}

impl System {
    /// Rotates an equation into the triangular factor (Givens).
    #[inline]
    fn add(&mut self, mut equation: [f64; 6]) {
        for (i, row) in self.rows.iter_mut().enumerate() {
            let length = (row[i] * row[i] + equation[i] * equation[i]).sqrt();
            if length > 0.0 {
                let (cos, sin) = (row[i] / length, equation[i] / length);
                for (kept, left) in row[i..].iter_mut().zip(&mut equation[i..]) {
                    (*kept, *left) = (cos * *kept + sin * *left, cos * *left - sin * *kept);
                }
            }
        }
    }

    /// Whether the unknowns from `first` on have sound pivots.
    fn determines(&self, first: usize) -> bool {
        (first..5).all(|i| self.rows[i][i] >= LEAST_PIVOT * self.unit)
    }

    /// The system with equations that set some unknowns to zero.
    fn damped(mut self, unknowns: Range<usize>, strength: f64) -> System {
        for unknown in unknowns {
            let mut equation = [0.0; 6];
            equation[unknown] = strength * self.unit;
            self.add(equation);
        }
        self
    }

    fn gradient(&self) -> Vector {
        let [.., [_, _, _, xx, xy, x_side], [_, _, _, _, yy, y_side]] = self.rows;
        let y = y_side / yy;
        from_axes(self.axes, [(x_side - xy * y) / xx, y].map(|slope| slope * self.per_length))
    }
}
