//! Building a program in a folder of its own, and running it there.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

/// A path in the repository.
pub fn root(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap().join(path)
}

/// A path among the things that `make` built.
pub fn built(path: &str) -> PathBuf {
    let path = root("target").join(path);
    assert!(path.exists(), "there is no {}: run `make test-fortran`", path.display());
    path
}

pub fn archive(library: &str) -> PathBuf {
    built("link").join(format!("libthiessen_{library}.a"))
}

pub fn listing(library: &str) -> PathBuf {
    built("listings").join(format!("lib{library}.so"))
}

pub fn source(name: &str) -> PathBuf {
    root("legacy-reference/tests/fortran/programs").join(name)
}

pub fn record(name: &str) -> String {
    fs::read_to_string(root("legacy-reference/records").join(name)).unwrap()
}

pub struct Printed {
    pub status: Option<i32>,
    pub output: String,
    pub messages: String,
}

impl Printed {
    pub fn by(command: &mut Command) -> Self {
        let ran = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
        let [output, messages] =
            [ran.stdout, ran.stderr].map(|text| String::from_utf8(text).unwrap());
        Self { status: ran.status.code(), output, messages }
    }

    /// The output of a run that must have gone well.
    #[track_caller]
    pub fn success(self) -> String {
        assert_eq!(self.status, Some(0), "{}{}", self.output, self.messages);
        self.output
    }
}

pub struct Program(pub TempDir);

impl Program {
    /// Runs a compiler, which is left to write `a.out`.
    #[track_caller]
    pub fn by(compiler: &mut Command) -> Self {
        let folder = TempDir::new().unwrap();
        Printed::by(compiler.current_dir(&folder)).success();
        Self(folder)
    }

    /// `gfortran SOURCE ARCHIVE`, in the precision of a library such as `stripack_r4`, and with
    /// the name of the package or edition defined for the preprocessor.
    #[track_caller]
    pub fn relinked(source: &Path, library: &str) -> Self {
        Self::by(gfortran(library).arg(source).arg(archive(library)))
    }

    /// A command to run it with `input`, which is ended if it hangs.
    pub fn command(&self, input: &str) -> Command {
        fs::write(self.file("input"), input).unwrap();
        let mut command = Command::new("timeout");
        command.args(["60", "./a.out"]).current_dir(&self.0).env_remove("THIESSEN_EXACT");
        command.stdin(File::open(self.file("input")).unwrap());
        command
    }

    pub fn run(&self, input: &str) -> Printed {
        Printed::by(&mut self.command(input))
    }

    pub fn file(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.file(name)).unwrap()
    }
}

/// Floating-point traps are on, as in many old programs: the library must not spring them.
pub fn gfortran(library: &str) -> Command {
    let (package, precision) = library.rsplit_once('_').unwrap();
    let mut command = Command::new("gfortran");
    command.args(["-ffp-contract=off", "-ffpe-trap=invalid,zero,overflow", "-D", package]);
    command.args((precision == "r8").then_some("-fdefault-real-8"));
    command
}

/// The name of LLVM's Fortran compiler.
pub fn flang() -> String {
    std::env::var("FLANG").unwrap_or("flang".into())
}
