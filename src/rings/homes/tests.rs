//! Both ways against the rule, with offers that come from no mesh, so that many nodes stray.

use std::cell::Cell;

use fastrand::Rng;

use super::Homes;
use crate::fortran::Real;
use crate::rings::{Nodes, Surface};
use crate::stripack::sphere::Sphere;
use crate::tripack::plane::Plane;
use crate::tripack::trmesh;

const N: i32 = 700;

thread_local!(pub static CHANGED: Cell<bool> = const { Cell::new(false) });

fn follow<R: Real, const D: usize, S: Surface<R, D>>(surface: &S, random: &mut Rng) {
    let measure = |a, b| S::measure(surface.at(a).unwrap(), surface.at(b).unwrap());
    let (mut homes, mut plain) = (Homes::new(surface, N).unwrap(), vec![1; N as usize + 1]);
    let (change, forget) = (random.i32(4..N / 2), random.i32(4..N));
    for k in 2..=N {
        let mut neighbours: Vec<i32> = (1..k).collect();
        if k > 3 {
            assert_eq!(homes.take(surface, k), Ok(plain[k as usize]), "node {k}");
            neighbours.retain(|&node| random.i32(0..k - node + 2) < 2);
            homes.offer(surface, k, N, &neighbours).unwrap();
        }
        for (node, home) in (0..).zip(&mut plain).skip(k as usize + 1) {
            if measure(node, k) < measure(node, *home) && neighbours.contains(home) {
                *home = k;
            }
        }
        match &mut homes {
            Homes::Eager(_) if k == change => homes.become_lazy(k, N),
            Homes::Lazy(lazy) if k == forget => lazy.forget(surface).unwrap(),
            _ => {}
        }
    }
    assert!(matches!(homes, Homes::Lazy(_)));
}

fn follow_on_both_surfaces<R: Real>(random: &mut Rng, point: impl Fn(f64, &mut Rng) -> [f64; 3]) {
    let points: Vec<_> = (0..N).map(|i| point(f64::from(i) / f64::from(N), random)).collect();
    let [x, y, z] =
        [0, 1, 2].map(|axis| points.iter().map(|p| R::from_f64(p[axis])).collect::<Vec<_>>());
    follow(&Plane::new(&Nodes::<_, 2>::new(&x[..], &y[..])), random);
    follow(&Sphere(&Nodes::<_, 3>::new(&x[..], &y[..], &z[..])), random);
}

fn follow_in_both_precisions(point: impl Fn(f64, &mut Rng) -> [f64; 3]) {
    let random = &mut Rng::with_seed(1);
    for _ in 0..3 {
        follow_on_both_surfaces::<f32>(random, &point);
        follow_on_both_surfaces::<f64>(random, &point);
    }
}

#[test]
fn at_every_scale() {
    // Squares underflow and overflow at the ends of this range.
    for scale in [1e-160, 1e-21, 1.0, 2e19, 1e154] {
        follow_in_both_precisions(|x, random| [x, random.f64(), random.f64()].map(|v| v * scale));
    }
}

#[test]
fn with_ties_and_near_ties() {
    for (step, offset) in [(1.0, 0.0), (0.1, 0.0), (0.1, 1e5), (1e-8, 0.5)] {
        follow_in_both_precisions(|x, random| {
            let (x, y) = ((20.0 * x).floor(), f64::from(random.u8(..20)));
            [x, y, 20.0 - y].map(|v| v * step + offset)
        });
    }
}

#[test]
fn with_nodes_that_are_not_finite() {
    for odd in [f64::NAN, f64::INFINITY] {
        follow_in_both_precisions(|x, random| {
            [x, random.f64(), 0.0].map(|v| if random.u16(..300) == 0 { odd } else { v })
        });
    }
}

#[test]
fn the_way_changes_for_nodes_in_order_and_not_for_shuffled_ones() {
    let (n, mut random) = (10_000, Rng::with_seed(1));
    let [mut x, y] = [0; 2].map(|_| (0..n).map(|_| random.f64()).collect::<Vec<_>>());
    for sorted in [false, true] {
        if sorted {
            x.sort_by(f64::total_cmp);
        }
        CHANGED.set(false);
        let [list, lptr, lend] = &mut [6 * n, 6 * n, n].map(|length| vec![0; length]);
        trmesh(n as i32, &x, &y, list, lptr, lend, &mut 0, &mut [], &mut [], &mut []).unwrap();
        assert_eq!(CHANGED.get(), sorted);
    }
}
