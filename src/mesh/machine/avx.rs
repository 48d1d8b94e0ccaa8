//! Four numbers in one register of an x86-64 processor with AVX2.
//!
//! [`Avx`] is private to this file, and leaves it only as the type argument in [`run`]. So no
//! method of it is called unless the processor has the instructions.

use std::arch::x86_64::{
    __m256d, _CMP_EQ_OQ, _CMP_GT_OQ, _mm256_add_pd, _mm256_and_pd, _mm256_cmp_pd,
    _mm256_movemask_pd, _mm256_mul_pd, _mm256_or_pd, _mm256_set_m128d, _mm256_sub_pd,
    _mm256_unpackhi_pd, _mm256_unpacklo_pd,
};
use std::ops::{Add, BitAnd, BitOr, Mul, Sub};

use bytemuck::must_cast;

use super::Task;
use crate::exact::{Float, Four, Number};

/// Runs `task` if the processor has AVX2, and says whether it has.
#[inline]
pub(super) fn run(task: &mut impl Task) -> bool {
    #[target_feature(enable = "avx2")]
    fn with_avx2(task: &mut impl Task) {
        task.run::<Avx>();
    }
    let available = is_x86_feature_detected!("avx2");
    if available {
        // SAFETY: the processor has the feature.
        unsafe { with_avx2(task) };
    }
    available
}

/// As the outcome of a comparison, each of the four has all its bits set, or none.
#[derive(Clone, Copy)]
struct Avx(__m256d);

impl Number for Avx {
    #[inline(always)]
    fn splat(value: f64) -> Avx {
        Avx(must_cast([value; 4]))
    }
}

impl Float for Avx {
    type Truth = Avx;

    #[inline(always)]
    fn exceeds(self, other: Avx) -> Avx {
        // SAFETY: the processor has AVX2, as the head of this file explains.
        Avx(unsafe { _mm256_cmp_pd::<_CMP_GT_OQ>(self.0, other.0) })
    }

    #[inline(always)]
    fn equals(self, other: Avx) -> Avx {
        // SAFETY: as above.
        Avx(unsafe { _mm256_cmp_pd::<_CMP_EQ_OQ>(self.0, other.0) })
    }

    #[inline(always)]
    fn combine(self, other: Avx, operation: impl Fn(f64, f64) -> f64) -> Avx {
        let [[a, b, c, d], [e, f, g, h]]: [[f64; 4]; 2] = must_cast([self.0, other.0]);
        Avx(must_cast([operation(a, e), operation(b, f), operation(c, g), operation(d, h)]))
    }
}

impl Four for Avx {
    #[inline(always)]
    fn unzip([a, b, c, d]: [&[f64; 2]; 4]) -> [Avx; 2] {
        // SAFETY: as above.
        unsafe {
            let even = _mm256_set_m128d(must_cast(*c), must_cast(*a));
            let odd = _mm256_set_m128d(must_cast(*d), must_cast(*b));
            [Avx(_mm256_unpacklo_pd(even, odd)), Avx(_mm256_unpackhi_pd(even, odd))]
        }
    }

    #[inline(always)]
    fn bits(truth: Avx) -> u32 {
        // SAFETY: as above.
        unsafe { _mm256_movemask_pd(truth.0) }.cast_unsigned()
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $instruction:ident) => {
        impl $trait for Avx {
            type Output = Avx;

            #[inline(always)]
            fn $method(self, other: Avx) -> Avx {
                // SAFETY: as above.
                Avx(unsafe { $instruction(self.0, other.0) })
            }
        }
    };
}

operator!(Add, add, _mm256_add_pd);
operator!(Sub, sub, _mm256_sub_pd);
operator!(Mul, mul, _mm256_mul_pd);
operator!(BitAnd, bitand, _mm256_and_pd);
operator!(BitOr, bitor, _mm256_or_pd);
