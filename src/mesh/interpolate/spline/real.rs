//! Numbers that can carry their derivatives along, so that one formula gives both a surface's value
//! and its gradient (forward automatic differentiation).

use std::ops::{Add, Div, Mul, Neg, Sub};

/// `f64`, or a [`Dual`].
pub(super) trait Real:
    Copy
    + From<f64>
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Add<f64, Output = Self>
    + Sub<f64, Output = Self>
    + Mul<f64, Output = Self>
{
    fn value(self) -> f64;

    /// A function of this number, given the function's value and derivative here.
    fn chain(self, value: f64, derivative: f64) -> Self;

    #[inline]
    fn exponential(self) -> Self {
        let value = libm::exp(self.value());
        self.chain(value, value)
    }

    #[inline]
    fn root(self) -> Self {
        let value = self.value().sqrt();
        self.chain(value, 0.5 / value)
    }

    /// The angle of the direction (`x`, `y`).
    #[inline]
    fn angle(y: Self, x: Self) -> Self {
        let (along, across) = (x.value(), y.value());
        let turn = y * along - x * across;
        turn.chain(libm::atan2(across, along), (along * along + across * across).recip())
    }
}

impl Real for f64 {
    #[inline(always)]
    fn value(self) -> f64 {
        self
    }

    #[inline(always)]
    fn chain(self, value: f64, _: f64) -> f64 {
        value
    }
}

/// A value with its derivatives by two variables.
#[derive(Clone, Copy, Debug)]
pub(super) struct Dual {
    pub(super) value: f64,
    pub(super) derivatives: [f64; 2],
}

impl Dual {
    /// A function of two numbers, given its value and its derivative by each.
    #[inline(always)]
    fn of_two(value: f64, (a, by_a): (Dual, f64), (b, by_b): (Dual, f64)) -> Dual {
        let derivatives = [0, 1].map(|i| a.derivatives[i] * by_a + b.derivatives[i] * by_b);
        Dual { value, derivatives }
    }
}

impl Real for Dual {
    #[inline(always)]
    fn value(self) -> f64 {
        self.value
    }

    #[inline(always)]
    fn chain(self, value: f64, derivative: f64) -> Dual {
        Dual { value, derivatives: self.derivatives.map(|inner| inner * derivative) }
    }
}

impl From<f64> for Dual {
    #[inline(always)]
    fn from(value: f64) -> Dual {
        Dual { value, derivatives: [0.0; 2] }
    }
}

impl Neg for Dual {
    type Output = Dual;

    #[inline(always)]
    fn neg(self) -> Dual {
        self.chain(-self.value, -1.0)
    }
}

macro_rules! operators {
    ($($name:ident<$other:ty>::$method:ident($a:ident, $b:ident) = $result:expr;)*) => {$(
        impl $name<$other> for Dual {
            type Output = Dual;

            #[inline(always)]
            fn $method(self, $b: $other) -> Dual {
                let $a = self;
                $result
            }
        }
    )*};
}

operators! {
    Add<f64>::add(a, b) = a.chain(a.value + b, 1.0);
    Sub<f64>::sub(a, b) = a.chain(a.value - b, 1.0);
    Mul<f64>::mul(a, b) = a.chain(a.value * b, b);
    Add<Dual>::add(a, b) = Dual::of_two(a.value + b.value, (a, 1.0), (b, 1.0));
    Sub<Dual>::sub(a, b) = Dual::of_two(a.value - b.value, (a, 1.0), (b, -1.0));
    Mul<Dual>::mul(a, b) = Dual::of_two(a.value * b.value, (a, b.value), (b, a.value));
    Div<Dual>::div(a, b) = {
        let quotient = a.value / b.value;
        Dual::of_two(quotient, (a, b.value.recip()), (b, -quotient / b.value))
    };
}
