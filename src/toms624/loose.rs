//! Lists that each have room of their own, so that an edit moves no other node's entries.

use std::hint::black_box;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::chain::Chain;
use super::lists::{Entries, List, Lists, ListsMut, Place, Stretch, no_list, up_to};
use crate::fortran::{Result, work};

/// How many entries fit in a cache line, beside their count. Few nodes have more neighbours.
const INLINE: usize = 14;

#[derive(Debug)]
#[repr(align(64))]
struct Plain(SmallVec<[i32; INLINE]>);

/// A list with more entries than this is cheaper as a [`Chain`].
pub(super) const LONG: usize = 128;

#[derive(Debug)]
pub(super) struct Loose {
    /// The lists of nodes 1, 2 and so on. One that is chained is empty here.
    plain: Vec<Plain>,
    chains: FxHashMap<i32, Chain>,
    /// A list is chained when it grows longer than this, and unchained at a quarter of it.
    longest: usize,
}

impl Loose {
    /// Room for the lists of `n` nodes.
    pub(super) fn new(n: i32, longest: usize) -> Self {
        Self { plain: Vec::with_capacity(n as usize), chains: FxHashMap::default(), longest }
    }

    /// The lists of nodes 1, 2 and so on. One that is chained is empty.
    pub(super) fn all(&self) -> impl ExactSizeIterator<Item = &[i32]> {
        self.plain.iter().map(|list| &list.0[..])
    }

    /// Brings a node's list into the cache.
    #[inline(always)]
    pub(super) fn touch(&self, node: i32) {
        black_box(self.plain.get(node as usize - 1).map(|list| list.0.spilled()));
    }

    pub(super) fn unchain_all(&mut self) {
        let chained: Vec<i32> = self.chains.keys().copied().collect();
        chained.into_iter().for_each(|node| self.unchain(node));
    }

    #[inline(always)]
    fn plain(&mut self, node: i32) -> &mut SmallVec<[i32; INLINE]> {
        &mut self.plain[node as usize - 1].0
    }

    #[inline]
    fn chain_if_long(&mut self, node: i32) {
        if self.plain(node).len() > self.longest
            && let Some(chain) = Chain::new(self.plain(node))
        {
            *self.plain(node) = SmallVec::new();
            self.chains.insert(node, chain);
        }
    }

    fn unchain(&mut self, node: i32) {
        if let Some(chain) = &self.chains.remove(&node) {
            *self.plain(node) = up_to(chain, chain.past()).collect();
        }
    }

    /// Takes out the entry at `place` if it is to `remove`, and then puts any `entry` there.
    /// A place comes from a list that exists.
    #[inline(always)]
    fn edit(&mut self, Place { node, mut position }: Place, remove: bool, entry: Option<i32>) {
        if self.plain(node).is_empty()
            && let Some(chain) = self.chains.get_mut(&node)
        {
            if remove {
                position = chain.remove(position);
            }
            let sound = entry.is_none_or(|entry| chain.insert(position, entry));
            if !sound || chain.len() <= self.longest / 4 {
                self.unchain(node);
            }
            return;
        }
        let list = self.plain(node);
        work::count(list.len() - position);
        if remove {
            list.remove(position);
            // Early nodes have many neighbours for a time.
            if list.len() == INLINE - 4 && list.spilled() {
                list.shrink_to_fit();
            }
        }
        if let Some(entry) = entry {
            list.insert(position, entry);
            self.chain_if_long(node);
        }
    }
}

/// The entries of a loose list.
#[derive(Clone, Copy)]
enum Either<'a, P> {
    Plain(P),
    Chained(&'a Chain),
}

macro_rules! for_either {
    ($(fn $name:ident($($argument:ident: $kind:ty)?) -> $result:ty;)*) => {$(
        #[inline(always)]
        fn $name(&self $(, $argument: $kind)?) -> $result {
            match self {
                Self::Plain(entries) => entries.$name($($argument)?),
                Self::Chained(entries) => entries.$name($($argument)?),
            }
        }
    )*};
}

impl<P: Entries> Entries for Either<'_, P> {
    for_either! {
        fn get(position: usize) -> i32;
        fn front() -> usize;
        fn past() -> usize;
        fn next(position: usize) -> usize;
        fn previous(position: usize) -> usize;
        fn find(entry: i32) -> Option<usize>;
    }
}

impl Lists for Loose {
    #[inline(always)]
    fn list(&self, node: i32) -> Result<List<impl Entries>> {
        let entries = match self.plain.get((node as usize).wrapping_sub(1)).map(|list| &list.0[..])
        {
            Some(list) if !list.is_empty() => Either::Plain(Stretch {
                len: list.len(),
                load: move |position: usize| list.get(position).copied(),
            }),
            _ => Either::Chained(self.chains.get(&node).ok_or_else(|| no_list(node))?),
        };
        Ok(List::new(node, entries))
    }
}

impl ListsMut for Loose {
    fn replace(&mut self, place: Place, entry: i32) -> Result<()> {
        self.edit(place, true, Some(entry));
        Ok(())
    }

    fn insert(&mut self, place: Place, entry: i32, _nodes: i32) -> Result<()> {
        self.edit(place, false, Some(entry));
        Ok(())
    }

    fn transfer(&mut self, from: Place, to: Place, entry: i32) -> Result<()> {
        self.edit(from, true, None);
        self.edit(to, false, Some(entry));
        Ok(())
    }

    fn append(&mut self, node: i32, entries: &[i32]) -> Result<()> {
        self.plain.push(Plain(SmallVec::from_slice(entries)));
        self.chain_if_long(node);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn chains_are_edited_as_plain_lists_are_even_with_repeats() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut both = [8, usize::MAX].map(|longest| Loose::new(2, longest));
        for loose in &mut both {
            (1..=2).for_each(|node| loose.append(node, &[1, 2, 3, 4, 5, 6]).unwrap());
        }
        let entries = |loose: &Loose, node| loose.list(node).unwrap().entries().collect::<Vec<_>>();
        let mut chained = 0;
        for _ in 0..20_000 {
            let (from, entry, edit) = (random.i32(1..=2), random.i32(0..60), random.u8(..3));
            let lists = [from, 3 - from].map(|node| entries(&both[1], node));
            let [lost, kept] = lists.each_ref().map(|list| *random.choice(list).unwrap());
            let [chains, plain] = both.each_mut().map(|loose| {
                let hole = loose.list(from).unwrap().place_of(lost).unwrap();
                let list = loose.list(3 - from).unwrap();
                let target =
                    [list.front(), list.end(), list.place_after(kept).unwrap()][entry as usize % 3];
                let seen = (list.first(), list.last(), list.after(kept), list.before(entry));
                match edit {
                    1.. if lists[0].len() > 1 => loose.transfer(hole, target, entry),
                    _ => loose.replace(hole, entry),
                }
                .map(|()| (seen, entries(loose, 1), entries(loose, 2)))
            });
            assert_eq!(chains, plain);
            chained += both[0].chains.len();
        }
        assert!(chained > 2000, "{chained}");
    }
}
