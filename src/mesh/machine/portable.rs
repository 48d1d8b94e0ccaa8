//! Four numbers on any processor. The compiler uses what vector instructions it may.

use std::ops::{Add, Mul, Sub};

use crate::exact::{Float, Four, Number};

#[derive(Clone, Copy)]
pub(super) struct Portable([f64; 4]);

impl Portable {
    #[inline]
    fn compare(self, other: Portable, test: impl Fn(f64, f64) -> bool) -> u32 {
        (0..4).fold(0, |bits, i| bits | u32::from(test(self.0[i], other.0[i])) << i)
    }
}

impl Number for Portable {
    #[inline]
    fn splat(value: f64) -> Portable {
        Portable([value; 4])
    }
}

impl Float for Portable {
    type Truth = u32;

    #[inline]
    fn exceeds(self, other: Portable) -> u32 {
        self.compare(other, |x, y| x > y)
    }

    #[inline]
    fn equals(self, other: Portable) -> u32 {
        self.compare(other, |x, y| x == y)
    }

    #[inline]
    fn combine(self, other: Portable, operation: impl Fn(f64, f64) -> f64) -> Portable {
        let ([a, b, c, d], [e, f, g, h]) = (self.0, other.0);
        Portable([operation(a, e), operation(b, f), operation(c, g), operation(d, h)])
    }
}

impl Four for Portable {
    #[inline]
    fn unzip([a, b, c, d]: [&[f64; 2]; 4]) -> [Portable; 2] {
        [Portable([a[0], b[0], c[0], d[0]]), Portable([a[1], b[1], c[1], d[1]])]
    }

    #[inline]
    fn bits(truth: u32) -> u32 {
        truth
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident) => {
        impl $trait for Portable {
            type Output = Portable;

            #[inline]
            fn $method(self, other: Portable) -> Portable {
                self.combine(other, f64::$method)
            }
        }
    };
}

operator!(Add, add);
operator!(Sub, sub);
operator!(Mul, mul);
