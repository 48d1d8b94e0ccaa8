//! Angles that are spread over several columns: degrees, minutes, seconds and a hemisphere.

use super::{Candidates, GEOGRAPHIC, Order};
use crate::formats::read::error::{ReadError, Result, quoted};
use crate::formats::read::heading::Role;
use crate::formats::read::number::{Cell, sixtieths};
use crate::formats::read::{Notes, Texts};

const MINUTES: &str =
    "m mm min mins minute minutes minuten minutos minuti latmin lonmin longmin мин минуты 分";
const SECONDS: &str = "s ss sec secs second seconds sek sekunden seg segundos secondes secondi \
    latsec lonsec longsec сек секунды 秒";
const HEMISPHERE: &str = "ns ew we hem hemi hemisphere hemisferio";

/// What a cell in a column of hemispheres says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Letter {
    North,
    South,
    East,
    West,
    /// West in French, Spanish, Portuguese and Italian, but east in German and Dutch.
    O,
}

impl Letter {
    pub fn parse(cell: &str) -> Option<Self> {
        let words = [
            (Self::North, "n north norte nord"),
            (Self::South, "s south sur sul sud z"),
            (Self::East, "e east este leste est ost l"),
            (Self::West, "w west oeste ouest ovest"),
            (Self::O, "o"),
        ];
        let says = |words: &str| words.split(' ').any(|word| word.eq_ignore_ascii_case(cell));
        words.into_iter().find(|(_, words)| says(words)).map(|(letter, _)| letter)
    }

    fn role(self) -> Role {
        if matches!(self, Self::North | Self::South) { Role::Latitude } else { Role::Longitude }
    }
}

/// The columns that complete a column of degrees.
#[derive(Clone, Copy, Debug, Default)]
pub(in crate::formats::read) struct AngleParts {
    /// The minutes, and then the seconds.
    pub sixtieths: [Option<usize>; 2],
    /// The letters, and whether they are those of a longitude or of a latitude.
    pub hemisphere: Option<(usize, Role)>,
}

impl AngleParts {
    pub fn columns(&self) -> impl Iterator<Item = usize> + use<> {
        self.sixtieths.into_iter().chain([self.hemisphere.map(|(column, _)| column)]).flatten()
    }

    /// Adds minutes and seconds to whole `degrees`. An empty cell adds nothing.
    pub fn add_sixtieths(degrees: &mut [f64], minutes: &[f64], seconds: &[f64]) -> Result<()> {
        for (row, angle) in degrees.iter_mut().enumerate().filter(|(_, angle)| !angle.is_nan()) {
            let part = |values: &[f64]| values.get(row).copied().filter(|value| !value.is_nan());
            let parts = [*angle, part(minutes).unwrap_or(0.0), part(seconds).unwrap_or(0.0)];
            let size = sixtieths(&parts.map(f64::abs)).ok_or_else(|| {
                let [degrees, minutes, seconds] = parts;
                let reason = format!(
                    "{degrees} degrees, {minutes} minutes and {seconds} seconds are no angle"
                );
                ReadError::new(reason).in_row(row + 1)
            })?;
            // Within a degree of zero, the sign may stand on the minutes.
            *angle = if parts.iter().any(|part| part.is_sign_negative()) { -size } else { size };
        }
        Ok(())
    }

    /// Makes the angles negative whose letter says south or west.
    pub fn add_signs(degrees: &mut [f64], letters: &Texts, role: Role) -> Result<()> {
        let has = |letter| letters.iter().any(|cell| Letter::parse(cell) == Some(letter));
        let meaning_of_o = match [has(Letter::East), has(Letter::West)] {
            [true, false] => Letter::West,
            [false, true] => Letter::East,
            _ => Letter::O,
        };
        for (row, (angle, cell)) in degrees.iter_mut().zip(letters.iter()).enumerate() {
            let letter = Letter::parse(cell).filter(|letter| letter.role() == role);
            match letter.map(|letter| if letter == Letter::O { meaning_of_o } else { letter }) {
                Some(Letter::South | Letter::West) => *angle = -angle.abs(),
                Some(Letter::North | Letter::East) => {}
                // The row is then skipped, unless its angle needs no letter.
                None if Cell::parse_either(cell) == Cell::Missing => {
                    *angle = if *angle <= 0.0 { *angle } else { f64::NAN };
                }
                _ => {
                    let letters = if role == Role::Latitude { "N or S" } else { "E or W" };
                    let reason =
                        format!("the hemisphere {} is not clear; write {letters}", quoted(cell));
                    return Err(ReadError::new(reason).in_row(row + 1));
                }
            }
        }
        Ok(())
    }
}

