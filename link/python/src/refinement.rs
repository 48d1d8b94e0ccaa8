//! Refinement and relaxation.

use std::sync::Arc;

use pyo3::prelude::*;
use thiessen::mesh::{self, Plane, Refined, Relaxer, Sphere, Surface};

use crate::arrays::{In, Ints, Out, flat, or_minus_one, row, rows};
use crate::callback::Callback;
use crate::cells::Boundary;
use crate::failure::{Result, require_room};
use crate::interpolation::Weights;
use crate::mesh::{Mesh, mask, region_in};
use crate::surface::{Either, map_either, on_either};
use crate::threads::work_on;

/// The least angle, the greatest area and the greatest length of a side.
pub type Bounds = (f64, Option<f64>, Option<Length>);

/// A seed, and the greatest area round it.
pub type Zone = (Vec<f64>, Option<f64>);

/// The fields of `thiessen.Quality`.
pub type Quality = (usize, f64, f64, f64, f64, f64, [usize; 18]);

/// The fields of `thiessen.Shortfall`.
type Shortfall = (bool, usize, usize, usize, usize);

/// The fields of `thiessen.Refinement`, but for its triangles.
pub type Refinement = (Mesh, Out<bool>, Ints, (usize, usize), Ints, Weights, Quality, Shortfall);

#[derive(FromPyObject)]
pub enum Length {
    Everywhere(f64),
    ByPlace(Py<PyAny>),
}

pub struct Settings<'a> {
    pub bounds: Bounds,
    pub within: Option<&'a [bool]>,
    pub zones: Vec<Zone>,
    pub split_segments: bool,
    pub max_added: usize,
}

impl Settings<'_> {
    pub fn run<S: Surface>(self, mesh: &mesh::Mesh<S>) -> Result<Refined<S>> {
        // Tiny bounds add points until the limit, so there has to be room for that many.
        require_room(self.max_added.min(mesh::MAX_POINTS), 100)?;
        let (min_angle, max_area, max_edge) = self.bounds;
        let (length, callback) = match max_edge {
            Some(Length::Everywhere(length)) => (Some(length), None),
            Some(Length::ByPlace(function)) => (None, Some(Callback::new(function))),
            None => (None, None),
        };
        let region = self.within.map(|within| region_in(mesh, within)).transpose()?;
        let refined = {
            let refiner = mesh.refine().min_angle(min_angle).max_added(self.max_added);
            let mut refiner = refiner.split_segments(self.split_segments);
            if let Some(region) = &region {
                refiner = refiner.within(region);
            }
            if let Some(area) = max_area {
                refiner = refiner.max_area(area);
            }
            if let Some(length) = length {
                refiner = refiner.max_edge_at(move |_| length);
            }
            if let Some(callback) = &callback {
                refiner = refiner.max_edge_at(|place| callback.call(place.as_ref()));
            }
            for (seed, area) in &self.zones {
                refiner = refiner.zone(row(seed)?, *area);
            }
            refiner.run()
        };
        callback.map(Callback::finish).transpose()?;
        Ok(refined?)
    }
}

pub fn report(refined: Either<Refined<Plane>, Refined<Sphere>>) -> Result<Refinement> {
    let (inside, zones, added, segments, weights, measures, short) = on_either!(&refined, refined => {
        let (added, points) = (refined.added(), 0..refined.mesh().point_count());
        let sources = points.clone().map(|point| refined.sources(point));
        let weights = mesh::Weights::from_rows(added.start, sources)?;
        (
            mask(&refined.region(), refined.mesh().triangle_count()),
            Out::list(refined.zones().map(or_minus_one)),
            (added.start, added.end),
            Out::list(points.map(|point| or_minus_one(refined.segment_of(point)))),
            Weights(weights),
            refined.quality(),
            refined.shortfall(),
        )
    });
    let shortfall = (
        short.stopped_short,
        short.small_angles,
        short.thin_at_small_angles,
        short.thin_elsewhere,
        short.too_large,
    );
    let mesh = Mesh::of(map_either!(refined, refined => Arc::new(refined.into_mesh())));
    Ok((mesh, inside, zones, added, segments, weights, quality(measures), shortfall))
}

pub fn quality(of: mesh::Quality) -> Quality {
    let mesh::Quality { min_angle, max_angle, min_area, max_area, total_area, .. } = of;
    (of.triangles, min_angle, max_angle, min_area, max_area, total_area, of.histogram)
}

/// Without a boundary, the points are on the sphere.
#[pyfunction]
pub fn relax(
    points: In,
    rounds: usize,
    boundary: Option<&Boundary>,
    density: Option<Py<PyAny>>,
    fixed: In<usize>,
) -> Result<(Out, Out)> {
    let (py, points, fixed) = (points.py(), flat(&points)?, flat(&fixed)?);
    require_room(points.len(), 150)?;
    let density = density.map(Callback::new);
    let outcome = work_on(py, density.is_none(), || {
        let relaxer = match boundary {
            Some(boundary) => map_either!(&boundary.0, boundary => Relaxer::within(boundary)),
            None => Either::Sphere(Relaxer::whole_sphere()),
        };
        on_either!(relaxer, relaxer => {
            let mut relaxer = relaxer.fixed(fixed.iter().copied());
            if let Some(density) = &density {
                relaxer = relaxer.density(|place| density.call(&place));
            }
            let relaxed = relaxer.run(rows(points)?, rounds)?;
            Ok((Out::table(relaxed.points), Out::list(relaxed.energies)))
        })
    });
    density.map(Callback::finish).transpose()?;
    outcome
}
