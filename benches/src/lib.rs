//! Races against other triangulators. Each suite prints Markdown tables.

#[path = "../../tests/support/inputs.rs"]
pub mod inputs;
mod table;
mod timing;

pub use table::{Table, ratio, seconds};
pub use timing::{Runner, race, time};

/// Whether a row is to run: all are, unless the command line has words that a name must contain.
pub fn wanted(name: &str) -> bool {
    let mut words = std::env::args().skip(1).filter(|word| !word.starts_with("--")).peekable();
    words.peek().is_none() || words.any(|word| name.contains(&word))
}
