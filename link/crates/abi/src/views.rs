//! Safe views of what a Fortran caller passes: addresses that may be dummies, or may overlap.
//!
//! A view holds no reference to the caller's memory, and no safe function gives one out, so views
//! may be copied and may overlap. They read and write through the bare address, and only when asked.
//!
//! # The promise
//!
//! Whoever makes a view promises that its address is aligned, that the elements which the routine
//! uses are valid to read and, if the routine changes them, to write, and that no other thread
//! changes them. This must hold for as long as the view or a copy of it is in use.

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
}

impl<T> Pointer<T> {
    fn addresses(&self) -> Range<*mut T> {
        self.start..self.start.wrapping_add(self.length)
    }

    /// Whole arrays of stated length as slices, or `None` if two of them overlap.
    ///
    /// # Safety
    ///
    /// None may be a dummy, and no view of their memory may be used while the slices live.
    pub unsafe fn whole<const N: usize>(arrays: &mut [Self; N]) -> Option<[&mut [T]; N]> {
        let mut spans = arrays.each_ref().map(Self::addresses);
        spans.sort_by_key(|span| span.start);
        let apart = spans.windows(2).all(|pair| pair[0].end <= pair[1].start);
        // SAFETY: the promise with which the views were made, the caller's, and the test above.
        apart.then(|| arrays.each_mut().map(|a| unsafe { from_raw_parts_mut(a.start, a.length) }))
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

    /// A vector of `length` elements.
    ///
    /// # Safety
    ///
    /// The caller makes [the promise](crate::views#the-promise) for `start`.
    #[inline]
    pub unsafe fn vector<T>(_name: &str, start: *mut T, length: i64) -> Vector<T> {
        Vector { start, length: clamped(length) }
    }

    /// A table, stored column by column.
    ///
    /// # Safety
    ///
    /// The caller makes [the promise](crate::views#the-promise) for `start`.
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

    /// A vector of `length` elements.
    ///
    /// # Safety
    ///
    /// The caller makes [the promise](crate::views#the-promise) for `start`.
    #[inline]
    pub unsafe fn vector<T>(name: &'static str, start: *mut T, length: i64) -> Vector<T> {
        // SAFETY: the same promise.
        Array::new(name, unsafe { bare::vector(name, start, length) })
    }

    /// A table, stored column by column.
    ///
    /// # Safety
    ///
    /// The caller makes [the promise](crate::views#the-promise) for `start`.
    #[inline]
    pub unsafe fn table(name: &'static str, start: *mut i32, rows: i64, columns: i64) -> Table {
        // SAFETY: the same promise.
        Matrix::new(name, unsafe { bare::table(name, start, rows, columns) })
    }
}

/// A `CHARACTER*(*)` argument, read as UTF-8 or else as Latin-1.
///
/// # Safety
///
/// `start` must point to `length` bytes that are valid to read.
pub unsafe fn text(start: *mut u8, length: usize) -> String {
    // Before version 8, gfortran passed only the low 32 bits of the length.
    let offsets = 0..length as u32 as usize;
    // SAFETY: the caller passed the length of the string.
    let bytes = offsets.map(|offset| unsafe { start.add(offset).read() }).collect();
    String::from_utf8(bytes)
        .unwrap_or_else(|error| error.as_bytes().iter().copied().map(char::from).collect())
}

/// A value that is only written.
#[derive(Clone, Copy)]
pub struct Output<T>(*mut T);

impl<T> Output<T> {
    /// The value at `address`, which need not be set yet.
    ///
    /// # Safety
    ///
    /// The caller makes [the promise](crate::views#the-promise) for `address`.
    pub unsafe fn new(address: *mut T) -> Self {
        Self(address)
    }

    pub fn set(&self, value: T) {
        // SAFETY: the promise with which the view was made.
        unsafe { self.0.write(value) }
    }

    pub fn set_if(&self, condition: bool, value: T) {
        if condition {
            self.set(value);
        }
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
    /// The integer at `address`, which is read at once.
    ///
    /// # Safety
    ///
    /// The caller makes [the promise](crate::views#the-promise) for `address`.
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
        work(&mut Variable { home: *self, given: 0, value: 0 })
    }
}
