//! `make install` into a scratch prefix, and programs built from there through pkg-config.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

use crate::program::{Printed, Program, record, root, source};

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
    let counts = ["lib", "lib/pkgconfig", "include/thiessen"]
        .map(|folder| fs::read_dir(staged(folder)).unwrap().count());
    assert_eq!(counts, [17, 8, 16]);
    let description = fs::read_to_string(staged("lib/pkgconfig/thiessen_sloan_r4.pc")).unwrap();
    assert!(description.starts_with("prefix=/opt/mesh\n"), "{description}");
}
