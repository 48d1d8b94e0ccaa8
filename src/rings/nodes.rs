//! The nodes' coordinates.

use crate::fortran::{Array, Load, Real, Result, Store};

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
    /// The coordinates of a node.
    #[inline(always)]
    pub(crate) fn at<R: Real>(&self, node: i32) -> Result<[R; D]>
    where
        S: Load<R>,
    {
        let mut point = [R::ZERO; D];
        for (value, axis) in point.iter_mut().zip(&self.0) {
            *value = axis.get(node)?;
        }
        Ok(point)
    }

    pub(crate) fn set<R>(&mut self, node: i32, point: [R; D]) -> Result<()>
    where
        S: Store<R>,
    {
        self.0.iter_mut().zip(point).try_for_each(|(axis, value)| axis.set(node, value))
    }
}
