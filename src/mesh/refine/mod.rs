//! Delaunay refinement: adding points until every triangle is fit to compute on.
//!
//! This is the method of Ruppert (1995) and Chew (1993), as Shewchuk combines them in *Delaunay
//! refinement algorithms for triangular mesh generation* (2002), with the off-centres of Üngör
//! (2004). A triangle is *bad* if it is too thin or too large.
//!
//! 1. Take the bad triangle with the shortest side ([`queue`]).
//! 2. Choose a point inside its circumcircle, so that adding the point destroys it ([`goal`]).
//! 3. If no segment is in the way, add the point ([`cavity`]).
//! 4. Otherwise split the segment, and remove the added points close to it ([`segments`]).
//!
//! Between segments that meet at a small angle this would go on for ever, so the thin triangles
//! there are left alone ([`wedges`]). [`work`] has the loop, and [`shape`] all that differs between
//! the plane and the sphere.

mod cavity;
mod goal;
mod labels;
mod quality;
mod queue;
mod refined;
mod segments;
mod shape;
mod wedges;
mod work;

use std::fmt;

pub use quality::Quality;
pub use refined::{Refined, Shortfall};

use super::{Mesh, Region, Result, Surface};
use work::Work;

/// The most points that refinement adds, unless [`Refiner::max_added`] says otherwise.
pub const DEFAULT_MAX_ADDED: usize = 5_000_000;

/// The settings of a refinement. Made by [`Mesh::refine`].
#[must_use]
pub struct Refiner<'a, S: Surface> {
    mesh: &'a Mesh<S>,
    region: Option<&'a Region>,
    min_angle: f64,
    max_area: f64,
    max_edge_at: Option<Box<dyn Fn(S::Point) -> f64 + 'a>>,
    /// The seed of each zone, and its greatest area.
    zones: Vec<(S::Point, f64)>,
    split_segments: bool,
    max_added: usize,
}

impl<S: Surface> Mesh<S> {
    /// Makes a finer copy of the mesh, whose triangles are neither too thin nor too large.
    ///
    /// ```
    /// let mesh = thiessen::PlaneMesh::new(&[[0.0, 0.0], [9.0, 0.0], [9.0, 1.0], [0.0, 1.0]])?;
    /// let refined = mesh.refine().min_angle(30.0).max_area(0.25).run()?;
    /// let quality = refined.quality();
    /// assert!(quality.min_angle >= 30.0 && quality.max_area <= 0.25);
    /// # Ok::<(), thiessen::mesh::Error>(())
    /// ```
    pub fn refine(&self) -> Refiner<'_, S> {
        Refiner {
            mesh: self,
            region: None,
            min_angle: 0.0,
            max_area: f64::INFINITY,
            max_edge_at: None,
            zones: Vec::new(),
            split_segments: true,
            max_added: DEFAULT_MAX_ADDED,
        }
    }
}

impl<'a, S: Surface> Refiner<'a, S> {
    /// Refines only a region that was [carved](Mesh::carve) from the mesh, and not its whole hull.
    pub fn within(self, region: &'a Region) -> Self {
        Refiner { region: Some(region), ..self }
    }

    /// The least angle of a triangle, in degrees. Up to 33 is reached in practice. Beyond that the
    /// number of points grows quickly, until [`max_added`](Self::max_added) ends the work.
    pub fn min_angle(self, degrees: f64) -> Self {
        Refiner { min_angle: degrees, ..self }
    }

    /// The greatest area of a triangle. On the sphere it is in steradians.
    pub fn max_area(self, area: f64) -> Self {
        Refiner { max_area: area, ..self }
    }

    /// The greatest length of a triangle's sides, as a function of its centroid. On the sphere it
    /// is in radians. Infinity sets no bound at that place.
    pub fn max_edge_at(self, length: impl Fn(S::Point) -> f64 + 'a) -> Self {
        Refiner { max_edge_at: Some(Box::new(length)), ..self }
    }

    /// Adds a zone: all that can be reached from `seed` without crossing a segment. Its triangles
    /// have at most `max_area`, if that is given, and [`Refined::zones`] tells them apart.
    ///
    /// Zones are numbered from 0 in the order given. Of two seeds in one piece the later counts,
    /// and a seed outside the region does nothing.
    pub fn zone(mut self, seed: S::Point, max_area: Option<f64>) -> Self {
        self.zones.push((seed, max_area.unwrap_or(f64::INFINITY)));
        self
    }

    /// Whether points may be added on segments and on the region's boundary, as they may by
    /// default. If not, triangles beside a long segment may stay too thin or too large.
    pub fn split_segments(self, split_segments: bool) -> Self {
        Refiner { split_segments, ..self }
    }

    /// The most points to add, in place of [`DEFAULT_MAX_ADDED`]. On reaching it the refinement
    /// gives a valid mesh, and its [`Shortfall`] says that it stopped short.
    pub fn max_added(self, points: usize) -> Self {
        Refiner { max_added: points, ..self }
    }

    /// Refines a copy of the mesh, on the calling thread.
    ///
    /// # Errors
    /// [`Error::Setting`](super::Error::Setting) for an angle that is not from 0 up to 60, or an
    /// area or length that is not positive; [`Error::ZoneSeed`](super::Error::ZoneSeed); and
    /// [`Error::ForeignRegion`](super::Error::ForeignRegion).
    pub fn run(&self) -> Result<Refined<S>> {
        let mut work = Work::new(self)?;
        let stopped_short = work.mend_all()?;
        work.finish(self.mesh, stopped_short)
    }
}

impl<S: Surface> fmt::Debug for Refiner<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Refiner")
            .field("min_angle", &self.min_angle)
            .field("max_area", &self.max_area)
            .finish_non_exhaustive()
    }
}
