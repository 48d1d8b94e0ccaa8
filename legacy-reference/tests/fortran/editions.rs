//! What the editions' libraries print, and where they stop.

use std::process::Command;

use crate::program::{Printed, Program, archive, built, gfortran, record, root, source};

#[test]
#[ignore = "needs python3 and the libraries: make test-fortran"]
fn the_recorded_cases_print_their_recorded_text() {
    for (edition, precision, cases) in [
        ("stripack_burkardt", "r8", "errors poly-count printers"),
        ("stripack_short", "r8", "returns"),
        ("tripack1", "r4", "trlprt trprnt"),
        ("tripack_burkardt", "r8", "errors trlprt trmtst trprnt"),
    ] {
        for case in cases.split(' ') {
            let mut replay = Command::new("python3");
            replay.current_dir(root("legacy-reference/records")).env_remove("THIESSEN_EXACT");
            replay
                .arg("replay.py")
                .arg(archive(&format!("{edition}_{precision}")).with_extension("so"));
            replay.arg(format!("editions/{edition}-{precision}.calls"));
            let printed = Printed::by(replay.arg(format!("--case=print-{case}"))).success();
            let expected = record(&format!("print/{edition}-{case}.txt")) + "1 passed, 0 failed\n";
            assert_eq!(printed, expected, "{edition}, {case}");
        }
    }
}

fn fault(program: &Program, number: u32, exact: &str) -> Printed {
    Printed::by(program.command("").arg(number.to_string()).env("THIESSEN_EXACT", exact))
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn bad_input_stops_the_program_as_the_edition_does() {
    for (edition, faults, status) in
        [("stripack_burkardt", 5, 0), ("stripack_short", 1, 0), ("sloan_calculix", 3, 201)]
    {
        let program = Program::relinked(&source("stops.F90"), &format!("{edition}_r8"));
        for exact in ["0", "1"] {
            let mut joined = String::new();
            for number in 1..=faults {
                let printed = fault(&program, number, exact);
                assert_eq!((printed.status, &*printed.messages), (Some(status), ""), "{edition}");
                joined += printed.output.strip_prefix("before\n").unwrap();
            }
            assert_eq!(joined, record(&format!("print/{edition}-stops.txt")), "exact: {exact}");
        }
    }
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn only_an_edition_whose_callers_read_ier_goes_on_after_a_failure() {
    let [short, burkardt] = ["stripack_short_r8", "stripack_burkardt_r8"]
        .map(|library| Program::relinked(&source("stops.F90"), library));
    for (number, ier) in [(2, -2), (3, -1), (4, -2), (5, 2), (6, -2)] {
        let [output, exact] = ["0", "1"].map(|exact| fault(&short, number, exact).success());
        assert!(output.ends_with(&format!("after {ier}\n")), "{output}");
        assert_eq!(output, exact);
    }
    let printed = fault(&burkardt, 6, "0");
    assert_eq!((printed.status, &*printed.output), (Some(1), "before\n"));
    assert!(printed.messages.contains("ADDNOD: the original would never"), "{}", printed.messages);
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn burkardts_trplot_names_the_bad_argument_and_stops_if_it_cannot_write() {
    let program = Program::relinked(&source("bad_plots.f90"), "stripack_burkardt_r8");
    std::fs::write(program.file("read-only"), "").unwrap();
    let printed = program.run("");
    assert_eq!(printed.output, record("print/stripack_burkardt-trplot-errors.txt"));
    assert!(program.read("fort.10").ends_with("%%EOF\n"));
    assert_eq!(printed.status, Some(1));
    assert!(printed.messages.contains("could not be written"), "{}", printed.messages);
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn timestamp_gives_the_local_time_unless_the_program_has_its_own() {
    // Half an hour off any whole zone, so that UTC would not pass.
    const ZONE: &str = "XXX-5:30";
    for (library, layout) in [
        ("stripack_burkardt_r8", "+%B %e %Y  %l:%M:"),
        ("tripack_burkardt_r8", "+%e %B %Y  %l:%M:"),
    ] {
        let program = Program::relinked(&source("timestamp.F90"), library);
        let now = || {
            let mut date = Command::new("date");
            let line = Printed::by(date.arg(layout).env("TZ", ZONE).env("LC_ALL", "C")).success();
            // TIMESTAMP calls the first hour of the day 0, and `date` calls it 12.
            line.trim_end().replace("  12:", "   0:")
        };
        let before = now();
        let line = Printed::by(program.command("").env("TZ", ZONE)).success();
        let (minute, rest) = line.split_at(before.len());
        assert!([before, now()].contains(&minute.replace("  12:", "   0:")), "{line}");
        assert!(rest[..6].parse::<f64>().is_ok_and(|seconds| seconds < 61.0), "{line}");
        assert!([" AM\n", " Noon\n", " PM\n"].contains(&&rest[6..]), "{line}");

        for extension in ["a", "so"] {
            let mut compiler = gfortran(library);
            compiler.arg("-DOWN").arg(source("timestamp.F90"));
            let own = Program::by(compiler.arg(archive(library).with_extension(extension)));
            let printed = Printed::by(own.command("").env("LD_LIBRARY_PATH", built("link")));
            assert_eq!(printed.success(), "mine\n");
        }
    }
}
