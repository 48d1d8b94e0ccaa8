//! Numbers as people and their programs write them.

use super::error::{Result, quoted, refuse};
use super::{Decimal, Surface};

/// What a cell holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Cell {
    Number(f64),
    /// Degrees written as such, with the letter of the hemisphere if there was one.
    Angle(f64, Option<char>),
    /// The same in a form that other things have too: `12:30:45` may be a time, and `S1.5` a name.
    MaybeAngle(f64, Option<char>),
    /// NaN or an infinity.
    NotFinite,
    /// Nothing, or a word for nothing.
    Missing,
    Text,
}

const WORDS_FOR_NOTHING: [&str; 9] = ["", "-", "--", ".", "na", "n/a", "#n/a", "null", "none"];

impl Cell {
    #[inline]
    pub fn parse(text: &str, decimal: Decimal) -> Self {
        match plain(text, decimal) {
            Some(value) => Self::from_value(value),
            None => Self::parse_unusual(text, decimal),
        }
    }

    /// Parses with whichever decimal mark makes sense of the cell.
    pub fn parse_either(text: &str) -> Self {
        match Self::parse(text, Decimal::Point) {
            Self::Text => Self::parse(text, Decimal::Comma),
            cell => cell,
        }
    }

    /// Whether the cell stands where a number does, even if as NaN.
    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Number(_) | Self::Angle(..) | Self::MaybeAngle(..) | Self::NotFinite)
    }

    fn from_value(value: f64) -> Self {
        if value.is_finite() { Self::Number(value) } else { Self::NotFinite }
    }

    #[cold]
    fn parse_unusual(text: &str, decimal: Decimal) -> Self {
        let uncommented = text.split(" #").next().unwrap_or(text);
        let text: String = uncommented.trim().chars().map(to_ascii).collect();
        if WORDS_FOR_NOTHING.iter().any(|word| text.eq_ignore_ascii_case(word)) {
            return Self::Missing;
        }
        if is_nan(&text) {
            return Self::NotFinite;
        }
        let value = plain(&text, decimal).or_else(|| with_thousands(&text, decimal));
        value.map(Self::from_value).or_else(|| angle(&text, decimal)).unwrap_or(Self::Text)
    }
}

/// Whether a cell is NaN, as C, Fortran or Microsoft's libraries print it.
fn is_nan(text: &str) -> bool {
    let text = text.trim_start_matches(['-', '+']);
    let starts =
        |word: &str| text.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word));
    (text.len() == 3 && starts("nan")) || ["nan(", "1.#QNAN", "1.#IND"].into_iter().any(starts)
}

/// The ASCII character that a typographic or full-width one stands for.
pub(super) fn to_ascii(c: char) -> char {
    match c {
        '\u{2212}' | '\u{2010}'..='\u{2013}' => '-',
        '\u{a0}' | '\u{2009}' | '\u{202f}' | '\u{3000}' => ' ',
        '\u{2019}' | '\u{2032}' => '\'',
        '\u{201d}' | '\u{2033}' => '"',
        'º' | '˚' => '°',
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(c as u32 - 0xfee0).unwrap_or(c),
        _ => c,
    }
}

/// A number with no marks between thousands. The exponent may be Fortran's.
#[inline]
pub(super) fn plain(text: &str, decimal: Decimal) -> Option<f64> {
    match decimal {
        Decimal::Point => with_point(text),
        Decimal::Comma if text.contains('.') => None,
        Decimal::Comma => with_point(&text.replacen(',', ".", 1)),
    }
}

#[inline]
fn with_point(text: &str) -> Option<f64> {
    let (value, length) = fast_float2::parse_partial::<f64, _>(text).ok()?;
    let (mantissa, rest) = text.split_at_checked(length)?;
    let exponent = match rest.as_bytes() {
        [] => return Some(value),
        [b'D' | b'd' | b'Q' | b'q', b'+' | b'-', ..] => &rest[1..],
        // `3D1` is likelier a label than thirty.
        [b'D' | b'd', ..] if mantissa.contains('.') => &rest[1..],
        // Fortran drops the letter to make room for a third digit.
        [b'+' | b'-', b'1'..=b'3', _, _] if mantissa.contains('.') => rest,
        _ => return None,
    };
    fast_float2::parse(format!("{mantissa}e{exponent}")).ok()
}

