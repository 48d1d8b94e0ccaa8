//! What relinking found, and how to build the program.

use std::fmt;
use std::path::PathBuf;

use crate::compare::{Edition, Remark};

/// A copy that one of our libraries replaces.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Relinked {
    /// The edition that the copy is.
    pub edition: Edition,
    /// Our library for it: the static one, if that is there.
    pub library: PathBuf,
    /// How many calls were compared.
    pub calls: usize,
    /// The routines that the library replaces, in capitals.
    pub replaced: Vec<String>,
    /// The routines that stay the user's own, though the library has them too.
    pub kept: Vec<Kept>,
    /// The ways in which the library does not behave quite as the routines that it replaces.
    pub remarks: Vec<Remark>,
    /// Each routine that stays and shares a `COMMON` block or a variable with one that is replaced,
    /// and what it shares. The library's routines neither read nor set it.
    pub shared_state: Vec<(String, String)>,
    /// The Fortran module that held the package, if one did. Its users must be compiled again.
    pub module: Option<String>,
    /// Each source and what becomes of it, in an order in which they compile.
    pub files: Vec<(PathBuf, Fate)>,
    /// `thiessen_units.f90`, if the compiler needs it.
    pub(super) units: Option<PathBuf>,
    pub(super) compiler: Vec<String>,
    pub(super) flags: Vec<String>,
}

/// What becomes of one of the user's files in the new build. The file itself is never changed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fate {
    /// It holds nothing that is replaced, and is compiled as before.
    Unchanged,
    /// It holds nothing but what is replaced, and is left out.
    Dropped,
    /// This new file is compiled in its place.
    ReplacedBy(PathBuf),
}

/// A routine that stays the user's own, though our library has one of its name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Kept {
    /// Its name, in capitals.
    pub routine: String,
    /// Why it stays.
    pub reason: Reason,
}

/// Why a routine is [`Kept`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reason {
    /// It is in [`Options::keep`](super::Options::keep).
    Asked,
    /// Its arguments differ from ours in this way, and the package does not call it.
    OtherArguments(String),
    /// What it prints when it succeeds differs from ours in this way.
    OtherText(String),
    /// It is a plotter. Ours draw the same pictures, but in other bytes.
    Plotter,
    /// It is TRANS, and was compiled to use a vector library's sines.
    VectorSines,
    /// The files define its name both inside a module and outside it.
    DefinedTwice,
    /// No call was compared, as for TIMESTAMP.
    NotCompared,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Asked => "you asked for that",
            Self::OtherArguments(how) | Self::OtherText(how) => how,
            Self::Plotter => "our plots do not have the same bytes",
            Self::VectorSines => {
                "these flags give it a vector library's sines, with other last bits"
            }
            Self::DefinedTwice => "the files define that name twice",
            Self::NotCompared => "it was not compared",
        })
    }
}

impl Relinked {
    /// The shell command that builds the program. `$OTHER_FILES` in it stands for the rest of the
    /// program, and may be left unset if the sources hold it all.
    pub fn build_line(&self) -> String {
        let sources = self.files.iter().filter_map(|(path, fate)| match fate {
            Fate::Unchanged => Some(path),
            Fate::Dropped => None,
            Fate::ReplacedBy(path) => Some(path),
        });
        let mut words = Vec::from_iter(self.compiler.iter().map(|word| quoted(word)));
        words.extend(sources.chain(&self.units).map(|path| quoted(&path.to_string_lossy())));
        words.extend(["$OTHER_FILES".into(), quoted(&self.library.to_string_lossy())]);
        if let Some(folder) = self.library.parent()
            && self.library.extension().is_some_and(|extension| extension == "so")
        {
            words.push(quoted(&format!("-Wl,-rpath,{}", folder.display())));
        }
        words.extend(self.flags.iter().map(|flag| quoted(flag)));
        words.join(" ")
    }
}

/// A word as the shell must be given it.
fn quoted(word: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || "+,-./:=@_%".contains(letter);
    match !word.is_empty() && word.chars().all(is_plain) {
        true => word.into(),
        false => format!("'{}'", word.replace('\'', r"'\''")),
    }
}
