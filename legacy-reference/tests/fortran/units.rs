//! The printers and plotters write to the caller's units, in order with its own output.

use std::fs;

use crate::program::{Printed, Program, archive, gfortran, listing, record, source};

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
        let program = Program::relinked(&source("plots.F90"), library);
        fs::write(program.file("opened.eps.in"), "").unwrap();
        fs::write(program.file("opened.eps"), "stale\n".repeat(9999)).unwrap();
        assert_eq!(program.run("").success(), "0\n0\n3\n", "{library}");
        for plot in ["opened.eps", "fort.11"].map(|name| program.read(name)) {
            assert!(plot.starts_with("%!PS-Adobe") && plot.ends_with("%%EOF\n"), "{plot}");
            assert!(plot.contains("(Five nodes)") && !plot.contains("follows"), "{plot}");
        }
    }
}
