//! Opening a library, and calling a routine with any number of addresses.

#![allow(unsafe_code)]

use std::error::Error;
use std::ffi::c_void;
use std::mem::transmute;
use std::path::{Path, absolute};

type Address = *mut c_void;
type Lookup = dyn Fn(&str) -> Option<*const c_void>;

/// Routines, found by symbol.
pub struct Library(pub(crate) Box<Lookup>);

impl Library {
    /// Opens a shared library.
    pub fn open(path: &Path) -> Result<Self, String> {
        // A bare file name would be looked for on the system's search path.
        let path = absolute(path).map_err(|error| error.to_string())?;
        // SAFETY: running the library's code, its initialisers included, is what the user asked for.
        let library = unsafe { libloading::Library::new(path) }
            .map_err(|error| error.source().unwrap_or(&error).to_string())?;
        // SAFETY: only the symbol's address is taken, and the closure keeps the library open.
        Ok(Self(Box::new(move |name| unsafe { library.get(name) }.ok().map(|symbol| *symbol))))
    }

    /// Whether it has the routine of this Fortran name.
    pub fn has(&self, routine: &str) -> bool {
        self.find(routine).is_some()
    }

    fn find(&self, routine: &str) -> Option<*const c_void> {
        self.0(&format!("{}_", routine.to_lowercase()))
    }

    /// Calls a routine that returns a `T`, or `()` for a subroutine.
    ///
    /// # Safety
    ///
    /// The routine must take just these arguments, and stay within them.
    pub(super) unsafe fn call<T>(&self, routine: &str, arguments: &[Address]) -> T {
        let entry = self.find(routine).unwrap_or_else(|| panic!("the library has no {routine}"));
        macro_rules! try_each_count {
            (@address $name:ident) => { Address };
            () => { panic!("{routine} has too many arguments") };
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
}
