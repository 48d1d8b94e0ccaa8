//! Pictures of meshes, cells and terrain, as SVG and PNG.
//!
//! [`save`] draws a [`Dataset`]. A [`Scene`] is the picture before it is saved: one can add to it, or start from nothing.
//!
//! ```
//! use thiessen::draw::{Color, Scene, Style};
//!
//! let mut scene = Scene::plane([-1.5, -1.5], [1.5, 1.5], 300.0);
//! scene.circle([0.0, 0.0], 1.0, Style::stroke(Color::ORANGE, 1.0).dashed());
//! scene.polygon(&[[1.0, 0.0], [0.0, 1.0], [-0.6, -0.8]], Style::stroke(Color::INK, 1.5));
//! scene.label([1.0, 0.0], "V1");
//! let folder = tempfile::tempdir()?;
//! scene.save(folder.path().join("circle.svg"))?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cells;
mod clip;
mod contours;
mod figures;
mod framing;
mod guides;
mod mark;
mod mesh;
mod picture;
mod png;
mod relief;
mod scene;
mod style;
mod svg;
mod view;

use std::path::Path;

pub use scene::Scene;
pub use style::{Color, Style};

use crate::formats::write::{self, Dataset, Error, Format};

/// The width of a saved picture in pixels, keys and margins apart.
const WIDTH: f64 = 900.0;

/// Saves `data` in the format that the extension of `path` names, whole or not at all: as a picture if that is
/// `.svg` or `.png`, and otherwise as [`write::save`] does.
pub fn save(path: impl AsRef<Path>, data: &Dataset) -> Result<(), Error> {
    if Format::for_path(&path, data.subject())?.is_picture() {
        Scene::of(data, WIDTH)?.save(path)
    } else {
        write::save(path, data)
    }
}
