//! Large zeroed arrays.

use bytemuck::Zeroable;

/// An array of zeros whose pages are not touched until they are used, by whichever thread.
pub(crate) fn zeroed<T: Zeroable>(len: usize) -> Vec<T> {
    bytemuck::zeroed_vec(len)
}
