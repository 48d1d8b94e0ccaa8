//! Benchmarks: relink.

fn main() {}
