//! The `thiessen` command: arguments in, library calls, messages out.

#![deny(unsafe_code)]

mod added;
mod breaklines;
mod check;
mod diff;
mod distinct;
mod exact;
mod explain;
mod failure;
mod input;
mod interpolate;
mod messages;
mod method;
mod outline;
mod output;
mod ports;
mod radius;
mod refinement;
mod region;
mod relaxation;
mod relink;
mod repeats;
mod serve;
mod sites;
mod system;
mod terrain;
mod threads;
mod triangulate;
mod voronoi;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use failure::Result;

const EXAMPLES: &str = "\
Examples:
  thiessen triangulate stations.csv                   one triangle a line
  thiessen triangulate quakes.csv -o globe.svg        headings lat and lon imply the sphere
  thiessen voronoi gauges.csv -o cells.geojson
  thiessen terrain survey.laz --class 2 --contours 0.5 -o contours.svg
  thiessen interpolate stations.csv --grid 0.5 --method smooth -o field.png
  thiessen check points.txt triangles.txt

`thiessen COMMAND --help` has more. Results go to standard output and messages to standard error.
Exit status: 0 done, 1 bad data or a failed check, 2 bad usage.";

/// Delaunay triangulations, Voronoi cells and terrain models, in the plane and on the sphere
#[derive(Parser)]
#[command(name = "thiessen", version, after_help = EXAMPLES, max_term_width = 100)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Print only warnings and errors: no summary, notes or progress
    #[arg(short, long, global = true, display_order = 100)]
    quiet: bool,
}

#[derive(Subcommand)]
enum Command {
    Triangulate(triangulate::Args),
    Voronoi(voronoi::Args),
    Icosahedron(relaxation::Icosahedron),
    Terrain(terrain::Args),
    Interpolate(interpolate::Args),
    Check(check::Args),
    Relink(relink::Args),
    Diff(diff::Args),
    Explain(explain::Args),
    ServeLibrary(serve::Args),
    /// Print a script of completions for a shell
    #[command(after_help = "Example:\n  source <(thiessen completions bash)")]
    Completions {
        /// The shell
        shell: Shell,
    },
}

fn main() -> ExitCode {
    let Arguments { command, quiet } = Arguments::parse();
    messages::set_quiet(quiet);
    hush_laz_panics();
    let outcome = match command {
        Command::Triangulate(args) => triangulate::run(&args),
        Command::Voronoi(args) => voronoi::run(&args),
        Command::Icosahedron(args) => args.run(),
        Command::Terrain(args) => terrain::run(&args),
        Command::Interpolate(args) => interpolate::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Relink(args) => relink::run(&args),
        Command::Diff(args) => diff::run(&args),
        Command::Explain(args) => explain::run(&args),
        Command::ServeLibrary(args) => serve::run(&args),
        Command::Completions { shell } => completions(shell),
    };
    outcome.map_or_else(failure::Failure::report, |()| ExitCode::SUCCESS)
}

/// The LAZ decoder can panic on a damaged file. The reader makes an error of that, which is all
/// that the user needs to see.
fn hush_laz_panics() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !panic.location().is_some_and(|place| place.file().contains("laz-")) {
            report(panic);
        }
    }));
}

fn completions(shell: Shell) -> Result {
    // The generator panics if it cannot write, so it does not get the pipe itself.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "thiessen", &mut script);
    Ok(std::io::stdout().write_all(&script)?)
}
