//! `thiessen explain`: a lesson that steps through a method on the user's points.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use thiessen::formats::read::Dataset;
use thiessen::formats::write;
use thiessen::lessons::{self, Lesson};
use thiessen::methods;

use crate::failure::{Failure, Result};
use crate::input::{Input, is_standard_stream};
use crate::messages::{self, counted};
use crate::method::{Method, Precision};
use crate::sites::Sites;
use crate::{breaklines, distinct, output, ports};

const EXAMPLES: &str = "\
Examples:
  thiessen explain gauges.csv -o lesson.html
  thiessen explain gauges.csv --method divide-conquer -o lesson.html
  thiessen explain hotspots.csv -o globe.html
  thiessen explain gauges.csv --delete 1 -o deletion.html
  head -n 20 survey.csv | thiessen explain - --method tsai -o lesson.html";

/// Write a web page that steps through a method on your points
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// The method to explain [default: sloan; stripack on the sphere; tsai if the file has segments]
    #[arg(long, value_name = "M")]
    method: Option<Method>,
    /// Explain how DELNOD deletes point K, by stripack on the sphere and tripack in the plane
    #[arg(long, value_name = "K")]
    delete: Option<u32>,
    /// The page to write, or - for standard output
    #[arg(short, long, value_name = "lesson.html")]
    output: PathBuf,
}

pub fn run(args: &Args) -> Result {
    check_name(&args.output)?;
    output::protect(&[&args.input.file], &args.output)?;
    let data = args.input.read()?;
    let method = choose(args.method, args.delete.is_some(), &data);
    method.check_surface(&data.points)?;

    let sites = Sites::of(&data);
    let input = distinct::input(&sites, &data, method, Precision::Double)?;
    let rows: Vec<_> = input.indices().iter().map(|&index| data.numbers[index]).collect();
    let lesson = record(input, &data, args.delete)?;
    let source = match args.input.file.file_name() {
        Some(name) if !is_standard_stream(&args.input.file) => name.to_string_lossy(),
        _ => "standard input".into(),
    };
    let mut summary = format!(
        "{method}: {} on {}",
        counted(lesson.step_count(), "step"),
        counted(rows.len(), "point")
    );
    let page = lesson.with_source(&source, &rows).html();
    if is_standard_stream(&args.output) {
        io::stdout().write_all(page.as_bytes())?;
    } else {
        write::atomically(&args.output, |out| out.write_all(page.as_bytes()))?;
        summary += &format!("; wrote {}", args.output.display());
    }
    messages::summary(summary);
    Ok(())
}

fn check_name(output: &Path) -> Result {
    match output.extension().map(|extension| extension.to_ascii_lowercase()) {
        Some(extension) if extension != "html" && extension != "htm" => Err(Failure::Usage(
            format!("a lesson is a web page, so {} should end in .html", output.display()),
        )),
        _ => Ok(()),
    }
}

/// The method asked for, or the classic that suits the data.
fn choose(asked: Option<Method>, deletes: bool, data: &Dataset) -> Method {
    let classic = match (data.points.is_spherical(), data.segments.is_empty()) {
        (true, _) => Method::Stripack,
        (false, _) if deletes => Method::Tripack,
        (false, true) => Method::Sloan,
        (false, false) => Method::Tsai,
    };
    if asked == Some(Method::Fast) {
        messages::note(format_args!("fast has no lesson, so this one is on {classic}"));
    }
    asked.filter(|&method| method != Method::Fast).unwrap_or(classic)
}

fn record(mut input: methods::Input, data: &Dataset, delete: Option<u32>) -> Result<Lesson> {
    let method = input.method();
    if method == methods::Method::Tsai {
        input = breaklines::add(input.clone(), data, false).or_else(|_| {
            messages::note(
                "the segments are not simple rings round a region and its holes, so nothing is clipped",
            );
            breaklines::add(input, data, true)
        })?;
    } else if !data.segments.is_empty() {
        messages::warning(format_args!(
            "the lesson on {method} leaves out the file's segments; that on tsai has them"
        ));
    }
    let lesson = match delete {
        None => lessons::of(&input),
        Some(k) => {
            let index = data.numbers.iter().position(|&number| number == k);
            let absent = || Failure::Usage(format!("the file has no point {k} to delete"));
            lessons::of_deletion(&input, index.ok_or_else(absent)?)
        }
    };
    lesson.map_err(|error| match error {
        lessons::Error::Port(error) if delete.is_none() => {
            ports::failure(error.into(), &input, data)
        }
        lessons::Error::CannotDelete(_) => Failure::Usage(error.to_string()),
        _ => Failure::Data(error.to_string()),
    })
}
