//! Opening a library, and calling a routine with any number of addresses.

#![allow(unsafe_code)]

use std::error::Error;
use std::ffi::c_void;
use std::mem::transmute;
use std::path::Path;

pub type Address = *mut c_void;
type Lookup = dyn Fn(&str) -> Option<*const c_void>;

/// Routines, found by symbol.
pub struct Library(Box<Lookup>);

impl Library {
    /// Routines that are linked into this program already. `lookup` gives a symbol's address.
    pub fn linked(lookup: fn(&str) -> Option<*const c_void>) -> Self {
        Self(Box::new(lookup))
    }

    /// Opens a shared library.
    ///
    /// # Safety
    ///
    /// The library's initialisers run, and they can do anything to this process.
    pub(super) unsafe fn open(path: &Path) -> Result<Self, String> {
        // SAFETY: the caller accepts what the initialisers do.
        let library = unsafe { libloading::Library::new(path) }
            .map_err(|error| error.source().unwrap_or(&error).to_string())?;
        // SAFETY: only the symbol's address is taken, and the closure keeps the library open.
        Ok(Self(Box::new(move |name| unsafe { library.get(name) }.ok().map(|symbol| *symbol))))
    }

    pub(super) fn find(&self, symbol: &str) -> Option<*const c_void> {
        self.0(symbol)
    }
}

/// Calls a routine that returns a `T`, or `()` for a subroutine.
///
/// # Safety
///
/// `entry` must be a routine that takes just these arguments, and stays within them.
pub unsafe fn call<T>(entry: *const c_void, arguments: &[Address]) -> T {
    macro_rules! try_each_count {
        (@address $name:ident) => { Address };
        () => {{
            assert!(arguments.is_empty(), "no routine of the packages has so many arguments");
            // SAFETY: the caller vouches for the routine's type.
            let routine = unsafe { transmute::<*const c_void, extern "C" fn() -> T>(entry) };
            routine()
        }};
        ($first:ident $($rest:ident)*) => {
            if let [$first, $($rest),*] = *arguments {
                type Routine<T> = extern "C" fn(Address, $(try_each_count!(@address $rest)),*) -> T;
                // SAFETY: the caller vouches for the routine's type.
                let routine = unsafe { transmute::<*const c_void, Routine<T>>(entry) };
                routine($first, $($rest),*)
            } else {
                try_each_count!($($rest)*)
            }
        };
    }
    try_each_count!(a b c d e f g h i j k l m n o p q)
}
