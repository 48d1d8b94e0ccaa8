//! A user's folder, and what the user does in it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

pub fn checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub output: String,
    pub messages: String,
}

pub fn run(command: &mut Command) -> Ran {
    let ran = command.env_remove("THIESSEN_EXACT").output().unwrap();
    let [output, messages] = [ran.stdout, ran.stderr].map(|it| String::from_utf8_lossy(&it).into());
    Ran { status: ran.status.code().unwrap(), output, messages }
}

pub struct User {
    folder: TempDir,
    files: Vec<(String, String)>,
}

impl User {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = TempDir::with_prefix("a user's folder").unwrap();
        let mut rng = fastrand::Rng::with_seed(9);
        let point = |_| format!("{:.3} {:.3}\n", 160.0 * rng.f64() - 80.0, 300.0 * rng.f64());
        fs::write(folder.path().join("points"), String::from_iter((0..40).map(point))).unwrap();
        for (name, text) in files {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        Self { folder, files: files.iter().map(|&(a, b)| (a.into(), b.into())).collect() }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_thiessen"));
        command.arg("relink").args(arguments).current_dir(&self.folder).env_remove("FC");
        command.env("THIESSEN_LIBRARIES", checkout("target/link"));
        command
    }

    /// Runs the command, and sees that it changed none of the user's files.
    pub fn relink(&self, arguments: &[&str]) -> Ran {
        let ran = run(&mut self.command(arguments));
        for (name, text) in &self.files {
            assert!(fs::read_to_string(self.path(name)).unwrap() == *text, "{name} has changed");
        }
        ran
    }

    /// What a shell command prints. It must succeed.
    pub fn shell(&self, line: &str, other_files: &str) -> String {
        let mut shell = Command::new("sh");
        shell.args(["-ec", line]).env("OTHER_FILES", other_files).current_dir(&self.folder);
        let ran = run(&mut shell);
        assert_eq!(ran.status, 0, "{line}: {}", ran.messages);
        ran.output
    }

    /// Sees that the `sources` are found to be `library`, and that the printed line builds a
    /// program that uses it and prints what the old program does.
    pub fn relinks(&self, sources: &str, program: &str, flags: &[&str], library: &str) -> Ran {
        let ran = self.relink(&[&Vec::from_iter(sources.split(' ')), &["--"][..], flags].concat());
        let name = format!("library: libthiessen_{library}\n");
        assert!(ran.status == 0 && ran.output.starts_with(&name), "{ran:#?}");

        // The new program is built first, so that it cannot lean on the old one's module files.
        let line = ran.output.lines().last().unwrap();
        let new = self.shell(&format!("{line} -o new; rm -f *.mod; ./new < points"), program);
        let flags = String::from_iter(flags.iter().map(|flag| format!(" '{flag}'")));
        let old =
            self.shell(&format!("gfortran {sources} {program} {flags}; ./a.out < points"), "");
        assert!(new == old && new.len() > 1000, "the old:\n{old}\nthe new:\n{new}");

        // Ours are weak symbols, and theirs are not.
        let symbols = self.shell("nm new", "");
        let builder = if library.starts_with("sloan") { "deltri" } else { "trmesh" };
        assert!(symbols.contains(&format!(" W {builder}_\n")), "{builder} is not ours");
        assert!(!symbols.contains(&format!("_MOD_{builder}\n")), "the module's {builder} is there");
        ran
    }

    /// Sees that it exits 1, says all the `phrases`, and writes nothing.
    pub fn is_refused(&self, arguments: &[&str], phrases: &[&str]) {
        let ran = self.relink(arguments);
        let says_all = phrases.iter().all(|phrase| ran.messages.contains(phrase));
        assert!(ran.status == 1 && ran.output.is_empty() && says_all, "{ran:#?}");
        assert!(!self.path("relinked").exists());
    }
}
