//! What searches remember. Each part is made when it is first needed, and no answer depends on it.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::grid::Grid;
use super::rim::Rim;
use super::walk::{Walk, walk};
use crate::mesh::kernel::Place;
use crate::mesh::measure::square_between;
use crate::mesh::read::TriangleNumbers;
use crate::mesh::store::{Edge, GHOST, Triangle, Vertex};
use crate::mesh::{Mesh, Surface};

/// A walk of this many steps suggests that an edit has moved the record it started from.
const PATIENCE: u32 = 16;

/// The most steps of a second try, before the exact walk takes over.
const SECOND_WALK: u32 = 256;

/// About what a new grid costs, in steps for each vertex.
const STEPS_PER_VERTEX: usize = 4;

#[derive(Debug, Default)]
pub(crate) struct Index {
    grid: OnceLock<Grid>,
    /// Replaces `grid` once edits have made that cost more than a new one would.
    renewed: OnceLock<Grid>,
    /// Since `grid` was made.
    edits: usize,
    wasted_steps: AtomicUsize,
    /// A record in use at the latest edit.
    latest: Triangle,
    pub(super) rim: OnceLock<Rim>,
    pub(in crate::mesh) triangle_numbers: OnceLock<TriangleNumbers>,
}

impl Clone for Index {
    fn clone(&self) -> Index {
        let (grid, renewed) = (self.grid.clone(), self.renewed.clone());
        Index { grid, renewed, edits: self.edits, latest: self.latest, ..Index::default() }
    }
}

impl<S: Surface> Mesh<S> {
    /// Exactly where an admitted point lies.
    #[inline]
    pub(crate) fn place_of(&self, point: S::Point) -> Place {
        let walk = self.approach(point);
        walk.place.unwrap_or_else(|| self.kernel().locate(point, walk.triangle))
    }

    /// Must end every change to the triangles. `triangle` is a record in use near `point`, which is
    /// the new vertex if there is one.
    pub(crate) fn note_edit(&mut self, point: S::Point, triangle: Triangle) {
        let index = &mut self.index;
        index.latest = triangle;
        index.rim.take();
        index.triangle_numbers.take();
        if index.renewed.get().is_some() || index.edits > self.anchors.len() / 2 {
            (index.grid, index.edits) = (std::mem::take(&mut index.renewed), 0);
            *index.wasted_steps.get_mut() = 0;
        }
        if let Some(grid) = index.grid.get_mut() {
            grid.update::<S>(point, triangle);
            index.edits += 1;
        }
    }

    #[inline]
    pub(super) fn grid(&self) -> &Grid {
        self.index.renewed.get().unwrap_or_else(|| self.index.grid.get_or_init(|| Grid::new(self)))
    }

    /// Comes to `point`, or near it, in a bounded number of steps.
    #[inline]
    pub(super) fn approach(&self, point: S::Point) -> Walk {
        let start = self.real_triangle_by(self.grid().hint::<S>(point));
        let first = start.map(|start| walk(self.kernel(), point, start, PATIENCE));
        match first {
            Some(walk) if walk.steps < PATIENCE => walk,
            _ => self.approach_again(point, first.map(|walk| walk.triangle)),
        }
    }

    #[cold]
    fn approach_again(&self, point: S::Point, reached: Option<Triangle>) -> Walk {
        let (index, kernel) = (&self.index, self.kernel());
        let others = self.grid().other_hints::<S>(point).chain([index.latest]);
        let others = others.filter(|_| index.edits > 0).filter_map(|t| self.real_triangle_by(t));
        let away = |triangle| square_between::<S>(self.corner_points(triangle)[0], point);
        let start = others.chain(reached).min_by(|&a, &b| away(a).total_cmp(&away(b)));
        let start = start.or_else(|| self.real_records().next()).unwrap_or_default();
        let second = walk(kernel, point, start, SECOND_WALK);
        if index.edits > 0 && index.renewed.get().is_none() {
            let wasted = index.wasted_steps.fetch_add((PATIENCE + second.steps) as usize, Relaxed);
            if wasted > STEPS_PER_VERTEX * self.anchors.len() {
                index.renewed.get_or_init(|| Grid::new(self));
            }
        }
        Walk { steps: PATIENCE + second.steps, ..second }
    }

    /// A record itself if it is real, the triangle inside it if it is a ghost, and none if it is free.
    #[inline]
    fn real_triangle_by(&self, record: Triangle) -> Option<Triangle> {
        let triangles = self.store.triangles();
        let corners = (record < triangles.len()).then(|| triangles.corners(record))?;
        match corners.iter().position(|&corner| corner == GHOST) {
            None => Some(record),
            Some(_) if corners == [GHOST; 3] => None,
            Some(side) => Some(triangles.twin(Edge::new(record, side)).triangle()),
        }
    }

    /// A real triangle with this corner.
    #[inline]
    pub(super) fn real_triangle_at(&self, vertex: Vertex) -> Triangle {
        self.real_triangle_by(self.anchors[vertex as usize].triangle()).unwrap_or_default()
    }
}
