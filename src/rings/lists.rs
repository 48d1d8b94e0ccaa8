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
pub struct Link {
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

/// Rings that can be read, however they are stored.
pub trait Adjacency: Sized {
    /// `LIST(slot)`.
    fn entry(&self, slot: i32) -> Result<i32>;
    /// `LPTR(slot)`.
    fn next(&self, slot: i32) -> Result<i32>;
    /// `LEND(node)`.
    fn last(&self, node: i32) -> Result<i32>;

    /// The place at `slot`.
    #[inline(always)]
    fn link(&self, slot: i32) -> Result<Link> {
        Ok(Link { slot, entry: self.entry(slot)? })
    }

    /// The place after `slot`.
    #[inline(always)]
    fn after(&self, slot: i32) -> Result<Link> {
        self.link(self.next(slot)?)
    }

    /// The place of a node's first neighbour.
    #[inline(always)]
    fn first_link(&self, node: i32) -> Result<Link> {
        self.after(self.last(node)?)
    }

    /// The place of a node's last neighbour.
    #[inline(always)]
    fn last_link(&self, node: i32) -> Result<Link> {
        self.link(self.last(node)?)
    }

    /// The next node counterclockwise along the boundary.
    fn successor(&self, node: i32) -> Result<i32> {
        Ok(self.first_link(node)?.entry)
    }

    /// The next node clockwise along the boundary. If damaged lists lead off the boundary this is
    /// negative, so that using it fails where the original runs off its arrays.
    fn predecessor(&self, node: i32) -> Result<i32> {
        Ok(self.last_link(node)?.entry.wrapping_neg())
    }

    /// Whether a node is on the boundary.
    #[inline(always)]
    fn on_boundary(&self, node: i32) -> Result<bool> {
        Ok(self.last_link(node)?.entry < 0)
    }

    /// The places of a ring, from the one after `last` round to `last`.
    #[inline(always)]
    fn round(&self, last: i32) -> Round<'_, Self> {
        Round { rings: self, slot: Some(last), last, cycle: Cycle::new() }
    }

    /// The places of a node's ring, from first to last.
    #[inline(always)]
    fn ring(&self, node: i32) -> Result<Round<'_, Self>> {
        Ok(self.round(self.last(node)?))
    }

    /// A node's neighbours, from first to last.
    fn neighbours(&self, node: i32) -> Result<Vec<i32>> {
        self.ring(node)?.map(|link| Ok(link?.node())).collect()
    }

    /// The first place after `last` that holds `entry`, sign and all; failing that, `last`.
    #[inline(always)]
    fn seek(&self, last: i32, entry: i32) -> Result<Link> {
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
    fn place(&self, a: i32, b: i32) -> Result<Link> {
        self.seek(self.last(a)?, b)
    }

    /// Whether `b` is in the ring of `a`.
    #[inline(always)]
    fn adjacent(&self, a: i32, b: i32) -> Result<bool> {
        Ok(self.place(a, b)?.node() == b)
    }

    /// The third corner of the triangle to the left of `a`→`b`, unless the outside is there.
    #[inline(always)]
    fn beyond(&self, a: i32, b: i32) -> Result<Option<i32>> {
        let link = self.place(a, b)?;
        Ok(if link.entry < 0 { None } else { Some(self.after(link.slot)?.node()) })
    }

    /// The place before that of `b`, and that of `b`, in the ring of `a`, if `b` is there.
    fn place_with_previous(&self, a: i32, b: i32) -> Result<Option<(Link, Link)>> {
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

/// Rings that can also be changed.
pub trait AdjacencyMut: Adjacency {
    /// `LIST(slot) = entry`.
    fn set_entry(&mut self, slot: i32, entry: i32) -> Result<()>;
    /// `LPTR(slot) = next`.
    fn set_next(&mut self, slot: i32, next: i32) -> Result<()>;
    /// `LEND(node) = slot`.
    fn set_last(&mut self, node: i32, slot: i32) -> Result<()>;

    /// Hears that the ring of `node` has gained `slot`. Only `TRMESH`'s own rings listen.
    #[inline(always)]
    fn gained(&mut self, _node: i32, _slot: i32) -> Result<()> {
        Ok(())
    }

    /// Hears that the ring of `node` has lost `slot`, which still has its entry.
    #[inline(always)]
    fn lost(&mut self, _node: i32, _slot: i32) -> Result<()> {
        Ok(())
    }

    /// Changes the sign of an entry.
    #[inline(always)]
    fn negate(&mut self, slot: i32) -> Result<()> {
        self.set_entry(slot, self.entry(slot)?.wrapping_neg())
    }

    /// Puts `entry` in `slot`, and links that in after `previous`.
    #[inline(always)]
    fn link_after(&mut self, previous: i32, slot: i32, entry: i32) -> Result<()> {
        let next = self.next(previous)?;
        self.set_entry(slot, entry)?;
        self.set_next(previous, slot)?;
        self.set_next(slot, next)
    }
}

impl<L: Load<i32>, P: Load<i32>, E: Load<i32>> Adjacency for Rings<L, P, E> {
    #[inline(always)]
    fn entry(&self, slot: i32) -> Result<i32> {
        self.list.get(slot)
    }
    #[inline(always)]
    fn next(&self, slot: i32) -> Result<i32> {
        self.lptr.get(slot)
    }
    #[inline(always)]
    fn last(&self, node: i32) -> Result<i32> {
        self.lend.get(node)
    }
}

impl<L: Store<i32>, P: Store<i32>, E: Store<i32>> AdjacencyMut for Rings<L, P, E> {
    #[inline(always)]
    fn set_entry(&mut self, slot: i32, entry: i32) -> Result<()> {
        self.list.set(slot, entry)
    }
    #[inline(always)]
    fn set_next(&mut self, slot: i32, next: i32) -> Result<()> {
        self.lptr.set(slot, next)
    }
    #[inline(always)]
    fn set_last(&mut self, node: i32, slot: i32) -> Result<()> {
        self.lend.set(node, slot)
    }
}

/// Goes once round a ring. A ring that does not close ends in an error.
pub struct Round<'a, A> {
    rings: &'a A,
    slot: Option<i32>,
    last: i32,
    cycle: Cycle<i32>,
}

impl<A: Adjacency> Iterator for Round<'_, A> {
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
    Ok(Rings::new(list, lptr, &[0; 0][..]).seek(lpl, nb)?.slot)
}

/// The body of `NBCNT`.
pub fn nbcnt(lpl: i32, lptr: impl Load<i32>) -> Result<i32> {
    // The entries do not matter, so `LPTR` can stand in for `LIST`.
    let rings = Rings::new(&lptr, &lptr, &[0; 0][..]);
    let rings = Rings { list: rings.lptr, ..rings };
    rings.round(lpl).try_fold(0, |count, link| link.map(|_| count + 1))
}
