//! Exact signs of the two determinants that decide a Delaunay triangulation.
//!
//! Each sign is settled by the first of these stages that can:
//!
//! 1. floating point, with a bound on its error;
//! 2. for circles in the plane, the exact ties that grids are full of;
//! 3. for circles, floating point of twice the precision;
//! 4. Shewchuk's adaptive arithmetic, from the `robust` crate.
//!
//! The signs are exact for coordinates that are [`in_range`]. Outside it they are unspecified.

#![forbid(unsafe_code)]

mod estimate;
mod lattice;
pub(crate) mod plane;
pub(crate) mod sphere;
mod sum;
pub(crate) mod ties;
mod twofold;

pub(crate) use estimate::{Estimate, Float, Four, Number};
pub(crate) use lattice::Lattice;
pub use plane::{in_circle, orientation};
pub use sphere::{sphere_in_circle, sphere_orientation};
pub(crate) use sum::ExactSum;
pub(crate) use twofold::Twofold;

/// The relative error of one rounding, 2⁻⁵³. Written `u` in the error bounds.
const ROUNDOFF: f64 = f64::EPSILON / 2.0;

/// The least magnitude, zero apart, for which signs are exact: 2⁻¹⁷⁰, about 6.7·10⁻⁵².
// Such coordinates are multiples of 2⁻²²², so a product of four differences is zero or at least
// 2⁻⁸⁸⁸. The finest error bound scales that by u², which leaves it above underflow at 2⁻¹⁰²².
pub const MIN_COORDINATE: f64 = power_of_two(-170);

/// The greatest magnitude for which signs are exact: 2²⁴⁰, about 1.8·10⁷².
// A sum of twelve products of four differences stays below 2⁹⁶⁸, far from overflow.
pub const MAX_COORDINATE: f64 = power_of_two(240);

/// Whether a coordinate is zero, or between [`MIN_COORDINATE`] and [`MAX_COORDINATE`] in magnitude.
#[inline]
pub fn in_range(coordinate: f64) -> bool {
    let size = coordinate.abs();
    (size <= MAX_COORDINATE) & ((size >= MIN_COORDINATE) | (size == 0.0))
}

/// 2 to a power from −1022 to 1023.
pub(crate) const fn power_of_two(exponent: i32) -> f64 {
    f64::from_bits(((1023 + exponent) as u64) << 52)
}

/// The sign of a determinant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Sign {
    /// Clockwise, or outside the circle.
    Negative,
    /// On the line, or on the circle.
    Zero,
    /// Counterclockwise, or inside the circle.
    Positive,
}

impl Sign {
    #[inline]
    pub(crate) fn of(value: f64) -> Sign {
        if value > 0.0 {
            Sign::Positive
        } else if value < 0.0 {
            Sign::Negative
        } else {
            Sign::Zero
        }
    }
}

impl std::ops::Neg for Sign {
    type Output = Sign;

    #[inline]
    fn neg(self) -> Sign {
        match self {
            Sign::Negative => Sign::Positive,
            Sign::Zero => Sign::Zero,
            Sign::Positive => Sign::Negative,
        }
    }
}
