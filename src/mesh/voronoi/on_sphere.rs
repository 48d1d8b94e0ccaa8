//! Cells within a boundary on the sphere.
//!
//! The boundary's sides are straight on the map of longitudes and latitudes, so the cells are laid
//! out on that map and clipped there. All the points of their sides are on the true arcs, and
//! areas are measured along those arcs. Only where a chord crosses the boundary is a corner off its
//! arc, so chords are made very short there.

use rustc_hash::{FxHashMap, FxHashSet};

use super::boundary::Boundary;
use super::clip::{MAP_BLUR, clip};
use super::diagram::{Block, Size, Voronoi};
use super::side_tree::{Extent, SideTree};
use crate::exact::power_of_two;
use crate::mesh::map::{self, Arc, Outline, Place};
use crate::mesh::measure::sides;
use crate::mesh::overlay::Ring;
use crate::mesh::store::Vertex;
use crate::mesh::threads::Threads;
use crate::mesh::{Plane, Result, Surface, lon_lat, unit_vector};
use crate::sorting;

/// How far a chord may stray from its arc where it crosses the boundary, as a share of the arc's
/// length or of the region's width, whichever is less.
const STRAY_AT_CROSSING: f64 = power_of_two(-26);

/// Clips whole cells. `neighbours` gives those that may share a side with one.
pub(super) fn cells<S: Surface>(
    whole: Voronoi<S>,
    neighbours: impl Fn(Vertex) -> Vec<Vertex>,
    boundary: &Boundary<S>,
) -> Result<Voronoi<S>> {
    let (mut flat, doubtful) = Layout::new(&whole, boundary).all(neighbours);
    let outline = |vertex| Block::of(&flat, vertex).corners_of(vertex);
    let clipped = clip(boundary, whole.vertex_count(), outline, &doubtful)?;

    let blocks = Threads::Pool.map(flat.drain(..).zip(&whole.blocks), |(mut flat, whole)| {
        let mut block = whole.emptied();
        for vertex in whole.vertices() {
            if clipped.is_whole(vertex) {
                block.add_ring(vectors::<S>(flat.corners_of(vertex)));
                block.finish_cell(vertex, Size::Area(whole.area_of(vertex)));
                continue;
            }
            let rings = clipped.rings(vertex);
            let mut measured: Vec<(f64, &Ring)> = rings.iter().map(|r| (map::area(r), r)).collect();
            sorting::sort_by(&mut measured, |a, b| b.0.total_cmp(&a.0));
            for (_, ring) in &measured {
                flat.add_ring(ring.corners.iter().copied());
                block.add_ring(vectors::<S>(&ring.corners));
            }
            let area = measured.iter().fold(0.0, |sum, (area, _)| sum + area);
            flat.finish_cell(vertex, Size::Area(0.0));
            block.finish_cell(
                vertex,
                match rings {
                    [] => Size::Area(0.0),
                    _ => Size::WithCentroid(area, S::narrow(map::centroid(rings))),
                },
            );
        }
        block.on_map = Some(Box::new(flat));
        block
    });
    Ok(Voronoi { numbering: whole.numbering, blocks })
}

/// The corners of a ring on the map. Those along its top or bottom are all one pole.
fn vectors<S: Surface>(ring: &[Place]) -> impl Iterator<Item = S::Point> {
    let mut vectors: Vec<_> = ring.iter().copied().map(unit_vector).collect();
    vectors.dedup();
    vectors.truncate(vectors.len() - usize::from(matches!(vectors[..], [a, .., b] if a == b)));
    vectors.into_iter().map(S::narrow)
}

/// Lays cells out on the map.
struct Layout<'a, S: Surface> {
    whole: &'a Voronoi<S>,
    extent: Extent,
    /// The sides of the boundary, but for those along the edge of the map. Arcs are cut there anyway.
    inland: SideTree,
    /// The root of the region's area.
    size: f64,
}

impl<'a, S: Surface> Layout<'a, S> {
    fn new(whole: &'a Voronoi<S>, boundary: &Boundary<S>) -> Self {
        let is_inland = |[a, b]: &[Place; 2]| {
            (0..2).all(|axis| a[axis] != b[axis] || a[axis].abs() < map::WORLD[2][axis])
        };
        let inland = SideTree::new(boundary.rings().flat_map(sides).filter(is_inland));
        let size = boundary.area().sqrt();
        Layout { whole, extent: boundary.extent, inland, size }
    }

