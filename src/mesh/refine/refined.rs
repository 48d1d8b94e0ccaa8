//! The result of a refinement.

use std::fmt;
use std::ops::Range;

use ndarray::AsArray;
use rustc_hash::FxHashMap;

use super::Quality;
use super::labels::{Label, OUTSIDE, inside, zones};
use super::work::Work;
use crate::mesh::read::long_enough;
use crate::mesh::store::{Edge, Vertex};
use crate::mesh::{Mesh, Region, Result, Surface};

/// A refined mesh, and the triangles of its region. Made by [`Refiner::run`](super::Refiner::run).
///
/// The points and segments of the coarse mesh keep their numbers. The added points come after
/// them, and so does a segment for each edge of the region's boundary that was on none.
#[derive(Clone)]
pub struct Refined<S: Surface> {
    mesh: Mesh<S>,
    coarse: Mesh<S>,
    labels: Vec<Label>,
    triangle_count: usize,
    /// For each vertex that was added on a segment, the ends of the coarse edge that it is on.
    spans: FxHashMap<Vertex, [Vertex; 2]>,
    shortfall: Shortfall,
}

/// Where a refinement does not meet its bounds, and why.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shortfall {
    /// Whether the limit on added points ended the work.
    pub stopped_short: bool,
    /// How many corners between two segments are below the least angle. Nothing can mend those.
    pub small_angles: usize,
    /// How many triangles are too thin, and lie between segments that meet at less than 60°.
    pub thin_at_small_angles: usize,
    /// How many other triangles are too thin: because the work stopped short, because segments
    /// were not to be split, or because they are too small for the precision of their coordinates.
    pub thin_elsewhere: usize,
    /// How many triangles are too large.
    pub too_large: usize,
}

impl<S: Surface> Work<'_, S> {
    /// Counts the bad triangles that are left, and numbers the added vertices.
    pub(super) fn finish(self, coarse: &Mesh<S>, stopped_short: bool) -> Result<Refined<S>> {
        let small_angles = self.wedges.small_angles;
        let mut shortfall = Shortfall { stopped_short, small_angles, ..Shortfall::default() };
        let mut triangle_count = 0;
        for triangle in inside(&self.labels) {
            triangle_count += 1;
            let Some(flaw) = self.flaw(triangle)? else { continue };
            let shortest = self.mesh.vertices_of(Edge::new(triangle, flaw.shortest_side));
            let is_excused = flaw.is_thin && self.crosses_a_wedge(shortest);
            shortfall.thin_at_small_angles += usize::from(is_excused);
            shortfall.thin_elsewhere += usize::from(flaw.is_thin && !is_excused);
            shortfall.too_large += usize::from(flaw.is_large);
        }
        let Work { mut mesh, labels, wedges, first_added, queue, .. } = self;
        drop(queue);
        for vertex in first_added..mesh.points.len() as Vertex {
            mesh.numbering.numbers.push(mesh.point_count() as u32);
            if mesh.anchors[vertex as usize] == Edge::NONE {
                // Like a removed vertex it keeps a valid place, which a candidate's need not be.
                mesh.points[vertex as usize] = mesh.points[vertex as usize - 1];
            } else {
                mesh.numbering.vertices.push(vertex);
            }
        }
        let (coarse, spans) = (coarse.clone(), wedges.spans);
        Ok(Refined { mesh, coarse, labels, triangle_count, spans, shortfall })
    }
}

impl<S: Surface> Refined<S> {
    /// The mesh, with all points and segments. Like any mesh it covers its whole hull, so it may
    /// have other triangles than those of the region, and those may be thin.
    pub fn mesh(&self) -> &Mesh<S> {
        &self.mesh
    }

    /// The [`mesh`](Self::mesh), to keep or to edit.
    pub fn into_mesh(self) -> Mesh<S> {
        self.mesh
    }

    /// The number of triangles in the region.
    pub fn triangle_count(&self) -> usize {
        self.triangle_count
    }

    /// The point numbers of each triangle in the region, counterclockwise.
    pub fn triangles(&self) -> impl Iterator<Item = [usize; 3]> + Clone {
        let corners = inside(&self.labels).map(|t| self.mesh.store.triangles().corners(t));
        corners.map(|corners| corners.map(|vertex| self.mesh.numbering.number(vertex)))
    }

