//! The writers and the pictures.

#![cfg(feature = "draw")]

mod external;
mod formats;
mod pictures;
mod public_data;
mod samples;
mod saving;
#[path = "../support/mod.rs"]
mod support;
mod world_map;
