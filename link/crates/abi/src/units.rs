//! Writing to the caller's Fortran units, in order with its own output.
//!
//! A program that has libgfortran is served by it, through the three calls that gfortran makes for
//! `WRITE (unit, '(A)') line`. Its `fputc` would do for most programs, but neither opens `fort.N`
//! nor cuts off what an older, longer file held, so that is kept for libgfortran before version 9.
//! A program without it gets standard output, standard error or `fort.N`.

use std::ffi::{c_int, c_void};
use std::fs::OpenOptions;
use std::io::{self, Write};
use std::ops::RangeInclusive;
use std::ptr::{null, null_mut};
use std::sync::{Mutex, PoisonError};

pub const STANDARD_OUTPUT: i32 = 6;
const STANDARD_ERROR: i32 = 0;

// Weak references, which stable Rust cannot spell: each is null unless the program has the symbol.
// Unlike `dlsym` they also find a libgfortran that is linked statically.
std::arch::global_asm!(
    ".pushsection .data.rel.ro.gfortran_runtime, \"aw\"",
    ".balign 8",
    ".globl GFORTRAN_RUNTIME",
    ".hidden GFORTRAN_RUNTIME",
    "GFORTRAN_RUNTIME:",
    ".irp name, st_write, transfer_character_write, st_write_done, st_wait_async, fputc",
    ".weak _gfortran_\\name",
    ".dc.a _gfortran_\\name",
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
    begin: Option<unsafe extern "C" fn(*mut Statement)>,
    transfer: Option<unsafe extern "C" fn(*mut Statement, *const u8, usize)>,
    end: Option<unsafe extern "C" fn(*mut Statement)>,
    /// Never called. It came with version 9, and so vouches for the layout of a [`Statement`].
    since_version_9: Option<unsafe extern "C" fn()>,
    fputc: Option<unsafe extern "C" fn(*const c_int, *const u8, usize) -> c_int>,
}

unsafe extern "C" {
    safe static GFORTRAN_RUNTIME: Runtime;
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

    /// Standard output stands in for a number that the routine does not allow.
    pub fn or_standard(number: i32, allowed: RangeInclusive<i32>) -> Self {
        Self::new(if allowed.contains(&number) { number } else { STANDARD_OUTPUT })
    }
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
    match GFORTRAN_RUNTIME {
        Runtime {
            begin: Some(begin),
            transfer: Some(transfer),
            end: Some(end),
            since_version_9: Some(_),
            ..
        } => text[..text.len() - 1].split(|&byte| byte == b'\n').try_for_each(|line| {
            let mut iostat = 0;
            let mut statement = Statement::formatted(unit, "(A)", &raw mut iostat);
            // SAFETY: these are the calls, and the arguments, that gfortran itself emits.
            unsafe {
                begin(&mut statement);
                transfer(&mut statement, line.as_ptr(), line.len());
                end(&mut statement);
            }
            if iostat == 0 {
                return Ok(());
            }
            Err(io::Error::other(format!("unit {unit} gave IOSTAT = {iostat}")))
        }),
        Runtime { fputc: Some(fputc), .. } => {
            // SAFETY: FPUTC takes a unit, and a string with its length. It fails if the unit is not open.
            let written = text.iter().take_while(|&byte| unsafe { fputc(&unit, byte, 1) } == 0);
            match &text[written.count()..] {
                [] => Ok(()),
                rest => write_without_fortran(unit, rest),
            }
        }
        _ => write_without_fortran(unit, text),
    }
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
