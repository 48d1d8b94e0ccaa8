//! Reading and writing `LIST`, `LPTR` and `LEND`.

use crate::fortran::{Array, Cycle, Error, Load, Result, Store};

/// The three arrays, as the caller holds them.
#[derive(Clone, Copy, Debug)]
pub struct Rings<L, P = L, E = L> {
    pub(crate) list: Array<L>,
    pub(crate) lptr: Array<P>,
    pub(crate) lend: Array<E>,
}

impl<L, P, E> Rings<L, P, E> {
    /// Views `LIST`, `LPTR` and `LEND`. One that a routine does not take may be an empty slice.
    #[inline]
    pub fn new(list: L, lptr: P, lend: E) -> Self {
        Self {
            list: Array::new("LIST", list),
            lptr: Array::new("LPTR", lptr),
            lend: Array::new("LEND", lend),
        }
    }
}

/// One place in a ring.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Link {
    pub slot: i32,
    /// The neighbour, negated if the outside follows it.
    pub entry: i32,
}

impl Link {
    #[inline(always)]
    pub fn node(self) -> i32 {
        self.entry.wrapping_abs()
    }
}

impl<L: Load<i32>, P: Load<i32>, E: Load<i32>> Rings<L, P, E> {
    /// `LIST(slot)`.
    #[inline(always)]
    pub(crate) fn entry(&self, slot: i32) -> Result<i32> {
        self.list.get(slot)
    }

    /// `LPTR(slot)`.
    #[inline(always)]
    pub(crate) fn next(&self, slot: i32) -> Result<i32> {
        self.lptr.get(slot)
    }

    /// `LEND(node)`.
    #[inline(always)]
    pub(crate) fn last(&self, node: i32) -> Result<i32> {
        self.lend.get(node)
    }

    /// The place at `slot`.
    #[inline(always)]
    pub(crate) fn link(&self, slot: i32) -> Result<Link> {
        Ok(Link { slot, entry: self.entry(slot)? })
    }

    /// The place after `slot`.
    #[inline(always)]
    pub(crate) fn after(&self, slot: i32) -> Result<Link> {
        self.link(self.next(slot)?)
    }

    /// The place of a node's first neighbour.
    #[inline(always)]
    pub(crate) fn first_link(&self, node: i32) -> Result<Link> {
        self.after(self.last(node)?)
    }

    /// The place of a node's last neighbour.
    #[inline(always)]
    pub(crate) fn last_link(&self, node: i32) -> Result<Link> {
        self.link(self.last(node)?)
    }

    /// The next node counterclockwise along the boundary.
    pub(crate) fn successor(&self, node: i32) -> Result<i32> {
        Ok(self.first_link(node)?.entry)
    }

    /// The next node clockwise along the boundary. If damaged lists lead off the boundary this is
    /// negative, so that using it fails where the original runs off its arrays.
    pub(crate) fn predecessor(&self, node: i32) -> Result<i32> {
        Ok(self.last_link(node)?.entry.wrapping_neg())
    }

    /// Whether a node is on the boundary.
    #[inline(always)]
    pub(crate) fn on_boundary(&self, node: i32) -> Result<bool> {
        Ok(self.last_link(node)?.entry < 0)
    }

