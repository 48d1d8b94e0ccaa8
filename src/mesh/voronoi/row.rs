//! The cells of sites that make no triangle: one site, or several on one line or great circle.
//!
//! In the plane they are strips. On the sphere they are lunes, which meet at the circle's poles.

use std::cmp::Ordering;
use std::f64::consts::PI;

use super::diagram::{BLOCK, Block, Size, Voronoi};
use crate::exact::{Sign, sphere_orientation};
use crate::mesh::measure::{Vector, chord, cross, dot, minus, normalised, plus, scaled, square};
use crate::mesh::numbering::Numbering;
use crate::mesh::store::{GHOST, Vertex};
use crate::mesh::surface::Geometry;
use crate::mesh::{Duplicate, Sphere, Surface};

#[derive(Clone)]
pub(super) struct Row<S: Surface> {
    /// For each vertex, in their order along the line. The first is the ghost's.
    points: Vec<S::Point>,
    pub(super) numbering: Numbering,
    /// A direction at right angles to the line: on the sphere, the pole round which the sites run
    /// counterclockwise.
    across: Vector,
}

impl<S: Surface> Row<S> {
    /// There is at least one point, and all are as a mesh uses them.
    pub(super) fn new(points: &[S::Point]) -> Row<S> {
        let vectors: Vec<Vector> = points.iter().map(|&point| S::widen(point)).collect();
        let pole = if S::CLOSED { pole_of(&vectors) } else { [0.0; 3] };
        let compare = |&a: &usize, &b: &usize| match S::CLOSED {
            true => compare_round(pole, vectors[0], [vectors[a], vectors[b]]),
            false => vectors[a].partial_cmp(&vectors[b]).unwrap_or(Ordering::Equal),
        };
        let mut order: Vec<usize> = (0..points.len()).collect();
        order.sort_by(compare);

        let [x, y, _] = minus(vectors[order[order.len() - 1]], vectors[order[0]]);
        let across = if S::CLOSED { pole } else { normalised([-y, x, 0.0]).unwrap_or_default() };
        let vertices = vec![GHOST; points.len()];
        let numbering = Numbering { numbers: vec![0], vertices, duplicates: Vec::new() };
        let mut row = Row { points: vec![S::NOWHERE], numbering, across };
        for same in order.chunk_by(|a, b| compare(a, b).is_eq()) {
            let Numbering { numbers, vertices, duplicates } = &mut row.numbering;
            same.iter().for_each(|&point| vertices[point] = row.points.len() as Vertex);
            duplicates.extend(same[1..].iter().map(|&point| Duplicate { point, first: same[0] }));
            numbers.push(same[0] as u32);
            row.points.push(points[same[0]]);
        }
        row.numbering.duplicates.sort_unstable();
        row
    }

    /// The coordinates of each point, by its number.
    pub(super) fn points(&self) -> impl Iterator<Item = S::Point> + Clone {
        self.numbering.vertices.iter().map(|&vertex| self.points[vertex as usize])
    }

    /// The vertices before and after one, going round.
    pub(super) fn neighbours(&self, vertex: Vertex) -> [Vertex; 2] {
        let count = self.points.len() as Vertex - 1;
        [(vertex + count - 2) % count + 1, vertex % count + 1]
    }

    pub(super) fn diagram(&self) -> Voronoi<S> {
        let block = |(job, sites): (usize, &[S::Point])| {
            let mut block = Block::new((job * BLOCK) as Vertex, sites);
            for vertex in block.vertices() {
                let (corners, size) = match self.points.len() - 1 {
                    1 => (vec![], Size::Area(if S::CLOSED { 4.0 * PI } else { f64::INFINITY })),
                    _ if S::CLOSED => self.lune(vertex),
                    _ => self.strip(vertex),
                };
                block.add_ring(corners.into_iter().map(|at| S::narrow(at.map(|x| x + 0.0))));
                block.finish_cell(vertex, size);
            }
            block
        };
        let blocks = self.points.chunks(BLOCK).enumerate().map(block).collect();
        Voronoi { numbering: self.numbering.clone(), blocks }
    }

    fn site(&self, vertex: Vertex) -> Vector {
        S::widen(self.points[vertex as usize])
    }

    fn strip(&self, vertex: Vertex) -> (Vec<Vector>, Size<S::Point>) {
        let [before, after] = self.neighbours(vertex);
        let halfway = |other| scaled(plus(self.site(vertex), self.site(other)), 0.5);
        let corners = [(before, before < vertex), (after, after > vertex)];
        let corners = corners.into_iter().filter(|it| it.1).map(|it| halfway(it.0)).collect();
        // The outline comes in along the first ray with the cell on its left.
        let way = if before < vertex { 1.0 } else { -1.0 };
        let rays = [way, -way].map(|way| S::narrow(self.across.map(|x| way * x + 0.0)));
        (corners, Size::Unbounded(rays))
    }

    fn lune(&self, vertex: Vertex) -> (Vec<Vector>, Size<S::Point>) {
        let [before, site, after] =
            [self.neighbours(vertex)[0], vertex, self.neighbours(vertex)[1]];
        let [(start, turn_in), (end, turn_out)] = [[before, site], [site, after]].map(|ends| {
            let [a, b] = ends.map(|end| self.site(end));
            let middle = normalised(cross(chord(a, b), self.across)).unwrap_or(a);
            let half = libm::atan2(square(chord(a, b)).sqrt() / 2.0, dot(a, middle));
            (middle, 2.0 * half)
        });
        // A lune's area is twice its angle.
        let corners = vec![self.across, start, scaled(self.across, -1.0), end];
        (corners, Size::Area(turn_in + turn_out))
    }
}

/// A pole of a great circle through all the vectors.
fn pole_of(vectors: &[Vector]) -> Vector {
    let first = vectors[0];
    // The shorter chord, to a vector or to its opposite, keeps its digits.
    let normal = |&other: &Vector| {
        cross(first, chord(first, scaled(other, 1f64.copysign(dot(first, other)))))
    };
    let longest = |vectors: &[Vector]| {
        normalised(vectors.iter().map(normal).max_by(|a, b| square(*a).total_cmp(&square(*b)))?)
    };
    let is_apart = vectors.iter().any(|&other| Sphere::span_a_line(first, other));
    let axes = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]];
    longest(vectors).filter(|_| is_apart).or_else(|| longest(&axes)).unwrap_or(first)
}

/// Exactly which of two vectors comes first, going counterclockwise round a pole from `start`.
fn compare_round(pole: Vector, start: Vector, [a, b]: [Vector; 2]) -> Ordering {
    let is_in_second_half = |vector| match sphere_orientation(pole, start, vector) {
        Sign::Zero => dot(start, vector) < 0.0,
        sign => sign == Sign::Negative,
    };
    let by_half = is_in_second_half(a).cmp(&is_in_second_half(b));
    by_half.then_with(|| Sign::Zero.cmp(&sphere_orientation(pole, a, b)))
}
