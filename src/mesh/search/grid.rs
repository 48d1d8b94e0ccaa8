//! Where to start a walk: a grid whose cells know the triangle at their centre.
//!
//! A cell with many vertices holds a finer grid over just those, so clusters cost one more look-up.
//! On the sphere the grids lie on a map centred on the vertices, which keeps a region in one piece.

use super::layer::{Filled, JOB, Layer, threads_for};
use crate::mesh::measure::{Frame, minus, plus, scaled, square};
use crate::mesh::store::{Edge, Triangle, Vertex};
use crate::mesh::threads::Threads;
use crate::mesh::{Mesh, Surface, memory};

/// The frame is centred on the mean of about this many vertices.
const SAMPLE: usize = 1 << 10;

/// Bounds the memory that points in geometric progression can take.
const DEEPEST: usize = 8;

/// Marks a cell that holds the number of a layer, and not a triangle.
const FINER: u32 = 1 << 31;

#[derive(Clone, Debug)]
pub(super) struct Grid {
    frame: Frame,
    /// No vertex is further from the frame's origin than the root of this.
    reach: f64,
    /// Each with the place in `cells` where its own start.
    layers: Vec<(Layer, usize)>,
    cells: Vec<u32>,
}

impl Grid {
    /// The grid is the same on any threads.
    pub(super) fn new<S: Surface>(mesh: &Mesh<S>, threads: Threads) -> Grid {
        let vertices = vertices_in_use(&mesh.anchors);
        let threads = threads_for(&vertices, threads);
        let place = |&vertex: &Vertex| S::widen(mesh.points[vertex as usize]);
        let sample = vertices.iter().step_by(vertices.len().div_ceil(SAMPLE));
        let mean =
            scaled(sample.clone().map(place).fold([0.0; 3], plus), 1.0 / sample.len() as f64);
        let origin = S::admit(S::narrow(mean), 0).unwrap_or(mesh.points[vertices[0] as usize]);
        let frame = S::frame(origin);
        let reaches = threads.map(vertices.chunks(JOB), |vertices| {
            let squares = vertices.iter().map(|vertex| square(minus(place(vertex), frame.origin)));
            squares.fold(0.0, |most, square| if square > most { square } else { most })
        });
        let reach = reaches.into_iter().fold(0.0, f64::max);

        let Filled { layer, cells, mut crowds } = Filled::new(mesh, &frame, &vertices, threads);
        let mut grid = Grid { frame, reach, layers: vec![(layer, 0)], cells };
        for _ in 1..DEEPEST {
            if crowds.is_empty() {
                break;
            }
            let finer = threads.map(std::mem::take(&mut crowds), |(cell, vertices)| {
                (cell, Filled::new(mesh, &frame, &vertices, threads))
            });
            for (cell, filled) in finer {
                let first = grid.cells.len();
                grid.cells[cell] = FINER + grid.layers.len() as u32;
                grid.layers.push((filled.layer, first));
                grid.cells.extend(filled.cells);
                crowds.extend(filled.crowds.into_iter().map(|(cell, crowd)| (first + cell, crowd)));
            }
        }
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
        let columns = layer.columns();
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
        let (mut layer, mut first) = (&self.layers[0].0, 0);
        loop {
            let cell = first + layer.cell_at(place);
            match self.cells[cell].checked_sub(FINER) {
                Some(finer) => {
                    let finer = &self.layers[finer as usize];
                    (layer, first) = (&finer.0, finer.1);
                }
                None => return (layer, cell),
            }
        }
    }
}

fn vertices_in_use(anchors: &[Edge]) -> Vec<Vertex> {
    let mut vertices = memory::zeroed(anchors.len());
    let mut count = 0;
    for (vertex, &anchor) in (0..).zip(anchors).skip(1) {
        vertices[count] = vertex;
        count += usize::from(anchor != Edge::NONE);
    }
    vertices.truncate(count);
    vertices
}
