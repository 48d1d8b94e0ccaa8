//! Locating, inserting and flipping, one point at a time, with exact signs.
//!
//! This is Lawson's algorithm (1977): walk to the triangle that holds the point, split it, and flip
//! edges until every circle is empty. A point outside the hull splits a ghost triangle, and flips
//! of the ghost's edges make the hull convex again.

use std::hint::select_unpredictable as select;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::Surface;
use super::queue::Queue;
use super::store::{Edge, GHOST, Quad, Triangle, Triangles, Vertex};
use crate::exact::{Float, Sign};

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

    #[inline]
    pub(crate) fn is_counterclockwise(self, corners: [Vertex; 3]) -> bool {
        let [a, b, c] = self.corner_points(corners);
        S::orientation(a, b, c) == Sign::Positive
    }

    /// The exact orientation of `point` with each side of a real triangle, as numbers of that sign.
    #[inline(always)]
    fn side_values(self, triangle: Triangle, point: S::Point) -> [f64; 3] {
        let corners = self.corner_points(self.triangles.corners(triangle));
        let (values @ [u, v, w], error) = S::estimate_sides(corners, point);
        if least([u.abs(), v.abs(), w.abs()]) > error {
            return values;
        }
        std::hint::cold_path();
        self.settle_sides(triangle, point)
    }

    /// [`Self::side_values`], where the filter is not certain.
    #[inline(never)]
    fn settle_sides(&self, triangle: Triangle, point: S::Point) -> [f64; 3] {
        let corners = self.corner_points(self.triangles.corners(triangle));
        let (mut values, error) = S::estimate_sides(corners, point);
        for (side, value) in values.iter_mut().enumerate().filter(|(_, value)| value.abs() <= error)
        {
            *value = match S::orientation(corners[(side + 1) % 3], corners[(side + 2) % 3], point) {
                Sign::Negative => -1.0,
                Sign::Zero => 0.0,
                Sign::Positive => 1.0,
            };
        }
        values
    }

    /// The exact orientation of `point` with each side of a real triangle.
    pub(crate) fn sides(self, triangle: Triangle, point: S::Point) -> [Sign; 3] {
        self.side_values(triangle, point).map(Sign::of)
    }

    /// Where `point` is in a real triangle or on its boundary, if it is there.
    #[inline(always)]
    pub(crate) fn place_in(self, triangle: Triangle, point: S::Point) -> Option<Place> {
        let [u, v, w] = self.side_values(triangle, point);
        let within = least([u, v, w]) >= 0.0;
        within.then(|| Place::on_sides(triangle, [u == 0.0, v == 0.0, w == 0.0]))
    }

    /// Walks to `point` from any record, or from the next one if that is free.
    pub(crate) fn locate(self, point: S::Point, start: Triangle) -> Place {
        let triangles = self.triangles;
        let mut triangle = self.real_triangle_near(start);
        // A fixed choice between two ways on can go round in circles where edges are not Delaunay.
        let mut coin = 0x9E37_79B9_7F4A_7C15_u64;
        loop {
            let [u, v, w] = self.side_values(triangle, point);
            if least([u, v, w]) >= 0.0 {
                return Place::on_sides(triangle, [u == 0.0, v == 0.0, w == 0.0]);
            }
            // No processor can guess the way out, so all three are loaded before it is known.
            let [first, second, third] = triangles.twins(triangle);
            coin = coin.wrapping_mul(0x5851_F42D_4C95_7F2D).wrapping_add(1);
            let earliest = select(u < 0.0, first, select(v < 0.0, second, third));
            let latest = select(w < 0.0, third, select(v < 0.0, second, first));
            let entry = select(coin >> 63 == 0, earliest, latest);
            if triangles.apex(entry) == GHOST {
                return Place::Outside(entry);
            }
            triangle = entry.triangle();
        }
    }

    #[inline]
    fn real_triangle_near(self, start: Triangle) -> Triangle {
        let triangles = self.triangles;
        if start < triangles.len() && triangles.is_real(start) {
            return start;
        }
        let mut records = (start..triangles.len()).chain(0..start.min(triangles.len()));
        let triangle = records.find(|&record| !triangles.is_free(record)).unwrap_or(start);
        match triangles.corners(triangle).iter().position(|&corner| corner == GHOST) {
            Some(side) => triangles.twin(Edge::new(triangle, side)).triangle(),
            None => triangle,
        }
    }

    /// Whether the edge `a`→`b`, with `near` on its left and `far` on its right, should be flipped.
    #[inline(always)]
    pub(crate) fn should_flip(self, quad: Quad) -> bool {
        self.should_flip_each([quad])[0]
    }

    /// The same for edges with corners in common, which are then fetched and subtracted once.
    #[inline(always)]
    fn should_flip_each<const N: usize>(self, quads: [Quad; N]) -> [bool; N] {
        let (mut flips, mut doubts) = ([false; N], 0);
        for (i, quad @ [near, a, b, far]) in quads.into_iter().enumerate() {
            let [b, a, far] = self.corner_points([b, a, far]);
            let estimate = S::estimate_in_circle(b, a, far, self.point(near));
            flips[i] = estimate.value > 0.0;
            // An edge of the hull has a NaN for its value, and stays.
            doubts |= u32::from(!estimate.is_certain() & (quad[3] != GHOST)) << i;
        }
        if doubts != 0 {
            std::hint::cold_path();
            for i in 0..N {
                if doubts >> i & 1 == 1 {
                    flips[i] = self.settle_flip(quads[i]);
                }
            }
        }
        flips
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
            Sign::Zero => flips_on_tie::<f64, _>([near, a, b, far]),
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
        let mut failing = Queue::new(stack);
        match place {
            Place::Inside(_) | Place::Outside(_) => {
                let (star, quads) = triangles.split(place.triangle(), vertex, free);
                let flips = self.should_flip_each(quads);
                for i in 0..3 {
                    overseer.wrote(triangles, star[i]);
                    failing.push_if(Edge::new(star[i], 0), flips[i]);
                }
            }
            Place::OnEdge(edge) => {
                let (star, quads) = triangles.split_edge(edge, vertex, free);
                let flips = self.should_flip_each(quads);
                for i in 0..4 {
                    overseer.wrote(triangles, star[i]);
                    failing.push_if(Edge::new(star[i], 0), flips[i]);
                }
            }
            Place::AtVertex(_) => return stack.clear(),
        }
        let mut spoke = Edge::new(free[0], 2);
        let mut test_spokes = false;
        // No two edges of the star's rim have the same triangle beyond them, so one that has failed
        // its test still fails when its turn comes.
        while let Some(edge) = failing.pop() {
            // The star's rim is always side 0, and saying so spares the arithmetic on sides.
            match self.flip(Edge::new(edge.triangle(), 0), overseer) {
                Change::None => {}
                Change::Flipped(other, quads) => {
                    let [first, second] = self.should_flip_each(quads);
                    failing.push_if(edge, first);
                    failing.push_if(other, second);
                }
                Change::Closed(triangle) => {
                    let mut sides = (0..3).map(|side| Edge::new(triangle, side));
                    spoke = sides.find(|&side| triangles.from(side) == vertex).unwrap_or(spoke);
                    test_spokes = true;
                    break;
                }
            }
        }
        stack.clear();
        if S::CLOSED && (test_spokes || self.crowded.load(Relaxed)) {
            stack.extend(triangles.fan(spoke).flat_map(|spoke| [spoke, spoke.next()]));
            self.legalise(stack, overseer);
        }
    }

    /// Flips the edges on `stack`, and any that this spoils, until none should be flipped.
    /// An edge of a free record is left alone.
    pub(crate) fn legalise(self, stack: &mut Vec<Edge>, overseer: &mut impl Overseer) {
        while let Some(edge) = stack.pop() {
            if !self.should_flip(self.quad(edge)) {
                continue;
            }
            match self.flip(edge, overseer) {
                Change::None => {}
                Change::Flipped(other, _) => {
                    stack.extend([edge, edge.previous(), other, other.next()])
                }
                Change::Closed(triangle) => stack.extend((0..3).map(|i| Edge::new(triangle, i))),
            }
        }
    }

    /// Flips an edge that should be, if it may be.
    #[inline(always)]
    fn flip(self, edge: Edge, overseer: &mut impl Overseer) -> Change {
        let triangles = self.triangles;
        if !overseer.allows_flip(triangles, edge) {
            return Change::None;
        }
        let (a, b) = (triangles.from(edge), triangles.to(edge));
        if S::CLOSED && (a == GHOST || b == GHOST) {
            let spoke = if a == GHOST { edge } else { triangles.twin(edge) };
            if triangles.fan(spoke).nth(3).is_none() {
                overseer.closed(triangles.merge(spoke));
                overseer.wrote(triangles, spoke.triangle());
                return Change::Closed(spoke.triangle());
            }
        }
        let (other, quads) = triangles.flip(edge);
        overseer.wrote(triangles, edge.triangle());
        overseer.wrote(triangles, other.triangle());
        Change::Flipped(other, quads)
    }
}

