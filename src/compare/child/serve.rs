//! The child's side: it makes the calls that arrive on standard input.

#![allow(unsafe_code)]

use std::ffi::c_void;
use std::io::{self, Write};
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{process, thread};

use super::library::{self, Address, Library};
use super::wire;

/// Zeros on each side of an argument, in words. Some originals read one element too far, and the
/// result should then be the same in every run.
const MARGIN: usize = 8;
/// How long a library may take to load.
const LOADING_LIMIT: Duration = Duration::from_secs(30);

/// When the call in progress began, and how long it may take.
static CALL: Mutex<Option<(Instant, Duration)>> = Mutex::new(None);

/// Loads a shared library, and calls its routines for the process that started this one.
///
/// This is all that the program of a [`Host`](super::Host) has to do.
///
/// # Safety
///
/// Nothing is known of the library, and it may overwrite any memory. So this must be the only work
/// of its process, and nothing may rely on that process to behave.
pub unsafe fn serve(library: &Path) -> ! {
    thread::spawn(watch_the_time);
    *call_in_progress() = Some((Instant::now(), LOADING_LIMIT));
    // SAFETY: the caller has given this process over to the library.
    match unsafe { Library::open(library) } {
        // SAFETY: as above.
        Ok(library) => unsafe { answer_requests(&library) },
        Err(why) => {
            reply(&[wire::MISSING, why.as_bytes()]);
            process::exit(1)
        }
    }
}

/// The same as [`serve`], for a library that is at hand already.
///
/// # Safety
///
/// As for [`serve`].
pub unsafe fn serve_library(library: &Library) -> ! {
    thread::spawn(watch_the_time);
    // SAFETY: the caller has given this process over to the library.
    unsafe { answer_requests(library) }
}

/// # Safety
///
/// As for [`serve`].
unsafe fn answer_requests(library: &Library) -> ! {
    *call_in_progress() = None;
    reply(&[wire::DONE]);
    while let Ok(request) = wire::decode(&mut io::stdin().lock())
        && let [symbol, kind, limit, arguments @ ..] = &request[..]
    {
        match library.find(&String::from_utf8_lossy(symbol)) {
            None => reply(&[wire::MISSING]),
            Some(_) if kind == wire::LOOK_UP => reply(&[wire::DONE]),
            // SAFETY: the caller accepts what a wrong call does.
            Some(entry) => unsafe { answer(entry, kind, wire::decode_time(limit), arguments) },
        }
    }
    process::exit(0)
}

/// Makes one call, and replies with what it left in its arguments.
///
/// # Safety
///
/// `entry` must be a routine of this `kind` that takes just these arguments, and stays within them.
unsafe fn answer(entry: *const c_void, kind: &[u8], limit: Duration, arguments: &[Vec<u8>]) {
    let aligned = |bytes: &Vec<u8>| {
        let mut words = vec![0u64; bytes.len().div_ceil(8) + 2 * MARGIN];
        bytemuck::cast_slice_mut(&mut words[MARGIN..])[..bytes.len()].copy_from_slice(bytes);
        words
    };
    let mut copies: Vec<_> = arguments.iter().map(aligned).collect();
    let addresses: Vec<Address> =
        copies.iter_mut().map(|words| words.as_mut_ptr().wrapping_add(MARGIN).cast()).collect();

    let start = Instant::now();
    *call_in_progress() = Some((start, limit));
    // SAFETY: the caller vouches for the routine. The copies outlive the call, and nothing else
    // refers to them.
    let result = unsafe {
        match kind {
            wire::INTEGER_FUNCTION => library::call::<i32>(entry, &addresses).to_ne_bytes().into(),
            wire::SINGLE_FUNCTION => library::call::<f32>(entry, &addresses).to_ne_bytes().into(),
            wire::DOUBLE_FUNCTION => library::call::<f64>(entry, &addresses).to_ne_bytes().into(),
            _ => {
                library::call::<()>(entry, &addresses);
                Vec::new()
            }
        }
    };
    let taken = wire::encode_time(start.elapsed());
    *call_in_progress() = None;

    let mut fields = vec![wire::DONE, &result, &taken];
    for (words, given) in copies.iter().zip(arguments) {
        fields.push(&bytemuck::cast_slice(&words[MARGIN..])[..given.len()]);
    }
    reply(&fields);
}

fn call_in_progress() -> MutexGuard<'static, Option<(Instant, Duration)>> {
    CALL.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Tells the parent when a call has taken too long. The child keeps the time itself, so that a
/// routine that hangs cannot outlive a parent that was killed.
fn watch_the_time() {
    loop {
        thread::sleep(Duration::from_millis(10));
        let call = call_in_progress();
        if call.is_some_and(|(start, limit)| start.elapsed() > limit) {
            reply(&[wire::OUT_OF_TIME]);
            // The parent now kills this process, if it is still there. An orderly exit could wait
            // for ever on a lock that the routine holds.
            thread::sleep(Duration::from_secs(5));
            process::abort();
        }
    }
}

fn reply(fields: &[&[u8]]) {
    let (mut out, message) = (io::stdout().lock(), [wire::MARK, &wire::encode(fields)].concat());
    // If the parent has gone, the next request cannot be read, and that ends the process.
    let _ = out.write_all(&message).and_then(|()| out.flush());
}
