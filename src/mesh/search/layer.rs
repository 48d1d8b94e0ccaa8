//! One level of the search [grid](super::grid), and the triangle at the centre of each of its cells.

use std::sync::atomic::{AtomicU32, AtomicU64, Ordering::Relaxed};

use super::walk::walk;
use crate::mesh::bounds::Bounds;
use crate::mesh::measure::Frame;
use crate::mesh::store::{Triangle, Vertex};
use crate::mesh::threads::Threads;
use crate::mesh::{Mesh, Surface, memory};

/// The vertices that one job takes.
pub(super) const JOB: usize = 1 << 14;

const VERTICES_PER_CELL: usize = 3;

/// A cell with more vertices than this gets a layer of its own.
const CROWD: usize = 24;

/// Bounds the work for a cell where long thin triangles lie side by side.
const LONGEST_WALK: u32 = 48;

/// The records round a vertex are fetched this many cells before they are needed.
const AHEAD: usize = 32;

/// Nearly square cells, numbered row by row.
#[derive(Clone, Copy, Debug)]
pub(super) struct Layer {
    low: [f64; 2],
    /// Cells to the unit of length.
    scale: [f64; 2],
    counts: [u32; 2],
}

/// A layer over some vertices.
pub(super) struct Filled {
    pub(super) layer: Layer,
    /// The triangle at the centre of each cell, or near it.
    pub(super) cells: Vec<Triangle>,
    /// The cells that want a finer layer, each with its vertices.
    pub(super) crowds: Vec<(usize, Vec<Vertex>)>,
}

impl Filled {
    pub(super) fn new<S: Surface>(
        mesh: &Mesh<S>,
        frame: &Frame,
        vertices: &[Vertex],
        threads: Threads,
    ) -> Filled {
        let (kernel, threads) = (mesh.kernel(), threads_for(vertices, threads));
        let place = |vertex: Vertex| S::chart(frame, kernel.point(vertex));
        let bounds = threads.map(vertices.chunks(JOB), |vertices| {
            Bounds::of(vertices.iter().map(|&vertex| place(vertex)))
        });
        let layer = Layer::over(Bounds::union(bounds.into_iter()), vertices.len());
        let (columns, count) = (layer.columns(), layer.columns() * layer.counts[1] as usize);

        let (mut homes, tallies) = (memory::zeroed::<u32>(vertices.len()), Tallies::new(count));
        threads.map(homes.chunks_mut(JOB).zip(vertices.chunks(JOB)), |(homes, vertices)| {
            for (home, &vertex) in homes.iter_mut().zip(vertices) {
                *home = layer.cell_at(place(vertex)) as u32;
            }
            for (&cell, &vertex) in homes.iter().zip(vertices) {
                tallies.add(cell, vertex, threads);
            }
        });

        let at_centre = |cell: usize, start: Triangle| {
            walk(kernel, S::unchart(frame, layer.centre(cell)), start, LONGEST_WALK).triangle
        };
        let cells: Vec<AtomicU32> = memory::zeroed(count);
        // Fills a cell, and the empty ones that follow it in its row, each from the one before.
        let fill_from = |first: usize, mut triangle: Triangle| {
            let empty =
                (first + 1..count).take_while(|&c| tallies.size(c) == 0 && c % columns != 0);
            for cell in std::iter::once(first).chain(empty) {
                triangle = at_centre(cell, triangle);
                cells[cell].store(triangle, Relaxed);
            }
        };
        // Going by the vertices, and not by the rows, reads the store nearly in order.
        threads.map(homes.chunks(JOB).zip(vertices.chunks(JOB)), |(homes, vertices)| {
            let lasts = tallies.lasts(homes, vertices);
            for (at, &[cell, vertex]) in lasts.iter().enumerate() {
                if let Some(&[_, later]) = lasts.get(at + AHEAD) {
                    let record = mesh.anchors[later as usize].triangle();
                    [0, 3, 6].into_iter().for_each(|on| kernel.triangles.prefetch(record + on));
                }
                fill_from(cell as usize, mesh.real_triangle_at(vertex));
            }
        });
        // A row that starts with an empty cell starts from the row before it.
        let (mut triangle, mut rows) = (mesh.real_triangle_at(vertices[0]), Vec::new());
        for cell in (0..count).step_by(columns) {
            if tallies.size(cell) == 0 {
                triangle = at_centre(cell, triangle);
                rows.push((cell, triangle));
            } else {
                triangle = cells[cell].load(Relaxed);
            }
        }
        threads.map(rows.chunks((JOB / VERTICES_PER_CELL).div_ceil(columns)), |rows| {
            rows.iter().for_each(|&(cell, triangle)| fill_from(cell, triangle));
        });
        let cells = cells.into_iter().map(AtomicU32::into_inner).collect();
        Filled { layer, cells, crowds: tallies.crowds(&homes, vertices) }
    }
}

