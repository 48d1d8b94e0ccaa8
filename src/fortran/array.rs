//! The 1-based view of a vector.

use std::ops::Range;

use super::{Error, ErrorKind, Result};

/// Memory that can be read one element at a time. Offsets count from 0.
pub trait Load<T> {
    /// The element at `offset`, unless that is known to be outside.
    ///
    /// An index below 1 arrives as an offset of `i32::MAX` or more.
    fn load(&self, offset: usize) -> Option<T>;

    /// All the elements, for an observer to look at. There are none if their number is not known.
    #[inline(always)]
    fn elements(&self) -> &[T] {
        &[]
    }
}

/// Memory that can also be written.
pub trait Store<T>: Load<T> {
    /// Writes the element at `offset`, unless that is known to be outside.
    fn store(&mut self, offset: usize, value: T) -> Option<()>;

    /// The elements at `offsets` as a slice, if they can be lent so. It only adds speed.
    #[inline(always)]
    fn lend(&mut self, _offsets: Range<usize>) -> Option<&mut [T]> {
        None
    }
}

impl<T: Copy> Load<T> for [T] {
    #[inline(always)]
    fn load(&self, offset: usize) -> Option<T> {
        self.get(offset).copied()
    }

    #[inline(always)]
    fn elements(&self) -> &[T] {
        self
    }
}

impl<T: Copy> Store<T> for [T] {
    #[inline(always)]
    fn store(&mut self, offset: usize, value: T) -> Option<()> {
        self.get_mut(offset).map(|element| *element = value)
    }

    #[inline(always)]
    fn lend(&mut self, offsets: Range<usize>) -> Option<&mut [T]> {
        self.get_mut(offsets)
    }
}

macro_rules! forward {
    (Load for $outer:ty where $($bounds:tt)*) => {
        impl<$($bounds)*> Load<T> for $outer {
            #[inline(always)]
            fn load(&self, offset: usize) -> Option<T> {
                (**self).load(offset)
            }

            #[inline(always)]
            fn elements(&self) -> &[T] {
                (**self).elements()
            }
        }
    };
    (Store for $outer:ty where $($bounds:tt)*) => {
        impl<$($bounds)*> Store<T> for $outer {
            #[inline(always)]
            fn store(&mut self, offset: usize, value: T) -> Option<()> {
                (**self).store(offset, value)
            }

            #[inline(always)]
            fn lend(&mut self, offsets: Range<usize>) -> Option<&mut [T]> {
                (**self).lend(offsets)
            }
        }
    };
}

forward!(Load for &S where T, S: Load<T> + ?Sized);
forward!(Load for &mut S where T, S: Load<T> + ?Sized);
forward!(Store for &mut S where T, S: Store<T> + ?Sized);
forward!(Load for Vec<T> where T: Copy);
forward!(Store for Vec<T> where T: Copy);

/// A Fortran vector: indexed from 1 by `i32`, checked, and named so that errors can name it.
#[derive(Clone, Copy, Debug)]
pub struct Array<S> {
    name: &'static str,
    storage: S,
}

impl<S> Array<S> {
    /// Views `storage` as the array that the listing calls `name`.
    #[inline(always)]
    pub fn new(name: &'static str, storage: S) -> Self {
        Self { name, storage }
    }

    /// The memory underneath.
    #[inline(always)]
    pub fn storage(&self) -> &S {
        &self.storage
    }

    /// `A(index)`.
    #[inline(always)]
    pub fn get<T>(&self, index: i32) -> Result<T>
    where
        S: Load<T>,
    {
        self.storage.load(offset(index)).ok_or_else(|| outside(self.name, index))
    }

    /// `A(index) = value`.
    #[inline(always)]
    pub fn set<T>(&mut self, index: i32, value: T) -> Result<()>
    where
        S: Store<T>,
    {
        self.storage.store(offset(index), value).ok_or_else(|| outside(self.name, index))
    }

    /// Checks that `A(1..=length)` exists, so that a short array fails before anything is changed
    /// or allocated. It reads `A(length)`, so the caller must have promised that many elements.
    pub fn require<T>(&self, length: i32) -> Result<()>
    where
        S: Load<T>,
    {
        if length < 1 { Ok(()) } else { self.get(length).map(drop) }
    }

    /// Replaces each of `A(1..=last)` with `change` of it.
    pub(crate) fn update<T: Copy>(&mut self, last: i32, change: impl Fn(T) -> T) -> Result<()>
    where
        S: Store<T>,
    {
        match self.storage.lend(0..last.max(0) as usize) {
            Some(elements) => elements.iter_mut().for_each(|element| *element = change(*element)),
            None => (1..=last).try_for_each(|index| self.set(index, change(self.get(index)?)))?,
        }
        Ok(())
    }

    /// Takes `A(index)` out of `A(1..=last)`: the elements above it move down.
    pub(crate) fn close_gap<T: Copy>(&mut self, index: i32, last: i32) -> Result<()>
    where
        S: Store<T>,
    {
        match self.storage.lend(offset(index)..last as usize) {
            Some(elements) if index < last => elements.copy_within(1.., 0),
            _ => (index..last).try_for_each(|to| self.set(to, self.get(to + 1)?))?,
        }
        Ok(())
    }

    /// Makes room at `A(index)`: the elements from there move up, the highest to `A(last)`.
    pub(crate) fn open_gap<T: Copy>(&mut self, index: i32, last: i32) -> Result<()>
    where
        S: Store<T>,
    {
        match self.storage.lend(offset(index)..last as usize) {
            Some(elements) if index < last => elements.copy_within(..elements.len() - 1, 1),
            _ => (index..last).rev().try_for_each(|from| self.set(from + 1, self.get(from)?))?,
        }
        Ok(())
    }
}

/// The offset of a 1-based index. Indices below 1 wrap to offsets that nothing has.
#[inline(always)]
pub(super) fn offset(index: i32) -> usize {
    (index as usize).wrapping_sub(1)
}

#[cold]
#[inline(never)]
fn outside(name: &str, index: i32) -> Error {
    Error::new(ErrorKind::OutOfBounds, format_args!("{name}({index}) is outside the array"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_from_one_and_names_the_array() {
        let mut list = Array::new("LIST", vec![7, 8]);
        list.set(2, 9).unwrap();
        assert_eq!((list.get(1), list.get(2)), (Ok(7), Ok(9)));
        for index in [i32::MIN, -1, 0, 3, i32::MAX] {
            let error = list.set(index, 0).unwrap_err();
            assert_eq!(error.to_string(), format!("LIST({index}) is outside the array"));
            assert_eq!(list.get(index), Err(error));
        }
    }
}
