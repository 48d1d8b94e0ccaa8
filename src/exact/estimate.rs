//! The numbers of the floating-point filters, singly or four at a time.

use std::ops::{Add, Mul, Sub};

/// A determinant in floating point, and a bound on how far that is from the truth.
#[derive(Clone, Copy, Debug)]
pub struct Estimate<T = f64> {
    pub(crate) value: T,
    pub(crate) error: T,
}

impl Estimate {
    /// Whether the value's sign is the true one. False if either number is NaN.
    #[inline(always)]
    pub(crate) fn is_certain(self) -> bool {
        self.value.abs() > self.error
    }
}

/// `f64`, [`Four`] or a longer float, so that each filter is written once.
pub trait Number: Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> {
    fn splat(value: f64) -> Self;

    /// Applies an operation on two `f64`.
    fn combine(self, other: Self, operation: impl Fn(f64, f64) -> f64) -> Self;
}

impl Number for f64 {
    #[inline(always)]
    fn splat(value: f64) -> f64 {
        value
    }

    #[inline(always)]
    fn combine(self, other: f64, operation: impl Fn(f64, f64) -> f64) -> f64 {
        operation(self, other)
    }
}

/// Four unrelated numbers, which the compiler keeps in a vector register.
#[derive(Clone, Copy, Debug)]
pub struct Four(pub(crate) [f64; 4]);

impl Four {
    /// Four points as one point whose coordinates are fourfold.
    #[inline(always)]
    pub(crate) fn gather<const N: usize>([a, b, c, d]: [[f64; N]; 4]) -> [Four; N] {
        let mut axes = [Four::splat(0.0); N];
        for (i, axis) in axes.iter_mut().enumerate() {
            *axis = Four([a[i], b[i], c[i], d[i]]);
        }
        axes
    }
}

impl Number for Four {
    #[inline(always)]
    fn splat(value: f64) -> Four {
        Four([value; 4])
    }

    #[inline(always)]
    fn combine(self, other: Four, operation: impl Fn(f64, f64) -> f64) -> Four {
        let ([a, b, c, d], [e, f, g, h]) = (self.0, other.0);
        Four([operation(a, e), operation(b, f), operation(c, g), operation(d, h)])
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident) => {
        impl $trait for Four {
            type Output = Four;

            #[inline(always)]
            fn $method(self, other: Four) -> Four {
                self.combine(other, f64::$method)
            }
        }
    };
}

operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);
