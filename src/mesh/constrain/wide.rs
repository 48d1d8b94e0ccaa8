//! Arithmetic with twice the digits of `f64` (Dekker, 1971), for placing crossings.
//!
//! Sums and products are commutative to the last bit, so a crossing does not depend on which
//! segment came first, or on which way each runs.

use std::ops::{Add, Mul, Sub};

/// The sum of two numbers, of which the second is below the last place of the first.
#[derive(Clone, Copy, Debug)]
pub(super) struct Wide(f64, f64);

impl Wide {
    pub(super) fn new(value: f64) -> Wide {
        Wide(value, 0.0)
    }

    /// The exact sum (Knuth).
    fn sum(a: f64, b: f64) -> Wide {
        let sum = a + b;
        let part_of_b = sum - a;
        Wide(sum, (a - (sum - part_of_b)) + (b - part_of_b))
    }

    pub(super) fn rounded(self) -> f64 {
        self.0
    }

    /// The quotient, rounded once.
    pub(super) fn over(self, divisor: Wide) -> f64 {
        let guess = self.0 / divisor.0;
        guess + (self - divisor * Wide::new(guess)).0 / divisor.0
    }
}

impl Add for Wide {
    type Output = Wide;

    fn add(self, other: Wide) -> Wide {
        let (high, low) = (Wide::sum(self.0, other.0), Wide::sum(self.1, other.1));
        let rough = Wide::sum(high.0, high.1 + low.0);
        Wide::sum(rough.0, rough.1 + low.1)
    }
}

impl Sub for Wide {
    type Output = Wide;

    fn sub(self, other: Wide) -> Wide {
        self + Wide(-other.0, -other.1)
    }
}

impl Mul for Wide {
    type Output = Wide;

    fn mul(self, other: Wide) -> Wide {
        let product = self.0 * other.0;
        let error = self.0.mul_add(other.0, -product);
        Wide::sum(product, error + (self.0 * other.1 + self.1 * other.0))
    }
}
