//! `TRMESH`: the whole triangulation (Cline and Renka, section 3).
//!
//! The first nodes make a fan (Algorithm 2), and the rest are added one by one.
//!
//! The original shifts `IADJ` at every insertion and swap, which takes quadratic time on unsorted
//! nodes. This makes the same edits on [`Loose`] lists, and packs them once at the end.

use super::adnode::adnode_body;
use super::lists::ListsMut;
use super::loose::Loose;
use super::nodes::Nodes;
use super::packed::Packed;
use super::step::{Arrays, Step};
use crate::fortran::plane::{cross, dot, minus};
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
    trmesh_body(n, &Nodes::new(&x, &y), &mut iadj, &mut iend, observer)
}

/// [`trmesh`] on any storage.
pub fn raw_trmesh<R: Real>(
    n: i32,
    x: &Array<impl Load<R>>,
    y: &Array<impl Load<R>>,
    iadj: &mut Array<impl Store<i32>>,
    iend: &mut Array<impl Store<i32>>,
) -> Result<()> {
    trmesh_body(n, &Nodes::new(x, y), iadj, iend, |_, _| {})
}

fn trmesh_body<R: Real>(
    n: i32,
    nodes: &Nodes<R, impl Load<R>, impl Load<R>>,
    iadj: &mut Array<impl Store<i32>>,
    iend: &mut Array<impl Store<i32>>,
    mut observer: impl FnMut(Step, Arrays<'_>),
) -> Result<()> {
    if n < 3 {
        return Err(Error::reported(1, format!("a triangulation needs 3 nodes, and N is {n}")));
    }
    nodes.at(n).and(iend.require(n))?;

    // Algorithm 2: the first node that is off the line of those before it is joined to them all.
    let line = collinear_start(n, nodes)?;
    if line.len() == n as usize {
        (1..).zip(line).try_for_each(|(i, node)| iend.set(i, node))?;
        return Err(Error::reported(2, "all the nodes are collinear"));
    }
    let apex = line.len() as i32 + 1;
    let mut lists = Loose::default();
    (1..).zip(fan(&line, apex)).try_for_each(|(node, list)| lists.append(node, &list))?;
    let mut observer = |step, lists: &Loose| observer(step, Arrays(lists));
    observer(Step::Started { k: apex }, &lists);

    // Algorithms 3 to 5, for each of the other nodes.
    for k in apex + 1..=n {
        adnode_body(nodes, &mut lists, k, &mut observer)
            .map_err(|error| explain(error, nodes, k))?;
    }

    iadj.require(lists.all().map(|list| list.len() as i32).sum())?;
    let mut packed = Packed { iadj, iend };
    (1..).zip(lists.all()).try_for_each(|(node, list)| packed.append(node, list))
}

/// The first nodes, as many as are collinear, in order along their line. If another node follows,
/// it is on their right.
fn collinear_start<R: Real>(
    n: i32,
    nodes: &Nodes<R, impl Load<R>, impl Load<R>>,
) -> Result<Vec<i32>> {
    let mut line = vec![(1, nodes.at(1)?), (2, nodes.at(2)?)];
    for k in 3..=n {
        let (start, end, new) = (line[0].1, line[line.len() - 1].1, nodes.at(k)?);
        let side = cross(minus(end, start), minus(new, start));
        if side > R::ZERO {
            line.reverse();
        }
        // A NaN counts as being in line.
        if side.abs() > R::ZERO {
            break;
        }
        let is_past = |other| dot(minus(start, other), minus(new, other)) >= R::ZERO;
        let place = if dot(minus(end, start), minus(new, start)) > R::ZERO {
            (1..line.len()).find(|&place| is_past(line[place].1)).unwrap_or(line.len())
        } else {
            0
        };
        line.insert(place, (k, new));
    }
    Ok(line.into_iter().map(|(node, _)| node).collect())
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
