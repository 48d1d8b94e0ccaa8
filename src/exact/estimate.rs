//! The result of a floating-point filter.

/// A determinant in floating point, and a bound on how far that is from the truth.
#[derive(Clone, Copy, Debug)]
pub struct Estimate {
    pub(crate) value: f64,
    pub(crate) error: f64,
}

impl Estimate {
    /// Whether the value's sign is the true one. False if either number is NaN.
    #[inline(always)]
    pub(crate) fn is_certain(self) -> bool {
        self.value.abs() > self.error
    }
}
