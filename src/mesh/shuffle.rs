//! An order that looks random, and is the same on every run and platform.

/// The numbers below `count`, shuffled.
pub(super) fn shuffled(count: usize) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by_cached_key(|&number| {
        let product = (number as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (product ^ product >> 31).wrapping_mul(0xBF58_476D_1CE4_E5B9)
    });
    order
}
