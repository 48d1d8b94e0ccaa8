//! Double-double arithmetic: numbers of about 106 bits, each the sum of two `f64` (Dekker, 1971).
//!
//! Sums and products are commutative to the last bit, so a result does not depend on which of two
//! points or lines came first.

use std::ops::{Add, Mul, Sub};

use super::{Number, power_of_two};

/// `high + low`, with `low` at most u times `high`. A sum is off by at most 4u² times the sum of
/// the operands' magnitudes, and a product by at most 9u² of itself.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Twofold {
    high: f64,
    low: f64,
}

impl Twofold {
    #[inline(always)]
    pub(crate) fn new(value: f64) -> Twofold {
        Twofold { high: value, low: 0.0 }
    }

    /// The nearest `f64`.
    #[inline(always)]
    pub(crate) fn rounded(self) -> f64 {
        self.high
    }

    /// What rounding to an `f64` leaves out.
    #[inline(always)]
    pub(super) fn remainder(self) -> f64 {
        self.low
    }

    /// The difference, off by at most 3u² of itself however much cancels. It costs twice as much
    /// as `-`.
    pub(crate) fn accurate_sub(self, other: Twofold) -> Twofold {
        let (highs, lows) = (sum(self.high, -other.high), sum(self.low, -other.low));
        let rough = sum(highs.high, highs.low + lows.high);
        sum(rough.high, rough.low + lows.low)
    }

    /// The quotient, rounded once.
    pub(crate) fn over(self, divisor: Twofold) -> f64 {
        let guess = self.high / divisor.high;
        guess + self.accurate_sub(divisor * Twofold::new(guess)).high / divisor.high
    }
}

/// The exact sum (Knuth).
#[inline(always)]
pub(super) fn sum(a: f64, b: f64) -> Twofold {
    let high = a + b;
    let from_b = high - a;
    Twofold { high, low: (a - (high - from_b)) + (b - from_b) }
}

/// The exact product: the halves have 26 bits, so their products are not rounded.
#[inline(always)]
pub(super) fn product(a: f64, b: f64) -> Twofold {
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
        Twofold::new(value)
    }
}
