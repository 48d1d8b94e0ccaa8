//! The triangulation routines of ACM Algorithm 624: a whole mesh in under 7N words.
//!
//! A. K. Cline and R. L. Renka, "A storage-efficient method for construction of a Thiessen
//! triangulation", *Rocky Mountain Journal of Mathematics* 14, 1984.
//!
//! `IADJ` holds every node's neighbours, counterclockwise, one list after another. A boundary
//! node's list ends with a 0. `IEND(k)` is where the list of node `k` ends. For `n` nodes, `IADJ`
//! needs `6 * n - 9` places and `IEND` needs `n`.
//!
//! ```
//! let x = [0.0, 4.0, 0.0, 1.0];
//! let y = [0.0, 0.0, 4.0, 1.0];
//! let (mut iadj, mut iend) = ([0; 15], [0; 4]);
//! thiessen::toms624::trmesh(4, &x, &y, &mut iadj, &mut iend)?;
//!
//! assert_eq!(iend, [4, 8, 12, 15]);
//! assert_eq!(iadj[..4], [2, 4, 3, 0]); // node 1 is on the boundary
//! assert_eq!(iadj[12..], [1, 2, 3]); // node 4 is inside
//! # Ok::<(), thiessen::fortran::Error>(())
//! ```
//!
//! | The paper's algorithm | Here |
//! |---|---|
//! | 1, presorting | [`reordr`] |
//! | 2, the first triangles | the start of [`trmesh`] |
//! | 3, the search | [`trfind`] |
//! | 4, linking a node in | [`intadd`], [`bdyadd`] |
//! | 5, the swaps | [`adnode`], by [`swap()`] |
//! | 6a and 6b, the swap test | [`swptst_6a`], [`swptst`] |
//! | 7, the nearest nodes | [`getnp`] |
//!
//! The conventions of all the ports are in [`fortran`](crate::fortran). Any routine fails with
//! [`OutOfBounds`](crate::fortran::ErrorKind::OutOfBounds) on a short array or a wild index, and
//! may fail with [`Undefined`](crate::fortran::ErrorKind::Undefined) or
//! [`Endless`](crate::fortran::ErrorKind::Endless) on damaged lists.

mod adnode;
mod area;
mod bnodes;
mod delete;
mod edge;
mod getnp;
mod link;
mod lists;
mod loose;
mod nodes;
mod packed;
mod qsort;
mod reordr;
mod step;
mod swap;
mod swptst;
mod trfind;
mod trmesh;
mod trplot;
mod trprnt;

pub use crate::rings::boundary::Counts;
pub use adnode::adnode;
pub use area::area;
pub use bnodes::bnodes;
pub use delete::delete;
pub use edge::edge;
pub use getnp::getnp;
pub use link::{bdyadd, intadd};
pub use packed::{index, shiftd};
pub use qsort::qsort;
pub use reordr::{permut, reordr};
pub use step::{Arrays, Step};
pub use swap::swap;
pub use swptst::{swptst, swptst_6a};
pub use trfind::trfind;
pub use trmesh::{trmesh, trmesh_observed};
pub use trplot::trplot;
pub use trprnt::trprnt;

/// The routines over any storage, for the link libraries. Not part of the stable interface.
#[doc(hidden)]
pub mod raw {
    pub use super::adnode::raw_adnode as adnode;
    pub use super::area::raw_area as area;
    pub use super::bnodes::raw_bnodes as bnodes;
    pub use super::delete::raw_delete as delete;
    pub use super::edge::raw_edge as edge;
    pub use super::getnp::raw_getnp as getnp;
    pub use super::link::{raw_bdyadd as bdyadd, raw_intadd as intadd};
    pub use super::packed::{raw_index as index, raw_shiftd as shiftd};
    pub use super::qsort::raw_qsort as qsort;
    pub use super::reordr::{raw_permut as permut, raw_reordr as reordr};
    pub use super::swap::raw_swap as swap;
    pub use super::swptst::raw_swptst as swptst;
    pub use super::trfind::raw_trfind as trfind;
    pub use super::trmesh::raw_trmesh as trmesh;
    pub use super::trplot::raw_trplot as trplot;
    pub use super::trprnt::raw_trprnt as trprnt;
}
