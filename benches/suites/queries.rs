//! Searching, interpolating and editing a mesh of a million points.

#[path = "queries/bulk.rs"]
mod bulk;
#[path = "queries/centre_line.rs"]
mod centre_line;
#[path = "queries/edits.rs"]
mod edits;
#[path = "queries/ellipse.rs"]
mod ellipse;
#[path = "queries/single.rs"]
mod single;

const POINTS: usize = 1_000_000;

fn main() {
    single::run();
    bulk::run();
    edits::run();
    centre_line::run();
    ellipse::run();
}
