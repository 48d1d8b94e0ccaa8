//! `make install` into a scratch prefix, and programs built from there through pkg-config and CMake.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

use crate::program::{Printed, Program, flang, record, root, source};

fn install(variables: &[String]) {
    Printed::by(Command::new("make").arg("install").args(variables).current_dir(root("")))
        .success();
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn programs_build_through_pkg_config() {
    let prefix = TempDir::new().unwrap();
    install(&[format!("PREFIX={}", prefix.path().display())]);
    let lib = prefix.path().join("lib");
    let build = |line: &str| {
        let mut shell = Command::new("sh");
        shell.args(["-ec", line]).env("PROGRAMS", source(""));
        Program::by(shell.env("PKG_CONFIG_PATH", lib.join("pkgconfig")))
    };

    let fortran = build(
        r#"gfortran $(pkg-config --variable=fortran_interface thiessen_stripack_r8) \
           "$PROGRAMS/installed.f90" $(pkg-config --libs thiessen_stripack_r8)"#,
    );
    assert_eq!(fortran.run("").success(), "8 triangles of area 1.571\n");

    let printout = record("print/toms624-trprnt.txt");
    for (flags, static_libs, on_unit_6) in [
        ("", "", printout.clone()),
        ("-static -DOLD_LIBGFORTRAN", "--static", printout.replace(' ', "_")),
    ] {
        let c = build(&format!(
            r#"cc {flags} "$PROGRAMS/installed.c" $(pkg-config {static_libs} --cflags --libs thiessen_toms624_r4)"#
        ));
        fs::write(c.file("fort.9"), "stale\n").unwrap();
        assert_eq!(c.run("").success(), format!("before\n{on_unit_6}after\n"));
        assert_eq!(c.read("fort.9"), printout.repeat(2));
    }

    build(
        r#"cd "$PKG_CONFIG_PATH/../../include/thiessen"
           gfortran -fsyntax-only -std=f2008 -Werror -J "$OLDPWD" *.f90
           cc -fsyntax-only -std=c99 -Wall -Werror *.h
           cat *.h | cc -fsyntax-only -DTHIESSEN_LONG_NAMES_ONLY -x c -"#,
    );
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn a_staged_install_names_the_final_prefix() {
    let stage = TempDir::new().unwrap();
    install(&["PREFIX=/opt/mesh".into(), format!("DESTDIR={}", stage.path().display())]);
    let staged = |path| stage.path().join("opt/mesh").join(path);
    let counts = ["lib", "lib/pkgconfig", "lib/cmake/thiessen", "include/thiessen"]
        .map(|folder| fs::read_dir(staged(folder)).unwrap().count());
    assert_eq!(counts, [30, 14, 2, 29]);
    let description = fs::read_to_string(staged("lib/pkgconfig/thiessen_sloan_r4.pc")).unwrap();
    assert!(description.starts_with("prefix=/opt/mesh\n"), "{description}");
}

/// Builds `programs/cmake` with `compiler`, against an installation that has been moved since.
fn assert_builds_through_cmake(compiler: &str) {
    let folder = TempDir::new().unwrap();
    let [first, prefix] = ["first", "moved here"].map(|name| folder.path().join(name));
    install(&[format!("PREFIX={}", first.display())]);
    fs::rename(first, &prefix).unwrap();
    let mut shell = Command::new("sh");
    shell.args(["-ec", r#"cmake -S "$PROJECT" -B . && cmake --build ."#]);
    shell.env("PROJECT", source("cmake")).env("CMAKE_PREFIX_PATH", prefix).env("FC", compiler);
    let built = Program::by(shell.env_remove("MAKEFLAGS"));
    let run = |name, arguments: &[&str]| {
        Printed::by(Command::new(built.file(name)).args(arguments).current_dir(&built.0)).success()
    };
    assert_eq!(run("octahedron", &[]), "8 triangles of area 1.571\n");
    assert_eq!(run("printer", &["17", "report"]), "");
    assert_eq!(built.read("report"), format!("before\n{}", record("print/toms624-trprnt.txt")));
}

#[test]
#[ignore = "needs gfortran, CMake and the libraries: make test-fortran"]
fn programs_build_through_cmake() {
    assert_builds_through_cmake("gfortran");
}

#[test]
#[ignore = "needs flang, CMake and the libraries: make test-flang"]
fn cmake_adds_the_source_for_units_under_flang() {
    assert_builds_through_cmake(&flang());
}
