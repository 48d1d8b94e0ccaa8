//! What a relinked program gets where the original hangs, stops or is wrong.

use std::collections::HashMap;
use std::fs;

use thiessen::mesh::Checker;

use crate::program::{Printed, Program, record, root, source};

/// `triangles.F90`, linked with one library.
struct Builder {
    library: String,
    program: Program,
}

impl Builder {
    fn new(library: &str) -> Self {
        Self {
            library: library.into(),
            program: Program::relinked(&source("triangles.F90"), library),
        }
    }

    fn run(&self, input: &str, exact: &str) -> Printed {
        Printed::by(self.program.command(input).env("THIESSEN_EXACT", exact))
    }

    /// Whether the program printed IER = 0 and a Delaunay triangulation of the whole hull.
    fn is_valid(&self, input: &str, printed: Printed) -> bool {
        let output = printed.success();
        let numbers: Vec<i32> =
            output.split_whitespace().map(|word| word.parse().unwrap()).collect();
        let triangles =
            numbers[1..].as_chunks().0.iter().map(|t: &[_; 3]| t.map(|n| n as usize - 1));
        let read = |word: &str| match self.library.ends_with("r4") {
            true => word.parse::<f32>().unwrap().into(),
            false => word.parse::<f64>().unwrap(),
        };
        let coordinates: Vec<_> = input.split_whitespace().map(read).collect();
        let report = match self.library.starts_with("stripack") {
            true => Checker::sphere(coordinates.as_chunks().0).check(triangles),
            false => Checker::plane(coordinates.as_chunks().0).check(triangles),
        };
        numbers[0] == 0 && report.unwrap().is_valid()
    }

    #[track_caller]
    fn assert_rescued(&self, input: &str, name: &str) {
        let printed = self.run(input, "0");
        assert_eq!(printed.messages.lines().count(), 1, "{name}: {}", printed.messages);
        assert!(printed.messages.contains("exact mesh"), "{name}: {}", printed.messages);
        assert!(self.is_valid(input, printed), "{name}");
    }
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn every_recorded_failure_gives_a_valid_triangulation() {
    let mut builders = HashMap::new();
    let mut count = 0;
    for entry in fs::read_dir(root("legacy-reference/records/failures")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let library = name.split('-').take(2).collect::<Vec<_>>().join("_");
        let builder = builders.entry(library).or_insert_with_key(|library| Builder::new(library));
        let input = record(&format!("failures/{name}"));
        if name.ends_with("-hangs.txt") {
            builder.assert_rescued(&input, &name);
        } else {
            assert!(!builder.is_valid(&input, builder.run(&input, "0")), "{name} keeps its bits");
        }
        let exact = builder.run(&input, "1");
        assert_eq!(exact.messages, "", "{name}");
        assert!(builder.is_valid(&input, exact), "{name} in exact mode");
        count += 1;
    }
    assert_eq!(count, 15);
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn algorithm_624_is_rescued_on_turned_grids() {
    let builder = Builder::new("toms624_r8");
    let mut order = Vec::from_iter(0..100);
    fastrand::Rng::with_seed(624).shuffle(&mut order);
    let mut rescues = 0;
    for degrees in 1..45 {
        let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
        let grid = order.iter().map(|i| [i % 10, i / 10].map(f64::from));
        let input: String =
            grid.map(|[x, y]| format!("{} {}\n", cos * x - sin * y, sin * x + cos * y)).collect();
        if !builder.run(&input, "0").messages.is_empty() {
            builder.assert_rescued(&input, &format!("{degrees} degrees"));
            rescues += 1;
        }
        assert!(builder.is_valid(&input, builder.run(&input, "1")), "{degrees} degrees");
    }
    assert!(rescues > 0);
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn every_edition_is_rescued_and_has_exact_mode() {
    let hang = |name| record(&format!("failures/{name}-hangs.txt"));
    for (library, input) in [
        ("sloan_calculix_r8", hang("sloan-r8-repeats")),
        ("stripack_burkardt_r8", hang("stripack-r8-tiny-region")),
        ("stripack_short_r8", hang("stripack-r8-tiny-region")),
        ("tripack1_r4", "1.1 .5\n0 1\n.6 .6\n.3 .9\n1.1 .1\n.4 .8\n.7 .6\n".into()),
        ("tripack1_r8", "1.4 .2\n.7 1.9\n.9 1.5\n.3 .7\n.1 .1\n.9 2.5\n".into()),
        ("tripack_burkardt_r8", hang("tripack-r8-turned-grid")),
    ] {
        let builder = Builder::new(library);
        builder.assert_rescued(&input, library);
        let exact = builder.run(&input, "1");
        assert_eq!(exact.messages, "", "{library}");
        assert!(builder.is_valid(&input, exact), "{library} in exact mode");
    }
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn exact_mode_keeps_the_error_codes() {
    // Too few, all in line, the fourth the same as the second, and not a number.
    for (library, codes) in [
        ("stripack_r8", [-1, -2, 2, -2]),
        ("tripack_r4", [-1, -2, 2, -2]),
        ("toms624_r4", [1, 2, 2, 2]),
    ] {
        let builder = Builder::new(library);
        let [two, in_line, off_line] = match library {
            "stripack_r8" => ["1 0 0\n0 1 0\n", "0.6 0.8 0\n", "0 0 1\n"],
            _ => ["1 0\n0 1\n", "0.5 0.5\n", "0 0\n"],
        };
        let second = two.lines().last().unwrap();
        let tails =
            ["", in_line, &format!("{off_line}{second}\n"), &format!("{off_line}NaN 0 0\n")];
        for (tail, code) in tails.into_iter().zip(codes) {
            let printed = builder.run(&format!("{two}{tail}"), "1");
            assert!(!tail.contains("NaN") || printed.messages.contains("point 4"), "{library}");
            assert_eq!(printed.success(), format!("{code}\n"), "{library}: {tail}");
        }
        let collinear_start = format!("{two}{in_line}{off_line}");
        assert!(
            builder.is_valid(&collinear_start, builder.run(&collinear_start, "1")),
            "{library}"
        );
    }
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn deltri_has_no_code_so_it_makes_no_triangles_or_stops() {
    let builder = Builder::new("sloan_r4");
    for exact in ["0", "1"] {
        assert_eq!(builder.run("0 1\n1 1\n2 1\n", exact).success(), "0\n");
        let printed = builder.run("0 0\n1 0\nNaN 1\n0 1\n", exact);
        assert_eq!(printed.status, Some(1));
        assert!(printed.messages.contains("point 3"), "{}", printed.messages);
    }
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn other_routines_give_their_nearest_code_or_stop() {
    let printed = Program::relinked(&source("failing_calls.f90"), "stripack_r4").run("");
    assert_eq!((printed.status, printed.output.as_str()), (Some(1), "1\n1\n"));
    let messages: Vec<_> = printed.messages.lines().collect();
    assert!(
        matches!(messages[..], [first, last] if first.contains("GETNP") && last.contains("NBCNT"))
    );
}
