//! `thiessen diff`. The tests that need libraries are ignored; `make test-fortran` runs them.
#![cfg(feature = "cli")]

mod with_gfortran;

use std::path::Path;

use assert_cmd::cargo::cargo_bin_cmd;

/// The exit status, the output and the messages.
fn diff(points: &str, package: &str, library: &Path, more: &[&str]) -> (i32, String, String) {
    let mut command = cargo_bin_cmd!("thiessen");
    command.args(["diff", "-", "--package", package, "--library"]).arg(library).args(more);
    command.env("THIESSEN_LIBRARIES", Path::new(env!("CARGO_MANIFEST_DIR")).join("target/link"));
    let ran = command.env_remove("THIESSEN_EXACT").write_stdin(points).output().unwrap();
    let [output, messages] = [ran.stdout, ran.stderr].map(|text| String::from_utf8(text).unwrap());
    (ran.status.code().unwrap(), output, messages)
}

const TRIANGLE: &str = "0 0\n1 0\n0 1\n";

#[test]
fn a_file_that_is_no_library_is_named() {
    for library in ["missing.so", "Cargo.toml"] {
        let (status, output, messages) = diff(TRIANGLE, "sloan", Path::new(library), &[]);
        assert_eq!((status, output.as_str()), (1, ""));
        assert!(messages.contains(&format!("cannot load {library}")), "{messages}");
    }
}

#[test]
fn bad_usage_is_refused_before_any_library_is_opened() {
    for (package, more, hint) in [
        ("stripack", &[][..], "--sphere"),
        ("tsai", &[], "toms624"),
        ("sloan", &["--time-limit", "0"], "above 0"),
    ] {
        let (status, _, messages) = diff(TRIANGLE, package, Path::new("missing.so"), more);
        assert_eq!(status, 2);
        assert!(messages.contains(hint), "{messages}");
    }
}
