//! Locating, inserting and flipping, one point at a time, with exact signs.
//!
//! This is Lawson's algorithm (1977): walk to the triangle that holds the point, split it, and flip
//! edges until every circle is empty. A point outside the hull splits a ghost triangle, and flips
//! of the ghost's edges make the hull convex again.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::Surface;
use super::store::{Edge, GHOST, Triangle, Triangles, Vertex};
use crate::exact::Sign;

/// Where a point lies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    /// Strictly inside a real triangle.
    Inside(Triangle),
    /// On an edge of a real triangle, between its ends.
    OnEdge(Edge),
    /// At the vertex where this edge of a real triangle starts.
    AtVertex(Edge),
    /// Outside the hull, strictly left of this real edge of a ghost triangle.
    Outside(Edge),
}

/// What the kernel's caller has to say about flips, and wants to know about changes.
pub(crate) trait Overseer {
    /// Whether `edge` may be flipped. Asked only of an edge that is not Delaunay.
    fn allows_flip(&mut self, _triangles: Triangles<'_>, _edge: Edge) -> bool {
        true
    }

    /// A record has new corners.
    fn wrote(&mut self, _triangles: Triangles<'_>, _triangle: Triangle) {}

    /// The sphere has closed: the ghost is gone, and these records are free.
    fn closed(&mut self, _freed: [Triangle; 2]) {}
}

/// Allows everything.
impl Overseer for () {}

/// Triangles together with their coordinates.
#[derive(Clone, Copy)]
pub(crate) struct Kernel<'a, S: Surface> {
    pub(crate) triangles: Triangles<'a>,
    pub(crate) points: &'a [S::Point],
    /// Set for good once two points on the sphere are seen to be crowded. Edges at a new vertex are
    /// otherwise Delaunay without being tested.
    pub(crate) crowded: &'a AtomicBool,
}

impl<S: Surface> Kernel<'_, S> {
    #[inline(always)]
    pub(crate) fn point(self, vertex: Vertex) -> S::Point {
        self.points[vertex as usize]
    }

    #[inline(always)]
    pub(crate) fn corner_points(self, [a, b, c]: [Vertex; 3]) -> [S::Point; 3] {
        [self.point(a), self.point(b), self.point(c)]
    }

    pub(crate) fn is_counterclockwise(self, corners: [Vertex; 3]) -> bool {
        let [a, b, c] = self.corner_points(corners);
        S::orientation(a, b, c) == Sign::Positive
    }

    /// The exact orientation of `point` with each side of a real triangle.
    #[inline]
    pub(crate) fn sides(self, triangle: Triangle, point: S::Point) -> [Sign; 3] {
        let corners = self.corner_points(self.triangles.corners(triangle));
        let (values, error) = S::estimate_sides(corners, point);
        let sign = |side: usize| {
            if values[side].abs() > error {
                Sign::of(values[side])
            } else {
                S::orientation(corners[(side + 1) % 3], corners[(side + 2) % 3], point)
            }
        };
        [sign(0), sign(1), sign(2)]
    }

    /// Walks to `point` from any record, or from the next one if that is free.
    pub(crate) fn locate(self, point: S::Point, start: Triangle) -> Place {
        let triangles = self.triangles;
        let mut triangle = self.real_triangle_near(start);
        // A fixed choice between two ways on can go round in circles where edges are not Delaunay.
        let mut coin = 0x9E37_79B9_7F4A_7C15_u64;
        loop {
            let sides = self.sides(triangle, point);
            coin = coin.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
            let order = if coin >> 63 == 0 { [0, 1, 2] } else { [2, 1, 0] };
            let Some(exit) = order.into_iter().find(|&side| sides[side] == Sign::Negative) else {
                return Place::within(triangle, sides);
            };
            let entry = triangles.twin(Edge::new(triangle, exit));
            if triangles.apex(entry) == GHOST {
                return Place::Outside(entry);
            }
            triangle = entry.triangle();
        }
    }

    #[inline]
    fn real_triangle_near(self, start: Triangle) -> Triangle {
        let triangles = self.triangles;
        let mut records = (start..triangles.len()).chain(0..start.min(triangles.len()));
        let triangle = records.find(|&record| !triangles.is_free(record)).unwrap_or(start);
        match triangles.corners(triangle).iter().position(|&corner| corner == GHOST) {
            Some(side) => triangles.twin(Edge::new(triangle, side)).triangle(),
            None => triangle,
        }
    }

    /// Whether the edge `a`→`b`, with `near` on its left and `far` on its right, should be flipped.
    #[inline(always)]
    pub(crate) fn should_flip(self, quad @ [near, a, b, far]: [Vertex; 4]) -> bool {
        let [b, a, far] = self.corner_points([b, a, far]);
        let estimate = S::estimate_in_circle(b, a, far, self.point(near));
        if estimate.is_certain() {
            return estimate.value > 0.0;
        }
        std::hint::cold_path();
        self.settle_flip(quad)
    }

    /// [`Self::should_flip`], where the filter is not certain.
    #[inline(never)]
    pub(crate) fn settle_flip(&self, [near, a, b, far]: [Vertex; 4]) -> bool {
        let (first, second) = ([near, a, far], [near, far, b]);
        if near == GHOST || far == GHOST {
            return false;
        } else if a == GHOST {
            return self.is_counterclockwise(second);
        } else if b == GHOST {
            return self.is_counterclockwise(first);
        }
        let ([near, a, b], far) = (self.corner_points([near, a, b]), self.point(far));
        let circle = S::settle_in_circle(b, a, far, near);
        if circle.crowded {
            self.crowded.store(true, Relaxed);
        }
        let inside = match circle.sign {
            Sign::Zero => flips_on_tie([near, a, b, far]),
            sign => sign == Sign::Positive,
        };
        inside
            && (!circle.needs_convexity_test
                || (self.is_counterclockwise(first) && self.is_counterclockwise(second)))
    }

    /// The corners round an edge, as [`Self::should_flip`] takes them.
    #[inline(always)]
    pub(crate) fn quad(self, edge: Edge) -> [Vertex; 4] {
        self.triangles.quad(edge)
    }

    /// Links `vertex` in at `place` with two free records, and flips until all is Delaunay again.
    /// Does nothing at [`Place::AtVertex`]. `stack` is work space, empty before and after.
    pub(crate) fn insert(
        self,
        vertex: Vertex,
        place: Place,
        free: [Triangle; 2],
        stack: &mut Vec<Edge>,
        overseer: &mut impl Overseer,
    ) {
        let triangles = self.triangles;
        let star: &[Triangle] = match place {
            Place::Inside(triangle) => &triangles.split(triangle, vertex, free).0,
            Place::Outside(edge) => &triangles.split(edge.triangle(), vertex, free).0,
            Place::OnEdge(edge) => &triangles.split_edge(edge, vertex, free).0,
            Place::AtVertex(_) => return,
        };
        for &triangle in star {
            overseer.wrote(triangles, triangle);
            stack.push(Edge::new(triangle, 0));
        }
        let mut spoke = Edge::new(free[0], 2);
        let mut test_spokes = false;
        while let Some(edge) = stack.pop() {
            // The star's rim is always side 0, and saying so spares the arithmetic on sides.
            let edge = Edge::new(edge.triangle(), 0);
            match self.improve(edge, overseer) {
                Change::None => {}
                Change::Flipped(other) => stack.extend([edge, other]),
                Change::Closed(triangle) => {
                    let mut sides = (0..3).map(|side| Edge::new(triangle, side));
                    spoke = sides.find(|&side| triangles.from(side) == vertex).unwrap_or(spoke);
                    test_spokes = true;
                    stack.clear();
                }
            }
        }
        if S::CLOSED && (test_spokes || self.crowded.load(Relaxed)) {
            stack.extend(triangles.fan(spoke).flat_map(|spoke| [spoke, spoke.next()]));
            self.legalise(stack, overseer);
        }
    }

    /// Flips the edges on `stack`, and any that this spoils, until none should be flipped.
    pub(crate) fn legalise(self, stack: &mut Vec<Edge>, overseer: &mut impl Overseer) {
        while let Some(edge) = stack.pop() {
            match self.improve(edge, overseer) {
                Change::None => {}
                Change::Flipped(other) => {
                    stack.extend([edge, edge.previous(), other, other.next()])
                }
                Change::Closed(triangle) => stack.extend((0..3).map(|i| Edge::new(triangle, i))),
            }
        }
    }

    /// Flips one edge if it should be, and may be. An edge of a free record is left alone.
    #[inline(always)]
    fn improve(self, edge: Edge, overseer: &mut impl Overseer) -> Change {
        let triangles = self.triangles;
        let quad @ [_, a, b, _] = self.quad(edge);
        if !self.should_flip(quad) || !overseer.allows_flip(triangles, edge) {
            return Change::None;
        }
        if S::CLOSED && (a == GHOST || b == GHOST) {
            let spoke = if a == GHOST { edge } else { triangles.twin(edge) };
            if triangles.fan(spoke).nth(3).is_none() {
                overseer.closed(triangles.merge(spoke));
                overseer.wrote(triangles, spoke.triangle());
                return Change::Closed(spoke.triangle());
            }
        }
        let other = triangles.flip(edge);
        overseer.wrote(triangles, edge.triangle());
        overseer.wrote(triangles, other.triangle());
        Change::Flipped(other)
    }
}

