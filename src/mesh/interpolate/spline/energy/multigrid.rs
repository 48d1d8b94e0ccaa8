//! Solves (K + pW)x = b, where K is the bending energy and W holds the data's weights.
//!
//! Sweeps from node to node, as in Renka's SMSURF, pass a broad bend on so slowly that they fail on
//! large or noisy data. Here conjugate gradients are preconditioned by smoothed aggregation (Vaněk,
//! Mandel and Brezina, 1996): neighbouring nodes are merged into one with a value and a gradient of
//! its own, again and again, and each level of that hierarchy removes the bends of its own size.

use super::super::super::arc::{axes, offset};
use super::super::super::error::{InterpolationError, Result};
use super::Unknowns;
use super::sparse::{Block, Matrix, inverse, product, times};
use crate::mesh::Surface;
use crate::mesh::measure::{dot, minus, plus, scaled};

/// Some dozens are the rule.
const MOST_ITERATIONS: usize = 2000;

/// The damping of the Jacobi step that rounds off the seams between merged nodes.
const DAMPING: f64 = 0.6;

/// A tie that is less than this share of the stiffest at either end does not start a group.
const WEAK: f64 = 0.01;

struct Level {
    energy: Matrix,
    weights: Matrix,
    /// From the next coarser level's unknowns to this one's.
    prolongation: Option<Matrix>,
}

/// The levels, from the finest. They serve every `p`.
pub(super) struct Multigrid {
    levels: Vec<Level>,
}

/// A level's matrix for one `p`, with the inverses of the blocks on its diagonal.
struct System {
    matrix: Matrix,
    inverses: Vec<Block>,
}

impl Multigrid {
    /// `points` are the nodes' places, and `extent` is the unit of length of their gradients.
    pub(super) fn new<S: Surface>(
        mut energy: Matrix,
        mut weights: Matrix,
        mut points: Vec<S::Point>,
        extent: f64,
    ) -> Multigrid {
        let mut levels = Vec::new();
        loop {
            let (roots, groups) = aggregate(&energy);
            if roots.is_empty() {
                levels.push(Level { energy, weights, prolongation: None });
                return Multigrid { levels };
            }
            let tangent_planes = Matrix::from_rows(points.len(), roots.len(), |node, row| {
                if let Some(group) = groups[node] {
                    row.add(group, tangent_plane::<S>(points[roots[group]], points[node], extent));
                }
            });
            let prolongation = smoothed(&tangent_planes, &energy);
            let restriction = prolongation.transposed();
            let coarse = |fine: &Matrix| restriction.product(&fine.product(&prolongation));
            let (coarse_energy, coarse_weights) = (coarse(&energy), coarse(&weights));
            levels.push(Level { energy, weights, prolongation: Some(prolongation) });
            (energy, weights) = (coarse_energy, coarse_weights);
            points = roots.iter().map(|&root| points[root]).collect();
        }
    }

    /// Improves `x` until its error e has about eᵀ(K + pW)e ≤ `tolerance`.
    pub(super) fn solve(
        &self,
        p: f64,
        b: &[Unknowns],
        x: &mut [Unknowns],
        tolerance: f64,
    ) -> Result<()> {
        let system = |level: &Level| {
            let matrix = level.energy.plus(p, &level.weights);
            let inverses = (0..matrix.height()).map(|row| inverse(matrix.diagonal(row))).collect();
            System { matrix, inverses }
        };
        let systems: Vec<System> = self.levels.iter().map(system).collect();
        let matrix = &systems[0].matrix;
        let mut residual = b.to_vec();
        add_multiple(&mut residual, -1.0, &matrix.times(x));
        let mut direction = cycle(&self.levels, &systems, &residual);
        let mut error = inner(&residual, &direction);
        for _ in 0..MOST_ITERATIONS {
            if error.abs() <= tolerance {
                return Ok(());
            }
            let response = matrix.times(&direction);
            let step = error / inner(&direction, &response);
            if !step.is_finite() {
                break;
            }
            add_multiple(x, step, &direction);
            add_multiple(&mut residual, -step, &response);
            let mut next = cycle(&self.levels, &systems, &residual);
            let next_error = inner(&residual, &next);
            add_multiple(&mut next, next_error / error, &direction);
            (direction, error) = (next, next_error);
        }
        Err(InterpolationError::NotConverged)
    }
}

