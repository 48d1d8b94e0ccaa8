//! Reads `link/routines.txt`, and writes from it all that would otherwise be written for each library.

#![forbid(unsafe_code)]

pub mod c;
pub mod cmake;
pub mod fortran;
pub mod rust;
mod table;

pub use table::{Package, packages};

/// A package or an edition, in one precision.
#[derive(Clone, Copy)]
pub struct Library<'a> {
    package: &'a Package,
    /// The size of a `REAL`.
    bytes: u8,
}

impl Package {
    /// The package in each of its precisions.
    pub fn libraries(&self) -> impl Iterator<Item = Library<'_>> {
        self.precisions.iter().map(|&bytes| Library { package: self, bytes })
    }
}

impl Library<'_> {
    /// The name of its files and its Fortran module, and the prefix of its long symbols.
    pub fn name(self) -> String {
        format!("thiessen_{}", self.stem())
    }

    /// Its package and precision, such as `stripack_r4`.
    fn stem(self) -> String {
        format!("{}_r{}", self.package.name, self.bytes)
    }

    fn by_precision<T>(self, single: T, double: T) -> T {
        if self.bytes == 4 { single } else { double }
    }

    fn description(self) -> String {
        format!("{}, in {} precision", self.package.title, self.by_precision("single", "double"))
    }

    /// Its pkg-config file, but for `prefix`, `libdir` and `rpath`, which `make install` puts first.
    pub fn pkg_config(self) -> String {
        format!(
            "includedir=${{prefix}}/include/thiessen
fortran_interface=${{includedir}}/{name}.f90
fortran_units=${{includedir}}/thiessen_units.f90

Name: {name}
Description: A drop-in for {description}
Version: {version}
Cflags: -I${{includedir}}
Libs: -L${{libdir}} ${{rpath}} -l{name}
Libs.private: -lm -lpthread -ldl
",
            name = self.name(),
            description = self.description(),
            version = env!("CARGO_PKG_VERSION"),
        )
    }

    /// The linker's version script: what the shared library exports.
    pub fn exports(self) -> String {
        let names: String = self
            .package
            .routines
            .iter()
            .map(|routine| format!("    {}_;\n", routine.name))
            .collect();
        format!(
            "{{\n  global:\n{names}    {}_*;\n    thiessen_exact*;\n  local: *;\n}};\n",
            self.name()
        )
    }
}

/// Joins `items` with commas, and with `line_break` after as many as fit in `width` columns.
fn wrap(items: impl IntoIterator<Item = String>, width: usize, line_break: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for item in items {
        match lines.last_mut() {
            Some(line) if line.len() + item.len() < width => *line += &format!(", {item}"),
            _ => lines.push(item),
        }
    }
    lines.join(&format!(",{line_break}"))
}
