//! The triangular network of Appendix B, and the few ways of changing it.

use super::input::{Point, offset};

/// Triangles with their vertices and neighbours (Lee and Schachter, Appendix B).
///
/// Points and triangles are numbered from 1, so triangle T is element T − 1 of [`v`](Self::v) and
/// [`n`](Self::n).
#[derive(Clone, Debug)]
pub struct Network {
    pub(crate) points: Vec<Point>,
    /// How many of the points the caller gave.
    pub(crate) given: usize,
    pub(crate) v: Vec<[i32; 3]>,
    pub(crate) n: Vec<[i32; 3]>,
}

/// The side of a triangle that runs counterclockwise from the vertex at `corner`, 0 to 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Side {
    pub triangle: i32,
    pub corner: u8,
}

impl Side {
    #[inline(always)]
    pub(crate) fn all(triangle: i32) -> [Self; 3] {
        [Self { triangle, corner: 0 }, Self { triangle, corner: 1 }, Self { triangle, corner: 2 }]
    }

    /// The side opposite the hub of a triangle that [`Network::fan`] made.
    #[inline(always)]
    pub(crate) fn rim(triangle: i32) -> Self {
        Self { triangle, corner: 0 }
    }

    #[inline(always)]
    pub(crate) fn next(self) -> Self {
        Self { corner: if self.corner == 2 { 0 } else { self.corner + 1 }, ..self }
    }

    #[inline(always)]
    pub(crate) fn previous(self) -> Self {
        Self { corner: if self.corner == 0 { 2 } else { self.corner - 1 }, ..self }
    }
}

/// An edge round a hole that is about to be filled, with the hole on its left.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rim {
    pub ends: [i32; 2],
    pub outside: Option<Side>,
}

impl Network {
    /// X and Y: the given points, then any corners of the rectangle that were not among them.
    pub fn points(&self) -> &[[f64; 2]] {
        &self.points
    }

    /// The corners that had to be added. They are numbered on from the last given point.
    pub fn added_corners(&self) -> &[[f64; 2]] {
        &self.points[self.given..]
    }

    /// V: the vertices of each triangle, counterclockwise.
    pub fn v(&self) -> &[[i32; 3]] {
        &self.v
    }

    /// N: the neighbours of each triangle, counterclockwise, with 0 for none. The first two meet
    /// the triangle at its first vertex.
    pub fn n(&self) -> &[[i32; 3]] {
        &self.n
    }

    /// The triangles that touch no added corner.
    ///
    /// Each is a Delaunay triangle of the given points, but they need not cover the hull.
    pub fn triangles_on_given_points(&self) -> Vec<[i32; 3]> {
        let given = |vertices: &&[i32; 3]| vertices.iter().all(|&v| offset(v) < self.given);
        self.v.iter().filter(given).copied().collect()
    }

    /// No triangles yet, and room for all that `points` will need.
    pub(crate) fn new(points: &[Point]) -> Self {
        let given = points.len();
        let table = || Vec::with_capacity(2 * given + 2);
        Self { points: points.to_vec(), given, v: table(), n: table() }
    }

    /// Adds a point that is in no triangle yet, and returns its number.
    pub(crate) fn add_point(&mut self, point: Point) -> i32 {
        self.points.push(point);
        self.points.len() as i32
    }

    #[inline(always)]
    pub(crate) fn point(&self, number: i32) -> Point {
        self.points[offset(number)]
    }

    /// The number of triangles, which is also the number of the last one made.
    #[inline(always)]
    pub(crate) fn last(&self) -> i32 {
        self.v.len() as i32
    }

    #[inline(always)]
    pub(crate) fn start(&self, side: Side) -> i32 {
        self.v[offset(side.triangle)][usize::from(side.corner)]
    }

    #[inline(always)]
    pub(crate) fn ends(&self, side: Side) -> [i32; 2] {
        [self.start(side), self.start(side.next())]
    }

    /// The vertex opposite `side`.
    #[inline(always)]
    pub(crate) fn apex(&self, side: Side) -> i32 {
        self.start(side.previous())
    }

