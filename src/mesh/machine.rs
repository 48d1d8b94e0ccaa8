//! Three things that make a build faster, and that safe Rust cannot ask for. None changes a result.
//! `docs/performance.md` has what each gains.

#![allow(unsafe_code, reason = "each use is behind a safe function, and earns its place")]

use bytemuck::Zeroable;

/// An array of zeros, on huge pages where the system gives them on request. Ordinary pages cost a
/// fault for each 4 KiB, and a mesh has more of them than the processor can keep track of.
pub(crate) fn zeroed<T: Zeroable>(len: usize) -> Vec<T> {
    #[cfg_attr(not(target_os = "linux"), allow(unused_mut))]
    let mut array: Vec<T> = bytemuck::zeroed_vec(len);
    #[cfg(target_os = "linux")]
    {
        const HUGE_PAGE: usize = 2 << 20;
        let start = array.as_mut_ptr().cast::<u8>();
        let skipped = start.align_offset(HUGE_PAGE);
        let whole_pages = size_of_val(array.as_slice()).saturating_sub(skipped) / HUGE_PAGE;
        if whole_pages > 0 {
            let start = start.wrapping_add(skipped).cast();
            // SAFETY: the range lies within the array, and this advice changes no byte of it.
            unsafe { libc::madvise(start, whole_pages * HUGE_PAGE, libc::MADV_HUGEPAGE) };
        }
    }
    array
}

/// Asks for `array[index]` to be fetched into the cache. An index past the end does no harm.
#[inline(always)]
#[cfg_attr(not(target_arch = "x86_64"), allow(unused_variables))]
pub(crate) fn prefetch<T>(array: &[T], index: usize) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 has the instruction, and it never faults, whatever the address.
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(array.as_ptr().wrapping_add(index).cast());
    }
}

/// Runs `work` with 256-bit vectors if the processor has them. Only code that is inlined into
/// `work` gains. Nothing is fused, so the bits are the same either way.
#[inline(always)]
pub(crate) fn with_wide_vectors<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") && is_x86_feature_detected!("bmi2") {
        #[target_feature(enable = "avx2,bmi2")]
        #[inline(never)]
        fn wide<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: the processor has both features.
        return unsafe { wide(work) };
    }
    work()
}
