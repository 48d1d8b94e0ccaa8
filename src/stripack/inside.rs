//! `INSIDE` and `INTRSC`: whether a point is in a spherical polygon (Renka 1997, section 4.1).
//!
//! A point `q` is taken just inside one side, and the crossings of the boundary with the arc from
//! `q` to the point are counted. The crossings nearest each end serve as checks.

use std::array::from_fn;

use super::raw::Nodes;
use super::sphere::{Vector, cross, dot, normalised};
use crate::fortran::{Array, Error, Load, Real, Result};

/// How far inside a side `q` is taken.
const INSET: f64 = 0.001;

/// Whether the unit vector `p` is inside a polygon, which lies on the left of its sides.
///
/// Its `nv` vertices are those that `listv` picks out of the `lv` in `xv`, `yv` and `zv`.
///
/// Fortran: `INSIDE(P, LV, XV, YV, ZV, NV, LISTV, IER)`
///
/// # Errors
///
/// 1: `nv` is not from 3 to `lv`. 2: an index in `listv` is out of range. 3: the crossings
/// contradict one another, as they may if the polygon crosses itself. 4: no point inside was found.
pub fn inside<R: Real>(
    p: [R; 3],
    lv: i32,
    xv: &[R],
    yv: &[R],
    zv: &[R],
    nv: i32,
    listv: &[i32],
) -> Result<bool> {
    raw_inside(p, lv, &Nodes::named(["XV", "YV", "ZV"], [xv, yv, zv]), nv, listv)
}

/// The body of [`inside`].
pub fn raw_inside<R: Real>(
    p: [R; 3],
    lv: i32,
    vertices: &Nodes<impl Load<R>>,
    nv: i32,
    listv: impl Load<i32>,
) -> Result<bool> {
    if !(3..=lv).contains(&nv) {
        return Err(Error::reported(1, format_args!("NV must be from 3 to LV = {lv}, not {nv}")));
    }
    let listv = Array::new("LISTV", listv);
    let vertex = |place| match listv.get(place)? {
        index if (1..=lv).contains(&index) => vertices.at(index),
        index => {
            Err(Error::reported(2, format_args!("LISTV({place}) is {index}, not from 1 to {lv}")))
        }
    };
    for side in 1..=nv {
        let Some(q) = just_inside(vertex(side)?, vertex(side % nv + 1)?) else { continue };
        if let Some(verdict) = judge_from(q, p, nv, vertex)? {
            return Ok(verdict);
        }
    }
    Err(Error::reported(4, "no side of the polygon has a point just inside it"))
}

fn just_inside<R: Real>(u: Vector<R>, v: Vector<R>) -> Option<Vector<R>> {
    let normal = cross(u, v);
    let length = Some(dot(normal, normal).sqrt()).filter(|&length| length != R::ZERO)?;
    normalised(from_fn(|axis| u[axis] + v[axis] + R::from_f64(INSET) * normal[axis] / length))
}

/// The verdict on `p`, unless `q` turns out to be of no use.
fn judge_from<R: Real>(
    q: Vector<R>,
    p: Vector<R>,
    nv: i32,
    vertex: impl Fn(i32) -> Result<Vector<R>>,
) -> Result<Option<bool>> {
    let normal = cross(q, p);
    if normal == [R::ZERO; 3] {
        return Ok(None);
    }
    let (past_q, short_of_p) = (cross(normal, q), cross(p, normal));
    let high = |w| dot(normal, w) > R::ZERO;
    // For each end: how near the nearest crossing is, and whether that leaves the end inside.
    let (mut at_q, mut at_p) = ((R::from_i32(-2), true), (R::from_i32(-2), true));
    let (mut even, mut meeting) = (true, [R::ZERO; 3]);
    let mut start = vertex(nv)?;
    for place in 1..=nv {
        let end = vertex(place)?;
        if high(start) != high(end) {
            meeting = intrsc(start, end, normal).unwrap_or(meeting);
            if dot(meeting, past_q) > R::ZERO && dot(meeting, short_of_p) > R::ZERO {
                even = !even;
                if dot(meeting, q) > at_q.0 {
                    at_q = (dot(meeting, q), high(end));
                }
                if dot(meeting, p) > at_p.0 {
                    at_p = (dot(meeting, p), high(start));
                }
            }
        }
        start = end;
    }
    if at_q.1 && even != at_p.1 {
        return Err(Error::reported(3, "the polygon's crossings contradict one another"));
    }
    Ok(at_q.1.then_some(even))
}

/// The point at which the great circle through `p1` and `p2` meets that with the normal `cn`.
///
/// Fortran: `INTRSC(P1, P2, CN, P, IER)`
///
/// # Errors
///
/// 1: `p1` and `p2` are equally far from the plane of `cn`, on one side. 2: they are opposite.
pub fn intrsc<R: Real>(p1: [R; 3], p2: [R; 3], cn: [R; 3]) -> Result<[R; 3]> {
    let (d1, d2) = (dot(cn, p1), dot(cn, p2));
    if d1 == d2 {
        return Err(Error::reported(1, "the chord is parallel to the plane of the circle"));
    }
    let t = d1 / (d1 - d2);
    normalised(from_fn(|axis| p1[axis] + t * (p2[axis] - p1[axis])))
        .ok_or_else(|| Error::reported(2, "the ends of the arc are opposite one another"))
}
