//! Watching a routine at work.

use ndarray::ArrayView2;

use super::Rings;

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

/// What `TRMESH` or `CRLIST` has just done.
///
/// `k` is the node being added. `nodes` are the arguments of `SWPTST` or `SWAP`: the ends of the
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
    /// An arc opposite `k` has been tested, and `swap` is the verdict.
    Tested { k: i32, nodes: [i32; 4], swap: bool, lists: Lists<'a> },
    /// The arc has been swapped.
    Swapped { k: i32, nodes: [i32; 4], lists: Lists<'a> },
    /// `CRLIST` has covered the outside with a fan of pseudo-triangles.
    Fan { ltri: ArrayView2<'a, i32> },
    /// An arc between two of them has been tested. Here the old arc is the first two `nodes`.
    PseudoTested { nodes: [i32; 4], swap: bool, ltri: ArrayView2<'a, i32> },
    /// That arc has been swapped.
    PseudoSwapped { nodes: [i32; 4], ltri: ArrayView2<'a, i32> },
    /// Voronoi `vertex` has been placed at `centre`, in the circle through these `corners`.
    Centre { vertex: i32, corners: [i32; 3], centre: [f64; 3] },
}

/// Whoever is told of the steps on rings of type `A`. For `()` no step is even put together.
pub(crate) trait Watch<A> {
    fn see(&mut self, rings: &A, lnew: i32, step: impl FnOnce(Lists<'_>) -> Step<'_>);
}

impl<A> Watch<A> for () {
    #[inline(always)]
    fn see(&mut self, _: &A, _: i32, _: impl FnOnce(Lists<'_>) -> Step<'_>) {}
}

/// A caller's closure.
pub(crate) struct Observer<F>(pub F);

impl<F: FnMut(Step<'_>)> Watch<Rings<&mut [i32]>> for Observer<F> {
    fn see(
        &mut self,
        rings: &Rings<&mut [i32]>,
        lnew: i32,
        step: impl FnOnce(Lists<'_>) -> Step<'_>,
    ) {
        let (list, lptr, lend) = (rings.list.storage(), rings.lptr.storage(), rings.lend.storage());
        (self.0)(step(Lists { list, lptr, lend, lnew }));
    }
}
