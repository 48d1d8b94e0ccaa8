//! The bending energy of the splines along the edges, and the surfaces that make it least.
//!
//! An edge of length L whose spline has the excess slopes u₀ and u₁ has the energy
//! (κu₀² + 2λu₀u₁ + κu₁²)/L³. That is a quadratic form in the values and gradients of its two ends.

mod multigrid;
mod smoothing;
mod sparse;

pub(super) use smoothing::smooth;

use super::super::arc::{Arc, axes, from_axes};
use super::super::raster::bounds;
use super::CLOSE;
use super::curve::stiffness;
use super::field::Field;
use super::graph::{Graph, Node};
use crate::mesh::Surface;
use crate::mesh::measure::{Vector, dot, minus, plus, scaled, square};
use sparse::{Block, Matrix, ZERO, inverse, outer, times};

/// A node's value, and its gradient along its two [`axes`] times the [`Lengths::extent`].
type Unknowns = [f64; 3];

/// The sizes that make the energy free of the unit of length.
struct Lengths {
    /// The diagonal of the box round the points.
    extent: f64,
    /// The median length of each node's links.
    spacing: Vec<f64>,
    /// The mean length of all links, as a share of the extent.
    mean: f64,
}

impl Lengths {
    fn new<S: Surface>(graph: &Graph<'_, S>, values: &[f64]) -> Lengths {
        let length = |from, to| S::distance(graph.point(from), graph.point(to));
        let spacing = graph.map(|node, lengths: &mut Vec<f64>| {
            lengths.clear();
            lengths.extend(graph.links(node, values).map(|link| length(node, link.to())));
            lengths.sort_unstable_by(f64::total_cmp);
            lengths.get(lengths.len() / 2).copied().unwrap_or(0.0)
        });
        let nodes = (0..graph.len()).filter(|&node| graph.number(node).is_some());
        let [low, high] = bounds(nodes.map(|node| S::widen(graph.point(node))));
        let extent = square(minus(high, low)).sqrt();
        let links = (0..graph.len())
            .flat_map(|from| graph.links(from, values).map(move |link| (from, link.to())));
        let (sum, count) = links
            .fold((0.0, 0.0), |(sum, count), (from, to)| (sum + length(from, to), count + 1.0));
        Lengths { extent, spacing, mean: sum / f64::max(count, 1.0) / extent }
    }

    /// The length of an ordinary link between two nodes, as a share of the extent.
    fn usual(&self, [from, to]: [Node; 2]) -> f64 {
        self.spacing[from].min(self.spacing[to]) / self.extent
    }

    /// The matrix of the energy. In place of 1/L³ it has `weight`, which is given a link's ends
    /// and its length as a share of the extent.
    fn energy<S: Surface>(
        &self,
        graph: &Graph<'_, S>,
        field: &Field,
        weight: impl Fn([Node; 2], f64) -> f64,
    ) -> Matrix {
        Matrix::from_rows(graph.len(), graph.len(), |from, row| {
            row.add(from, ZERO);
            for link in graph.links(from, &field.values) {
                let ends = [from, link.to()];
                let points = ends.map(|end| graph.point(end));
                let arc = Arc::between::<S>(points[0], points[1]);
                let [[x0, y0], [x1, y1]] = [0, 1].map(|end| {
                    axes::<S>(points[end]).map(|axis| dot(axis, arc.tangents[end]) / self.extent)
                });
                // How u₀ − u₁ and u₀ + u₁ depend on the unknowns at each end.
                let parts = [[[0.0, x0, y0], [0.0, -x1, -y1]], [[2.0, x0, y0], [-2.0, x1, y1]]];
                let weight = 0.5 * weight(ends, arc.length / self.extent);
                for (part, stiffness) in parts.iter().zip(stiffness(field.tensions.of(link.edge))) {
                    let own = scaled(part[0], weight * stiffness);
                    row.add(from, outer(own, part[0]));
                    row.add(link.to(), outer(own, part[1]));
                }
            }
        })
    }

    fn gradient<S: Surface>(&self, point: S::Point, [_, x, y]: Unknowns) -> Vector {
        from_axes(axes::<S>(point), [x / self.extent, y / self.extent])
    }
}

/// The gradients of least energy for a field's values: the limit of Renka's GRADG.
///
/// Since λ ≤ κ/2, each Gauss–Seidel sweep at least halves the error, on a mesh of any size.
pub(super) fn gradients<S: Surface>(graph: &Graph<'_, S>, field: &Field) -> Vec<Vector> {
    const MOST_SWEEPS: usize = 60;
    let lengths = Lengths::new(graph, &field.values);
    let energy = lengths.energy(graph, field, |ends, length| {
        // The slope to a point that is very close is mostly the noise in the two values.
        let is_close = length < CLOSE * lengths.usual(ends);
        // In the plane Renka divides by the length once more, which is the more accurate there.
        if is_close { 0.0 } else { length.powi(if S::CLOSED { -3 } else { -4 }) }
    });
    let only_gradient = |[_, [_, a, b], [_, c, d]]: Block| [[0.0; 3], [0.0, a, b], [0.0, c, d]];
    let inverses = graph.map(|node, (): &mut ()| inverse(only_gradient(energy.diagonal(node))));
    let mut unknowns: Vec<Unknowns> = field.values.iter().map(|&value| [value, 0.0, 0.0]).collect();
    for _ in 0..MOST_SWEEPS {
        let mut is_settled = true;
        for node in (0..graph.len()).filter(|&node| !field.values[node].is_nan()) {
            // A constant has no energy, and differences from the node's own value lose no digits.
            let level = [field.values[node], 0.0, 0.0];
            let force = energy.row_times(node, |other| minus(level, unknowns[other]));
            let step = times(inverses[node], force);
            unknowns[node] = plus(unknowns[node], step);
            let [_, x, y] = unknowns[node];
            is_settled &= step[1].abs() + step[2].abs() <= 1e-12 * (x.abs() + y.abs());
        }
        if is_settled {
            break;
        }
    }
    graph.map(|node, (): &mut ()| match field.values[node].is_nan() {
        true => [0.0; 3],
        false => lengths.gradient::<S>(graph.point(node), unknowns[node]),
    })
}
