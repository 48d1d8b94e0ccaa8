//! Weights and splines.

use numpy::PyReadonlyArray2;
use pyo3::prelude::*;
use rustc_hash::FxHashMap;
use thiessen::mesh::{self, Gradients, Interpolation, Plane, Sphere, Surface, Tension};
use thiessen::stored;

use crate::arrays::{In, Ints, Out, flat, flat_if_given, or_nan, rows};
use crate::failure::{Result, choose, require_room};
use crate::mesh::{Mesh, places_in};
use crate::surface::{Either, map_either, on_either};
use crate::threads::work;

const WEIGHTED: [(&str, Interpolation); 3] = [
    ("nearest", Interpolation::Nearest),
    ("linear", Interpolation::Linear),
    ("natural", Interpolation::NaturalNeighbour),
];

pub fn weighted(method: &str) -> Result<Interpolation> {
    choose("method", method, &WEIGHTED)
}

#[derive(FromPyObject)]
pub enum MethodArgument<'py> {
    Weighted(String),
    Smooth(OptionsArgument<'py>),
}

/// The gradients, the tension, the smoothing and its weights.
#[derive(FromPyObject)]
pub struct OptionsArgument<'py>(Setting<'py>, Setting<'py>, f64, Option<In<'py>>);

#[derive(FromPyObject)]
enum Setting<'py> {
    Array(In<'py>),
    Name(String),
    Number(f64),
}

/// A [`MethodArgument`] that can be used without the GIL.
pub enum Method<'a> {
    Weighted(Interpolation),
    Smooth(Options<'a>),
}

pub struct Options<'a> {
    gradients: Option<&'a [f64]>,
    is_global: bool,
    tension: Tension,
    /// In place of `tension`, one for each of the mesh's edges.
    edge_tensions: Option<&'a [f64]>,
    smoothing: f64,
    weights: Option<&'a [f64]>,
}

impl MethodArgument<'_> {
    pub fn read(&self) -> Result<Method<'_>> {
        Ok(match self {
            MethodArgument::Weighted(name) => Method::Weighted(weighted(name)?),
            MethodArgument::Smooth(options) => Method::Smooth(options.read()?),
        })
    }
}

impl OptionsArgument<'_> {
    fn read(&self) -> Result<Options<'_>> {
        let OptionsArgument(gradients, tension, smoothing, weights) = self;
        let (gradients, is_global) = match gradients {
            Setting::Array(given) => (Some(flat(given)?), false),
            Setting::Name(name) => {
                (None, choose("gradients", name, &[("local", false), ("global", true)])?)
            }
            Setting::Number(_) => (None, false),
        };
        let (tension, edge_tensions) = match tension {
            Setting::Array(given) => (Tension::None, Some(flat(given)?)),
            Setting::Name(name) => (choose("tension", name, &[("auto", Tension::Auto)])?, None),
            Setting::Number(0.0) => (Tension::None, None),
            Setting::Number(tension) => (Tension::Uniform(*tension), None),
        };
        let (smoothing, weights) = (*smoothing, flat_if_given(weights)?);
        Ok(Options { gradients, is_global, tension, edge_tensions, smoothing, weights })
    }
}

impl Method<'_> {
    pub fn is_smooth(&self) -> bool {
        matches!(self, Method::Smooth(_))
    }

    pub fn on<S: Surface>(&self, mesh: &mesh::Mesh<S>) -> Result<mesh::Method<S>> {
        Ok(match self {
            Method::Weighted(interpolation) => (*interpolation).into(),
            Method::Smooth(options) => options.on(mesh)?.into(),
        })
    }
}

impl Options<'_> {
    fn on<S: Surface>(&self, mesh: &mesh::Mesh<S>) -> Result<mesh::SplineOptions<S>> {
        let gradients = match self.gradients {
            Some(given) => Gradients::Given(rows(given)?.to_vec()),
            None if self.is_global => Gradients::LeastEnergy,
            None => Gradients::LocalFit,
        };
        let tension = match self.edge_tensions {
            Some(given) => Tension::Edges(mesh.edges().zip(given.iter().copied()).collect()),
            None => self.tension.clone(),
        };
        let options = mesh::SplineOptions::default().gradients(gradients).tension(tension);
        let options = options.smoothing(self.smoothing);
        Ok(match self.weights {
            Some(weights) => options.weights(weights.to_vec()),
            None => options,
        })
    }
}

#[pyclass(frozen, module = "thiessen._native")]
pub struct Weights(pub mesh::Weights);

