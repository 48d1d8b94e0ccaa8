//! Benchmarks: build.

fn main() {}
