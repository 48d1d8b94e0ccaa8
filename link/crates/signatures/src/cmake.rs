//! CMake: the two files that `find_package(thiessen)` reads.

use crate::{Library, Package};

/// `thiessen-config.cmake`, which defines a static and a shared target for each library.
pub fn config(packages: &[Package]) -> String {
    let names: Vec<_> = packages.iter().flat_map(Package::libraries).map(Library::stem).collect();
    include_str!("thiessen-config.cmake.in").replace("@LIBRARIES@", &names.join("\n    "))
}

/// `thiessen-config-version.cmake`.
pub fn version() -> String {
    include_str!("thiessen-config-version.cmake.in").replace("@VERSION@", env!("CARGO_PKG_VERSION"))
}
