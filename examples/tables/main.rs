//! Runs the papers' experiments again, and prints their figures beside ours as Markdown.
//!
//! `cargo run --release --example tables`

mod cline_renka;
mod measure;
mod renka;
mod sloan;
mod tsai;

fn main() -> thiessen::fortran::Result<()> {
    if cfg!(debug_assertions) {
        eprintln!("This is a debug build: add --release for times that mean something.");
    }
    sloan::table()?;
    cline_renka::storage()?;
    cline_renka::presorting()?;
    tsai::tables()?;
    renka::table()
}
