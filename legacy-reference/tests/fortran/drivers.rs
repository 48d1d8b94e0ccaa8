//! A driver prints the same bytes with our library as with the listing.

use crate::program::{Printed, Program, gfortran, listing, root};

fn prints_the_same(driver: &str, package: &str, inputs: &[String], landmark: &str) {
    let source = root("legacy-reference/drivers").join(driver);
    for library in ["r4", "r8"].map(|precision| format!("{package}_{precision}")) {
        let theirs = Program::by(gfortran(&library).arg(&source).arg(listing(&library)));
        let ours = Program::relinked(&source, &library);
        for input in inputs {
            let (expected, printed) = (theirs.run(input).success(), ours.run(input));
            assert!(expected.contains(landmark), "{library}: {expected}");
            assert_eq!(printed.messages, "", "{library}");
            assert_eq!(printed.success(), expected, "{library}");
        }
    }
}

/// 120 pairs from a box.
fn scattered([low, high]: [[f64; 2]; 2]) -> String {
    let mut rng = fastrand::Rng::with_seed(772);
    let mut draw = |axis: usize| low[axis] + (high[axis] - low[axis]) * rng.f64();
    (0..120).map(|_| format!("{:.4} {:.4}\n", draw(0), draw(1))).collect()
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn the_voronoi_driver_of_section_5_1() {
    let (globe, europe) = ([[-90.0, -180.0], [90.0, 180.0]], [[35.0, -10.0], [70.0, 40.0]]);
    prints_the_same(
        "voronoi.f",
        "stripack",
        &[globe, europe].map(scattered),
        "ADDNOD gave IER =  0",
    );
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn the_finite_element_driver() {
    let grid = (0..120).map(|i| format!("{} {}\n", i % 12, i / 12)).collect();
    let site = scattered([[4500.0, 1200.0], [4900.0, 1500.0]]);
    prints_the_same("elements.f", "sloan", &[grid, site], "Element  190");
}

/// The numbers on each line that starts with `word`, from a driver that ran in exact mode.
fn in_exact_mode(driver: &str, library: &str, input: &str, word: &str) -> Vec<Vec<f64>> {
    let program = Program::relinked(&root("legacy-reference/drivers").join(driver), library);
    let output = Printed::by(program.command(input).env("THIESSEN_EXACT", "1")).success();
    assert!(
        output.lines().all(|line| !line.contains("IER") || line.contains("IER =  0")),
        "{output}"
    );
    let lines = output.lines().filter(|line| line.trim_start().starts_with(word));
    lines.map(|line| line.split(' ').filter_map(|word| word.parse().ok()).collect()).collect()
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn the_other_routines_can_use_the_arrays_of_exact_mode() {
    let input = scattered([[-90.0, -180.0], [90.0, 180.0]]);
    let regions = in_exact_mode("voronoi.f", "stripack_r8", &input, "Region");
    assert_eq!(regions.len(), 240);
    for before_or_after_editing in regions.chunks(120) {
        let area: f64 = before_or_after_editing.iter().map(|region| region[1]).sum();
        assert!((area - 4.0 * std::f64::consts::PI).abs() < 1e-6, "{area}");
    }

    let elements = in_exact_mode("elements.f", "sloan_r8", &input, "Element");
    assert!(elements.len() > 200);
    assert!(elements.iter().all(|element| element.first() == element.last()), "TRILOC finds each");
}
