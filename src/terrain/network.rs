//! Triangulating points and segments, so that what rounding alone keeps apart is together.

use super::Result;
use super::rounding::Rounding;
use crate::mesh::{Crossings, PlaneMesh};
use crate::sorting;

/// How many of the first points and segments come from a finished surface. They have met each other
/// already, and change only to meet the new ones.
#[derive(Clone, Copy, Default)]
pub(super) struct Old {
    pub points: usize,
    pub segments: usize,
}

/// A mesh in which each given segment is a chain of constraints.
#[derive(Clone)]
pub(super) struct Network {
    pub mesh: PlaneMesh,
    /// The given segment that each of the mesh's segments is a piece of, in ascending order.
    pub origins: Vec<usize>,
    /// The points that were made where two given segments cross.
    pub crossings: Vec<(usize, [usize; 2])>,
    pub rounding: Rounding,
    pub old: Old,
}

impl Network {
    /// Triangulates the points. Each that is next to an earlier one is merged into that.
    pub(super) fn new(mut places: Vec<[f64; 2]>, old: Old, rounding: Rounding) -> Result<Network> {
        loop {
            let mesh = PlaneMesh::new(&places)?;
            let (origins, crossings) = Default::default();
            let network = Network { mesh, origins, crossings, rounding, old };
            let pairs = network.pairs_to_merge();
            if pairs.is_empty() {
                return Ok(network);
            }
            pairs.into_iter().for_each(|[first, later]| places[later] = places[first]);
            // The repeats of a point that has moved must follow it.
            for repeat in network.mesh.duplicates() {
                places[repeat.point] = places[repeat.first];
            }
        }
    }

    /// Adds the segments, once and for all. Each is led through the vertices that it grazes.
    pub(super) fn with_segments(mut self, segments: &[[usize; 2]]) -> Result<Network> {
        let mut pieces = Vec::with_capacity(segments.len());
        for (segment, &ends @ [mut from, last]) in segments.iter().enumerate() {
            let reach = |number, place| {
                let have_met = segment < self.old.segments && number < self.old.points;
                (!have_met).then(|| self.rounding.reach(place))
            };
            for to in self.mesh.grazed_by(ends, reach).into_iter().chain([last]) {
                pieces.push([std::mem::replace(&mut from, to), to]);
                self.origins.push(segment);
            }
        }
        for split in self.mesh.add_constraints(&pieces, Crossings::Split)?.splits {
            self.crossings.push((split.point, split.segments.map(|piece| self.origins[piece])));
        }
        Ok(self)
    }

    /// [`with_segments`](Self::with_segments), where three or more that cross at one place but for
    /// rounding also share one vertex.
    pub(super) fn with_segments_that_meet(self, segments: &[[usize; 2]]) -> Result<Network> {
        let first = self.with_segments(segments)?;
        if first.crossings.is_empty() || first.pairs_to_merge().is_empty() {
            return Ok(first);
        }
        let mut second = Network::new(places(&first.mesh), first.old, first.rounding)?;
        second.crossings = first.crossings;
        second.crossings.retain(|&(point, _)| second.mesh.vertex_of(point) == Some(point));
        second.with_segments(segments)
    }

    /// The vertices on a given segment, in order. Those between two pieces come twice.
    pub(super) fn path(&self, segment: usize) -> impl Iterator<Item = usize> {
        let [start, end] = [segment, segment + 1].map(|s| self.origins.partition_point(|&o| o < s));
        (start..end).flat_map(|piece| self.mesh.constraint_path(piece))
    }

    fn pairs_to_merge(&self) -> Vec<[usize; 2]> {
        let mut pairs = self.mesh.short_edges(|place| self.rounding.reach(place));
        pairs.retain(|&[_, later]| later >= self.old.points);
        sorting::sort_by_key(&mut pairs, |&[first, later]| [later, first]);
        pairs.dedup_by_key(|&mut [_, later]| later);
        pairs
    }
}

/// The place of each point number. A terrain removes no point from a mesh.
pub(super) fn places(mesh: &PlaneMesh) -> Vec<[f64; 2]> {
    (0..mesh.point_count()).filter_map(|number| mesh.point(number)).collect()
}
