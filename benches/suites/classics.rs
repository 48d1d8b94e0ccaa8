//! Benchmarks: classics.

fn main() {}