/// `1,234.5`, `1.234,5`, `1 234,5` or `1'234.5`, with every group in its place.
fn with_thousands(text: &str, decimal: Decimal) -> Option<f64> {
    let (point, other) = if decimal == Decimal::Point { ('.', ',') } else { (',', '.') };
    let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
    let (whole, fraction) = unsigned.split_once(point).unwrap_or((unsigned, ""));
    let mark = whole.chars().find(|&c| c == other || c == ' ' || c == '\'')?;
    let mut groups = whole.split(mark);
    let first = groups.next()?;
    let well_formed = is_digits(first)
        && first.len() <= 3
        && !first.starts_with('0')
        && groups.all(|group| group.len() == 3 && is_digits(group))
        && (fraction.is_empty() || is_digits(fraction));
    well_formed.then(|| plain(&text.replace(mark, ""), decimal))?
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The degrees in degrees, minutes and seconds, or the first of those, if they are an angle.
pub(super) fn sixtieths(parts: &[f64]) -> Option<f64> {
    let [degrees, minutes, seconds] = [0, 1, 2].map(|at| parts.get(at).copied().unwrap_or(0.0));
    // Rounding makes 60 of 59.96.
    let is_angle = parts.len() <= 3
        && degrees < 720.0
        && minutes.max(seconds) <= 60.0
        && (degrees.fract() == 0.0 || minutes + seconds == 0.0)
        && (minutes.fract() == 0.0 || seconds == 0.0);
    is_angle.then(|| match minutes + seconds {
        0.0 => degrees,
        _ => (degrees * 3600.0 + minutes * 60.0 + seconds) / 3600.0,
    })
}

/// `19.4°`, `19.4 N`, `155°17'30"W`, `W155 17.5`, `155d17m30s` or `155:17:30`.
fn angle(text: &str, decimal: Decimal) -> Option<Cell> {
    const LETTERS: [char; 4] = ['N', 'S', 'E', 'W'];
    let unlettered = text.strip_suffix(LETTERS).or(text.strip_prefix(LETTERS));
    let hemisphere =
        text.chars().rev().find(|c| LETTERS.contains(c)).filter(|_| unlettered.is_some());
    let signed = unlettered.unwrap_or(text).trim();
    let mut rest = if hemisphere.is_some() {
        signed
    } else {
        signed.strip_prefix(['-', '+']).unwrap_or(signed)
    };

    let (mut parts, mut marks) = (Vec::new(), Vec::new());
    for own in [&["°", "d"][..], &["'", "m"], &["\"", "''", "s"]] {
        if rest.is_empty() {
            break;
        }
        let is_numeral = |c: char| c.is_ascii_digit() || c == '.' || c == ',';
        let (part, after) = rest.split_at(rest.find(|c| !is_numeral(c)).unwrap_or(rest.len()));
        parts.push(plain(part, decimal).filter(|_| !part.ends_with(','))?);
        let (mark, after) = after.split_at(after.find(is_numeral).unwrap_or(after.len()));
        let mark = mark.trim();
        let separates = !after.is_empty() && (mark == ":" || (mark == "-" && hemisphere.is_some()));
        if !(mark.is_empty() || own.contains(&mark) || separates) {
            return None;
        }
        marks.push(mark);
        rest = after;
    }
    let size = sixtieths(&parts).filter(|_| rest.is_empty())?;
    let is_negative = signed.starts_with('-') || matches!(hemisphere, Some('S' | 'W'));
    let value = if is_negative { -size } else { size };
    // `S1` and `12N` are likelier names, and `3d` days.
    let is_lettered =
        hemisphere.is_some() && (parts.len() == 3 || signed.contains(['.', ',', ':']));
    match marks[..] {
        ["°", ..] | ["d", "m" | "'", ..] => Some(Cell::Angle(value, hemisphere)),
        [_] if is_lettered && text.starts_with(LETTERS) => {
            Some(Cell::MaybeAngle(value, hemisphere))
        }
        _ if is_lettered => Some(Cell::Angle(value, hemisphere)),
        [":", ..] | ["", "", ""] => Some(Cell::MaybeAngle(value, hemisphere)),
        _ => None,
    }
}

/// Which coordinate a cell is to give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Axis {
    X,
    Y,
    Z,
}

impl Axis {
    pub fn name(self, surface: Surface) -> &'static str {
        match (self, surface) {
            (Self::X, Surface::LonLat) => "longitude",
            (Self::Y, Surface::LonLat) => "latitude",
            (Self::X, _) => "x",
            (Self::Y, _) => "y",
            (Self::Z, Surface::Vectors) => "z",
            (Self::Z, _) => "height",
        }
    }
}