    /// The rings of the cells that come near the region, and which of those may be tangled.
    fn all(&self, neighbours: impl Fn(Vertex) -> Vec<Vertex>) -> (Vec<Block<Plane>>, Vec<Vertex>) {
        let laid_out = Threads::Pool.map(self.whole.blocks.iter(), |whole| {
            let (mut flat, mut doubtful, mut thin) = (whole.flattened(), Vec::new(), Vec::new());
            for vertex in whole.vertices().filter(|&vertex| whole.has_cell(vertex)) {
                let mut outline = self.outline(vertex);
                let ring = outline.ring();
                // An arc is within a fraction of a degree of its chords.
                if !Extent::of(&ring).widened([0.0, 0.1]).meets(self.extent) {
                    continue;
                }
                flat.add_ring(ring);
                flat.finish_cell(vertex, Size::Area(0.0));
                if !outline.refine(Some(self.site(vertex))).is_empty() {
                    thin.push(vertex);
                } else if !outline.is_simple() {
                    doubtful.push(vertex);
                }
            }
            (flat, (doubtful, thin))
        });
        let (mut flat, (doubtful, thin)): (Vec<_>, (Vec<_>, Vec<_>)) = laid_out.into_iter().unzip();
        let mut doubtful = doubtful.concat();
        let is_near = |vertex| !Block::of(&flat, vertex).corners_of(vertex).is_empty();
        let near = |vertex| neighbours(vertex).into_iter().filter(|&v| is_near(v)).collect();
        for (vertex, outline) in self.refined(thin.concat(), near) {
            let block = Block::of_mut(&mut flat, vertex);
            block.add_ring(outline.ring());
            block.finish_cell(vertex, Size::Area(0.0));
            doubtful.extend((!outline.is_simple()).then_some(vertex));
        }
        (flat, doubtful)
    }

    /// Refines the cells that are thinner than their chords stray. A side that gains points gains
    /// them in the next cell too, which may then need more on its other sides.
    fn refined(
        &self,
        mut stack: Vec<Vertex>,
        neighbours: impl Fn(Vertex) -> Vec<Vertex>,
    ) -> FxHashMap<Vertex, Outline> {
        let mut outlines = FxHashMap::default();
        let mut waiting: FxHashSet<Vertex> = stack.iter().copied().collect();
        while let Some(vertex) = stack.pop() {
            waiting.remove(&vertex);
            let outline = outlines.entry(vertex).or_insert_with(|| self.outline(vertex));
            let changed = outline.refine(Some(self.site(vertex)));
            let arcs: Vec<Arc> =
                changed.iter().map(|&side| outline.arcs[side].reversed()).collect();
            let corners = self.corners(vertex);
            for (side, arc) in changed.into_iter().zip(arcs) {
                let ends = [corners[(side + 1) % corners.len()], corners[side]];
                let shares =
                    |other| Some((other, sides(self.corners(other)).position(|it| it == ends)?));
                let Some((other, side)) = neighbours(vertex).into_iter().find_map(shares) else {
                    continue;
                };
                outlines.entry(other).or_insert_with(|| self.outline(other)).arcs[side] = arc;
                stack.extend(waiting.insert(other).then_some(other));
            }
        }
        outlines
    }

    fn outline(&self, vertex: Vertex) -> Outline {
        let corners: Vec<Place> = self.corners(vertex).iter().map(|&at| place::<S>(at)).collect();
        let arc = |(ends, [from, to]): ([Place; 2], [S::Point; 2])| {
            let allowed = STRAY_AT_CROSSING * S::distance(from, to).min(self.size);
            Arc::new(ends, &|chord| {
                let stray = map::stray(chord);
                let with_arc = || Extent::of(&chord).widened([0.0, 2.0 * stray.to_degrees()]);
                (stray > allowed || leans_off_meridian(chord)) && self.inland.touches(with_arc())
            })
        };
        Outline { arcs: sides(&corners).zip(sides(self.corners(vertex))).map(arc).collect() }
    }

    fn corners(&self, vertex: Vertex) -> &'a [S::Point] {
        self.whole.block_of(vertex).corners_of(vertex)
    }

    fn site(&self, vertex: Vertex) -> Place {
        place::<S>(self.whole.block_of(vertex).site_of(vertex))
    }
}

/// Whether a chord is nearly on a meridian. Its arc may then run along a side of the boundary, and
/// any straying would leave a speck of the cell beyond that side.
fn leans_off_meridian([a, b]: [Place; 2]) -> bool {
    (MAP_BLUR..1e-6 * (a[1] - b[1]).abs()).contains(&(a[0] - b[0]).abs())
}

fn place<S: Surface>(point: S::Point) -> Place {
    map::place(lon_lat(S::widen(point)))
}
