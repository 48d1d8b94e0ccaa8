//! `V` and `E` while `DELAUN` works on them. Nothing here sees a coordinate.
//!
//! A triangle's column of `V` and its column of `E` lie side by side, and corners are known by
//! their turn rather than their number, so that a walk stays within a few cache lines.

use std::ops::{Index, IndexMut};

use super::edg::shared_side;
use crate::fortran::Result;

/// A point's place in the order of insertion. The enclosing triangle's corners come first.
pub(super) type Turn = u32;

/// The turn of `LIST(1)`.
pub(super) const FIRST_POINT: Turn = 3;

#[derive(Clone, Copy, Default)]
pub(super) struct Triangle {
    pub corners: [Turn; 3],
    pub neighbours: [i32; 3],
}

/// Two triangles that share a side, named as in Sloan's Fig. 7.
///
/// `l` is (P, V2, V1), and `r`, across the side opposite P, is (V1, V2, V3).
#[derive(Clone, Copy)]
pub(super) struct Quadrilateral {
    pub l: i32,
    pub r: i32,
    /// V1, V2 and V3.
    pub corners: [Turn; 3],
    /// The triangles across V2–V3 and V3–V1.
    pub beyond: [i32; 2],
}

/// The triangles by their numbers, from 1. Place 0 stands for the outside.
pub(super) struct Triangles(Vec<Triangle>);

impl Triangles {
    /// The enclosing triangle alone, with room for `n` points.
    pub(super) fn enclosing(n: usize) -> Self {
        let mut triangles = Vec::with_capacity(2 * n + 2);
        triangles.push(Triangle::default());
        triangles.push(Triangle { corners: [0, 1, 2], neighbours: [0; 3] });
        Self(triangles)
    }

    /// `NUMTRI`, which is also the number of the newest triangle.
    #[inline(always)]
    pub(super) fn count(&self) -> i32 {
        self.0.len() as i32 - 1
    }

    #[inline(always)]
    pub(super) fn all(&self) -> &[Triangle] {
        self.0.get(1..).unwrap_or_default()
    }

    /// Splits `t` into three about `p` (Fig. 6), and returns them. Each has `p` as its first corner.
    #[inline(always)]
    pub(super) fn split(&mut self, t: i32, p: Turn) -> Result<[i32; 3]> {
        let Triangle { corners: [v1, v2, v3], neighbours: [a, b, c] } = self[t];
        let (second, third) = (self.count() + 1, self.count() + 2);
        self[t] = Triangle { corners: [p, v1, v2], neighbours: [third, a, second] };
        self.0.push(Triangle { corners: [p, v2, v3], neighbours: [t, b, third] });
        self.0.push(Triangle { corners: [p, v3, v1], neighbours: [second, c, t] });
        self.relink(b, t, second)?;
        self.relink(c, t, third)?;
        Ok([t, second, third])
    }

    /// The triangle across the side of `l` that is opposite its first corner, or 0.
    #[inline(always)]
    pub(super) fn opposite(&self, l: i32) -> i32 {
        self[l].neighbours[1]
    }

    #[inline(always)]
    pub(super) fn quadrilateral(&self, l: i32) -> Result<Quadrilateral> {
        let r = self.opposite(l);
        let Triangle { corners, neighbours } = &self[r];
        let shared = shared_side(r, *neighbours, l)?;
        let (next, last) = ([1, 2, 0][shared], [2, 0, 1][shared]);
        let corners = [corners[shared], corners[next], corners[last]];
        Ok(Quadrilateral { l, r, corners, beyond: [neighbours[next], neighbours[last]] })
    }

    /// Replaces the diagonal V1–V2 with P–V3. Both triangles then have `p` as their first corner.
    #[inline(always)]
    pub(super) fn swap(&mut self, quadrilateral: Quadrilateral, p: Turn) -> Result<()> {
        let Quadrilateral { l, r, corners: [v1, _, v3], beyond: [a, b] } = quadrilateral;
        let left = &mut self[l];
        let c = left.neighbours[2];
        (left.corners[2], left.neighbours[1], left.neighbours[2]) = (v3, a, r);
        self[r] = Triangle { corners: [p, v3, v1], neighbours: [l, b, c] };
        self.relink(a, r, l)?;
        self.relink(c, l, r)
    }

    /// Drops the triangles on the enclosing one's corners, and returns how many are left.
    ///
    /// Those close up in their order. The places after them keep what they held, as in the original.
    pub(super) fn remove_enclosing(&mut self) -> Result<i32> {
        let mut kept = 0;
        for t in 1..=self.count() {
            let keep = self[t].corners.iter().all(|&corner| corner >= FIRST_POINT);
            kept += i32::from(keep);
            let new_number = if keep { kept } else { 0 };
            if new_number == t {
                continue;
            }
            if keep {
                self[kept] = self[t];
            }
            for side in 0..3 {
                self.relink(self[t].neighbours[side], t, new_number)?;
            }
        }
        Ok(kept)
    }

    /// Tells triangle `t`, unless it is the outside, that its neighbour `old` is now `new`.
    #[inline(always)]
    fn relink(&mut self, t: i32, old: i32, new: i32) -> Result<()> {
        if t != 0 {
            let neighbours = &mut self[t].neighbours;
            neighbours[shared_side(t, *neighbours, old)?] = new;
        }
        Ok(())
    }
}

impl Index<i32> for Triangles {
    type Output = Triangle;

    #[inline(always)]
    fn index(&self, t: i32) -> &Triangle {
        &self.0[t as u32 as usize]
    }
}

impl IndexMut<i32> for Triangles {
    #[inline(always)]
    fn index_mut(&mut self, t: i32) -> &mut Triangle {
        &mut self.0[t as u32 as usize]
    }
}
