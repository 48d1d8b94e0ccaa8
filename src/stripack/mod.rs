//! stripack.
