//! Heights on a mesh: a triangulated irregular network, and what can be measured on it.
//!
//! ```
//! use thiessen::terrain::Terrain;
//!
//! let pyramid =
//!     [[0.0, 0.0, 0.0], [6.0, 0.0, 0.0], [6.0, 6.0, 0.0], [0.0, 6.0, 0.0], [3.0, 3.0, 3.0]];
//! let terrain = Terrain::new(&pyramid)?;
//!
//! assert_eq!(terrain.height_at([3.0, 1.5]), Some(1.5));
//! assert_eq!(terrain.slope_at([3.0, 1.5]).unwrap().aspect(), Some(180.0)); // it faces south
//! assert_eq!(terrain.above(0.0)?.volume, 36.0);
//! assert_eq!(terrain.contours(1.0)?.len(), 2);
//! # Ok::<(), thiessen::terrain::Error>(())
//! ```
//!
//! [`Terrain::builder`] adds breaklines, a boundary, trimming and a height tolerance.

mod arrays;
mod bids;
mod builder;
mod clash;
mod contour;
mod draft;
mod drape;
mod error;
mod facet;
mod fit;
mod grid;
mod ground;
mod longitudes;
mod network;
mod report;
mod rounding;
mod smooth;
#[cfg(feature = "stored")]
mod stored;
mod volume;

pub use builder::Builder;
pub use clash::{Claim, Clash, Clashes, Source};
pub use contour::{Contour, MAX_CONTOUR_POINTS, MAX_LEVELS};
pub use error::{Error, Result};
pub use facet::Slope;
pub use grid::{Grid, MAX_CELLS};
pub use longitudes::Longitudes;
pub use report::{Crossing, Report};
pub use volume::Earthwork;

use std::sync::OnceLock;

use rustc_hash::FxHashSet;

use crate::fortran::boxes::bounds;
use crate::mesh::PlaneMesh;
use facet::Facet;
use ground::Ground;

/// A surface of flat triangles through points `[x, y, z]`.
///
/// It covers the convex hull of the points, or what trimming and a boundary leave of that. Areas,
/// slopes and volumes take x, y and z to be in one unit, with x to the east and y to the north.
///
/// Points that coincide or are in line but for rounding are taken to be exactly so.
#[derive(Clone, Debug)]
pub struct Terrain {
    vertices: Vec<[f64; 3]>,
    /// The given point that each of the first vertices is. Those after them were added.
    sources: Vec<usize>,
    triangles: Vec<[usize; 3]>,
    breakline_edges: Vec<[usize; 2]>,
    report: Report,
    /// The edges where the terrain ends, each with the terrain on its left.
    rim: FxHashSet<[usize; 2]>,
    /// The box round the given points and the vertices.
    extent: [[f64; 2]; 2],
    /// For finding a place. It has numbers of its own, and may reach beyond the terrain.
    ground: Ground,
    /// The ground before a boundary cut it, so that a spline does not depend on the boundary.
    uncut: Option<Ground>,
    /// The constraints that only mark where that ground ends, and so are no creases.
    rim_segments: Vec<usize>,
    mesh: OnceLock<PlaneMesh>,
}

impl Terrain {
    /// The Delaunay surface through `points`. Of repeated points the first counts; see the [`Report`].
    ///
    /// # Errors
    /// If a point is not finite, or the points make no triangle.
    pub fn new(points: &[[f64; 3]]) -> Result<Terrain> {
        Terrain::builder().build(points)
    }

    /// Options for building a terrain.
    pub fn builder() -> Builder {
        Builder::default()
    }

    /// The corners of the triangles: the given points that are in use, in their order, and then
    /// those that breaklines and the boundary added.
    pub fn vertices(&self) -> &[[f64; 3]] {
        &self.vertices
    }

    /// The given point that a vertex is, unless it was added.
    pub fn source_of(&self, vertex: usize) -> Option<usize> {
        self.sources.get(vertex).copied()
    }

    /// The triangles, counterclockwise, as indices into [`vertices`](Self::vertices).
    pub fn triangles(&self) -> &[[usize; 3]] {
        &self.triangles
    }

    /// The edges that lie on breaklines, each once.
    pub fn breakline_edges(&self) -> &[[usize; 2]] {
        &self.breakline_edges
    }

    /// What was merged, overruled or cut while building.
    pub fn report(&self) -> &Report {
        &self.report
    }

    /// The least and the greatest `[x, y, z]`.
    pub fn bounds(&self) -> [[f64; 3]; 2] {
        bounds(self.vertices.iter().copied())
    }

    /// The height at a point, if the terrain covers it.
    ///
    /// The terrain's rim counts as covered. So does a point that misses it only by rounding, unless
    /// that is beyond the least or greatest x or y.
    pub fn height_at(&self, point: [f64; 2]) -> Option<f64> {
        self.is_in_extent(point).then(|| self.ground.height_at(point))?
    }

    /// The slope at a point, if the terrain covers it. On an edge or at a vertex it is that of the
    /// widest triangle there.
    pub fn slope_at(&self, point: [f64; 2]) -> Option<Slope> {
        self.is_in_extent(point).then(|| self.ground.slope_at(point))?
    }

    /// The slope of each of the [`triangles`](Self::triangles). One that is no wider than a
    /// rounding error has the slope of the ground beside it.
    pub fn slopes(&self) -> impl ExactSizeIterator<Item = Slope> {
        self.facets().map(|facet| {
            let centre = facet.centre();
            let is_sliver = facet.width() <= self.ground.rounding.reach(centre);
            is_sliver.then(|| self.ground.slope_at(centre)).flatten().unwrap_or(facet.slope())
        })
    }

    fn facets(&self) -> impl ExactSizeIterator<Item = Facet> {
        self.triangles.iter().map(|corners| Facet(corners.map(|vertex| self.vertices[vertex])))
    }

    fn is_in_extent(&self, point: [f64; 2]) -> bool {
        let [low, high] = self.extent;
        (0..2).all(|axis| (low[axis]..=high[axis]).contains(&point[axis]))
    }
}
