//! Algorithm 624 against its paper, and against exact arithmetic.

use std::collections::HashSet;

use thiessen::fortran::Real;
use thiessen::fortran::raw::{Array, Load, Store};
use thiessen::toms624::{Step, getnp, qsort, raw, swptst, swptst_6a, trmesh, trmesh_observed};

use crate::common::{Toms, exact, shuffled, turned_grid, uniform};

/// The first `n` nodes have counterclockwise triangles that all three corners agree on, in Euler's number.
fn assert_sound(mesh: &Toms<f64>, n: i32) {
    let triangles = mesh.triangles(n);
    let set: HashSet<_> = triangles.iter().collect();
    for &[a, b, c] in &triangles {
        assert!(mesh.orientation([a, b, c]) > 0.0 && set.contains(&[b, c, a]), "{a} {b} {c}");
    }
    let boundary = (1..=n).filter(|&node| mesh.list(node).contains(&0)).count();
    assert_eq!([triangles.len(), set.len()], [3 * (2 * n as usize - boundary - 2); 2]);
}

#[test]
fn trmesh_is_delaunay() {
    let mesh = Toms::<f64>::built(&uniform(300, 1)).unwrap();
    assert_sound(&mesh, 300);
    let at = |node| exact(&mesh.x, &mesh.y, node);
    for [a, b, c] in mesh.triangles(300) {
        assert!((1..=300).all(|d| robust::incircle(at(a), at(b), at(c), at(d)) <= 0.0));
    }
}

#[test]
fn trmesh_leaves_what_adding_nodes_in_place_does() {
    fn check<R: Real>(points: &[[f64; 2]]) -> bool {
        let mut in_place = Toms::<R>::new(points);
        let Toms { x, y, iadj, iend, .. } = &mut in_place;
        let start = (3..).find(|&n| trmesh(n, x, y, iadj, iend).is_ok()).unwrap();
        let added = (start + 1..=in_place.n).try_for_each(|kk| in_place.adnode(kk));
        let lists = |mesh: Toms<R>| (1..=mesh.n).map(|k| mesh.list(k).to_vec()).collect::<Vec<_>>();
        let is_built = added.is_ok();
        assert_eq!(Toms::built(points).ok().map(lists), added.ok().map(|()| lists(in_place)));
        is_built
    }
    for seed in 1..90 {
        assert!(check::<f32>(&uniform(60, seed)) && check::<f64>(&uniform(60, seed)));
        // Rounding may defeat both on these.
        let turned = shuffled(&turned_grid(8, seed as f64), seed);
        check::<f32>(&turned);
        check::<f64>(&turned);
    }
    // Long rows give some nodes very many neighbours. Rounding damages those of the turned ones.
    for degrees in 0..20 {
        let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
        let rows = (0..450).map(|i| [i % 150, i / 150].map(f64::from));
        let rows: Vec<_> = rows.map(|[x, y]| [x * cos - y * sin, x * sin + y * cos]).collect();
        check::<f32>(&rows);
        check::<f64>(&rows);
    }
}

#[test]
fn the_observed_trmesh_leaves_the_same_arrays() {
    fn check<R: Real>(points: &[[f64; 2]]) -> bool {
        let Toms { n, x, y, mut iadj, mut iend } = Toms::<R>::new(points);
        let watched = trmesh_observed(n, &x, &y, &mut iadj, &mut iend, |_, _| {});
        let built = Toms::<R>::built(points).map(|mesh| (mesh.iadj, mesh.iend));
        assert!(built.ok() == watched.clone().ok().map(|()| (iadj, iend)));
        watched.is_ok()
    }
    // On a grid, many a search runs through nodes.
    for points in [uniform(1000, 1), shuffled(&turned_grid(30, 0.0), 1)] {
        assert!(check::<f32>(&points) && check::<f64>(&points));
    }
}

#[test]
fn collinear_nodes_are_listed_as_by_a_pass_along_the_line() {
    fn check<R: Real>(points: &[[f64; 2]]) -> bool {
        let Toms { n, x, y, mut iadj, mut iend } = Toms::<R>::new(points);
        let dot = |o: i32, a: i32, b: i32| {
            let [o, a, b] = [o, a, b].map(|node| node as usize - 1);
            (x[a] - x[o]) * (x[b] - x[o]) + (y[a] - y[o]) * (y[b] - y[o])
        };
        let mut line = vec![1, 2];
        for k in 3..=n {
            let (start, count) = (line[0], line.len());
            let past = (1..count).find(|&i| dot(line[i], start, k) >= R::ZERO).unwrap_or(count);
            line.insert(if dot(start, line[count - 1], k) > R::ZERO { past } else { 0 }, k);
        }
        let collinear = trmesh(n, &x, &y, &mut iadj, &mut iend).is_err_and(|e| e.ier() == Some(2));
        assert!(!collinear || iend == line, "{points:?}");
        collinear
    }
    let (mut random, mut compared) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..2000 {
        // Small ranges repeat nodes, and at the extreme scales products underflow or overflow.
        let range = random.choice([10, 100_000]).unwrap();
        let scale = random.choice([1.0, 1.0, 0.1, 1e-25, 1e-164, 1e18, 1e152]).unwrap();
        let (way, wobble) = ([0; 2].map(|_| f64::from(random.i8(-2..=2))), random.u8(..4) == 0);
        let point = |_| {
            let along = f64::from(random.i32(-range..range));
            way.map(|v| (v * along + if wobble { 50.0 * random.f64() } else { 0.0 }) * scale)
        };
        let points: Vec<_> = (0..12).map(point).collect();
        compared += usize::from(check::<f32>(&points)) + usize::from(check::<f64>(&points));
    }
    assert!(compared > 2000, "{compared}");
}

