//! Fortran source as a list of statements, in fixed or free form.
//!
//! The source is bytes, since old files hold comments in any code page.

use std::ops::Range;

/// How the lines of a file are laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// Statements take columns 7 to `width`, and column 6 marks a continuation.
    Fixed {
        width: usize,
    },
    Free,
}

/// A statement in small letters, without its label, its blanks, or the contents of its strings.
#[derive(Debug, Default)]
pub struct Statement {
    pub text: String,
    /// The lines that it takes, counted from 0.
    pub lines: Range<usize>,
}

/// The lines of a file, each with its line end.
pub fn lines(source: &[u8]) -> Vec<&[u8]> {
    source.split_inclusive(|&byte| byte == b'\n').collect()
}

pub fn statements(source: &[u8], form: Form) -> Vec<Statement> {
    let mut reader = Reader::default();
    for (number, line) in lines(source).into_iter().enumerate() {
        let line = line.trim_ascii_end();
        if line.starts_with(b"#") {
            continue;
        }
        match form {
            Form::Fixed { width } => reader.read_fixed(line, width, number),
            Form::Free => reader.read_free(line.trim_ascii_start(), number),
        }
    }
    reader.finish();
    reader.done
}

#[derive(Default)]
struct Reader {
    done: Vec<Statement>,
    current: Statement,
    /// The mark that opened the string being read.
    quote: Option<u8>,
}

impl Reader {
    fn read_fixed(&mut self, line: &[u8], width: usize, number: usize) {
        // A tab in the label field stands for the rest of it, and a digit after it continues.
        let (continues, body) = match line.iter().take(6).position(|&byte| byte == b'\t') {
            Some(tab) => match &line[tab + 1..] {
                [b'1'..=b'9', body @ ..] => (true, body),
                body => (false, body),
            },
            None => {
                let continues = line.get(5).is_some_and(|mark| !b" 0".contains(mark));
                (continues, line.get(6..).unwrap_or_default())
            }
        };
        let body = &body[..body.len().min(width.saturating_sub(6))];
        let indent = line.len() - line.trim_ascii_start().len();
        let is_comment = line.first().is_none_or(|first| b"cCdD*".contains(first))
            || line[indent] == b'!' && !(continues && indent == 5)
            || !continues && body.trim_ascii().is_empty();
        if !is_comment {
            if !continues {
                self.finish();
            }
            self.read(body, number);
        }
    }

    fn read_free(&mut self, line: &[u8], number: usize) {
        if line.first().is_some_and(|&first| first != b'!')
            && self.read(line.strip_prefix(b"&").unwrap_or(line), number) != Some(b'&')
        {
            self.finish();
        }
    }

    /// Reads the statement field of a line, and gives its last character before any comment.
    fn read(&mut self, field: &[u8], number: usize) -> Option<u8> {
        let mut last = None;
        for &byte in field.iter().filter(|byte| !byte.is_ascii_whitespace()) {
            match (self.quote, byte) {
                (Some(quote), _) if byte == quote => self.quote = None,
                (Some(_), _) | (None, b'&') => {}
                (None, b'!') => break,
                (None, b';') => self.finish(),
                (None, b'0'..=b'9') if self.current.text.is_empty() => {}
                (None, _) => {
                    if self.current.text.is_empty() {
                        self.current.lines.start = number;
                    }
                    self.current.text.push(char::from(byte.to_ascii_lowercase()));
                    self.quote = b"'\"".contains(&byte).then_some(byte);
                }
            }
            self.current.lines.end = number + 1;
            last = Some(byte);
        }
        last
    }

    fn finish(&mut self) {
        // A quotation mark in a Hollerith constant opens no string, so none outlasts a statement.
        self.quote = None;
        let statement = std::mem::take(&mut self.current);
        if !statement.text.is_empty() {
            self.done.push(statement);
        }
    }
}
