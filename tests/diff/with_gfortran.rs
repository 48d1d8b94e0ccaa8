//! Against the listings, our own libraries, and libraries that misbehave.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use crate::diff;

const VECTORS: &[&str] = &["--sphere", "--xyz"];

fn built(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("target").join(path)
}

fn reference(path: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("legacy-reference").join(path))
        .unwrap()
}

fn scattered() -> String {
    let mut rng = fastrand::Rng::with_seed(4);
    (0..60).map(|_| format!("{} {}\n", 170.0 * rng.f64(), 80.0 * rng.f64())).collect()
}

/// A shared library of some Fortran, and the folder that keeps it.
fn compiled(source: &str) -> (PathBuf, TempDir) {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("theirs.f90"), source).unwrap();
    let mut gfortran = Command::new("gfortran");
    gfortran.args(["-shared", "-fPIC", "-ffp-contract=off", "theirs.f90", "-o", "theirs.so"]);
    assert!(gfortran.current_dir(&folder).status().unwrap().success());
    (folder.path().join("theirs.so"), folder)
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn faithful_libraries_are_identical_and_their_precision_is_found() {
    for (package, stem, more) in [
        ("sloan", "listings/libsloan", &[][..]),
        ("stripack", "listings/libstripack", &["--sphere"]),
        ("tripack", "link/libthiessen_tripack", &[]),
        ("toms624", "link/libthiessen_toms624", &[]),
    ] {
        for (kind, precision) in [("r4", "single"), ("r8", "double")] {
            let library = built(&format!("{stem}_{kind}.so"));
            let (status, output, messages) = diff(&scattered(), package, &library, more);
            let expected = format!("{precision} precision, 60 points: identical\nboth: ");
            assert!(status == 0 && output.contains(&expected), "{package}: {output}{messages}");
        }
    }
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn identical_is_not_always_right() {
    let points = reference("records/failures/stripack-r4-small-region-inverted.txt");
    let (status, output, _) =
        diff(&points, "stripack", &built("listings/libstripack_r4.so"), VECTORS);
    assert!(status == 0 && output.contains("identical\nboth: rejected"), "{output}");
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn a_library_that_goes_wrong_at_one_node_is_caught_there() {
    let files = ["common", "geometry", "links", "trfind", "trmesh"];
    let source = files.map(|file| reference(&format!("listings/stripack/{file}.f90"))).concat();
    let swaps = "call swap_opposite_arcs()";
    let (library, _folder) = compiled(&source.replace(swaps, &format!("if (k < 41) {swaps}")));
    let (status, output, _) = diff(&scattered(), "stripack", &library, &["--sphere"]);
    assert_eq!(status, 1);
    for expected in
        ["different\nfirst difference: L", "at point 41\n", "ours: accepted", "theirs: rejected"]
    {
        assert!(output.contains(expected), "{output}");
    }
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn a_library_that_hangs_stops_or_crashes_is_reported() {
    let points = reference("records/failures/sloan-r8-repeats-hangs.txt");
    let (status, output, _) =
        diff(&points, "sloan", &built("listings/libsloan_r8.so"), &["--time-limit", "0.5"]);
    assert!(status == 1 && output.contains("neither returns"), "{output}");
    assert!(output.contains("theirs: had not returned after 500"), "{output}");

    for (statement, expected) in [
        ("stop 'no room'", "theirs: stopped the program; it printed \"STOP no room\""),
        ("call abort()", "theirs: crashed"),
    ] {
        let (library, _folder) = compiled(&format!("subroutine deltri()\n{statement}\nend\n"));
        let (status, output, _) = diff(&scattered(), "sloan", &library, &[]);
        assert!(status == 1 && output.contains(expected), "{output}");
    }
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn the_wrong_package_or_precision_is_named() {
    let library = built("listings/libstripack_r8.so");
    let (status, _, messages) = diff(&scattered(), "tripack", &library, &[]);
    assert!(status == 1 && messages.contains("holds stripack, not tripack"), "{messages}");
    let (status, _, messages) =
        diff(&scattered(), "stripack", &library, &["--sphere", "--precision", "single"]);
    assert!(status == 2 && messages.contains("works in double precision"), "{messages}");
}
