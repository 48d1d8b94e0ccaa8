//! Burkardt's double-precision edition of STRIPACK, as the `stripack-sys` crate links it.

use std::ffi::c_void;

use ::stripack_sys::ffi;

use crate::Library;

/// Those of its routines that the tests and the benchmarks call.
pub fn stripack_sys() -> Library {
    macro_rules! routines {
        ($($name:ident)*) => {
            Library(Box::new(|symbol| match symbol.strip_suffix('_')? {
                $(stringify!($name) => Some(ffi::$name as *const c_void),)*
                _ => None,
            }))
        };
    }
    routines!(addnod areas bnodes circum crlist delarc delnod edge getnp inside intrsc nearnd optim
              scoord trfind trlist trmesh)
}
