//! Reads a `.calls` file into cases and statements.

use std::path::Path;

/// One line of a case.
pub enum Statement<'a> {
    Ints { name: &'a str, values: Vec<&'a str> },
    Reals { name: &'a str, values: Vec<&'a str> },
    Call { result: Option<&'a str>, routine: &'a str, arguments: Vec<&'a str> },
    Want { name: &'a str, values: Vec<&'a str> },
    Near { name: &'a str, values: Vec<&'a str> },
    Hash { name: &'a str, count: usize, digest: u64 },
}

pub struct Line<'a> {
    pub number: usize,
    pub text: &'a str,
    pub statement: Statement<'a>,
}

/// A run of a fresh program.
pub struct Case<'a> {
    pub name: &'a str,
    pub lines: Vec<Line<'a>>,
}

pub struct Record {
    /// The file's path from the root of the repository.
    pub path: String,
    text: String,
}

impl Record {
    /// The record of `package` whose REAL has `real_bytes` bytes.
    pub fn read(package: &str, real_bytes: usize) -> Self {
        let path = format!("legacy-reference/records/{package}-r{real_bytes}.calls");
        let text = read_from_repository(&path);
        let precision = format!("precision {real_bytes}");
        assert!(text.lines().any(|line| line == precision), "{path} does not say `{precision}`");
        Self { path, text }
    }

    pub fn cases(&self) -> Vec<Case<'_>> {
        let mut cases: Vec<Case> = Vec::new();
        for (number, text) in (1..).zip(self.text.lines()) {
            match text.split_whitespace().collect::<Vec<_>>()[..] {
                [] | ["precision", _] => {}
                [first, ..] if first.starts_with('#') => {}
                ["case", name] => cases.push(Case { name, lines: Vec::new() }),
                ref words => match (cases.last_mut(), parse(words)) {
                    (Some(case), Some(statement)) => {
                        case.lines.push(Line { number, text, statement });
                    }
                    _ => panic!("{}:{number}: cannot read this line", self.path),
                },
            }
        }
        cases
    }
}

pub fn read_from_repository(path: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path))
        .unwrap_or_else(|error| panic!("{path}: {error}"))
}

fn parse<'a>(words: &[&'a str]) -> Option<Statement<'a>> {
    Some(match *words {
        ["int", name, ref values @ ..] => Statement::Ints { name, values: expand(values)? },
        ["real", name, ref values @ ..] => Statement::Reals { name, values: expand(values)? },
        ["want", name, ref values @ ..] => Statement::Want { name, values: expand(values)? },
        ["near", name, ref values @ ..] => Statement::Near { name, values: expand(values)? },
        ["hash", name, count, digest] => Statement::Hash {
            name,
            count: count.parse().ok()?,
            digest: u64::from_str_radix(digest, 16).ok()?,
        },
        ["call", result, "=", routine, ref arguments @ ..] => {
            Statement::Call { result: Some(result), routine, arguments: arguments.to_vec() }
        }
        ["call", routine, ref arguments @ ..] => {
            Statement::Call { result: None, routine, arguments: arguments.to_vec() }
        }
        _ => return None,
    })
}

/// Spells out repeats: `3*0` is three zeros.
fn expand<'a>(words: &[&'a str]) -> Option<Vec<&'a str>> {
    let mut values = Vec::new();
    for word in words {
        let (count, value) = word.split_once('*').unwrap_or(("1", word));
        values.extend(std::iter::repeat_n(value, count.parse().ok()?));
    }
    Some(values)
}
