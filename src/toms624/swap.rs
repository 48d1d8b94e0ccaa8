//! `SWAP`: exchanging the diagonals of a quadrilateral.

use super::lists::{Lists, ListsMut, Place, require_distinct};
use super::packed::Packed;
use crate::fortran::{Array, Result, Store};

/// Replaces the arc `nout1`–`nout2` with `nin1`–`nin2`.
///
/// `(nin1, nout1, nout2)` is a counterclockwise triangle and `nin2` lies across the arc. Nothing
/// checks that the new arc is not there already.
///
/// Fortran: `SWAP(NIN1, NIN2, NOUT1, NOUT2, IADJ, IEND)`
pub fn swap(
    nin1: i32,
    nin2: i32,
    nout1: i32,
    nout2: i32,
    iadj: &mut [i32],
    iend: &mut [i32],
) -> Result<()> {
    let (mut iadj, mut iend) = (Array::new("IADJ", iadj), Array::new("IEND", iend));
    raw_swap(nin1, nin2, nout1, nout2, &mut iadj, &mut iend)
}

/// [`swap`] on any storage.
pub fn raw_swap(
    nin1: i32,
    nin2: i32,
    nout1: i32,
    nout2: i32,
    iadj: &mut Array<impl Store<i32>>,
    iend: &mut Array<impl Store<i32>>,
) -> Result<()> {
    swap_body(&mut Packed { iadj, iend }, [nin1, nin2, nout1, nout2])
}

/// Each list that grows takes its room from one that shrinks: the lower node from the lower and the
/// higher from the higher, which shifts the fewest entries.
pub(super) fn swap_body(lists: &mut impl ListsMut, nodes: [i32; 4]) -> Result<()> {
    require_distinct(nodes)?;
    let [in1, in2, out1, out2] = nodes;
    let (loss1, loss2) = (lists.list(out1)?.place_of(out2)?, lists.list(out2)?.place_of(out1)?);
    let [giver1, giver2] =
        if (in1 < in2) == (out1 < out2) { [loss1, loss2] } else { [loss2, loss1] };
    let gain1 = place_between(lists, in1, [out1, out2], giver1.node)?;
    let gain2 = place_between(lists, in2, [out2, out1], giver2.node)?;
    lists.transfer(giver1, gain1, in2)?;
    lists.transfer(giver2, gain2, in1)
}

/// The place between two consecutive neighbours of `owner`. Where they are its last and its first,
/// that is the end of the list that is nearer to the `giver`'s.
fn place_between(lists: &impl Lists, owner: i32, [a, b]: [i32; 2], giver: i32) -> Result<Place> {
    let list = lists.list(owner)?;
    if owner < giver { list.place_after(a) } else { list.place_of(b) }
}
