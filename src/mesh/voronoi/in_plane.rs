//! Cells within a boundary in the plane.
//!
//! First four more sites are put round the boundary, so far away that none of the region is theirs.
//! This *fence* closes the unbounded cells, and breaks up the slivers along the hull, whose
//! circumcentres are too far off to be placed well. Every cell that matters is then a polygon of
//! about the region's size or less.

use super::boundary::Boundary;
use super::clip::clip;
use super::diagram::{Size, Voronoi};
use super::dual::Dual;
use super::whole;
use crate::exact::{MIN_COORDINATE, Sign, orientation, power_of_two};
use crate::mesh::kernel::Place;
use crate::mesh::measure::{Measure, sides, square_between};
use crate::mesh::store::Vertex;
use crate::mesh::threads::Threads;
use crate::mesh::{Mesh, Plane, Result, Surface};

pub(super) struct Fence<S: Surface> {
    middle: S::Point,
    /// A site that is further from the middle has nothing of the region.
    reach: f64,
    pub(super) posts: [S::Point; 4],
}

impl<S: Surface> Fence<S> {
    pub(super) fn new(boundary: &Boundary<S>, sites: impl Iterator<Item = S::Point>) -> Fence<S> {
        let (centre, radius) = match boundary.extent {
            _ if boundary.rings().len() == 0 => ([0.0; 2], 1.0),
            extent => (extent.middle(), Plane::distance(extent.low, extent.high) / 2.0),
        };
        let middle = point::<S>(centre);
        let nearest = sites.map(|site| square_between::<S>(site, middle)).fold(f64::MAX, f64::min);
        let rounding = power_of_two(-44) * (centre[0].abs() + centre[1].abs()) + MIN_COORDINATE;
        let reach = 1.01 * nearest.sqrt() + 2.5 * radius + rounding;
        let post = |way: [f64; 2]| {
            let post = [0, 1].map(|axis| centre[axis] + 2.0 * reach * way[axis]);
            point::<S>(post.map(|x| if x.abs() < MIN_COORDINATE { 0.0 } else { x }))
        };
        Fence {
            middle,
            reach,
            posts: [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]].map(post),
        }
    }

    /// A copy of a mesh, with the posts.
    pub(super) fn round(&self, mesh: &Mesh<S>) -> Result<Mesh<S>> {
        let mut fenced = mesh.clone();
        for post in self.posts {
            // A post may be a little beyond the range of coordinates, which has room for that.
            let place = fenced.kernel().locate(post, 1);
            if !matches!(place, Place::AtVertex(_)) {
                fenced.add_vertex(post, place)?;
            }
        }
        Ok(fenced)
    }

    /// The cells of the first `count` points of a mesh. The rest are the posts.
    pub(super) fn cells(
        &self,
        mesh: &Mesh<S>,
        count: usize,
        boundary: &Boundary<S>,
    ) -> Result<Voronoi<S>> {
        let mut dual = Dual::new(mesh);
        mesh.numbering.vertices[count..].iter().for_each(|&post| dual.align_corners_of(post));
        let mut voronoi = whole::diagram(mesh, &dual);
        voronoi.numbering.vertices.truncate(count);

        let doubtful = Threads::Pool.map(voronoi.blocks.iter_mut(), |block| {
            let mut doubtful: Vec<Vertex> = Vec::new();
            for vertex in block.vertices() {
                let site = dual.site(vertex);
                if square_between::<S>(site, self.middle) > self.reach * self.reach {
                    block.finish_cell(vertex, Size::Area(0.0));
                } else if !goes_round(flat::<S>(block.corners_of(vertex)), flat::<S>(&[site])[0]) {
                    doubtful.push(vertex);
                }
            }
            doubtful
        });
        let outline = |vertex| flat::<S>(voronoi.block_of(vertex).corners_of(vertex));
        let clipped = clip(boundary, mesh.points.len(), outline, &doubtful.concat())?;
        Threads::Pool.map(voronoi.blocks.iter_mut(), |block| {
            for vertex in block.vertices().filter(|&vertex| !clipped.is_whole(vertex)) {
                let rings = clipped.rings(vertex);
                for ring in rings {
                    block.add_ring(ring.corners.iter().copied().map(point::<S>));
                }
                block
                    .finish_cell(vertex, Size::Area(rings.iter().fold(0.0, |sum, r| sum + r.area)));
            }
        });
        Ok(voronoi)
    }
}

/// Whether a ring has a site strictly on the left of each side, and so does not cross itself.
fn goes_round(ring: &[[f64; 2]], site: [f64; 2]) -> bool {
    sides(ring).all(|[a, b]| orientation(a, b, site) == Sign::Positive)
}

/// `S` is always the plane here. It is a parameter only because the callers serve both surfaces.
fn point<S: Surface>([x, y]: [f64; 2]) -> S::Point {
    S::narrow([x, y, 0.0])
}

fn flat<S: Surface>(points: &[S::Point]) -> &[[f64; 2]] {
    bytemuck::cast_slice(points)
}
