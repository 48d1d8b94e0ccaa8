//! Angles that are spread over several columns: degrees, minutes, seconds and a hemisphere.

use super::{Candidates, GEOGRAPHIC, Kind, Order};
use crate::formats::read::error::{ReadError, Result, listed, quoted};
use crate::formats::read::heading::Role;
use crate::formats::read::number::{Cell, sixtieths};
use crate::formats::read::{Column, Decimal, Notes, Texts, Values};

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
    sixtieths: [Option<usize>; 2],
    /// The letters, and whether they are those of a longitude or of a latitude.
    hemisphere: Option<(usize, Role)>,
}

impl AngleParts {
    pub fn columns(&self) -> impl Iterator<Item = usize> + use<> {
        self.sixtieths.into_iter().chain([self.hemisphere.map(|(column, _)| column)]).flatten()
    }

    /// Completes `degrees` from the other `columns` of their table.
    pub fn complete(
        &self,
        degrees: &mut [f64],
        columns: &[Column],
        decimal: Decimal,
        notes: &mut Notes,
    ) -> Result<()> {
        let parts: Vec<_> = self.sixtieths.iter().flatten().map(|&at| &columns[at]).collect();
        if !parts.is_empty() {
            Self::add_sixtieths(degrees, &parts, decimal, notes)?;
        }
        match self.hemisphere.map(|(column, role)| (&columns[column].values, role)) {
            Some((Values::Text(letters), role)) => Self::add_signs(degrees, letters, role),
            _ => Ok(()),
        }
    }

    fn add_sixtieths(
        degrees: &mut [f64],
        columns: &[&Column],
        decimal: Decimal,
        notes: &mut Notes,
    ) -> Result<()> {
        let mut gaps = Vec::new();
        for (row, angle) in degrees.iter_mut().enumerate().filter(|(_, angle)| !angle.is_nan()) {
            let refusal = |reason: String| ReadError::new(reason).in_row(row + 1);
            let mut parts = [*angle, 0.0, 0.0];
            for (part, Column { name, values }) in parts[1..].iter_mut().zip(columns) {
                let value = match values {
                    Values::Numbers(numbers) => numbers[row],
                    Values::Text(texts) => match Cell::parse(texts.get(row), decimal) {
                        Cell::Number(value) => value,
                        Cell::Missing => f64::NAN,
                        _ => {
                            let [name, cell] = [name, texts.get(row)].map(quoted);
                            return Err(refusal(format!(
                                "{name} is {cell}, which is not a number"
                            )));
                        }
                    },
                };
                *part = if value.is_nan() { 0.0 } else { value };
                gaps.extend(value.is_nan().then_some(row + 1));
            }
            let [degrees, minutes, seconds] = parts;
            let size = sixtieths(&parts.map(f64::abs)).ok_or_else(|| {
                refusal(format!(
                    "{degrees} degrees, {minutes} minutes and {seconds} seconds are no angle"
                ))
            })?;
            // Within a degree of zero, the sign may stand on the minutes.
            *angle = if parts.iter().any(|part| part.is_sign_negative()) { -size } else { size };
        }
        gaps.dedup();
        if !gaps.is_empty() {
            notes
                .warnings
                .push(format!("took missing minutes or seconds for 0: row {}", listed(gaps, 5)));
        }
        Ok(())
    }

    /// Makes the angles negative whose letter says south or west.
    fn add_signs(degrees: &mut [f64], letters: &Texts, role: Role) -> Result<()> {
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

    /// The parts that belong to the columns of longitude and latitude.
    pub(super) fn angle_parts(&self, pair: [usize; 2], notes: &mut Notes) -> [AngleParts; 2] {
        let mut roles = GEOGRAPHIC;
        if self.are(GEOGRAPHIC, [pair[1], pair[0]]) {
            roles.reverse();
        }
        let sixtieths = self.minutes_and_seconds(pair, roles);
        if sixtieths.is_none() && self.options.columns.is_empty() {
            notes.warnings.extend(self.doubt_whole_degrees(pair));
        }
        let sixtieths = sixtieths.unwrap_or_default();
        let ends =
            [0, 1].map(|axis| sixtieths[axis].into_iter().flatten().fold(pair[axis], usize::max));
        let last = ends[0].max(ends[1]);
        // The letters follow their angles, or precede them, or both come after both.
        let places = [
            ends.map(|end| end + 1),
            pair.map(|column| column.wrapping_sub(1)),
            ends.map(|end| last + 1 + usize::from(end == last)),
        ];
        let both = places
            .into_iter()
            .find(|at| (0..2).all(|axis| self.holds_letters(at[axis], roles[axis])));
        [0, 1].map(|axis| {
            let role = roles[axis];
            // One column of letters alone may be a flag, unless it has a heading or opposite letters.
            let is_alone = |&at: &usize| {
                self.holds_letters(at, role)
                    && self.profiles[at].letters.windows(2).any(|two| two[0] != two[1])
            };
            let column = (self.headed_letters(role))
                .or(both.map(|columns| columns[axis]))
                .or(Some(ends[axis] + 1).filter(|at| *at < last).filter(is_alone));
            AngleParts {
                sixtieths: sixtieths[axis],
                hemisphere: column.map(|column| (column, role)),
            }
        })
    }

    fn headed_letters(&self, role: Role) -> Option<usize> {
        (0..self.names.len()).find(|&at| {
            let heading = &self.headings[at];
            let is_both = ["n/s", "e/w", "w/e"].contains(&self.names[at].to_lowercase().as_str());
            self.holds_letters(at, role)
                && (heading.has(HEMISPHERE) || heading.mentions(role) || is_both)
        })
    }

    /// None unless both angles have whole degrees and minutes. One `min` may be a temperature's.
    fn minutes_and_seconds(
        &self,
        pair: [usize; 2],
        roles: [Role; 2],
    ) -> Option<[[Option<usize>; 2]; 2]> {
        // Beside `lat_max`, `lat_min` is a minimum.
        let has_maxima = self
            .headings
            .iter()
            .any(|it| it.has("max") && roles.iter().any(|&role| it.mentions(role)));
        let parts = |axis: usize, step: isize| {
            let part = |steps: isize, words: &str| {
                let fits = |at: &usize| {
                    !pair.contains(at)
                        && self.headings.get(*at).is_some_and(|it| it.has(words))
                        && self.kind(*at) != Kind::Text
                };
                let named = (0..self.names.len())
                    .filter(fits)
                    .find(|&at| self.headings[at].mentions(roles[axis]));
                named.or(pair[axis].checked_add_signed(steps * step).filter(fits))
            };
            let minutes = part(1, MINUTES).filter(|_| self.profiles[pair[axis]].is_whole())?;
            Some([Some(minutes), part(2, SECONDS)])
        };
        let both = |step| Some([parts(0, step)?, parts(1, step)?]).filter(|[a, b]| a[0] != b[0]);
        both(1).or_else(|| both(-1)).filter(|_| !has_maxima)
    }

    /// A warning if each angle is whole, and is followed by what could be minutes.
    fn doubt_whole_degrees(&self, pair: [usize; 2]) -> Option<String> {
        let next = pair.map(|column| column + 1);
        next.iter().all(|at| !pair.contains(at) && self.holds_sixtieths(*at)).then(|| {
            format!(
                "whole degrees were taken; if {} and {} are their minutes, head them \"min\"; {}",
                self.describe(next[0]),
                self.describe(next[1]),
                self.advise([(pair, "if not".to_owned())])
            )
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
