//! The numbers of the floating-point filters, singly or four at a time.

use std::ops::{Add, BitAnd, BitOr, Mul, Sub};

/// A determinant in floating point, and a bound on how far that is from the truth.
#[derive(Clone, Copy, Debug)]
pub struct Estimate<T = f64> {
    pub(crate) value: T,
    pub(crate) error: T,
}

impl<T: Float> Estimate<T> {
    /// Whether the value's sign is the true one. False if either number is NaN.
    #[inline(always)]
    pub(crate) fn is_certain(self) -> T::Truth {
        self.value.abs().exceeds(self.error)
    }
}

/// A [`Float`] or a longer number, so that each determinant is written once.
pub trait Number: Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {
    fn splat(value: f64) -> Self;
}

/// One `f64`, or [`Four`] of them.
pub trait Float: Number {
    /// The outcome of a comparison, for each number. It is false where one is NaN.
    type Truth: Copy + BitAnd<Output = Self::Truth> + BitOr<Output = Self::Truth>;

    fn exceeds(self, other: Self) -> Self::Truth;

    fn equals(self, other: Self) -> Self::Truth;

    /// Applies an operation on two `f64`.
    fn combine(self, other: Self, operation: impl Fn(f64, f64) -> f64) -> Self;

    #[inline(always)]
    fn abs(self) -> Self {
        self.combine(self, |x, _| x.abs())
    }
}

/// Four unrelated numbers, which the processor works on at once.
pub trait Four: Float {
    /// The first numbers of four pairs, and their second numbers.
    fn unzip(pairs: [&[f64; 2]; 4]) -> [Self; 2];

    /// Bit `i` is set if the comparison holds for number `i`.
    fn bits(truth: Self::Truth) -> u32;
}

impl Number for f64 {
    #[inline(always)]
    fn splat(value: f64) -> f64 {
        value
    }
}

impl Float for f64 {
    type Truth = bool;

    #[inline(always)]
    fn exceeds(self, other: f64) -> bool {
        self > other
    }

    #[inline(always)]
    fn equals(self, other: f64) -> bool {
        self == other
    }

    #[inline(always)]
    fn combine(self, other: f64, operation: impl Fn(f64, f64) -> f64) -> f64 {
        operation(self, other)
    }
}
