//! `REAL`, in either precision.

use std::fmt::{Debug, Display};
use std::ops::{Add, Div, Mul, Neg, Sub};

/// Fortran's `REAL`: `f32` as published, or `f64` as built with `-fdefault-real-8`.
///
/// Every operation is rounded to this type and none is fused. The trait is sealed.
pub trait Real:
    sealed::Elementary
    + Copy
    + Debug
    + Default
    + Display
    + PartialOrd
    + Send
    + Sync
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
    + 'static
{
    /// Zero.
    const ZERO: Self;
    /// One.
    const ONE: Self;
    /// The gap between one and the next number: 2⁻²³ or 2⁻⁵².
    const EPSILON: Self;
    /// The least positive number that has all its digits.
    const MIN_POSITIVE: Self;

    /// Rounds to this precision.
    fn from_f64(value: f64) -> Self;
    /// Widens exactly: Fortran's `DBLE`.
    fn to_f64(self) -> f64;
    /// Rounds to this precision: Fortran's `REAL`.
    #[inline]
    fn from_i32(value: i32) -> Self {
        Self::from_f64(f64::from(value))
    }
    /// Truncates towards zero: Fortran's `INT`. It saturates, and NaN gives 0.
    #[inline]
    fn to_i32(self) -> i32 {
        self.to_f64() as i32
    }
    /// The absolute value.
    fn abs(self) -> Self;
    /// The correctly rounded square root.
    fn sqrt(self) -> Self;
}

/// Where the elementary functions come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trig {
    /// The `libm` crate: the same bits on every platform.
    Portable,
    /// The platform's C library: the same bits as a Fortran compiler there.
    Platform,
}

mod sealed {
    use super::Trig;

    pub trait Elementary {
        fn sin_by(self, trig: Trig) -> Self;
        fn cos_by(self, trig: Trig) -> Self;
        fn asin_by(self, trig: Trig) -> Self;
        fn acos_by(self, trig: Trig) -> Self;
        fn atan2_by(self, x: Self, trig: Trig) -> Self;
    }
}

macro_rules! elementary {
    ($name:ident = $function:ident($($argument:ident)?)) => {
        #[inline]
        fn $name(self, $($argument: Self,)? trig: Trig) -> Self {
            match trig {
                Trig::Portable => libm::Libm::<Self>::$function(self $(, $argument)?),
                Trig::Platform => self.$function($($argument)?),
            }
        }
    };
}

macro_rules! real {
    ($float:ty) => {
        impl Real for $float {
            const ZERO: Self = 0.0;
            const ONE: Self = 1.0;
            const EPSILON: Self = <$float>::EPSILON;
            const MIN_POSITIVE: Self = <$float>::MIN_POSITIVE;

            #[inline]
            fn from_f64(value: f64) -> Self {
                value as $float
            }
            #[inline]
            fn to_f64(self) -> f64 {
                self.into()
            }
            #[inline]
            fn abs(self) -> Self {
                <$float>::abs(self)
            }
            #[inline]
            fn sqrt(self) -> Self {
                <$float>::sqrt(self)
            }
        }

        impl sealed::Elementary for $float {
            elementary!(sin_by = sin());
            elementary!(cos_by = cos());
            elementary!(asin_by = asin());
            elementary!(acos_by = acos());
            elementary!(atan2_by = atan2(x));
        }
    };
}

real!(f32);
real!(f64);
