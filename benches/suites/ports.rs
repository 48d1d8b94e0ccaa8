//! Benchmarks: ports.

fn main() {}
