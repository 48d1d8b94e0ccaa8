//! Fields of fixed width that touch, as Fortran prints `10.500-120.250` when a number fills its field.

use crate::formats::read::Decimal;
use crate::formats::read::number::{is_digits, plain};

/// How many lines show where the fields end.
const LINES: usize = 100;

/// A full field is at least as wide as `-12.5`. So `1.5-2.5` stays a range.
const LEAST_WIDTH: usize = 5;

/// Where the numbers end on every line of a table of fixed width.
pub(super) struct Fields<'a> {
    text: &'a str,
    /// Offsets from the start of a line, in rising order.
    ends: Vec<usize>,
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive(['\n', '\r'])
}

fn is_numerals(word: &str) -> bool {
    word.contains('.') && word.bytes().all(|byte| b"0123456789.+-EeDd".contains(&byte))
}

/// The first lines that start no comment and have a number with a point.
fn first_rows(text: &str) -> impl Iterator<Item = &str> {
    let is_row = |line: &&str| {
        !line.trim_start().starts_with(['#', '%', '!'])
            && line.split_ascii_whitespace().any(is_numerals)
    };
    lines(text).take(4 * LINES).filter(is_row).take(LINES)
}

impl<'a> Fields<'a> {
    /// None if the first rows do not line up.
    pub fn find(text: &'a str) -> Option<Self> {
        let rows: Vec<_> = first_rows(text).map(str::as_bytes).collect();
        // A title may have numbers too, so the first rows are left out if there are enough.
        let rows = &rows[rows.len() / 5..];
        let is_end = |&end: &usize| {
            rows.iter().all(|row| matches!(row.get(end - 1), Some(b'0'..=b'9' | b'.')))
                && rows.iter().any(|row| {
                    !matches!(row.get(end), Some(b'0'..=b'9' | b'.' | b'E' | b'e' | b'D' | b'd'))
                })
        };
        let ends: Vec<_> = (1..=rows.first()?.len()).filter(is_end).collect();
        (ends.len() >= 2).then_some(Self { text, ends })
    }

    /// Whether any fields touch in the first rows.
    pub fn touch_early(&self) -> bool {
        first_rows(self.text).any(|row| !self.cuts(row).is_empty())
    }

    /// The text with a space between the fields that touch. None if there are none.
    pub fn separated(&self) -> Option<String> {
        let mut text = String::with_capacity(self.text.len());
        for line in lines(self.text) {
            let mut done = 0;
            for cut in self.cuts(line) {
                text.extend([&line[done..cut], " "]);
                done = cut;
            }
            text.push_str(&line[done..]);
        }
        (text.len() > self.text.len()).then_some(text)
    }

    /// The ends of fields within words that are not numbers, but fall into numbers there.
    fn cuts(&self, line: &str) -> Vec<usize> {
        let is_number = |word: &str| plain(word, Decimal::Point).is_some();
        let mut cuts = Vec::new();
        for word in
            line.split_ascii_whitespace().filter(|word| is_numerals(word) && !is_number(word))
        {
            let start = word.as_ptr().addr() - line.as_ptr().addr();
            let end = start + word.len();
            let [from, to] = [start + 1, end].map(|at| self.ends.partition_point(|&it| it < at));
            let inner = &self.ends[from..to];
            let pieces =
                inner.iter().zip(inner.iter().skip(1).chain([&end])).map(|(&a, &b)| &line[a..b]);
            let is_full =
                |piece: &str| piece.len() >= LEAST_WIDTH && piece.contains('.') && is_number(piece);
            if inner.first().is_some_and(|&cut| is_number(&line[start..cut]))
                && pieces.into_iter().all(is_full)
            {
                cuts.extend(inner);
            }
        }
        cuts
    }
}

/// Whether a cell is like `1010.5001120.250`: numbers that touch, with nothing to show where.
pub(super) fn is_run_together(cell: &str) -> bool {
    let parts: Vec<_> = cell.trim_start_matches('-').split('.').collect();
    matches!(parts[..], [_, middle, _, ..] if middle.len() > 3)
        && parts.iter().all(|part| is_digits(part))
}
