//! Watching a routine at work.

use ndarray::ArrayView2;

use super::Rings;
use crate::fortran::Load;

/// The lists as they stand at a [`Step`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Lists<'a> {
    /// `LIST`. The entries from `lnew` on mean nothing yet.
    pub list: &'a [i32],
    /// `LPTR`, likewise.
    pub lptr: &'a [i32],
    /// `LEND`. The entries of the nodes that have not been linked in mean nothing yet.
    pub lend: &'a [i32],
    /// `LNEW`.
    pub lnew: i32,
    /// `NEAR`, under `TRMESH`, and otherwise empty. For a node that is still to be added, it is
    /// the nearest node in the triangulation. For a node that is in, it is the first of those that
    /// have it as their nearest, or 0.
    pub near: &'a [i32],
    /// `NEXT`, likewise. It leads from a node that is still to be added to the next with the same
    /// nearest node, or is 0.
    pub next: &'a [i32],
}

/// The routine that links a node in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Linker {
    /// `INTADD`: the node is inside a triangle.
    Intadd,
    /// `BDYADD`: it is outside, and sees a part of the boundary.
    Bdyadd,
    /// `COVSPH`: it sees the whole boundary, and closes the sphere.
    Covsph,
}

/// What `TRMESH`, `DELNOD` or `CRLIST` has just done.
///
/// `k` is the node being added or deleted. `nodes` are the arguments of `SWPTST` or `SWAP`: the ends of the
/// new arc, then those of the old one. `ltri` has a column for each pseudo-triangle.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the fields that the variants share are described above")]
pub enum Step<'a> {
    /// Nodes 1, 2 and 3 have made the first triangle.
    FirstTriangle { lists: Lists<'a> },
    /// The search for `k` starts, or starts again, from the node `pivot`.
    Pivot { k: i32, pivot: i32, lists: Lists<'a> },
    /// The search has come to the triangle with these `corners`.
    Entered { k: i32, corners: [i32; 3], lists: Lists<'a> },
    /// The search is over, and `found` is `I1`, `I2` and `I3` of `TRFIND`.
    Located { k: i32, found: [i32; 3], lists: Lists<'a> },
    /// `k` has been linked in `by` this routine.
    Linked { k: i32, by: Linker, lists: Lists<'a> },
    /// `SWPTST` has tested an arc, and `swap` is its verdict. The arc is opposite the new node, or
    /// is one that `DELNOD` has made.
    Tested { k: i32, nodes: [i32; 4], swap: bool, lists: Lists<'a> },
    /// The arc has been swapped.
    Swapped { k: i32, nodes: [i32; 4], lists: Lists<'a> },
    /// `DELNOD` has asked whether an arc of `k` can be swapped away. It can if the quadrilateral
    /// round it is `convex`.
    TestedConvex { k: i32, nodes: [i32; 4], convex: bool, lists: Lists<'a> },
    /// `k` has been taken out, and the nodes above it have moved down by one. This step and the
    /// later ones use the new numbers for every node but `k`.
    Unlinked { k: i32, lists: Lists<'a> },
    /// `CRLIST` has covered the outside with a fan of pseudo-triangles.
    Fan { ltri: ArrayView2<'a, i32> },
    /// An arc between two of them has been tested. Here the old arc is the first two `nodes`.
    PseudoTested { nodes: [i32; 4], swap: bool, ltri: ArrayView2<'a, i32> },
    /// That arc has been swapped.
    PseudoSwapped { nodes: [i32; 4], ltri: ArrayView2<'a, i32> },
    /// Voronoi `vertex` has been placed at `centre`, in the circle through these `corners`.
    Centre { vertex: i32, corners: [i32; 3], centre: [f64; 3] },
}

/// A caller's observer, with `TRMESH`'s work arrays if there are any to show.
pub(crate) struct Observer<'a, F> {
    pub tell: F,
    pub near: &'a [i32],
    pub next: &'a [i32],
}

impl<F: FnMut(Step<'_>)> Observer<'_, F> {
    pub(crate) fn new(tell: F) -> Self {
        Self { tell, near: &[], next: &[] }
    }

    /// Reports a step. When nobody is listening, the compiler removes the call.
    #[inline(always)]
    pub(crate) fn see(
        &mut self,
        rings: &Rings<impl Load<i32>>,
        lnew: i32,
        step: impl FnOnce(Lists<'_>) -> Step<'_>,
    ) {
        let [list, lptr, lend] =
            [&rings.list, &rings.lptr, &rings.lend].map(|array| array.storage().elements());
        (self.tell)(step(Lists { list, lptr, lend, lnew, near: self.near, next: self.next }));
    }
}
