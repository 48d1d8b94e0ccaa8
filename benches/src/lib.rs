//! Races against other triangulators. Each suite prints Markdown tables.

#[path = "../../tests/support/inputs.rs"]
pub mod inputs;
mod table;
mod timing;

pub use table::{Table, ratio, seconds};
pub use timing::{Runner, median, race, time};

/// Whether a row is to run: all are, unless the command line has words that a name must contain.
pub fn wanted(name: &str) -> bool {
    let mut words = std::env::args().skip(1).filter(|word| !word.starts_with("--")).peekable();
    words.peek().is_none() || words.any(|word| name.contains(&word))
}

/// A field of Linux's account of this process; NaN elsewhere.
pub fn kilobytes(field: &str) -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let value = status.split_whitespace().skip_while(|&word| word != field).nth(1);
    value.and_then(|word| word.parse().ok()).unwrap_or(f64::NAN)
}
