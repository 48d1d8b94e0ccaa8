//! Benchmarks: queries.

fn main() {}
