//! STRIPACK and TRIPACK, beyond their recorded calls.

#[path = "../support/mod.rs"]
mod support;

mod arrays;
mod editions;
mod edits;
mod extras;
mod faults;
mod growth;
mod hostile;
mod near;
mod observed;
mod plotters;
mod printers;
mod public_data;
