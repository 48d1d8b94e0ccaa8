//! `QSORTI`: Houlsby and Sloan's quicksort.
//!
//! The sort is not stable, and the order in which it leaves a bin's points decides how the
//! triangles are numbered. So this makes the same exchanges as the original.

use crate::fortran::{Array, Load, Result, Store};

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

/// [`qsorti`] on any storage.
pub fn raw_qsorti(
    n: i32,
    list: &mut Array<impl Store<i32>>,
    key: &Array<impl Load<i32>>,
) -> Result<()> {
    if n < 2 {
        return Ok(());
    }
    // An item with no key must be found before anything has moved.
    (1..=n).try_for_each(|i| key.get(list.get(i)?).map(drop))?;
    quicksort(1, n, list, key)
}

fn quicksort(
    mut first: i32,
    mut last: i32,
    list: &mut Array<impl Store<i32>>,
    key: &Array<impl Load<i32>>,
) -> Result<()> {
    while first < last {
        // Two cursors move towards each other, and exchange the items that are on the wrong side
        // of the middle item's key.
        let pivot = key.get(list.get(first.midpoint(last))?)?;
        let (mut up, mut down) = (first, last);
        while up <= down {
            while key.get(list.get(up)?)? < pivot {
                up += 1;
            }
            while key.get(list.get(down)?)? > pivot {
                down -= 1;
            }
            if up <= down {
                let (low, high) = (list.get(down)?, list.get(up)?);
                list.set(up, low)?;
                list.set(down, high)?;
                (up, down) = (up + 1, down - 1);
            }
        }
        // Recursing into the shorter part keeps the depth logarithmic.
        if down - first < last - up {
            quicksort(first, down, list, key)?;
            first = up;
        } else {
            quicksort(up, last, list, key)?;
            last = down;
        }
    }
    Ok(())
}
