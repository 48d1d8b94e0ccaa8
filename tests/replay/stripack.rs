//! The recorded calls of STRIPACK.
