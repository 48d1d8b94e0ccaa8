//! Running a method, and checking its answer.

use super::arrays::Arrays;
use super::error::Error;
use super::input::{Input, Points};
use super::method::Method;
use crate::lee_schachter::{TribuildOptions, divide_and_conquer, tribuild};
use crate::mesh::{self, Checker, Crossings, Fault, PlaneMesh, SphereMesh};
use crate::tsai::{Tin, convex_hull_insertion};

/// A method's answer. Points go by the caller's numbers, from 0, and any that the method has added
/// are numbered on from the last of those.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Triangulation {
    /// The corners of each triangle, counterclockwise, in the method's own order.
    pub triangles: Vec<[usize; 3]>,
    /// How many distinct points there are, the added ones included.
    pub vertex_count: usize,
    /// The points that Tsai's method has put along its lines.
    pub added_points: Vec<[f64; 2]>,
    /// Their heights, if heights were given.
    pub added_heights: Vec<f64>,
    /// The edges that those lines have become.
    pub constrained_edges: Vec<[usize; 2]>,
    /// How many triangles were made and then left out: by Tsai's boundaries, or because they stood
    /// on corners that `TRIBUILD` had to add.
    pub left_out: usize,
    /// What the exact checker finds wrong. A port keeps the rounding of its original, and so its
    /// wrong answers.
    pub faults: Vec<Fault>,
    /// How many triangles fewer than the exact mesh a wrong answer has, if there are no lines.
    pub missing: usize,
}

impl Input<'_> {
    /// Runs the method.
    ///
    /// # Errors
    ///
    /// Where the port fails, as its original would, and where lines cross.
    // This and the inline methods below are compiled only in the programs that call them.
    #[inline]
    pub fn triangulate(&self) -> Result<Triangulation, Error> {
        let mut answer = Triangulation { vertex_count: self.points.len(), ..Default::default() };
        let mut constrained_edges = Vec::new();
        // Corners are numbered from 1, among the distinct points and then the added ones.
        let triangles = match self.method() {
            Method::Fast => self.by_mesh()?,
            Method::DivideConquer => divide_and_conquer(&self.pairs())?.triangles(),
            Method::Tribuild => {
                let network = tribuild(&self.pairs(), TribuildOptions::default())?;
                let kept = network.triangles_on_given_points();
                answer.left_out = network.v().len() - kept.len();
                kept
            }
            Method::Tsai => {
                let tin = self.by_tsai()?;
                answer.vertex_count = tin.points().len();
                answer.added_points = tin.virtual_points().to_vec();
                answer.added_heights =
                    tin.heights().iter().skip(self.points.len()).copied().collect();
                answer.left_out = (2 * answer.vertex_count - 2)
                    .saturating_sub(tin.hull().len() + tin.triangles().len());
                constrained_edges = tin.constraint_edges();
                tin.triangles().to_vec()
            }
            port => Arrays::build(port, self.precision, &self.points)?.triangles()?,
        };
        answer.triangles = self.renumbered(triangles, answer.vertex_count)?;
        answer.constrained_edges = self.renumbered(constrained_edges, answer.vertex_count)?;
        if self.method() != Method::Fast {
            self.check(&mut answer)?;
        }
        Ok(answer)
    }

    #[inline]
    fn by_mesh(&self) -> mesh::Result<Vec<[i32; 3]>> {
        let from_one = |corners: [usize; 3]| corners.map(|corner| corner as i32 + 1);
        Ok(match self.given {
            Points::Plane(_) => PlaneMesh::new(&self.pairs())?.triangles().map(from_one).collect(),
            Points::Sphere(_) => SphereMesh::new(&self.points)?.triangles().map(from_one).collect(),
        })
    }

    fn by_tsai(&self) -> Result<Tin, Error> {
        let points = self.pairs();
        let run = |crossings| convex_hull_insertion(&points, &self.features(crossings));
        run(self.crossings).map_err(|error| match self.crossings {
            // To try it is the sure way to know that splitting helps.
            Crossings::Reject if run(Crossings::Split).is_ok() => Error::Crossing(error),
            _ => Error::Port(error),
        })
    }

    /// From the method's numbers, which go up to `count`, to the caller's.
    fn renumbered<const N: usize>(
        &self,
        groups: Vec<[i32; N]>,
        count: usize,
    ) -> Result<Vec<[usize; N]>, Error> {
        if groups.as_flattened().iter().any(|&number| number < 1 || number as usize > count) {
            return Err(Error::Tangled(self.method()));
        }
        let index = |number: i32| {
            let place = number as usize - 1;
            let added = || self.given_count() + place - self.points.len();
            self.indices().get(place).copied().unwrap_or_else(added)
        };
        Ok(groups.into_iter().map(|group| group.map(index)).collect())
    }

    /// Judges the answer against the points as they were given, before any rounding.
    #[inline]
    fn check(&self, answer: &mut Triangulation) -> mesh::Result<()> {
        let triangles = answer.triangles.iter().copied();
        let report = match self.given {
            Points::Plane(points) => Checker::plane(&[points, &answer.added_points].concat())
                .constraints(answer.constrained_edges.iter().copied())
                .whole_hull(self.lines.iter().all(|(boundary, _)| boundary.is_none()))
                .check(triangles),
            Points::Sphere(vectors) => Checker::sphere(vectors).check(triangles),
        };
        answer.faults = report?.faults;
        if !answer.faults.is_empty() && self.lines.is_empty() {
            let exact = match self.given {
                Points::Plane(points) => PlaneMesh::new(points)?.triangle_count(),
                Points::Sphere(vectors) => SphereMesh::new(vectors)?.triangle_count(),
            };
            answer.missing = exact.saturating_sub(answer.triangles.len());
        }
        Ok(())
    }
}