/// One job needs no threads.
pub(super) fn threads_for(vertices: &[Vertex], threads: Threads) -> Threads {
    if vertices.len() > JOB { threads } else { Threads::One }
}

/// For each cell, how many vertices it has in the high half, and the last of them in the low half.
/// Neither depends on the order in which threads add them.
struct Tallies(Vec<AtomicU64>);

impl Tallies {
    fn new(cells: usize) -> Tallies {
        Tallies(memory::zeroed(cells))
    }

    #[inline]
    fn add(&self, cell: u32, vertex: Vertex, threads: Threads) {
        let added = |old: u64| ((old >> 32) + 1) << 32 | u64::from(vertex.max(old as Vertex));
        let tally = &self.0[cell as usize];
        match threads {
            Threads::One => tally.store(added(tally.load(Relaxed)), Relaxed),
            Threads::Pool => _ = tally.update(Relaxed, Relaxed, added),
        }
    }

    #[inline]
    fn size(&self, cell: usize) -> usize {
        (self.0[cell].load(Relaxed) >> 32) as usize
    }

    /// Those of some vertices that are the last in their cells, each after its cell.
    fn lasts(&self, homes: &[u32], vertices: &[Vertex]) -> Vec<[u32; 2]> {
        let (mut lasts, mut found) = (vec![[0; 2]; vertices.len()], 0);
        for (&cell, &vertex) in homes.iter().zip(vertices) {
            // Overwriting the others is cheaper than a branch that cannot be predicted.
            lasts[found] = [cell, vertex];
            found += usize::from(self.0[cell as usize].load(Relaxed) as Vertex == vertex);
        }
        lasts.truncate(found);
        lasts
    }

    /// The cells that have many of the vertices but not all, each with its own.
    fn crowds(self, homes: &[u32], vertices: &[Vertex]) -> Vec<(usize, Vec<Vertex>)> {
        let is_crowd = |&cell: &usize| (CROWD + 1..vertices.len()).contains(&self.size(cell));
        let cells = (0..self.0.len()).filter(is_crowd);
        let mut crowds: Vec<_> = cells.map(|c| (c, Vec::with_capacity(self.size(c)))).collect();
        if !crowds.is_empty() {
            let mut places = vec![u32::MAX; self.0.len()];
            (0..).zip(&crowds).for_each(|(place, crowd)| places[crowd.0] = place);
            for (&cell, &vertex) in homes.iter().zip(vertices) {
                if let Some((_, crowd)) = crowds.get_mut(places[cell as usize] as usize) {
                    crowd.push(vertex);
                }
            }
        }
        crowds
    }
}

impl Layer {
    fn over(Bounds { low, high }: Bounds, vertices: usize) -> Layer {
        let cells = vertices.div_ceil(VERTICES_PER_CELL) as f64;
        let size = [0, 1].map(|axis| (high[axis] - low[axis]).max(1e-200));
        let columns = (cells * (size[0] / size[1])).sqrt().round().clamp(1.0, cells);
        let counts = [columns, (cells / columns).round().max(1.0)];
        let scale = [0, 1].map(|axis| counts[axis] / size[axis]);
        Layer { low, scale, counts: counts.map(|count| count as u32) }
    }

    pub(super) fn columns(&self) -> usize {
        self.counts[0] as usize
    }

    /// The cell that holds a place, or else the nearest.
    #[inline(always)]
    pub(super) fn cell_at(&self, place: [f64; 2]) -> usize {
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
