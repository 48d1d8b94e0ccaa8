//! Where a result goes: a file whose extension picks the format, or standard output.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use thiessen::draw;
use thiessen::formats::write::{self, Dataset, Format, Subject};

use crate::failure::{Failure, Result};
use crate::input::is_standard_stream;
use crate::messages;

pub struct Destination {
    /// None for standard output.
    path: Option<PathBuf>,
    pub format: Format,
}

impl Destination {
    /// Settles the format before any work is done, and refuses to write over one of `inputs`.
    pub fn new(path: Option<&Path>, subject: Subject, inputs: &[&Path]) -> Result<Self> {
        let Some(path) = path.filter(|path| !is_standard_stream(path)) else {
            return Ok(Self { path: None, format: Format::List });
        };
        let format = Format::for_path(path, subject)?;
        for (file, _) in format.files(path) {
            protect(inputs, &file)?;
        }
        Ok(Self { path: Some(path.to_owned()), format })
    }

    /// Writes `data`. A file is written whole or not at all.
    pub fn write(&self, data: &Dataset) -> Result {
        let list = || write::list(&mut io::stdout().lock(), data);
        Ok(match &self.path {
            Some(path) => messages::progress(&format!("writing {}", path.display()), || {
                draw::save(path, data)
            }),
            None if io::stdout().is_terminal() => list(),
            None => messages::progress("writing", list),
        }?)
    }

    /// The end of a summary: `; wrote FILE`, or nothing for standard output.
    pub fn written(&self) -> String {
        let Some(path) = &self.path else { return String::new() };
        let names: Vec<_> =
            self.format.files(path).iter().map(|(file, _)| file.display().to_string()).collect();
        format!("; wrote {}", names.join(" and "))
    }
}

/// Refuses an `output` that is one of `inputs`, under any name.
pub fn protect(inputs: &[&Path], output: &Path) -> Result {
    let Ok(target) = output.canonicalize() else { return Ok(()) };
    if inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == target)) {
        let output = output.display();
        return Err(Failure::Usage(format!(
            "that would write over the input {output}; give -o another name"
        )));
    }
    Ok(())
}
