//! Writing to the caller's Fortran units, in order with its own output.
//!
//! The first of these that the program has is used:
//!
//! 1. `link/thiessen_units.f90`, built by the program's own compiler, whichever that is.
//! 2. libgfortran, through the three calls that gfortran makes for `WRITE (unit, '(A)') line`.
//! 3. The `fputc` of a libgfortran before version 9. It neither opens `fort.N` nor cuts off what an
//!    older, longer file held.
//! 4. Standard output, standard error or `fort.N`.

use std::ffi::{c_int, c_void};
use std::fs::OpenOptions;
use std::io::{self, Write};
use std::ops::RangeInclusive;
use std::ptr::{null, null_mut};
use std::sync::{Mutex, PoisonError};

use crate::boundary::say_once;

const STANDARD_OUTPUT: i32 = 6;
const STANDARD_ERROR: i32 = 0;

// Weak references, which stable Rust cannot spell: each is null unless the program has the symbol.
// Unlike `dlsym` they also find a libgfortran that is linked statically.
std::arch::global_asm!(
    ".pushsection .data.rel.ro.fortran_runtime, \"aw\"",
    ".balign 8",
    ".globl FORTRAN_RUNTIME",
    ".hidden FORTRAN_RUNTIME",
    "FORTRAN_RUNTIME:",
    ".irp name, thiessen_write_line, _gfortran_st_write, _gfortran_transfer_character_write, \
     _gfortran_st_write_done, _gfortran_st_wait_async, _gfortran_fputc, _FortranAProgramStart",
    ".weak \\name",
    ".dc.a \\name",
    ".endr",
    // Under `-static`, libgfortran sees that we use threads and calls these, but does not link them.
    ".irp name, cond_broadcast, cond_destroy, cond_init, cond_wait, create, join, once, self, \
     getspecific, setspecific, key_create, key_delete, \
     mutex_destroy, mutex_init, mutex_lock, mutex_trylock, mutex_unlock",
    ".dc.a pthread_\\name",
    ".endr",
    ".popsection",
);

#[repr(C)]
struct Runtime {
    write_line: Option<unsafe extern "C" fn(c_int, *const u8, c_int) -> c_int>,
    begin: Option<unsafe extern "C" fn(*mut Statement)>,
    transfer: Option<unsafe extern "C" fn(*mut Statement, *const u8, usize)>,
    end: Option<unsafe extern "C" fn(*mut Statement)>,
    /// Never called. It came with version 9, and so vouches for the layout of a [`Statement`].
    since_version_9: Option<unsafe extern "C" fn()>,
    fputc: Option<unsafe extern "C" fn(*const c_int, *const u8, usize) -> c_int>,
    /// Never called. It shows that LLVM flang built the program.
    flang: Option<unsafe extern "C" fn()>,
}

unsafe extern "C" {
    safe static FORTRAN_RUNTIME: Runtime;
    fn fflush(stream: *mut c_void) -> c_int;
}

/// libgfortran's `st_parameter_dt`, whose layout is fixed by every program that gfortran compiles.
#[repr(C)]
struct Statement {
    flags: i32,
    unit: i32,
    source_file: *const u8,
    source_line: i32,
    iomsg: [usize; 2],
    iostat: *mut i32,
    record: i64,
    size_iolength_and_internal_unit: [usize; 3],
    format: *const u8,
    format_length: usize,
    /// More room than the rest of the structure needs.
    rest: [u64; 128],
}

const HAS_IOSTAT: i32 = 1 << 5;
const HAS_FORMAT: i32 = 1 << 12;

/// A Fortran unit. It is given whole lines.
pub struct Unit {
    number: i32,
    pending: Vec<u8>,
}

impl Unit {
    pub fn new(number: i32) -> Self {
        Self { number, pending: Vec::new() }
    }

    pub fn standard() -> Self {
        Self::new(STANDARD_OUTPUT)
    }

    /// Standard output stands in for a number that the routine does not allow.
    pub fn or_standard(number: i32, allowed: RangeInclusive<i32>) -> Self {
        Self::new(if allowed.contains(&number) { number } else { STANDARD_OUTPUT })
    }
}

