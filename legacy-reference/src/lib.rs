//! Tests of the ports against code that gfortran builds.
