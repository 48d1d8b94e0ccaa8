//! The vertices nearest to a point.
//!
//! In a Delaunay triangulation a vertex is the nearest if none of its neighbours is nearer, so a
//! descent finds it. Where constraints or crowding may break that rule, the triangles round it are
//! looked at too. Where a doubt remains, a [`Flood`] decides.

use std::sync::atomic::Ordering::Relaxed;

use super::admit;
use super::flood::{Flood, at_least, blurred, blurred_for_edges, is_round_the_back};
use super::rim::Rim;
use crate::exact::power_of_two;
use crate::mesh::measure::square_between;
use crate::mesh::store::{Edge, GHOST, Vertex};
use crate::mesh::{Coordinates, Mesh, Result, Surface};

/// A descent of more moves than this may be creeping along the hull.
const PATIENCE: usize = 4;

/// A vertex near a point.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Nearby {
    /// Its number.
    pub vertex: usize,
    /// How far it is from the point. On the sphere this is an angle, in radians.
    pub distance: f64,
}

impl<S: Surface> Mesh<S> {
    /// The vertex nearest to a point, inside the hull or outside, whatever the constraints.
    ///
    /// Distances are compared exactly, and of equals the lowest number wins. `None` only if the
    /// point is no point of the surface (NaN, say).
    ///
    /// ```
    /// let mesh = thiessen::PlaneMesh::new(&[[0.0, 0.0], [4.0, 0.0], [0.0, 4.0]])?;
    /// let nearest = mesh.nearest([7.0, -4.0]).unwrap();
    /// assert_eq!((nearest.vertex, nearest.distance), (1, 5.0));
    ///
    /// let within_3 = mesh.by_distance([2.0, 0.0]).take_while(|near| near.distance <= 3.0);
    /// assert!(within_3.map(|near| near.vertex).eq([0, 1]));
    /// # Ok::<(), thiessen::mesh::Error>(())
    /// ```
    pub fn nearest(&self, point: S::Point) -> Option<Nearby> {
        let point = admit::<S>(point)?;
        match self.descend(point) {
            (vertex, true) => Some(self.nearby(vertex, point)),
            (vertex, false) => Flood::new(self, point, vertex, false).next(),
        }
    }

    /// All the vertices, from the [`nearest`](Self::nearest) on, each found when it is asked for.
    pub fn by_distance(&self, point: S::Point) -> impl Iterator<Item = Nearby> {
        let flood = admit::<S>(point).map(|point| {
            let (start, is_nearest) = self.descend(point);
            Flood::new(self, point, start, is_nearest)
        });
        flood.into_iter().flatten()
    }

    /// The first `k` [`by_distance`](Self::by_distance), or all if there are fewer.
    pub fn k_nearest(&self, point: S::Point, k: usize) -> Vec<Nearby> {
        let mut found = Vec::with_capacity(k.min(self.vertex_count()));
        found.extend(self.by_distance(point).take(k));
        found
    }

    /// [`nearest`](Self::nearest) for many points in any order, on the current `rayon` pool.
    ///
    /// # Errors
    /// As for [`Coordinates::to_points`].
    pub fn nearest_all(&self, points: impl Coordinates<S::Point>) -> Result<Vec<Option<Nearby>>> {
        Ok(self.answer_all(&points.to_points()?, |point, (): &mut ()| self.nearest(point)))
    }

    /// [`k_nearest`](Self::k_nearest) for many points in any order, on the current `rayon` pool.
    ///
    /// # Errors
    /// As for [`Coordinates::to_points`].
    pub fn k_nearest_all(
        &self,
        points: impl Coordinates<S::Point>,
        k: usize,
    ) -> Result<Vec<Vec<Nearby>>> {
        let found = self
            .answer_all(&points.to_points()?, |point, (): &mut ()| Some(self.k_nearest(point, k)));
        Ok(found.into_iter().flatten().collect())
    }

