//! Lists that each have room of their own, so that an edit moves no other node's entries.

use super::lists::{List, Lists, ListsMut, Place, no_list};
use crate::fortran::Result;

/// Room for a new list. Few nodes ever have more neighbours.
const FIRST_CAPACITY: usize = 10;

pub(super) struct Loose(Vec<Vec<i32>>);

impl Loose {
    /// The lists of nodes 1, 2 and so on.
    pub(super) fn all(&self) -> &[Vec<i32>] {
        &self.0
    }

    /// A place comes from a list that exists.
    fn owner(&mut self, place: Place) -> &mut Vec<i32> {
        &mut self.0[place.node as usize - 1]
    }
}

impl From<Vec<Vec<i32>>> for Loose {
    fn from(lists: Vec<Vec<i32>>) -> Self {
        Self(lists)
    }
}

impl Lists for Loose {
    type Entries = Vec<i32>;

    #[inline]
    fn list(&self, node: i32) -> Result<List<'_, Vec<i32>>> {
        match self.0.get((node as usize).wrapping_sub(1)) {
            Some(entries) if !entries.is_empty() => Ok(List::new(node, entries, 0, entries.len())),
            _ => Err(no_list(node)),
        }
    }
}

impl ListsMut for Loose {
    fn replace(&mut self, place: Place, entry: i32) -> Result<()> {
        self.owner(place)[place.offset] = entry;
        Ok(())
    }

    fn insert(&mut self, place: Place, entry: i32, _nodes: i32) -> Result<()> {
        self.owner(place).insert(place.offset, entry);
        Ok(())
    }

    fn transfer(&mut self, from: Place, to: Place, entry: i32) -> Result<()> {
        self.owner(from).remove(from.offset);
        self.owner(to).insert(to.offset, entry);
        Ok(())
    }

    fn append(&mut self, _node: i32, entries: &[i32]) -> Result<()> {
        let mut list = Vec::with_capacity(FIRST_CAPACITY);
        list.extend_from_slice(entries);
        self.0.push(list);
        Ok(())
    }
}
