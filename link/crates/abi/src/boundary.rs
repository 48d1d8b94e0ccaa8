//! How a `Result`, or a panic, becomes what a Fortran caller expects: an `IER`, or a stop.

use std::fmt::Display;
use std::io::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, PoisonError};

use thiessen::fortran::{Error, ErrorKind};

use crate::traps::without_traps;
use crate::units::print;
use crate::views::Output;

pub enum Failure {
    /// The routine returns this `IER`, as the original does.
    Code(i32),
    /// The original has no answer for this.
    Unanswered(String),
}

/// Prints what the original prints, and stops the program where an edition does so after printing.
impl From<Error> for Failure {
    #[cold]
    fn from(error: Error) -> Self {
        if let Some(text) = error.printed() {
            print(text);
        }
        if let Some(status) = error.exit_status() {
            std::process::exit(status);
        }
        match (error.kind(), error.ier()) {
            (ErrorKind::Reported | ErrorKind::Write, Some(ier)) => Self::Code(ier),
            // A printer has printed its complaint, and has no code to give.
            (ErrorKind::Reported, None) => Self::Code(0),
            _ => Self::Unanswered(explained(&error)),
        }
    }
}

/// An error, and what the original does there.
pub fn explained(error: &Error) -> String {
    let original = match error.kind() {
        ErrorKind::Endless => "never return",
        ErrorKind::Stopped => "stop the program",
        ErrorKind::OutOfBounds => "go outside an array",
        ErrorKind::Undefined => "go on with undefined values",
        _ => return error.to_string(),
    };
    format!("the original would {original} ({error})")
}

/// Runs a routine. `ier` is its `IER`, if it has one, and the nearest of its documented codes.
#[inline(always)]
pub fn call<T: Default, E: Into<Failure>>(
    routine: &'static str,
    ier: Option<(Output<i32>, i32)>,
    body: impl FnOnce() -> Result<T, E>,
) -> T {
    match without_traps(|| catch_unwind(AssertUnwindSafe(|| body().map_err(Into::into)))) {
        Ok(Ok(value)) => {
            if let Some((ier, _)) = ier {
                ier.set(0);
            }
            value
        }
        Ok(Err(failure)) => {
            fail(routine, ier, failure);
            T::default()
        }
        Err(_) => stop(routine, "this is a bug in the library; please report it"),
    }
}

#[cold]
fn fail(routine: &'static str, ier: Option<(Output<i32>, i32)>, failure: Failure) {
    match (ier, failure) {
        (Some((ier, nearest)), failure) => ier.set(failure.code(routine, "IER", nearest)),
        (None, Failure::Code(_)) => {}
        (None, Failure::Unanswered(why)) => stop(routine, why),
    }
}

impl Failure {
    /// The value for the argument `name`: the original's, or else `nearest`, with a notice.
    pub fn code(self, routine: &'static str, name: &str, nearest: i32) -> i32 {
        match self {
            Self::Code(code) => code,
            Self::Unanswered(why) => {
                say_once(routine, format_args!("{why}; returning {name} = {nearest}"));
                nearest
            }
        }
    }
}

/// Writes to standard error, unless something has been said about this `subject` before.
pub fn say_once(subject: &'static str, message: impl Display) {
    static SAID: Mutex<Vec<&str>> = Mutex::new(Vec::new());
    let mut said = SAID.lock().unwrap_or_else(PoisonError::into_inner);
    if !said.contains(&subject) {
        said.push(subject);
        say(subject, message);
    }
}

fn say(subject: &str, message: impl Display) {
    let _ = io::stderr().write_all(format!("thiessen: {subject}: {message}\n").as_bytes());
}

/// Ends the program by C's `exit`, so that libgfortran flushes its units.
#[cold]
pub fn stop(routine: &str, why: impl Display) -> ! {
    say(routine, format_args!("{why}; stopping"));
    std::process::exit(1)
}
