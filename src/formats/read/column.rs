//! The columns that travel with the points.

use super::Decimal;
use super::number::{self, Cell};

/// A named value for each point.
#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    /// The heading as the file has it, or `column 4` if there is none. It may repeat another's.
    pub name: String,
    /// One value for each point.
    pub values: Values,
}

impl Column {
    pub(super) fn of_numbers(name: &str, numbers: Vec<f64>) -> Self {
        Self { name: name.to_owned(), values: Values::Numbers(numbers) }
    }
}

/// The cells of a column.
#[derive(Clone, Debug, PartialEq)]
pub enum Values {
    /// Every cell is a finite number or is missing, which is NaN here.
    Numbers(Vec<f64>),
    /// Anything else, such as names, and codes like `00501` that a number would spoil.
    Text(Texts),
}

impl Values {
    /// Numbers if every cell is one and loses nothing by it, and otherwise the text as it is.
    ///
    /// With numbers comes their text, if some are spelled as `1.10` and `1e3` are. Else it is empty.
    pub(super) fn infer(texts: Texts, decimal: Decimal) -> (Self, Texts) {
        let number = |text: &str| {
            let digits = text.strip_prefix('-').unwrap_or(text);
            let is_code = digits.starts_with('0') && digits.len() > 1;
            let is_too_long = digits.len() > f64::DIGITS as usize;
            if (is_code || is_too_long) && number::is_digits(digits) {
                return None;
            }
            match number::plain(text, decimal) {
                Some(value) => (!value.is_infinite()).then_some(value),
                None => match Cell::parse(text, decimal) {
                    Cell::Number(value) => Some(value),
                    cell => (cell == Cell::Missing).then_some(f64::NAN),
                },
            }
        };
        // Nobody writes every measurement as `+441234` or as `12E4`.
        let is_code = |text: &str| {
            let parts = text.split_once('E').map(|(a, b)| [a, b].map(number::is_digits));
            let is_dialled = text.strip_prefix('+').is_some_and(number::is_digits);
            // `1,234` alone does not show that its comma marks thousands.
            let is_in_doubt = || {
                number::plain(text, decimal).is_none()
                    && [Decimal::Point, Decimal::Comma]
                        .iter()
                        .any(|&mark| number::plain(text, mark).is_some())
            };
            text.is_empty() || is_dialled || parts == Some([true; 2]) || is_in_doubt()
        };
        let is_respelled = || {
            let has_spare_zero = |text: &str| text.ends_with('0') && text.contains('.');
            memchr::memchr3(b'e', b'E', b'+', texts.joined.as_bytes()).is_some()
                || (texts.joined.contains('.') && texts.iter().any(has_spare_zero))
        };
        let numbers: Option<Vec<f64>> = texts.iter().map(number).collect();
        // A column of nothing but `NA` may be Namibia.
        let numbers = numbers.filter(|numbers| numbers.iter().any(|value| !value.is_nan()));
        match numbers.filter(|_| !texts.iter().all(is_code)) {
            Some(numbers) if is_respelled() => (Self::Numbers(numbers), texts),
            Some(numbers) => (Self::Numbers(numbers), Texts::default()),
            None => (Self::Text(texts), Texts::default()),
        }
    }

    /// Keeps the cells whose entry in `keep` is true.
    pub(super) fn retain(&mut self, keep: &[bool]) {
        match self {
            Self::Numbers(numbers) => retain(numbers, keep),
            Self::Text(texts) => texts.retain(keep),
        }
    }
}

/// Keeps the items whose entry in `keep` is true.
pub(super) fn retain<T>(items: &mut Vec<T>, keep: &[bool]) {
    let mut keep = keep.iter();
    items.retain(|_| keep.next() == Some(&true));
}

/// Many short strings in one allocation.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Texts {
    joined: String,
    ends: Vec<usize>,
}

impl Texts {
    /// How many strings there are.
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The string at `index`, or the empty string past the end.
    pub fn get(&self, index: usize) -> &str {
        let Some(&end) = self.ends.get(index) else { return "" };
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.joined[start..end]
    }

    /// The strings in order.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    /// Adds a string at the end.
    pub fn push(&mut self, text: &str) {
        self.joined.push_str(text);
        self.ends.push(self.joined.len());
    }

    pub(super) fn retain(&mut self, keep: &[bool]) {
        *self = self.iter().zip(keep).filter(|(_, keep)| **keep).map(|(text, _)| text).collect();
    }

    pub(super) fn append(&mut self, other: &Self) {
        self.ends.extend(other.ends.iter().map(|end| end + self.joined.len()));
        self.joined.push_str(&other.joined);
    }
}

impl<S: AsRef<str>> FromIterator<S> for Texts {
    fn from_iter<I: IntoIterator<Item = S>>(strings: I) -> Self {
        let mut texts = Self::default();
        strings.into_iter().for_each(|text| texts.push(text.as_ref()));
        texts
    }
}
