//! Which triangles are in the region, and in which zone.
//!
//! Each record has a label. Labels differ only across segments, which are never flipped, so a flip
//! keeps them true.

use super::Refiner;
use crate::mesh::kernel::Place;
use crate::mesh::store::{Edge, Triangle};
use crate::mesh::{Crossings, Error, Mesh, Result, Surface};

/// [`OUTSIDE`], [`NO_ZONE`], or one more than the number of a zone.
pub(super) type Label = u32;

/// A triangle that is not in the region, a ghost, or a free record.
pub(super) const OUTSIDE: Label = Label::MAX;

pub(super) const NO_ZONE: Label = 0;

/// Labels the records of `mesh`, which is a copy of the refiner's, and makes a segment of each edge
/// of the region's boundary that is none yet.
pub(super) fn label<S: Surface>(mesh: &mut Mesh<S>, refiner: &Refiner<S>) -> Result<Vec<Label>> {
    let triangles = mesh.store.triangles();
    let number = |vertex| mesh.numbering.number(vertex);
    let mut labels = vec![OUTSIDE; triangles.len() as usize];
    for triangle in mesh.real_records() {
        if refiner.region.is_none_or(|r| r.contains(triangles.corners(triangle).map(number))) {
            labels[triangle as usize] = NO_ZONE;
        }
    }
    if refiner.region.is_some_and(|region| region.triangle_count() != inside(&labels).count()) {
        return Err(Error::ForeignRegion);
    }
    let open: Vec<_> = (inside(&labels).flat_map(sides))
        .filter(|&side| labels[triangles.twin(side).triangle() as usize] == OUTSIDE)
        .filter(|&side| !mesh.is_on_segment(side))
        .map(|side| mesh.vertices_of(side).map(number))
        .collect();
    // These are edges already, so no record changes.
    mesh.add_constraints(&open, Crossings::Reject)?;

    let seeds: Vec<_> = refiner.zones.iter().map(|&(seed, _)| seed).collect();
    mesh.flood_zones(&seeds, &mut labels).map(|()| labels)
}

impl<S: Surface> Mesh<S> {
    /// For each of the [`triangles`](Self::triangles), which of `seeds` can be reached from it
    /// without crossing a segment or leaving the hull: the last, if several can. These are the
    /// regions of Triangle's `.poly` files.
    ///
    /// # Errors
    /// [`Error::ZoneSeed`] if a seed is not valid, or lies on a segment.
    pub fn zones(&self, seeds: &[S::Point]) -> Result<Vec<Option<usize>>> {
        let mut labels = vec![OUTSIDE; self.store.triangles().len() as usize];
        self.real_records().for_each(|triangle| labels[triangle as usize] = NO_ZONE);
        self.flood_zones(seeds, &mut labels)?;
        Ok(zones(&labels).collect())
    }

    fn flood_zones(&self, seeds: &[S::Point], labels: &mut [Label]) -> Result<()> {
        for (zone, &seed) in seeds.iter().enumerate().rev() {
            let start =
                triangle_at(self, seed).map_err(|problem| Error::ZoneSeed { zone, problem });
            let mut stack = vec![start?];
            while let Some(triangle) = stack.pop() {
                if labels[triangle as usize] == NO_ZONE {
                    labels[triangle as usize] = zone as Label + 1;
                    let open = sides(triangle).filter(|&side| !self.is_on_segment(side));
                    stack.extend(open.map(|side| self.store.triangles().twin(side).triangle()));
                }
            }
        }
        Ok(())
    }
}

/// The zone of each record of the region.
pub(super) fn zones(labels: &[Label]) -> impl Iterator<Item = Option<usize>> + Clone {
    labels.iter().filter(|&&label| label != OUTSIDE).map(|&label| (label as usize).checked_sub(1))
}

/// The records of the region.
pub(super) fn inside(labels: &[Label]) -> impl Iterator<Item = Triangle> + Clone {
    (0..).zip(labels).filter(|&(_, &label)| label != OUTSIDE).map(|(triangle, _)| triangle)
}

pub(super) fn sides(triangle: Triangle) -> impl Iterator<Item = Edge> {
    (0..3).map(move |side| Edge::new(triangle, side))
}

fn triangle_at<S: Surface>(mesh: &Mesh<S>, seed: S::Point) -> Result<Triangle, &'static str> {
    let seed = S::admit(seed, 0).map_err(|_| "is not finite or is out of range")?;
    let (triangles, place) = (mesh.store.triangles(), mesh.place_of(seed));
    let is_on_segment = match place {
        Place::OnEdge(edge) => mesh.is_on_segment(edge),
        Place::AtVertex(edge) => triangles.fan(edge).any(|spoke| mesh.is_on_segment(spoke)),
        Place::Inside(_) | Place::Outside(_) => false,
    };
    if is_on_segment {
        Err("lies on a segment, so it marks neither side")
    } else {
        Ok(place.triangle())
    }
}
