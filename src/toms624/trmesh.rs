//! `TRMESH`: the whole triangulation (Cline and Renka, section 3).
//!
//! The first nodes make a fan (Algorithm 2), and the rest are added one by one.
//!
//! The original shifts `IADJ` at every insertion and swap, which takes quadratic time on unsorted
//! nodes. This makes the same edits on [`Loose`] lists, and packs them once at the end.

use super::adnode::add_node;
use super::line::collinear_start;
use super::lists::ListsMut;
use super::loose::{LONG, Loose};
use super::nodes::{Axis, Nodes};
use super::packed::Packed;
use super::relay::Relay;
use super::step::{Arrays, Step};
use super::trfind::Search;
use crate::fortran::{Array, Error, ErrorKind, Load, Real, Result, Store};

/// Builds the Delaunay triangulation of nodes `1..=n`, adding them in order.
///
/// `iadj` needs `6 * n - 9` places and `iend` needs `n`. Each search starts at the node before, so
/// nodes sorted by [`reordr`](super::reordr()) go faster. The [module](super) has an example.
///
/// Fortran: `TRMESH(N, X, Y, IADJ, IEND, IER)`
///
/// # Errors
///
/// IER = 1 if `n < 3`. IER = 2 if all the nodes are collinear; `iend` then lists them along their
/// line. [`Endless`](ErrorKind::Endless) or [`Undefined`](ErrorKind::Undefined), with nothing
/// changed, where rounding on nearly collinear nodes defeats the original. A repeated node is not
/// noticed.
pub fn trmesh<R: Real>(n: i32, x: &[R], y: &[R], iadj: &mut [i32], iend: &mut [i32]) -> Result<()> {
    let (x, y) = (Array::new("X", x), Array::new("Y", y));
    raw_trmesh(n, &x, &y, &mut Array::new("IADJ", iadj), &mut Array::new("IEND", iend))
}

/// [`trmesh`], telling `observer` of every [`Step`] and lending it the [`Arrays`].
///
/// # Errors
///
/// Those of [`trmesh`].
pub fn trmesh_observed<R: Real>(
    n: i32,
    x: &[R],
    y: &[R],
    iadj: &mut [i32],
    iend: &mut [i32],
    observer: impl FnMut(Step, Arrays<'_>),
) -> Result<()> {
    let (x, y) = (Array::new("X", x), Array::new("Y", y));
    let (mut iadj, mut iend) = (Array::new("IADJ", iadj), Array::new("IEND", iend));
    build(n, &Nodes::new(&x, &y), &mut iadj, &mut iend, true, observer)
}

/// [`trmesh`] on any storage.
pub fn raw_trmesh<R: Real>(
    n: i32,
    x: &Array<impl Load<R>>,
    y: &Array<impl Load<R>>,
    iadj: &mut Array<impl Store<i32>>,
    iend: &mut Array<impl Store<i32>>,
) -> Result<()> {
    build(n, &Nodes::new(x, y), iadj, iend, false, |_, _| {})
}

/// Unless it is `watched`, it takes short cuts that hide some steps and lists from the `observer`.
fn build<R: Real>(
    n: i32,
    nodes: &Nodes<R, impl Load<R>, impl Load<R>>,
    iadj: &mut Array<impl Store<i32>>,
    iend: &mut Array<impl Store<i32>>,
    watched: bool,
    mut observer: impl FnMut(Step, Arrays<'_>),
) -> Result<()> {
    if n < 3 {
        return Err(Error::reported(1, format!("a triangulation needs 3 nodes, and N is {n}")));
    }
    nodes.at(n).and(iend.require(n))?;
    let line = collinear_start(n, nodes)?;
    if line.len() == n as usize {
        (1..).zip(line).try_for_each(|(i, node)| iend.set(i, node))?;
        return Err(Error::reported(2, "all the nodes are collinear"));
    }
    let apex = line.len() as i32 + 1;
    // In this copy a node's coordinates share a cache line.
    let points = &(1..=n).map(|node| nodes.at(node)).collect::<Result<Vec<_>>>()?;
    let (x, y) = (Array::new("X", Axis::<R, 0>(points)), Array::new("Y", Axis::<R, 1>(points)));
    let nodes = &Nodes::new(&x, &y);
    let (mut lists, mut relay) =
        (Loose::new(n, if watched { usize::MAX } else { LONG }), Relay::new(points));
    (1..).zip(fan(&line, apex)).try_for_each(|(node, list)| lists.append(node, &list))?;
    let mut observer = |step, lists: &Loose| observer(step, Arrays(lists));
    observer(Step::Started { k: apex }, &lists);
    for k in apex + 1..=n {
        relay.add(k - 1, nodes.at(k - 1)?);
        let short_cut = |search: &Search<_, _, _, _>, pivot, first| match watched {
            true => first,
            // A fault off the search's own path must not stop it.
            false => relay.run(search, pivot, first).unwrap_or(first),
        };
        add_node(nodes, &mut lists, k, short_cut, &mut observer)
            .map_err(|error| explain(error, nodes, k))?;
    }
    lists.unchain_all();
    iadj.require(lists.all().map(|list| list.len() as i32).sum())?;
    let mut packed = Packed { iadj, iend };
    (1..).zip(lists.all()).try_for_each(|(node, list)| packed.append(node, list))
}

/// Joins `apex`, the node after those of the `line`, to each of them.
fn fan(line: &[i32], apex: i32) -> Vec<Vec<i32>> {
    let mut lists = vec![Vec::new(); line.len()];
    for (i, &node) in line.iter().enumerate() {
        let (before, after) = (line[..i].last(), line.get(i + 1));
        let entries = [before, Some(&apex), after, Some(&0)];
        lists[node as usize - 1] = entries.into_iter().flatten().copied().collect();
    }
    lists.push(line.iter().rev().copied().chain([0]).collect());
    lists
}

/// Names the node that failed, and any that is not a number.
#[cold]
fn explain<R: Real>(error: Error, nodes: &Nodes<R, impl Load<R>, impl Load<R>>, k: i32) -> Error {
    let error = match error.kind() {
        // The original ignores ADNODE's code, and goes on with IEND(K) unset.
        ErrorKind::Reported => {
            Error::new(ErrorKind::Undefined, "rounding hides it from the search")
        }
        _ => error,
    };
    let finite =
        |&node: &i32| nodes.at(node).is_ok_and(|p| p.iter().all(|v| v.to_f64().is_finite()));
    match (1..=k).find(|node| !finite(node)) {
        Some(node) => error.during(format!("node {node} is not finite; adding node {k}")),
        None => error.during(format!("adding node {k}")),
    }
}