impl Candidates<'_> {
    fn holds_letters(&self, column: usize, role: Role) -> bool {
        self.profiles.get(column).is_some_and(|profile| {
            let letters = profile.letters.iter().filter(|letter| letter.role() == role).count();
            profile.numbers.is_empty() && 2 * letters > profile.texts
        })
    }

    /// Whether `column` could hold the minutes or seconds of the whole numbers before it.
    fn holds_sixtieths(&self, column: usize) -> bool {
        self.profiles[column - 1].is_whole()
            && self.profiles.get(column).is_some_and(|it| it.all(|value| value.abs() <= 60.0))
    }

    /// The parts that follow the columns of longitude and latitude.
    pub(super) fn angle_parts(&self, pair: [usize; 2], notes: &mut Notes) -> [AngleParts; 2] {
        // Both angles must have a part, since one `min` alone may be a temperature's.
        let next = |offset: usize| {
            let columns = pair.map(|column| column + offset);
            let is_free = |at: &usize| *at < self.names.len() && !pair.contains(at);
            columns.iter().all(is_free).then_some(columns)
        };
        let headed = |offset: usize, words: &str| {
            let fits =
                |&at: &usize| self.headings[at].has(words) && self.profiles[at - 1].is_whole();
            next(offset).filter(|columns| columns.iter().all(fits))
        };
        let minutes = headed(1, MINUTES);
        let seconds = minutes.and(headed(2, SECONDS));
        if let Some(columns) =
            next(1).filter(|_| minutes.is_none() && self.options.columns.is_empty())
            && columns.iter().all(|&column| self.holds_sixtieths(column))
        {
            notes.warnings.push(format!(
                "whole degrees were taken; if {} and {} are their minutes, head them \"min\"; {}",
                self.describe(columns[0]),
                self.describe(columns[1]),
                self.advise([(pair, "if not".to_owned())])
            ));
        }

        let length = 1 + usize::from(minutes.is_some()) + usize::from(seconds.is_some());
        let roles = if self.are(GEOGRAPHIC, [pair[1], pair[0]]) {
            [Role::Latitude, Role::Longitude]
        } else {
            GEOGRAPHIC
        };
        let last = pair[0].max(pair[1]);
        let places = [
            pair.map(|column| column + length),
            pair.map(|column| column.wrapping_sub(1)),
            pair.map(|column| last + length + usize::from(column == last)),
        ];
        let beside = places
            .into_iter()
            .find(|at| (0..2).all(|axis| self.holds_letters(at[axis], roles[axis])));
        // One column of letters alone may be a flag or a wind, unless its heading says otherwise.
        let named = |role: Role| {
            (0..self.names.len()).find(|&at| {
                let heading = &self.headings[at];
                let is_both =
                    ["n/s", "e/w", "w/e"].contains(&self.names[at].to_lowercase().as_str());
                self.holds_letters(at, role)
                    && (heading.has(HEMISPHERE) || heading.mentions(role) || is_both)
            })
        };
        [0, 1].map(|axis| AngleParts {
            sixtieths: [minutes, seconds].map(|columns| columns.map(|columns| columns[axis])),
            hemisphere: named(roles[axis])
                .or(beside.map(|columns| columns[axis]))
                .map(|column| (column, roles[axis])),
        })
    }

    /// The longitude and latitude in rows like `33.9S 151.2E`, which need no headings.
    pub(super) fn lettered_angles(&self) -> Option<([usize; 2], [AngleParts; 2])> {
        let with = |role: Role| self.matching(|at| self.profiles[at].angle == Some(role));
        match (&with(Role::Longitude)[..], &with(Role::Latitude)[..]) {
            _ if self.order == Order::Fixed => None,
            (&[x], &[y]) => Some(([x, y], Default::default())),
            _ => self.angles_before_letters(),
        }
    }

    /// The same where the letters have columns of their own: `33 54 S 151 12 E`.
    fn angles_before_letters(&self) -> Option<([usize; 2], [AngleParts; 2])> {
        let letters =
            GEOGRAPHIC.map(|role| (0..self.names.len()).find(|&at| self.holds_letters(at, role)));
        let [east, north] = [letters[0]?, letters[1]?];
        let length =
            east.abs_diff(north).checked_sub(1).filter(|length| (1..=3).contains(length))?;
        let angle = |letter: usize, role: Role, limit: f64| {
            let degrees = letter.checked_sub(length)?;
            let fits = self.profiles[degrees].all(|value| (0.0..=limit).contains(&value))
                && (degrees + 1..letter).all(|column| self.holds_sixtieths(column));
            let sixtieths = [1, 2].map(|offset| (offset < length).then_some(degrees + offset));
            fits.then_some((degrees, AngleParts { sixtieths, hemisphere: Some((letter, role)) }))
        };
        let ((x, east), (y, north)) =
            (angle(east, Role::Longitude, 360.0)?, angle(north, Role::Latitude, 90.0)?);
        Some(([x, y], [east, north]))
    }
}