/// Writes whole lines to standard output. The originals do not check such a write either.
pub fn print(lines: &str) {
    let _ = Unit::standard().write_all(lines.as_bytes());
}

impl Write for Unit {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.pending.extend(bytes);
        if let Some(last) = bytes.iter().rposition(|&byte| byte == b'\n') {
            let whole = self.pending.len() - (bytes.len() - last - 1);
            write_lines(self.number, self.pending.drain(..whole).as_slice())?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

fn write_lines(unit: i32, text: &[u8]) -> io::Result<()> {
    match FORTRAN_RUNTIME {
        Runtime { write_line: Some(write_line), .. } => each_line(unit, text, |line| {
            // SAFETY: it reads no more characters than it is told of.
            unsafe { write_line(unit, line.as_ptr(), line.len().try_into().unwrap_or(c_int::MAX)) }
        }),
        Runtime {
            begin: Some(begin),
            transfer: Some(transfer),
            end: Some(end),
            since_version_9: Some(_),
            ..
        } => each_line(unit, text, |line| {
            let mut iostat = 0;
            let mut statement = Statement::formatted(unit, "(A)", &raw mut iostat);
            // SAFETY: these are the calls, and the arguments, that gfortran itself emits.
            unsafe {
                begin(&mut statement);
                transfer(&mut statement, line.as_ptr(), line.len());
                end(&mut statement);
            }
            iostat
        }),
        Runtime { fputc: Some(fputc), .. } => {
            // SAFETY: FPUTC takes a unit, and a string with its length. It fails if the unit is not open.
            let written = text.iter().take_while(|&byte| unsafe { fputc(&unit, byte, 1) } == 0);
            match &text[written.count()..] {
                [] => Ok(()),
                rest => write_without_fortran(unit, rest),
            }
        }
        Runtime { flang, .. } => {
            if flang.is_some() {
                let advice = "compile thiessen_units.f90 with the program, or else printouts and \
                              plots do not go through its units";
                say_once("flang", advice);
            }
            write_without_fortran(unit, text)
        }
    }
}

/// Gives each line of `text`, without its end, to a `WRITE` statement that returns its `IOSTAT`.
fn each_line(unit: i32, text: &[u8], write: impl Fn(&[u8]) -> i32) -> io::Result<()> {
    text[..text.len() - 1].split(|&byte| byte == b'\n').try_for_each(|line| match write(line) {
        0 => Ok(()),
        iostat => Err(io::Error::other(format!("unit {unit} gave IOSTAT = {iostat}"))),
    })
}

impl Statement {
    fn formatted(unit: i32, format: &'static str, iostat: *mut i32) -> Self {
        Self {
            flags: HAS_IOSTAT | HAS_FORMAT,
            unit,
            source_file: null(),
            source_line: 0,
            iomsg: [0; 2],
            iostat,
            record: 0,
            size_iolength_and_internal_unit: [0; 3],
            format: format.as_ptr(),
            format_length: format.len(),
            rest: [0; 128],
        }
    }
}

fn write_without_fortran(unit: i32, text: &[u8]) -> io::Result<()> {
    static BEGUN: Mutex<Vec<i32>> = Mutex::new(Vec::new());

    // SAFETY: a null stream means all of them. What a C caller has printed must come first.
    unsafe { fflush(null_mut()) };
    match unit {
        STANDARD_ERROR => io::stderr().write_all(text),
        STANDARD_OUTPUT => io::stdout().write_all(text).and_then(|()| io::stdout().flush()),
        _ => {
            let mut begun = BEGUN.lock().unwrap_or_else(PoisonError::into_inner);
            let is_first = !begun.contains(&unit);
            let mut options = OpenOptions::new();
            options.create(true).write(true).truncate(is_first).append(!is_first);
            let mut file = options.open(format!("fort.{unit}"))?;
            begun.extend(is_first.then_some(unit));
            file.write_all(text)
        }
    }
}
