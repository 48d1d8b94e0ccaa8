//! The *offers* that each node has had: the later nodes that were its neighbours on being added.

use std::hint::black_box;

use crate::fortran::work;

/// A node in a grid's latest row has an offer from much of the next row, so offers are kept as
/// runs of consecutive nodes.
pub(super) struct History {
    /// By node: the first and last offer of each run.
    runs: Vec<Vec<[i32; 2]>>,
    /// How many runs there are in all.
    len: usize,
}

impl History {
    pub(super) fn new(n: i32) -> Self {
        Self { runs: vec![Vec::new(); n as usize + 1], len: 0 }
    }

    pub(super) fn runs_per_node(&self) -> usize {
        self.len / self.runs.len()
    }

    pub(super) fn clear(&mut self) {
        self.runs.fill(Vec::new());
        self.len = 0;
    }

    /// Notes that `k` is offered to its `neighbours`.
    pub(super) fn record(&mut self, k: i32, neighbours: &[i32]) {
        for &neighbour in neighbours {
            let Some(runs) = self.runs.get_mut(neighbour as usize) else { continue };
            match runs.last_mut() {
                Some([_, last]) if *last >= k - 1 => *last = k,
                _ => {
                    runs.push([k, k]);
                    self.len += 1;
                }
            }
        }
    }

    /// Reads the first offer to `home`, to bring it into the cache.
    #[inline(always)]
    pub(super) fn touch(&self, home: i32) {
        black_box(self.runs[home as usize].first().copied());
    }

    /// The offers to `home`, in order.
    #[inline(always)]
    pub(super) fn offers(&self, home: i32) -> impl Iterator<Item = i32> {
        self.runs[home as usize]
            .iter()
            .flat_map(|&[first, last]| first..last + 1)
            .inspect(|_| work::count(1))
    }
}
