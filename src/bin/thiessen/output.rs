//! Where a result goes: a file whose extension picks the format, or standard output.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use same_file::Handle;
use thiessen::draw;
use thiessen::formats::read;
use thiessen::formats::write::{self, Dataset, Format, Subject};

use crate::failure::{Failure, Result};
use crate::input::is_standard_stream;
use crate::{messages, system};

pub struct Destination {
    /// None for standard output.
    path: Option<PathBuf>,
    pub format: Format,
    inputs: Vec<PathBuf>,
}

impl Destination {
    /// Settles the format before any work is done, and refuses to write over one of `inputs`.
    pub fn new(path: Option<&Path>, subject: Subject, inputs: &[&Path]) -> Result<Self> {
        let Some(path) = path.filter(|path| !is_standard_stream(path)) else {
            return Ok(Self { path: None, format: Format::List, inputs: Vec::new() });
        };
        let format = Format::for_path(path, subject)?;
        for (file, _) in format.files(path) {
            protect(inputs, &file)?;
        }
        let inputs = inputs.iter().map(PathBuf::from).collect();
        Ok(Self { path: Some(path.to_owned()), format, inputs })
    }

    /// Writes `data`, in the reference system of the input. A file is written whole or not at all.
    pub fn write(&self, data: &Dataset) -> Result {
        let data = &system::crs().map_or(*data, |crs| data.crs(crs));
        if let Some(path) = &self.path {
            let inputs: Vec<_> = self.inputs.iter().map(PathBuf::as_path).collect();
            write::files(path, data)?.iter().try_for_each(|file| protect(&inputs, file))?;
            if let Some(prj) = write::stale_prj(path, data) {
                messages::warning(format_args!(
                    "the result has no reference system, but GIS programs will take the one in {}; remove that file, or give --crs",
                    prj.display()
                ));
            }
        }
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

/// Refuses an `output` that is read as one of `inputs` or along with one, under any name.
pub fn protect(inputs: &[&Path], output: &Path) -> Result {
    // Opening a pipe could block, and writing to one destroys nothing.
    let open = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok())?;
    let Some(target) = open(output) else { return Ok(()) };
    let is_target = |path: &Path| open(path).is_some_and(|file| file == target);
    let reads_target = |input: &&Path| match is_standard_stream(input) {
        true => Handle::stdin().is_ok_and(|stream| stream == target),
        false => is_target(input) || read::companions(input).iter().any(|path| is_target(path)),
    };
    if inputs.iter().any(reads_target) {
        let output = output.display();
        return Err(Failure::Usage(format!(
            "that would write over the input {output}; give -o another name"
        )));
    }
    Ok(())
}