/// Testing this takes one branch where testing each would take three.
#[inline(always)]
fn least([u, v, w]: [f64; 3]) -> f64 {
    let lesser = if u < v { u } else { v };
    if lesser < w { lesser } else { w }
}

/// Whether to flip among four points of one circle, as if each were a little outside the circles of
/// all that sort before it.
#[inline(always)]
pub(crate) fn flips_on_tie<T: Float, P: AsRef<[T]> + Copy>([near, a, b, far]: [P; 4]) -> T::Truth {
    (sorts_after(a, near) & sorts_after(a, far)) | (sorts_after(b, near) & sorts_after(b, far))
}

/// `a > b` by coordinates in order, without a branch: on a grid it goes either way at random.
#[inline(always)]
fn sorts_after<T: Float, P: AsRef<[T]>>(a: P, b: P) -> T::Truth {
    let (a, b) = (a.as_ref(), b.as_ref());
    let last = a.len() - 1;
    let mut after = a[last].exceeds(b[last]);
    for axis in (0..last).rev() {
        after = a[axis].exceeds(b[axis]) | (a[axis].equals(b[axis]) & after);
    }
    after
}

enum Change {
    None,
    /// With what [`Triangles::flip`] returns.
    Flipped(Edge, [Quad; 2]),
    /// The hull had three edges left, and this triangle now fills it.
    Closed(Triangle),
}

impl Place {
    /// The place of a point that is right of no side of `triangle`.
    pub(crate) fn within(triangle: Triangle, sides: [Sign; 3]) -> Place {
        Place::on_sides(triangle, sides.map(|sign| sign == Sign::Zero))
    }

    /// The same, from which sides the point is on. On a grid no processor can guess which.
    #[inline(always)]
    fn on_sides(triangle: Triangle, [first, second, third]: [bool; 3]) -> Place {
        let sum = usize::from(second) + 2 * usize::from(third);
        match u8::from(first) + u8::from(second) + u8::from(third) {
            0 => Place::Inside(triangle),
            1 => Place::OnEdge(Edge::new(triangle, sum)),
            // Two sides meet at corner 3 − `sum`, where the side before the opposite one starts.
            _ => Place::AtVertex(Edge::new(triangle, 3 - sum).previous()),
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
