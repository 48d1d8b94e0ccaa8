//! The nodes that `GETNP` has listed so far.

use rustc_hash::FxHashSet;

use super::{Array, Load, Result};

/// How many nodes are compared at once, with no branch.
const GROUP: usize = 16;

/// A set of nodes. The originals mark them by negating their entries in `LEND` or `IEND`, which
/// the ports only read.
pub(crate) struct Marks {
    /// Interpolation asks for 30 nodes at most, and for so few these groups are much faster than a
    /// hash table. Spare places repeat the first node.
    groups: [[i32; GROUP]; 2],
    others: FxHashSet<i32>,
    count: usize,
}

impl Marks {
    /// The nodes `NPTS(1..=count)`, of which there is at least one.
    #[inline(always)]
    pub(crate) fn on(npts: &Array<impl Load<i32>>, count: i32) -> Result<Self> {
        let (mut groups, mut others) = ([[npts.get(1)?; GROUP]; 2], FxHashSet::default());
        for place in 0..count {
            match groups.as_flattened_mut().get_mut(place as usize) {
                Some(mark) => *mark = npts.get(place + 1)?,
                None => _ = others.insert(npts.get(place + 1)?),
            }
        }
        Ok(Self { groups, others, count: count as usize })
    }

    #[inline(always)]
    pub(crate) fn contains(&self, node: i32) -> bool {
        let holds =
            |group: &[i32; GROUP]| group.iter().fold(false, |any, &mark| any | (mark == node));
        holds(&self.groups[0])
            | (self.count > GROUP && (holds(&self.groups[1]) || self.others.contains(&node)))
    }
}
