//! `QSORTI`: Houlsby and Sloan's quicksort.
//!
//! The sort is not stable, and the order in which it leaves a bin's points decides how the
//! triangles are numbered. So it makes the original's exchanges, but on items that carry their
//! keys with them, which saves a cache miss at every comparison.

use std::ops::Range;

use crate::fortran::{Array, Load, Result, Store};

const BLOCK: usize = u64::BITS as usize;

/// Sorts `list(1..=n)` so that `key(list(i))` ascends.
///
/// Fortran: `QSORTI(N, LIST, KEY)`
///
/// # Errors
///
/// [`OutOfBounds`](crate::fortran::ErrorKind::OutOfBounds) if `list` is short or an item has no key.
pub fn qsorti(n: i32, list: &mut [i32], key: &[i32]) -> Result<()> {
    raw_qsorti(n, &mut Array::new("LIST", list), &Array::new("KEY", key))
}

#[derive(Clone, Copy)]
struct Keyed {
    key: i32,
    item: i32,
}

/// [`qsorti`] on any storage.
pub fn raw_qsorti(
    n: i32,
    list: &mut Array<impl Store<i32>>,
    key: &Array<impl Load<i32>>,
) -> Result<()> {
    if n < 2 {
        return Ok(());
    }
    list.require(n)?;
    let mut items = Vec::with_capacity(n as usize);
    for i in 1..=n {
        let item = list.get(i)?;
        items.push(Keyed { key: key.get(item)?, item });
    }
    quicksort(&mut items);
    (1..).zip(items).try_for_each(|(i, keyed)| list.set(i, keyed.item))
}

fn quicksort(mut items: &mut [Keyed]) {
    while items.len() > 1 {
        let (low, high) = partition(items);
        // Recursing into the shorter part keeps the depth logarithmic.
        let (shorter, longer) = if low.len() < high.len() { (low, high) } else { (high, low) };
        quicksort(shorter);
        items = longer;
    }
}

/// Splits about the middle item's key. An item on which both cursors stop is in neither part.
fn partition(items: &mut [Keyed]) -> (&mut [Keyed], &mut [Keyed]) {
    let pivot = items[(items.len() - 1) / 2].key;
    let mut unsorted = exchange_by_blocks(items, pivot);
    while !unsorted.is_empty() {
        while items[unsorted.start].key < pivot {
            unsorted.start += 1;
        }
        while items[unsorted.end - 1].key > pivot {
            unsorted.end -= 1;
        }
        if !unsorted.is_empty() {
            items.swap(unsorted.start, unsorted.end - 1);
            unsorted = unsorted.start + 1..unsorted.end - 1;
        }
    }
    let (low, high) = items.split_at_mut(unsorted.start);
    (&mut low[..unsorted.end], high)
}

/// Makes the exchanges of [`partition`] while its cursors are far apart, and returns what is left
/// between them. Marking a block's stops at once spares a mispredicted branch for each.
fn exchange_by_blocks(items: &mut [Keyed], pivot: i32) -> Range<usize> {
    let (mut start, mut end) = (0, items.len());
    while end - start >= 2 * BLOCK {
        let mark = |marks: u64, stops: bool| marks << 1 | u64::from(stops);
        let mut low =
            items[start..][..BLOCK].iter().rev().map(|item| item.key >= pivot).fold(0, mark);
        let mut high = items[end - BLOCK..end].iter().map(|item| item.key <= pivot).fold(0, mark);
        let first = |marks: u64| marks.trailing_zeros() as usize;
        while low != 0 && high != 0 {
            items.swap(start + first(low), end - 1 - first(high));
            (low, high) = (low & (low - 1), high & (high - 1));
        }
        (start, end) = (start + first(low), end - first(high));
    }
    start..end
}
