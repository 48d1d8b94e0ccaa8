//! The readers: each file gives the points that it means, or an error that says why not.

#![cfg(feature = "formats")]

mod columns;
mod json;
mod lidar;
mod limits;
mod mutation;
mod numpy;
mod outlines;
mod surveys;
mod tables;

use thiessen::formats::read::{Dataset, Options, Points, Source, Values};

fn try_read(
    name: &str,
    bytes: impl AsRef<[u8]>,
    set: impl FnOnce(&mut Options),
) -> Result<Dataset, String> {
    let mut options = Options::default();
    set(&mut options);
    Source::new(bytes.as_ref(), name).points(&options).map_err(|error| error.to_string())
}

#[track_caller]
fn read(name: &str, bytes: impl AsRef<[u8]>) -> Dataset {
    try_read(name, bytes, |_| {}).unwrap()
}

fn read_columns(name: &str, bytes: impl AsRef<[u8]>, columns: &str) -> Result<Dataset, String> {
    try_read(name, bytes, |options| {
        options.columns = columns.split(',').map(String::from).collect()
    })
}

/// Asserts that the file is refused with a message that has `words` in it.
#[track_caller]
fn assert_refused(name: &str, bytes: impl AsRef<[u8]>, words: &str) {
    match try_read(name, &bytes, |_| {}) {
        Ok(data) => panic!("{:?} was read as {data:?}", String::from_utf8_lossy(bytes.as_ref())),
        Err(message) => assert!(message.contains(words), "{words:?} is not in {message:?}"),
    }
}

#[track_caller]
fn assert_warns(data: &Dataset, words: &str) {
    assert!(data.notes.warnings.iter().any(|warning| warning.contains(words)), "{:?}", data.notes);
}

fn pairs(data: &Dataset) -> &[[f64; 2]] {
    match &data.points {
        Points::Plane(pairs) | Points::LonLat(pairs) => pairs,
        Points::Vectors(_) => panic!("vectors"),
    }
}

/// The cells of a column, with numbers as Rust prints them.
fn cells(data: &Dataset, name: &str) -> Vec<String> {
    match &data.columns.iter().find(|column| column.name == name).expect(name).values {
        Values::Numbers(numbers) => numbers.iter().map(|number| format!("{number:?}")).collect(),
        Values::Text(texts) => texts.iter().map(String::from).collect(),
    }
}
