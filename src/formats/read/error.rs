//! Why a file could not be read, and where.

use std::fmt;

pub(super) type Result<T> = std::result::Result<T, ReadError>;

/// Why a file could not be read. Its text names the file, the place, the cause and the remedy.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    file: String,
    line: Option<usize>,
    row: Option<usize>,
    reason: String,
}

impl ReadError {
    pub(super) fn new(reason: impl Into<String>) -> Self {
        Self { file: String::new(), line: None, row: None, reason: reason.into() }
    }

    /// Places the error on the line of `text` that holds the byte at `offset`.
    pub(super) fn at(self, text: &str, offset: usize) -> Self {
        Self { line: Some(line_at(text, offset)), ..self }
    }

    pub(super) fn in_row(self, row: usize) -> Self {
        Self { row: Some(row), ..self }
    }

    /// Adds the warnings that came before the error, one of which may be its cause.
    pub(super) fn after(mut self, warnings: &[String]) -> Self {
        self.reason.extend(warnings.iter().flat_map(|warning| ["; ", warning]));
        self
    }

    /// Names the file, unless the fault lies in another file that is named already.
    pub(super) fn in_file(mut self, file: &str) -> Self {
        if self.file.is_empty() {
            self.file = file.to_owned();
        }
        self
    }

    /// The line of the file, from 1, as an editor counts.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// The data row, from 1, as points are numbered.
    pub fn row(&self) -> Option<usize> {
        self.row
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place = match (self.row, self.line) {
            (Some(row), Some(line)) if row != line => format!("row {row} (line {line})"),
            (Some(row), _) => format!("row {row}"),
            (None, Some(line)) => format!("line {line}"),
            (None, None) => String::new(),
        };
        for part in [&self.file, &place].into_iter().filter(|part| !part.is_empty()) {
            write!(f, "{part}: ")?;
        }
        f.write_str(&self.reason)
    }
}

impl std::error::Error for ReadError {}

/// Returns a [`ReadError`] with a formatted reason.
macro_rules! refuse {
    ($($reason:tt)*) => {
        return Err($crate::formats::read::ReadError::new(format!($($reason)*)))
    };
}
pub(super) use refuse;

/// The line, from 1, that holds the byte at `offset`, with any kind of line end.
pub(super) fn line_at(text: &str, offset: usize) -> usize {
    let bytes = text.as_bytes();
    let ends = memchr::memchr2_iter(b'\n', b'\r', &bytes[..offset.min(bytes.len())]);
    1 + ends.filter(|&at| bytes[at] == b'\n' || bytes.get(at + 1) != Some(&b'\n')).count()
}

/// The file's own text, short and harmless enough for a terminal.
pub(super) fn quoted(text: &str) -> String {
    match text.char_indices().nth(48) {
        Some((end, _)) => format!("{:?}", format!("{}…", &text[..end])),
        None => format!("{text:?}"),
    }
}

/// `1 row`, `2 rows`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The first few of `items`, with commas between.
pub(super) fn listed<T: fmt::Display>(items: impl IntoIterator<Item = T>, most: usize) -> String {
    let mut shown = Vec::new();
    for item in items {
        if shown.len() == most {
            shown.push("…".to_owned());
            break;
        }
        shown.push(item.to_string());
    }
    shown.join(", ")
}
