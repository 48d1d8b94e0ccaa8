//! The exact mesh of a file, with its segments and holes.

use thiessen::formats::read::{Dataset, Region};
use thiessen::mesh::{self, Crossings, Mesh, Plane, Sphere, Split, Surface, unit_vector};

use crate::added::{self, AddedPoint};
use crate::failure::{Failure, Result};
use crate::method::Precision;
use crate::sites::{self, Sites};
use crate::{messages, outline};

/// The result of any method, by indices into the dataset.
pub struct Triangulation {
    /// How many distinct points there are.
    pub vertices: usize,
    pub triangles: Vec<[u32; 3]>,
    pub constraints: Vec<[u32; 2]>,
    /// How many triangles were in holes or outside the segments.
    pub carved: usize,
}

/// Triangulates `data`, and appends to it the points that splitting crossings adds.
pub fn triangulate(
    data: &mut Dataset,
    precision: Precision,
    crossings: Crossings,
    keep_hull: bool,
    trim: Option<f64>,
) -> Result<Triangulation> {
    if precision == Precision::Single {
        messages::note("the coordinates are rounded to single precision, so near points may merge");
    }
    let job = Job { data, crossings, keep_hull, trim };
    let (triangulation, added) = match Sites::of(data).rounded(precision) {
        Sites::Plane(points) => job.run::<Plane>(&points, |hole| hole)?,
        Sites::Sphere(vectors) => job.run::<Sphere>(&vectors, unit_vector)?,
    };
    added::append(data, &added, "where segments cross");
    Ok(triangulation)
}

/// The mesh of `data` with its segments, and the part of it to keep if that is not all. `place`
/// makes a point of a hole's coordinates.
pub fn mesh<S: Surface>(
    data: &Dataset,
    points: &[S::Point],
    place: fn([f64; 2]) -> S::Point,
    trim: Option<f64>,
) -> Result<(Mesh<S>, Option<mesh::Region>)> {
    let job = Job { data, crossings: Crossings::Reject, keep_hull: false, trim };
    job.build(points, place).map(|built| (built.mesh, built.region))
}

struct Built<S: Surface> {
    mesh: Mesh<S>,
    region: Option<mesh::Region>,
    added: Vec<AddedPoint>,
    carved: usize,
}

struct Job<'a> {
    data: &'a Dataset,
    crossings: Crossings,
    keep_hull: bool,
    trim: Option<f64>,
}

impl Job<'_> {
    fn run<S: Surface>(
        &self,
        points: &[S::Point],
        place: fn([f64; 2]) -> S::Point,
    ) -> Result<(Triangulation, Vec<AddedPoint>)> {
        let Built { mesh, region, added, carved } = self.build::<S>(points, place)?;
        let narrow = |corners: [usize; 3]| corners.map(|corner| corner as u32);
        let triangles: Vec<_> = match region {
            Some(region) => region.triangles().map(narrow).collect(),
            None => mesh.triangles().map(narrow).collect(),
        };
        let constraints = mesh.constrained_edges().map(|ends| ends.map(|end| end as u32)).collect();
        Ok((Triangulation { vertices: mesh.vertex_count(), triangles, constraints, carved }, added))
    }

    fn build<S: Surface>(
        &self,
        points: &[S::Point],
        place: fn([f64; 2]) -> S::Point,
    ) -> Result<Built<S>> {
        let mut mesh = sites::mesh::<S>(points, self.data)?;
        let (mut added, mut region) = (Vec::new(), None);
        if !self.data.segments.is_empty() {
            outline::warn_of_curved_sides(self.data);
            let segments = &self.data.segments;
            let outcome = messages::progress("adding the segments", || {
                mesh.add_constraints(segments, self.crossings)
            });
            let splits = outcome.map_err(|error| self.failure(error))?.splits;
            added.extend(splits.iter().map(|split| self.crossing(&mesh, split)));
            region = self.carve(&mesh, place)?;
        }
        let carved =
            region.as_ref().map_or(0, |kept| mesh.triangle_count() - kept.triangle_count());
        match (self.trim, &region) {
            (Some(length), None) => region = Some(outline::trim(&mesh, length, self.data)?),
            (Some(_), Some(_)) => messages::note("--trim does nothing, as segments bound the mesh"),
            (None, _) => {}
        }
        Ok(Built { mesh, region, added, carved })
    }

    fn failure(&self, mut error: mesh::Error) -> Failure {
        if let mesh::Error::SeedOnBoundary { seed: Some(hole) }
        | mesh::Error::BadSeed { seed: Some(hole) } = &mut error
        {
            *hole += 1;
        }
        let is_crossing = matches!(error, mesh::Error::Crossing { .. });
        match Failure::of_mesh(error, self.data) {
            Failure::Data(reason) if is_crossing => Failure::Data(format!(
                "{reason}; `triangulate --split-crossings` adds a point there"
            )),
            failure => failure,
        }
    }

    /// None if the whole hull is to be kept.
    fn carve<S: Surface>(
        &self,
        mesh: &Mesh<S>,
        place: fn([f64; 2]) -> S::Point,
    ) -> Result<Option<mesh::Region>> {
        let (region, has_holes) = match &self.data.region {
            _ if self.keep_hull => return Ok(None),
            Region::HolesAt(holes) => (
                mesh.carve().holes(&holes.iter().copied().map(place).collect::<Vec<_>>()),
                !holes.is_empty(),
            ),
            Region::Nested => (mesh.carve().nested(), false),
            _ => return Ok(None),
        };
        let region = region.map_err(|error| self.failure(error))?;
        if region.triangle_count() > 0 {
            return Ok(Some(region));
        }
        let gap = outline::gap(mesh, self.data);
        if has_holes {
            return Err(Failure::Data(format!(
                "nothing is left without the holes and the outside; --keep-hull keeps them{gap}"
            )));
        }
        messages::warning(format_args!(
            "the segments enclose nothing, so the whole hull is kept{gap}"
        ));
        Ok(None)
    }

    /// The height there is the mean of the two segments'.
    fn crossing<S: Surface>(&self, mesh: &Mesh<S>, split: &Split) -> AddedPoint {
        let at =
            |point: usize| mesh.point(point).map_or_else(Vec::new, |point| point.as_ref().to_vec());
        let coordinates = at(split.point);
        let distance = |end: usize| {
            at(end).iter().zip(&coordinates).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
        };
        let height_on = |segment: usize| {
            let ([a, b], heights) = (self.data.segments[segment], self.data.heights.as_ref());
            let share = distance(a) / (distance(a) + distance(b));
            heights.map_or(0.0, |heights| heights[a] + share * (heights[b] - heights[a]))
        };
        let [one, other] = split.segments.map(height_on);
        AddedPoint { height: one.midpoint(other), coordinates }
    }
}
