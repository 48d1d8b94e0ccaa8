//! Running the user's Fortran compiler, with the user's flags.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, absolute};
use std::process::{Command, Stdio};

use super::declarations::{self, Routine};
use super::statements::Form;
use super::{Error, Result};

/// Options whose value may be the next word.
const TAKE_A_VALUE: [&str; 11] =
    ["-MF", "-MT", "-I", "-J", "-L", "-D", "-U", "-l", "-o", "-include", "-isystem"];
/// The beginnings of options that cannot go into a shared library, or that write files of their own.
/// They change no result.
const LEFT_OUT: [&str; 7] =
    ["-static", "-shared", "-pie", "-no-pie", "-M", "--coverage", "-save-temps"];

pub struct Compiler {
    /// The program, and any words that `FC` has after it.
    pub command: Vec<String>,
    /// The user's flags, but for those that name an output.
    pub flags: Vec<String>,
    /// Whether it is gfortran, under any name.
    pub is_gnu: bool,
    for_compiling: Vec<String>,
    for_linking: Vec<String>,
}

impl Compiler {
    pub fn new(command: &str, flags: &[String]) -> Self {
        let command = Vec::from_iter(command.split_whitespace().map(str::to_owned));
        let version = program(&command).arg("--version").output();
        let is_gnu = version.is_ok_and(|it| it.stdout.starts_with(b"GNU Fortran"));
        let mut compiler =
            Self { command, is_gnu, flags: vec![], for_compiling: vec![], for_linking: vec![] };
        let mut words = flags.iter();
        while let Some(word) = words.next() {
            let value = if TAKE_A_VALUE.contains(&word.as_str()) { words.next() } else { None };
            compiler.add(word, value);
        }
        compiler
    }

    fn add(&mut self, word: &String, value: Option<&String>) {
        let flag = Vec::from_iter([word].into_iter().chain(value).cloned());
        if word == "-c" || word == "-o" {
            return;
        }
        self.flags.extend_from_slice(&flag);
        let value_of = |option| {
            value.map(String::as_str).filter(|_| word == option).or(word.strip_prefix(option))
        };
        if let Some(folder) = value_of("-J") {
            // Their modules may be read, but ours are written elsewhere.
            self.for_compiling.push(format!("-I{folder}"));
        } else if !word.starts_with('-')
            || ["-l", "-L", "-Wl,"].iter().any(|it| word.starts_with(it))
        {
            // A shared library that their copy needs must be found again when it is loaded.
            let beside = || Path::new(word).parent().filter(|_| word.contains(".so"));
            let folder = value_of("-L").map(Path::new).or_else(beside);
            let folder = folder.and_then(|folder| absolute(Path::new(".").join(folder)).ok());
            self.for_linking.extend(folder.map(|it| format!("-Wl,-rpath,{}", it.display())));
            self.for_linking.extend(flag);
        } else if !LEFT_OUT.iter().any(|it| word.starts_with(it)) {
            self.for_compiling.extend(flag);
        }
    }

    /// The last flag that begins with one of the `options`, since that is the one that counts.
    pub fn last_flag(&self, options: &[&str]) -> Option<&str> {
        let words = self.command.iter().skip(1).chain(&self.flags).map(String::as_str);
        words.rev().find(|word| options.iter().any(|option| word.starts_with(option)))
    }

    /// The form in which it reads a file, or none if it does not take the file for Fortran.
    pub fn form(&self, path: &Path) -> Option<Form> {
        let by_name = match path.extension()?.to_str()?.to_lowercase().as_str() {
            "f" | "for" | "ftn" | "fpp" => "-ffixed-form",
            "f90" | "f95" | "f03" | "f08" => "-ffree-form",
            _ => return None,
        };
        let length = self.last_flag(&["-ffixed-line-length-"]).and_then(|it| it.rsplit('-').next());
        let width =
            length.map_or(72, |it| it.parse().ok().filter(|&n| n > 0).unwrap_or(usize::MAX));
        let is_free =
            self.last_flag(&["-ffixed-form", "-ffree-form"]).unwrap_or(by_name) == "-ffree-form";
        Some(if is_free { Form::Free } else { Form::Fixed { width } })
    }

