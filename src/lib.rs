//! Delaunay triangulations and Voronoi diagrams, in the plane and on the sphere.
//!
//! ```
//! // Longitude and latitude: the north pole, and three places south of the equator.
//! let places = [[0.0, 90.0], [0.0, -20.0], [120.0, -20.0], [240.0, -20.0]];
//! let mesh = thiessen::SphereMesh::from_lon_lat(&places)?;
//! assert_eq!(mesh.triangle_count(), 4);
//! # Ok::<(), thiessen::mesh::Error>(())
//! ```
//!
//! | You want | See |
//! |---|---|
//! | The right triangles, fast; edits, constraints, searches, Voronoi cells, interpolation | [`PlaneMesh`], [`SphereMesh`] |
//! | Contours, slopes and volumes | [`terrain`] |
//! | The same bits as a Fortran package | [`sloan`], [`stripack`], [`tripack`], [`toms624`], and [`fortran`] for their rules |
//! | The same bits as another edition of one | [`fortran::Edition`], and [`editions`] for the routines that they add |
//! | The algorithms that came with no listing | [`lee_schachter`], [`tsai`] |
//! | Any of those, by one call and in your own numbering | [`methods`] |
//!
//! | Feature | Adds |
//! |---|---|
//! | `formats` | Reading and writing files |
//! | `gis` | That, with Shapefile, GeoTIFF, LandXML, WKT and gzip |
//! | `draw` | `formats`, with pictures and lessons |
//! | `relink` | Comparing the ports with your own Fortran, and finding the link library for it |
//! | `geo-types` | That crate's points and polygons in, and its triangles and lines out |
//! | `cli`, the default | Those, with the `thiessen` command |
//! | `stored` | Meshes, regions, weights, splines and terrains as bytes, and back |

#![deny(unsafe_code)]
// On docs.rs, each item is labelled with the feature that it needs.
#![cfg_attr(docsrs, feature(doc_cfg))]

pub mod editions;
pub mod exact;
pub mod fortran;
pub mod lee_schachter;
pub mod mesh;
pub mod methods;
mod rings;
pub mod sloan;
mod sorting;
pub mod stripack;
pub mod terrain;
pub mod toms624;
pub mod tripack;
pub mod tsai;
mod wording;

#[cfg(feature = "relink")]
pub mod compare;
#[cfg(feature = "draw")]
pub mod draw;
#[cfg(feature = "formats")]
pub mod formats;
#[cfg(feature = "draw")]
pub mod lessons;
#[cfg(feature = "relink")]
pub mod relink;
#[cfg(feature = "stored")]
pub mod stored;

pub use mesh::{PlaneMesh, SphereMesh};
/// The version of `ndarray` whose arrays this crate takes and gives.
pub use ndarray;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/constraints.md")]
#[doc = include_str!("../docs/editing.md")]
#[doc = include_str!("../docs/editions.md")]
#[doc = include_str!("../docs/interpolation.md")]
#[doc = include_str!("../docs/lee-schachter.md")]
#[doc = include_str!("../docs/mesh.md")]
#[doc = include_str!("../docs/refinement.md")]
#[doc = include_str!("../docs/sloan.md")]
#[cfg_attr(feature = "stored", doc = include_str!("../docs/stored.md"))]
#[doc = include_str!("../docs/terrain.md")]
#[doc = include_str!("../docs/toms624.md")]
#[doc = include_str!("../docs/tsai.md")]
#[doc = include_str!("../docs/voronoi.md")]
struct Manual;
