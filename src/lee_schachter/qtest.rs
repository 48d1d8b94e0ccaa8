//! QTEST, the circle criterion.

use crate::exact::{self, Sign};

/// Whether `k` is on or outside the circle through `h`, `i` and `j`, which run counterclockwise.
///
/// The answer is exact for coordinates that are [`exact::in_range`].
#[inline]
pub fn qtest(h: [f64; 2], i: [f64; 2], j: [f64; 2], k: [f64; 2]) -> bool {
    exact::in_circle(h, i, j, k) != Sign::Positive
}
