//! The constraint curves, with `CRTRI` and `INDXCC`.

use super::raw::Rings;
use crate::fortran::{Array, Error, Load, Result};

/// Whether the counterclockwise triangle `i1`, `i2`, `i3` is in an excluded region.
///
/// It is if its corners are on one curve and in that curve's order.
///
/// Fortran: `CRTRI(NCC, LCC, I1, I2, I3)`
pub fn crtri(ncc: i32, lcc: &[i32], i1: i32, i2: i32, i3: i32) -> Result<bool> {
    raw_crtri(ncc, lcc, i1, i2, i3)
}

/// The body of [`crtri`].
pub fn raw_crtri(ncc: i32, lcc: impl Load<i32>, i1: i32, i2: i32, i3: i32) -> Result<bool> {
    Curves::unchecked(ncc, lcc, i32::MAX).excludes([i1, i2, i3])
}

/// The number of the curve that is the outer boundary, or 0 if none is.
///
/// Fortran: `INDXCC(NCC, LCC, N, LIST, LEND)`
pub fn indxcc(ncc: i32, lcc: &[i32], n: i32, list: &[i32], lend: &[i32]) -> Result<i32> {
    raw_indxcc(ncc, lcc, n, list, lend)
}

/// The body of [`indxcc`].
pub fn raw_indxcc(
    ncc: i32,
    lcc: impl Load<i32>,
    n: i32,
    list: impl Load<i32>,
    lend: impl Load<i32>,
) -> Result<i32> {
    Curves::unchecked(ncc, lcc, n).exterior(&Rings::new(list, &[0; 0][..], lend))
}

/// One curve.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Curve {
    pub number: i32,
    pub first: i32,
    pub last: i32,
}

impl Curve {
    pub(super) fn holds(self, node: i32) -> bool {
        (self.first..=self.last).contains(&node)
    }

    pub(super) fn next(self, node: i32) -> i32 {
        if node == self.last { self.first } else { node + 1 }
    }

    pub(super) fn previous(self, node: i32) -> i32 {
        if node == self.first { self.last } else { node - 1 }
    }
}

/// `NCC` and `LCC`, among `N` nodes.
pub(super) struct Curves<S> {
    ncc: i32,
    lcc: Array<S>,
    n: i32,
}

impl<S: Load<i32>> Curves<S> {
    pub(super) fn unchecked(ncc: i32, lcc: S, n: i32) -> Self {
        Self { ncc: ncc.max(0), lcc: Array::new("LCC", lcc), n }
    }

    /// Fails with the code `ier` unless there are three nodes, and three on each curve.
    pub(super) fn checked(ncc: i32, lcc: S, n: i32, ier: i32) -> Result<Self> {
        if ncc < 0 || n < 3 {
            let message =
                format_args!("NCC must be at least 0 and N at least 3, not {ncc} and {n}");
            return Err(Error::reported(ier, message));
        }
        let curves = Self::unchecked(ncc, lcc, n);
        for curve in curves.all().rev() {
            let Curve { number, first, last } = curve?;
            if first < 1 || first > last.saturating_sub(2) {
                let message =
                    format_args!("curve {number}, from node {first} to {last}, needs three nodes");
                return Err(Error::reported(ier, message));
            }
        }
        Ok(curves)
    }

    pub(super) fn all(&self) -> impl DoubleEndedIterator<Item = Result<Curve>> {
        (1..=self.ncc).map(|number| self.curve(number))
    }

    fn curve(&self, number: i32) -> Result<Curve> {
        let last =
            if number == self.ncc { self.n } else { self.lcc.get(number + 1)?.saturating_sub(1) };
        Ok(Curve { number, first: self.lcc.get(number)?, last })
    }

    /// How many nodes are on no curve.
    pub(super) fn free_nodes(&self) -> Result<i32> {
        Ok(if self.ncc == 0 { self.n } else { self.lcc.get(1)?.saturating_sub(1) })
    }

    /// The curve that a node is on.
    pub(super) fn of(&self, node: i32) -> Result<Option<Curve>> {
        let (mut low, mut high) = (0, self.ncc);
        while low < high {
            let middle = high - (high - low) / 2;
            if self.lcc.get(middle)? <= node { low = middle } else { high = middle - 1 }
        }
        (low > 0).then(|| self.curve(low)).transpose()
    }

    pub(super) fn excludes(&self, [a, b, c]: [i32; 3]) -> Result<bool> {
        let in_order = [a < b, b < c, c < a].iter().filter(|&&rises| rises).count() == 2;
        Ok(in_order && self.of(a)?.is_some_and(|curve| curve.holds(b) && curve.holds(c)))
    }

    /// `INDXCC`. The boundary runs clockwise by predecessors, as an exterior curve does.
    pub(super) fn exterior(
        &self,
        rings: &Rings<impl Load<i32>, impl Load<i32>, impl Load<i32>>,
    ) -> Result<i32> {
        if self.ncc == 0 {
            return Ok(0);
        }
        let start = rings.lowest_in_plane(self.n)?;
        let Some(curve) = self.of(start)? else { return Ok(0) };
        let mut node = start;
        loop {
            match rings.predecessor(node)? {
                next if next == start => return Ok(curve.number),
                next if next > node && curve.holds(next) => node = next,
                _ => return Ok(0),
            }
        }
    }

    /// A node's neighbours, each with whether the arc to it is *hidden*: inside an excluded region.
    pub(super) fn neighbours(
        &self,
        rings: &Rings<impl Load<i32>>,
        node: i32,
    ) -> Result<Vec<(i32, bool)>> {
        let ring = rings.neighbours(node)?;
        let Some(curve) = self.of(node)? else {
            return Ok(ring.into_iter().map(|neighbour| (neighbour, false)).collect());
        };
        let (next, previous) = (curve.next(node), curve.previous(node));
        let Some(&met_first) = ring.iter().find(|&&other| other == next || other == previous)
        else {
            return Err(Error::endless(format_args!(
                "node {node} is joined to neither of its neighbours on curve {}: call ADDCST first",
                curve.number
            )));
        };
        let mut inside = met_first == previous;
        let mark = |neighbour| {
            let hidden = inside && neighbour != previous;
            inside = hidden || neighbour == next;
            (neighbour, hidden)
        };
        Ok(ring.into_iter().map(mark).collect())
    }
}
