//! The `thiessen` command.

fn main() {}
