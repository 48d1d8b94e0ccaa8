//! JSON as Python and hands write it.

use serde_json::{Deserializer, Value};

use crate::formats::read::error::{ReadError, Result, refuse};
use crate::formats::read::limits;

/// How deeply lists and objects may be nested, which is also the limit of `serde_json`.
pub(super) const DEEPEST: usize = 128;

/// The value in `text`. Several in a row, as in JSON Lines, come as an array.
pub(in crate::formats::read) fn parse(text: &str) -> Result<Value> {
    // The tree takes about this much for each value, and a comma follows nearly every value.
    limits::check_memory(150 * memchr::memchr_iter(b',', text.as_bytes()).count())?;
    let strict = |text: &str| {
        Deserializer::from_str(text).into_iter().collect::<serde_json::Result<Vec<Value>>>()
    };
    let mut values =
        strict(text).or_else(|_| strict(&standardise(text))).map_err(|error| invalid(&error))?;
    match values.len() {
        0 => refuse!("the file is empty"),
        1 => Ok(values.swap_remove(0)),
        _ => Ok(Value::Array(values)),
    }
}

pub(super) fn invalid(error: &serde_json::Error) -> ReadError {
    match error.to_string() {
        reason if reason.starts_with("recursion limit") => too_deep(),
        reason => ReadError::new(format!("this is not valid JSON: {reason}")),
    }
}

pub(super) fn too_deep() -> ReadError {
    ReadError::new(format!("the JSON is nested deeper than the limit of {DEEPEST} levels"))
}

/// Drops comments and trailing commas, and quotes `NaN` and `Infinity` so that their row is named.
pub(super) fn standardise(text: &str) -> String {
    let mut standard = String::with_capacity(text.len());
    let mut last_comma = None;
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let not_finite =
            ["NaN", "Infinity", "-Infinity"].into_iter().find(|word| rest.starts_with(word));
        let length = match first {
            '"' => string_length(rest),
            _ if rest.starts_with("//") || rest.starts_with("```") => {
                rest = &rest[rest.find(['\n', '\r']).unwrap_or(rest.len())..];
                continue;
            }
            _ => not_finite.map_or(first.len_utf8(), str::len),
        };
        match (first, last_comma) {
            (',', _) => last_comma = Some(standard.len()),
            (']' | '}', Some(comma)) => {
                standard.replace_range(comma..=comma, " ");
                last_comma = None;
            }
            _ if first.is_whitespace() => {}
            _ => last_comma = None,
        }
        let quote = if not_finite.is_some() { "\"" } else { "" };
        standard.extend([quote, &rest[..length], quote]);
        rest = &rest[length..];
    }
    standard
}

/// The length of the string that `text` starts with, quotes included.
fn string_length(text: &str) -> usize {
    let mut is_escaped = true;
    let end = text.bytes().position(|byte| {
        let is_end = byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        is_end
    });
    end.map_or(text.len(), |end| end + 1)
}
