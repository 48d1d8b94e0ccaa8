//! The tension of each edge: the caller's, or the least that keeps the data's shape.

use super::super::arc::Arc;
use super::super::error::{InterpolationError, Result, require_not_negative};
use super::Tension;
use super::curve::{Curve, stiffness};
use super::field::Field;
use super::graph::{Graph, JOB, Node, smooth_twin};
use super::root::find_root;
use crate::mesh::store::{Edge, Triangle};
use crate::mesh::threads::Threads;
use crate::mesh::{Mesh, Surface};

/// The tension that stands for infinity in Renka's rules.
const TAUT: f64 = 85.0;

/// A curve with this tension is straight to nine digits, and no higher one is used.
pub(super) const STRAIGHT: f64 = 1e9;

/// The tension of each side of each triangle.
#[derive(Clone, Debug)]
pub(super) struct Tensions(pub(super) Vec<[f64; 3]>);

impl Tensions {
    /// The tensions that the caller set. [`Tension::Auto`] starts from none.
    pub(super) fn given<S: Surface>(mesh: &Mesh<S>, tension: &Tension) -> Result<Tensions> {
        let checked = |tension| require_not_negative("tension", tension).map(|()| tension);
        let everywhere = if let &Tension::Uniform(all) = tension { checked(all)? } else { 0.0 };
        let count = mesh.store.triangles().len() as usize;
        let mut tensions = Tensions(vec![[everywhere.min(STRAIGHT); 3]; count]);
        if let Tension::Edges(edges) = tension {
            for &(ends, tension) in edges {
                let edge =
                    edge_between(mesh, ends).ok_or(InterpolationError::NoSuchEdge { ends })?;
                tensions.raise(edge, checked(tension)?);
                tensions.raise(mesh.store.triangles().twin(edge), tension);
            }
        }
        Ok(tensions)
    }

    #[inline]
    pub(super) fn of_triangle(&self, triangle: Triangle) -> [f64; 3] {
        self.0[triangle as usize]
    }

    #[inline]
    pub(super) fn of(&self, edge: Edge) -> f64 {
        self.of_triangle(edge.triangle())[edge.side()]
    }

    fn raise(&mut self, edge: Edge, tension: f64) {
        self.0[edge.triangle() as usize][edge.side()] = self.of(edge).max(tension.min(STRAIGHT));
    }
}

fn edge_between<S: Surface>(mesh: &Mesh<S>, ends: [usize; 2]) -> Option<Edge> {
    mesh.edge_between([mesh.numbering.vertex(ends[0])?, mesh.numbering.vertex(ends[1])?])
}

impl Field {
    /// Raises each tension until its curve is convex or monotone wherever its values and slopes are.
    pub(super) fn keep_shape<S: Surface>(&mut self, graph: &Graph<'_, S>) {
        self.raise_tensions(graph, |_, curve| tension_for_shape(curve));
    }

    /// Keeps each edge's curve between the lowest and the highest value round its ends.
    ///
    /// Only a level surface can do so at a peak or a pit. On the hull or a crease, though, the
    /// highest of a few nodes is seldom a peak, and tension is left to do the work.
    pub(super) fn forbid_overshoot<S: Surface>(&mut self, graph: &Graph<'_, S>) {
        let ranges = self.ranges(graph);
        for (node, range) in ranges.iter().enumerate() {
            let mut links = graph.links(node, &self.values);
            if range.contains(&self.values[node])
                && links.all(|link| smooth_twin(graph.mesh, link.edge).is_some())
            {
                self.gradients[node] = [0.0; 3];
            }
        }
        self.raise_tensions(graph, |ends, curve| {
            tension_within(curve, union(ends.map(|end| ranges[end])))
        });
    }

    /// Keeps each edge's curve from passing the values round its ends by more than half their range.
    ///
    /// A gradient is estimated from the nearest nodes, and may say nothing of a long edge: one
    /// along the hull, or one that leaves a cluster. Smooth data seldom come near this limit, and a
    /// parabola is left alone in any case, since its two ends bear each other out.
    pub(super) fn limit_overshoot<S: Surface>(&mut self, graph: &Graph<'_, S>) {
        let ranges = self.ranges(graph);
        self.raise_tensions(graph, |ends, curve| {
            let [start, end] = curve.excess_slopes();
            if (start + end).abs() <= 1e-6 * start.abs() {
                return 0.0;
            }
            let [lowest, highest] = union(ends.map(|end| ranges[end]));
            let margin = 0.5 * (highest - lowest);
            tension_within(curve, [lowest - margin, highest + margin])
        });
    }

