//! Cutting flat cells with a boundary: those of the plane, or those of the sphere on the map.
//!
//! Most cells are far from the boundary, and are kept or dropped whole. The others go into one
//! overlay with the boundary, which makes valid polygons of them that fit together. So do the
//! *doubtful* cells, whose outlines rounding may have tangled, and the cells round those.

use super::boundary::Boundary;
use super::diagram::BLOCK;
use super::side_tree::{Extent, SideTree};
use crate::mesh::measure::{Measure, sides};
use crate::mesh::overlay::{Overlay, Owner, ROUNDING, Ring, Windings};
use crate::mesh::store::{GHOST, Vertex};
use crate::mesh::threads::Threads;
use crate::mesh::{Plane, Result, Surface, map};

type Point = [f64; 2];

/// The owner of the boundary in the overlay. A cell's owner is its vertex.
const REGION: Owner = GHOST;

/// The part of the region that the cells outside the overlay cover.
const REST: u32 = GHOST;

/// How far a corner on the map may be off, in degrees (1 µm on the Earth). Rounding the sites to
/// unit vectors turns the side between them, and moves its far end by more than a last place.
/// In a region less than a degree wide, it is that much less.
pub(super) const MAP_BLUR: f64 = 1e-11;

#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Dropped,
    Whole,
    Cut,
}

/// What is left of the cells.
pub(super) struct Clipped {
    fates: Vec<Fate>,
    /// Their parts are their vertices.
    rings: Vec<Ring>,
}

impl Clipped {
    pub(super) fn is_whole(&self, vertex: Vertex) -> bool {
        self.fates[vertex as usize] == Fate::Whole
    }

    /// The rings of a cell that is not whole.
    pub(super) fn rings(&self, vertex: Vertex) -> &[Ring] {
        let rest = &self.rings[self.rings.partition_point(|ring| ring.part < vertex)..];
        &rest[..rest.partition_point(|ring| ring.part == vertex)]
    }
}

/// Clips the cells of the vertices below `count`. `outline` gives the ring of each, or nothing for
/// one that is known to be outside.
pub(super) fn clip<'a, S: Surface>(
    boundary: &Boundary<S>,
    count: usize,
    outline: impl Fn(Vertex) -> &'a [Point] + Sync,
    doubtful: &[Vertex],
) -> Result<Clipped> {
    let length = Plane::distance(boundary.extent.low, boundary.extent.high);
    let width = Plane::area_within(boundary.rings(), [0.0; 2]) / length;
    let blur = if S::CLOSED { MAP_BLUR * width.min(1.0) } else { 0.0 };
    let doubts = doubtful.iter().flat_map(|&vertex| sides(outline(vertex)));
    let doubts = SideTree::new(doubts.filter(|&side| !(S::CLOSED && map::is_jump(side))));
    let mut fates = vec![Fate::Dropped; count];
    Threads::Pool.map(fates.chunks_mut(BLOCK).enumerate(), |(job, fates)| {
        let vertices = (job * BLOCK..).take(fates.len()).map(|vertex| vertex as Vertex);
        let extents =
            vertices.map(|vertex| Extent::of(outline(vertex)).widened([4.0 * blur; 2])).enumerate();
        let cells: Vec<_> = extents.filter(|(_, extent)| extent.meets(boundary.extent)).collect();
        decide(&cells, &boundary.tree, &doubts, fates);
    });

    let cut: Vec<Vertex> =
        (0..count as Vertex).filter(|&v| fates[v as usize] == Fate::Cut).collect();
    if cut.is_empty() {
        return Ok(Clipped { fates, rings: Vec::new() });
    }
    let mut overlay = Overlay::default();
    for vertex in cut {
        overlay.add_ring(vertex, outline(vertex).iter().map(|&at| onto(boundary.extent, blur, at)));
    }
    boundary.divided.iter().for_each(|ring| overlay.add_ring(REGION, ring.iter().copied()));
    let mut faces = overlay.faces()?;
    faces.absorb_slivers(blur, &|windings| part_of(windings) == Some(REST));
    let mut rings = faces.rings(&part_of);
    rings.retain(|ring| ring.part != REST);
    Ok(Clipped { fates, rings })
}

/// Settles the fates of some cells, given by their indices and boxes. Cells that follow each other
/// are near each other, so most are settled in long runs.
fn decide(cells: &[(usize, Extent)], region: &SideTree, doubts: &SideTree, fates: &mut [Fate]) {
    if cells.is_empty() {
        return;
    }
    let extent = Extent::around(cells.iter().map(|cell| cell.1));
    let is_on_boundary = region.touches(extent);
    if !is_on_boundary && !region.encloses(extent.middle()) {
        return;
    }
    match cells {
        _ if !is_on_boundary && !doubts.touches(extent) => {
            cells.iter().for_each(|&(index, _)| fates[index] = Fate::Whole);
        }
        &[(index, _)] => fates[index] = Fate::Cut,
        _ => cells
            .chunks(cells.len().div_ceil(2))
            .for_each(|half| decide(half, region, doubts, fates)),
    }
}

/// The cell that a face belongs to. Where outlines are tangled, several may wind round it.
fn part_of(windings: &Windings) -> Option<u32> {
    let cells = windings.iter().filter(|&&(owner, turns)| owner != REGION && turns > 0);
    let is_inside = windings.iter().any(|&(owner, turns)| owner == REGION && turns > 0);
    is_inside.then(|| cells.map(|&(vertex, _)| vertex).min().unwrap_or(REST))
}

/// Moves a corner onto a side of the box round the boundary, if it is there but for rounding. The
/// overlay could otherwise bend that side out to the corner.
fn onto(Extent { low, high }: Extent, blur: f64, corner: Point) -> Point {
    [0, 1].map(|axis| {
        let is_at =
            |limit: &f64| (corner[axis] - limit).abs() <= 4.0 * ROUNDING * limit.abs() + 2.0 * blur;
        [low[axis], high[axis]].into_iter().find(is_at).unwrap_or(corner[axis])
    })
}
