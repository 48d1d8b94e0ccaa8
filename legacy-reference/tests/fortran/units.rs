//! The printers and plotters write to the caller's units, in order with its own output.

use std::fs;
use std::process::Command;

use crate::program::{Printed, Program, archive, built, flang, gfortran, listing, record, source};

fn printout(name: &str) -> String {
    record(&format!("print/{name}.txt"))
}

fn stripack_printouts(with_trlprt: bool) -> String {
    let one = |iflag| {
        let [rings, triangles] =
            ["trprnt", "trlprt"].map(|by| printout(&format!("stripack-{by}-iflag{iflag}")));
        format!("{rings}between\n{}", if with_trlprt { &triangles } else { "" })
    };
    (-1..=1).map(one).collect()
}

/// On standard output, on a unit opened over a longer file, and on a unit never opened.
fn assert_prints(program: &Program, expected: &str) {
    let run = |arguments: &[&str]| {
        Printed::by(program.command(&printout("stripack-nodes")).args(arguments)).success()
    };
    let expected = format!("before\n{expected}");
    assert_eq!(run(&["6"]), expected);
    fs::write(program.file("report"), "stale\n".repeat(9999)).unwrap();
    assert_eq!(run(&["17", "report"]) + &run(&["18"]), "");
    assert_eq!(program.read("report"), expected);
    assert_eq!(program.read("fort.18"), expected);
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn printouts_are_the_recorded_ones() {
    let tripack = format!("{}between\n{}", printout("tripack-trprnt"), printout("tripack-trlprt"));
    for (library, expected) in [
        ("stripack_r4", stripack_printouts(true)),
        ("tripack_r4", tripack),
        ("toms624_r8", printout("toms624-trprnt")),
    ] {
        assert_prints(&Program::relinked(&source("printers.F90"), library), &expected);
    }
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn so_are_those_of_the_listing() {
    let mut compiler = gfortran("stripack_r4");
    compiler.arg("-Dlisting").arg(source("printers.F90")).arg(listing("stripack_r4"));
    assert_prints(&Program::by(&mut compiler), &stripack_printouts(false));
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn a_static_libgfortran_is_found_too() {
    let mut compiler = gfortran("toms624_r4");
    compiler.arg("-static").arg(source("printers.F90")).arg(archive("toms624_r4"));
    assert_prints(&Program::by(&mut compiler), &printout("toms624-trprnt"));
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn plots_take_the_hidden_length_and_report_a_failed_write() {
    for library in ["stripack_r8", "tripack_r4"] {
        assert_plots(&Program::relinked(&source("plots.F90"), library));
    }
}

fn assert_plots(program: &Program) {
    fs::write(program.file("opened.eps.in"), "").unwrap();
    fs::write(program.file("opened.eps"), "stale\n".repeat(9999)).unwrap();
    assert_eq!(program.run("").success(), "0\n0\n3\n");
    for plot in ["opened.eps", "fort.11"].map(|name| program.read(name)) {
        assert!(plot.starts_with("%!PS-Adobe") && plot.ends_with("%%EOF\n"), "{plot}");
        assert!(plot.contains("(Five nodes)") && !plot.contains("follows"), "{plot}");
    }
}

/// Builds with `thiessen_units.f90`, on the static library and on the shared one.
fn assert_units_are_reached_through_our_source(compiler: &str) {
    for extension in ["a", "so"] {
        let build = |name| {
            let mut command = Command::new(compiler);
            command.arg("-Dstripack").arg(source(name));
            command.arg(built("link/include/thiessen_units.f90"));
            command.arg(archive("stripack_r4").with_extension(extension));
            Program::by(command.arg(format!("-Wl,-rpath,{}", built("link").display())))
        };
        assert_prints(&build("printers.F90"), &stripack_printouts(true));
        assert_plots(&build("plots.F90"));
    }
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn the_source_for_other_compilers_serves_gfortran_too() {
    assert_units_are_reached_through_our_source("gfortran");
}

#[test]
#[ignore = "needs flang and the libraries: make test-flang"]
fn flang_reaches_its_units_through_our_source() {
    assert_units_are_reached_through_our_source(&flang());
}

#[test]
#[ignore = "needs flang and the libraries: make test-flang"]
fn flang_without_that_source_is_told_of_it() {
    let mut compiler = Command::new(flang());
    let program = Program::by(compiler.arg(source("printers.F90")).arg(archive("toms624_r4")));
    let printed = Printed::by(program.command("").args(["17", "report"]));
    assert!(printed.messages.contains("thiessen_units.f90"), "{}", printed.messages);
    assert_eq!(program.read("fort.17"), printout("toms624-trprnt"));
}
