//! What a run reports, how that crosses between processes, and where two reports differ.

use std::fmt::Debug;

/// A call that began, or an array as a call left it.
#[derive(Clone, Debug)]
pub struct Observation {
    /// The statement, or the name of the array.
    pub name: String,
    /// What the array holds.
    pub values: Values,
}

/// The part of an array that a call defines.
#[derive(Clone, Debug)]
pub enum Values {
    /// Not an array: a call begins.
    Call,
    /// Integers or logicals.
    Integers(Vec<i32>),
    /// Reals of either precision, widened exactly.
    Reals(Vec<f64>),
}

impl Values {
    /// Widens reals.
    pub fn reals<'a, R: Copy + Into<f64> + 'a>(values: impl IntoIterator<Item = &'a R>) -> Self {
        Self::Reals(values.into_iter().map(|&value| value.into()).collect())
    }
}

impl Observation {
    /// A tag, then the name and the values, each after its length in bytes.
    pub fn to_bytes(&self) -> Vec<u8> {
        let (tag, data): (u8, Vec<u8>) = match &self.values {
            Values::Call => (b'c', Vec::new()),
            Values::Integers(all) => (b'i', all.iter().flat_map(|v| v.to_ne_bytes()).collect()),
            Values::Reals(all) => (b'r', all.iter().flat_map(|v| v.to_ne_bytes()).collect()),
        };
        let name = self.name.as_bytes();
        [&[tag][..], &name.len().to_ne_bytes(), name, &data.len().to_ne_bytes(), &data].concat()
    }

    /// Reads as many whole observations as there are: the writer may have been cut short.
    pub fn read_all(mut bytes: &[u8]) -> Vec<Self> {
        fn field<'a>(bytes: &mut &'a [u8]) -> Option<&'a [u8]> {
            let (length, rest) = bytes.split_first_chunk()?;
            *bytes = rest;
            bytes.split_off(..usize::from_ne_bytes(*length))
        }
        fn numbers<T, const N: usize>(data: &[u8], read: fn([u8; N]) -> T) -> Vec<T> {
            data.as_chunks().0.iter().copied().map(read).collect()
        }
        let next = || {
            let tag = *bytes.split_off_first()?;
            let name = String::from_utf8_lossy(field(&mut bytes)?).into_owned();
            let data = field(&mut bytes)?;
            let values = match tag {
                b'i' => Values::Integers(numbers(data, i32::from_ne_bytes)),
                b'r' => Values::Reals(numbers(data, f64::from_ne_bytes)),
                _ => Values::Call,
            };
            Some(Self { name, values })
        };
        std::iter::from_fn(next).collect()
    }

    /// The integers that a report last gave under `name`; none if it has no such array.
    pub fn integers<'a>(report: &'a [Self], name: &str) -> &'a [i32] {
        match report.iter().rfind(|observation| observation.name == name) {
            Some(Self { values: Values::Integers(values), .. }) => values,
            _ => &[],
        }
    }
}

/// The place of the first observation that differs, as far as both reports go, and how it does.
///
/// Zero equals minus zero, and NaN equals NaN.
pub fn first_difference(ours: &[Observation], theirs: &[Observation]) -> Option<(usize, String)> {
    ours.iter().zip(theirs).enumerate().find_map(|(place, (our, their))| {
        let name = &our.name;
        let text = match (&our.values, &their.values) {
            (Values::Call, Values::Call) if *name == their.name => None,
            (Values::Integers(a), Values::Integers(b)) if *name == their.name => {
                differing(name, a, b, |a, b| a == b)
            }
            (Values::Reals(a), Values::Reals(b)) if *name == their.name => {
                differing(name, a, b, |a, b| a == b || a.is_nan() && b.is_nan())
            }
            _ => Some(format!("ours goes on to {name}, theirs to {}", their.name)),
        };
        text.map(|text| (place, text))
    })
}

fn differing<T: Debug>(
    name: &str,
    ours: &[T],
    theirs: &[T],
    same: fn(&T, &T) -> bool,
) -> Option<String> {
    let (our_length, their_length) = (ours.len(), theirs.len());
    let Some(i) = ours.iter().zip(theirs).position(|(a, b)| !same(a, b)) else {
        return (our_length != their_length).then(|| {
            format!("{name} has {our_length} elements in ours, {their_length} in theirs")
        });
    };
    let index = match name {
        "V" | "E" => format!("({},{})", i % 3 + 1, i / 3 + 1),
        _ if our_length == 1 => String::new(),
        _ => format!("({})", i + 1),
    };
    Some(format!("{name}{index} is {:?} in ours, {:?} in theirs", ours[i], theirs[i]))
}
