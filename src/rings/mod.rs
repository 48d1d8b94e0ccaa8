//! The linked adjacency lists of STRIPACK and TRIPACK, and the routines that both run on them.
//!
//! A *slot* is an index into `LIST` and `LPTR`. Each node has a *ring* of slots, linked by `LPTR`,
//! whose entries in `LIST` are its neighbours in counterclockwise order. `LEND` gives each ring's
//! *last* slot, and the one after it is the *first*. The last entry of a boundary node is negated.
//! Its first neighbour is its *successor* on the boundary, and its last its *predecessor*. Slots
//! below `LNEW` are in use. Section 5.2 of Renka (1997) describes these arrays.
//!
//! A routine here has the name of the Fortran's, in a file of that name. The tests on coordinates
//! come from a [`Surface`], which is the sphere or the plane. Every other difference between the
//! packages and their editions is one of their [`Facts`].

pub(crate) mod addnod;
pub(crate) mod boundary;
pub(crate) mod delnb;
pub(crate) mod delnod;
pub(crate) mod edge;
pub(crate) mod facts;
mod index;
pub(crate) mod jrand;
pub(crate) mod link;
mod lists;
pub(crate) mod nearnd;
mod nodes;
pub(crate) mod optim;
pub(crate) mod routines;
pub(crate) mod step;
mod surface;
pub(crate) mod sweep;
pub(crate) mod tables;
pub(crate) mod trfind;
pub(crate) mod trlist;
pub(crate) mod trmesh;

pub(crate) use facts::Facts;
pub use lists::Rings;
pub use nodes::Nodes;
pub(crate) use surface::Surface;

/// The bodies of the routines that are the same in both packages.
pub(crate) mod raw {
    pub use super::delnb::{delarc, delnb};
    pub use super::facts::of_shared_routines as facts;
    pub use super::link::{bdyadd, insert, intadd, swap};
    pub use super::lists::{Rings, lstptr, nbcnt};
    pub use super::trlist::trlist2;
}
