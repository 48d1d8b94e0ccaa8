//! Points, outlines and triangles from files as people have them.
//!
//! A file gives the points that it means, or an error that names the place, the cause and the
//! option that settles it. Whatever had to be assumed is in the result's [`Notes`].

mod attributes;
mod column;
mod companions;
mod dataset;
mod decode;
mod delimited;
mod error;
mod features;
mod foreign;
#[cfg_attr(not(feature = "gis"), path = "gis/absent.rs")]
mod gis;
mod grid;
mod heading;
mod json;
mod lidar;
pub mod limits;
mod lists;
mod measures;
mod no_data;
mod npy;
mod number;
mod options;
mod outline;
mod pick;
mod poly;
mod records;
mod shapes;
mod source;
mod system;
mod table;
mod text_grid;
mod triangles;

use std::path::Path;

pub use column::{Column, Texts, Values};
pub(super) use companions::beside;
pub use companions::companions;
pub use dataset::{Dataset, Notes, Points, Region, Subregion};
pub use error::ReadError;
use error::Result;
pub use options::{Decimal, Format, NoData, Options, Surface, Third};
pub use shapes::{Line, Shapes};
pub use source::Source;
pub use system::Footprint;
pub use triangles::Triangles;

/// Reads the points of the file at `path`. [`Source`] also reads from memory and from pipes.
///
/// ```
/// use thiessen::formats::read::{self, Options, Points};
///
/// let hotspots = read::points("examples/hotspots.csv", &Options::default())?;
/// assert!(matches!(hotspots.points, Points::LonLat(_)));
/// assert_eq!(hotspots.columns[0].name, "name");
/// # Ok::<(), read::ReadError>(())
/// ```
pub fn points(path: impl AsRef<Path>, options: &Options) -> Result<Dataset> {
    Source::open(path)?.points(options)
}

/// Reads the lines and polygons of the file at `path`.
pub fn shapes(path: impl AsRef<Path>) -> Result<Shapes> {
    Source::open(path)?.shapes()
}
