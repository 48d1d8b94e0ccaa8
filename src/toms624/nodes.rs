//! `X` and `Y`, and the two tests that the package makes on them.

use std::marker::PhantomData;

use crate::fortran::plane::{Point, left, should_swap};
use crate::fortran::{Array, Load, Real, Result};

/// The nodes' coordinates.
pub(super) struct Nodes<'a, R, X, Y> {
    x: &'a Array<X>,
    y: &'a Array<Y>,
    precision: PhantomData<R>,
}

impl<'a, R: Real, X: Load<R>, Y: Load<R>> Nodes<'a, R, X, Y> {
    pub(super) fn new(x: &'a Array<X>, y: &'a Array<Y>) -> Self {
        Self { x, y, precision: PhantomData }
    }

    #[inline]
    pub(super) fn at(&self, node: i32) -> Result<Point<R>> {
        Ok([self.x.get(node)?, self.y.get(node)?])
    }

    #[inline]
    pub(super) fn quadrilateral(&self, [a, b, c, d]: [i32; 4]) -> Result<[Point<R>; 4]> {
        Ok([self.at(a)?, self.at(b)?, self.at(c)?, self.at(d)?])
    }

    /// Whether `p` is on or left of the line from node `a` to node `b`.
    #[inline]
    pub(super) fn left(&self, a: i32, b: i32, p: Point<R>) -> Result<bool> {
        Ok(left(self.at(a)?, self.at(b)?, p))
    }

    /// `SWPTST(IN1, IN2, IO1, IO2)`.
    #[inline]
    pub(super) fn swptst(&self, nodes: [i32; 4]) -> Result<bool> {
        Ok(should_swap(self.quadrilateral(nodes)?, R::ZERO))
    }
}
