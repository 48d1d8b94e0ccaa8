//! `TRMESH`: one triangle, then one node after another (Renka 1997, section 4.2).
//!
//! The search for a new node's place is short if it starts at the nearest node that is in the
//! triangulation already. So that node is kept, for every node still to come, in three arrays:
//!
//! | | Node I, still to be added | Node J, in the triangulation |
//! |---|---|---|
//! | `NEAR` | its nearest node | the first of J's *set*, the nodes that have J as their nearest |
//! | `NEXT` | the next node of the same set, or 0 | |
//! | `DIST` | its distance from `NEAR(I)` | |

use super::addnod::addnod;
use super::link::add_ring;
use super::step::{Observer, Step};
use super::{Facts, Nodes, Rings, Surface};
use crate::fortran::{Array, Error, Load, Real, Result, Store};

/// Triangulates nodes 1 to `n`.
pub(crate) fn trmesh<R: Real, const D: usize, S: Surface<R, D>>(
    surface: &S,
    n: i32,
    nodes: &Nodes<impl Load<R>, D>,
    rings: &mut Rings<impl Store<i32>>,
    lnew: &mut i32,
    mut observer: impl FnMut(Step<'_>),
) -> Result<()> {
    let (facts, messages) = (surface.facts(), &surface.facts().messages);
    if n < 3 {
        let message = format_args!("a triangulation needs three nodes, and N is {n}");
        return Err(Error::reported(-1, message).printing(messages.trmesh_too_few, &[]));
    }
    // A wild N must fail here, before it sets the size of the work arrays.
    nodes.at(n)?;
    let distance = |a, b| Ok::<R, Error>(S::distance(nodes.at(a)?, nodes.at(b)?));

    // 1. Nodes 1, 2 and 3 make the first triangle.
    let [p1, p2, p3] = [nodes.at(1)?, nodes.at(2)?, nodes.at(3)?];
    let first_rings = if S::right(p1, p2, p3) {
        [[3, -2], [1, -3], [2, -1]]
    } else if S::right(p2, p1, p3) {
        [[2, -3], [3, -1], [1, -2]]
    } else {
        let message = "the first three nodes are in line";
        return Err(Error::reported(-2, message).printing(messages.trmesh_in_line, &[]));
    };
    *lnew = 1;
    for (node, ring) in (1..).zip(first_rings) {
        add_ring(rings, lnew, node, &ring)?;
    }

    // The first edition of TRIPACK has no work arrays, and searches from the node before.
    if !facts.trmesh_keeps_nearest_nodes {
        let observer = &mut Observer::new(observer);
        observer.see(rings, *lnew, |lists| Step::FirstTriangle { lists });
        return (4..=n).try_for_each(|k| addnod(surface, k - 1, k, nodes, rings, lnew, observer));
    }

    // 2. Every other node joins the set of the nearest of those three.
    let mut sets = Sets::new(n);
    for i in (4..=n).rev() {
        let (mut nearest, mut least) = (1, distance(i, 1)?);
        for j in [2, 3] {
            if distance(i, j)? < least {
                (nearest, least) = (j, distance(i, j)?);
            }
        }
        sets.put(i, nearest, least)?;
    }
    sets.shown_to(&mut observer).see(rings, *lnew, |lists| Step::FirstTriangle { lists });

    for k in 4..=n {
        // 3. Node K is added, by a search that starts at NEAR(K).
        let nst = sets.near.get(k)?;
        addnod(surface, nst, k, nodes, rings, lnew, &mut sets.shown_to(&mut observer))
            .map_err(|error| addnod_failed(facts, error))?;

        // 4. Only the nodes in the sets of K's neighbours can now have K as their nearest.
        sets.near.set(k, 0)?;
        for neighbour in rings.ring(k)? {
            sets.move_nearer_nodes(neighbour?.node(), k, |i| distance(i, k))?;
        }
    }
    Ok(())
}

/// An error of `ADDNOD`, as `TRMESH` passes it on.
pub(crate) fn addnod_failed(facts: &Facts, error: Error) -> Error {
    let ier = error.ier().unwrap_or_default();
    error.printing(facts.messages.trmesh_addnod_failed, &[ier])
}

/// The three work arrays. They are our own, and the caller's are not touched.
struct Sets<R> {
    near: Array<Vec<i32>>,
    next: Array<Vec<i32>>,
    dist: Array<Vec<R>>,
}

impl<R: Real> Sets<R> {
    fn new(n: i32) -> Self {
        Self {
            near: Array::new("NEAR", vec![0; n as usize]),
            next: Array::new("NEXT", vec![0; n as usize]),
            dist: Array::new("DIST", vec![R::ZERO; n as usize]),
        }
    }

    /// Puts node `i` at the front of the set of node `j`, which is at this `distance` from it.
    #[inline]
    fn put(&mut self, i: i32, j: i32, distance: R) -> Result<()> {
        self.near.set(i, j)?;
        self.dist.set(i, distance)?;
        self.next.set(i, self.near.get(j)?)?;
        self.near.set(j, i)
    }

    /// Goes through the set of node `j`. The nodes that are strictly nearer to the new node `k`
    /// move to its set, and those that have been added meanwhile drop out.
    #[inline]
    fn move_nearer_nodes(&mut self, j: i32, k: i32, to_k: impl Fn(i32) -> Result<R>) -> Result<()> {
        let (mut previous, mut i) = (0, self.near.get(j)?);
        while i != 0 {
            let (following, distance) = (self.next.get(i)?, to_k(i)?);
            let moves = i > k && distance < self.dist.get(i)?;
            if moves {
                self.put(i, k, distance)?;
            }
            if i > k && !moves {
                previous = i;
            } else if previous == 0 {
                self.near.set(j, following)?;
            } else {
                self.next.set(previous, following)?;
            }
            i = following;
        }
        Ok(())
    }

    fn shown_to<F>(&self, tell: F) -> Observer<'_, F> {
        Observer { tell, near: self.near.storage(), next: self.next.storage() }
    }
}
