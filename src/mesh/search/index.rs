//! What searches remember. Each part is made when it is first needed, and no answer depends on it.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use super::grid::Grid;
use super::rim::Rim;
use super::walk::{Walk, walk};
use crate::mesh::kernel::Place;
use crate::mesh::measure::square_between;
use crate::mesh::read::TriangleNumbers;
use crate::mesh::store::{Edge, GHOST, Triangle, Vertex};
use crate::mesh::threads::Threads;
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
    /// Whether some thread has started to make `grid`.
    is_claimed: AtomicBool,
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
            (index.wasted_steps, index.is_claimed) = Default::default();
        }
        if let Some(grid) = index.grid.get_mut() {
            grid.update::<S>(point, triangle);
            index.edits += 1;
        }
    }

    /// Whether the index needs to be told of each place that an edit has changed, and not just of one.
    pub(crate) fn has_grid(&self) -> bool {
        self.index.grid.get().is_some()
    }

    #[inline]
    pub(super) fn grid(&self) -> &Grid {
        let Index { grid, renewed, .. } = &self.index;
        renewed.get().or_else(|| grid.get()).unwrap_or_else(|| self.first_grid())
    }

    /// Work on the pool must not hold the lock: the pool's threads may be waiting for it, and a
    /// thread that waits for a job takes up others, which may search this mesh. So the first caller
    /// works outside the lock, and any that come meanwhile share a grid that one of them makes alone.
    #[cold]
    fn first_grid(&self) -> &Grid {
        let is_first = !self.index.is_claimed.swap(true, Relaxed);
        let made = is_first.then(|| Grid::new(self, Threads::Pool));
        self.index.grid.get_or_init(|| made.unwrap_or_else(|| Grid::new(self, Threads::One)))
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
                index.renewed.get_or_init(|| Grid::new(self, Threads::One));
            }
        }
        Walk { steps: PATIENCE + second.steps, ..second }
    }

    /// A record itself if it is real, the triangle inside it if it is a ghost, and none if it is
    /// free.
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

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::mesh::{PlaneMesh, SphereMesh, unit_vector};

    fn scatter(count: usize, seed: u64, low: [f64; 2], size: f64) -> Vec<[f64; 2]> {
        let mut random = Rng::with_seed(seed);
        (0..count).map(|_| low.map(|x| x + size * random.f64())).collect()
    }

    /// The mean number of edges that `locate` crosses.
    fn steps<S: Surface>(mesh: &Mesh<S>, queries: &[S::Point]) -> f64 {
        let walked = queries.iter().filter(|&&query| !mesh.grid().is_out_of_reach::<S>(query));
        walked.map(|&query| f64::from(mesh.approach(query).steps)).sum::<f64>()
            / queries.len() as f64
    }

    #[test]
    fn a_search_takes_a_few_steps_at_any_size_and_no_more_outside() {
        for count in [300, 30_000] {
            let (points, inside) =
                (scatter(count, 1, [0.0; 2], 1.0), scatter(2000, 2, [0.0; 2], 1.0));
            let mut outside = scatter(4000, 3, [-0.5; 2], 2.0);
            outside.retain(|query| query.iter().any(|x| !(0.0..1.0).contains(x)));
            let mesh = PlaneMesh::new(&points).unwrap();
            assert!(steps(&mesh, &outside) <= steps(&mesh, &inside) && steps(&mesh, &inside) < 3.0);

            // Across the date line in the south, where the order of the vertices has a seam.
            let south = |places: Vec<[f64; 2]>| -> Vec<_> {
                places
                    .iter()
                    .map(|[x, y]| unit_vector([170.0 + 20.0 * x, 20.0 * y - 50.0]))
                    .collect()
            };
            let [points, inside, outside] = [points, inside, outside].map(south);
            let mesh = SphereMesh::new(&points).unwrap();
            assert!(steps(&mesh, &outside) <= steps(&mesh, &inside) && steps(&mesh, &inside) < 3.0);
        }
    }

    #[test]
    fn clusters_within_clusters_take_a_few_steps() {
        let nested = |count, seed| {
            [1.0, 1e-4, 1e-8].map(|size| scatter(count, seed, [0.3; 2], size)).concat()
        };
        assert!(steps(&PlaneMesh::new(&nested(8000, 1)).unwrap(), &nested(700, 2)) < 4.0);
    }

    #[test]
    fn the_grid_is_the_same_on_any_threads() {
        let points = [1.0, 1e-4].map(|size| scatter(20_000, 1, [0.3; 2], size)).concat();
        let mesh = PlaneMesh::new(&points).unwrap();
        let grid = |count| format!("{:?}", Threads::with(count, |t| Grid::new(&mesh, t)));
        assert!(grid(1) == grid(3));
    }

    #[test]
    fn the_index_recovers_from_edits() {
        let mut mesh = PlaneMesh::new(&scatter(20_000, 1, [0.0; 2], 1.0)).unwrap();
        for (number, point) in scatter(4000, 2, [3.0; 2], 0.01).into_iter().enumerate() {
            mesh.remove(number).unwrap();
            mesh.insert(point).unwrap();
        }
        for queries in [scatter(2000, 3, [0.0; 2], 1.0), scatter(2000, 3, [3.0; 2], 0.01)] {
            assert!(steps(&mesh, &queries) < 8.0, "{}", steps(&mesh, &queries));
        }
    }
}
