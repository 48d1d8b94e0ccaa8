//! Voronoi cells: the corners of a site's cell are the circumcentres of the triangles round it.

mod boundary;
mod clip;
mod cut;
mod diagram;
mod dual;
mod far_side;
mod true_delaunay;

use std::borrow::Cow;

pub use diagram::{Cell, Voronoi};

use super::measure::{dot, minus, normalised};
use super::store::Vertex;
use super::threads::Threads;
use super::{Coordinates, Mesh, Plane, PlaneMesh, Result, Surface, measure};
use boundary::Boundary;
use diagram::{BLOCK, Block, Size};
use dual::{Dual, Side};

impl<S: Surface> Mesh<S> {
    /// The Voronoi cell of each vertex: the places that are nearer to it than to any other. Made on
    /// the current `rayon` pool. Constraints make no difference.
    ///
    /// In the plane the cells of the hull's vertices are unbounded. On the sphere the cells cover
    /// all of it, even if the triangles do not.
    ///
    /// ```
    /// let places = [[0.0, 60.0], [120.0, 60.0], [-120.0, 60.0], [0.0, 90.0]];
    /// let voronoi = thiessen::SphereMesh::from_lon_lat(&places)?.voronoi();
    /// let total: f64 = voronoi.cells().map(|cell| cell.area()).sum();
    /// assert!((total - 4.0 * std::f64::consts::PI).abs() < 1e-14);
    /// # Ok::<(), thiessen::mesh::Error>(())
    /// ```
    pub fn voronoi(&self) -> Voronoi<S> {
        self.diagram(|dual, block| {
            let mut sides = Vec::new();
            for vertex in block.vertices() {
                dual.sides(vertex, &mut sides);
                add_whole_cell(dual, block, vertex, &sides);
            }
        })
    }

    fn diagram(&self, fill: impl Fn(&Dual<'_, S>, &mut Block<S>) + Send + Sync) -> Voronoi<S> {
        let dual = Dual::new(self);
        let blocks = Threads::Pool.map(self.points.chunks(BLOCK).enumerate(), |(job, sites)| {
            let mut block = Block::new((job * BLOCK) as Vertex, sites);
            fill(&dual, &mut block);
            block
        });
        Voronoi::new(self.numbering.clone(), blocks)
    }
}

impl PlaneMesh {
    /// The [`voronoi`](Self::voronoi) cells within the upright box that has these opposite corners.
    ///
    /// ```
    /// let mesh = thiessen::PlaneMesh::new(&[[1.0, 1.0], [3.0, 1.0], [1.0, 3.0], [3.0, 3.0]])?;
    /// let voronoi = mesh.voronoi_in_box([0.0, 0.0], [5.0, 4.0])?;
    /// assert!(voronoi.cells().map(|cell| cell.area()).eq([4.0, 6.0, 4.0, 6.0]));
    /// # Ok::<(), thiessen::mesh::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Boundary`](super::Error::Boundary) if the box is flat, or a coordinate is not one
    /// that a mesh takes.
    pub fn voronoi_in_box(&self, low: [f64; 2], high: [f64; 2]) -> Result<Voronoi<Plane>> {
        self.voronoi_in_polygon([low, [high[0], low[1]], high, [low[0], high[1]]])
    }

    /// The [`voronoi`](Self::voronoi) cells within a polygon, which may be concave, may run either
    /// way round, and may repeat its first corner. Sites may lie outside it.
    ///
    /// # Errors
    /// As for [`voronoi_in_rings`](Self::voronoi_in_rings).
    pub fn voronoi_in_polygon(
        &self,
        corners: impl Coordinates<[f64; 2]>,
    ) -> Result<Voronoi<Plane>> {
        self.voronoi_in_rings(&[corners])
    }

    /// The [`voronoi`](Self::voronoi) cells within a region with holes or islands: the places that
    /// are inside an odd number of `rings`. The rings may touch, and share edges.
    ///
    /// # Errors
    /// [`Error::Boundary`](super::Error::Boundary) if two edges cross, all the corners are on one
    /// line, or a coordinate is not one that a mesh takes.
    pub fn voronoi_in_rings(&self, rings: &[impl Coordinates<[f64; 2]>]) -> Result<Voronoi<Plane>> {
        let rings: Result<Vec<_>> = rings.iter().map(Coordinates::to_points).collect();
        self.voronoi_within(&rings?)
    }

    fn voronoi_within(&self, rings: &[Cow<'_, [[f64; 2]]>]) -> Result<Voronoi<Plane>> {
        let boundary = Boundary::new(rings)?;
        Ok(self.diagram(|dual, block| clip::fill(dual, &boundary, block)))
    }
}

fn add_whole_cell<S: Surface>(
    dual: &Dual<'_, S>,
    block: &mut Block<S>,
    vertex: Vertex,
    sides: &[Side<S::Point>],
) {
    /// The cosine of a side so long that its ends hardly say which way it runs.
    const NEARLY_OPPOSITE: f64 = -0.999;
    let rays = dual.rays(vertex, sides);
    for side in &sides[usize::from(rays.is_some())..] {
        block.add_corner(side.start);
        let (start, end) = (S::widen(side.start), S::widen(side.end));
        if S::CLOSED && dot(start, end) < NEARLY_OPPOSITE {
            let [site, other] = [vertex, side.neighbour].map(|v| S::widen(dual.site(v)));
            let middle = normalised(measure::cross(minus(end, start), measure::chord(other, site)));
            middle.into_iter().for_each(|middle| block.add_corner(S::narrow(middle)));
        }
    }
    let size = match rays {
        Some(rays) => Size::Unbounded(rays),
        None if S::CLOSED => Size::OfRings,
        None => {
            // Each side's length by its distance: true even if a corner is too far off to be placed
            // well.
            let site = S::widen(dual.site(vertex));
            let fourfold = |side: &Side<S::Point>| {
                let along = minus(S::widen(side.end), S::widen(side.start));
                measure::cross(minus(S::widen(dual.site(side.neighbour)), site), along)[2]
            };
            Size::Area(0.25 * sides.iter().map(fourfold).sum::<f64>())
        }
    };
    block.finish_cell(vertex, size);
}
