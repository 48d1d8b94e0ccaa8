//! Fortran's printed fields, and the paged tables that the printers share.

use std::fmt::{self, Display};
use std::io::Write;

use super::{Error, Real, Result};

/// The field `Iw`: `Int(value, w)`. A value that does not fit shows as asterisks.
pub(crate) struct Int(pub i32, pub usize);

impl Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(value, width) = *self;
        let digits = value.to_string();
        if digits.len() > width {
            write!(f, "{:*<width$}", "")
        } else {
            write!(f, "{digits:>width$}")
        }
    }
}

/// The field `Ew.6`, as gfortran writes it: `Exp(value, w)`.
pub(crate) struct Exp<R>(pub R, pub usize);

impl<R: Real> Display for Exp<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (value, width) = (self.0.to_f64(), self.1);
        let sign = if value.is_sign_negative() { "-" } else { "" };
        let text = match format!("{:.5e}", value.abs()).split_once('e') {
            None if value.is_nan() => "NaN".to_owned(),
            None => format!("{sign}Infinity"),
            Some((digits, power)) => {
                let power = power.parse::<i32>().map_err(|_| fmt::Error)? + i32::from(value != 0.0);
                // A third digit of the exponent takes the letter's place.
                let letter = if power.abs() < 100 { "E" } else { "" };
                format!("{sign}0.{}{letter}{power:+03}", digits.replace('.', ""))
            }
        };
        write!(f, "{text:>width$}")
    }
}

/// The field `nX`.
pub(crate) struct Blanks(pub usize);

impl Display for Blanks {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:1$}", "", self.0)
    }
}

/// `text` with the next of `values` in each run of `#`. The run, with `widening` columns more, is
/// the width of an [`Int`].
pub(crate) fn fill(text: &str, values: &[i32], widening: usize) -> String {
    let (mut filled, mut rest) = (String::new(), text);
    for &value in values {
        let Some((before, after)) = rest.split_once('#') else { break };
        rest = after.trim_start_matches('#');
        filled += &format!("{before}{}", Int(value, 1 + after.len() - rest.len() + widening));
    }
    filled + rest
}

/// What an original writes to standard output when it fails, and whether it then stops.
#[derive(Clone, Copy)]
pub(crate) struct Message {
    /// Lines for [`fill`], without the last line end.
    pub text: Option<&'static str>,
    pub exit_status: Option<i32>,
}

impl Message {
    pub(crate) const NONE: Self = Self { text: None, exit_status: None };

    pub(crate) const fn new(text: &'static str) -> Self {
        Self { text: Some(text), exit_status: None }
    }

    /// The same message, after which the program ends with this status.
    pub(crate) const fn stops(self, status: i32) -> Self {
        Self { exit_status: Some(status), ..self }
    }
}

/// How many columns to add to each integer field of a table whose counts go up to `largest`.
///
/// The originals refuse counts above 9,999. Up to there this is 0, and the bytes are theirs.
pub(crate) fn widening(largest: i32) -> usize {
    largest.max(9999).ilog10() as usize - 3
}

/// A Fortran unit with a count of the lines on its page.
pub(crate) struct Printer<'a> {
    out: &'a mut dyn Write,
    page_break: &'static str,
    /// The count by which the routine breaks its pages. It is not always the lines printed.
    pub count: usize,
}

/// The shape of a table of adjacency lists.
pub(crate) struct AdjacencyLayout {
    /// Blanks before the first neighbour.
    pub gap: usize,
    /// Neighbours to a line.
    pub per_line: usize,
    /// The result of [`widening`].
    pub widening: usize,
    /// The line that follows each node.
    pub separator: &'static str,
    /// The highest count that a page may reach.
    pub page: usize,
}

impl<'a> Printer<'a> {
    /// `page_break` is the text that breaks a page, without its last line end.
    pub(crate) fn new(out: &'a mut dyn Write, page_break: &'static str) -> Self {
        Self { out, page_break, count: 0 }
    }

    /// Writes `text` and a line end, in one piece. The count does not change.
    pub(crate) fn line(&mut self, text: impl Display) -> Result<()> {
        self.out.write_all(format!("{text}\n").as_bytes()).map_err(Error::write)
    }

    /// Begins a new page if the count is above `limit`.
    pub(crate) fn break_above(&mut self, limit: usize) -> Result<()> {
        if self.count > limit {
            self.count = 0;
            self.line(self.page_break)?;
        }
        Ok(())
    }

    /// Writes one node of a table of adjacency lists, on a new page if it would not fit.
    pub(crate) fn adjacency<R: Real>(
        &mut self,
        layout: &AdjacencyLayout,
        node: i32,
        coordinates: &[R],
        entries: &[i32],
    ) -> Result<()> {
        let lines = entries.len().div_ceil(layout.per_line).max(1) + 1;
        self.count += lines;
        if self.count > layout.page {
            self.break_above(layout.page)?;
            self.count = lines;
        }
        let mut text = format!(" {}", Int(node, 4 + layout.widening));
        text.extend(coordinates.iter().map(|&value| Exp(value, 15).to_string()));
        text += &Blanks(layout.gap).to_string();
        let indent = Blanks(text.len());
        for (place, &entry) in entries.iter().enumerate() {
            if place > 0 && place % layout.per_line == 0 {
                text += &format!("\n{indent}");
            }
            text += &Int(entry, 5 + layout.widening).to_string();
        }
        self.line(format_args!("{text}\n{}", layout.separator))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_are_those_of_gfortran() {
        for (value, text) in [
            (f64::INFINITY, "Infinity"),
            (f64::NEG_INFINITY, "-Infinity"),
            (f64::NAN, "NaN"),
            (-0.0, "-0.000000E+00"),
            (1e100, "0.100000+101"),
            (1e-101, "0.100000-100"),
            (-1.5, "-0.150000E+01"),
            (1234565.0, "0.123456E+07"),
            (1234575.0, "0.123458E+07"),
        ] {
            assert_eq!(Exp(value, 15).to_string(), format!("{text:>15}"));
        }
        assert_eq!(format!("{}{}", Int(-12, 4), Int(-1234, 4)), " -12****");
        assert_eq!(fill("a =###, b =#", &[7, 10, 99], 1), "a =   7, b =10");
        assert_eq!([-1, 9999, 10_000, 100_000].map(widening), [0, 0, 1, 2]);
    }
}
