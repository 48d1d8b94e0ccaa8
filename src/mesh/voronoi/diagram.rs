//! Finished cells.

use std::fmt;
use std::ops::Range;

use crate::mesh::Surface;
use crate::mesh::numbering::Numbering;
use crate::mesh::store::Vertex;

/// The vertices whose cells one job makes and keeps.
pub(super) const BLOCK: usize = 1 << 12;

/// The Voronoi cells of a mesh, from [`Mesh::voronoi`](crate::mesh::Mesh::voronoi) or its clipping
/// relatives. They do not follow later edits.
#[derive(Clone)]
pub struct Voronoi<S: Surface> {
    numbering: Numbering,
    blocks: Vec<Block<S>>,
}

/// The places that are nearer to one vertex, its *site*, than to any other.
#[derive(Clone, Copy)]
pub struct Cell<'a, S: Surface> {
    site: usize,
    entry: &'a Entry<S::Point>,
    block: &'a Block<S>,
}

#[derive(Clone)]
pub(super) struct Block<S: Surface> {
    first: Vertex,
    entries: Vec<Entry<S::Point>>,
    corners: Vec<S::Point>,
    /// How many of the corners belong to finished cells.
    finished: usize,
    /// Where in `corners` each ring starts that is not the first of its cell.
    breaks: Vec<usize>,
    /// For each unbounded cell, where its corners start, and its rays.
    rays: Vec<(usize, [S::Point; 2])>,
}

#[derive(Clone)]
struct Entry<P> {
    site: P,
    area: f64,
    corners: Range<usize>,
}

/// How large a cell is.
pub(super) enum Size<P> {
    /// With its rays.
    Unbounded([P; 2]),
    Area(f64),
    OfRings,
}

impl<S: Surface> Voronoi<S> {
    pub(super) fn new(numbering: Numbering, blocks: Vec<Block<S>>) -> Voronoi<S> {
        Voronoi { numbering, blocks }
    }

    /// The cell of a point, unless the mesh had no such point. A merged point has that of the first
    /// at its place.
    pub fn cell(&self, point: usize) -> Option<Cell<'_, S>> {
        let vertex = self.numbering.vertex(point)?;
        let block = &self.blocks[vertex as usize / BLOCK];
        let entry = &block.entries[vertex as usize % BLOCK];
        Some(Cell { site: self.numbering.number(vertex), entry, block })
    }

    /// A cell for each vertex, in the order of their numbers.
    pub fn cells(&self) -> impl Iterator<Item = Cell<'_, S>> + Clone {
        let points = 0..self.numbering.vertices.len();
        points.filter_map(|point| self.cell(point).filter(|cell| cell.site == point))
    }
}

impl<'a, S: Surface> Cell<'a, S> {
    /// The number of its vertex.
    pub fn site(self) -> usize {
        self.site
    }

    /// Its area: in steradians on the sphere, infinite if it is unbounded, and 0 if clipping left
    /// nothing.
    pub fn area(self) -> f64 {
        self.entry.area
    }

    /// Its centre of area, unless it is unbounded or has no area. On the sphere, a unit vector.
    pub fn centroid(self) -> Option<S::Point> {
        let has_one = self.area() > 0.0 && self.area().is_finite();
        let centroid = has_one.then(|| S::centroid(self.rings(), self.entry.site));
        centroid.filter(|centroid| centroid.as_ref().iter().all(|x| x.is_finite()))
    }

    /// Its corners, counterclockwise, the first not repeated. Cells that share a corner give it the
    /// same bits. If clipping left several [`rings`](Self::rings), this is the largest.
    ///
    /// On the sphere, a side of nearly half a turn has one more corner at its middle.
    pub fn corners(self) -> &'a [S::Point] {
        self.rings().next().unwrap_or_default()
    }

    /// Its outlines: one, unless it was clipped. Then each piece runs counterclockwise, from the
    /// largest down, and after them each hole runs clockwise.
    pub fn rings(self) -> impl Iterator<Item = &'a [S::Point]> + Clone {
        self.block.rings(self.entry.corners.clone())
    }

    /// For an unbounded cell, the unit directions in which its outline runs off to infinity from
    /// its first corner and from its last.
    pub fn rays(self) -> Option<[S::Point; 2]> {
        let rays = Some(&self.block.rays).filter(|_| self.area().is_infinite())?;
        let found = rays.binary_search_by_key(&self.entry.corners.start, |&(start, _)| start);
        found.ok().map(|i| rays[i].1)
    }
}

impl<S: Surface> Block<S> {
    /// Empty cells for the vertices from `first` on.
    pub(super) fn new(first: Vertex, sites: &[S::Point]) -> Block<S> {
        Block {
            first,
            entries: sites.iter().map(|&site| Entry { site, area: 0.0, corners: 0..0 }).collect(),
            corners: Vec::with_capacity(sites.len() * 49 / 8),
            finished: 0,
            breaks: Vec::new(),
            rays: Vec::new(),
        }
    }

    /// Some may not be in the mesh. The ghost is left out.
    pub(super) fn vertices(&self) -> Range<Vertex> {
        self.first.max(1)..self.first + self.entries.len() as Vertex
    }

    /// Must come before the corners of each ring of a cell that may have several.
    pub(super) fn start_ring(&mut self) {
        if self.corners.len() > self.finished {
            self.breaks.push(self.corners.len());
        }
    }

    #[inline]
    pub(super) fn add_corner(&mut self, corner: S::Point) {
        self.corners.push(corner);
    }

    /// Gives a vertex the corners that were added since the last cell.
    pub(super) fn finish_cell(&mut self, vertex: Vertex, size: Size<S::Point>) {
        let (index, corners) = ((vertex - self.first) as usize, self.finished..self.corners.len());
        let site = self.entries[index].site;
        let area = match size {
            Size::Unbounded(rays) => {
                self.rays.push((corners.start, rays));
                f64::INFINITY
            }
            Size::Area(area) => area,
            Size::OfRings => S::area_within(self.rings(corners.clone()), site),
        };
        self.finished = corners.end;
        self.entries[index] = Entry { site, area: area.max(0.0), corners };
    }

    #[inline]
    fn rings(&self, mut rest: Range<usize>) -> impl Iterator<Item = &[S::Point]> + Clone {
        let mut breaks = self.breaks[self.breaks.partition_point(|&at| at <= rest.start)..].iter();
        std::iter::from_fn(move || {
            let ring = rest.start..breaks.next().map_or(rest.end, |&at| at.min(rest.end));
            rest.start = ring.end;
            (!ring.is_empty()).then(|| &self.corners[ring])
        })
    }
}

impl<S: Surface> fmt::Debug for Voronoi<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.cells()).finish()
    }
}

impl<S: Surface> fmt::Debug for Cell<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cell")
            .field("site", &self.site)
            .field("area", &self.area())
            .field("rings", &self.rings().collect::<Vec<_>>())
            .field("rays", &self.rays())
            .finish()
    }
}
