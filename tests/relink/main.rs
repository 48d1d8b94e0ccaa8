//! `thiessen relink`, on users' copies made from our listings and from wrappers over our libraries.
//! The tests that need gfortran and the libraries are ignored; `make test-fortran` runs them.
#![cfg(all(feature = "cli", target_os = "linux"))]

mod copies;
mod editions;
mod fitting;
mod refused;
mod user;

use user::User;

#[test]
fn what_is_not_fortran_or_not_there_is_named_before_any_compiler_runs() {
    let user = User::with(&[("notes.txt", "")]);
    user.is_refused(&["notes.txt"], &["notes.txt is not named as Fortran"]);
    user.is_refused(&["absent.f"], &["absent.f: No such file"]);
    assert_eq!(user.relink(&[]).status, 2);
    assert_eq!(user.relink(&["notes.txt", "--keep", "trmesh"]).status, 2);
}

#[test]
fn a_missing_compiler_is_named() {
    let user = User::with(&[("a.f", "      END\n")]);
    let ran = user::run(user.command(&["a.f"]).env("FC", "no-such-fortran -O2"));
    assert!(ran.status == 1 && ran.messages.contains("cannot run no-such-fortran"), "{ran:?}");
}
