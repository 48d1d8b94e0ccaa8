//! A recorded call, as a package's dispatcher sees it.
//!
//! ```ignore
//! "BNODES" => {
//!     let [n, iadj, iend, nb, na, nt, nodes] = call.arguments();
//!     let counts = bnodes(n.int(), &iadj.ints(), &iend.ints(), &mut nodes.ints_mut())?;
//!     nb.set_int(counts.nb);
//! }
//! ```
//!
//! Arrays are lent as copies, which are written back when dropped, so one array may be passed twice.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::{Deref, DerefMut};
use std::rc::Rc;

use ndarray::{Array2, ArrayViewMut2, ShapeBuilder};
use thiessen::fortran::{self, ErrorKind};

use crate::arrays::{Element, Expectation, parse_all};

type Shared<T> = Rc<RefCell<Vec<T>>>;

/// A named array or a literal. A scalar is an array of one.
#[derive(Clone)]
pub enum Argument<R> {
    Ints(Shared<i32>),
    Reals(Shared<R>),
}

impl<R: Element> Argument<R> {
    pub fn parse_ints(words: &[&str]) -> Self {
        Self::Ints(Rc::new(RefCell::new(parse_all(words))))
    }

    pub fn parse_reals(words: &[&str]) -> Self {
        Self::Reals(Rc::new(RefCell::new(parse_all(words))))
    }

    fn literal(word: &str) -> Self {
        match word.parse::<i32>() {
            Ok(_) => Self::parse_ints(&[word]),
            Err(_) => Self::parse_reals(&[word]),
        }
    }

    pub fn check(&self, name: &str, expectation: &Expectation) -> Result<(), String> {
        match self {
            Self::Ints(array) => expectation.check(name, &array.borrow()),
            Self::Reals(array) => expectation.check(name, &array.borrow()),
        }
    }

    /// Whether both are the same array.
    pub fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Ints(a), Self::Ints(b)) => Rc::ptr_eq(a, b),
            (Self::Reals(a), Self::Reals(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }

    pub fn ints_mut(&self) -> Lent<i32> {
        let Self::Ints(array) = self else { panic!("a real argument was taken for an integer") };
        Lent::from(array)
    }

    pub fn reals_mut(&self) -> Lent<R> {
        let Self::Reals(array) = self else { panic!("an integer argument was taken for a real") };
        Lent::from(array)
    }

    pub fn ints(&self) -> Vec<i32> {
        self.ints_mut().to_vec()
    }

    pub fn reals(&self) -> Vec<R> {
        self.reals_mut().to_vec()
    }

    /// A two-dimensional array of `rows` rows, to read. [`Lent::columns`] gives one to write.
    pub fn columns(&self, rows: usize) -> Array2<i32> {
        self.ints_mut().columns(rows).to_owned()
    }

    pub fn int(&self) -> i32 {
        self.ints()[0]
    }

    pub fn real(&self) -> R {
        self.reals()[0]
    }

    /// A `REAL P(3)`.
    pub fn vector(&self) -> [R; 3] {
        let reals = self.reals();
        [reals[0], reals[1], reals[2]]
    }

    /// Takes a `bool` too, for a LOGICAL.
    pub fn set_int(&self, value: impl Into<i32>) {
        self.ints_mut()[0] = value.into();
    }

    pub fn set_real(&self, value: R) {
        self.reals_mut()[0] = value;
    }

    /// Sets this argument as the original sets IER, and gives the routine's value if it has one.
    /// A failure that the original does not report stays an error.
    pub fn report<T>(&self, outcome: fortran::Result<T>) -> fortran::Result<Option<T>> {
        let (value, ier) = match outcome {
            Ok(value) => (Some(value), 0),
            Err(error) => match (error.kind(), error.ier()) {
                (ErrorKind::Reported, Some(ier)) => (None, ier),
                _ => return Err(error),
            },
        };
        self.set_int(ier);
        Ok(value)
    }
}

/// A copy of an array that is written back when it is dropped. For a scalar that is both read and
/// written, pass `&mut lnew.ints_mut()[0]`.
pub struct Lent<T: Copy> {
    copy: Vec<T>,
    home: Shared<T>,
}

impl<T: Copy> From<&Shared<T>> for Lent<T> {
    fn from(home: &Shared<T>) -> Self {
        Self { copy: home.borrow().clone(), home: Rc::clone(home) }
    }
}

impl<T: Copy> Lent<T> {
    /// As many whole columns of `rows` rows as the array holds.
    pub fn columns(&mut self, rows: usize) -> ArrayViewMut2<'_, T> {
        let columns = self.copy.len().checked_div(rows).unwrap_or(0);
        ArrayViewMut2::from_shape((rows, columns).f(), &mut self.copy[..rows * columns]).unwrap()
    }
}

impl<T: Copy> Deref for Lent<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.copy
    }
}

impl<T: Copy> DerefMut for Lent<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.copy
    }
}

impl<T: Copy> Drop for Lent<T> {
    fn drop(&mut self) {
        self.home.replace(std::mem::take(&mut self.copy));
    }
}

pub struct Call<'a, R> {
    pub routine: &'a str,
    arguments: Vec<Argument<R>>,
    result: Option<Argument<R>>,
}

impl<'a, R: Element> Call<'a, R> {
    pub fn new(
        routine: &'a str,
        arguments: &[&str],
        result: Option<&str>,
        arrays: &HashMap<&str, Argument<R>>,
    ) -> Self {
        let find =
            |word: &str| arrays.get(word).cloned().unwrap_or_else(|| Argument::literal(word));
        let arguments = arguments.iter().map(|word| find(word)).collect();
        Self { routine, arguments, result: result.map(find) }
    }

    /// The arguments in the Fortran's order, for a pattern to name.
    pub fn arguments<const N: usize>(&self) -> &[Argument<R>; N] {
        let count = self.arguments.len();
        self.arguments[..].try_into().unwrap_or_else(|_| panic!("{count} arguments, not {N}"))
    }

    /// The same call, with `extra` put in before argument number `place`, counting from 0.
    pub fn with(&self, place: usize, extra: &[Argument<R>]) -> Self {
        let mut arguments = self.arguments.clone();
        arguments.splice(place..place, extra.iter().cloned());
        Self { routine: self.routine, arguments, result: self.result.clone() }
    }

    /// Where a function's value goes.
    pub fn result(&self) -> &Argument<R> {
        self.result.as_ref().expect("a function was called as a subroutine")
    }
}
