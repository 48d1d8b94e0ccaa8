//! The nodes that `GETNP` has listed so far.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::{Array, Load, Result};

/// Up to this many nodes, looking at each in turn is faster than a hash table.
const FEW: usize = 32;

/// A set of nodes. The originals mark them by negating their entries in `LEND` or `IEND`, which
/// the ports only read.
pub(crate) struct Marks {
    few: SmallVec<[i32; FEW]>,
    many: FxHashSet<i32>,
}

impl Marks {
    /// The nodes `NPTS(1..=count)`.
    #[inline]
    pub(crate) fn on(npts: &Array<impl Load<i32>>, count: i32) -> Result<Self> {
        let mut marks = Self { few: SmallVec::new(), many: FxHashSet::default() };
        for place in 1..=count {
            if count as usize <= FEW {
                marks.few.push(npts.get(place)?);
            } else {
                marks.many.insert(npts.get(place)?);
            }
        }
        Ok(marks)
    }

    #[inline]
    pub(crate) fn contains(&self, node: i32) -> bool {
        self.few.contains(&node) || self.many.contains(&node)
    }
}
