//! Where to start a walk: a grid whose cells know the triangle at their centre.
//!
//! A cell with many vertices holds a finer grid over just those, so clusters cost one more look-up.
//! On the sphere the grids lie on a map centred on the vertices, which keeps a region in one piece.

use super::walk::walk;
use crate::mesh::measure::{Frame, minus, plus, scaled, square};
use crate::mesh::store::{Edge, Triangle, Vertex};
use crate::mesh::{Mesh, Surface, memory};

const VERTICES_PER_CELL: usize = 3;

/// A cell with more vertices than this gets a grid of its own.
const CROWD: u32 = 24;

/// Bounds the memory that points in geometric progression can take.
const DEEPEST: usize = 8;

/// Bounds the work for a cell where long thin triangles lie side by side.
const LONGEST_WALK: u32 = 48;

/// Marks a cell that holds the number of a layer, and not a triangle.
const FINER: u32 = 1 << 31;

#[derive(Clone, Debug)]
pub(super) struct Grid {
    frame: Frame,
    /// No vertex is further from the frame's origin than the root of this.
    reach: f64,
    layers: Vec<Layer>,
    cells: Vec<u32>,
}

/// One grid: some consecutive cells, row by row.
#[derive(Clone, Copy, Debug)]
struct Layer {
    low: [f64; 2],
    /// Cells to the unit of length.
    scale: [f64; 2],
    counts: [u32; 2],
    first_cell: usize,
}

impl Grid {
    pub(super) fn new<S: Surface>(mesh: &Mesh<S>) -> Grid {
        let slots = 1..mesh.anchors.len() as Vertex;
        let vertices: Vec<Vertex> =
            slots.filter(|&v| mesh.anchors[v as usize] != Edge::NONE).collect();
        let points = vertices.iter().map(|&vertex| S::widen(mesh.points[vertex as usize]));
        let mean = scaled(points.clone().fold([0.0; 3], plus), (vertices.len() as f64).recip());
        let origin = S::admit(S::narrow(mean), 0).unwrap_or(mesh.points[vertices[0] as usize]);
        let frame = S::frame(origin);
        let reach = points.map(|point| square(minus(point, frame.origin))).fold(0.0, f64::max);
        let mut grid = Grid { frame, reach, layers: Vec::new(), cells: Vec::new() };
        grid.add_layer(mesh, &vertices, 1);
        grid
    }

    /// A record that was near `point` when it was last heard of.
    #[inline]
    pub(super) fn hint<S: Surface>(&self, point: S::Point) -> Triangle {
        self.cells[self.find::<S>(point).1]
    }

    /// The hints of the cells round that of `point`.
    pub(super) fn other_hints<S: Surface>(
        &self,
        point: S::Point,
    ) -> impl Iterator<Item = Triangle> {
        let (layer, cell) = self.find::<S>(point);
        let columns = layer.counts[0] as usize;
        let around = [cell + 1, cell.wrapping_sub(1), cell + columns, cell.wrapping_sub(columns)];
        around.into_iter().filter_map(|cell| self.cells.get(cell).copied()).filter(|&c| c < FINER)
    }

    /// Learns that `triangle` is near `point`, where there may be a new vertex.
    pub(super) fn update<S: Surface>(&mut self, point: S::Point, triangle: Triangle) {
        let cell = self.find::<S>(point).1;
        self.cells[cell] = triangle;
        self.reach = self.reach.max(square(minus(S::widen(point), self.frame.origin)));
    }

    /// Whether `point` is outside a disc that holds the whole hull.
    #[inline]
    pub(super) fn is_out_of_reach<S: Surface>(&self, point: S::Point) -> bool {
        // A cap is convex only up to a hemisphere. The margins are far more than any rounding.
        let reach = 1.001 * self.reach + if S::CLOSED { 1e-20 } else { 0.0 };
        square(minus(S::widen(point), self.frame.origin)) > reach && (!S::CLOSED || reach < 1.99)
    }

