//! The arrays of a case, and how they are compared with what was recorded.

use std::fmt::Debug;
use std::str::FromStr;

/// What an array holds: `i32`, `f32` or `f64`.
pub trait Element: Copy + Debug + FromStr + Into<f64> + Send + 'static {
    /// How far `near` lets a value of size 1 stray.
    const SLACK: f64;

    /// Little-endian bytes, with −0 taken as 0.
    fn bytes(self) -> Vec<u8>;
}

impl Element for i32 {
    const SLACK: f64 = 0.0;

    fn bytes(self) -> Vec<u8> {
        self.to_le_bytes().to_vec()
    }
}

impl Element for f32 {
    const SLACK: f64 = 16.0 * f32::EPSILON as f64;

    fn bytes(self) -> Vec<u8> {
        (self + 0.0).to_le_bytes().to_vec()
    }
}

impl Element for f64 {
    const SLACK: f64 = 16.0 * f64::EPSILON;

    fn bytes(self) -> Vec<u8> {
        (self + 0.0).to_le_bytes().to_vec()
    }
}

pub fn parse_all<T: Element>(words: &[&str]) -> Vec<T> {
    let parse = |word: &&str| word.parse().unwrap_or_else(|_| panic!("`{word}` is not a number"));
    words.iter().map(parse).collect()
}

/// What a record says that an array starts with.
pub enum Expectation<'a> {
    Exactly(&'a [&'a str]),
    Nearly(&'a [&'a str]),
    Hash { count: usize, digest: u64 },
}

impl Expectation<'_> {
    /// Says where the array first departs from the record.
    pub fn check<T: Element>(&self, name: &str, array: &[T]) -> Result<(), String> {
        let start = |count: usize| {
            array.get(..count).ok_or(format!("{name} has {} elements, not {count}", array.len()))
        };
        match *self {
            Self::Exactly(words) => compare(name, start(words.len())?, &parse_all(words), 0.0),
            Self::Nearly(words) => compare(name, start(words.len())?, &parse_all(words), T::SLACK),
            Self::Hash { count, digest } => match fnv1a(start(count)?) {
                found if found == digest => Ok(()),
                found => {
                    Err(format!("{name}(1:{count}) hashes to {found:016x}, not {digest:016x}"))
                }
            },
        }
    }
}

fn compare<T: Element>(name: &str, found: &[T], recorded: &[T], slack: f64) -> Result<(), String> {
    let agrees = |i: usize| {
        let (found, recorded): (f64, f64) = (found[i].into(), recorded[i].into());
        (found - recorded).abs() <= slack * recorded.abs().max(1.0)
    };
    match (0..recorded.len()).find(|&i| !agrees(i)) {
        None => Ok(()),
        Some(i) => Err(format!("{name}({}) is {:?}, recorded {:?}", i + 1, found[i], recorded[i])),
    }
}

fn fnv1a<T: Element>(values: &[T]) -> u64 {
    values.iter().flat_map(|value| value.bytes()).fold(0xcbf2_9ce4_8422_2325, |digest, byte| {
        (digest ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
    })
}

#[test]
fn a_departure_from_the_record_is_named() {
    let one_ulp_off = [1.0, 2.0_f32.next_up()];
    let check = |expectation: Expectation| expectation.check("X", &one_ulp_off);
    assert_eq!(check(Expectation::Exactly(&["1.0"])), Ok(()));
    assert_eq!(check(Expectation::Nearly(&["1.0", "2.0"])), Ok(()));
    let fault = check(Expectation::Exactly(&["1.0", "2.0"])).unwrap_err();
    assert_eq!(fault, "X(2) is 2.0000002, recorded 2.0");
    assert!(check(Expectation::Nearly(&["1.0", "2.0001"])).is_err());
    assert!(check(Expectation::Exactly(&["1.0", "2.0", "3.0"])).is_err());
    assert!(check(Expectation::Hash { count: 2, digest: fnv1a(&[1.0_f32, 2.0]) }).is_err());
    assert!(Expectation::Nearly(&["0.0"]).check("X", &[f32::NAN]).is_err());
}
