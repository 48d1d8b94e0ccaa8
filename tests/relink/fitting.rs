//! Copies that one of our libraries replaces.

use std::fs;

use crate::copies::{
    DOUBLE, changed, elements, in_fixed_form, program, sloan, stripack, voronoi, wrappers,
};
use crate::user::User;

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn a_plain_copy_is_left_out_in_either_precision() {
    let user = User::with(&[("sloan.f90", &sloan()), ("main.f", &elements())]);
    for (flags, library) in [(&["-O2"][..], "sloan_r4"), (DOUBLE, "sloan_r8")] {
        let ran = user.relinks("sloan.f90", "main.f", flags, library);
        assert!(ran.output.contains("replaces 9 routines"), "{ran:#?}");
        assert!(ran.output.contains("Leave sloan.f90 out") && ran.messages.is_empty(), "{ran:#?}");
        assert!(!user.path("relinked").exists());
    }
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn every_routine_of_stripack_is_compared() {
    let user = User::with(&[("stripack.f90", &stripack()), ("main.f", &voronoi())]);
    let ran = user.relinks("stripack.f90", "main.f", &[], "stripack_r4");
    assert!(ran.output.contains("replaces 31 routines"), "{ran:#?}");
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn wrappers_over_tripack_and_624_fit_and_all_their_routines_are_compared() {
    for (library, flags, kept) in
        [("tripack_r4", &[][..], 0), ("tripack_r8", DOUBLE, 0), ("toms624_r4", &["-DTOMS624"], 1)]
    {
        let (source, archive) = wrappers(library);
        let user = User::with(&[("copy.f90", &source), ("main.F90", &program("plane.F90"))]);
        let ran = user.relinks("copy.f90", "main.F90", &[flags, &[&archive]].concat(), library);
        assert_eq!(ran.output.matches("stays yours").count(), kept, "{ran:#?}");
        assert_eq!(ran.messages, "");
    }
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn a_mixed_file_in_fixed_form_may_hold_the_main_program_and_call_routines_from_elsewhere() {
    let other = "      SUBROUTINE OTHER\n      INCLUDE 'sizes.inc'\n      EXTERNAL PASSED\n\
                 \x20     CALL ELSEWH (PASSED, M)\n      END\n";
    let data = "      BLOCK DATA\n      COMMON /C/ X1\n      INTEGER X1\n      END\n";
    let mixed = [other, &in_fixed_form(&sloan()), data, &elements()].concat();
    let user = User::with(&[
        ("src/all.f", &mixed),
        ("src/sizes.inc", "      PARAMETER (M = 3)\n"),
        ("more.f90", "subroutine elsewh(p, m)\nend\nsubroutine passed\nend\n"),
    ]);
    let ran = user.relinks("src/all.f", "more.f90", &[], "sloan_r4");
    assert!(ran.output.contains("Compile relinked/all.f in place of src/all.f."), "{ran:#?}");

    // Its own output may be written again, but nothing else may be overwritten.
    assert_eq!(user.relink(&["src/all.f"]).status, 0);
    let ran = user.relink(&["src/all.f", "-o", "src"]);
    assert!(ran.status == 1 && ran.messages.contains("src/all.f is yours"), "{ran:#?}");
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn a_package_that_is_included_or_preprocessed_is_taken_out_too() {
    let whole = "#ifdef WANTED\ninclude 'sloan.f90'\n#else\nsubroutine unwanted(\n#endif\n\
                 subroutine mine\nend\n";
    let user = User::with(&[("all.F90", whole), ("sloan.f90", &sloan()), ("main.f", &elements())]);
    user.relinks("all.F90", "main.f", &["-DWANTED"], "sloan_r4");
}

/// The routines of `source` in a module, where functions need no declarations of their own.
fn in_module(name: &str, specification: &str, source: &str) -> String {
    let lines = source.lines().filter(|line| !line.contains(", external ::"));
    format!("module {name}\n{specification}\ncontains\n{}\nend\n", Vec::from_iter(lines).join("\n"))
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn a_module_keeps_its_name_its_other_contents_and_the_types_of_its_functions() {
    let mine = "subroutine mine(e)\ninteger e(3, *)\nprint *, edg(1, 2, e), limit\nend\n";
    let specification = "implicit none\nprivate\npublic deltri, triloc, mine\ninteger :: limit = 5";
    let module = in_module("delaunay", specification, &(sloan() + mine));
    let main = changed(&elements(), "ELEMS\n", "ELEMS\n      USE DELAUNAY, ONLY: DELTRI, TRILOC\n");
    let main = changed(&main, ", T, TRILOC", ", T");
    let user = User::with(&[("delaunay.f90", &module), ("main.f", &main)]);
    let ran = user.relinks("delaunay.f90", "main.f", &[], "sloan_r4");
    assert!(ran.output.contains("replaces 9 routines"), "{ran:#?}");
    assert!(ran.output.contains("uses the module DELAUNAY"), "{ran:#?}");

    let (source, archive) = wrappers("tripack_r8");
    let module = in_module("tri", "", &source);
    let user = User::with(&[("tri.f90", &module), ("main.F90", &program("plane.F90"))]);
    user.relinks(
        "tri.f90",
        "main.F90",
        &[DOUBLE, &["-DMODULE=tri", &archive]].concat(),
        "tripack_r8",
    );
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn routines_that_are_the_users_own_stay_so() {
    let source = changed(&stripack(), "'Neighbors of Node'", "'Neighbours'");
    let source =
        changed(&source, "real function areas(v1, v2, v3)", "real function true_areas(v1, v2, v3)");
    let source = source.replace("areas =", "true_areas =").replace("(areas", "(true_areas");
    let own = "subroutine circle(r)\nend\nsubroutine trlprt(n)\nend\n\
               function areas(a, b, c)\nreal a(3), b(3), c(3)\nareas = 4*true_areas(a, b, c)\nend\n";
    let user = User::with(&[("stripack.f90", &(source + own)), ("main.f", &voronoi())]);
    user.is_refused(&["stripack.f90"], &["first difference is in AREAS(", "--keep AREAS"]);

    let ran = user.relink(&["stripack.f90", "--keep", "areas"]);
    for phrase in [
        "AREAS stays yours: you asked",
        "CIRCLE stays yours: it was not compared",
        "TRLPRT stays yours: it has 9 arguments in ours, 1 in theirs",
        "TRPRNT stays yours: ours prints",
    ] {
        assert!(ran.output.contains(phrase), "{phrase}: {ran:#?}");
    }
    let line = ran.output.lines().last().unwrap();
    let [new, old] = [line, "gfortran stripack.f90 main.f"]
        .map(|line| user.shell(&format!("{line}; ./a.out < points"), "main.f"));
    assert!(new == old && new.contains("Neighbours"));
    let left = fs::read_to_string(user.path("relinked/stripack.f90")).unwrap();
    assert!(!left.contains("subroutine trmesh"));
}
