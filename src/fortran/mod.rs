//! fortran.
