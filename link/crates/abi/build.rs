//! Generates each package's exported functions from `link/routines.txt`.

use std::path::PathBuf;
use std::{env, fs, io};

use thiessen_signatures::{packages, rust};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=build.rs");
    let folder = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    for (module, source) in rust::entry_points(&packages()) {
        fs::write(folder.join(module).with_extension("rs"), source)?;
    }
    Ok(())
}
