//! `NEARND`: the nearest node is among those that the point would be joined to.

use super::trfind::{Location, trfind};
use super::{Nodes, Rings, Surface};
use crate::fortran::{Load, Real, Result};

/// The original has room for this many candidates, and so can miss the nearest node.
const ROOM: usize = 25;

/// The node nearest `p` and its [distance](Surface::distance), unless `n < 3` or everything is in line.
///
/// `joins([v, u, d])` says whether `p` is in the circle of that triangle.
pub(crate) fn nearnd<R: Real, const D: usize, S: Surface<R, D>>(
    surface: &S,
    nodes: &Nodes<impl Load<R>, D>,
    rings: &Rings<impl Load<i32>>,
    n: i32,
    ist: i32,
    p: [R; D],
    joins: impl Fn([[R; D]; 3]) -> bool,
) -> Result<Option<(i32, R)>> {
    if n < 3 {
        return Ok(None);
    }
    let start = if (1..=n).contains(&ist) { ist } else { 1 };
    // `ahead` holds the corners of the polygon round `p` that are still to come, the next on top.
    let (mut found, mut ahead, room) = match trfind(surface, nodes, rings, n, start, p, |_| {})? {
        Location::Collinear => return Ok(None),
        Location::Triangle([a, b, c], _) => (vec![a, b, c], vec![a, c, b], ROOM),
        Location::Outside(i1, i2) => {
            // The original marks the end of an open chain, which takes up a place.
            let visible = rings.boundary_chain(i1, i2, ROOM - 1)?;
            let ahead = visible[1..].iter().rev().copied().collect();
            (visible, ahead, ROOM - 1)
        }
    };
    let mut u = found[0];
    while let Some(&v) = ahead.last() {
        match rings.beyond(v, u)? {
            Some(_) if found.len() == room => break,
            Some(d) if joins([nodes.at(v)?, nodes.at(u)?, nodes.at(d)?]) => {
                found.push(d);
                ahead.push(d);
            }
            _ => {
                u = v;
                ahead.pop();
            }
        }
    }
    let mut best = None;
    for node in found {
        let distance = S::distance(nodes.at(node)?, p);
        if best.is_none_or(|(_, least)| distance < least) {
            best = Some((node, distance));
        }
    }
    Ok(best)
}
