//! Burkardt's double-precision edition of STRIPACK, as the `stripack-sys` crate links it, in a
//! child process like any shared library.

use std::ffi::c_void;
use std::path::PathBuf;
use std::{env, io};

use thiessen::compare::raw::{Library, serve_library};
use thiessen::compare::{Host, serve};

/// Given to [`host`] in place of a library's path, this stands for `stripack-sys`.
pub const STRIPACK_SYS: &str = "stripack-sys";
const FLAG: &str = "--serve";

/// Starts this program again, whose `main` must begin with [`serve_if_asked`].
pub fn host() -> io::Result<Host> {
    Ok(Host::new(env::current_exe()?, [FLAG]))
}

/// If this process was started by [`host`], serves a library and never returns.
///
/// # Safety
///
/// The library may overwrite any memory, so the process must have begun no other work.
pub unsafe fn serve_if_asked() {
    let mut arguments = env::args_os().skip(1);
    if arguments.next().is_some_and(|first| first == FLAG)
        && let Some(path) = arguments.next().map(PathBuf::from)
    {
        // SAFETY: the caller has begun no other work, and neither of these returns.
        unsafe {
            match path.ends_with(STRIPACK_SYS) {
                true => serve_library(&Library::linked(find)),
                false => serve(&path),
            }
        }
    }
}

fn find(symbol: &str) -> Option<*const c_void> {
    macro_rules! routines {
        ($($name:ident)*) => {{
            // Only their addresses are taken, so their arguments need not be declared.
            unsafe extern "C" { $(fn $name();)* }
            match symbol {
                $(stringify!($name) => Some($name as *const c_void),)*
                _ => None,
            }
        }};
    }
    routines!(addnod_ arc_cosine_ areas_ bdyadd_ bnodes_ circum_ covsph_ crlist_ delarc_ delnb_
              delnod_ edge_ getnp_ insert_ inside_ intadd_ intrsc_ jrand_ left_ lstptr_ nbcnt_
              nearnd_ optim_ r83vec_normalize_ scoord_ store_ swap_ swptst_ trans_ trfind_ trlist_
              trlist2_ trlprt_ trmesh_ trprnt_ voronoi_poly_count_)
}
