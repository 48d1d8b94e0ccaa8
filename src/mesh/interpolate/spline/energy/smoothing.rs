//! The surface of least energy that misses the data by a given error: the aim of Renka's SMSURF.
//!
//! For a penalty p, one linear system gives the least of the energy plus p times the weighted sum
//! of the squared misses. The misses shrink as p grows, and a search finds the p that is wanted.

use super::super::super::error::{InterpolationError, Result};
use super::super::field::Field;
use super::super::graph::Graph;
use super::super::root::find_root;
use super::multigrid::Multigrid;
use super::sparse::{Matrix, outer};
use super::{Lengths, Unknowns};
use crate::mesh::Surface;

/// The misfit is brought within this share of the error that was asked for.
const TOLERANCE: f64 = 1e-3;

/// No link counts as shorter than this share of the usual length where it is, nor than that share
/// of the mean length overall. Shorter ones would be so stiff that rounding hid all the others.
const SHORTEST_LOCALLY: f64 = 1.0 / 4.0;
const SHORTEST_OVERALL: f64 = 1.0 / 32.0;

/// The search multiplies or divides the penalty by e to this power until it has passed the answer.
const STRIDE: f64 = 3.0;

/// Replaces a field's values and gradients by smoothed ones, and notes their misfit. `weights` has
/// a positive one for each node with a value.
pub(in super::super) fn smooth<S: Surface>(
    graph: &Graph<'_, S>,
    field: &mut Field,
    error: f64,
    weights: &[f64],
) -> Result<()> {
    let data = Data::new(graph, &field.values, weights, error);
    let lengths = Lengths::new(graph, &field.values);
    let shortest = SHORTEST_OVERALL * lengths.mean;
    let energy = lengths.energy(graph, field, |ends, length| {
        length.max(SHORTEST_LOCALLY * lengths.usual(ends)).max(shortest).powi(-3)
    });
    // With this penalty the data pull about as hard as the nodes do on each other.
    let stiffness: f64 = (0..graph.len()).map(|node| energy.diagonal(node)[0][0]).sum();
    let balance = libm::log(stiffness.max(1.0));
    // Below the first the surface is flat, and a weaker pull would only let rounding tilt it. Above
    // the second it meets the data to rounding.
    let (least, greatest) = ((balance - 30.0).max(-4.0), balance + 40.0);

    let pulls = Matrix::from_rows(graph.len(), graph.len(), |node, row| {
        row.add(node, outer([data.weights[node], 0.0, 0.0], [1.0, 0.0, 0.0]));
    });
    let points = (0..graph.len()).map(|node| graph.point(node)).collect();
    let solver = Multigrid::new::<S>(energy, pulls, points, lengths.extent);
    let (mut unknowns, mut outcome) = (vec![[0.0; 3]; graph.len()], Ok(()));
    // The logarithm of the misfit over the error, given that of the penalty. Zero ends the search.
    let mut excess = |log_penalty: f64| {
        let penalty = libm::exp(log_penalty);
        let pull = |(value, weight): (&f64, &f64)| [penalty * weight * value, 0.0, 0.0];
        let pulls: Vec<Unknowns> = data.values.iter().zip(&data.weights).map(pull).collect();
        let tolerance = penalty * (0.1 * TOLERANCE).powi(2);
        outcome = solver.solve(penalty, &pulls, &mut unknowns, tolerance);
        if outcome.is_ok() { libm::log(data.misfit(&unknowns).max(f64::EPSILON)) } else { 0.0 }
    };
    let start = balance - 2.0 * STRIDE;
    let (mut latest, mut is_bracketed) = ((start, excess(start)), false);
    while latest.1.abs() > TOLERANCE && !is_bracketed {
        let place = (latest.0 + STRIDE.copysign(latest.1)).clamp(least, greatest);
        if place == latest.0 {
            break;
        }
        let next = (place, excess(place));
        is_bracketed = (next.1 < 0.0) != (latest.1 < 0.0);
        if is_bracketed {
            find_root([latest, next], TOLERANCE, &mut excess);
        }
        latest = next;
    }
    outcome?;
    if is_bracketed && libm::log(data.misfit(&unknowns)).abs() > TOLERANCE {
        return Err(InterpolationError::NotConverged);
    }

    field.misfit = error * data.misfit(&unknowns);
    let fitted = data.at_vertices(&unknowns);
    for node in (0..graph.len()).filter(|&node| data.weights[node] > 0.0) {
        field.values[node] = data.mean + error * fitted[graph.vertex(node)];
        let unknowns = unknowns[node].map(|unknown| error * unknown);
        field.gradients[node] = lengths.gradient::<S>(graph.point(node), unknowns);
    }
    Ok(())
}

/// The data by node, in units that make the error 1 and the sum of the weights 1.
struct Data<'a, S: Surface> {
    graph: &'a Graph<'a, S>,
    mean: f64,
    /// Less the mean. Zero where the value is missing.
    values: Vec<f64>,
    /// A vertex's weight is shared among its nodes. Zero where the value is missing.
    weights: Vec<f64>,
    /// How many nodes each vertex has.
    sectors: Vec<f64>,
}

impl<'a, S: Surface> Data<'a, S> {
    fn new(graph: &'a Graph<'a, S>, values: &[f64], weights: &[f64], error: f64) -> Self {
        let mut sectors = vec![0.0; graph.len()];
        (0..graph.len()).for_each(|node| sectors[graph.vertex(node)] += 1.0);
        let by_node = |of: &dyn Fn(usize) -> f64| -> Vec<f64> {
            (0..graph.len())
                .map(|node| if values[node].is_nan() { 0.0 } else { of(node) })
                .collect()
        };
        let heaviest = by_node(&|node| weights[node]).into_iter().fold(0.0, f64::max);
        let shares = by_node(&|node| weights[node] / heaviest / sectors[graph.vertex(node)]);
        let whole: f64 = shares.iter().sum();
        let weights = by_node(&|node| (shares[node] / whole).max(f64::MIN_POSITIVE));
        let mean = by_node(&|node| weights[node] * values[node]).iter().sum();
        let values = by_node(&|node| (values[node] - mean) / error);
        Data { graph, mean, values, weights, sectors }
    }

    /// Each side of a crease is smoothed by itself, and a vertex on it takes their mean.
    fn at_vertices(&self, unknowns: &[Unknowns]) -> Vec<f64> {
        let mut means = vec![0.0; unknowns.len()];
        for (node, [value, ..]) in unknowns.iter().enumerate() {
            let vertex = self.graph.vertex(node);
            means[vertex] += value / self.sectors[vertex];
        }
        means
    }

    /// The weighted root mean square of the misses.
    fn misfit(&self, unknowns: &[Unknowns]) -> f64 {
        let fitted = self.at_vertices(unknowns);
        let miss = |node: usize| fitted[self.graph.vertex(node)] - self.values[node];
        (0..unknowns.len()).map(|node| self.weights[node] * miss(node).powi(2)).sum::<f64>().sqrt()
    }
}
