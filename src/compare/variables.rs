//! Named arrays, and calls on them written as in `legacy-reference/records/`.

use std::collections::HashMap;
use std::fmt::{self, Debug};
use std::rc::Rc;

use super::Precision;

/// The values of a Fortran argument. A scalar is an array of one, and a logical is an integer.
#[derive(Clone, Debug)]
pub enum Array {
    /// Of four bytes.
    Integers(Rc<Vec<i32>>),
    /// Reals of four bytes.
    Singles(Rc<Vec<f32>>),
    /// Reals of eight bytes.
    Doubles(Rc<Vec<f64>>),
}

/// The first element in which two arrays differ.
pub struct Unequal {
    /// Its name and both values, in words.
    pub how: String,
    /// The greatest difference between any two elements. It is 0 if only signs of zero differ.
    pub greatest: f64,
}

impl Array {
    pub(super) fn of_integers(values: impl Into<Vec<i32>>) -> Self {
        Self::Integers(Rc::new(values.into()))
    }

    pub(super) fn of_reals(precision: Precision, values: impl IntoIterator<Item = f64>) -> Self {
        let values = values.into_iter();
        match precision {
            Precision::Single => Self::Singles(Rc::new(values.map(|value| value as f32).collect())),
            Precision::Double => Self::Doubles(Rc::new(values.collect())),
        }
    }

    pub(super) fn integers(&self) -> &[i32] {
        if let Self::Integers(values) = self { values } else { &[] }
    }

    /// The first `count` values, or all that there are, widened exactly.
    pub(super) fn widened(&self, count: usize) -> Vec<f64> {
        match self {
            Self::Integers(values) => values.iter().take(count).map(|&v| v.into()).collect(),
            Self::Singles(values) => values.iter().take(count).map(|&v| v.into()).collect(),
            Self::Doubles(values) => values.iter().take(count).copied().collect(),
        }
    }

    pub(super) fn bytes(&self) -> &[u8] {
        match self {
            Self::Integers(values) => bytemuck::cast_slice(values),
            Self::Singles(values) => bytemuck::cast_slice(values),
            Self::Doubles(values) => bytemuck::cast_slice(values),
        }
    }

    /// An array of the same type, made of these bytes.
    pub(super) fn refilled(&self, bytes: &[u8]) -> Self {
        match self {
            _ if self.bytes() == bytes => self.clone(),
            Self::Integers(_) => Self::Integers(Rc::new(bytemuck::pod_collect_to_vec(bytes))),
            Self::Singles(_) => Self::Singles(Rc::new(bytemuck::pod_collect_to_vec(bytes))),
            Self::Doubles(_) => Self::Doubles(Rc::new(bytemuck::pod_collect_to_vec(bytes))),
        }
    }

    /// Its type, as Fortran 77 spells it.
    pub(crate) fn type_name(&self) -> &'static str {
        match self {
            Self::Integers(_) => "INTEGER*4",
            Self::Singles(_) => "REAL*4",
            Self::Doubles(_) => "REAL*8",
        }
    }

    /// Compares the first `count` elements. Zero differs from minus zero, but NaN equals NaN.
    pub(super) fn compare(&self, theirs: &Self, name: &str, count: usize) -> Option<Unequal> {
        if self.bytes() == theirs.bytes() {
            return None;
        }
        let (ours, theirs) = (self.widened(count), theirs.widened(count));
        let both_nan = |a: f64, b: f64| a.is_nan() && b.is_nan();
        let first = |differ: fn(f64, f64) -> bool| {
            let mut pairs = ours.iter().zip(&theirs);
            pairs.position(|(&a, &b)| differ(a, b) && !both_nan(a, b))
        };
        let i = first(|a, b| a != b).or_else(|| first(|a, b| a.to_bits() != b.to_bits()))?;
        let gaps = ours.iter().zip(&theirs).filter(|&(&a, &b)| a != b && !both_nan(a, b));
        let greatest = gaps.map(|(a, b)| (a - b).abs()).max_by(f64::total_cmp).unwrap_or(0.0);
        let index = match name {
            "V" | "E" => format!("({},{})", i % 3 + 1, i / 3 + 1),
            _ if ours.len() == 1 => String::new(),
            _ => format!("({})", i + 1),
        };
        let [ours, theirs] = [ours[i], theirs[i]].map(|value| match self {
            Self::Integers(_) => value.to_string(),
            _ => format!("{value:?}"),
        });
        let how = format!("{name}{index} is {ours} in ours, {theirs} in theirs");
        Some(Unequal { how, greatest })
    }
}

