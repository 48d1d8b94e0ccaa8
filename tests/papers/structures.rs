//! The papers' data structures, as a caller reads them.

use thiessen::PlaneMesh;
use thiessen::exact::{Sign, orientation};
use thiessen::lee_schachter::{TribuildOptions, divide_and_conquer, qtest, tribuild, trifind};

use crate::common::{assert_neighbours, from_zero, tsai};
use crate::support::canonical;
use crate::support::inputs::{grid, uniform};

#[test]
fn first_pred_and_succ() {
    let under_a_line = [grid(8, 1), vec![[8.0, -1.0]]].concat();
    for points in [uniform(200, 1), grid(6, 4), under_a_line] {
        let lists = divide_and_conquer(&points).unwrap();
        for [a, b, c] in lists.triangles() {
            for [v, w, next] in [[a, b, c], [b, c, a], [c, a, b]] {
                assert_eq!((lists.succ(v, w), lists.pred(v, next)), (Some(next), Some(w)));
            }
        }
        let hull = lists.hull();
        for (&v, &next) in hull.iter().zip(hull.iter().cycle().skip(1)) {
            assert_eq!((lists.first(v), lists.neighbours(v)[0]), (Some(next), next));
        }
        for stranger in [i32::MIN, 0, points.len() as i32 + 1] {
            assert_eq!([lists.first(stranger), lists.pred(1, stranger)], [None, None]);
            assert_eq!((lists.succ(stranger, 1), lists.neighbours(stranger)), (None, vec![]));
        }
    }
}

#[test]
fn qtest_is_true_on_the_circle() {
    let test = |k| qtest([0.0, 0.0], [1.0, 0.0], [1.0, 1.0], k);
    let near = [1.0_f64.next_down(), 1.0, 1.0_f64.next_up()];
    assert_eq!(near.map(|y| test([0.0, y])), [false, true, true]);
}

#[test]
fn tribuild_adds_only_the_missing_corners() {
    let points = [uniform(300, 2), vec![[1.0, 1.0], [0.0, 0.5], [0.5, 0.0]]].concat();
    let network = tribuild(&points, TribuildOptions::default()).unwrap();
    assert_eq!(network.added_corners(), [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]]);
    assert_neighbours(network.v(), network.n());

    let all = canonical(PlaneMesh::new(&points).unwrap().triangles());
    let kept = canonical(from_zero(&network.triangles_on_given_points()));
    assert!(kept.iter().all(|triangle| all.contains(triangle)));
    let far = TribuildOptions::default().rectangle([-1e30; 2], [1e30; 2]);
    assert_eq!(
        canonical(from_zero(&tribuild(&points, far).unwrap().triangles_on_given_points())),
        all
    );
}

#[test]
fn trifind_finds_the_enclosing_triangle() {
    let options = TribuildOptions::default().rectangle([0.0; 2], [1.0; 2]);
    let network = tribuild(&uniform(500, 3), options).unwrap();
    for query in [uniform(200, 4), network.points().to_vec()].concat() {
        let vertices = network.v()[trifind(&network, query).unwrap() as usize - 1];
        let [a, b, c] = vertices.map(|v| network.points()[v as usize - 1]);
        assert!(
            [[a, b], [b, c], [c, a]]
                .iter()
                .all(|&[p, q]| orientation(p, q, query) != Sign::Negative)
        );
    }
    for outside in [[1.5, 0.5], [0.5, -1e-9], [f64::NAN, 0.5], [0.5, f64::INFINITY]] {
        assert_eq!(trifind(&network, outside), None);
    }
}

#[test]
fn tsais_edge_records() {
    let tin = tsai(&uniform(300, 5));
    assert_neighbours(tin.triangles(), tin.adjacent());
    let edges = tin.edges();
    assert_eq!(edges.vt.len(), 3 * 299 - tin.hull().len());
    for (t, &[a, b, c]) in tin.triangles().iter().enumerate() {
        for (place, [from, to]) in [[c, a], [a, b], [b, c]].into_iter().enumerate() {
            let (this, other) = (t as i32 + 1, tin.adjacent()[t][place]);
            let edge = edges.ed[t][place] as usize - 1;
            let record = (edges.vt[edge], edges.lr[edge]);
            assert!(record == ([from, to], [this, other]) || record == ([to, from], [other, this]));
        }
    }
}