    /// The ends of `side`, then the vertex opposite.
    #[inline(always)]
    pub(crate) fn vertices(&self, side: Side) -> [i32; 3] {
        [self.start(side), self.start(side.next()), self.apex(side)]
    }

    /// The same edge as a side of the neighbouring triangle.
    #[inline(always)]
    pub(crate) fn across(&self, side: Side) -> Option<Side> {
        let triangle = self.n[offset(side.triangle)][usize::from(side.next().corner)];
        let vertices = self.v.get(offset(triangle))?;
        let end = self.start(side.next());
        let corner = u8::from(vertices[1] == end) + 2 * u8::from(vertices[2] == end);
        Some(Side { triangle, corner })
    }

    #[inline(always)]
    pub(crate) fn rim(&self, side: Side) -> Rim {
        Rim { ends: self.ends(side), outside: self.across(side) }
    }

    /// Takes a number for one more triangle.
    #[inline(always)]
    pub(crate) fn grow(&mut self) -> i32 {
        self.v.push([0; 3]);
        self.n.push([0; 3]);
        self.last()
    }

    /// Makes two sides neighbours of each other.
    #[inline(always)]
    pub(crate) fn join(&mut self, side: Side, other: Option<Side>) {
        let Some(other) = other else { return };
        self.n[offset(side.triangle)][usize::from(side.next().corner)] = other.triangle;
        self.n[offset(other.triangle)][usize::from(other.next().corner)] = side.triangle;
    }

    /// Connects `hub` to each edge of a counterclockwise `rim`, overwriting as many `triangles`.
    /// If the rim is not closed, the fan's two loose sides are left with no neighbour.
    #[inline(always)]
    pub(crate) fn fan(&mut self, hub: i32, rim: &[Rim], triangles: &[i32]) {
        let last = rim.len() - 1;
        let closed = rim[0].ends[0] == rim[last].ends[1];
        let [mut before, wrap] = if closed { [triangles[last], triangles[0]] } else { [0, 0] };
        for (place, (edge, &triangle)) in rim.iter().zip(triangles).enumerate() {
            let after = triangles.get(place + 1).copied().unwrap_or(wrap);
            self.v[offset(triangle)] = [edge.ends[0], edge.ends[1], hub];
            self.n[offset(triangle)] = [before, 0, after];
            self.join(Side::rim(triangle), edge.outside);
            before = triangle;
        }
    }

    /// Puts a triangle on an open `rim` edge, and returns it.
    pub(crate) fn add_triangle(&mut self, hub: i32, rim: Rim) -> i32 {
        let triangle = self.grow();
        self.fan(hub, &[rim], &[triangle]);
        triangle
    }

    /// Splits a triangle in three at `hub`, and adds the parts to `made`.
    pub(crate) fn split_triangle(&mut self, triangle: i32, hub: i32, made: &mut Vec<i32>) {
        let rim = Side::all(triangle).map(|side| self.rim(side));
        let triangles = [triangle, self.grow(), self.grow()];
        self.fan(hub, &rim, &triangles);
        made.extend(triangles);
    }

    /// Splits the one or two triangles on `side` at `hub`, and adds the parts to `made`.
    pub(crate) fn split_side(&mut self, side: Side, hub: i32, made: &mut Vec<i32>) {
        let (mut rim, first) = (Vec::with_capacity(4), made.len());
        for side in [Some(side), self.across(side)].into_iter().flatten() {
            rim.extend([self.rim(side.next()), self.rim(side.previous())]);
            made.extend([side.triangle, self.grow()]);
        }
        self.fan(hub, &rim, &made[first..]);
    }

    /// Swaps the diagonal whose two sides these are. The two triangles become a fan round the
    /// vertex that was opposite `near`.
    #[inline]
    pub(crate) fn swap(&mut self, near: Side, far: Side) -> [i32; 2] {
        let loose = [self.across(near.previous()), self.across(near.next())];
        let rim = [self.rim(far.next()), self.rim(far.previous())];
        let triangles = [near.triangle, far.triangle];
        self.fan(self.apex(near), &rim, &triangles);
        self.join(Side::rim(triangles[0]).previous(), loose[0]);
        self.join(Side::rim(triangles[1]).next(), loose[1]);
        triangles
    }
}
