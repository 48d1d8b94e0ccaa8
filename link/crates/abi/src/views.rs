//! Safe views of what a Fortran caller passes: addresses that may be dummies, or may overlap.
//!
//! A view holds no reference to the caller's memory. It reads and writes one element at a time,
//! and only when asked. To make one is to promise that its address stays valid, for the elements
//! that the routine uses, until the call returns.

use std::ops::{Deref, DerefMut, Range};
use std::slice::from_raw_parts_mut;

use thiessen::fortran::raw::{Load, Store};

/// The extent of an array whose length the routine is never told. Indices below 1 are still caught.
pub const UNSTATED: i64 = i32::MAX as i64;

#[derive(Clone, Copy)]
pub struct Pointer<T> {
    start: *mut T,
    length: usize,
}

impl<T: Copy> Load<T> for Pointer<T> {
    #[inline(always)]
    fn load(&self, offset: usize) -> Option<T> {
        // SAFETY: the promise with which the view was made.
        (offset < self.length).then(|| unsafe { self.start.add(offset).read() })
    }
}

impl<T: Copy> Store<T> for Pointer<T> {
    #[inline(always)]
    fn store(&mut self, offset: usize, value: T) -> Option<()> {
        // SAFETY: the promise with which the view was made.
        (offset < self.length).then(|| unsafe { self.start.add(offset).write(value) })
    }

    #[inline(always)]
    fn lend(&mut self, offsets: Range<usize>) -> Option<&mut [T]> {
        // SAFETY: a port borrows only a stretch that it is about to rewrite, and touches no other
        // array meanwhile.
        (!offsets.is_empty() && offsets.end <= self.length)
            .then(|| unsafe { from_raw_parts_mut(self.start.add(offsets.start), offsets.len()) })
    }
}

impl<T> Pointer<T> {
    /// All of an array of stated length.
    ///
    /// # Safety
    ///
    /// It must not be a dummy, and nothing may overlap it.
    pub unsafe fn whole(&mut self) -> &mut [T] {
        // SAFETY: the promise with which the view was made, and the caller's.
        unsafe { from_raw_parts_mut(self.start, self.length) }
    }
}

/// Arrays for the ports that name their own.
pub mod bare {
    use thiessen::fortran::raw::Columns;

    pub use super::{Output, UNSTATED, Variable, text};

    pub type Vector<T> = super::Pointer<T>;
    pub type Table = Columns<Vector<i32>>;

    fn clamped(extent: i64) -> usize {
        extent.clamp(0, UNSTATED) as usize
    }

    #[inline]
    pub unsafe fn vector<T>(_name: &str, start: *mut T, length: i64) -> Vector<T> {
        Vector { start, length: clamped(length) }
    }

    #[inline]
    pub unsafe fn table(_name: &str, start: *mut i32, rows: i64, columns: i64) -> Table {
        let rows = clamped(rows);
        Columns { rows, storage: Vector { start, length: rows.saturating_mul(clamped(columns)) } }
    }
}

/// Arrays for the ports that take them with the names that errors use.
pub mod named {
    use thiessen::fortran::raw::{Array, Matrix};

    use super::bare;
    pub use super::{Output, UNSTATED, Variable};

    pub type Vector<T> = Array<bare::Vector<T>>;
    pub type Table = Matrix<bare::Table>;

    #[inline]
    pub unsafe fn vector<T>(name: &'static str, start: *mut T, length: i64) -> Vector<T> {
        // SAFETY: the same promise.
        Array::new(name, unsafe { bare::vector(name, start, length) })
    }

    #[inline]
    pub unsafe fn table(name: &'static str, start: *mut i32, rows: i64, columns: i64) -> Table {
        // SAFETY: the same promise.
        Matrix::new(name, unsafe { bare::table(name, start, rows, columns) })
    }
}

/// A `CHARACTER*(*)` argument, read as UTF-8 or else as Latin-1.
pub unsafe fn text(start: *mut u8, length: usize) -> String {
    // Before version 8, gfortran passed only the low 32 bits of the length.
    let offsets = 0..length as u32 as usize;
    // SAFETY: the caller passed the length of the string.
    let bytes = offsets.map(|offset| unsafe { start.add(offset).read() }).collect();
    String::from_utf8(bytes)
        .unwrap_or_else(|error| error.as_bytes().iter().copied().map(char::from).collect())
}

/// A value that is only written.
pub struct Output<T>(*mut T);

impl<T> Output<T> {
    pub unsafe fn new(address: *mut T) -> Self {
        Self(address)
    }

    pub fn set(&self, value: T) {
        // SAFETY: the promise with which the view was made.
        unsafe { self.0.write(value) }
    }
}

/// An integer that is read and written. It is a copy, which goes back when dropped if it has
/// changed: a caller may pass a constant, in read-only memory, where the original leaves it alone.
pub struct Variable {
    home: Output<i32>,
    given: i32,
    value: i32,
}

impl Variable {
    #[inline]
    pub unsafe fn new(address: *mut i32) -> Self {
        // SAFETY: the promise with which the view is made.
        let value = unsafe { address.read() };
        Self { home: Output(address), given: value, value }
    }
}

impl Deref for Variable {
    type Target = i32;

    fn deref(&self) -> &i32 {
        &self.value
    }
}

impl DerefMut for Variable {
    fn deref_mut(&mut self) -> &mut i32 {
        &mut self.value
    }
}

impl Drop for Variable {
    #[inline]
    fn drop(&mut self) {
        if self.value != self.given {
            self.home.set(self.value);
        }
    }
}

/// Sets several outputs.
pub fn set_all<T, const N: usize>(outputs: [Output<T>; N], values: [T; N]) {
    outputs.into_iter().zip(values).for_each(|(output, value)| output.set(value));
}

impl Output<i32> {
    /// Lends `work` a count that starts at 0, and keeps it unless `work` leaves it so.
    pub fn set_by<T>(&self, work: impl FnOnce(&mut i32) -> T) -> T {
        work(&mut Variable { home: Output(self.0), given: 0, value: 0 })
    }
}
