//! Lists that each have room of their own, so that an edit moves no other node's entries.
//!
//! `TRMESH` builds in these, and so is spared the N² shifts of `IADJ` that the original makes.

use smallvec::SmallVec;

use super::lists::{List, Lists, ListsMut, Place, no_list};
use crate::fortran::Result;

/// Few nodes have more than twelve entries, and only those need an allocation.
type Entries = SmallVec<[i32; 12]>;

/// The lists of nodes 1, 2 and so on.
#[derive(Debug, Default)]
pub(super) struct Loose(Vec<Entries>);

impl Loose {
    pub(super) fn all(&self) -> impl ExactSizeIterator<Item = &[i32]> {
        self.0.iter().map(|list| &list[..])
    }

    /// The list in which a place is. A place only ever comes from a list that exists.
    fn owner(&mut self, place: Place) -> &mut Entries {
        &mut self.0[place.node as usize - 1]
    }
}

impl Lists for Loose {
    #[inline]
    fn list(&self, node: i32) -> Result<List<impl Fn(usize) -> Option<i32> + Copy>> {
        match self.0.get((node as usize).wrapping_sub(1)).map(|list| &list[..]) {
            None | Some([]) => Err(no_list(node)),
            Some(list) => Ok(List { node, len: list.len(), load: |i: usize| list.get(i).copied() }),
        }
    }
}

impl ListsMut for Loose {
    fn replace(&mut self, place: Place, entry: i32) -> Result<()> {
        self.owner(place)[place.position] = entry;
        Ok(())
    }

    fn insert(&mut self, place: Place, entry: i32, _nodes: i32) -> Result<()> {
        self.owner(place).insert(place.position, entry);
        Ok(())
    }

    fn transfer(&mut self, from: Place, to: Place, entry: i32) -> Result<()> {
        self.owner(from).remove(from.position);
        self.owner(to).insert(to.position, entry);
        Ok(())
    }

    fn append(&mut self, _node: i32, entries: &[i32]) -> Result<()> {
        self.0.push(Entries::from_slice(entries));
        Ok(())
    }
}
