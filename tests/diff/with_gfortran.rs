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
    compiled_with(source, &[])
}

fn compiled_with(source: &str, flags: &[&str]) -> (PathBuf, TempDir) {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("theirs.f90"), source).unwrap();
    let mut gfortran = Command::new("gfortran");
    gfortran.args(["-shared", "-fPIC", "-ffp-contract=off", "theirs.f90", "-o", "theirs.so"]);
    assert!(gfortran.args(flags).current_dir(&folder).status().unwrap().success());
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

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn each_edition_is_recognised_and_all_its_routines_are_compared() {
    for (package, name, routine) in [
        ("sloan", "sloan_calculix_r8", "QSORTI"),
        ("stripack", "stripack_r4", "CRLIST"),
        ("stripack", "stripack_burkardt_r8", "VORONOI_POLY_COUNT"),
        ("stripack", "stripack_short_r8", "TRIAREAS"),
        ("tripack", "tripack_r8", "ADDCST"),
        ("tripack", "tripack1_r4", "REORDR"),
        ("tripack", "tripack1_r8", "FRWRD"),
        ("tripack", "tripack_burkardt_r8", "TRMTST"),
        ("toms624", "toms624_r4", "ADNODE"),
    ] {
        let surface = if package == "stripack" { "--sphere" } else { "--plane" };
        let library = built(&format!("link/libthiessen_{name}.so"));
        let (status, output, messages) =
            diff(&scattered(), package, &library, &[surface, "--all-routines"]);
        assert!(status == 0 && output.contains(&format!("\n{routine}, ")), "{output}{messages}");
        let is_published = name[..name.len() - 3] == *package;
        assert_eq!(output.contains(&format!("(libthiessen_{name})")), !is_published, "{output}");
    }
}

fn stripack_listing() -> String {
    let files = "common crlist delnod edge geometry links queries trfind trmesh trprnt".split(' ');
    files.map(|file| reference(&format!("listings/stripack/{file}.f90"))).collect()
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn a_difference_after_the_build_shows_only_with_all_routines() {
    for (old, new, expected) in [
        ("lwk = degree - 3", "lwk = degree - 2", "DELNOD: different\nfirst difference: DELNOD("),
        ("  store = x", "  store = -x", "STORE: different"),
    ] {
        let (library, _folder) = compiled(&stripack_listing().replace(old, new));
        assert_eq!(diff(&scattered(), "stripack", &library, &["--sphere"]).0, 0);
        let (status, output, _) =
            diff(&scattered(), "stripack", &library, &["--sphere", "--all-routines"]);
        assert!(status == 1 && output.contains(expected), "{output}");
        assert!(output.contains("\nAREAS, 1 call: identical\n"), "{output}");
    }
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn wide_integers_are_declined_by_name() {
    for (package, source, surface) in [
        ("sloan", reference("listings/sloan/sloan.f90"), "--plane"),
        ("stripack", stripack_listing(), "--sphere"),
    ] {
        let (library, _folder) = compiled_with(&source, &["-fdefault-integer-8"]);
        let (status, _, messages) = diff(&scattered(), package, &library, &[surface]);
        assert!(status == 1 && messages.contains("64-bit integers"), "{messages}");
    }
}
