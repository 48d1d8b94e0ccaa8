//! Ties among points that are all on one square lattice, as those of a grid of whole numbers are.
//!
//! Every determinant is then a whole multiple of a power of the spacing. One that is known to be
//! smaller than that power is zero.

use super::ties::{is_multiple, leading_bit, reach};
use super::{Estimate, Float, power_of_two};

/// A power of two that divides every difference of coordinates. The default, 0, proves nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Lattice {
    spacing: f64,
}

impl Lattice {
    /// A coarse lattice that the first few points are on, which are best neighbours.
    pub(crate) fn guess(points: &[[f64; 2]]) -> Option<Lattice> {
        let (few, origin) = (&points[..points.len().min(16)], *points.first()?);
        let coarsest =
            leading_bit(few.iter().map(|&point| reach(point, origin)).fold(0.0, f64::max));
        // On a finer lattice than these, the filters' errors would exceed the power of the spacing.
        let mut lattices = (0..12).map(|i| Lattice { spacing: coarsest * power_of_two(-i) });
        lattices.find(|lattice| lattice.holds(few, origin))
    }

    /// Whether the lattice through `origin` has all the points.
    pub(crate) fn holds(self, points: &[[f64; 2]], origin: [f64; 2]) -> bool {
        // Adding this rounds to a multiple of the spacing, as long as it is much the larger term.
        let rounder = self.spacing * (1.5 * power_of_two(52));
        let fits = |x: f64, origin: f64| {
            is_multiple(x, origin, rounder) & (4.0 * (x - origin).abs() < rounder)
        };
        points.iter().fold(true, |all, &[x, y]| all & fits(x, origin[0]) & fits(y, origin[1]))
    }

    /// Whether it can prove anything.
    #[inline(always)]
    pub(crate) fn is_some(self) -> bool {
        self.spacing > 0.0
    }

    /// Whether a determinant, whose terms are products of `degree` differences, must be zero.
    #[inline(always)]
    pub(crate) fn proves_zero<T: Float>(self, estimate: Estimate<T>, degree: i32) -> T::Truth {
        let least = (0..degree).fold(1.0, |power, _| power * self.spacing);
        T::splat(least).exceeds(estimate.value.abs() + estimate.error)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn grid(spacing: f64, offset: f64) -> Vec<[f64; 2]> {
        (0..25).map(|i| [i % 5, i / 5].map(|k| f64::from(k) * spacing + offset)).collect()
    }

    #[test]
    fn the_spacing_is_the_largest_power_of_two_that_divides_the_differences() {
        let spacing = |points: Vec<_>| Lattice::guess(&points).map(|lattice| lattice.spacing);
        assert_eq!(spacing(grid(1.0, 0.0)), Some(1.0));
        assert_eq!(spacing(grid(30.0, -45.5)), Some(2.0));
        assert_eq!(spacing(grid(0.25, 85_000.123)), Some(0.25));
        assert_eq!(spacing(grid(0.1, 0.0)), None);
        assert_eq!(spacing(grid(0.0, 1.0)), None);
    }

    #[test]
    fn one_point_off_the_lattice_is_noticed() {
        let lattice = Lattice { spacing: 1.0 };
        assert!(lattice.holds(&grid(3.0, -7.0), [1.0, 1.0]));
        for stray in [0.5, 1e-30, 1.0 + f64::EPSILON, 0.5 - power_of_two(52), 1e30] {
            assert!(!lattice.holds(&[[2.0, 3.0], [4.0, stray]], [1.0, 1.0]), "{stray}");
        }
    }
}
