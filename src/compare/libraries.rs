//! Finding the link libraries that `make libs` built, or that `make install` put in place.

use std::env;
use std::path::{Path, PathBuf};

use super::{Edition, Error, Result};

/// The folders in which to look for our link libraries, in order.
#[derive(Clone, Debug)]
pub struct Libraries(Vec<PathBuf>);

impl Libraries {
    /// Only this folder.
    pub fn in_folder(folder: impl Into<PathBuf>) -> Self {
        Self(vec![folder.into()])
    }

    /// The folder that the variable `THIESSEN_LIBRARIES` names, or else the usual places: beside
    /// this program, in the checkout, along the search paths of pkg-config and of the linker, and
    /// under the usual prefixes.
    pub fn in_usual_places() -> Self {
        if let Some(folder) = env::var_os("THIESSEN_LIBRARIES").filter(|name| !name.is_empty()) {
            return Self::in_folder(folder);
        }
        let listed_in =
            |name| Vec::from_iter(env::split_paths(&env::var_os(name).unwrap_or_default()));
        let mut folders = Vec::new();
        // The program is `target/release/thiessen`, or `PREFIX/bin/thiessen`.
        if let Some(prefix) =
            env::current_exe().ok().as_deref().and_then(|it| it.ancestors().nth(2))
        {
            folders.extend([prefix.join("link"), prefix.join("lib")]);
        }
        folders.push("target/link".into());
        folders.extend(listed_in("PKG_CONFIG_PATH").iter().map(|folder| folder.join("..")));
        folders.extend(["LIBRARY_PATH", "LD_LIBRARY_PATH"].into_iter().flat_map(listed_in));
        // `cargo install --path .` leaves the libraries in the checkout.
        folders.push(Path::new(env!("CARGO_MANIFEST_DIR")).join("target/link"));
        folders.extend(env::home_dir().map(|home| home.join(".local/lib")));
        folders.extend(["/usr/local/lib", "/usr/lib"].map(PathBuf::from));
        Self(folders)
    }

    /// The full path of the shared library for an edition.
    pub fn find(&self, edition: Edition) -> Result<PathBuf> {
        let file = format!("{}.so", edition.library());
        let holder = self.0.iter().find(|folder| folder.join(&file).is_file());
        let folder = holder.and_then(|folder| folder.canonicalize().ok());
        folder.map(|folder| folder.join(file)).ok_or(Error::NoLibrary(edition))
    }
}
