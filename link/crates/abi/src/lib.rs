//! The ports under gfortran's calling convention.
