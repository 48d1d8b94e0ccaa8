//! The watched variants do what the plain routines do, and their steps tell the truth.

use thiessen::stripack::{self, Linker, Step};
use thiessen::tripack;

use crate::arrays::{Arrays, cell_area, table};
use crate::support::inputs::{region, uniform, uniform_sphere};

/// Checks the order of the steps, and returns the routines that linked the nodes in.
fn watch<const D: usize>(points: &[[f64; D]]) -> Vec<Linker> {
    let mut arrays = Arrays::<f64>::new(points);
    let Arrays { n, x, y, z, list, lptr, lend, lnew, sphere } = &mut arrays;
    let (mut linkers, mut entered, mut due, mut latest) = (Vec::new(), [0; 3], None, Vec::new());
    let observer = |step: Step<'_>| match step {
        Step::FirstTriangle { lists } => assert_eq!(lists.lnew, 7),
        Step::Pivot { k, pivot, lists } => {
            assert!(pivot < k && due.is_none());
            // NEAR(K) is the nearest of the nodes that are in, and K is in that node's set.
            let far = |j: &i32| {
                let pairs = points[*j as usize - 1].iter().zip(points[k as usize - 1]);
                pairs.map(|(a, b)| (a - b) * (a - b)).sum::<f64>().to_bits()
            };
            let near = lists.near[k as usize - 1];
            assert_eq!(Some(near), (1..k).min_by_key(far));
            let next = |i: &i32| Some(lists.next[*i as usize - 1]).filter(|&i| i != 0);
            assert!(
                std::iter::successors(Some(lists.near[near as usize - 1]), next).any(|i| i == k)
            );
        }
        Step::Entered { corners, .. } => entered = corners,
        Step::Located { found, .. } => assert!(found == entered || found[2] == 0),
        Step::Linked { k, by, .. } => {
            linkers.push(by);
            assert_eq!(k as usize, linkers.len() + 3);
        }
        Step::Tested { nodes, swap, lists, .. } => {
            assert_eq!(std::mem::replace(&mut due, swap.then_some(nodes)), None);
            latest = lists.list.to_vec();
        }
        Step::Swapped { k, nodes, lists } => {
            assert_eq!((due.take(), nodes[1]), (Some(nodes), k));
            assert_eq!(latest.iter().zip(lists.list).filter(|(old, new)| old != new).count(), 2);
        }
        other => panic!("{other:?} is not a step of TRMESH"),
    };
    match sphere {
        true => stripack::trmesh_observed(*n, x, y, z, list, lptr, lend, lnew, observer).unwrap(),
        false => tripack::trmesh_observed(*n, x, y, list, lptr, lend, lnew, observer).unwrap(),
    }
    assert_eq!(arrays, Arrays::built(points));
    linkers
}

#[test]
fn trmesh() {
    let covers = |linkers: Vec<Linker>| linkers.iter().filter(|&&by| by == Linker::Covsph).count();
    assert_eq!(covers(watch(&uniform_sphere(60, 1))), 1);
    assert_eq!(covers(watch(&uniform(60, 1))), 0);
}

#[test]
fn crlist() {
    let arrays = Arrays::<f64>::built(&region(40, 30.0, 1));
    let (plain, Arrays { x, y, z, list, lptr, lend, lnew, .. }) =
        (arrays.crlist().unwrap(), &mut arrays.clone());
    let (mut ltri, listc) = (table(6, plain.nb as usize - 2), &mut [0; 228]);
    let [xc, yc, zc, rc] = &mut [[0.0; 76]; 4];
    let (mut latest, mut swaps, mut centres) = (table(0, 0), 0, Vec::new());
    let observer = |step: Step<'_>| match step {
        Step::Fan { ltri } | Step::PseudoSwapped { ltri, .. } => latest = ltri.to_owned(),
        Step::PseudoTested { swap, .. } => swaps += i32::from(swap),
        Step::Centre { centre, .. } => centres.push(centre[0]),
        other => panic!("{other:?} is not a step of CRLIST"),
    };
    let view = ltri.view_mut();
    stripack::crlist_observed(
        40, 40, x, y, z, list, lend, lptr, lnew, view, listc, &mut 0, xc, yc, zc, rc, observer,
    )
    .unwrap();
    assert!(
        swaps > 0 && latest == ltri && centres == plain.centres[0][..76] && plain.listc == *listc
    );

    // The pseudo-triangles take the cells right round the sphere.
    let areas =
        arrays.points().into_iter().zip(arrays.cells()).map(|(node, cell)| cell_area(node, &cell));
    approx::assert_abs_diff_eq!(areas.sum::<f64>(), 2.0 * std::f64::consts::TAU, epsilon = 1e-9);
}

#[test]
fn delnod() {
    let mut optimised = 0;
    for (arrays, k) in (1..=40).flat_map(|k| {
        [Arrays::<f64>::built(&uniform_sphere(40, 1)), Arrays::built(&uniform(40, 1))]
            .map(|a| (a, k))
    }) {
        let (mut plain, mut watched) = (arrays.clone(), arrays.clone());
        plain.delnod(k).unwrap();
        let (mut degree, mut gone, mut due) = (arrays.neighbours(k).len(), false, None);
        let observer = |step: Step<'_>| match step {
            Step::TestedConvex { nodes, convex, .. } if !gone => due = convex.then_some(nodes),
            Step::Swapped { nodes, .. } if !gone => {
                assert_eq!((due.take(), nodes[2]), (Some(nodes), k));
                degree -= 1;
            }
            Step::Unlinked { lists, .. } => {
                assert_eq!(lists.lnew, arrays.lnew - 2 * degree as i32);
                gone = true;
            }
            Step::Tested { nodes, swap, .. } if gone => due = swap.then_some(nodes),
            Step::Swapped { nodes, .. } => {
                assert_eq!(due.take(), Some(nodes));
                optimised += 1;
            }
            other => panic!("{other:?} is not a step of DELNOD here"),
        };
        let Arrays { n, x, y, z, list, lptr, lend, lnew, sphere } = &mut watched;
        let (lwk, mut iwk) = (&mut 40, table(2, 40));
        let iwk = iwk.view_mut();
        match sphere {
            true => {
                stripack::delnod_observed(k, n, x, y, z, list, lptr, lend, lnew, lwk, iwk, observer)
            }
            false => tripack::delnod_observed(
                k,
                0,
                &mut [],
                n,
                x,
                y,
                list,
                lptr,
                lend,
                lnew,
                lwk,
                iwk,
                observer,
            ),
        }
        .unwrap();
        assert!(gone && watched == plain);
    }
    assert!(optimised > 0);
}
