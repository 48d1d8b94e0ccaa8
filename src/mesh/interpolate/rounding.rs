//! How far apart two places may be and still be one.

use crate::exact::power_of_two;

/// Relative to a coordinate. It covers a few steps of arithmetic, and text with 15 digits.
const RELATIVE: f64 = power_of_two(-46);

/// The most that rounding may be, relative to the size of a shape. If a shape is so small for its
/// distance from the origin, its last digits are all that it has.
pub(crate) const MOST_ROUNDING: f64 = power_of_two(-20);

/// How far rounding may have moved part of a shape `width` across, whose coordinates have this size.
#[inline]
pub(crate) fn rounding_of(size: f64, width: f64) -> f64 {
    (RELATIVE * size).min(MOST_ROUNDING * width)
}
