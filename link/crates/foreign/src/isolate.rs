//! A child process for each run: its hidden state is fresh, and its end is not the caller's.

use std::fs::File;
use std::io::{self, Read};
use std::os::fd::AsRawFd;
use std::os::unix::process::ExitStatusExt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitStatus;
use std::time::Duration;

use crate::{Library, Machine, Observation, Precision};

/// Not 0, which Fortran's `STOP` also gives.
const FINISHED: i32 = 42;
const PANICKED: i32 = 101;

/// How a run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// Every call returned.
    Finished,
    /// A routine ended the program.
    Stopped,
    /// The time ran out.
    Hung,
    /// A signal ended it.
    Crashed,
}

/// What came of a run.
pub struct Run {
    /// All that was reported, up to the call that did not return.
    pub report: Vec<Observation>,
    /// How it ended.
    pub ending: Ending,
    /// What it wrote to standard error.
    pub messages: String,
}

/// Runs `script` in a fork of this process, which should have no other threads at work.
///
/// The `limit` is on processor time, so that a busy machine does not look like a hang.
pub fn isolate(
    library: &Library,
    precision: Precision,
    limit: Duration,
    script: impl FnOnce(&mut Machine),
) -> io::Result<Run> {
    let (mut report_in, mut report_out) = io::pipe()?;
    let (mut messages_in, messages_out) = io::pipe()?;
    let nowhere = File::create("/dev/null")?;

    // SAFETY: the child never returns from this function, and so shares nothing with its parent.
    let child = checked(unsafe { libc::fork() })?;
    if child == 0 {
        let it_value = libc::timeval {
            tv_sec: limit.as_secs() as libc::time_t,
            tv_usec: limit.subsec_micros() as libc::suseconds_t,
        };
        let timer = libc::itimerval { it_value, it_interval: it_value };
        // SAFETY: the descriptors are open, and the timer is a valid structure.
        unsafe {
            libc::dup2(nowhere.as_raw_fd(), libc::STDOUT_FILENO);
            libc::dup2(messages_out.as_raw_fd(), libc::STDERR_FILENO);
            // The parent reads the messages last, so a flood of them must be dropped, not waited on.
            libc::fcntl(libc::STDERR_FILENO, libc::F_SETFL, libc::O_NONBLOCK);
            libc::setitimer(libc::ITIMER_PROF, &timer, std::ptr::null_mut());
        }
        let mut machine = Machine::new(library, precision, &mut report_out);
        let outcome = catch_unwind(AssertUnwindSafe(|| script(&mut machine)));
        // SAFETY: ends the child without running the parent's exit handlers.
        unsafe { libc::_exit(if outcome.is_ok() { FINISHED } else { PANICKED }) }
    }

    drop((report_out, messages_out));
    let (mut report, mut messages, mut status) = (Vec::new(), Vec::new(), 0);
    report_in.read_to_end(&mut report)?;
    messages_in.read_to_end(&mut messages)?;
    // SAFETY: `status` is a valid place to write.
    checked(unsafe { libc::waitpid(child, &mut status, 0) })?;

    let messages = String::from_utf8_lossy(&messages).into_owned();
    let status = ExitStatus::from_raw(status);
    let ending = match (status.code(), status.signal()) {
        (Some(FINISHED), _) => Ending::Finished,
        (Some(PANICKED), _) => return Err(io::Error::other(format!("the script: {messages}"))),
        (Some(_), _) => Ending::Stopped,
        (_, Some(libc::SIGPROF)) => Ending::Hung,
        _ => Ending::Crashed,
    };
    Ok(Run { report: Observation::read_all(&report), ending, messages })
}

fn checked(result: libc::pid_t) -> io::Result<libc::pid_t> {
    if result < 0 { Err(io::Error::last_os_error()) } else { Ok(result) }
}
