//! How a spline is made.

use crate::mesh::Surface;

/// Where a [`Spline`](super::Spline) gets its gradients at the vertices.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Gradients<P> {
    /// From a quadratic fitted to about eight values round each vertex. This is the default, and
    /// the most accurate for smooth data.
    LocalFit,
    /// Those with which the edges bend least, over the whole mesh. They suit rough or sparse data.
    LeastEnergy,
    /// The caller's own, by point number. On the sphere each is a vector in space, per radian, and
    /// only its part along the surface counts. One gradient serves both sides of a constraint.
    Given(Vec<P>),
}

/// How tightly a [`Spline`](super::Spline) is pulled along its edges.
///
/// A tension is a pure number. With 0 an edge is a cubic curve, with 10 it has lost most of its
/// bulge, and with 100 it is nearly straight.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Tension {
    /// No tension, which is the most accurate for smooth data.
    ///
    /// Unless the gradients are the caller's own, an edge still gets enough to stop it swinging
    /// wildly: beyond the values at its ends and their neighbours by more than half their range.
    #[default]
    None,
    /// The same on every edge.
    Uniform(f64),
    /// As much as each edge needs to be convex or monotone where its values and slopes are.
    ///
    /// Unless the gradients are the caller's own, an edge also stays between the least and the
    /// greatest of the values at its ends and their neighbours.
    Auto,
    /// The caller's own, for the edge between each pair of points. The other edges have none.
    Edges(Vec<([usize; 2], f64)>),
}

/// The options of a [`Spline`](super::Spline). By default it passes through the values, with
/// gradients from local fits and no tension.
#[derive(Clone, Debug)]
pub struct SplineOptions<S: Surface> {
    pub(super) gradients: Gradients<S::Point>,
    pub(super) tension: Tension,
    pub(super) error: f64,
    pub(super) weights: Option<Vec<f64>>,
}

impl<S: Surface> Default for SplineOptions<S> {
    fn default() -> Self {
        Self { gradients: Gradients::LocalFit, tension: Tension::None, error: 0.0, weights: None }
    }
}

impl<S: Surface> SplineOptions<S> {
    /// Sets where the gradients come from.
    #[must_use]
    pub fn gradients(self, gradients: Gradients<S::Point>) -> Self {
        Self { gradients, ..self }
    }

    /// Sets the tension.
    #[must_use]
    pub fn tension(self, tension: Tension) -> Self {
        Self { tension, ..self }
    }

    /// Takes the values to be noisy, and asks for the least bent surface whose misses have `error`
    /// as their root mean square. The standard deviation of the noise is a good choice.
    ///
    /// That surface has gradients of its own, which are used unless you give yours.
    #[must_use]
    pub fn smoothing(self, error: f64) -> Self {
        Self { error, ..self }
    }

    /// Weights that mean square, by point number. Only the ratios count, and the best weights are
    /// the reciprocals of the values' variances.
    #[must_use]
    pub fn weights(self, weights: Vec<f64>) -> Self {
        Self { weights: Some(weights), ..self }
    }
}
