//! The fixed text of each edition of STRIPACK and TRIPACK, apart from the routines that print it.
//! A run of `#` is an integer field of that width.

pub(crate) mod messages;
pub(crate) mod printers;