#[pymethods]
impl Weights {
    #[staticmethod]
    fn from_bytes(py: Python<'_>, data: &[u8]) -> Result<Weights> {
        work(py, || Ok(Weights(mesh::Weights::from_bytes(data)?)))
    }

    fn to_bytes(&self, py: Python<'_>) -> Result<Vec<u8>> {
        work(py, || Ok(self.0.to_bytes()))
    }

    fn point_count(&self) -> usize {
        self.0.point_count()
    }

    fn row_count(&self) -> usize {
        self.0.len()
    }

    fn apply(&self, py: Python<'_>, values: PyReadonlyArray2<f64>) -> Result<Out> {
        let values = values.as_array();
        require_room(self.0.len(), values.ncols().saturating_mul(8))?;
        work(py, || Ok(self.0.apply_columns(values)?.into()))
    }

    fn to_csr(&self, py: Python<'_>) -> Result<(Out, Ints, Ints)> {
        work(py, || {
            let rows = (0..self.0.len()).map(|row| self.0.row(row));
            let (starts, points) = Out::ragged(rows.clone().map(|row| row.map(|term| term.0)));
            Ok((Out::list(rows.flatten().map(|term| term.1)), points, starts))
        })
    }
}

#[pyclass(frozen, module = "thiessen._native")]
pub struct Spline(Either<mesh::Spline<Plane>, mesh::Spline<Sphere>>);

/// Evaluates an expression on the library's spline, on a pool and without the GIL.
macro_rules! read {
    ($py:expr, $self:expr, $spline:ident => $body:expr) => {
        work($py, || Ok(on_either!(&$self.0, $spline => $body)))
    };
}

#[pymethods]
impl Spline {
    #[new]
    fn new(mesh: &Mesh, values: In, options: OptionsArgument, extrapolate: bool) -> Result<Spline> {
        let (py, values, options) = (values.py(), flat(&values)?, options.read()?);
        require_room(values.len(), 100)?;
        work(py, || {
            Ok(Spline(map_either!(mesh.snapshot(), mesh => {
                let options = options.on(&mesh)?;
                mesh::Spline::with_options(mesh, values, &options)?.extrapolate(extrapolate)
            })))
        })
    }

    #[staticmethod]
    fn from_bytes(py: Python<'_>, data: &[u8]) -> Result<Spline> {
        work(py, || {
            Ok(Spline(match mesh::Spline::from_bytes(data) {
                Err(stored::Error::Kind { .. }) => Either::Sphere(mesh::Spline::from_bytes(data)?),
                planar => Either::Plane(planar?),
            }))
        })
    }

    fn to_bytes(&self, py: Python<'_>) -> Result<Vec<u8>> {
        read!(py, self, spline => spline.to_bytes())
    }

    fn width(&self) -> usize {
        self.0.width()
    }

    fn values_at(&self, py: Python<'_>, places: In) -> Result<Out> {
        let places = flat(&places)?;
        require_room(places.len(), 12)?;
        read!(py, self, spline => {
            Out::list(spline.values(places_in(spline.mesh(), places)?)?.into_iter().map(or_nan))
        })
    }

    fn gradients_at(&self, py: Python<'_>, places: In) -> Result<Out> {
        let places = flat(&places)?;
        require_room(places.len(), 24)?;
        read!(py, self, spline => {
            let found = spline.values_and_gradients(places_in(spline.mesh(), places)?)?;
            Out::table(found.iter().map(|both| or_nan(both.map(|(_, gradient)| gradient))))
        })
    }

    fn values(&self, py: Python<'_>) -> Result<Out> {
        read!(py, self, spline => {
            let found = (0..spline.mesh().point_count()).map(|point| spline.at_vertex(point));
            Out::list(found.map(|both| or_nan(both.map(|(value, _)| value))))
        })
    }

    fn gradients(&self, py: Python<'_>) -> Result<Out> {
        read!(py, self, spline => {
            let found = (0..spline.mesh().point_count()).map(|point| spline.at_vertex(point));
            Out::table(found.map(|both| or_nan(both.map(|(_, gradient)| gradient))))
        })
    }

    fn tensions(&self, py: Python<'_>) -> Result<Out> {
        read!(py, self, spline => {
            let sorted = |([a, b], tension): ([usize; 2], f64)| ([a.min(b), a.max(b)], tension);
            let tensions: FxHashMap<_, _> = spline.tensions().into_iter().map(sorted).collect();
            Out::list(spline.mesh().edges().map(|ends| tensions.get(&ends).copied().unwrap_or(0.0)))
        })
    }

    fn misfit(&self) -> f64 {
        on_either!(&self.0, spline => spline.misfit())
    }
}
