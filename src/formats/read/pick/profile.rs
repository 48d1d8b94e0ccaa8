//! What the first rows show of a column.

use super::angles::Letter;
use crate::formats::read::Values;
use crate::formats::read::heading::Role;
use crate::formats::read::number::Cell;

/// How many rows are looked at.
const ROWS: usize = 100;

/// What a column seems to hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(in crate::formats::read) enum Kind {
    Numbers,
    /// Rising whole numbers, such as 1, 2, 3, …, which may be the numbers of the points.
    Counter,
    /// Cells like `12:30:45` and `S1.5`, which may be angles, or times and names.
    MaybeAngles,
    Text,
    #[default]
    Empty,
}

impl Kind {
    /// Goes by the majority, so that one bad cell is an error and not a reason to take another column.
    pub fn of_cells<'a>(cells: impl Iterator<Item = &'a str>) -> Self {
        let (mut numbers, mut maybe_angles, mut texts) = (0, 0, 0);
        for cell in cells.map(Cell::parse_either) {
            numbers += usize::from(cell.is_numeric());
            maybe_angles += usize::from(matches!(cell, Cell::MaybeAngle(..)));
            texts += usize::from(cell == Cell::Text);
        }
        match (numbers, texts) {
            (0, 0) => Self::Empty,
            _ if numbers < texts => Self::Text,
            _ if 2 * maybe_angles > numbers => Self::MaybeAngles,
            _ => Self::Numbers,
        }
    }

    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Numbers | Self::Counter)
    }
}

/// A column's first cells, as far as choosing among columns needs to know them.
#[derive(Clone, Debug, Default)]
pub(in crate::formats::read) struct Profile {
    pub kind: Kind,
    /// The cells that are numbers.
    pub(super) numbers: Vec<f64>,
    /// How many of them are written with a fraction, if only `.0`.
    fractions: usize,
    /// How many cells are text.
    pub(super) texts: usize,
    /// The cells that are the letter of a hemisphere.
    pub(super) letters: Vec<Letter>,
    /// What the cells are, if they have such a letter themselves, as `19.5N` has.
    pub(super) angle: Option<Role>,
}

impl Profile {
    pub fn new<'a>(kind: Kind, cells: impl Iterator<Item = &'a str>) -> Self {
        let mut profile = Self { kind, ..Self::default() };
        for cell in cells.take(ROWS) {
            let parsed = Cell::parse_either(cell);
            if let Cell::Angle(_, Some(letter)) | Cell::MaybeAngle(_, Some(letter)) = parsed
                && kind != Kind::Text
            {
                profile.angle =
                    Some(if "NS".contains(letter) { Role::Latitude } else { Role::Longitude });
            }
            match parsed {
                Cell::Number(value) | Cell::Angle(value, _) => {
                    profile.numbers.push(value);
                    profile.fractions += usize::from(cell.contains(['.', ',', '°']));
                }
                Cell::Text => profile.texts += 1,
                _ => {}
            }
            profile.letters.extend(Letter::parse(cell));
        }
        profile
    }

    pub fn of_values(values: &Values) -> Self {
        match values {
            Values::Text(texts) => Self::new(Kind::of_cells(texts.iter().take(ROWS)), texts.iter()),
            Values::Numbers(values) => {
                let numbers: Vec<_> =
                    values.iter().copied().filter(|value| value.is_finite()).take(ROWS).collect();
                let fractions = numbers.iter().filter(|value| value.fract() != 0.0).count();
                Self { kind: Kind::Numbers, numbers, fractions, ..Self::default() }
            }
        }
    }

    pub(super) fn all(&self, test: impl Fn(f64) -> bool) -> bool {
        !self.numbers.is_empty() && self.numbers.iter().all(|&value| test(value))
    }

    pub(super) fn is_whole(&self) -> bool {
        self.all(|value| value.fract() == 0.0)
    }

    pub(super) fn has_mostly_fractions(&self) -> bool {
        2 * self.fractions > self.numbers.len()
    }

    /// Whether the cells could be the numbers of points: whole, not negative, and seldom repeated.
    pub(super) fn could_number_points(&self) -> bool {
        let mut distinct = self.numbers.clone();
        distinct.sort_unstable_by(f64::total_cmp);
        distinct.dedup();
        self.is_whole()
            && distinct[0] >= 0.0
            && self.numbers.len() + self.texts >= 3
            && 4 * distinct.len() > 3 * self.numbers.len()
    }

    /// The least and the greatest number.
    pub(super) fn range(&self) -> [f64; 2] {
        [f64::min, f64::max].map(|pick| self.numbers.iter().copied().fold(f64::NAN, pick))
    }
}
