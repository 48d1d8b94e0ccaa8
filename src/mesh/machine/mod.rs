//! Two things to ask of the processor that safe Rust cannot. Neither changes a result.

#![allow(unsafe_code, reason = "behind a safe function; docs/performance.md has the gain")]

#[cfg(target_arch = "x86_64")]
mod avx;
mod portable;
#[cfg(test)]
mod tests;

use crate::exact::Four;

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

/// Work on four numbers at a time.
pub(crate) trait Task {
    /// This and all that it calls must be inlined, or it is not compiled for the wider registers.
    fn run<V: Four>(&mut self);
}

/// Runs `task` with 256-bit vectors if the processor has them. No operations are fused, so the bits
/// are the same either way.
#[inline]
pub(crate) fn with_vectors(task: &mut impl Task) {
    #[inline(never)]
    fn portably(task: &mut impl Task) {
        task.run::<portable::Portable>();
    }
    #[cfg(target_arch = "x86_64")]
    if avx::run(task) {
        return;
    }
    portably(task);
}
