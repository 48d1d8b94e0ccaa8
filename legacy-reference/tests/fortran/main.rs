//! Fortran and C programs, linked with our libraries as their authors would link them.
//! `make test-fortran` builds the libraries and runs these.

mod drivers;
mod editions;
mod failures;
mod install;
mod linking;
mod program;
mod units;
