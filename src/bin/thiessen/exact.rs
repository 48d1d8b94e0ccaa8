//! The exact mesh of a file, with its segments and holes.

use std::convert::identity;

use thiessen::formats::read::{Dataset, Region};
use thiessen::mesh::{self, Crossings, Mesh, Plane, Refined, Sphere, Split, Surface, unit_vector};

use crate::added::{self, AddedPoint};
use crate::failure::{Failure, Result};
use crate::method::Precision;
use crate::refinement::{self, Place, Refinement};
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

/// What is to be done with a file's segments and holes, and with the triangles within them.
#[derive(Clone, Copy, Default)]
pub struct Options<'a> {
    pub crossings: Crossings,
    pub keep_hull: bool,
    pub hull_boundary: bool,
    pub outside: Option<[f64; 2]>,
    pub trim: Option<f64>,
    pub refinement: Option<&'a Refinement>,
}

/// The physical group of each triangle, if the file lists regions.
type Groups = Option<Vec<i32>>;

/// Triangulates `data`, and appends to it the points that crossings and refinement add.
pub fn triangulate(
    data: &mut Dataset,
    precision: Precision,
    options: Options,
) -> Result<(Triangulation, Groups)> {
    if precision == Precision::Single {
        messages::note("the coordinates are rounded to single precision, so near points may merge");
    }
    let job = Job { data, options };
    match Sites::of(data).rounded(precision) {
        Sites::Plane(points) => {
            job.build::<Plane>(&points, identity)?.finish(data, options, identity)
        }
        Sites::Sphere(vectors) => {
            job.build::<Sphere>(&vectors, unit_vector)?.finish(data, options, unit_vector)
        }
    }
}

/// The mesh of `data` with its segments, and the part of it to keep if that is not all. `place`
/// makes a point of a hole's coordinates.
pub fn mesh<S: Surface>(
    data: &Dataset,
    points: &[S::Point],
    place: Place<S>,
    trim: Option<f64>,
) -> Result<(Mesh<S>, Option<mesh::Region>)> {
    let job = Job { data, options: Options { trim, ..Options::default() } };
    job.build(points, place).map(|built| (built.mesh, built.region))
}

struct Built<S: Surface> {
    mesh: Mesh<S>,
    region: Option<mesh::Region>,
    added: Vec<AddedPoint>,
    carved: usize,
}

impl<S: Surface> Built<S> {
    fn finish(
        self,
        data: &mut Dataset,
        options: Options,
        place: Place<S>,
    ) -> Result<(Triangulation, Groups)> {
        let (mesh, region) = (&self.mesh, self.region.as_ref());
        added::append(data, &self.added, "where segments cross");
        let refined = options.refinement.map(|bounds| bounds.run(mesh, region, data, place));
        let refined = refined.transpose()?.flatten();

        let narrow = |corners: [usize; 3]| corners.map(|corner| corner as u32);
        let triangles: Vec<_> = match (&refined, region) {
            (Some(refined), _) => refined.triangles().map(narrow).collect(),
            (None, Some(region)) => region.triangles().map(narrow).collect(),
            (None, None) => mesh.triangles().map(narrow).collect(),
        };
        let groups = match &refined {
            _ if data.subregions.is_empty() => None,
            Some(refined) => Some(refinement::groups(data, refined.zones())),
            None => refinement::groups_of_coarse(mesh, region, data, place),
        };
        let mesh = refined.as_ref().map_or(mesh, Refined::mesh);
        let constraints = mesh.constrained_edges().map(|ends| ends.map(|end| end as u32)).collect();
        let (vertices, carved) = (mesh.vertex_count(), self.carved);
        Ok((Triangulation { vertices, triangles, constraints, carved }, groups))
    }
}

struct Job<'a> {
    data: &'a Dataset,
    options: Options<'a>,
}

impl Job<'_> {
    fn build<S: Surface>(&self, points: &[S::Point], place: Place<S>) -> Result<Built<S>> {
        let mut mesh = sites::mesh::<S>(points, self.data)?;
        let (mut added, mut region) = (Vec::new(), None);
        if !self.data.segments.is_empty() {
            outline::warn_of_curved_sides(self.data);
            let segments = &self.data.segments;
            let outcome = messages::progress("adding the segments", || {
                mesh.add_constraints(segments, self.options.crossings)
            });
            let splits = outcome.map_err(|error| self.failure(error))?.splits;
            added.extend(splits.iter().map(|split| self.crossing(&mesh, split)));
            region = self.carve(&mesh, place)?;
        }
        let carved =
            region.as_ref().map_or(0, |kept| mesh.triangle_count() - kept.triangle_count());
        match (self.options.trim, &region) {
            (Some(length), None) => region = Some(outline::trim(&mesh, length, self.data)?),
            (Some(_), Some(_)) => messages::note("--trim does nothing, as segments bound the mesh"),
            (None, _) => {}
        }
        if self.options.outside.is_some() && carved == 0 {
            messages::note("--outside leaves out no triangle");
        }
        if self.options.hull_boundary {
            let hull: Vec<_> = mesh.hull().collect();
            let edges: Vec<_> =
                (0..hull.len()).map(|i| [hull[i], hull[(i + 1) % hull.len()]]).collect();
            mesh.add_constraints(&edges, Crossings::Reject).map_err(|error| self.failure(error))?;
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
    fn carve<S: Surface>(&self, mesh: &Mesh<S>, place: Place<S>) -> Result<Option<mesh::Region>> {
        let carver = match self.options.outside {
            Some(outside) => mesh.carve().outside_at(place(outside)),
            None if self.options.hull_boundary => mesh.carve().up_to_hull(),
            None => mesh.carve(),
        };
        let (region, has_holes) = match &self.data.region {
            _ if self.options.keep_hull => return Ok(None),
            Region::HolesAt(holes) => (
                carver.holes(&holes.iter().copied().map(place).collect::<Vec<_>>()),
                !holes.is_empty(),
            ),
            Region::Nested => (carver.nested(), false),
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
