//! `SWPTST`: the swap test, in the paper's two forms.

use super::nodes::Nodes;
use crate::fortran::plane::sine_of_sum;
use crate::fortran::{Array, Load, Real, Result};

/// Whether the arc `io1`–`io2` should give way to `in1`–`in2` (Algorithm 6b).
///
/// `(in1, io1, io2)` is a counterclockwise triangle and `in2` lies across the arc. The answer is
/// yes if the angles at `in1` and `in2` add up to more than π. There is no tolerance.
///
/// Fortran: `SWPTST(IN1, IN2, IO1, IO2, X, Y)`
pub fn swptst<R: Real>(in1: i32, in2: i32, io1: i32, io2: i32, x: &[R], y: &[R]) -> Result<bool> {
    raw_swptst(in1, in2, io1, io2, &Array::new("X", x), &Array::new("Y", y))
}

/// [`swptst`] on any storage.
pub fn raw_swptst<R: Real>(
    in1: i32,
    in2: i32,
    io1: i32,
    io2: i32,
    x: &Array<impl Load<R>>,
    y: &Array<impl Load<R>>,
) -> Result<bool> {
    Nodes::new(x, y).swptst([in1, in2, io1, io2])
}

/// The same question by Algorithm 6a, which asks only whether the sine of the angles' sum is negative.
///
/// That sine is also near 0 when the sum is near 0 or 2π, so rounding can give the wrong answer
/// on four nearly collinear nodes. The package does not use it; it is here to be compared.
pub fn swptst_6a<R: Real>(
    in1: i32,
    in2: i32,
    io1: i32,
    io2: i32,
    x: &[R],
    y: &[R],
) -> Result<bool> {
    let (x, y) = (Array::new("X", x), Array::new("Y", y));
    let corners = Nodes::new(&x, &y).quadrilateral([in1, in2, io1, io2])?;
    Ok(sine_of_sum(corners) < R::ZERO)
}
