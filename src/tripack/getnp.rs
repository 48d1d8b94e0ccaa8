//! `GETNP`: the nodes in order of their distance from one of them, by the shortest path round the
//! excluded regions (Cline and Renka 1990).
//!
//! The next node is a neighbour of one that is listed. Its shortest path is straight, or ends with
//! a straight leg from a listed neighbour or a listed curve node.

use super::curves::Curves;
use super::intsec::intsec;
use super::raw::{Nodes, Rings};
use crate::fortran::plane::{left, squared_distance};
use crate::fortran::{Array, Error, ErrorKind, Load, Marks, Real, Result, Store};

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
    let marks = Marks::on(&npts, l - 1)?;

    let distance = |a, b| Ok::<R, Error>(squared_distance(nodes.at(a)?, nodes.at(b)?).sqrt());
    let (origin, free_nodes) = (listed[0].0, curves.free_nodes()?);
    let mut best: Option<(i32, R)> = None;
    for (k, &(a, to_a)) in listed.iter().enumerate() {
        for (c, hidden) in curves.neighbours(rings, a)? {
            let beats_best = |length| best.is_none_or(|(_, least)| length < least);
            let mut length = distance(c, origin)?;
            if hidden || !beats_best(length) || marks.contains(c) {
                continue;
            }
            if k > 0 && !sees(nodes, rings, &curves, c, origin)? {
                // The path bends at `a`, or at a curve node that was listed before it.
                length = to_a + distance(c, a)?;
                for &(b, to_b) in listed[1..k].iter().filter(|&&(b, _)| b > free_nodes) {
                    let by_b = to_b + distance(c, b)?;
                    if by_b < length && sees(nodes, rings, &curves, c, b)? {
                        length = by_b;
                    }
                }
            }
            if beats_best(length) {
                best = Some((c, length));
            }
        }
    }
    let (node, length) = best.ok_or_else(|| {
        Error::new(ErrorKind::Undefined, "NPTS holds every node that can be reached")
    })?;
    ds.set(l, length)?;
    npts.set(l, node)
}

/// Whether no excluded region lies between nodes `c` and `b`. It is false for neighbours, since
/// the path along their arc is tried anyway.
fn sees<R: Real>(
    nodes: &Nodes<impl Load<R>>,
    rings: &Rings<impl Load<i32>>,
    curves: &Curves<impl Load<i32>>,
    c: i32,
    b: i32,
) -> Result<bool> {
    if rings.adjacent(c, b)? {
        return Ok(false);
    }
    let (from, to) = (nodes.at(c)?, nodes.at(b)?);
    // A line between two nodes of one curve may set off into the region that it excludes.
    if let Some(curve) = curves.of(c)?
        && curve.holds(c)
        && curve.holds(b)
    {
        let (p, q) = (nodes.at(curve.previous(c))?, nodes.at(curve.next(c))?);
        let (by_p, by_q) = (left(p, from, to), left(from, q, to));
        let blocked = if left(q, p, from) { by_p && by_q } else { by_p || by_q };
        if blocked {
            return Ok(false);
        }
    }
    for curve in curves.all() {
        let curve = curve?;
        for q in curve.first..=curve.last {
            let p = curve.previous(q);
            // A line between two other nodes crosses a curve twice, so one arc need not be tried.
            let spared = q == curve.last && !curve.holds(c) && !curve.holds(b);
            if spared || [p, q].iter().any(|end| [c, b].contains(end)) {
                continue;
            }
            let ([x1, y1], [x2, y2]) = (nodes.at(p)?, nodes.at(q)?);
            if intsec(x1, y1, x2, y2, from[0], from[1], to[0], to[1]) {
                return Ok(false);
            }
        }
    }
    Ok(true)
}
