//! Draws the pictures of the guide, from the steps that the library reports.
//!
//! `cargo run --example guide_figures [FOLDER]` writes them to `docs/guide/figures`, or to FOLDER.

mod cline_renka;
mod lee_schachter;
mod sketch;
mod sloan;
mod stripack;
mod tsai;

use std::path::PathBuf;

use thiessen::draw::Scene;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result<()> {
    let guide = || PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("docs/guide/figures");
    let folder = std::env::args_os().nth(1).map_or_else(guide, PathBuf::from);
    std::fs::create_dir_all(&folder)?;
    let [tsai_points, tsai_lines] = tsai::phases()?;
    for (name, panels) in [
        ("circles", lee_schachter::circles()?),
        ("sloan-bins", sloan::bins()?),
        ("sloan-five", sloan::five()?),
        ("cline-renka-node", cline_renka::adding_a_node()?),
        ("cline-renka-five", cline_renka::five()?),
        ("lee-schachter-merge", lee_schachter::merge()?),
        ("lee-schachter-five", lee_schachter::five()?),
        ("lee-schachter-signs", lee_schachter::signs()),
        ("tsai-points", tsai_points),
        ("tsai-lines", tsai_lines),
        ("tsai-five", tsai::five()?),
        ("stripack-globe", stripack::globe()?),
        ("stripack-five", stripack::five()?),
    ] {
        let path = folder.join(name).with_extension("svg");
        Scene::side_by_side(&panels).save(&path)?;
        println!("{}", path.display());
    }
    Ok(())
}
