//! The ports under gfortran's calling convention: the core of all the link libraries.
//!
//! The exported functions are generated from `link/routines.txt`. Each turns its addresses into a
//! struct of `views`, and passes that through `boundary::call` to the safe function of the same
//! name in its package's module. An edition's module has only the routines whose calls differ.

/// Includes the exported functions that the calling module serves, and their structs of arguments.
macro_rules! entry_points {
    ($module:literal, $views:ident) => {
        #[allow(unsafe_code, dead_code, reason = "the ports have no use for some work arrays")]
        #[allow(unused_unsafe, reason = "a few routines have no arguments")]
        pub(crate) mod generated {
            use crate::views::$views::*;
            include!(concat!(env!("OUT_DIR"), "/", $module, ".rs"));
        }
        use generated::*;
    };
}

/// The `LIST`, `LPTR` and `LEND` among some arguments.
macro_rules! rings {
    ($arguments:ident) => {
        raw::Rings::new($arguments.list, $arguments.lptr, $arguments.lend)
    };
}

mod boundary;
mod exact;
mod rings;
mod sloan;
mod stripack;
mod stripack_burkardt;
mod stripack_short;
mod timestamp;
mod toms624;
mod traps;
mod tripack;
mod tripack1;
mod tripack_burkardt;
mod units;
mod views;
