//! Copies that none of our libraries replaces.

use crate::copies::{DOUBLE, changed, sloan, stripack, wrappers};
use crate::user::User;

fn is_refused(source: &str, flags: &[&str], phrases: &[&str]) {
    let user = User::with(&[("copy.f90", source)]);
    user.is_refused(&[&["copy.f90", "--time-limit", "2", "--"], flags].concat(), phrases);
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn another_constant_is_found() {
    let nearest = "The nearest is Sloan's DELTRI as published, in single precision";
    let source = changed(&sloan(), "100.0", "1000.0");
    is_refused(&source, &[], &[nearest, "in DELTRI(", "X(4) is -100.0 in ours, -1000.0 in theirs"]);
    is_refused(&changed(&sloan(), "1.01", "1.011"), &[], &[nearest]);
    is_refused(&changed(&stripack(), "room = 25", "room = 24"), &[], &["STRIPACK", "in NEARND("]);
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn a_change_that_only_ties_or_many_nodes_show_is_found() {
    let source = changed(&stripack(), "c - o) > 0", "c - o) >= 0");
    is_refused(&source, DOUBLE, &["no edition fits", "in double precision"]);
    let swaps = "call swap_opposite_arcs()";
    let source = changed(&stripack(), swaps, &format!("if (k < 1000) {swaps}"));
    is_refused(&source, &[], &["STRIPACK as published", "in TRMESH(", "in ours"]);
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn a_routine_that_hangs_stops_or_is_missing_is_named() {
    let with = |statement: &str| {
        changed(&sloan(), "  low = huge(low)", &format!("{statement}\nlow = huge(low)"))
    };
    is_refused(&with("do while (n > 3); end do"), &[], &["in DELTRI(", "had not returned"]);
    is_refused(&with("if (n > 20) stop 'no room'"), &[], &["stopped the program", "no room"]);
    let source = changed(&sloan(), "subroutine qsorti", "subroutine another");
    is_refused(&source, &[], &["calls QSORTI, which is not defined", "Give the file"]);
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn other_arguments_are_named() {
    let source = changed(&stripack(), "next, dist, ier)", "next, dist, ier, verbose)");
    let source = changed(&source, "inout) :: dist(n)", "inout) :: dist(n), verbose");
    is_refused(&source, &[], &["STRIPACK as published", "TRMESH: it has 12 arguments in ours, 13"]);

    let source = "subroutine deltri(numpts, n, x, y, list, l2, l3, l4, numtri)\nreal x(:)\nend\n";
    is_refused(source, &[], &["argument 3 is REAL*4 in ours, REAL*4 of assumed shape in theirs"]);

    // DELAUN calls PUSH, so this is a part of the package and no namesake.
    let source = changed(&sloan(), "push(item, maxstk,", "push(item, extra, maxstk,");
    let source = changed(&source, ":: item,", ":: item, extra,");
    let source = changed(&source, "push(t,", "push(t, 0,");
    is_refused(&source, &[], &["PUSH: it has 4 arguments in ours, 5 in theirs"]);
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn what_no_library_replaces_is_declined_by_name() {
    is_refused(&sloan(), &["-fdefault-integer-8"], &["64-bit integers"]);
    is_refused(&stripack(), &["-fdefault-integer-8"], &["64-bit integers"]);

    let empty = |headings: &[&str]| {
        String::from_iter(headings.iter().map(|it| format!("subroutine {it}\nend\n")))
    };
    let sphere = empty(&["trmesh(n, x, y, z, iadj, iend, ier)", "adnode", "covsph"]);
    is_refused(&sphere, &[], &["Algorithm 623"]);
    is_refused(&empty(&["contri", "bclip", "tcheck", "delaun"]), &[], &["Sloan's later code"]);

    let opens =
        "call close_up()\n  if (.not. on_boundary .and. any(list(lend(:n)) < 0)) lnew = lnew + 1";
    is_refused(&changed(&stripack(), "call close_up()", opens), &[], &["STRIPACK of 1998"]);
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn files_that_do_not_compile_or_hold_no_one_package_are_refused() {
    let source = changed(&sloan(), "shrink = 1/extent", "shrink = 1/");
    is_refused(&source, &[], &["copy.f90 does not compile", "shrink = 1/"]);
    is_refused("subroutine mine\nend\n", &[], &["none of the files defines DELTRI or TRMESH"]);
    is_refused(&(sloan() + "subroutine trmesh\nend\n"), &[], &["one package at a time"]);
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn a_routine_that_sets_tripacks_tolerance_is_not_left_to_fail_in_silence() {
    let (source, archive) = wrappers("tripack_r4");
    let heading = "subroutine trmesh(n, x, y, list, lptr, lend, lnew, near, next, dist, ier)\n";
    let common = "common /swpcom/ swtol\n";
    let source = changed(&source, heading, &[heading, common].concat());
    let source = format!("{source}subroutine tune\n{common}swtol = 0\nend\n");
    is_refused(&source, &[&archive], &["TUNE shares COMMON /SWPCOM/"]);
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn missing_libraries_are_named() {
    let user = User::with(&[("copy.f90", &sloan())]);
    user.is_refused(&["copy.f90", "--libraries", "."], &["libthiessen_sloan_r4.so", "make libs"]);
}
