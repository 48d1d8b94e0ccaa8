//! Phase 3: the Delaunay triangulation of the hull's own points (section 4.3).
//!
//! Starting from one edge of the hull, give each base edge the point on its left whose circle holds
//! no other. The triangle's two new sides become base edges in their turn.
//!
//! That takes m² steps for m points, which the paper expects to be few. Where they are many, as on
//! a curve, only a sample is triangulated so, and the rest are then put into the gaps.

use std::collections::VecDeque;

use super::criterion::encloses;
use super::{Step, Tin, Work};
use crate::exact::{self, Sign};
use crate::lee_schachter::network::{Rim, Side};

use crate::lee_schachter::tribuild::swap_outwards;
use crate::lee_schachter::trifind::side_of;

/// The most points that are triangulated by growth. The paper's largest hull has 896.
const GROWTH_LIMIT: usize = 1024;

impl<O: FnMut(Step<'_>, &Tin)> Work<O> {
    pub(super) fn triangulate_hull(&mut self) {
        let mut hull = self.tin.hull();
        // With the second point last, the edge that closes the polygon is the hull's first.
        hull.rotate_left(1);
        let stride = hull.len().div_ceil(GROWTH_LIMIT);
        let at = |place: usize| self.tin.network.point(hull[place]);
        let mut sample: Vec<_> = (0..hull.len()).step_by(stride).collect();
        // The sample needs a point off the line of its first two.
        let is_off =
            |&place: &usize| exact::orientation(at(0), at(stride), at(place)) != Sign::Zero;
        sample.extend((0..hull.len()).find(is_off));
        sample.sort_unstable();
        sample.dedup();

        self.grow(&sample.iter().map(|&place| hull[place]).collect::<Vec<_>>());
        while sample.len() < hull.len() {
            sample = self.halve_gaps(&hull, &sample);
        }
    }

    /// Triangulates a convex `polygon`. A base edge joins two places, and faces those between.
    fn grow(&mut self, polygon: &[i32]) {
        let mut bases = VecDeque::from([(polygon.len() - 1, 0, None)]);
        while let Some((from, to, outside)) = bases.pop_front() {
            let at = |place: usize| self.tin.network.point(polygon[place]);
            let (a, b) = (at(from), at(to));
            let third = (to + 1..from)
                .filter(|&place| exact::orientation(a, b, at(place)) == Sign::Positive)
                .reduce(
                    |best, place| if encloses([at(best), a, b], at(place)) { place } else { best },
                );
            let Some(third) = third else { continue };

            let vertices @ [a, b, c] = [polygon[from], polygon[to], polygon[third]];
            let base = Side::rim(self.tin.network.add_triangle(c, Rim { ends: [a, b], outside }));
            bases.extend([(from, third, Some(base.previous())), (third, to, Some(base.next()))]);
            self.report(Step::HullTriangle { vertices });
        }
    }

    /// Adds the point in the middle of each gap of `sample`, and returns the larger sample.
    fn halve_gaps(&mut self, hull: &[i32], sample: &[usize]) -> Vec<usize> {
        let (mut larger, mut untested) = (Vec::new(), Vec::new());
        let network = &self.tin.network;
        let mut near =
            (1..=network.last()).flat_map(Side::all).find(|&side| network.start(side) == hull[0]);
        for (&place, &end) in sample.iter().zip(sample[1..].iter().chain([&hull.len()])) {
            let Some(side) = near else { break };
            let side = self.hull_side_from(side);
            larger.push(place);
            near = Some(side.next());
            if end - place < 2 {
                continue;
            }
            larger.push(place.midpoint(end));
            let point = hull[place.midpoint(end)];
            let network = &mut self.tin.network;
            let [a, b] = network.ends(side);
            if side_of(network, side, network.point(point)) == Sign::Zero {
                network.split_side(side, point, &mut untested);
            } else {
                untested
                    .push(network.add_triangle(point, Rim { ends: [b, a], outside: Some(side) }));
            }
            // The first triangle of the fan begins at b, and a swap leaves it so.
            near = untested.first().map(|&triangle| Side::rim(triangle));
            swap_outwards(network, &mut untested, encloses, &mut |_, _| {});
            self.report(Step::Inserted { point });
        }
        larger
    }

    /// The hull's side out of the point at which `side` starts.
    fn hull_side_from(&self, mut side: Side) -> Side {
        while let Some(other) = self.tin.network.across(side) {
            side = other.next();
        }
        side
    }
}
