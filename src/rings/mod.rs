//! The linked adjacency lists of STRIPACK and TRIPACK, and the algorithms that both run on them.
//!
//! A *slot* is an index into `LIST` and `LPTR`. Each node has a *ring* of slots, linked by `LPTR`,
//! whose entries in `LIST` are its neighbours in counterclockwise order. `LEND` gives each ring's
//! *last* slot, and the one after it is the *first*. The last entry of a boundary node is negated.
//! Its first neighbour is its *successor* on the boundary, and its last its *predecessor*. Slots
//! below `LNEW` are in use.
//!
//! Nothing here knows a formula on coordinates. Those come from a [`Surface`], which is the sphere
//! or the plane. Where the two packages differ in other ways, the difference is a parameter.

pub(crate) mod add;
pub(crate) mod boundary;
pub(crate) mod build;
pub(crate) mod delete;
mod directory;
pub(crate) mod edge;
mod homes;
pub(crate) mod index;
pub(crate) mod link;
mod lists;
pub(crate) mod locate;
pub(crate) mod nearest;
pub(crate) mod optim;
pub(crate) mod packed;
pub(crate) mod random;
pub(crate) mod routines;
pub(crate) mod step;
mod surface;
pub(crate) mod sweep;
pub(crate) mod tables;
pub(crate) mod triangles;
pub(crate) mod unlink;

pub use lists::{Adjacency, AdjacencyMut, Rings};
pub use surface::Nodes;
pub(crate) use surface::{Points, Surface};

/// The bodies of the routines that are the same in both packages.
pub(crate) mod raw {
    pub use super::link::{bdyadd, insert, intadd, swap};
    pub use super::lists::{Adjacency, AdjacencyMut, Rings, lstptr, nbcnt};
    pub use super::unlink::{delarc, delnb};
}
