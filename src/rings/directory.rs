//! Where each neighbour is, in the rings that are too long to walk.
//!
//! A hub has a neighbour for every node, and a grid's newest node one for much of the row before.
//! To walk such a ring at every swap would take quadratic time.

use rustc_hash::FxHashMap;

/// A ring is long if it has more slots than this.
pub(super) const LONG: u32 = 24;

/// The slots, by node and neighbour. There are none once it has been abandoned.
pub(super) struct Directory(Option<FxHashMap<[i32; 2], i32>>);

impl Default for Directory {
    fn default() -> Self {
        Self(Some(FxHashMap::default()))
    }
}

impl Directory {
    /// Whether and where the long ring of `node` has `neighbour`, unless that must be found by walking.
    #[inline]
    pub(super) fn find(&self, node: i32, neighbour: i32) -> Option<Option<i32>> {
        self.0.as_ref().map(|slots| slots.get(&[node, neighbour]).copied())
    }

    pub(super) fn enter(&mut self, node: i32, neighbour: i32, slot: i32) {
        let before = self.0.as_mut().and_then(|slots| slots.insert([node, neighbour], slot));
        // Rounding has listed a neighbour twice, and only a walk shows which the original finds.
        if before.is_some_and(|before| before != slot) {
            self.abandon();
        }
    }

    pub(super) fn strike(&mut self, node: i32, neighbour: i32) {
        self.0.as_mut().map(|slots| slots.remove(&[node, neighbour]));
    }

    pub(super) fn is_kept(&self) -> bool {
        self.0.is_some()
    }

    pub(super) fn abandon(&mut self) {
        self.0 = None;
    }
}