    #[inline]
    pub(super) fn nearby(&self, vertex: Vertex, point: S::Point) -> Nearby {
        let distance = S::distance(self.points[vertex as usize], point);
        Nearby { vertex: self.numbering.number(vertex), distance }
    }

    /// A vertex with no nearer neighbour, and whether it is certainly the nearest of all.
    #[inline]
    fn descend(&self, point: S::Point) -> (Vertex, bool) {
        let triangles = self.store.triangles();
        let away =
            |vertex: Vertex| (square_between::<S>(self.points[vertex as usize], point), vertex);
        // The ghost is NaN away, and so never nearer.
        let nearer =
            |best: (f64, Vertex), other: (f64, Vertex)| if other.0 < best.0 { other } else { best };
        let has_hull = || self.anchors[GHOST as usize] != Edge::NONE;
        let on_rim = || self.index.rim.get_or_init(|| Rim::new(self)).nearest::<S>(point);

        let mut best = (f64::MAX, GHOST);
        if !self.grid().is_out_of_reach::<S>(point) {
            best = triangles
                .corners(self.approach(point).triangle)
                .map(away)
                .into_iter()
                .fold(best, nearer);
        }
        if (best.1 == GHOST || is_round_the_back::<S>(best.0)) && has_hull() {
            let (vertex, is_clear) = on_rim();
            best = away(vertex);
            if is_round_the_back::<S>(best.0) {
                // With the whole hull beyond the horizon, what is inside it is further still. Only
                // a crowded vertex can be so little further that its length makes it nearer.
                let is_sure = best.0 > 2.0 + power_of_two(-40)
                    && (!self.crowded.load(Relaxed)
                        || is_clear
                            && self.is_alone(vertex, point, blurred_for_edges::<S>(best.0)));
                return (vertex, is_sure);
            }
        }
        let mut moves = 0;
        loop {
            let spokes = triangles.fan(self.anchors[best.1 as usize]);
            let next =
                spokes.map(|spoke| away(triangles.to(spoke))).fold((f64::MAX, GHOST), nearer);
            if next.0 >= best.0 {
                let is_sure = match self.is_all_delaunay() {
                    true => next.0 > blurred_for_edges::<S>(best.0),
                    false => {
                        next.0 > blurred(best.0) && self.is_alone(best.1, point, blurred(best.0))
                    }
                };
                return (best.1, is_sure);
            }
            moves += 1;
            best =
                if moves == PATIENCE && has_hull() { nearer(next, away(on_rim().0)) } else { next };
        }
    }

    /// Whether a short search beyond the neighbours of `vertex` shows that no other is within a
    /// squared distance of `point`. The triangles that meet an empty disc form a tree, so none need
    /// be remembered.
    fn is_alone(&self, vertex: Vertex, point: S::Point, within: f64) -> bool {
        let (triangles, mut budget) = (self.store.triangles(), 32);
        let mut rim = triangles.fan(self.anchors[vertex as usize]).map(Edge::next);
        rim.all(|e| {
            !triangles.is_real(e.triangle()) || self.is_clear_beyond(e, point, within, &mut budget)
        })
    }

    fn is_clear_beyond(&self, edge: Edge, point: S::Point, within: f64, budget: &mut u32) -> bool {
        let entry = self.store.triangles().twin(edge);
        if at_least(self, point, edge) > within {
            return true;
        }
        let apex = self.store.triangles().apex(entry);
        *budget = budget.saturating_sub(1);
        apex == GHOST
            || *budget > 0
                && square_between::<S>(self.points[apex as usize], point) > within
                && self.is_clear_beyond(entry.next(), point, within, budget)
                && self.is_clear_beyond(entry.previous(), point, within, budget)
    }

    /// Whether there are neither constraints nor crowded points.
    pub(super) fn is_all_delaunay(&self) -> bool {
        self.constraints.is_empty() && !(S::CLOSED && self.crowded.load(Relaxed))
    }
}
