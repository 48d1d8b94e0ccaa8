//! `REORDR` and `PERMUT`: presorting the nodes (Cline and Renka, Algorithm 1).

use super::qsort::raw_qsort;
use crate::fortran::{Array, Error, ErrorKind, Load, Real, Result, Store};

/// Sorts by `a`. `ind` gets the order, which is then applied to the first `iflag` of `a`, `b` and `c`.
///
/// An array that is not chosen may be empty.
///
/// Fortran: `REORDR(N, IFLAG, A, B, C, IND)`
///
/// # Errors
///
/// Those of [`qsort`](super::qsort()).
pub fn reordr<R: Real>(
    n: i32,
    iflag: i32,
    a: &mut [R],
    b: &mut [R],
    c: &mut [R],
    ind: &mut [i32],
) -> Result<()> {
    let (mut a, mut b, mut c) = (Array::new("A", a), Array::new("B", b), Array::new("C", c));
    raw_reordr(n, iflag, &mut a, &mut b, &mut c, &mut Array::new("IND", ind))
}

/// [`reordr`] on any storage. An array that is passed and chosen twice is permuted twice.
pub fn raw_reordr<R: Real, S: Store<R>>(
    n: i32,
    iflag: i32,
    a: &mut Array<S>,
    b: &mut Array<S>,
    c: &mut Array<S>,
    ind: &mut Array<impl Store<i32>>,
) -> Result<()> {
    raw_qsort(n, a, ind)?;
    let chosen = &mut [a, b, c][..iflag.clamp(0, 3) as usize];
    // A short array must not leave the others out of step with it.
    chosen.iter().try_for_each(|array| array.require(n))?;
    chosen.iter_mut().try_for_each(|array| raw_permut(n, ind, array))
}

/// Rearranges `a(1..=nn)` so that the new `a(i)` is the old `a(ip(i))`.
///
/// Fortran: `PERMUT(NN, IP, A)`
///
/// # Errors
///
/// [`Undefined`](ErrorKind::Undefined), with nothing changed, unless `ip` is a permutation.
pub fn permut<R: Real>(nn: i32, ip: &[i32], a: &mut [R]) -> Result<()> {
    raw_permut(nn, &Array::new("IP", ip), &mut Array::new("A", a))
}

/// [`permut`] on any storage.
pub fn raw_permut<R: Real>(
    nn: i32,
    ip: &Array<impl Load<i32>>,
    a: &mut Array<impl Store<R>>,
) -> Result<()> {
    if nn < 2 {
        return Ok(());
    }
    let mut old = (1..=nn).map(|i| a.get(i).map(Some)).collect::<Result<Vec<_>>>()?;
    let take = |i| {
        let from = ip.get(i)?;
        old.get_mut((from as usize).wrapping_sub(1)).and_then(Option::take).ok_or_else(|| {
            let message = format!("IP is not a permutation of 1 to {nn}: IP({i}) is {from}");
            Error::new(ErrorKind::Undefined, message)
        })
    };
    let new = (1..=nn).map(take).collect::<Result<Vec<R>>>()?;
    (1..).zip(new).try_for_each(|(i, value)| a.set(i, value))
}
