//! Named arrays, and calls on them written as in `legacy-reference/records/`.

#![allow(unsafe_code)]

use std::collections::HashMap;
use std::ffi::c_void;
use std::io::Write;

use super::{Library, Observation, Values};

/// What `REAL` means in a library.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Precision {
    /// Four bytes.
    Single,
    /// Eight bytes.
    Double,
}

enum Array {
    Integers(Vec<i32>),
    Singles(Vec<f32>),
    Doubles(Vec<f64>),
}

/// A library, the arrays that are passed to it, and the place where its answers are reported.
///
/// Its methods panic on a name that has not been given a value.
pub struct Machine<'a> {
    library: &'a Library,
    precision: Precision,
    arrays: HashMap<&'static str, Array>,
    report: &'a mut dyn Write,
}

impl<'a> Machine<'a> {
    /// A machine with no arrays.
    pub fn new(library: &'a Library, precision: Precision, report: &'a mut dyn Write) -> Self {
        Self { library, precision, arrays: HashMap::new(), report }
    }

    /// Makes or replaces an integer array. A scalar is an array of one.
    pub fn set_integers(&mut self, name: &'static str, values: impl Into<Vec<i32>>) {
        self.arrays.insert(name, Array::Integers(values.into()));
    }

    /// Makes or replaces a real array, rounded to the library's precision.
    pub fn set_reals(&mut self, name: &'static str, values: impl IntoIterator<Item = f64>) {
        let array = self.reals(values);
        self.arrays.insert(name, array);
    }

    fn reals(&self, values: impl IntoIterator<Item = f64>) -> Array {
        let values = values.into_iter();
        match self.precision {
            Precision::Single => Array::Singles(values.map(|value| value as f32).collect()),
            Precision::Double => Array::Doubles(values.collect()),
        }
    }

    /// Makes an integer array of `length` zeros for each of the space-separated `names`.
    pub fn reserve_integers(&mut self, names: &'static str, length: usize) {
        names.split(' ').for_each(|name| self.set_integers(name, vec![0; length]));
    }

    /// The same for reals.
    pub fn reserve_reals(&mut self, names: &'static str, length: usize) {
        names.split(' ').for_each(|name| self.set_reals(name, vec![0.0; length]));
    }

    /// An integer array.
    pub fn integers(&self, name: &str) -> &[i32] {
        match &self.arrays[name] {
            Array::Integers(values) => values,
            _ => panic!("{name} is real"),
        }
    }

    /// An integer scalar.
    pub fn integer(&self, name: &str) -> i32 {
        self.integers(name)[0]
    }

    /// Carries out `ROUTINE A B 3 0.5` or `RESULT = FUNCTION A B`, having reported that it began.
    pub fn call(&mut self, statement: &str) {
        self.send(&Observation { name: statement.into(), values: Values::Call });
        let (result, call) = statement.split_once(" = ").unwrap_or(("", statement));
        let mut words = call.split(' ');
        let routine = words.next().unwrap_or_default();
        let mut literals = Vec::new();
        let mut addresses = Vec::new();
        for word in words {
            if let Some(array) = self.arrays.get_mut(word) {
                addresses.push(array.address());
                continue;
            }
            let mut literal = match (word.parse(), word.parse()) {
                (Ok(integer), _) => Array::Integers(vec![integer]),
                (_, Ok(real)) => self.reals([real]),
                _ => panic!("{word} has no value"),
            };
            addresses.push(literal.address());
            literals.push(literal);
        }
        // SAFETY: this cannot be shown for a foreign routine, which is why a machine runs in a
        // process of its own. The arrays outlive the call, and nothing else refers to them.
        unsafe {
            match self.arrays.get_mut(result) {
                None => self.library.call(routine, &addresses),
                Some(Array::Integers(value)) => value[0] = self.library.call(routine, &addresses),
                Some(Array::Singles(value)) => value[0] = self.library.call(routine, &addresses),
                Some(Array::Doubles(value)) => value[0] = self.library.call(routine, &addresses),
            }
        }
    }

    /// Reports the first `count` elements, or all that there are, of each of the `names`.
    pub fn observe(&mut self, names: &str, count: i32) {
        let count = count.max(0) as usize;
        for name in names.split(' ') {
            let values = match &self.arrays[name] {
                Array::Integers(all) => Values::Integers(all.iter().take(count).copied().collect()),
                Array::Singles(all) => Values::reals(all.iter().take(count)),
                Array::Doubles(all) => Values::reals(all.iter().take(count)),
            };
            self.send(&Observation { name: name.into(), values });
        }
    }

    fn send(&mut self, observation: &Observation) {
        self.report.write_all(&observation.to_bytes()).expect("the parent takes the report");
    }
}

impl Array {
    fn address(&mut self) -> *mut c_void {
        match self {
            Self::Integers(values) => values.as_mut_ptr().cast(),
            Self::Singles(values) => values.as_mut_ptr().cast(),
            Self::Doubles(values) => values.as_mut_ptr().cast(),
        }
    }
}
