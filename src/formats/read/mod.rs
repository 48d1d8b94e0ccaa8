//! Points, outlines and triangles from files as people have them.

mod column;
mod dataset;

pub use column::{Column, Texts, Values};
pub use dataset::{Dataset, Notes, Points, Region};
