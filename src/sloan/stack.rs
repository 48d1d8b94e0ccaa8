//! `PUSH` and `POP`: the stack of triangles that wait for the swap test.

use super::facts::facts;
use crate::fortran::{Array, Error, ErrorKind, Load, Result, Store};

/// Puts `item` on a stack that holds `topstk` items and has room for `maxstk`.
///
/// Fortran: `PUSH(ITEM, MAXSTK, TOPSTK, STACK)`
///
/// # Errors
///
/// [`Stopped`](ErrorKind::Stopped) if the stack is full.
pub fn push(item: i32, maxstk: i32, topstk: &mut i32, stack: &mut [i32]) -> Result<()> {
    raw_push(item, maxstk, topstk, &mut Array::new("STACK", stack))
}

/// Takes the top item off a stack that holds `topstk` items.
///
/// Fortran: `POP(TOPSTK, STACK)`
///
/// # Errors
///
/// [`Stopped`](ErrorKind::Stopped) if the stack is empty.
pub fn pop(topstk: &mut i32, stack: &[i32]) -> Result<i32> {
    raw_pop(topstk, &Array::new("STACK", stack))
}

/// [`push`] on any storage.
#[inline]
pub fn raw_push(
    item: i32,
    maxstk: i32,
    topstk: &mut i32,
    stack: &mut Array<impl Store<i32>>,
) -> Result<()> {
    if *topstk >= maxstk {
        return Err(overflow(maxstk));
    }
    stack.set(*topstk + 1, item)?;
    *topstk += 1;
    Ok(())
}

/// [`pop`] on any storage.
#[inline]
pub fn raw_pop(topstk: &mut i32, stack: &Array<impl Load<i32>>) -> Result<i32> {
    if *topstk < 1 {
        let message = "stack underflow: there is nothing to pop";
        return Err(Error::new(ErrorKind::Stopped, message).printing(facts().underflow, &[]));
    }
    let item = stack.get(*topstk)?;
    *topstk -= 1;
    Ok(item)
}

#[cold]
fn overflow(maxstk: i32) -> Error {
    let message = format_args!("stack overflow: there is room for {maxstk} items");
    Error::new(ErrorKind::Stopped, message).printing(facts().overflow, &[])
}