/// A call, with the values of its arguments. Those that were written as numbers have no names.
pub struct Call {
    /// The routine's name, in capitals.
    pub routine: String,
    pub(crate) arguments: Vec<(Option<&'static str>, Array)>,
    pub(crate) result: Option<(Option<&'static str>, Array)>,
}

impl fmt::Display for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spell = |(name, array): &(Option<&str>, Array)| match (name, array) {
            (Some(name), _) => (*name).to_owned(),
            (None, Array::Integers(values)) => values[0].to_string(),
            (None, Array::Singles(values)) => format!("{:?}", values[0]),
            (None, Array::Doubles(values)) => format!("{:?}", values[0]),
        };
        let arguments: Vec<_> = self.arguments.iter().map(spell).collect();
        write!(f, "{}({})", self.routine, arguments.join(", "))
    }
}

/// The variables of a Fortran program. A copy is cheap, since it shares the arrays.
///
/// Its methods panic on a name that has not been given a value.
#[derive(Clone)]
pub struct Variables {
    precision: Precision,
    arrays: HashMap<&'static str, Array>,
}

impl Variables {
    /// None yet. Their reals will have this precision.
    pub fn new(precision: Precision) -> Self {
        Self { precision, arrays: HashMap::new() }
    }

    pub(super) fn set(&mut self, name: &'static str, array: Array) {
        self.arrays.insert(name, array);
    }

    pub(super) fn set_integers(&mut self, name: &'static str, values: impl Into<Vec<i32>>) {
        self.set(name, Array::of_integers(values));
    }

    pub(super) fn set_reals(&mut self, name: &'static str, values: impl IntoIterator<Item = f64>) {
        self.set(name, Array::of_reals(self.precision, values));
    }

    /// Makes an integer array of `length` zeros for each of the space-separated `names`.
    pub(super) fn reserve_integers(&mut self, names: &'static str, length: usize) {
        let zeros = Array::of_integers(vec![0; length]);
        names.split(' ').for_each(|name| self.set(name, zeros.clone()));
    }

    /// The same for reals.
    pub(super) fn reserve_reals(&mut self, names: &'static str, length: usize) {
        let zeros = Array::of_reals(self.precision, vec![0.0; length]);
        names.split(' ').for_each(|name| self.set(name, zeros.clone()));
    }

    pub(super) fn get(&self, name: &str) -> &Array {
        &self.arrays[name]
    }

    pub(super) fn integers(&self, name: &str) -> &[i32] {
        self.get(name).integers()
    }

    pub(super) fn integer(&self, name: &str) -> i32 {
        self.integers(name)[0]
    }

    /// Reads `ROUTINE A B 3 0.5` or `RESULT = FUNCTION A B`. A `>` before a name is ignored.
    pub fn call(&self, statement: &str) -> Call {
        let argument = |word: &str| match self.arrays.get_key_value(word.trim_start_matches('>')) {
            Some((&name, array)) => (Some(name), array.clone()),
            None => match (word.parse(), word.parse()) {
                (Ok(integer), _) => (None, Array::of_integers([integer])),
                (_, Ok(real)) => (None, Array::of_reals(self.precision, [real])),
                _ => panic!("{word} has no value"),
            },
        };
        let (result, call) = match statement.split_once(" = ") {
            Some((result, call)) => (Some(argument(result)), call),
            None => (None, statement),
        };
        let mut words = call.split(' ');
        let routine = words.next().unwrap_or_default().to_owned();
        Call { routine, arguments: words.map(argument).collect(), result }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn compare(ours: [f64; 2], theirs: [f64; 2]) -> Option<(String, bool)> {
        let [ours, theirs] = [ours, theirs].map(|pair| Array::of_reals(Precision::Double, pair));
        ours.compare(&theirs, "C", 2).map(|unequal| (unequal.how, unequal.greatest == 0.0))
    }

    #[test]
    fn minus_zero_differs_from_zero_but_does_not_hide_a_greater_difference() {
        let sign = "C(1) is 0.0 in ours, -0.0 in theirs";
        assert_eq!(compare([0.0, 1.0], [-0.0, 1.0]), Some((sign.into(), true)));
        let value = "C(2) is 1.0 in ours, 2.0 in theirs";
        assert_eq!(compare([0.0, 1.0], [-0.0, 2.0]), Some((value.into(), false)));
        assert_eq!(compare([f64::NAN, 1.0], [-f64::NAN, 1.0]), None);
    }
}
