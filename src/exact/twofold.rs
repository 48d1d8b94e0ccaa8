//! Numbers of about 106 bits, each the sum of two `f64` (Dekker, 1971).

use std::ops::{Add, Mul, Sub};

use super::{Number, power_of_two};

/// `high + low`, with `low` at most u times `high`. A sum is off by at most 4u² times the sum of
/// the operands' magnitudes, and a product by at most 9u² of itself.
#[derive(Clone, Copy, Debug)]
pub(super) struct Twofold {
    pub(super) high: f64,
    low: f64,
}

/// Exact.
#[inline(always)]
fn sum(a: f64, b: f64) -> Twofold {
    let high = a + b;
    let from_b = high - a;
    Twofold { high, low: (a - (high - from_b)) + (b - from_b) }
}

/// Exact: the halves have 26 bits, so their products are.
#[inline(always)]
fn product(a: f64, b: f64) -> Twofold {
    let halves = |x: f64| {
        let scaled = x * (power_of_two(27) + 1.0);
        let upper = scaled - (scaled - x);
        (upper, x - upper)
    };
    let (high, (a1, a2), (b1, b2)) = (a * b, halves(a), halves(b));
    Twofold { high, low: a2 * b2 - (((high - a1 * b1) - a2 * b1) - a1 * b2) }
}

impl Add for Twofold {
    type Output = Twofold;

    #[inline(always)]
    fn add(self, other: Twofold) -> Twofold {
        let Twofold { high, low } = sum(self.high, other.high);
        sum(high, low + (self.low + other.low))
    }
}

impl Sub for Twofold {
    type Output = Twofold;

    #[inline(always)]
    fn sub(self, other: Twofold) -> Twofold {
        self.add(Twofold { high: -other.high, low: -other.low })
    }
}

impl Mul for Twofold {
    type Output = Twofold;

    #[inline(always)]
    fn mul(self, other: Twofold) -> Twofold {
        let Twofold { high, low } = product(self.high, other.high);
        sum(high, low + (self.high * other.low + self.low * other.high))
    }
}

impl Number for Twofold {
    #[inline(always)]
    fn splat(value: f64) -> Twofold {
        Twofold { high: value, low: 0.0 }
    }

    #[inline(always)]
    fn combine(self, other: Twofold, operation: impl Fn(f64, f64) -> f64) -> Twofold {
        Twofold::splat(operation(self.high, other.high))
    }
}