#[test]
fn trmesh_writes_each_entry_once_on_unsorted_nodes() {
    struct Counted(Vec<i32>, i32);
    impl Load<i32> for Counted {
        fn load(&self, offset: usize) -> Option<i32> {
            self.0.load(offset)
        }
    }
    impl Store<i32> for Counted {
        fn store(&mut self, offset: usize, value: i32) -> Option<()> {
            self.1 += 1;
            self.0.store(offset, value)
        }
    }
    let Toms { n, x, y, iadj, iend } = Toms::<f64>::new(&uniform(3000, 2));
    let (mut iadj, mut iend) = (Array::new("IADJ", Counted(iadj, 0)), Array::new("IEND", iend));
    raw::trmesh(n, &Array::new("X", x), &Array::new("Y", y), &mut iadj, &mut iend).unwrap();
    assert_eq!(Ok(iadj.storage().1), iend.get(n));
}

#[test]
fn long_runs_of_adnode_and_edge_leave_a_sound_mesh() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut mesh = Toms::<f64>::new(&uniform(400, 3));
    trmesh(3, &mesh.x, &mesh.y, &mut mesh.iadj, &mut mesh.iend).unwrap();
    for n in 4..=400 {
        mesh.adnode(n).unwrap();
        let (a, b) = (random.i32(1..n), random.i32(1..n));
        let b = if a == b { n } else { b };
        mesh.edge(a, b).unwrap();
        assert!(mesh.list(a).contains(&b));
        assert_sound(&mesh, n);
    }
}

#[test]
fn getnp_finds_the_nodes_in_order_of_distance() {
    let Toms { n, x, y, iadj, iend } = Toms::<f64>::built(&uniform(80, 4)).unwrap();
    let distances: Vec<f64> = (x.iter().zip(&y)).map(|(a, b)| (a - x[0]).hypot(b - y[0])).collect();
    let (mut sorted, mut npts) = (vec![0; 80], vec![1; 80]);
    qsort(n, &distances, &mut sorted).unwrap();
    (2..=n).try_for_each(|l| getnp(&x, &y, &iadj, &iend, l, &mut npts).map(drop)).unwrap();
    assert_eq!(npts, sorted);
}

#[test]
fn watching_changes_nothing_and_shows_the_arrays() {
    let points = uniform(30, 5);
    let (plain, mut watched) = (Toms::<f64>::built(&points).unwrap(), Toms::<f64>::new(&points));
    let (mut steps, mut last) = (Vec::new(), (Vec::new(), Vec::new()));
    let Toms { n, x, y, iadj, iend } = &mut watched;
    trmesh_observed(*n, x, y, iadj, iend, |step, arrays| {
        let list = |node: i32| arrays.lists().nth(node as usize - 1).unwrap();
        match step {
            Step::Pivot { k, .. } | Step::Visited { k, .. } | Step::Located { k, .. } => {
                assert_eq!(arrays.lists().len() as i32, k - 1);
            }
            Step::Linked { k, outside } => assert_eq!(list(k).contains(&0), outside),
            Step::Tested { nodes: [_, _, io1, io2], .. } => assert!(list(io1).contains(&io2)),
            Step::Swapped { nodes } => {
                assert_eq!(steps.last(), Some(&Step::Tested { nodes, swap: true }));
                assert!(list(nodes[0]).contains(&nodes[1]) && !list(nodes[2]).contains(&nodes[3]));
            }
            _ => assert!(steps.is_empty() && step == Step::Started { k: 3 }),
        }
        steps.push(step);
        last = (arrays.iadj(), arrays.iend());
    })
    .unwrap();
    assert_eq!(watched, plain);
    assert_eq!(last, (plain.iadj[..plain.iend[29] as usize].to_vec(), plain.iend));
}

/// The verdicts of 6a, 6b and exact arithmetic on arc 3–4, if both its triangles are counterclockwise.
fn verdicts(points: [[f64; 2]; 4]) -> Option<[bool; 3]> {
    let mesh @ Toms { x, y, .. } = &Toms::<f32>::new(&points);
    let [a, b, c, d] = [1, 3, 4, 2].map(|node| exact(x, y, node));
    let rounded = [swptst_6a, swptst].map(|test| test(1, 2, 3, 4, x, y).unwrap());
    let valid = mesh.orientation([1, 3, 4]) > 0.0 && mesh.orientation([2, 4, 3]) > 0.0;
    valid.then(|| [rounded[0], rounded[1], robust::incircle(a, b, c, d) > 0.0])
}

#[test]
fn algorithms_6a_and_6b_agree_on_well_spread_nodes() {
    let all: Vec<_> =
        uniform(4000, 6).as_chunks().0.iter().filter_map(|&four| verdicts(four)).collect();
    assert!(all.contains(&[true; 3]) && all.contains(&[false; 3]));
    assert!(all.iter().all(|&[a, b, truth]| a == truth && b == truth));
}

/// The paper's Examples 1 and 2: both angles near 0, and both near π.
#[test]
fn algorithm_6a_goes_wrong_on_nearly_collinear_nodes_and_6b_does_not() {
    for (order, must_swap) in [([0, 3, 1, 2], false), ([1, 2, 0, 3], true)] {
        let mut wrong = 0;
        for four in uniform(40_000, 7).as_chunks::<4>().0 {
            let mut along = four.map(|[x, _]| x);
            along.sort_by(f64::total_cmp);
            if let Some([a, b, truth]) = verdicts(order.map(|i| [along[i], 0.7 * along[i]])) {
                assert_eq!([b, truth], [must_swap; 2]);
                wrong += u32::from(a != truth);
            }
        }
        assert!(wrong > 0, "6a is never wrong where the answer is {must_swap}");
    }
}
