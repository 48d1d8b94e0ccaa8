//! What is left of the user's files when the routines that our library replaces are taken out.
//!
//! They must be taken out. A routine that stays on the link line is used in place of ours, and the
//! linker says nothing.

use std::collections::BTreeSet;
use std::fs;
use std::io::Write;
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::compiler::Compiler;
use super::copy::{Copy, File};
use super::declarations::Routine;
use super::statements::statements;
use super::units::{Kind, Unit};
use super::{Error, Fate, Result};

/// The first line of every file that is written. Only a file that begins so is ever overwritten.
const HEADING: &str = "! Written by thiessen relink, without the routines that it replaces.\n";

/// The routines to take out, which are all in one module, or in none.
pub struct Replaced<'a> {
    pub names: &'a BTreeSet<String>,
    pub module: Option<&'a str>,
}

impl Replaced<'_> {
    pub fn includes(&self, routine: &Routine) -> bool {
        self.names.contains(&routine.name) && routine.module.as_deref() == self.module
    }

    fn among<'u>(&self, units: &'u [Unit]) -> Vec<&'u Unit> {
        units
            .iter()
            .filter(|it| it.kind == Kind::Routine && self.names.contains(&it.name))
            .collect()
    }
}

/// What becomes of each file, and the text of those that are to be written.
pub struct Remainder {
    pub fates: Vec<Fate>,
    texts: Vec<(PathBuf, Vec<u8>)>,
    /// The folders in which the new files' `INCLUDE` lines find their files.
    pub include_folders: BTreeSet<PathBuf>,
}

impl Remainder {
    /// Works out the new files, for `folder`, and has the compiler confirm what they define.
    pub fn of(
        copy: &Copy,
        replaced: &Replaced,
        folder: &Path,
        compiler: &Compiler,
        scratch: &Path,
    ) -> Result<Self> {
        let mut remainder = Self { fates: vec![], texts: vec![], include_folders: BTreeSet::new() };
        for file in &copy.files {
            let fate = if !file.routines.iter().any(|routine| replaced.includes(routine)) {
                Fate::Unchanged
            } else {
                let text = [HEADING.as_bytes(), &file.edited(&edits(file, replaced))].concat();
                check(file, &text, replaced, compiler, scratch)?;
                remainder.add(file, text, folder)
            };
            remainder.fates.push(fate);
        }
        Ok(remainder)
    }

    fn add(&mut self, file: &File, text: Vec<u8>, folder: &Path) -> Fate {
        let left = statements(&text, file.form);
        if left.is_empty() {
            return Fate::Dropped;
        }
        if left.iter().any(|statement| statement.text.starts_with("include")) {
            self.include_folders.insert(file.folder().into());
        }
        let name = file.path.file_name().unwrap_or_default();
        let mut path = folder.join(name);
        if self.texts.iter().any(|(taken, _)| *taken == path) {
            path = folder.join(format!("{}-{}", self.texts.len() + 1, name.display()));
        }
        self.texts.push((path.clone(), text));
        Fate::ReplacedBy(path)
    }

    /// Writes the new files, each whole or not at all. No file of the user's is touched.
    pub fn write(&self, copy: &Copy, folder: &Path) -> Result<()> {
        for (path, _) in self.texts.iter().filter(|(path, _)| path.symlink_metadata().is_ok()) {
            let is_source = |file: &File| file.path.canonicalize().ok() == path.canonicalize().ok();
            let is_ours = fs::read(path).is_ok_and(|text| text.starts_with(HEADING.as_bytes()));
            if !is_ours || copy.files.iter().any(is_source) {
                return Err(Error::InTheWay(path.clone()));
            }
        }
        for (path, text) in &self.texts {
            let write = || {
                fs::create_dir_all(folder)?;
                // Unlike a temporary file, an ordinary one has the usual permissions.
                let mut draft =
                    tempfile::Builder::new().make_in(folder, |it| fs::File::create_new(it))?;
                draft.write_all(text)?;
                Ok(draft.persist(path).map(drop)?)
            };
            write().map_err(Error::at(path))?;
        }
        Ok(())
    }
}

/// The lines to take out of a file, each range with the text to put in its place.
fn edits(file: &File, replaced: &Replaced) -> Vec<(Range<usize>, String)> {
    let blank = |unit: &&Unit| (unit.lines.clone(), String::new());
    let Some(name) = replaced.module else {
        return replaced.among(&file.units).iter().map(blank).collect();
    };
    let module = file.units.iter().find(|unit| unit.kind == Kind::Module && unit.name == name);
    let Some(Unit { inner, contains: Some(contains), .. }) = module else { return Vec::new() };
    // The module goes on giving their names and types, for `USE … ONLY` and `IMPLICIT NONE`. It
    // gives no interfaces, which would refuse calls that work, such as a column for a vector.
    let mut declarations = String::new();
    for Routine { name, result, .. } in file.routines.iter().filter(|it| replaced.includes(it)) {
        let kind = result.as_ref().map(|result| result.replace('*', "(") + "), ");
        declarations += &format!("      {}EXTERNAL :: {name}\n", kind.unwrap_or_default());
    }
    let gone = replaced.among(inner);
    if gone.len() < inner.len() {
        declarations += "      CONTAINS\n";
    }
    gone.iter().map(blank).chain([(contains.clone(), declarations)]).collect()
}

/// Sees that the new `text` compiles, and defines just the file's routines that are to stay.
fn check(
    file: &File,
    text: &[u8],
    replaced: &Replaced,
    compiler: &Compiler,
    scratch: &Path,
) -> Result<()> {
    let draft = scratch.join("draft").with_extension(file.path.extension().unwrap_or_default());
    fs::write(&draft, text).map_err(Error::at(&draft))?;
    let cannot = |why| Error::CannotSeparate { file: file.path.clone(), why };
    let found = compiler.routines(&draft, file.folder(), scratch).map_err(|error| match error {
        Error::Compile { messages, .. } => {
            cannot(format!("the rest does not compile:\n{messages}"))
        }
        other => other,
    })?;
    let place = |routine: &Routine| (routine.name.clone(), routine.module.clone());
    let found = BTreeSet::from_iter(found.iter().map(place));
    let wanted =
        BTreeSet::from_iter(file.routines.iter().filter(|it| !replaced.includes(it)).map(place));
    match found.symmetric_difference(&wanted).next() {
        None => Ok(()),
        Some((name, _)) => Err(cannot(format!("it is not clear where {name} begins and ends"))),
    }
}
