//! `QSORT`: Singleton's quicksort (ACM Algorithm 347), on an index.
//!
//! The sort is not stable, and the order of equal keys decides the mesh of a presorted grid. So it
//! makes the original's exchanges, but on indices that carry their keys with them.

use std::cmp::Ordering;

use crate::fortran::{Array, Error, ErrorKind, Load, Real, Result, Store};

/// Parts up to this long are sorted stably, unless they begin the array.
const SHORT: usize = 11;

/// The pivot lies this many 128ths of the way along a part, before any growth.
const FIRST_FRACTION: i32 = 48;
const FRACTION_GROWTH: i32 = 5;

/// Fills `ind(1..=n)` with the permutation that makes `x(ind(i))` ascend.
///
/// Fortran: `QSORT(N, X, IND)`
///
/// # Errors
///
/// [`Undefined`](ErrorKind::Undefined) if a key is NaN.
pub fn qsort<R: Real>(n: i32, x: &[R], ind: &mut [i32]) -> Result<()> {
    raw_qsort(n, &Array::new("X", x), &mut Array::new("IND", ind))
}

#[derive(Clone, Copy)]
struct Keyed<R> {
    key: R,
    index: i32,
}

/// [`qsort`] on any storage.
pub fn raw_qsort<R: Real>(
    n: i32,
    x: &Array<impl Load<R>>,
    ind: &mut Array<impl Store<i32>>,
) -> Result<()> {
    ind.require(n)?;
    let keyed = |index| match x.get(index)? {
        key if key.to_f64().is_nan() => {
            Err(Error::new(ErrorKind::Undefined, format!("key {index} is not a number")))
        }
        key => Ok(Keyed { key, index }),
    };
    let mut items = (1..=n).map(keyed).collect::<Result<Vec<_>>>()?;
    let growth = if items.len() > SHORT { FRACTION_GROWTH } else { 0 };
    quicksort(&mut items, true, &mut (FIRST_FRACTION + growth));
    (1..).zip(items).try_for_each(|(i, keyed)| ind.set(i, keyed.index))
}

fn quicksort<R: Real>(mut items: &mut [Keyed<R>], mut at_front: bool, fraction: &mut i32) {
    while items.len() > 1 {
        if items.len() <= SHORT {
            // The original's insertion sort needs a smaller key before the part to stop it.
            if !at_front {
                return items.sort_by(|a, b| a.key.partial_cmp(&b.key).unwrap_or(Ordering::Equal));
            }
            *fraction += FRACTION_GROWTH;
        }
        let (low, high) = partition(items, *fraction);
        if low.len() <= high.len() {
            quicksort(low, at_front, fraction);
            (items, at_front) = (high, false);
        } else {
            quicksort(high, false, fraction);
            items = low;
        }
    }
}

/// Splits about the median of the first key, the last, and one `fraction` 128ths of the way along.
fn partition<R: Real>(items: &mut [Keyed<R>], fraction: i32) -> (&mut [Keyed<R>], &mut [Keyed<R>]) {
    let last = items.len() - 1;
    let along = R::from_i32(fraction) / R::from_i32(128) * R::from_i32(last as i32);
    let middle = along.to_i32() as usize;
    for [a, b] in [[0, middle], [middle, last], [0, middle]] {
        if items[a].key > items[b].key {
            items.swap(a, b);
        }
    }
    let pivot = items[middle].key;
    let (mut lower, mut upper) = (0, last);
    loop {
        (lower, upper) = (lower + 1, upper - 1);
        while items[upper].key > pivot {
            upper -= 1;
        }
        while items[lower].key < pivot {
            lower += 1;
        }
        if lower > upper {
            let (low, high) = items.split_at_mut(lower);
            return (&mut low[..=upper], high);
        }
        items.swap(lower, upper);
    }
}
