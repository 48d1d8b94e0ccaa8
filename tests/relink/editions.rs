//! Copies in the editions that programs carry.

use crate::copies::{DOUBLE, changed, elements, program, sloan, stripack, voronoi, wrappers};
use crate::user::User;

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn calculix_has_another_constant_a_file_for_each_routine_and_its_own_exit() {
    let source = changed(&changed(&sloan(), "100.0", "100000.0"), "real,", "real(8),");
    let source = source.replace("real ::", "real(8) ::").replace("1.01", "1.01d0");
    let source = changed(&source, "stop '", "call fail(201) ! ");
    let routines = Vec::from_iter(source.split_inclusive("\nend subroutine\n"));
    let names = Vec::from_iter((0..routines.len()).map(|i| format!("{i}.f90")));
    let main =
        changed(&elements(), "      PARAMETER", "      IMPLICIT REAL*8 (X-Y)\n      PARAMETER");
    let main = changed(&main, "REAL X", "DIMENSION X") + "      SUBROUTINE FAIL (I)\n      END\n";
    let mut files = Vec::from_iter(names.iter().map(String::as_str).zip(routines));
    files.push(("main.f", &main));

    let ran = User::with(&files).relinks(&names.join(" "), "main.f", &[], "sloan_calculix_r8");
    assert_eq!(ran.output.matches("out of the build").count(), names.len(), "{ran:#?}");
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn a_short_trmesh_that_stops_on_bad_input_fits_with_a_warning() {
    let short = "subroutine trmesh(n, x, y, z, list, lptr, lend, ier)
        dimension x(n), y(n), z(n), list(*), lptr(*), lend(n), near(n), next(n), dist(n)
        call build(n, x, y, z, list, lptr, lend, lnew, near, next, dist, ier)
        if (ier /= 0) stop
        end\n";
    let source = changed(&stripack(), "subroutine trmesh", "subroutine build") + short;
    let main = changed(
        &voronoi(),
        "LNEW, NEAR, NEXT,\n     +             DIST, IER)",
        "IER)\n      CALL BNODES (N, LIST, LPTR, LEND, NEAR, NB, NA, NT)\n      LNEW = 2*NA + 1",
    );
    let user = User::with(&[("copy.f90", &source), ("main.f", &main)]);
    let ran = user.relinks("copy.f90", "main.f", DOUBLE, "stripack_short_r8");
    assert!(ran.messages.contains("ours returns IER = -2, and theirs stopped"), "{ran:#?}");
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn wrappers_over_each_edition_fit_and_all_their_routines_are_compared() {
    let (plane, sphere) = (program("plane.F90"), changed(&voronoi(), "LEND, 6)", "LEND)"));
    for (library, main, flag, not_compared) in [
        ("tripack1_r4", ("main.F90", &plane), "-DFIRST_EDITION", &[][..]),
        ("tripack1_r8", ("main.F90", &plane), "-DFIRST_EDITION", &[]),
        ("tripack_burkardt_r8", ("main.F90", &plane), "-O2", &["TIMESTAMP"]),
        ("stripack_burkardt_r8", ("main.f", &sphere), "-O2", &["TIMESTAMP"]),
    ] {
        let (source, archive) = wrappers(library);
        let user = User::with(&[("copy.f90", &source), (main.0, main.1)]);
        let precision = if library.ends_with("r8") { DOUBLE } else { &[] };
        let ran =
            user.relinks("copy.f90", main.0, &[precision, &[flag, &archive]].concat(), library);
        let kept = ran.output.lines().filter_map(|line| Some(line.split_once(" stays yours")?.0));
        assert_eq!((Vec::from_iter(kept), ran.messages.as_str()), (not_compared.into(), ""));
    }
}