    #[inline(always)]
    fn find<S: Surface>(&self, point: S::Point) -> (&Layer, usize) {
        let place = S::chart(&self.frame, point);
        let mut layer = &self.layers[0];
        loop {
            let cell = layer.first_cell + layer.cell_at(place);
            match self.cells[cell].checked_sub(FINER) {
                Some(finer) => layer = &self.layers[finer as usize],
                None => return (layer, cell),
            }
        }
    }

    fn add_layer<S: Surface>(&mut self, mesh: &Mesh<S>, vertices: &[Vertex], depth: usize) {
        let (frame, kernel) = (self.frame, mesh.kernel());
        let place = |vertex: Vertex| S::chart(&frame, kernel.point(vertex));
        let layer = Layer::over(vertices.iter().map(|&vertex| place(vertex)), self.cells.len());
        let columns = layer.counts[0] as usize;
        let count = columns * layer.counts[1] as usize;
        self.layers.push(layer);
        self.cells.resize(layer.first_cell + count, 0);
        let cells = &mut self.cells[layer.first_cell..];
        let at_centre = |cell: usize, start: Triangle| {
            walk(kernel, S::unchart(&frame, layer.centre(cell)), start, LONGEST_WALK).triangle
        };

        let mut crowds: Vec<u32> = memory::zeroed(count);
        for &vertex in vertices {
            let cell = layer.cell_at(place(vertex));
            if crowds[cell] == 0 {
                cells[cell] = at_centre(cell, mesh.real_triangle_at(vertex));
            }
            crowds[cell] += 1;
        }
        for cell in (0..count).filter(|&cell| crowds[cell] == 0) {
            let before = cell.checked_sub(if cell % columns == 0 { columns } else { 1 });
            let start = before.map_or_else(|| mesh.real_triangle_at(vertices[0]), |c| cells[c]);
            cells[cell] = at_centre(cell, start);
        }

        let is_crowd = |crowd: u32| crowd > CROWD && (crowd as usize) < vertices.len();
        if depth == DEEPEST || !crowds.iter().any(|&crowd| is_crowd(crowd)) {
            return;
        }
        let placed = vertices.iter().map(|&vertex| (layer.cell_at(place(vertex)) as u32, vertex));
        let mut crowded: Vec<_> = placed.filter(|&(c, _)| is_crowd(crowds[c as usize])).collect();
        crowded.sort_by_key(|&(cell, _)| cell);
        for crowd in crowded.chunk_by(|a, b| a.0 == b.0) {
            self.cells[layer.first_cell + crowd[0].0 as usize] = FINER + self.layers.len() as u32;
            let members: Vec<Vertex> = crowd.iter().map(|&(_, vertex)| vertex).collect();
            self.add_layer(mesh, &members, depth + 1);
        }
    }
}

impl Layer {
    /// Nearly square cells over some places.
    fn over(places: impl ExactSizeIterator<Item = [f64; 2]>, first_cell: usize) -> Layer {
        let cells = places.len().div_ceil(VERTICES_PER_CELL) as f64;
        let (mut low, mut high) = ([f64::INFINITY; 2], [f64::NEG_INFINITY; 2]);
        for [x, y] in places {
            (low, high) = ([low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]);
        }
        let size = [0, 1].map(|axis| (high[axis] - low[axis]).max(1e-200));
        let columns = (cells * (size[0] / size[1])).sqrt().round().clamp(1.0, cells);
        let counts = [columns, (cells / columns).round().max(1.0)];
        let scale = [0, 1].map(|axis| counts[axis] / size[axis]);
        Layer { low, scale, counts: counts.map(|count| count as u32), first_cell }
    }

    /// The cell that holds a place, or else the nearest.
    #[inline(always)]
    fn cell_at(&self, place: [f64; 2]) -> usize {
        let along = |axis: usize| {
            (((place[axis] - self.low[axis]) * self.scale[axis]) as u32).min(self.counts[axis] - 1)
        };
        (along(1) * self.counts[0] + along(0)) as usize
    }

    #[inline]
    fn centre(&self, cell: usize) -> [f64; 2] {
        let along = [cell as u32 % self.counts[0], cell as u32 / self.counts[0]];
        [0, 1].map(|axis| self.low[axis] + (f64::from(along[axis]) + 0.5) / self.scale[axis])
    }
}
