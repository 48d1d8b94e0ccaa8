//! The linked adjacency lists that STRIPACK and TRIPACK share.

pub(crate) mod sweep;
