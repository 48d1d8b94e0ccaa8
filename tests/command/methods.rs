//! The ports, called as a careful program would.

use crate::support::{hard, inputs};
use crate::{FIVE, FIVE_TRIANGLES, run, text};

const PLANAR: [&str; 7] =
    ["fast", "sloan", "tripack", "toms624", "divide-conquer", "tribuild", "tsai"];

#[test]
fn every_planar_method_gives_the_same_triangles_in_the_files_numbers() {
    // A repeat, a row without coordinates, and a collinear start, inside a square.
    let start = "x,y\n25,20\n25,20\n,1\n50,45\n75,70\n-90,-90\n200,-90\n200,210\n-90,210\n";
    // TRIPACK's tolerance is absolute, and too coarse for the unit square in single precision.
    let points: Vec<_> =
        inputs::uniform(200, 1).iter().map(|point| point.map(|x| 100.0 * x)).collect();
    let file = start.to_owned() + &text(&points);
    let expected = run("triangulate -", &file).triangles();
    for method in PLANAR {
        for precision in ["single", "double"] {
            let done =
                run(&format!("triangulate - --method {method} --precision {precision}"), &file);
            assert!(!done.messages.contains("fails"), "{}", done.messages);
            assert_eq!(done.ends(0, "2 into 1").triangles(), expected, "{method} {precision}");
        }
        assert_eq!(
            run(&format!("triangulate - --method {method}"), FIVE).triangles(),
            FIVE_TRIANGLES
        );
        run(&format!("triangulate - --method {method}"), "0 0\n1 1\n2 2\n").ends(1, "one line");
    }
}

#[test]
fn stripack_gets_unit_vectors_and_a_first_triangle() {
    let start = [[0.0, 0.0, 2.0], [0.0, 0.0, -3.0], [5.0, 0.0, 0.0], [0.0, 0.0, 1.0]];
    let file = text(&start) + &text(&inputs::uniform_sphere(100, 1));
    let expected = run("triangulate - --sphere --xyz", &file).triangles();
    for precision in ["single", "double"] {
        let done = run(
            &format!("triangulate - --sphere --xyz --method stripack --precision {precision}"),
            &file,
        );
        assert_eq!(done.ends(0, "1, 3 and 5 went first").triangles(), expected);
    }
}

#[test]
fn a_wrong_answer_is_written_with_a_warning() {
    let sliver = text(&hard::sliver(1e-6));
    let done = run("triangulate - --method sloan", &sliver)
        .ends(0, "fails the check")
        .ends(0, "lacks 1 of 3");
    assert_eq!(done.triangles().len(), 2);
}

#[test]
fn tribuild_drops_the_corners_that_it_added() {
    let done = run("triangulate - --method tribuild", "2 0\n4 2\n2 4\n0 2\n2 2\n")
        .ends(0, "dropped 4 triangles");
    assert_eq!(done.triangles().len(), 4);
}

#[test]
fn points_that_single_precision_confuses_are_left_out() {
    let file = format!("{FIVE}1.00000001 2\n");
    let done = run("triangulate - --method tripack --precision single", &file)
        .ends(0, "cannot tell from earlier ones: 6");
    assert_eq!(done.triangles(), FIVE_TRIANGLES);
}

#[test]
fn inputs_that_hang_the_originals_end() {
    for (name, points) in hard::failures::<2>("sloan") {
        let done = run("triangulate - --method sloan --precision single", &text(&points));
        assert!(done.status == 0 || done.ends(1, "--method fast").output.is_empty(), "{name}");
    }
}
