//! What the shared algorithms ask about coordinates.

use crate::fortran::{Array, Load, Real, Result, Store};

/// The coordinates of the nodes, however they are stored.
pub(crate) trait Points<R, const D: usize> {
    fn at(&self, node: i32) -> Result<[R; D]>;
}

/// The sphere or the plane, with the nodes that lie on it.
///
/// Every test is the rounded one of the original, so the order of its arguments matters.
pub(crate) trait Surface<R: Real, const D: usize>: Points<R, D> {
    /// Whether a boundary can be seen whole from outside, as it can on the sphere.
    const CLOSED: bool;
    /// What [`weigh`](Self::weigh) finds out.
    type Weights;

    /// Whether `p` is on or left of `a`→`b`.
    fn left(a: [R; D], b: [R; D], p: [R; D]) -> bool;
    /// Whether `p` is right of `a`→`b`. On the sphere NaN is on neither side.
    fn right(a: [R; D], b: [R; D], p: [R; D]) -> bool;
    /// Whether `w` is not behind `s`, looking towards `t`.
    fn ahead(s: [R; D], t: [R; D], w: [R; D]) -> bool;
    /// Whether `w` and `p` both lie past `v`, coming from `u`.
    fn folded(u: [R; D], v: [R; D], w: [R; D], p: [R; D]) -> bool;
    /// Whether `p` gives no direction from `o`.
    fn coincides(o: [R; D], p: [R; D]) -> bool;
    /// The last check of a search: `None` if rounding has led it to a triangle without `p`.
    fn weigh(corners: [[R; D]; 3], p: [R; D]) -> Option<Self::Weights>;
    /// Whether the arc between the last two points should give way to that between the first two.
    fn should_swap(&self, quadrilateral: [[R; D]; 4]) -> bool;
    /// One axis's share of [`measure`](Self::measure). The difference between its values for two
    /// `b` must be linear in `a`, and its size convex in `a`.
    fn term(a: R, b: R) -> R;
    /// A node from 1 to `n`, drawn with the package's own seeds.
    fn draw(n: i32) -> i32;

    /// A number that grows with the distance from `a` to `b`.
    #[inline(always)]
    fn measure(a: [R; D], b: [R; D]) -> R {
        (1..D).fold(Self::term(a[0], b[0]), |sum, axis| sum + Self::term(a[axis], b[axis]))
    }

    /// [`left`](Self::left), for nodes.
    #[inline(always)]
    fn node_left(&self, a: i32, b: i32, p: i32) -> Result<bool> {
        Ok(Self::left(self.at(a)?, self.at(b)?, self.at(p)?))
    }

    /// `SWPTST`: [`should_swap`](Self::should_swap), for nodes.
    #[inline(always)]
    fn swap_test(&self, [in1, in2, io1, io2]: [i32; 4]) -> Result<bool> {
        Ok(self.should_swap([self.at(in1)?, self.at(in2)?, self.at(io1)?, self.at(io2)?]))
    }
}

/// `X`, `Y` and perhaps `Z`, as the caller holds them.
#[derive(Clone, Copy, Debug)]
pub struct Nodes<S, const D: usize>(pub(crate) [Array<S>; D]);

impl<S> Nodes<S, 2> {
    /// Views `X` and `Y`.
    #[inline]
    pub fn new(x: S, y: S) -> Self {
        Self([Array::new("X", x), Array::new("Y", y)])
    }
}

impl<S> Nodes<S, 3> {
    /// Views `X`, `Y` and `Z`.
    #[inline]
    pub fn new(x: S, y: S, z: S) -> Self {
        Self::named(["X", "Y", "Z"], [x, y, z])
    }

    /// Views three arrays that have other names.
    #[inline]
    pub fn named([a, b, c]: [&'static str; 3], [x, y, z]: [S; 3]) -> Self {
        Self([Array::new(a, x), Array::new(b, y), Array::new(c, z)])
    }
}

impl<S, const D: usize> Nodes<S, D> {
    pub(crate) fn set<R>(&mut self, node: i32, point: [R; D]) -> Result<()>
    where
        S: Store<R>,
    {
        self.0.iter_mut().zip(point).try_for_each(|(axis, value)| axis.set(node, value))
    }
}

impl<R: Real, S: Load<R>, const D: usize> Points<R, D> for Nodes<S, D> {
    #[inline(always)]
    fn at(&self, node: i32) -> Result<[R; D]> {
        let mut point = [R::ZERO; D];
        for (value, axis) in point.iter_mut().zip(&self.0) {
            *value = axis.get(node)?;
        }
        Ok(point)
    }
}
