//! The lessons, and `thiessen explain`.

#![cfg(feature = "cli")]

mod command;
mod external;
mod ports;
mod recording;
#[path = "../support/mod.rs"]
mod support;
