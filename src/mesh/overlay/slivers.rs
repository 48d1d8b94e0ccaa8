//! A triangle that is flat but for rounding belongs to no face of its own.
//!
//! Such *slivers* arise where a corner of one ring was meant to lie on a side of another. Left
//! alone, they would be hairline gaps between polygons, and specks of cells.

use std::collections::BinaryHeap;

use super::{Faces, Point, Windings};
use crate::exact::plane::minus;
use crate::mesh::Plane;
use crate::mesh::measure::{Measure, from_widest_corner};
use crate::mesh::store::{Edge, Triangle};

/// How far rounding may have moved a corner, as a share of each coordinate.
pub(in crate::mesh) const ROUNDING: f64 = 4.0 * f64::EPSILON;

impl Faces {
    /// Gives each sliver to a face that it lies along, by the longest edges first. The faces that
    /// `is_fixed` picks neither gain nor lose. Besides rounding, a corner may be off by `blur`.
    pub(crate) fn absorb_slivers(&mut self, blur: f64, is_fixed: &dyn Fn(&Windings) -> bool) {
        let (kernel, triangles) = (self.mesh.kernel(), self.mesh.store.triangles());
        let is_free: Vec<bool> =
            self.face_of.iter().map(|&face| !is_fixed(&self.windings[face as usize])).collect();
        let is_sliver = |record: Triangle| {
            triangles.is_real(record)
                && is_flat(kernel.corner_points(triangles.corners(record)), blur)
        };
        let mut is_waiting: Vec<bool> =
            (0..triangles.len()).map(|t| is_free[t as usize] && is_sliver(t)).collect();

        let length = |edge: Edge| {
            Plane::distance(kernel.point(triangles.from(edge)), kernel.point(triangles.to(edge)))
        };
        // Through its short end, a face could creep along a whole row of slivers.
        let way_in = |edge: Edge| {
            let longest = length(edge.next()).max(length(edge.previous()));
            (4.0 * length(edge) >= longest).then(|| (length(edge).to_bits(), edge))
        };
        let is_giver = |t: Triangle| is_free[t as usize] && !is_waiting[t as usize];
        let slivers = (0..triangles.len()).filter(|&t| is_waiting[t as usize]);
        let mut ways: BinaryHeap<(u64, Edge)> = slivers
            .flat_map(|sliver| [0, 1, 2].map(|side| Edge::new(sliver, side)))
            .filter(|&edge| is_giver(triangles.twin(edge).triangle()))
            .filter_map(way_in)
            .collect();
        while let Some((_, edge)) = ways.pop() {
            let sliver = edge.triangle();
            if std::mem::take(&mut is_waiting[sliver as usize]) {
                let giver = triangles.twin(edge).triangle();
                self.face_of[sliver as usize] = self.face_of[giver as usize];
                let onward = triangles.twins(sliver).into_iter();
                ways.extend(onward.filter(|e| is_waiting[e.triangle() as usize]).flat_map(way_in));
            }
        }
    }
}

/// Whether rounding the corners could have moved the widest off the side opposite it.
fn is_flat(corners: [Point; 3], blur: f64) -> bool {
    let corners @ [apex, a, b] = from_widest_corner::<Plane>(corners);
    let (side, share) = (minus(b, a), Plane::distance(a, apex) / Plane::distance(a, b));
    let size = |i: usize| apex[i].abs() + (1.0 - share) * a[i].abs() + share * b[i].abs();
    let doubt = |i: usize| ROUNDING * size(i) + blur;
    Plane::determinant(corners) <= side[0].abs() * doubt(1) + side[1].abs() * doubt(0)
}
