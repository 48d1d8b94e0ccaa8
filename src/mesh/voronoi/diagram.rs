//! Finished cells.

use std::fmt;
use std::ops::Range;

use crate::mesh::measure::{normalised, plus, scaled, square_between};
use crate::mesh::numbering::Numbering;
use crate::mesh::store::Vertex;
use crate::mesh::{Plane, Sphere, Surface};

/// The vertices whose cells one job makes and keeps.
pub(super) const BLOCK: usize = 1 << 12;

/// On the sphere, rounding can put the centroid outside a cell whose width is this share of its length.
const THIN: f64 = 1e-8;

/// The Voronoi cells of a mesh, from [`Mesh::voronoi`](crate::mesh::Mesh::voronoi) or its clipping
/// relatives. They do not follow later edits.
#[derive(Clone)]
pub struct Voronoi<S: Surface> {
    pub(super) numbering: Numbering,
    pub(super) blocks: Vec<Block<S>>,
}

/// The places that are nearer to one vertex, its *site*, than to any other.
#[derive(Clone, Copy)]
pub struct Cell<'a, S: Surface> {
    site: usize,
    vertex: Vertex,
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
    /// For each cell whose corners alone do not give its centroid, where they start, and that.
    centroids: Vec<(usize, S::Point)>,
    /// For clipped cells on the sphere, their rings in longitude and latitude.
    pub(super) on_map: Option<Box<Block<Plane>>>,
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
    WithCentroid(f64, P),
    OfRings,
}

impl<S: Surface> Voronoi<S> {
    pub(super) fn block_of(&self, vertex: Vertex) -> &Block<S> {
        Block::of(&self.blocks, vertex)
    }

    /// With the ghost, and those that are not in the mesh.
    pub(super) fn vertex_count(&self) -> usize {
        self.blocks.iter().map(|block| block.entries.len()).sum()
    }

    /// The cell of a point, unless the mesh had no such point. A merged point has that of the first
    /// at its place.
    pub fn cell(&self, point: usize) -> Option<Cell<'_, S>> {
        let vertex = self.numbering.vertex(point)?;
        let block = self.block_of(vertex);
        Some(Cell {
            site: self.numbering.number(vertex),
            vertex,
            entry: block.entry(vertex),
            block,
        })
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
        let first =
            *self.corners().first().filter(|_| self.area() > 0.0 && self.area().is_finite())?;
        let centroid = self.noted(&self.block.centroids);
        let centroid = centroid.unwrap_or_else(|| S::centroid(self.rings(), self.entry.site));
        // Rounding can tangle the ring of a very thin cell, and throw the formula's result far off.
        let away = |&point: &S::Point| square_between::<S>(first, point);
        let furthest = self.rings().flatten().map(away).fold(0.0, f64::max);
        let is_sound = match S::CLOSED {
            true if self.area() < THIN * furthest => false,
            // Corners that are far apart on the sphere do not bound what is between them.
            true if furthest > 1.0 => true,
            _ => away(&centroid) <= furthest.min(f64::MAX),
        };
        if is_sound { Some(centroid) } else { mean::<S>(self.corners()) }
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
    /// its first corner and from its last. The cell of a lone site has none.
    ///
    /// If all the sites are in line, an inner cell is a strip. Its two corners are halfway to its
    /// neighbours, and its sides run both ways from them, along the two rays.
    pub fn rays(self) -> Option<[S::Point; 2]> {
        self.noted(&self.block.rays).filter(|_| self.area().is_infinite())
    }

    /// What a list that is sorted by where corners start has for this cell.
    fn noted<T: Copy>(self, notes: &[(usize, T)]) -> Option<T> {
        let found = notes.binary_search_by_key(&self.entry.corners.start, |&(start, _)| start);
        found.ok().map(|index| notes[index].1)
    }
}