    /// The places of a ring, from the one after `last` round to `last`.
    #[inline(always)]
    pub(crate) fn round(&self, last: i32) -> Round<'_, L, P, E> {
        Round { rings: self, slot: Some(last), last, cycle: Cycle::new() }
    }

    /// The places of a node's ring, from first to last.
    #[inline(always)]
    pub(crate) fn ring(&self, node: i32) -> Result<Round<'_, L, P, E>> {
        Ok(self.round(self.last(node)?))
    }

    /// Visits the places of a node's ring as `GETNP` and `CRLIST` do: the last, and then the others
    /// from the first.
    #[inline(always)]
    pub(crate) fn visit_from_last(
        &self,
        node: i32,
        mut visit: impl FnMut(Link) -> Result<()>,
    ) -> Result<()> {
        let last = self.last(node)?;
        let (mut slot, mut cycle) = (last, Cycle::new());
        while !cycle.repeats(&slot) {
            visit(self.link(slot)?)?;
            slot = self.next(slot)?;
            if slot == last {
                return Ok(());
            }
        }
        Err(never_closes(last))
    }

    /// A node's neighbours, from first to last.
    pub(crate) fn neighbours(&self, node: i32) -> Result<Vec<i32>> {
        self.ring(node)?.map(|link| Ok(link?.node())).collect()
    }

    /// `LSTPTR`: the first place after `last` that holds `entry`, sign and all; failing that, `last`.
    #[inline(always)]
    pub(crate) fn lstptr(&self, last: i32, entry: i32) -> Result<Link> {
        let (mut link, mut cycle) = (self.after(last)?, Cycle::new());
        while link.entry != entry && link.slot != last {
            if cycle.repeats(&link.slot) {
                return Err(never_closes(last));
            }
            link = self.after(link.slot)?;
        }
        Ok(link)
    }

    /// The place of `b` in the ring of `a`; failing that, the last place.
    #[inline(always)]
    pub(crate) fn place(&self, a: i32, b: i32) -> Result<Link> {
        self.lstptr(self.last(a)?, b)
    }

    /// Whether `b` is in the ring of `a`.
    #[inline(always)]
    pub(crate) fn adjacent(&self, a: i32, b: i32) -> Result<bool> {
        Ok(self.place(a, b)?.node() == b)
    }

    /// The third corner of the triangle to the left of `a`→`b`, unless the outside is there.
    #[inline(always)]
    pub(crate) fn beyond(&self, a: i32, b: i32) -> Result<Option<i32>> {
        let link = self.place(a, b)?;
        Ok(if link.entry < 0 { None } else { Some(self.after(link.slot)?.node()) })
    }

    /// The place before that of `b`, and that of `b`, in the ring of `a`, if `b` is there.
    pub(crate) fn place_with_previous(&self, a: i32, b: i32) -> Result<Option<(Link, Link)>> {
        let mut previous = self.last_link(a)?;
        let last = previous.slot;
        for link in self.round(last) {
            let link = link?;
            if link.entry == b || (link.slot == last && link.node() == b) {
                return Ok(Some((previous, link)));
            }
            previous = link;
        }
        Ok(None)
    }
}

impl<L: Store<i32>, P: Store<i32>, E> Rings<L, P, E> {
    /// Changes the sign of an entry.
    #[inline(always)]
    pub(crate) fn negate(&mut self, slot: i32) -> Result<()> {
        self.list.set(slot, self.list.get(slot)?.wrapping_neg())
    }

    /// Puts `entry` in `slot`, and links that in after `previous`.
    #[inline(always)]
    pub(crate) fn link_after(&mut self, previous: i32, slot: i32, entry: i32) -> Result<()> {
        let next = self.lptr.get(previous)?;
        self.list.set(slot, entry)?;
        self.lptr.set(previous, slot)?;
        self.lptr.set(slot, next)
    }

    /// `INSERT`: links a fresh slot that holds `entry` in after `previous`, and returns it.
    #[inline(always)]
    pub(crate) fn insert(&mut self, entry: i32, previous: i32, lnew: &mut i32) -> Result<i32> {
        let slot = *lnew;
        self.link_after(previous, slot, entry)?;
        *lnew = slot.wrapping_add(1);
        Ok(slot)
    }
}

/// Goes once round a ring. A ring that does not close ends in an error.
pub(crate) struct Round<'a, L, P, E> {
    rings: &'a Rings<L, P, E>,
    slot: Option<i32>,
    last: i32,
    cycle: Cycle<i32>,
}

impl<L: Load<i32>, P: Load<i32>, E: Load<i32>> Iterator for Round<'_, L, P, E> {
    type Item = Result<Link>;

    #[inline(always)]
    fn next(&mut self) -> Option<Result<Link>> {
        let slot = self.slot.take()?;
        if self.cycle.repeats(&slot) {
            return Some(Err(never_closes(self.last)));
        }
        let link = self.rings.after(slot);
        self.slot = link.as_ref().ok().map(|link| link.slot).filter(|&slot| slot != self.last);
        Some(link)
    }
}

#[cold]
#[inline(never)]
fn never_closes(slot: i32) -> Error {
    Error::endless(format_args!("the lists are damaged: LPTR never leads back to slot {slot}"))
}

/// The body of `LSTPTR`.
pub fn lstptr(lpl: i32, nb: i32, list: impl Load<i32>, lptr: impl Load<i32>) -> Result<i32> {
    Ok(Rings::new(list, lptr, &[0; 0][..]).lstptr(lpl, nb)?.slot)
}

/// The body of `NBCNT`.
pub fn nbcnt(lpl: i32, lptr: impl Load<i32>) -> Result<i32> {
    // The entries do not matter, so `LPTR` can stand in for `LIST`.
    let rings = Rings::new(&lptr, &lptr, &[0; 0][..]);
    let rings = Rings { list: rings.lptr, ..rings };
    rings.round(lpl).try_fold(0, |count, link| link.map(|_| count + 1))
}
