//! tripack.