    /// The folders in which it looks for a file that another includes.
    pub fn include_folders(&self) -> impl Iterator<Item = &Path> {
        let separate = self.for_compiling.windows(2).filter(|pair| pair[0] == "-I");
        let joined = self.for_compiling.iter().filter_map(|word| word.strip_prefix("-I"));
        separate.map(|pair| pair[1].as_str()).chain(joined).map(Path::new)
    }

    /// The text of a file as it is compiled: after the preprocessor, if it goes through that.
    pub fn read(&self, path: &Path, scratch: &Path) -> Result<Vec<u8>> {
        let text = fs::read(path).map_err(Error::at(path))?;
        let extension = path.extension().and_then(OsStr::to_str).unwrap_or_default();
        let by_name = extension.starts_with('F') || extension == "fpp";
        if !self.last_flag(&["-cpp", "-nocpp"]).map_or(by_name, |flag| flag == "-cpp") {
            return Ok(text);
        }
        run(self.compiling(&self.command, path, scratch).args(["-E", "-P"]), path)
    }

    /// Compiles a file. Its modules go into `scratch`, and `beside` is searched for included files.
    pub fn compile(&self, path: &Path, beside: &Path, object: &Path, scratch: &Path) -> Result<()> {
        let mut command = self.compiling(&self.command, path, scratch);
        command.args(["-c", "-fPIC", "-fno-lto"]);
        if self.is_gnu {
            command.args(["-ffunction-sections", "-fdata-sections"]);
        }
        run(command.arg("-I").arg(beside).arg("-o").arg(object), path).map(drop)
    }

    /// The routines in a file that compiles. Another compiler cannot list them, so gfortran is
    /// asked in its place.
    pub fn routines(&self, path: &Path, beside: &Path, scratch: &Path) -> Result<Vec<Routine>> {
        let gfortran = ["gfortran".to_owned()];
        // One compiler cannot read another's module files.
        let modules = scratch.join("declarations");
        fs::create_dir_all(&modules).map_err(Error::at(&modules))?;
        let words = if self.is_gnu { &self.command[..] } else { &gfortran };
        let mut command = self.compiling(words, path, &modules);
        command.args(["-fsyntax-only", "-fdump-fortran-original", "-I"]).arg(beside);
        let dump = run(&mut command, path)?;
        Ok(declarations::routines(&String::from_utf8_lossy(&dump)))
    }

    /// Makes a shared library of the `symbols` and of what they call. The rest is left out, so it
    /// does not matter what that needs. A routine that is missing matters only if it is called.
    pub fn link(&self, objects: &[&Path], symbols: &[String], library: &Path) -> Result<()> {
        let exports = library.with_extension("map");
        let script = format!("{{ global: {}; local: *; }};\n", symbols.join("; "));
        fs::write(&exports, script).map_err(Error::at(&exports))?;
        let mut command = program(&self.command);
        command.args(objects).args(&self.for_compiling).args(&self.for_linking);
        command.args(["-shared", "-fPIC", "-Wl,--gc-sections,-Bsymbolic,-z,lazy,-z,undefs"]);
        command.arg(format!("-Wl,--version-script={}", exports.display())).arg("-o").arg(library);
        run(&mut command, library).map(drop).map_err(|error| match error {
            Error::Compile { messages, .. } => Error::Link { messages },
            other => other,
        })
    }

    fn compiling(&self, words: &[String], path: &Path, scratch: &Path) -> Command {
        let mut command = program(words);
        command.arg("-I").arg(scratch).args(&self.for_compiling).args(["-w", "-J"]).arg(scratch);
        // A name that begins with a dash would be taken for an option.
        let is_like_option = path.as_os_str().as_encoded_bytes().starts_with(b"-");
        command.arg(if is_like_option { Path::new(".").join(path) } else { path.into() });
        command
    }
}

/// What a command writes to standard output. `file` is what it works on.
fn run(command: &mut Command, file: &Path) -> Result<Vec<u8>> {
    let compiler = command.get_program().to_string_lossy().into_owned();
    let output = command.output().map_err(|source| Error::NoCompiler { compiler, source })?;
    if output.status.success() {
        return Ok(output.stdout);
    }
    let messages = String::from_utf8_lossy(&output.stderr);
    let messages = Vec::from_iter(messages.trim().lines().take(20)).join("\n");
    Err(Error::Compile { file: file.into(), messages })
}

fn program(words: &[String]) -> Command {
    let mut command = Command::new(words.first().map_or("", String::as_str));
    command.args(words.iter().skip(1)).stdin(Stdio::null());
    command
}
