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
//! [`Terrain::builder`] adds breaklines, a boundary and a height tolerance.

mod builder;
mod clash;
mod contour;
mod draft;
mod drape;
mod error;
mod facet;
mod fit;
mod grid;
mod report;
mod volume;

pub use builder::Builder;
pub use clash::{Claim, Clash, Clashes, Source};
pub use contour::{Contour, MAX_CONTOUR_POINTS, MAX_LEVELS};
pub use error::{Error, Result};
pub use facet::Slope;
pub use grid::{Grid, MAX_CELLS};
pub use report::{Crossing, Report};
pub use volume::Earthwork;

use crate::exact::{Sign, orientation};
use crate::mesh::{PlaneMesh, Region};
use facet::Facet;

/// A surface of flat triangles through points `[x, y, z]`.
///
/// It covers the convex hull of the points, or the part of that inside a boundary. Areas, slopes
/// and volumes take x, y and z to be in one unit, with x to the east and y to the north.
#[derive(Clone, Debug)]
pub struct Terrain {
    vertices: Vec<[f64; 3]>,
    /// The given point that each of the first vertices is. Those after them were added.
    sources: Vec<usize>,
    triangles: Vec<[usize; 3]>,
    breakline_edges: Vec<[usize; 2]>,
    report: Report,
    /// For finding a point. It may reach beyond the terrain, which is what all the regions share.
    mesh: PlaneMesh,
    regions: Vec<Region>,
    /// The vertex for each of the mesh's point numbers. It means nothing outside the terrain.
    vertex_of: Vec<usize>,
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
        [f64::min, f64::max].map(|pick| {
            let along = |axis: usize| self.vertices.iter().map(|v| v[axis]).fold(f64::NAN, pick);
            [0, 1, 2].map(along)
        })
    }

    /// The height at a point, if the terrain covers it. The terrain's rim counts as covered.
    pub fn height_at(&self, point: [f64; 2]) -> Option<f64> {
        self.facet_at(point).map(|facet| facet.height_at(point))
    }

    /// The slope at a point, if the terrain covers it. On an edge it is that of either side.
    pub fn slope_at(&self, point: [f64; 2]) -> Option<Slope> {
        self.facet_at(point).map(|facet| facet.slope())
    }

    /// The slope of each of the [`triangles`](Self::triangles).
    pub fn slopes(&self) -> impl ExactSizeIterator<Item = Slope> {
        self.facets().map(|facet| facet.slope())
    }

    fn facets(&self) -> impl ExactSizeIterator<Item = Facet> {
        self.triangles.iter().map(|corners| Facet(corners.map(|vertex| self.vertices[vertex])))
    }

    fn facet_at(&self, point: [f64; 2]) -> Option<Facet> {
        let found = self.mesh.locate(point)?.corners;
        let covered =
            |corners: &[usize; 3]| self.regions.iter().all(|part| part.contains(*corners));
        let corners = if covered(&found) {
            found
        } else {
            // On the rim, the mesh may have chosen the triangle outside.
            let on_side = self.sides(found, point)?.iter().position(|&side| side == Sign::Zero)?;
            let holds = |corners: &[usize; 3]| {
                self.sides(*corners, point).is_some_and(|sides| !sides.contains(&Sign::Negative))
            };
            let ends = [found[on_side], found[(on_side + 1) % 3]];
            ends.into_iter().flat_map(|end| fan(&self.mesh, end)).filter(covered).find(holds)?
        };
        Some(Facet(corners.map(|number| self.vertices[self.vertex_of[number]])))
    }

    /// Where `point` lies against the side from each corner to the next.
    fn sides(&self, corners: [usize; 3], point: [f64; 2]) -> Option<[Sign; 3]> {
        let [a, b, c] = corners.map(|number| self.mesh.point(number));
        Some([[a?, b?], [b?, c?], [c?, a?]].map(|[from, to]| orientation(from, to, point)))
    }
}

/// The triangles round a vertex, counterclockwise, each with the vertex as its first corner.
fn fan(mesh: &PlaneMesh, vertex: usize) -> Vec<[usize; 3]> {
    let ring: Vec<usize> = mesh.neighbours(vertex).collect();
    let pairs = ring.iter().zip(ring.iter().cycle().skip(1));
    // At the hull, the pair that spans the outside does not turn left.
    let turns_left = |corners: &[usize; 3]| match corners.map(|number| mesh.point(number)) {
        [Some(a), Some(b), Some(c)] => orientation(a, b, c) == Sign::Positive,
        _ => false,
    };
    pairs.map(|(&a, &b)| [vertex, a, b]).filter(turns_left).collect()
}
