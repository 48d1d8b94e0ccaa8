//! Reference systems, and the formats of GIS and survey programs.

#![cfg(feature = "cli")]

mod carrying;
mod external;
mod landxml;
mod memory;
mod rasters;
mod systems;
mod vectors;

use std::path::{Path, PathBuf};

use assert_cmd::cargo::cargo_bin_cmd;
use thiessen::formats::read::{self, Dataset, Options, Points, Source, Values};

const FILES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/gis/files");

/// The points of `land.xml` and `wkt-column.csv`.
const SITE: [[f64; 2]; 6] = [
    [1000.125, 5000.25],
    [1100.5, 5010.75],
    [1090.25, 5200.5],
    [990.75, 5190.125],
    [1040.5, 5100.25],
    [1020.25, 5050.5],
];
const HEIGHTS: [f64; 6] = [101.5, 102.25, 105.75, 104.5, 110.125, 103.5];

/// A scratch folder with a copy of the sample files, in which the command runs.
struct Folder(tempfile::TempDir);

#[derive(Debug)]
struct Run {
    output: String,
    messages: String,
}

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        for file in std::fs::read_dir(FILES).unwrap().map(Result::unwrap) {
            std::fs::copy(file.path(), folder.path(file.file_name())).unwrap();
        }
        folder
    }

    fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    fn put(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), bytes).unwrap();
    }

    #[track_caller]
    fn text(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    #[track_caller]
    fn points(&self, name: &str) -> Dataset {
        read::points(self.path(name), &Options::default()).unwrap()
    }

    #[track_caller]
    fn run(&self, words: &str) -> Run {
        self.ends(words, 0, "")
    }

    /// Runs the command, which must end with `status` and have `message` among what it says.
    #[track_caller]
    fn ends(&self, words: &str, status: i32, message: &str) -> Run {
        let done = cargo_bin_cmd!("thiessen")
            .current_dir(&self.0)
            .args(words.split(' '))
            .output()
            .unwrap();
        let [output, messages] =
            [done.stdout, done.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(done.status.code(), Some(status), "{words}: {messages}");
        assert!(messages.contains(message), "{words}: {message:?} is not in {messages:?}");
        Run { output, messages }
    }
}

impl Run {
    /// A number from the last line of the output.
    fn figure(&self, column: usize) -> f64 {
        self.output.lines().last().unwrap().split(' ').nth(column).unwrap().parse().unwrap()
    }
}

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(Path::new(FILES).join(name)).unwrap()
}

fn try_read(name: &str, bytes: impl AsRef<[u8]>) -> Result<Dataset, String> {
    Source::new(bytes.as_ref(), name).points(&Options::default()).map_err(|error| error.to_string())
}

#[track_caller]
fn assert_refused(name: &str, bytes: impl AsRef<[u8]>, words: &str) {
    let message = try_read(name, bytes).unwrap_err();
    assert!(message.contains(words), "{words:?} is not in {message:?}");
}

fn code(data: &Dataset) -> Option<u32> {
    data.crs.as_ref()?.epsg()
}

fn pairs(data: &Dataset) -> &[[f64; 2]] {
    let (Points::Plane(pairs) | Points::LonLat(pairs)) = &data.points else { panic!("vectors") };
    pairs
}

/// The cells of a column, with numbers as Rust prints them.
fn cells(data: &Dataset, name: &str) -> Vec<String> {
    match &data.columns.iter().find(|column| column.name == name).expect(name).values {
        Values::Numbers(numbers) => numbers.iter().map(f64::to_string).collect(),
        Values::Text(texts) => texts.iter().map(String::from).collect(),
    }
}