    /// The same triangles as a region of the [`mesh`](Self::mesh), say to refine that further.
    pub fn region(&self) -> Region {
        self.mesh.region_of_records(|triangle| self.labels[triangle as usize] != OUTSIDE)
    }

    /// The [zone](super::Refiner::zone) of each of the [`triangles`](Self::triangles), if it is in
    /// one.
    pub fn zones(&self) -> impl Iterator<Item = Option<usize>> + Clone {
        zones(&self.labels)
    }

    /// The numbers of the added points.
    pub fn added(&self) -> Range<usize> {
        self.coarse.point_count()..self.mesh.point_count()
    }

    /// The segment that a point was added on, or the earliest if several overlap there. None for a
    /// point that was added elsewhere, or was there before.
    pub fn segment_of(&self, point: usize) -> Option<usize> {
        let vertex = self.mesh.numbering.vertex(point).filter(|v| self.spans.contains_key(v))?;
        let spoke = self.mesh.segment_spokes(vertex).next()?;
        self.mesh.constraints.owner(self.mesh.vertices_of(spoke)).map(|segment| segment as usize)
    }

    /// The points of the coarse mesh from which a point takes its values, each with a positive
    /// weight. They are the corners of the coarse triangle, or the ends of the coarse edge, that it
    /// was added in. A point that was there before is its own source.
    pub fn sources(&self, point: usize) -> impl Iterator<Item = (usize, f64)> + Clone + use<S> {
        let mut sources =
            [(point, f64::from(point < self.coarse.point_count())), (0, 0.0), (0, 0.0)];
        if let Some(vertex) =
            self.mesh.numbering.vertex(point).filter(|_| self.added().contains(&point))
        {
            let place = self.mesh.points[vertex as usize];
            if let Some(&span) = self.spans.get(&vertex) {
                let [to_a, to_b] = self.mesh.points_of(span).map(|end| S::distance(place, end));
                let [a, b] = span.map(|end| self.mesh.numbering.number(end));
                sources = [(a, to_b / (to_a + to_b)), (b, to_a / (to_a + to_b)), (0, 0.0)];
            } else if let Some(location) = self.coarse.locate(place) {
                sources = [0, 1, 2].map(|i| (location.corners[i], location.weights[i]));
            } else if let Some(nearest) = self.coarse.nearest(place) {
                // A segment along the hull may have bent outwards by a rounding.
                sources[0] = (nearest.vertex, 1.0);
            }
        }
        sources.into_iter().filter(|&(_, weight)| weight > 0.0)
    }

    /// Takes a value for each point of the coarse mesh, such as its height, and gives one for each
    /// point of the refined mesh. Those of the added points are interpolated linearly.
    ///
    /// # Errors
    /// [`Error::Length`](crate::mesh::Error::Length) if there are fewer values than points.
    pub fn extend<'a, T: Copy + Into<f64> + 'a>(
        &self,
        values: impl AsArray<'a, T>,
    ) -> Result<Vec<f64>> {
        let values = values.into();
        long_enough("the array of values", values.len(), self.coarse.point_count())?;
        let value = |point| {
            // Adding up differences from one source keeps a constant field exactly constant.
            let mut sources =
                self.sources(point).map(|(from, weight)| (values[from].into(), weight));
            let (first, _): (f64, f64) = sources.next().unwrap_or((f64::NAN, 0.0));
            sources.fold(first, |sum, (value, weight)| sum + weight * (value - first))
        };
        Ok((0..self.mesh.point_count()).map(value).collect())
    }

    /// Where the bounds are not met. All is zero if they are met everywhere.
    pub fn shortfall(&self) -> Shortfall {
        self.shortfall
    }

    /// The angles and areas of the region's triangles.
    pub fn quality(&self) -> Quality {
        Quality::of::<S>(inside(&self.labels).map(|triangle| self.mesh.corner_points(triangle)))
    }
}

impl<S: Surface> fmt::Debug for Refined<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Refined")
            .field("triangles", &self.triangle_count)
            .field("added", &self.added().len())
            .field("shortfall", &self.shortfall)
            .finish_non_exhaustive()
    }
}
