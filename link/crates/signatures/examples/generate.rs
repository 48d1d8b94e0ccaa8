//! Writes the headers, modules, stubs, pkg-config files and CMake package of all the libraries into
//! a folder. `make libs` runs it.

use std::path::PathBuf;
use std::{env, fs, io};

use thiessen_signatures::{Package, c, cmake, fortran, packages};

fn main() -> io::Result<()> {
    let folder = env::args_os().nth(1).ok_or(io::Error::other("usage: generate FOLDER"))?;
    let folder = PathBuf::from(folder);
    let packages = packages();
    fs::create_dir_all(folder.join("cmake"))?;
    fs::write(folder.join("cmake/thiessen-config.cmake"), cmake::config(&packages))?;
    fs::write(folder.join("cmake/thiessen-config-version.cmake"), cmake::version())?;
    for library in packages.iter().flat_map(Package::libraries) {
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
