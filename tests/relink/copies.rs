//! Users' copies of the packages: our listings, thin wrappers over our libraries, and changes to them.

use std::fs;

use crate::user::checkout;

pub const DOUBLE: &[&str] = &["-fdefault-real-8", "-fdefault-double-8"];

fn reference(path: &str) -> String {
    fs::read_to_string(checkout("legacy-reference").join(path)).unwrap()
}

pub fn program(name: &str) -> String {
    fs::read_to_string(checkout("tests/relink/programs").join(name)).unwrap()
}

/// A program that calls Sloan's routines.
pub fn elements() -> String {
    reference("drivers/elements.f")
}

/// A program that calls STRIPACK.
pub fn voronoi() -> String {
    reference("drivers/voronoi.f")
}

pub fn sloan() -> String {
    reference("listings/sloan/sloan.f90")
}

/// The modules that the STRIPACK listing's routines use.
fn stripack_modules() -> String {
    reference("listings/stripack/common.f90")
}

pub fn stripack() -> String {
    let names = "crlist delnod edge geometry links queries trfind trmesh trprnt".split(' ');
    let routines = names.map(|name| reference(&format!("listings/stripack/{name}.f90")));
    stripack_modules() + &String::from_iter(routines)
}

/// `source` with `old`, which it must hold, replaced.
pub fn changed(source: &str, old: &str, new: &str) -> String {
    assert!(source.contains(old), "{old}");
    source.replace(old, new)
}

/// Free-form `source` in fixed form, with a sequence number on each line.
pub fn in_fixed_form(source: &str) -> String {
    let mut fixed = String::new();
    for (number, line) in source.lines().map(str::trim).enumerate() {
        if let Some(comment) = line.strip_prefix('!') {
            fixed += &format!("C{comment}\n");
            continue;
        }
        for (i, part) in line.to_uppercase().as_bytes().chunks(66).enumerate() {
            let (mark, part) = (if i == 0 { ' ' } else { '*' }, str::from_utf8(part).unwrap());
            fixed += &format!("     {mark}{part:66}OLD{number:05}\n");
        }
    }
    fixed
}

/// Fortran routines that pass their arguments on to one of our libraries, under its long names, and
/// the archive to link them with. They are made from its C header.
pub fn wrappers(library: &str) -> (String, String) {
    let prefix = format!("thiessen_{library}_");
    let header = checkout(&format!("target/link/include/thiessen_{library}.h"));
    let (header, mut source) = (fs::read_to_string(header).unwrap(), String::new());
    let kind = |c: &str| match c.trim().trim_start_matches("const ") {
        "int" => "integer",
        "float" => "real(4)",
        "double" => "real(8)",
        other => panic!("{other}"),
    };
    // Only addresses are passed on, so shapes matter just for the calls of our test programs.
    let arrays = ["x", "y", "list", "lptr", "lend", "near", "next", "dist", "lcc", "iwk", "nodes"];
    let extent = |name| if arrays.contains(&name) { "(*)" } else { "" };
    for prototype in header.split(';').filter(|it| !it.contains("char *")) {
        let Some((before, rest)) = prototype.rsplit_once(&format!(" {prefix}")) else { continue };
        let Some((name, parameters)) = rest.trim_end_matches(')').split_once('(') else { continue };
        let parameters = Vec::from_iter(parameters.split(',').filter_map(|it| it.split_once(" *")));
        let names = Vec::from_iter(parameters.iter().map(|(_, name)| *name)).join(", ");
        let types =
            parameters.iter().map(|(c, name)| format!("{} {name}{}\n", kind(c), extent(name)));
        let types = String::from_iter(types);
        let (unit, call) = match before.lines().last().unwrap() {
            "void" => ("subroutine".into(), "call".into()),
            c => (format!("{} function", kind(c)), format!("{name} =")),
        };
        source += &format!(
            "{unit} {name}({names})\n{types}interface\n\
             {unit} ours({names}) &\nbind(c, name='{prefix}{name}')\n{types}end\n\
             end interface\n{call} ours({names})\nend\n"
        );
    }
    (source, checkout(&format!("target/link/libthiessen_{library}.a")).display().to_string())
}