/// A rough solution: a sweep forwards, a correction from the coarser levels, and a sweep back.
fn cycle(levels: &[Level], systems: &[System], b: &[Unknowns]) -> Vec<Unknowns> {
    let System { matrix, inverses } = &systems[0];
    let residual = |x: &[Unknowns], row: usize| minus(b[row], matrix.row_times(row, |i| x[i]));
    let relax = |x: &mut [Unknowns], row: usize| {
        x[row] = plus(x[row], times(inverses[row], residual(x, row)));
    };
    let mut x = vec![[0.0; 3]; b.len()];
    (0..b.len()).for_each(|row| relax(&mut x, row));
    if let Some(prolongation) = &levels[0].prolongation {
        let coarse_b = prolongation.transposed_times(|row| residual(&x, row));
        let correction = cycle(&levels[1..], &systems[1..], &coarse_b);
        add_multiple(&mut x, 1.0, &prolongation.times(&correction));
    }
    (0..b.len()).rev().for_each(|row| relax(&mut x, row));
    x
}

/// Merges the nodes into groups, each round a *root*. Gives the roots, and the group of each node
/// that has a neighbour. A group has at least two nodes, so each level is at most half the last.
fn aggregate(energy: &Matrix) -> (Vec<usize>, Vec<Option<usize>>) {
    let ties = |node: usize| {
        let others = energy.row(node).filter(move |&(other, _)| other != node);
        others.map(|(other, block)| (other, block[0][0].abs()))
    };
    let nodes = 0..energy.height();
    let stiffest: Vec<f64> =
        nodes.clone().map(|node| ties(node).fold(0.0, |most, tie| tie.1.max(most))).collect();
    let (mut roots, mut groups) = (Vec::new(), vec![None; energy.height()]);
    for node in nodes.clone() {
        let strong = ties(node).filter(|&(to, tie)| tie > WEAK * stiffest[node].max(stiffest[to]));
        let members = strong.map(|(member, _)| member).chain([node]);
        if members.clone().count() > 1 && members.clone().all(|member| groups[member].is_none()) {
            members.for_each(|member| groups[member] = Some(roots.len()));
            roots.push(node);
        }
    }
    // Each node that is left joins the group that it is most stiffly tied to, once there is one.
    loop {
        let joined = |node: usize| {
            let ties = ties(node).filter_map(|(to, tie)| Some((groups[to]?, tie)));
            ties.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(group, _)| group)
        };
        let grown: Vec<_> =
            nodes.clone().map(|node| groups[node].or_else(|| joined(node))).collect();
        if groups == grown {
            return (roots, groups);
        }
        groups = grown;
    }
}

/// The unknowns at `point` on the tangent plane that the unknowns at `root` describe.
fn tangent_plane<S: Surface>(root: S::Point, point: S::Point, extent: f64) -> Block {
    let ([x, y], [own_x, own_y]) = (axes::<S>(root), axes::<S>(point));
    let away = scaled(offset::<S>(root, point), extent.recip());
    [
        [1.0, dot(x, away), dot(y, away)],
        [0.0, dot(x, own_x), dot(y, own_x)],
        [0.0, dot(x, own_y), dot(y, own_y)],
    ]
}

/// A prolongation after one damped Jacobi step towards less energy.
fn smoothed(prolongation: &Matrix, energy: &Matrix) -> Matrix {
    let jacobi = Matrix::from_rows(energy.height(), energy.height(), |node, row| {
        let inverse = inverse(energy.diagonal(node));
        energy.row(node).for_each(|(column, &block)| row.add(column, product(inverse, block)));
    });
    prolongation.plus(-DAMPING, &jacobi.product(prolongation))
}

fn inner(a: &[Unknowns], b: &[Unknowns]) -> f64 {
    a.iter().zip(b).map(|(&a, &b)| dot(a, b)).sum()
}

fn add_multiple(sum: &mut [Unknowns], factor: f64, terms: &[Unknowns]) {
    sum.iter_mut().zip(terms).for_each(|(sum, &term)| *sum = plus(*sum, scaled(term, factor)));
}
