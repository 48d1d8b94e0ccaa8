//! Lee and Schachter's two algorithms, and Tsai's.

#[path = "../support/mod.rs"]
mod support;

mod breaklines;
mod clipping;
mod common;
mod errors;
mod examples;
mod guide;
mod methods;
mod observers;
mod public_data;
mod structures;
mod triangles;
mod work;
