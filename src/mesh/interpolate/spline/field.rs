//! One set of values, with the gradients and tensions that make a surface of it.

use ndarray::ArrayView1;

use super::super::arc::tangent_part;
use super::super::error::{InterpolationError, Result, require_not_negative};
use super::super::site::Site;
use super::element::Element;
use super::graph::{Graph, Sectors, is_crease};
use super::tension::Tensions;
use super::{Gradients, SplineOptions, Tension, energy, local_fit};
use crate::mesh::measure::{Vector, dot};
use crate::mesh::read::long_enough;
use crate::mesh::store::Edge;
use crate::mesh::{Mesh, Surface};

/// An error below this share of the largest value is lost in the smoothing's own rounding.
const LEAST_ERROR: f64 = 1e-12;

#[derive(Clone, Debug)]
pub(in crate::mesh::interpolate) struct Field {
    /// By node. NaN where the value is missing.
    pub(super) values: Vec<f64>,
    /// By node.
    pub(super) gradients: Vec<Vector>,
    pub(super) tensions: Tensions,
    /// How far smoothing moved the values, as a weighted root mean square.
    pub(super) misfit: f64,
}

impl Field {
    /// `values` go by point number, and there are enough of them.
    pub(in crate::mesh::interpolate) fn fit<S: Surface, T: Copy + Into<f64>>(
        graph: &Graph<'_, S>,
        values: ArrayView1<'_, T>,
        options: &SplineOptions<S>,
    ) -> Result<Field> {
        let value = |node| graph.number(node).map_or(f64::NAN, |point| values[point].into());
        let values = (0..graph.len()).map(value).collect();
        let tensions = Tensions::given(graph.mesh, &options.tension)?;
        Field { values, gradients: Vec::new(), tensions, misfit: 0.0 }.completed(graph, options)
    }

    fn completed<S: Surface>(
        mut self,
        graph: &Graph<'_, S>,
        options: &SplineOptions<S>,
    ) -> Result<Field> {
        self.require(graph, "value", "finite, or NaN if it is missing", |node, _| {
            Some(self.values[node]).filter(|value| value.is_infinite())
        })?;
        let is_smoothed = self.smooth(graph, options)?;
        match &options.gradients {
            Gradients::Given(given) => self.gradients = self.given_gradients(graph, given)?,
            _ if is_smoothed => {}
            Gradients::LocalFit => self.gradients = local_fit::gradients(graph, &self.values),
            Gradients::LeastEnergy => self.gradients = energy::gradients(graph, &self),
        }
        match (&options.gradients, &options.tension) {
            (Gradients::Given(_), Tension::Auto) => self.keep_shape(graph),
            (Gradients::Given(_), _) => {}
            (_, Tension::Auto) => {
                self.forbid_overshoot(graph);
                self.keep_shape(graph);
            }
            (_, _) => self.limit_overshoot(graph),
        }
        Ok(self)
    }

    /// Smooths the values if the options ask for it, and says whether they did.
    fn smooth<S: Surface>(
        &mut self,
        graph: &Graph<'_, S>,
        options: &SplineOptions<S>,
    ) -> Result<bool> {
        require_not_negative("error to smooth to", options.error)?;
        let largest = self.values.iter().fold(0.0, |most, value| value.abs().max(most));
        if largest == 0.0 || options.error <= LEAST_ERROR * largest {
            return Ok(false);
        }
        let mut weights = vec![1.0; graph.len()];
        if let Some(given) = &options.weights {
            long_enough("the array of weights", given.len(), graph.mesh.point_count())?;
            self.require(graph, "weight", "finite and above zero", |_, point| {
                Some(given[point]).filter(|&weight| !(weight > 0.0 && weight.is_finite()))
            })?;
            weights = graph.map(|node, (): &mut ()| graph.number(node).map_or(0.0, |n| given[n]));
        }
        self.gradients = vec![[0.0; 3]; graph.len()];
        // No surface misses the data by more than twice the largest value, unless it is worse than
        // a level one.
        energy::smooth(graph, self, options.error.min(2.0 * largest), &weights).map(|()| true)
    }

    fn given_gradients<S: Surface>(
        &self,
        graph: &Graph<'_, S>,
        given: &[S::Point],
    ) -> Result<Vec<Vector>> {
        long_enough("the array of gradients", given.len(), graph.mesh.point_count())?;
        self.require(graph, "gradient", "finite", |_, point| {
            given[point].as_ref().iter().copied().find(|part| !part.is_finite())
        })?;
        Ok(graph.map(|node, (): &mut ()| match graph.number(node) {
            Some(point) => tangent_part::<S>(S::widen(given[point]), graph.point(node)),
            None => [0.0; 3],
        }))
    }

    /// Fails for the first point with a value at which `fault` finds a bad number. That is given
    /// the node and the point's number.
    fn require<S: Surface>(
        &self,
        graph: &Graph<'_, S>,
        name: &'static str,
        need: &'static str,
        fault: impl Fn(usize, usize) -> Option<f64>,
    ) -> Result<()> {
        let nodes = (0..graph.len()).filter(|&node| !self.values[node].is_nan());
        let points = nodes.filter_map(|node| Some((node, graph.number(node)?)));
        let faults = points.filter_map(|(node, point)| Some((point, fault(node, point)?)));
        match faults.min_by_key(|&(point, _)| point) {
            Some((point, value)) => Err(InterpolationError::AtPoint { point, name, value, need }),
            None => Ok(()),
        }
    }

    /// Outside the hull the surface carries on with the slope that it has at the rim.
    #[inline]
    pub(in crate::mesh::interpolate) fn value<S: Surface>(
        &self,
        mesh: &Mesh<S>,
        sectors: &Sectors,
        site: Site,
    ) -> Option<f64> {
        let element = self.element(mesh, sectors, site)?;
        let rise = |beyond| dot(element.blended_gradient(site.weights), beyond);
        Some(element.value(site.weights) + site.beyond.map_or(0.0, rise))
    }

    /// `None` if a corner that has a weight has no value.
    #[inline]
    pub(super) fn element<S: Surface>(
        &self,
        mesh: &Mesh<S>,
        sectors: &Sectors,
        Site { triangle, weights, .. }: Site,
    ) -> Option<Element<S>> {
        let vertices = mesh.store.triangles().corners(triangle);
        let sides = [0, 1, 2].map(|side| Edge::new(triangle, side));
        let mut nodes = [0, 1, 2].map(|i| sectors.node(sides[i].previous(), vertices[i]));
        for i in 0..3 {
            if self.values[nodes[i]].is_nan() {
                // On the far side from a corner, any number will do for it.
                let stand_in = weights.iter().position(|&weight| weight > 0.0);
                nodes[i] = nodes[stand_in.filter(|_| weights[i] == 0.0)?];
            }
        }
        Some(Element {
            corners: vertices.map(|vertex| mesh.points[vertex as usize]),
            values: nodes.map(|node| self.values[node]),
            gradients: nodes.map(|node| self.gradients[node]),
            tensions: self.tensions.of_triangle(triangle),
            creases: sides.map(|side| is_crease(mesh, side)),
        })
    }
}
