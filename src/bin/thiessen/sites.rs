//! A file's points as the mesh and the checker take them.

use std::borrow::Cow;

use thiessen::formats::read::{Dataset, Points};
use thiessen::mesh::{Checker, Mesh, Report, Surface, unit_vector};
use thiessen::methods;

use crate::failure::{Failure, Result, number};
use crate::method::Precision;
use crate::{messages, repeats, threads};

pub enum Sites<'a> {
    Plane(Cow<'a, [[f64; 2]]>),
    Sphere(Cow<'a, [[f64; 3]]>),
}

impl<'a> Sites<'a> {
    pub fn of(data: &'a Dataset) -> Self {
        match &data.points {
            Points::Plane(points) => Self::Plane(points.into()),
            Points::LonLat(places) => Self::Sphere(threads::placed(places, unit_vector).into()),
            Points::Vectors(vectors) => Self::Sphere(vectors.into()),
        }
    }

    pub fn points(&self) -> methods::Points<'_> {
        match self {
            Self::Plane(points) => methods::Points::Plane(points),
            Self::Sphere(vectors) => methods::Points::Sphere(vectors),
        }
    }

    pub fn rounded(mut self, precision: Precision) -> Self {
        let values = match &mut self {
            _ if precision == Precision::Double => return self,
            Self::Plane(points) => points.to_mut().as_flattened_mut(),
            Self::Sphere(vectors) => vectors.to_mut().as_flattened_mut(),
        };
        values.iter_mut().for_each(|value| *value = precision.round(*value));
        self
    }
}

/// Builds the mesh, and tells the user which points it merged.
pub fn mesh<S: Surface>(points: &[S::Point], data: &Dataset) -> Result<Mesh<S>> {
    let mesh = messages::progress("triangulating", || Mesh::<S>::new(points));
    let mesh = mesh.map_err(|error| Failure::of_mesh(error, data))?;
    repeats::report(data, mesh.duplicates());
    Ok(mesh)
}

/// The checker's verdict on `triangles` and the file's segments, with faults in the file's numbers.
pub fn check(data: &Dataset, triangles: &[[u32; 3]], whole_hull: bool) -> Result<Report> {
    let triangles = triangles.iter().map(|corners| corners.map(|corner| corner as usize));
    let segments = data.segments.iter().copied();
    let report = messages::progress("checking", || match Sites::of(data) {
        Sites::Plane(points) => {
            Checker::plane(&points).constraints(segments).whole_hull(whole_hull).check(triangles)
        }
        Sites::Sphere(vectors) => {
            Checker::sphere(&vectors).constraints(segments).whole_hull(whole_hull).check(triangles)
        }
    });
    let mut report = report.map_err(|error| Failure::of_mesh(error, data))?;
    report.faults = report
        .faults
        .into_iter()
        .map(|fault| fault.renumbered(|index| number(data, index)))
        .collect();
    Ok(report)
}
