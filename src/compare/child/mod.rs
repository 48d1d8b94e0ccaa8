//! Calls to Fortran that may hang, stop the program or overwrite memory.
//!
//! A library is only ever loaded by a child process that does nothing else. The parent keeps the
//! arrays, sends copies of them with each call, and trusts nothing but the bytes that come back.
//! So all the unsafe code is on the child's side, in `library` and `serve`.

mod library;
mod process;
mod serve;
mod wire;

pub use library::Library;
pub use process::{Answer, Ending, Host, Process};
pub use serve::{serve, serve_library};
