//! STRIPACK: Delaunay triangulation and Voronoi diagram on the sphere (Renka 1997, ACM Algorithm 772).
//!
//! Every routine gives the bits that the Fortran gives, in either precision. The
//! [`fortran`](crate::fortran) module has the rules that all the ports follow.
//!
//! Nodes are unit vectors in `x`, `y` and `z`, numbered from 1. Each has a ring of *slots*, linked
//! by `lptr`, whose entries in `list` are its neighbours, counterclockwise. `lend` gives each
//! ring's last slot, whose entry is negated if the node is on the boundary. `lnew` is the first
//! free slot. For `n` nodes, `list` and `lptr` need `6n − 12` entries and `lend` needs `n`.
//!
//! ```
//! use ndarray::{Array2, ShapeBuilder};
//! use thiessen::stripack::{trlist, trmesh};
//!
//! // An octahedron.
//! let x = [1.0, 0.0, 0.0, -1.0, 0.0, 0.0];
//! let y = [0.0, 1.0, 0.0, 0.0, -1.0, 0.0];
//! let z = [0.0, 0.0, 1.0, 0.0, 0.0, -1.0];
//! let (mut list, mut lptr, mut lend, mut lnew) = ([0; 24], [0; 24], [0; 6], 0);
//! trmesh(6, &x, &y, &z, &mut list, &mut lptr, &mut lend, &mut lnew, &mut [], &mut [], &mut [])?;
//!
//! let mut ltri = Array2::zeros((6, 8).f());
//! assert_eq!(trlist(6, &list, &lptr, &lend, 6, ltri.view_mut())?, 8);
//! # Ok::<(), thiessen::fortran::Error>(())
//! ```

mod addnod;
mod areas;
mod bnodes;
mod circum;
mod coordinates;
mod crlist;
mod delnod;
mod edge;
mod getnp;
mod inside;
mod nearnd;
mod optim;
mod plot;
mod print;
mod pseudo;
pub(crate) mod sphere;
mod trfind;
mod trlist;
mod trmesh;

pub use crate::rings::routines::*;
pub use addnod::{addnod, covsph};
pub use areas::areas;
pub use bnodes::bnodes;
pub use circum::circum;
pub use coordinates::{circle, projct, scoord, trans};
pub use crlist::{crlist, crlist_observed};
pub use delnod::{delnod, delnod_observed};
pub use edge::edge;
pub use getnp::getnp;
pub use inside::{inside, intrsc};
pub use nearnd::nearnd;
pub use optim::optim;
pub use plot::{trplot, vrplot};
pub use print::{trlprt, trprnt};
pub use sphere::{irand, left, reset, swptst};
pub use trfind::trfind;
pub use trlist::trlist;
pub use trmesh::{trmesh, trmesh_observed};

/// The routines' bodies, for arrays of unstated length. Not part of the stable interface.
#[doc(hidden)]
pub mod raw {
    pub use super::addnod::raw_addnod as addnod;
    pub use super::areas::raw_areas as areas;
    pub use super::bnodes::raw_bnodes as bnodes;
    pub use super::coordinates::{raw_circle as circle, raw_scoord as scoord, raw_trans as trans};
    pub use super::crlist::{Voronoi, raw_crlist as crlist};
    pub use super::delnod::raw_delnod as delnod;
    pub use super::edge::raw_edge as edge;
    pub use super::getnp::raw_getnp as getnp;
    pub use super::inside::raw_inside as inside;
    pub use super::nearnd::raw_nearnd as nearnd;
    pub use super::optim::raw_optim as optim;
    pub use super::plot::{raw_trplot as trplot, raw_vrplot as vrplot};
    pub use super::print::{raw_trlprt as trlprt, raw_trprnt as trprnt};
    pub use super::sphere::raw_swptst as swptst;
    pub use super::trfind::raw_trfind as trfind;
    pub use super::trlist::raw_trlist as trlist;
    pub use super::trmesh::{raw_trmesh as trmesh, trmesh_error};
    pub use crate::rings::link::covsph;
    pub use crate::rings::raw::*;

    /// `X`, `Y` and `Z`.
    pub type Nodes<S> = crate::rings::Nodes<S, 3>;
}
