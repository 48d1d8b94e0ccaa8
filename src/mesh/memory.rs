//! Large zeroed arrays.

#![allow(unsafe_code, reason = "behind a safe function; docs/performance.md has the gain")]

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