impl<'a> Cell<'a, Sphere> {
    /// The [`rings`](Self::rings) of a clipped cell as `[longitude, latitude]`, cut at the date line
    /// and with straight sides, as GeoJSON has them. There are none if the cells were not clipped:
    /// to put them all on a map, clip them to the box of the whole world.
    pub fn lon_lat_rings(self) -> impl Iterator<Item = &'a [[f64; 2]]> + Clone {
        let flat = self.block.on_map.as_deref().into_iter();
        flat.flat_map(move |flat| flat.rings(flat.entry(self.vertex).corners.clone()))
    }
}

impl<S: Surface> Block<S> {
    pub(super) fn of(blocks: &[Block<S>], vertex: Vertex) -> &Block<S> {
        &blocks[vertex as usize / BLOCK]
    }

    pub(super) fn of_mut(blocks: &mut [Block<S>], vertex: Vertex) -> &mut Block<S> {
        &mut blocks[vertex as usize / BLOCK]
    }

    /// Empty cells for the vertices from `first` on.
    pub(super) fn new(first: Vertex, sites: &[S::Point]) -> Block<S> {
        Block {
            first,
            entries: sites.iter().map(|&site| Entry { site, area: 0.0, corners: 0..0 }).collect(),
            corners: Vec::with_capacity(sites.len() * 49 / 8),
            finished: 0,
            breaks: Vec::new(),
            rays: Vec::new(),
            centroids: Vec::new(),
            on_map: None,
        }
    }

    /// Empty cells for the same vertices.
    pub(super) fn emptied(&self) -> Block<S> {
        Block::new(self.first, &self.entries.iter().map(|entry| entry.site).collect::<Vec<_>>())
    }

    /// Empty cells for the same vertices, to hold their rings on the map.
    pub(super) fn flattened(&self) -> Block<Plane> {
        Block::new(self.first, &vec![[0.0; 2]; self.entries.len()])
    }

    #[inline]
    fn entry(&self, vertex: Vertex) -> &Entry<S::Point> {
        &self.entries[(vertex - self.first) as usize]
    }

    pub(super) fn site_of(&self, vertex: Vertex) -> S::Point {
        self.entry(vertex).site
    }

    pub(super) fn area_of(&self, vertex: Vertex) -> f64 {
        self.entry(vertex).area
    }

    /// The corners of a cell that has one ring.
    #[inline]
    pub(super) fn corners_of(&self, vertex: Vertex) -> &[S::Point] {
        &self.corners[self.entry(vertex).corners.clone()]
    }

    /// The cell of a lone site has an area, but no corners.
    pub(super) fn has_cell(&self, vertex: Vertex) -> bool {
        self.area_of(vertex) > 0.0 || !self.corners_of(vertex).is_empty()
    }

    /// Some may not be in the mesh. The ghost is left out.
    pub(super) fn vertices(&self) -> Range<Vertex> {
        self.first.max(1)..self.first + self.entries.len() as Vertex
    }

    pub(super) fn add_ring(&mut self, corners: impl IntoIterator<Item = S::Point>) {
        if self.corners.len() > self.finished {
            self.breaks.push(self.corners.len());
        }
        self.corners.extend(corners);
    }

    #[inline]
    pub(super) fn add_corner(&mut self, corner: S::Point) {
        self.corners.push(corner);
    }

    /// Gives a vertex the corners that were added since the last cell, in place of any it had.
    pub(super) fn finish_cell(&mut self, vertex: Vertex, size: Size<S::Point>) {
        let (index, corners) = ((vertex - self.first) as usize, self.finished..self.corners.len());
        let site = self.entries[index].site;
        let area = match size {
            Size::Unbounded(rays) => {
                self.rays.push((corners.start, rays));
                f64::INFINITY
            }
            Size::Area(area) => area,
            Size::WithCentroid(area, centroid) => {
                self.centroids.push((corners.start, centroid));
                area
            }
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

/// The mean of some points, brought back onto the surface.
fn mean<S: Surface>(points: &[S::Point]) -> Option<S::Point> {
    let sum = points.iter().fold([0.0; 3], |sum, &point| plus(sum, S::widen(point)));
    let mean = if S::CLOSED { normalised(sum)? } else { scaled(sum, 1.0 / points.len() as f64) };
    mean.iter().all(|x| x.is_finite()).then(|| S::narrow(mean))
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