    /// The lowest and the highest value among each node and those linked to it.
    fn ranges<S: Surface>(&self, graph: &Graph<'_, S>) -> Vec<[f64; 2]> {
        graph.map(|node, (): &mut ()| {
            let others = graph.links(node, &self.values).map(|link| self.values[link.to()]);
            others.fold([self.values[node]; 2], |range, value| union([range, [value; 2]]))
        })
    }

    /// Raises each link's tension to what `need` makes of its ends and its cubic.
    fn raise_tensions<S: Surface>(
        &mut self,
        graph: &Graph<'_, S>,
        need: impl Fn([Node; 2], Curve<f64>) -> f64 + Send + Sync,
    ) {
        let raised = Threads::Pool.map((0..graph.len()).step_by(JOB), |first| {
            let mut raised = Vec::new();
            for from in first..graph.len().min(first + JOB) {
                for link in graph.links(from, &self.values).filter(|link| from < link.to()) {
                    let ends = [from, link.to()];
                    let arc = Arc::between::<S>(graph.point(from), graph.point(link.to()));
                    let slopes = arc.slopes(ends.map(|end| self.gradients[end]));
                    let values = ends.map(|end| self.values[end]);
                    let tension = need(ends, Curve { values, slopes, tension: 0.0 });
                    if tension > 0.0 {
                        raised.push((link.edge, tension));
                    }
                }
            }
            raised
        });
        for (edge, tension) in raised.into_iter().flatten() {
            self.tensions.raise(edge, tension);
            self.tensions.raise(graph.mesh.store.triangles().twin(edge), tension);
        }
    }
}

fn union([a, b]: [[f64; 2]; 2]) -> [f64; 2] {
    [a[0].min(b[0]), a[1].max(b[1])]
}

/// A tension that keeps a curve within a range which holds both its ends.
///
/// Like a Bézier curve, it stays between its ends and two control points. Those lie along the end
/// tangents, a third of the way for the cubic, and less than 1/σ of the way for the tension σ.
fn tension_within(curve: Curve<f64>, [lowest, highest]: [f64; 2]) -> f64 {
    let need = |value: f64, slope: f64| {
        let room = if slope > 0.0 { highest - value } else { value - lowest };
        if slope.abs() > 3.0 * room { slope.abs() / room } else { 0.0 }
    };
    need(curve.values[0], curve.slopes[0]).max(need(curve.values[1], -curve.slopes[1]))
}

/// The least tension that makes a curve convex or concave if its values and slopes are, or failing
/// that monotone if they are: the rules of Renka's GETSIG.
fn tension_for_shape(curve: Curve<f64>) -> f64 {
    let ([start, end], rise) = (curve.excess_slopes(), curve.rise());
    let same_sign = |[a, b]: [f64; 2]| a > 0.0 && b > 0.0 || a < 0.0 && b < 0.0;
    if (start == 0.0) != (end == 0.0) || rise == 0.0 && same_sign(curve.slopes) {
        TAUT
    } else if same_sign([start, -end]) {
        // The second derivative keeps its sign once κ/λ is the ratio of the excess slopes.
        let ratio = (start / end).abs().max((end / start).abs());
        least_tension(|tension| {
            let [even, odd] = stiffness(tension);
            (odd + even) / (odd - even) - ratio
        })
    } else if same_sign([start, rise]) {
        // The curve is steep at both ends, and least so at its inflection.
        least_tension(|tension| {
            let place = (start - end) / (start + end) * 2.0 / stiffness(tension)[1];
            let a = 0.5 * tension;
            let y = if a > 0.0 { libm::atanh(a * place) / a } else { place };
            Curve { tension, ..curve }.at(0.5 + 0.5 * y.clamp(-1.0, 1.0))[1] / rise
        })
    } else {
        0.0
    }
}

/// The tension up to [`TAUT`] at which a rising `margin` stops being negative.
fn least_tension(margin: impl Fn(f64) -> f64) -> f64 {
    let slack = margin(0.0);
    if slack >= 0.0 {
        return 0.0;
    }
    let taut = margin(TAUT);
    if taut > 0.0 { find_root([(TAUT, taut), (0.0, slack)], 0.0, margin) } else { TAUT }
}
