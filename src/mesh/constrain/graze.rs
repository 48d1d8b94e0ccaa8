//! Finding the vertices that a segment passes through but for rounding.

use rustc_hash::FxHashSet;

use super::Constraints;
use super::trace::{Banks, Trace};
use crate::mesh::measure::Measure;
use crate::mesh::store::{GHOST, Vertex};
use crate::mesh::{Plane, PlaneMesh};

type Point = [f64; 2];

/// Whether a point lies between the ends of a segment, and within `reach` of it.
pub(crate) fn grazes([a, b]: [Point; 2], point: Point, reach: f64) -> bool {
    let axis = main_axis([a, b]);
    a[axis].min(b[axis]) < point[axis]
        && point[axis] < a[axis].max(b[axis])
        && Plane::determinant([a, b, point]).abs() <= reach * Plane::distance(a, b)
}

/// The axis along which a segment runs further. Points near it are in order along that.
fn main_axis([a, b]: [Point; 2]) -> usize {
    usize::from((a[1] - b[1]).abs() > (a[0] - b[0]).abs())
}

impl PlaneMesh {
    /// The vertices that graze the segment between two points, in order from the first. `reach`
    /// says how near a vertex must be, given its number and place, or that it does not count.
    ///
    /// The mesh must have no constraints, which could hide a vertex from the segment.
    pub(crate) fn grazed_by(
        &self,
        ends: [usize; 2],
        reach: impl Fn(usize, Point) -> Option<f64>,
    ) -> Vec<usize> {
        let [Some(a), Some(b)] = ends.map(|end| self.numbering.vertex(end)) else { return vec![] };
        let (triangles, place) = (self.store.triangles(), |v: Vertex| self.points[v as usize]);
        let spokes = |vertex: Vertex| triangles.fan(self.anchors[vertex as usize]);
        let neighbours = |vertex| spokes(vertex).map(|spoke| triangles.to(spoke));
        let line = [place(a), place(b)];

        // Along the hull, thin triangles can lie between the segment and a vertex that grazes it.
        // That vertex is then next to another such, or to both ends, of which one may be a hub.
        let has_fewer = spokes(a).zip(spokes(b)).count();
        let end = if spokes(a).nth(has_fewer).is_none() { a } else { b };
        let mut waiting = self.corners_along([a, b]);
        waiting.extend(neighbours(end));
        let mut found = FxHashSet::default();
        while let Some(vertex) = waiting.pop() {
            if vertex != GHOST
                && let Some(reach) = reach(self.numbering.number(vertex), place(vertex))
                && grazes(line, place(vertex), reach)
                && found.insert(vertex)
            {
                waiting.extend(neighbours(vertex));
            }
        }

        let (mut found, axis) = (Vec::from_iter(found), main_axis(line));
        found.sort_unstable_by(|&v, &w| place(v)[axis].total_cmp(&place(w)[axis]).then(v.cmp(&w)));
        if line[0][axis] > line[1][axis] {
            found.reverse();
        }
        found.into_iter().map(|vertex| self.numbering.number(vertex)).collect()
    }

    /// The vertices on a segment, and the corners of the triangles that it crosses, with repeats.
    fn corners_along(&self, [mut a, mut b]: [Vertex; 2]) -> Vec<Vertex> {
        let (mut corners, mut banks, none) = (Vec::new(), Banks::default(), Constraints::default());
        while a != b
            && let Trace::Clear([start, reached]) =
                banks.trace(self.kernel(), &self.anchors, &none, [a, b])
        {
            let sides = banks.left.iter().chain(&banks.right);
            corners.extend(sides.map(|&side| self.store.triangles().to(side)).chain([reached]));
            *(if start == a { &mut a } else { &mut b }) = reached;
        }
        corners
    }
}
