//! Splits text into rows and cells.
//!
//! A general CSV parser will not do here: it reads an unclosed quote to the end of the file
//! without complaint, takes a quote after a space for text, and knows no runs of spaces.

use std::borrow::Cow;

use super::error::{ReadError, Result};
use super::limits;

/// What stands between cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    /// One ASCII character.
    Byte(u8),
    /// Any run of spaces and tabs.
    Spaces,
}

pub(super) type Cells<'a> = Vec<Cow<'a, str>>;

/// A line that is not empty.
#[derive(Clone, Copy, Debug)]
pub(super) enum Line<'a> {
    /// A row, whose cells have been stored.
    Row,
    /// A comment, without its mark.
    Comment(&'a str),
}

/// A cursor over the rows of a text.
#[derive(Clone, Debug)]
pub(super) struct Records<'a> {
    text: &'a str,
    separator: Separator,
    /// Where the latest line starts.
    pub start: usize,
    /// Where reading goes on.
    pub at: usize,
}

/// A spreadsheet's error values start like comments.
const ERROR_VALUES: [&str; 7] =
    ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];

fn as_comment(line: &str) -> Option<&str> {
    match line.as_bytes() {
        [b'#', ..] if ERROR_VALUES.iter().any(|value| line.starts_with(value)) => None,
        [b'#' | b'%' | b'!', ..] => Some(&line[1..]),
        [b'/', b'/', ..] => Some(&line[2..]),
        [b'`', b'`', b'`', ..] => Some(&line[3..]),
        _ => None,
    }
}

fn line_length(text: &str) -> usize {
    memchr::memchr2(b'\n', b'\r', text.as_bytes()).unwrap_or(text.len())
}

impl<'a> Records<'a> {
    /// Starts at byte `at` of `text`.
    pub fn new(text: &'a str, at: usize, separator: Separator) -> Self {
        Self { text, separator, start: at, at }
    }

    /// Places an error on the latest line.
    pub fn locate(&self, error: ReadError) -> ReadError {
        error.at(self.text, self.start)
    }

    pub fn error(&self, reason: impl Into<String>) -> ReadError {
        self.locate(ReadError::new(reason))
    }

    /// Puts the next row in `cells`, passing over comments. False at the end.
    pub fn next_row(&mut self, cells: &mut Cells<'a>) -> Result<bool> {
        loop {
            match self.next_line(cells)? {
                Some(Line::Comment(_)) => {}
                line => return Ok(line.is_some()),
            }
        }
    }

    /// The next line that has anything in it.
    pub fn next_line(&mut self, cells: &mut Cells<'a>) -> Result<Option<Line<'a>>> {
        loop {
            self.skip_padding();
            self.start = self.at;
            match self.peek() {
                None => return Ok(None),
                Some(b'\n' | b'\r') => self.at += 1,
                Some(_) => {
                    if let Some(rest) = as_comment(&self.text[self.at..]) {
                        let length = line_length(rest);
                        self.at = self.text.len() - rest.len() + length;
                        return Ok(Some(Line::Comment(&rest[..length])));
                    }
                    self.split_row(cells)?;
                    let is_filled = |cell: &Cow<str>| {
                        cell.bytes().next().is_some_and(|byte| byte.is_ascii_graphic())
                            || !cell.trim_start().is_empty()
                    };
                    if cells.iter().any(is_filled) {
                        return Ok(Some(Line::Row));
                    }
                }
            }
        }
    }

    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    fn is_padding(&self, byte: u8) -> bool {
        matches!(byte, b' ' | b'\t' | 0 | 0x0c) && self.separator != Separator::Byte(byte)
    }

    fn skip_padding(&mut self) {
        while self.peek().is_some_and(|byte| self.is_padding(byte)) {
            self.at += 1;
        }
    }

    fn ends_cell(&self, byte: u8) -> bool {
        matches!(byte, b'\n' | b'\r')
            || match self.separator {
                Separator::Byte(separator) => byte == separator,
                Separator::Spaces => self.is_padding(byte),
            }
    }

    fn split_row(&mut self, cells: &mut Cells<'a>) -> Result<()> {
        cells.clear();
        loop {
            let quoted = match self.peek() {
                Some(b'"') => self.quoted_cell('"')?,
                Some(b'\'') if self.separator == Separator::Spaces => self.quoted_cell('\'')?,
                _ => None,
            };
            cells.push(quoted.unwrap_or_else(|| self.bare_cell().into()));
            if self.at - self.start > limits::ROW_BYTES {
                let limit = limits::ROW_BYTES;
                return Err(
                    self.error(format!("the row is longer than the limit of {limit} bytes"))
                );
            }
            if cells.len() > limits::COLUMNS {
                let limit = limits::COLUMNS;
                return Err(self.error(format!("the row has more than the limit of {limit} cells")));
            }
            self.skip_padding();
            match (self.peek(), self.separator) {
                (None | Some(b'\n' | b'\r'), _) => return Ok(()),
                (Some(b'#'), Separator::Spaces) if as_comment(&self.text[self.at..]).is_some() => {
                    self.at += line_length(&self.text[self.at..]);
                    return Ok(());
                }
                (_, Separator::Spaces) => {}
                (_, Separator::Byte(_)) => {
                    self.at += 1;
                    self.skip_padding();
                }
            }
        }
    }

    #[inline]
    fn bare_cell(&mut self) -> &'a str {
        let rest = &self.text[self.at..];
        let length = match self.separator {
            Separator::Byte(separator) => memchr::memchr3(separator, b'\n', b'\r', rest.as_bytes()),
            Separator::Spaces => rest.bytes().position(|byte| byte <= b' ' && self.ends_cell(byte)),
        };
        let cell = &rest[..length.unwrap_or(rest.len())];
        self.at += cell.len();
        match cell.as_bytes().last() {
            Some(..=b' ') => cell.trim_end_matches([' ', '\t', '\0']),
            _ => cell,
        }
    }

    /// None if the quotes turn out to be part of the text, as in `"Big" Lake` and `'s-Gravenhage`.
    fn quoted_cell(&mut self, quote: char) -> Result<Option<Cow<'a, str>>> {
        let rest = &self.text[self.at + 1..];
        let rest = &rest[..rest.floor_char_boundary(limits::ROW_BYTES)];
        let rest = if quote == '"' { rest } else { &rest[..line_length(rest)] };
        let mut quotes = rest.match_indices(quote).map(|(at, _)| at).peekable();
        let mut has_doubles = false;
        let close = loop {
            match quotes.next() {
                Some(at) if quotes.next_if_eq(&(at + 1)).is_some() => has_doubles = true,
                close => break close,
            }
        };
        if let Some(close) = close {
            let mut after = self.text[self.at + close + 2..].bytes();
            let next = after.find(|&byte| self.ends_cell(byte) || !self.is_padding(byte));
            if next.is_none_or(|byte| self.ends_cell(byte)) {
                self.at += close + 2;
                let cell = rest[..close].trim_matches(' ');
                return Ok(Some(match has_doubles {
                    true => cell.replace(&format!("{quote}{quote}"), &quote.to_string()).into(),
                    false => cell.into(),
                }));
            }
        }
        if quote == '"' && close.is_none_or(|close| line_length(&rest[..close]) < close) {
            return Err(self.error("a quote opens a cell here and is never closed"));
        }
        Ok(None)
    }
}