/// Whether to flip among four points of one circle, as if each were a little outside the circles of
/// all that sort before it.
#[inline(always)]
pub(crate) fn flips_on_tie<P: AsRef<[f64]> + Copy>([near, a, b, far]: [P; 4]) -> bool {
    let is_last = |end| sorts_after(end, near) & sorts_after(end, far);
    is_last(a) | is_last(b)
}

/// `a > b` by coordinates in order, without a branch: on a grid it goes either way at random.
#[inline(always)]
fn sorts_after<P: AsRef<[f64]>>(a: P, b: P) -> bool {
    let pairs = a.as_ref().iter().zip(b.as_ref());
    pairs.rfold(false, |by_the_rest, (a, b)| (a > b) | ((a == b) & by_the_rest))
}

enum Change {
    None,
    /// With the edge that [`Triangles::flip`] returned.
    Flipped(Edge),
    /// The hull had three edges left, and this triangle now fills it.
    Closed(Triangle),
}

impl Place {
    /// The place of a point that is right of no side of `triangle`.
    pub(crate) fn within(triangle: Triangle, sides: [Sign; 3]) -> Place {
        match sides.map(|sign| sign == Sign::Zero) {
            [false, false, false] => Place::Inside(triangle),
            [_, true, true] => Place::AtVertex(Edge::new(triangle, 2)),
            [true, _, true] => Place::AtVertex(Edge::new(triangle, 0)),
            [true, true, _] => Place::AtVertex(Edge::new(triangle, 1)),
            [true, ..] => Place::OnEdge(Edge::new(triangle, 0)),
            [_, true, _] => Place::OnEdge(Edge::new(triangle, 1)),
            [.., true] => Place::OnEdge(Edge::new(triangle, 2)),
        }
    }

    /// The triangle, a ghost for a point outside.
    pub(crate) fn triangle(self) -> Triangle {
        match self {
            Place::Inside(triangle) => triangle,
            Place::OnEdge(edge) | Place::AtVertex(edge) | Place::Outside(edge) => edge.triangle(),
        }
    }
}
