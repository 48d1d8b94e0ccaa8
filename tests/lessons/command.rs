//! `thiessen explain` as a user calls it.

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::json;

use crate::recording::data_of;

/// The exit status, the page and the messages.
fn explain(arguments: &str, input: &str) -> (i32, String, String) {
    let mut command = cargo_bin_cmd!("thiessen");
    let run =
        command.arg("explain").args(arguments.split(' ')).write_stdin(input).output().unwrap();
    (
        run.status.code().unwrap(),
        String::from_utf8(run.stdout).unwrap(),
        String::from_utf8(run.stderr).unwrap(),
    )
}

#[test]
fn each_method_has_its_lesson_and_the_default_suits_the_data() {
    for (arguments, title) in [
        ("examples/gauges.csv", "Sloan"),
        ("examples/gauges.csv --method fast", "Sloan"),
        ("examples/gauges.csv --method toms624", "Cline and Renka"),
        ("examples/gauges.csv --method tripack", "TRIPACK"),
        ("examples/gauges.csv --method divide-conquer", "Lee and Schachter’s divide"),
        ("examples/gauges.csv --method tribuild", "Lee and Schachter’s TRIBUILD"),
        ("examples/gauges.csv --delete 7", "TRIPACK: deleting"),
        ("examples/hotspots.csv --delete 7", "STRIPACK: deleting"),
        ("examples/bracket.poly", "Tsai"),
        ("examples/hotspots.csv", "STRIPACK"),
    ] {
        let (status, page, messages) = explain(&format!("{arguments} -o -"), "");
        assert_eq!(status, 0, "{arguments}: {messages}");
        assert!(page.contains(&format!("<title>{title}")), "{arguments}");
        assert!(!page.contains("://"), "the page needs no network");
    }
}

#[test]
fn a_files_segments_and_holes_reach_tsais_last_phases() {
    let page = explain("examples/bracket.poly -o -", "").1;
    assert!(
        page.contains("inside the inner boundaries")
            && page.contains("outside the outer boundaries")
    );
}

#[test]
fn the_page_tells_which_row_each_point_is() {
    let (status, page, messages) = explain("- --method tripack -o -", "0 0\n1 0\n1 0\n2 0\n1 1\n");
    assert_eq!(status, 0, "{messages}");
    assert_eq!(data_of(&page)["rows"], json!([1, 2, 5, 4]));

    // Row 4 is the lesson's point 4, and row 5 has been moved forward to be its point 3.
    let page = explain("- --delete 5 -o -", "0 0\n1 0\n1 0\n2 0\n1 1\n1 2\n").1;
    let steps = data_of(&page)["steps"].take();
    assert!(steps.as_array().unwrap().iter().any(|step| step["deleted"] == 3));
}

#[test]
fn refusals_say_why_and_leave_the_old_page() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lesson.html");
    let run = |arguments: &str| {
        cargo_bin_cmd!("thiessen").args(arguments.split(' ')).arg(&path).output().unwrap()
    };
    assert!(run("explain examples/gauges.csv -o").status.success());
    let refused = run("explain examples/hills.csv -o");
    assert_eq!(refused.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&refused.stderr).contains("at most 200 points"));
    assert!(std::fs::read_to_string(&path).unwrap().contains("gauges.csv"));

    for (arguments, reason) in [
        ("examples/gauges.csv --delete 99 -o -", "no point 99"),
        ("examples/gauges.csv --delete 1 --method sloan -o -", "stripack and tripack can"),
        ("examples/gauges.csv -o lesson.svg", "should end in .html"),
        ("examples/hotspots.csv --method sloan -o -", "works in the plane"),
    ] {
        let (status, _, messages) = explain(arguments, "");
        assert!(status == 2 && messages.contains(reason), "{messages}");
    }
}
