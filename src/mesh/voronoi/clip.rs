//! Cells within a boundary.
//!
//! The boundary is cut down to the box round some cells, and then to the boxes round their halves.
//! Where none of it is left, the cells are all whole or all gone. A single cell cuts what is left
//! with each of its sides. So a long boundary costs little more than a short one.

use super::add_whole_cell;
use super::boundary::Boundary;
use super::cut::{Along, Line, Piece, Point};
use super::diagram::{Block, Size};
use super::dual::{Dual, Side};
use crate::exact::plane::minus;
use crate::mesh::Plane;
use crate::mesh::measure::Measure;
use crate::mesh::store::Vertex;

/// The lowest and the highest corner of an upright box.
type Extent = [Point; 2];

const NOTHING: Extent = [[f64::INFINITY; 2], [f64::NEG_INFINITY; 2]];

struct Clipper<'a> {
    dual: &'a Dual<'a, Plane>,
    boundary: &'a Boundary,
    block: &'a mut Block<Plane>,
    sides: Vec<Side<Point>>,
}

/// Gives each vertex of a block its cell.
pub(super) fn fill(dual: &Dual<'_, Plane>, boundary: &Boundary, block: &mut Block<Plane>) {
    let limits = padded(boundary.edges.iter().map(|&[at, _]| [at, at]).fold(NOTHING, union));
    let vertices = block.vertices();
    let mut clipper = Clipper { dual, boundary, block, sides: Vec::new() };
    let mut cells: Vec<_> =
        vertices.filter_map(|v| Some((v, clipper.extent(v, limits)?))).collect();
    clipper.clip_all(&mut cells, &boundary.whole);
}

impl Clipper<'_> {
    /// The box round as much of a cell as is within `limits`, if any is.
    fn extent(&mut self, vertex: Vertex, limits: Extent) -> Option<Extent> {
        self.dual.sides(vertex, &mut self.sides);
        let rays = self.dual.rays(vertex, &self.sides);
        let corners = self.sides[usize::from(rays.is_some())..].iter();
        let [mut low, mut high] = corners.map(|side| [side.start; 2]).fold(NOTHING, union);
        for axis in 0..2 {
            let runs = |way: f64| rays.iter().flatten().any(|ray| ray[axis] * way > 0.0);
            low[axis] = if runs(-1.0) { limits[0][axis] } else { low[axis].max(limits[0][axis]) };
            high[axis] = if runs(1.0) { limits[1][axis] } else { high[axis].min(limits[1][axis]) };
        }
        let has_area = rays.is_some() || self.sides.len() > 2;
        (has_area && low[0] <= high[0] && low[1] <= high[1]).then_some([low, high])
    }

    fn clip_all(&mut self, cells: &mut [(Vertex, Extent)], piece: &Piece) {
        if cells.is_empty() {
            return;
        }
        let extent @ [low, high] = padded(cells.iter().map(|cell| cell.1).fold(NOTHING, union));
        let piece = self.within_box(piece, extent);
        if piece.iter().flatten().all(|corner| corner.along == Along::Box) {
            for &(vertex, _) in cells.iter().filter(|_| !piece.is_empty()) {
                self.dual.sides(vertex, &mut self.sides);
                add_whole_cell(self.dual, self.block, vertex, &self.sides);
            }
        } else if let [(vertex, _)] = *cells {
            self.clip_one(vertex, piece);
        } else {
            let (axis, half) = (usize::from(high[1] - low[1] > high[0] - low[0]), cells.len() / 2);
            let middle = |[low, high]: Extent| low[axis] + high[axis];
            cells.select_nth_unstable_by(half, |a, b| middle(a.1).total_cmp(&middle(b.1)));
            self.clip_all(&mut cells[..half], &piece);
            self.clip_all(&mut cells[half..], &piece);
        }
    }

    fn within_box(&self, piece: &Piece, [low, high]: Extent) -> Piece {
        let cut = |piece: &Piece, through, direction| {
            let line = Line { through, direction, name: Along::Box };
            line.cut(piece, |along| self.on_edge(line, along))
        };
        let piece = cut(&cut(piece, low, [1.0, 0.0]), high, [-1.0, 0.0]);
        cut(&cut(&piece, high, [0.0, 1.0]), low, [0.0, -1.0])
    }

    fn clip_one(&mut self, vertex: Vertex, mut piece: Piece) {
        self.dual.sides(vertex, &mut self.sides);
        let (site, count) = (self.dual.site(vertex), self.sides.len());
        for (i, side) in self.sides.iter().enumerate() {
            let other = self.dual.site(side.neighbour);
            let [x, y] = minus(other, site);
            let through = [0, 1].map(|axis| site[axis].midpoint(other[axis]));
            let line = Line { through, direction: [-y, x], name: Along::Side(i) };
            piece = line.cut(&piece, |along| match along {
                Along::Side(before) if before + 1 == i => Some(side.start),
                Along::Side(0) if i + 1 == count => Some(side.end),
                _ => self.on_edge(line, along),
            });
        }
        let measured = piece.iter().map(|ring| {
            let mut ring: Vec<Point> = ring.iter().map(|corner| corner.at).collect();
            ring.dedup();
            ring.truncate(ring.len() - usize::from(ring.first() == ring.last()));
            (Plane::area_within([&ring[..]].into_iter(), site), ring)
        });
        let mut rings: Vec<_> = measured.filter(|(area, _)| *area != 0.0).collect();
        rings.sort_by(|a, b| b.0.total_cmp(&a.0));
        // Rounding can leave a speck that runs clockwise, and is no hole in anything.
        if rings.first().is_some_and(|largest| largest.0 > 0.0) {
            for (_, ring) in rings {
                self.block.start_ring();
                ring.into_iter().for_each(|corner| self.block.add_corner(corner));
            }
            self.block.finish_cell(vertex, Size::OfRings);
        }
    }

    /// Where a line meets a whole edge of the boundary.
    fn on_edge(&self, line: Line, along: Along) -> Option<Point> {
        match along {
            Along::Edge(edge) => Some(line.meets(self.boundary.edges[edge])),
            Along::Side(_) | Along::Box => None,
        }
    }
}

#[inline]
fn union([low, high]: Extent, other: Extent) -> Extent {
    [[0, 1].map(|i| low[i].min(other[0][i])), [0, 1].map(|i| high[i].max(other[1][i]))]
}

/// A box with room to spare, even where its sides are few last places apart.
fn padded([low, high]: Extent) -> Extent {
    let room = [0, 1].map(|i| (high[i] - low[i]) / 64.0 + 1e-14 * (high[i].abs() + low[i].abs()));
    [minus(low, room), [high[0] + room[0], high[1] + room[1]]]
}
