//! A driver prints the same bytes with our library as with the listing.

use crate::program::{Program, gfortran, listing, root};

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
