//! Short sums of products without rounding (Shewchuk, 1997, `GROW-EXPANSION`). The `robust` crate
//! promises only the signs of its determinants, and has no test of distances.

use super::twofold::{product, sum};

/// A sum of up to 24 numbers, kept as parts that do not overlap, from the least.
#[derive(Default)]
pub(crate) struct ExactSum {
    parts: [f64; 24],
    len: usize,
}

impl ExactSum {
    /// Adds two numbers.
    pub(crate) fn add_product(&mut self, a: f64, b: f64) {
        parts_of_product(a, b).into_iter().for_each(|part| self.add(part));
    }

    /// Adds four numbers.
    pub(crate) fn add_triple(&mut self, a: f64, b: f64, c: f64) {
        parts_of_product(a, b).into_iter().for_each(|part| self.add_product(part, c));
    }

    /// The sum, rounded. Its sign is exact.
    pub(crate) fn value(&self) -> f64 {
        self.parts[..self.len].iter().sum()
    }

    fn add(&mut self, mut carry: f64) {
        if carry == 0.0 {
            return;
        }
        let mut kept = 0;
        for i in 0..self.len {
            let total = sum(carry, self.parts[i]);
            self.parts[kept] = total.remainder();
            kept += usize::from(self.parts[kept] != 0.0);
            carry = total.rounded();
        }
        self.parts[kept] = carry;
        self.len = kept + 1;
    }
}

/// What rounding takes from a product, and the rounded product.
fn parts_of_product(a: f64, b: f64) -> [f64; 2] {
    let exact = product(a, b);
    [exact.remainder(), exact.rounded()]
}
