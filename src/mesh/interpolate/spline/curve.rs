//! The tension spline: the curve h(t) on [0, 1] with h⁗ = σ²h″ and given values and slopes at its
//! ends. It is the Hermite cubic for the tension σ = 0, and tends to the straight line as σ grows.
//!
//! With y = 2t − 1 and a = σ/2, it is that straight line plus multiples of two shapes that are zero
//! at both ends: an even one made of cosh ay, and an odd one made of sinh ay. As written they
//! cancel for small a and overflow for large a. So up to a = 1 they are summed as series, and
//! beyond that they are divided through by eᵃ.

use super::real::Real;

#[derive(Clone, Copy, Debug)]
pub(super) struct Curve<R> {
    pub(super) values: [R; 2],
    pub(super) slopes: [R; 2],
    pub(super) tension: R,
}

impl<R: Real> Curve<R> {
    /// The rise from end to end.
    #[inline(always)]
    pub(super) fn rise(&self) -> R {
        self.values[1] - self.values[0]
    }

    /// By how much the slope at each end exceeds that of the straight line.
    #[inline(always)]
    pub(super) fn excess_slopes(&self) -> [R; 2] {
        self.slopes.map(|slope| slope - self.rise())
    }

    /// The value and the slope at `t`.
    #[inline]
    pub(super) fn at(&self, t: R) -> [R; 2] {
        let [start, end] = self.excess_slopes();
        let (even_share, odd_share) = ((end - start) * 0.5, (start + end) * 0.5);
        let [even, odd] = shapes(t, self.tension);
        [
            self.values[0] + t * self.rise() + even_share * even[0] + odd_share * odd[0],
            self.rise() + even_share * even[1] + odd_share * odd[1],
        ]
    }
}

/// The even and the odd shape, each with its derivative by `t`. At t = 1 both have the slope 1.
#[inline]
fn shapes<R: Real>(t: R, tension: R) -> [[R; 2]; 2] {
    let (y, a) = (t * 2.0 - 1.0, tension * 0.5);
    if a.value() == 0.0 {
        let even = t * (t - 1.0);
        [[even, y], [even * y, even * 6.0 + 1.0]]
    } else if a.value() <= 1.0 {
        let (aa, yy) = (a * a, y * y);
        let ([cosh_a, sinh_a], [cosh_y, sinh_y]) = (series(aa), series(aa * yy));
        let (even, odd) = (aa * sinh_a + 1.0, cosh_a - sinh_a);
        [
            [(yy * cosh_y - cosh_a) / even * 0.5, y * (aa * yy * sinh_y + 1.0) / even],
            [y * (yy * sinh_y - sinh_a) / odd * 0.5, (yy * cosh_y - sinh_a) / odd],
        ]
    } else {
        let (late, early) = ((tension * (t - 1.0)).exponential(), (-tension * t).exponential());
        let (cosh_a, sinh_a) = (late * early + 1.0, -late * early + 1.0);
        let (cosh_y, sinh_y, odd) = (late + early, late - early, a * cosh_a - sinh_a);
        [
            [(cosh_y - cosh_a) / (tension * sinh_a), sinh_y / sinh_a],
            [(sinh_y - y * sinh_a) / odd * 0.5, (a * cosh_y - sinh_a) / odd],
        ]
    }
}

/// The second derivative by `t` of the even and of the odd shape at t = 1. They are κ − λ and
/// κ + λ in Renka's terms, and 2 and 6 for the cubic.
pub(super) fn stiffness(tension: f64) -> [f64; 2] {
    let a = 0.5 * tension;
    if a <= 1.0 {
        let [cosh, sinh] = series(a * a);
        let sinh_over_a = 1.0 + a * a * sinh;
        [2.0 * (1.0 + a * a * cosh) / sinh_over_a, 2.0 * sinh_over_a / (cosh - sinh)]
    } else {
        let coth = libm::tanh(a).recip();
        [tension * coth, tension / (coth - a.recip())]
    }
}

/// (cosh x − 1)/x² and (sinh x − x)/x³, to rounding for x² ≤ 1.
#[inline]
fn series<R: Real>(x_squared: R) -> [R; 2] {
    /// The reciprocals of 2!, 3! and so on.
    const TERMS: [f64; 18] = {
        let (mut terms, mut i) = ([0.5; 18], 1);
        while i < terms.len() {
            terms[i] = terms[i - 1] / (i + 2) as f64;
            i += 1;
        }
        terms
    };
    TERMS.chunks(2).rev().fold([R::from(0.0); 2], |[cosh, sinh], terms| {
        [cosh * x_squared + terms[0], sinh * x_squared + terms[1]]
    })
}
