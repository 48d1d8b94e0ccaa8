//! What the papers assume of their points, and the errors for points that break it.

use std::fmt::Display;

use crate::exact::{self, Sign};
use crate::fortran::{Error, ErrorKind, Result};

pub(crate) type Point = [f64; 2];

/// Few enough points that their six list entries each can be numbered in an `i32`.
pub(crate) const MAX_POINTS: usize = 1 << 28;

/// Where the element with a 1-based number is stored.
#[inline(always)]
pub(crate) fn offset(number: i32) -> usize {
    (number as usize).wrapping_sub(1)
}

#[cold]
pub(crate) fn refused(message: impl Display) -> Error {
    Error::new(ErrorKind::Refused, message)
}

#[cold]
pub(crate) fn repeated(a: i32, b: i32) -> Error {
    refused(format_args!("point {} repeats point {}", a.max(b), a.min(b)))
}

/// Checks all but that the points are distinct, which each algorithm finds out as it goes.
pub(crate) fn check(points: &[Point]) -> Result<()> {
    let count = points.len();
    if count > MAX_POINTS {
        return Err(refused(format_args!(
            "{count} points are too many: the limit is {MAX_POINTS}"
        )));
    }
    for (number, &point) in (1..).zip(points) {
        check_range(point, format_args!("point {number}"))?;
    }
    if count < 3 {
        return Err(refused(format_args!("a triangulation needs at least 3 points, not {count}")));
    }
    let first = points[0];
    let second = *points.iter().find(|&&point| point != first).ok_or_else(|| repeated(1, 2))?;
    if points.iter().all(|&point| exact::orientation(first, second, point) == Sign::Zero) {
        return Err(refused(format_args!(
            "all {count} points are collinear: they lie on one line"
        )));
    }
    Ok(())
}

#[inline]
pub(crate) fn in_range([x, y]: Point) -> bool {
    exact::in_range(x) && exact::in_range(y)
}

#[inline]
pub(crate) fn check_range(point: Point, name: impl Display) -> Result<()> {
    if in_range(point) {
        return Ok(());
    }
    let [x, y] = point;
    let (least, most) = (exact::MIN_COORDINATE, exact::MAX_COORDINATE);
    let fault = if x.is_finite() && y.is_finite() {
        format!("is out of range: a coordinate must be 0, or of size {least:.1e} to {most:.1e}")
    } else {
        "is not finite".to_owned()
    };
    Err(refused(format_args!("{name}, ({x:?}, {y:?}), {fault}")))
}
