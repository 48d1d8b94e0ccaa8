//! The libraries get on with each other, and with the program's own names.

use std::process::Command;

use crate::program::{Printed, Program, archive, built, gfortran, source};

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn two_packages_link_together_and_one_call_makes_both_exact() {
    for extension in ["a", "so"] {
        let libraries =
            ["sloan_r4", "stripack_r4"].map(|name| archive(name).with_extension(extension));
        let program =
            Program::by(gfortran("sloan_r4").arg(source("two_packages.f90")).args(libraries));
        let printed = Printed::by(program.command("").env("LD_LIBRARY_PATH", built("link")));
        assert_eq!(printed.success(), "mine\n2 -2\n3 0\n", ".{extension}");
    }
}

#[test]
#[ignore = "needs gfortran and the libraries: make test-fortran"]
fn an_archive_defines_no_name_of_the_runtime() {
    let mut nm = Command::new("nm");
    nm.args(["--extern-only", "--defined-only", "--portability"]).arg(archive("sloan_r8"));
    let symbols = Printed::by(&mut nm).success();
    let names = symbols.lines().filter_map(|line| line.rsplitn(4, ' ').nth(3));
    let short: Vec<_> = names.filter(|name| !name.starts_with("thiessen_")).collect();
    assert_eq!(short.join(" "), "bsort_ delaun_ deltri_ edg_ pop_ push_ qsorti_ swap_ triloc_");
}
