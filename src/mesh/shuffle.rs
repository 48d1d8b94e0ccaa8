//! An order that looks random, and is the same on every run and platform.

/// A repeatable stand-in for chance.
pub(crate) fn scrambled(number: u64) -> u64 {
    let mixed = number.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// The numbers below `count`, shuffled.
pub(super) fn shuffled(count: usize) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    // Zero is scrambled to zero, and would always come first.
    order.sort_by_cached_key(|&number| scrambled(number as u64 + 1));
    order
}
