//! DELTRI against its paper and its known faults.

use ndarray::s;
use thiessen::fortran::{ErrorKind, Real};
use thiessen::sloan::{Arrays, Step, delaun_observed, edg, pop, push, triloc};

use crate::common::{Sloan, exact, uniform};
use crate::support::hard::failures;

fn failure<R: Real>(name: &str) -> Sloan<R> {
    Sloan::new(&failures(&format!("sloan-{name}"))[0].1)
}

fn steps_a_point(n: usize, counted: impl Fn(Step) -> bool) -> f64 {
    let mut count = 0;
    Sloan::<f64>::new(&uniform(n, 1)).watch(|step, _| count += u32::from(counted(step))).unwrap();
    f64::from(count) / n as f64
}

#[test]
fn a_point_takes_three_swaps_on_average() {
    let is_swap = |step| matches!(step, Step::Swapped { .. });
    let Sloan { n, x, y, list, bin, v, e } = &mut Sloan::<f64>::new(&uniform(10_000, 1));
    let mut swaps = 0;
    let count = |step, _: Arrays<f64>| swaps += u32::from(is_swap(step));
    delaun_observed(*n, *n, x, y, list, bin, v.view_mut(), e.view_mut(), count).unwrap();
    assert!((29_000..31_000).contains(&swaps), "{swaps} in random order");
    // Bin order costs a few more, for the long triangles along the edge of the filled region.
    let swaps = steps_a_point(10_000, is_swap);
    assert!((3.0..3.5).contains(&swaps), "{swaps} a point in bin order");
}

#[test]
fn the_walk_grows_as_the_fourth_root() {
    let walk = |n| steps_a_point(n, |step| matches!(step, Step::Visited { .. }));
    let growth = walk(16 * 2401) / walk(2401);
    assert!((1.6..2.2).contains(&growth), "{growth}");
}

#[test]
fn watching_changes_nothing_and_shows_the_arrays() {
    let mut plain = Sloan::<f32>::new(&uniform(40, 2));
    let mut watched = plain.clone();
    let numtri = plain.deltri().unwrap();
    let (mut steps, mut visited) = (Vec::new(), 0);
    let outcome = watched.watch(|step, arrays| {
        let column = |t: i32| arrays.v().column(t as usize - 1).to_vec();
        match step {
            Step::Normalised => assert!(arrays.x().iter().all(|x| (0.0..=1.0).contains(x))),
            Step::Sorted { ndiv } => {
                assert_eq!((ndiv, arrays.list()), (3, plain.list.clone()));
                assert!(plain.list.is_sorted_by_key(|&p| arrays.bin()[p as usize - 1]));
            }
            Step::Enclosed => assert_eq!((column(1), arrays.y()[42]), (vec![41, 42, 43], 100.0)),
            Step::Visited { t, .. } => visited = t,
            Step::Split { p, triangles } => {
                assert_eq!(triangles[0], visited);
                assert_eq!(triangles.map(|t| column(t)[0]), [p; 3]);
            }
            Step::Tested { p, l, corners: [v1, v2, _], .. } => assert_eq!(column(l), [p, v2, v1]),
            Step::Swapped { p, l, r, corners: [v1, v2, v3] } => {
                assert_eq!([column(l), column(r)], [[p, v2, v3], [p, v3, v1]]);
                let faces_outside = arrays.e()[[1, r as usize - 1]] == 0;
                assert_eq!(arrays.stack().last() == Some(&r), !faces_outside);
            }
            _ => {
                assert_eq!(arrays.v(), plain.v.slice(s![.., ..numtri]));
                assert_eq!(arrays.e(), plain.e.slice(s![.., ..numtri]));
            }
        }
        steps.push(step);
    });
    assert_eq!((outcome, &watched), (Ok(numtri), &plain));
    assert_eq!(steps[..3], [Step::Normalised, Step::Sorted { ndiv: 3 }, Step::Enclosed]);
    assert_eq!(steps.last(), Some(&Step::Trimmed));
}

#[test]
fn where_the_original_hangs_there_is_an_error_and_the_points_are_kept() {
    fn check<R: Real>(given: Sloan<R>) {
        let mut run = given.clone();
        let error = run.deltri().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Endless, "{error}");
        assert!(error.to_string().starts_with("inserting point "), "{error}");
        let n = given.list.len();
        assert_eq!(
            (&run.x[..n], &run.y[..n], run.list),
            (&given.x[..n], &given.y[..n], given.list)
        );
    }
    check(failure::<f32>("r4-repeats-hangs"));
    check(failure::<f64>("r8-repeats-hangs"));
}

#[test]
fn near_twins_give_an_inverted_triangle_as_in_the_original() {
    let given = failure::<f32>("r4-near-twins-inverted");
    let mut run = given.clone();
    let numtri = run.deltri().unwrap() as usize;
    assert!(run.v.columns().into_iter().take(numtri).any(|corners| {
        let [a, b, c] = [0, 1, 2].map(|i| exact(&given.x, &given.y, corners[i]));
        robust::orient2d(a, b, c) < 0.0
    }));
}

#[test]
fn a_thin_triangle_on_the_hull_is_lost_as_in_the_original() {
    let triangles = |d| Sloan::<f64>::new(&[[0.0, 0.0], [1.0, 0.0], [0.5, 1.0], [0.5, d]]).deltri();
    assert_eq!([triangles(1e-2), triangles(1e-4)], [Ok(3), Ok(2)]);
}

#[test]
fn points_that_cannot_be_binned_are_refused_by_name() {
    for (points, cause) in [
        ([[0.0, 1.0], [2.0, 1.0], [5.0, 1.0]], "horizontal line"),
        ([[1.0, 0.0], [1.0, 2.0], [1.0, 5.0]], "vertical line"),
        ([[1.0, 1.0]; 3], "one place"),
        ([[0.0, 0.0], [1.0, f64::NAN], [0.0, 1.0]], "point 2"),
        ([[0.0, 0.0], [1.0, 0.0], [f64::INFINITY, 1.0]], "point 3"),
        ([[-1e308, 0.0], [1e308, 0.0], [0.0, 1.0]], "out of range"),
    ] {
        let error = Sloan::<f64>::new(&points).deltri().unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Undefined);
        assert!(error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn each_stop_of_the_original_is_an_error() {
    let mut run = Sloan::<f64>::new(&uniform(10, 3));
    let numtri = run.deltri().unwrap();
    assert_eq!(push(7, 2, &mut 2, &mut [0; 3]).unwrap_err().kind(), ErrorKind::Stopped);
    assert_eq!(pop(&mut 0, &[0; 3]).unwrap_err().kind(), ErrorKind::Stopped);
    assert_eq!(edg(1, 1, run.e.view()).unwrap_err().kind(), ErrorKind::Stopped);
    let outside = triloc(9.0, 9.0, &run.x, &run.y, run.v.view(), run.e.view(), numtri);
    assert_eq!(outside.unwrap_err().kind(), ErrorKind::OutOfBounds);
}
