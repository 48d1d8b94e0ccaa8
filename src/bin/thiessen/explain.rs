//! `thiessen explain`: a lesson that steps through a method on the user's points.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use thiessen::formats::read::Dataset;
use thiessen::formats::write;
use thiessen::lessons::{self, Lesson};

use crate::breaklines::Lines;
use crate::distinct::Distinct;
use crate::failure::{Failure, Result};
use crate::input::{Input, is_standard_stream};
use crate::messages::{self, counted};
use crate::method::{Method, Precision};
use crate::{output, ports};

const EXAMPLES: &str = "\
Examples:
  thiessen explain gauges.csv -o lesson.html
  thiessen explain gauges.csv --method divide-conquer -o lesson.html
  thiessen explain hotspots.csv -o globe.html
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
    /// The page to write, or - for standard output
    #[arg(short, long, value_name = "lesson.html")]
    output: PathBuf,
}

pub fn run(args: &Args) -> Result {
    check_name(&args.output)?;
    output::protect(&[&args.input.file], &args.output)?;
    let data = args.input.read()?;
    let method = choose(args.method, &data);
    method.check_surface(&data.points)?;

    let mut distinct = Distinct::new(&data, Precision::Double)?;
    let lesson = record(method, &data, &mut distinct)?;
    let rows: Vec<_> = distinct.indices.iter().map(|&index| data.numbers[index]).collect();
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
fn choose(asked: Option<Method>, data: &Dataset) -> Method {
    let classic = match (data.points.is_spherical(), data.segments.is_empty()) {
        (true, _) => Method::Stripack,
        (false, true) => Method::Sloan,
        (false, false) => Method::Tsai,
    };
    if asked == Some(Method::Fast) {
        messages::note(format_args!("fast has no lesson, so this one is on {classic}"));
    }
    asked.filter(|&method| method != Method::Fast).unwrap_or(classic)
}

fn record(method: Method, data: &Dataset, distinct: &mut Distinct) -> Result<Lesson> {
    if matches!(method, Method::Stripack | Method::Tripack) {
        distinct.lead_with_triangle(data);
    }
    if method != Method::Tsai && !data.segments.is_empty() {
        messages::warning(format_args!(
            "the lesson on {method} leaves out the file's segments; that on tsai has them"
        ));
    }
    let pairs = distinct.pairs();
    let lesson = match method {
        Method::Fast | Method::Sloan => lessons::sloan(&pairs),
        Method::Stripack => lessons::stripack(&distinct.points),
        Method::Tripack => lessons::tripack(&pairs),
        Method::Toms624 => lessons::toms624(&pairs),
        Method::DivideConquer => lessons::divide_and_conquer(&pairs),
        Method::Tribuild => lessons::tribuild(&pairs),
        Method::Tsai => lessons::tsai(&pairs, &lines(data, distinct)?.features().split_crossings()),
    };
    lesson.map_err(|error| match error {
        lessons::Error::Port(error) => ports::failure(&error, method, distinct, data),
        _ => Failure::Data(error.to_string()),
    })
}

/// The file's segments, and its boundaries if Tsai's clipping can follow them.
fn lines(data: &Dataset, distinct: &Distinct) -> Result<Lines> {
    Lines::new(data, distinct, false).or_else(|_| {
        messages::note(
            "the segments are not simple rings round a region and its holes, so nothing is clipped",
        );
        Lines::new(data, distinct, true)
    })
}