/// The coordinate in a cell, or NaN if the cell says that there is none.
#[inline]
pub(super) fn coordinate(text: &str, axis: Axis, surface: Surface, mark: Decimal) -> Result<f64> {
    match plain(text, mark) {
        Some(value) if value.is_finite() => Ok(value),
        _ => unusual_coordinate(text, axis, surface, mark),
    }
}

#[cold]
fn unusual_coordinate(text: &str, axis: Axis, surface: Surface, mark: Decimal) -> Result<f64> {
    let name = axis.name(surface);
    let cell = match Cell::parse(text, mark) {
        Cell::MaybeAngle(value, letter) if surface == Surface::LonLat => Cell::Angle(value, letter),
        cell => cell,
    };
    match (cell, axis) {
        (Cell::Number(value), _)
        | (Cell::Angle(value, None | Some('E' | 'W')), Axis::X)
        | (Cell::Angle(value, None | Some('N' | 'S')), Axis::Y) => Ok(value),
        (Cell::Missing, _) => Ok(f64::NAN),
        (Cell::NotFinite, Axis::Z) if surface != Surface::Vectors && is_nan(text) => Ok(f64::NAN),
        (Cell::NotFinite, _) => refuse!("{name} is {}, which is not a finite number", quoted(text)),
        (Cell::MaybeAngle(..), Axis::X | Axis::Y) => {
            refuse!(
                "{name} is {}, which is not a number; if it is an angle, give --sphere",
                quoted(text)
            )
        }
        (Cell::Angle(..) | Cell::MaybeAngle(..), _) => refuse!("{} cannot be {name}", quoted(text)),
        (Cell::Text, _) if Cell::parse_either(text).is_numeric() => refuse!(
            "{name} is {}, but the decimal mark here is a {}; use one mark throughout, \
             and name it with --decimal point or --decimal comma",
            quoted(text),
            if mark == Decimal::Point { "point" } else { "comma" }
        ),
        (Cell::Text, _) => refuse!("{name} is {}, which is not a number", quoted(text)),
    }
}

#[cfg(test)]
mod tests {
    use super::Decimal::{Comma, Point};
    use super::*;

    #[test]
    fn spellings_give_their_values() {
        for (text, decimal, value) in [
            ("1.5D+03", Point, 1500.0),
            ("-.15d1", Point, -1.5),
            ("0.25-100", Point, 0.25e-100),
            ("\u{2212}2,5", Comma, -2.5),
            ("1,234.5", Point, 1234.5),
            ("-1.234.567,5", Comma, -1_234_567.5),
            ("1\u{a0}234,5", Comma, 1234.5),
            ("１２.５", Point, 12.5),
            ("+7.", Point, 7.0),
        ] {
            assert_eq!(Cell::parse(text, decimal), Cell::Number(value), "{text}");
        }
        assert_eq!(Cell::parse("155°15′00″W", Point), Cell::Angle(-155.25, Some('W')));
        assert_eq!(Cell::parse("-0°30'", Point), Cell::Angle(-0.5, None));
        for text in [
            "W122°25'12.0\"",
            "W 122° 25' 12''",
            "122d25m12sW",
            "122:25:12 W",
            "122 25.2 W",
            "122-25-12W",
            "122°24'72\"W",
        ] {
            let expected =
                if text.contains("72") { Cell::Text } else { Cell::Angle(-122.42, Some('W')) };
            assert_eq!(Cell::parse(text, Point), expected, "{text}");
        }
        assert_eq!(Cell::parse("34:2:60,0", Comma), Cell::MaybeAngle(34.05, None));
        assert_eq!(Cell::parse("-0 30 0", Point), Cell::MaybeAngle(-0.5, None));
        assert_eq!(Cell::parse("W122.42", Point), Cell::MaybeAngle(-122.42, Some('W')));
    }

    #[test]
    fn near_misses_are_text() {
        let misses = [
            "1,23", "0,123", "12.5-", "(3)", "2020-01", "3D1", "1.2.3", "-1.5S", "1°75'", "S1",
            "12N", "1-2-3", "1 2", "1.5°30'", "N1.5S",
        ];
        for text in misses {
            assert_eq!(Cell::parse(text, Point), Cell::Text, "{text}");
        }
    }
}
