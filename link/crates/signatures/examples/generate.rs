//! Writes the headers, modules, stubs and pkg-config files of all eight libraries into a folder.
//! `make libs` runs it.

use std::path::PathBuf;
use std::{env, fs, io};

use thiessen_signatures::{Package, c, fortran, packages};

fn main() -> io::Result<()> {
    let folder = env::args_os().nth(1).ok_or(io::Error::other("usage: generate FOLDER"))?;
    let folder = PathBuf::from(folder);
    for library in packages().iter().flat_map(Package::libraries) {
        for (subfolder, extension, text) in [
            ("include", "h", c::header(library)),
            ("include", "f90", fortran::module(library)),
            ("build", "c", c::stubs(library)),
            ("build", "map", library.exports()),
            ("build", "pc", library.pkg_config()),
        ] {
            fs::create_dir_all(folder.join(subfolder))?;
            fs::write(folder.join(subfolder).join(library.name()).with_extension(extension), text)?;
        }
    }
    Ok(())
}
