//! The nodes in order of their distance from one of them, round the excluded regions (Cline and
//! Renka 1990).
//!
//! The next node is a neighbour of one that is listed. Its shortest path is straight, or ends with
//! a straight leg from a listed neighbour or a listed curve node. A sight test is made only
//! where its outcome could change the result.

use std::cell::LazyCell;
use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use super::curves::Curves;
use super::raw::{Nodes, Rings};
use super::sights::Sights;
use crate::fortran::plane::squared_distance;
use crate::fortran::{Array, Error, ErrorKind, Load, Real, Result, Store};
use crate::rings::Points;

/// Given the `l − 1` nodes nearest `NPTS(1)`, itself first, sets `NPTS(l)` to the next nearest.
///
/// Distance is the length of the shortest path that avoids the excluded regions. `ds` holds those
/// of the listed nodes, from `DS(1) = 0`, and receives the next.
///
/// Fortran: `GETNP(NCC, LCC, N, X, Y, LIST, LPTR, LEND, L, NPTS, DS, IER)`
///
/// # Errors
///
/// −1: `l` is not from 2 to `n`, or the curves are out of range. Above 0: this entry of `npts` is
/// no node. There is no code for having listed every node that can be reached.
pub fn getnp<R: Real>(
    ncc: i32,
    lcc: &[i32],
    n: i32,
    x: &[R],
    y: &[R],
    list: &[i32],
    lptr: &[i32],
    lend: &[i32],
    l: i32,
    npts: &mut [i32],
    ds: &mut [R],
) -> Result<()> {
    raw_getnp(ncc, lcc, n, &Nodes::new(x, y), &Rings::new(list, lptr, lend), l, npts, ds)
}

/// What is known of a node that has been met before in the same call.
struct View<R> {
    /// Whether it sees the origin.
    straight: bool,
    /// How many bends have been tried, and the shortest path by way of one that might matter.
    bends: usize,
    bent: R,
}

/// The body of [`getnp`].
pub fn raw_getnp<R: Real>(
    ncc: i32,
    lcc: impl Load<i32>,
    n: i32,
    nodes: &Nodes<impl Load<R>>,
    rings: &Rings<impl Load<i32>>,
    l: i32,
    npts: impl Store<i32>,
    ds: impl Store<R>,
) -> Result<()> {
    let curves = Curves::checked(ncc, lcc, n, -1)?;
    if !(2..=n).contains(&l) {
        return Err(Error::reported(-1, format_args!("L must be from 2 to N = {n}, not {l}")));
    }
    let (mut npts, mut ds) = (Array::new("NPTS", npts), Array::new("DS", ds));
    let entry = |k| match npts.get(k)? {
        node if (1..=n).contains(&node) => Ok((node, ds.get(k)?)),
        node => Err(Error::reported(k, format_args!("NPTS({k}) is {node}, not from 1 to {n}"))),
    };
    let listed = (1..l).map(entry).collect::<Result<Vec<(i32, R)>>>()?;
    let is_listed: FxHashSet<i32> = listed.iter().map(|&(node, _)| node).collect();

    let distance = |a, b| Ok::<R, Error>(squared_distance(nodes.at(a)?, nodes.at(b)?).sqrt());
    let sights = LazyCell::new(|| Sights::new(nodes, &curves));
    let sees = |c, b| sights.as_ref().map_err(Error::clone)?.sees(nodes, rings, &curves, [c, b]);
    let mut views: FxHashMap<i32, View<R>> = FxHashMap::default();
    let (origin, free_nodes) = (listed[0].0, curves.free_nodes()?);
    // The listed curve nodes so far, round which a path may bend.
    let mut bends: Vec<(i32, R)> = Vec::new();
    let mut best: Option<(i32, R)> = None;
    for (k, &(a, to_a)) in listed.iter().enumerate() {
        for (c, hidden) in curves.neighbours(rings, a)? {
            let beats_best = |length| best.is_none_or(|(_, least)| length < least);
            let mut length = distance(c, origin)?;
            if hidden || !beats_best(length) || is_listed.contains(&c) {
                continue;
            }
            if k > 0 {
                let view = match views.entry(c) {
                    Entry::Occupied(view) => view.into_mut(),
                    Entry::Vacant(view) => view.insert(View {
                        straight: sees(c, origin)?,
                        bends: 0,
                        bent: R::from_f64(f64::INFINITY),
                    }),
                };
                if !view.straight {
                    for &(b, to_b) in &bends[view.bends..] {
                        let by_b = to_b + distance(c, b)?;
                        if by_b < view.bent && beats_best(by_b) && sees(c, b)? {
                            view.bent = by_b;
                        }
                    }
                    view.bends = bends.len();
                    let by_a = to_a + distance(c, a)?;
                    length = if view.bent < by_a { view.bent } else { by_a };
                }
            }
            if beats_best(length) {
                best = Some((c, length));
            }
        }
        if k > 0 && a > free_nodes {
            bends.push((a, to_a));
        }
    }
    let (node, length) = best.ok_or_else(|| {
        Error::new(ErrorKind::Undefined, "NPTS holds every node that can be reached")
    })?;
    ds.set(l, length)?;
    npts.set(l, node)
}
