//! Algorithm 624's printer and plotter.

use thiessen::fortran::{ErrorKind, Real, Result};
use thiessen::toms624::{trplot, trprnt};

use crate::common::{Toms, uniform};

fn wheel<R: Real>() -> Toms<R> {
    let x = [0.0, 2.0, 1.5, 0.0, -1.5, -2.0, -1.5, 0.0, 1.5];
    let y = [0.0, 0.0, 1.5, 2.0, 1.5, 0.0, -1.5, -2.0, -1.5];
    Toms::built(&x.into_iter().zip(y).map(<[f64; 2]>::from).collect::<Vec<_>>()).unwrap()
}

fn printed<R: Real>(mesh: &Toms<R>, iflag: i32) -> String {
    let mut out = Vec::new();
    trprnt(mesh.n, &mut out, &mesh.x, &mesh.y, &mesh.iadj, &mesh.iend, iflag).unwrap();
    String::from_utf8(out).unwrap()
}

fn plotted(mesh: &Toms<f64>, title: &str, nc: i32, numbr: i32) -> (Result<()>, String) {
    let (mut out, Toms { n, x, y, iadj, iend }) = (Vec::new(), mesh);
    let outcome = trplot(&mut out, *n, x, y, iadj, iend, title, nc, numbr);
    (outcome, String::from_utf8(out).unwrap())
}

#[test]
fn the_printout_is_the_recorded_one() {
    let recorded = include_str!("../../legacy-reference/records/print/toms624-trprnt.txt");
    assert_eq!(printed(&wheel::<f32>(), 0), recorded);
    assert_eq!(printed(&wheel::<f64>(), 0), recorded);
}

#[test]
fn without_coordinates_long_lists_wrap_and_pages_break() {
    let rim = (0..40).map(|i| <[f64; 2]>::from(libm::sincos(-0.157 * f64::from(i))));
    let mesh = Toms::<f64>::built(&[[0.0; 2]].into_iter().chain(rim).collect::<Vec<_>>()).unwrap();
    let text = printed(&Toms::<f64> { x: Vec::new(), y: Vec::new(), ..mesh }, 1);
    let lines: Vec<&str> = text.lines().collect();
    assert_eq!(lines[3], format!(" NODE{:32}NEIGHBORS OF NODE", ""));
    assert_eq!(lines[6..10].iter().map(|line| line.len()).collect::<Vec<_>>(), [80, 80, 70, 1]);
    // The heading, the hub's four lines and 25 nodes of two lines fill the first page.
    assert_eq!(lines.iter().position(|&line| line == "1"), Some(60));
    assert!(lines[61].starts_with("   27     "));
}

#[test]
fn fields_widen_past_9999_nodes() {
    let mut points = uniform(10_000, 1);
    points.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let mesh = Toms::<f64>::built(&points).unwrap();
    let text = printed(&mesh, 1);
    let last = text.split("\n \n").nth(9999).unwrap().trim_start_matches("1\n");
    let last = last.strip_prefix(" 10000     ").unwrap();
    let numbers: Vec<i32> = last.split_whitespace().map(|word| word.parse().unwrap()).collect();
    assert_eq!(numbers, mesh.list(10_000));
    assert!(!text.contains('*'));
}

#[test]
fn too_few_nodes_print_the_original_complaint() {
    let text = printed(&Toms::<f64> { n: 2, ..wheel() }, 0);
    assert!(text.ends_with("N =     2\n\n\n           *** N IS OUT OF RANGE ***\n"), "{text}");
}

#[test]
fn the_plot_has_every_arc_once_and_its_title_as_text() {
    let count = |page: &str, operator| page.lines().filter(|line| line.ends_with(operator)).count();
    let (outcome, page) = plotted(&wheel(), "(a) quit, and more", 8, 1);
    assert_eq!((outcome, count(&page, " s"), count(&page, " n")), (Ok(()), 16, 9));
    assert!(page.contains(r"(\050a\051 quit) "), "{page}");
    assert_eq!(count(&plotted(&wheel(), "", 0, 0).1, " n"), 0);
}

#[test]
fn a_refused_plot_writes_nothing() {
    let (few, flat) = (Toms { n: 2, ..wheel() }, Toms { y: vec![1.0; 9], ..wheel() });
    for (mesh, nc, ier) in [(&few, 0, 1), (&wheel(), -1, 1), (&wheel(), 41, 1), (&flat, 0, 2)] {
        let (outcome, page) = plotted(mesh, "", nc, 0);
        assert_eq!((outcome.unwrap_err().ier(), page.as_str()), (Some(ier), ""));
    }
}

#[test]
fn a_full_disk_is_an_error() {
    let Toms { n, x, y, iadj, iend } = &wheel::<f64>();
    let printing = trprnt(*n, &mut [0; 100][..], x, y, iadj, iend, 0);
    let plotting = trplot(&mut [0; 100][..], *n, x, y, iadj, iend, "", 0, 0);
    assert_eq!(
        [printing, plotting].map(|outcome| outcome.unwrap_err().kind()),
        [ErrorKind::Write; 2]
    );
}

mod external {
    use std::process::Command;

    use super::*;

    #[test]
    #[ignore = "needs Ghostscript"]
    fn ghostscript_draws_the_plot() {
        let folder = env!("CARGO_TARGET_TMPDIR");
        let [eps, png] = ["eps", "png"].map(|ending| format!("{folder}/toms624-trplot.{ending}"));
        let mesh = Toms::built(&uniform(40, 2)).unwrap();
        std::fs::write(&eps, plotted(&mesh, "Forty nodes :-) (uniform)", 25, 1).1).unwrap();
        let options = ["-q", "-dBATCH", "-dNOPAUSE", "-sDEVICE=png16m", "-r90", "-o", &png, &eps];
        let run = Command::new("gs").args(options).output().unwrap();
        assert!(run.status.success() && run.stdout.is_empty(), "{run:?}");
        assert!(std::fs::metadata(png).unwrap().len() > 8000, "the page is blank");
    }
}
