//! `JRAND`: the random numbers with which a search starts again.

use std::cell::Cell;

use crate::fortran::Real;

/// The seeds with which a program starts.
pub(crate) const FIRST_SEEDS: [i32; 3] = [1, 2, 3];

/// Draws an integer from 1 to `n` by Wichmann and Hill's generator (1982), and advances the seeds.
///
/// The seeds should be from 1 to 30,000. The draw is rounded in the precision of `R`.
///
/// Fortran: `JRAND(N, IX, IY, IZ)`
pub fn jrand<R: Real>(n: i32, ix: &mut i32, iy: &mut i32, iz: &mut i32) -> i32 {
    let advance = |seed: &mut i32, factor: i32, modulus: i32| {
        *seed = seed.wrapping_mul(factor) % modulus;
        R::from_i32(*seed) / R::from_i32(modulus)
    };
    let sum = advance(ix, 171, 30269) + advance(iy, 172, 30307) + advance(iz, 170, 30323);
    let fraction = sum - R::from_i32(sum.to_i32());
    (R::from_i32(n) * fraction + R::ONE).to_i32()
}

/// [`jrand`] on a package's hidden seeds.
pub(crate) fn draw<R: Real>(n: i32, seeds: &Cell<[i32; 3]>) -> i32 {
    let [mut ix, mut iy, mut iz] = seeds.get();
    let node = jrand::<R>(n, &mut ix, &mut iy, &mut iz);
    seeds.set([ix, iy, iz]);
    node
}
