//! The user's copy of a package: its files, read and compiled in a scratch folder.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::compiler::Compiler;
use super::declarations::Routine;
use super::statements::{Form, lines, statements};
use super::units::{Kind, Unit, units};
use super::{Error, Result};
use crate::sorting;

/// The routines that build a triangulation. Every package that we replace has one.
pub const BUILDERS: [&str; 2] = ["DELTRI", "TRMESH"];
const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";
/// How deeply included files may include others.
const DEEPEST_INCLUDE: usize = 8;

pub struct File {
    pub path: PathBuf,
    /// After the preprocessor, and with any included file that holds whole routines put in place.
    pub text: Vec<u8>,
    pub form: Form,
    pub units: Vec<Unit>,
    pub routines: Vec<Routine>,
    pub object: PathBuf,
}

impl File {
    fn read(path: &Path, compiler: &Compiler, scratch: &Path, object: PathBuf) -> Result<Self> {
        let form = compiler.form(path).ok_or_else(|| Error::NotFortran(path.into()))?;
        let folders =
            Vec::from_iter([folder_of(path)].into_iter().chain(compiler.include_folders()));
        let text = compiler.read(path, scratch)?;
        let text = text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&text);
        let text = with_routines_included(text, form, &folders, 0);
        let units = units(&statements(&text, form));
        Ok(Self { path: path.into(), text, form, units, routines: Vec::new(), object })
    }

    pub fn folder(&self) -> &Path {
        folder_of(&self.path)
    }

    /// Its text, with some ranges of lines replaced by other text.
    pub fn edited(&self, edits: &[(Range<usize>, String)]) -> Vec<u8> {
        let mut lines = lines(&self.text);
        for (range, text) in edits {
            lines[range.clone()].fill(b"");
            lines[range.start] = text.as_bytes();
        }
        lines.concat()
    }

    fn compile(&mut self, compiler: &Compiler, scratch: &Path) -> Result<()> {
        compiler.compile(&self.path, self.folder(), &self.object, scratch)?;
        let has_builder = |unit: &Unit| BUILDERS.contains(&unit.name.as_str());
        let wrappers = self.units.iter().filter(|unit| unit.kind == Kind::Module);
        let wrappers = wrappers.filter(|module| module.inner.iter().any(has_builder));
        let private = wrappers.flat_map(|module| &module.private);
        let edits = Vec::from_iter(private.map(|lines| (lines.clone(), String::new())));
        if !edits.is_empty() {
            // Private routines cannot be called from outside, and so could not be compared.
            let public = self.object.with_extension(self.path.extension().unwrap_or_default());
            fs::write(&public, self.edited(&edits)).map_err(Error::at(&public))?;
            // If that makes names clash, they stay private, and so stay the user's own.
            if compiler.compile(&public, self.folder(), &self.object, scratch).is_err() {
                compiler.compile(&self.path, self.folder(), &self.object, scratch)?;
            }
        }
        self.routines = compiler.routines(&self.path, self.folder(), scratch)?;
        Ok(())
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

/// Puts in place each included file that holds a whole routine. Those of declarations stay apart.
fn with_routines_included(text: &[u8], form: Form, folders: &[&Path], depth: usize) -> Vec<u8> {
    let included = |line: &[u8]| {
        let (keyword, rest) = line.trim_ascii().split_at_checked(7)?;
        let (&quote, rest) = rest.trim_ascii().split_first()?;
        if !keyword.eq_ignore_ascii_case(b"include") || depth == DEEPEST_INCLUDE {
            return None;
        }
        let name = str::from_utf8(rest.split(|&byte| byte == quote).next()?).ok()?;
        let text = folders.iter().find_map(|folder| fs::read(folder.join(name)).ok())?;
        let text = with_routines_included(&text, form, folders, depth + 1);
        let has_routine = units(&statements(&text, form)).iter().any(|it| it.kind != Kind::Other);
        has_routine.then(|| [&text[..], b"\n"].concat())
    };
    lines(text).into_iter().flat_map(|line| included(line).unwrap_or_else(|| line.into())).collect()
}

/// The files, in an order in which each module comes before its users.
pub struct Copy {
    pub files: Vec<File>,
}

impl Copy {
    pub fn compile(paths: &[PathBuf], compiler: &Compiler, scratch: &Path) -> Result<Self> {
        let (mut waiting, mut seen) = (Vec::new(), Vec::new());
        for path in paths {
            let whole = path.canonicalize().map_err(Error::at(path))?;
            if !seen.contains(&whole) {
                let object = scratch.join(format!("{}.o", seen.len()));
                waiting.push(File::read(path, compiler, scratch, object)?);
                seen.push(whole);
            }
        }
        // Files with modules go first, and any that fails is tried again after the others.
        sorting::sort_by_key(&mut waiting, |file| {
            file.units.iter().all(|unit| unit.kind != Kind::Module)
        });
        let mut files = Vec::new();
        while !waiting.is_empty() {
            let (done, mut errors) = (files.len(), Vec::new());
            for mut file in std::mem::take(&mut waiting) {
                match file.compile(compiler, scratch) {
                    Ok(()) => files.push(file),
                    Err(error) => {
                        errors.push(error);
                        waiting.push(file);
                    }
                }
            }
            if files.len() == done {
                // A file that only lacks a module is seldom the one at fault.
                sorting::sort_by_key(&mut errors, |error| {
                    error.to_string().contains("Cannot open module file")
                });
                return Err(errors.swap_remove(0));
            }
        }
        Ok(Self { files })
    }

    pub fn routines(&self) -> impl Iterator<Item = &Routine> {
        self.files.iter().flat_map(|file| &file.routines)
    }

    /// DELTRI or TRMESH.
    pub fn builder(&self) -> Result<&Routine> {
        let is_builder = |routine: &&Routine| BUILDERS.contains(&routine.name.as_str());
        let mut builders = self.routines().filter(is_builder);
        match (builders.next(), builders.next()) {
            (Some(builder), None) => Ok(builder),
            (None, _) => Err(Error::NoPackage),
            _ => Err(Error::TwoPackages),
        }
    }

    /// The routine of this name that stands beside the `builder`: in its module, or like it in none.
    pub fn beside(&self, builder: &Routine, name: &str) -> Option<&Routine> {
        self.routines().find(|routine| routine.name == name && routine.module == builder.module)
    }
}
