//! The recorded calls of TRIPACK.
