//! Sloan's routines and Algorithm 624, beyond their recorded calls.

#[path = "../support/mod.rs"]
mod support;

mod common;
mod misuse;
mod sloan;
mod toms624;
mod toms624_faults;
mod toms624_output;
