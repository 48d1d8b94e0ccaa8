//! Where each search of `TRMESH` starts (Renka 1997, section 4.2).
//!
//! Each waiting node has a *home* in the mesh. When node `k` has been added it is *offered* to the
//! nodes at home with its neighbours, and they move to it if it is strictly nearer. The home
//! decides which corner `TRFIND` names first, and so the slots. It is not always the nearest node,
//! because of rounding, or on the far side of the sphere. So only this very rule gives the
//! original's arrays.
//!
//! There are two ways to follow it. The build starts with the [`Eager`] one, and changes to the
//! [`Lazy`] one if the nodes turn out to come in order.

mod block;
mod choice;
mod eager;
mod history;
mod lazy;
#[cfg(test)]
mod tests;
mod tree;

pub(super) use eager::Eager;
use lazy::{BLOCKS, Lazy};
use tree::LANES;

use super::Surface;
use crate::fortran::{Real, Result};

/// In random order, the first k of N nodes cost the eager way at most about 25·√(Nk) shares.
/// This many times √(Nk) shows that they come in order.
const ORDERED: f64 = 50.0;

/// The homes of the waiting nodes.
pub(super) enum Homes<R, const D: usize> {
    Eager(Eager<R, D>),
    Lazy(Lazy<R, D>),
}

impl<R: Real, const D: usize> Homes<R, D> {
    /// Gives each of nodes 4 to `n` the nearest of nodes 1, 2 and 3 as its home.
    pub(super) fn new(surface: &impl Surface<R, D>, n: i32) -> Result<Self> {
        Eager::new(surface, n).map(Self::Eager)
    }

    /// The home of `k`, which then waits no longer.
    #[inline]
    pub(super) fn take(&mut self, surface: &impl Surface<R, D>, k: i32) -> Result<i32> {
        match self {
            Self::Eager(eager) => {
                eager.leave(k);
                Ok(eager.home(k))
            }
            Self::Lazy(lazy) => lazy.take_home(surface, k),
        }
    }

    /// Offers `k`, of `n` nodes, to those at home with its `neighbours`.
    #[inline]
    pub(super) fn offer(
        &mut self,
        surface: &impl Surface<R, D>,
        k: i32,
        n: i32,
        neighbours: &[i32],
    ) -> Result<()> {
        match self {
            Self::Eager(eager) => {
                eager.offer(surface, k, neighbours)?;
                if lazy_is_cheaper(eager.work, k, n) {
                    self.become_lazy(k, n);
                }
                Ok(())
            }
            Self::Lazy(lazy) => lazy.offer(surface, k, neighbours),
        }
    }

    /// Changes ways, now that node `k` has been offered.
    #[cold]
    fn become_lazy(&mut self, k: i32, n: i32) {
        if let Self::Eager(eager) = self {
            #[cfg(test)]
            tests::CHANGED.set(true);
            let waiting: Vec<_> = (k + 1..=n).map(|node| (node, eager.home(node))).collect();
            *self = Self::Lazy(Lazy::new(std::mem::take(&mut eager.tree), n, &waiting));
        }
    }
}

/// Whether to change ways, when the eager one has sorted out `work` shares for `k` of `n` nodes.
fn lazy_is_cheaper(work: u64, k: i32, n: i32) -> bool {
    let (work, k, n) = (work as f64, f64::from(k), f64::from(n));
    // Along a narrow strip every block would replay every offer, which whole branches are spared.
    let blocks = n / (BLOCKS[0] * LANES) as f64;
    work * work > ORDERED * ORDERED * n * k && work > 4.0 * blocks * k
}
