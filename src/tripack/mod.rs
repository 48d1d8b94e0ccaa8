//! TRIPACK: constrained Delaunay triangulation in the plane (Renka 1996, ACM Algorithm 751).
//!
//! Every routine gives the bits that the Fortran gives, in either precision. The
//! [`fortran`](crate::fortran) module has the rules that all the ports follow, and the lists are
//! those of [`stripack`](crate::stripack).
//!
//! There may be `ncc` closed *constraint curves*, whose nodes come last. Curve `j` is the nodes from
//! `LCC(j)` up to the start of the next curve, at least three. The region on its left is
//! *excluded*: a hole runs counterclockwise, and an outer boundary clockwise.
//!
//! ```
//! use ndarray::{Array2, ShapeBuilder};
//! use thiessen::tripack::{addcst, trlist, trmesh};
//!
//! // A quadrilateral with a triangular hole, nodes 5 to 7.
//! let x = [0.0, 4.0, 4.0, -0.5, 1.0, 3.0, 2.0];
//! let y = [0.0, 0.0, 3.0, 3.5, 1.0, 1.0, 2.25];
//! let (mut list, mut lptr, mut lend, mut lnew) = ([0; 30], [0; 30], [0; 7], 0);
//! trmesh(7, &x, &y, &mut list, &mut lptr, &mut lend, &mut lnew, &mut [], &mut [], &mut [])?;
//! addcst(1, &[5], 7, &x, &y, &mut 8, &mut [0; 8], &mut list, &mut lptr, &mut lend)?;
//!
//! let (mut ltri, mut lct) = (Array2::zeros((6, 9).f()), [0]);
//! let nt = trlist(1, &[5], 7, &list, &lptr, &lend, 6, ltri.view_mut(), &mut lct)?;
//! assert_eq!((nt, lct), (8, [8])); // The last triangle is the hole.
//! # Ok::<(), thiessen::fortran::Error>(())
//! ```

mod addcst;
mod addnod;
mod areap;
mod bnodes;
mod circum;
mod curves;
mod delnod;
mod edge;
mod getnp;
mod intsec;
mod nearnd;
mod optim;
pub(crate) mod plane;
mod print;
mod trfind;
mod trlist;
mod trmesh;
mod trmshr;
mod trplot;

pub use crate::rings::routines::*;
pub use addcst::addcst;
pub use addnod::addnod;
pub use areap::areap;
pub use bnodes::bnodes;
pub use circum::{Circumcircle, circum};
pub use curves::{crtri, indxcc};
pub use delnod::{delnod, delnod_observed};
pub use edge::edge;
pub use getnp::getnp;
pub use intsec::intsec;
pub use nearnd::nearnd;
pub use optim::optim;
pub use plane::{left, reset, swptst};
pub use print::{trlprt, trprnt};
pub use trfind::trfind;
pub use trlist::trlist;
pub use trmesh::{trmesh, trmesh_observed};
pub use trmshr::trmshr;
pub use trplot::trplot;

/// The routines' bodies, for arrays of unstated length. Not part of the stable interface.
#[doc(hidden)]
pub mod raw {
    pub use super::addcst::raw_addcst as addcst;
    pub use super::addnod::raw_addnod as addnod;
    pub use super::areap::raw_areap as areap;
    pub use super::bnodes::raw_bnodes as bnodes;
    pub use super::circum::signed_area;
    pub use super::curves::{raw_crtri as crtri, raw_indxcc as indxcc};
    pub use super::delnod::raw_delnod as delnod;
    pub use super::edge::raw_edge as edge;
    pub use super::getnp::raw_getnp as getnp;
    pub use super::nearnd::raw_nearnd as nearnd;
    pub use super::optim::raw_optim as optim;
    pub use super::plane::{raw_swptst as swptst, set_tolerance};
    pub use super::print::{raw_trlprt as trlprt, raw_trprnt as trprnt};
    pub use super::trfind::raw_trfind as trfind;
    pub use super::trlist::raw_trlist as trlist;
    pub use super::trmesh::raw_trmesh as trmesh;
    pub use super::trmshr::raw_trmshr as trmshr;
    pub use super::trplot::raw_trplot as trplot;
    pub use crate::rings::raw::*;

    /// `X` and `Y`.
    pub type Nodes<S> = crate::rings::Nodes<S, 2>;
}
