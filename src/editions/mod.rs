//! The routines that other editions add to STRIPACK and TRIPACK.
//!
//! The routines that an edition shares with the published package are the ports' own, called inside
//! [`Edition::run`](crate::fortran::Edition::run). Those here follow the same
//! [rules](crate::fortran), and work on the same arrays.
//!
//! | Edition | Adds |
//! |---|---|
//! | Burkardt's STRIPACK | [`arc_cosine`], [`r83vec_normalize`], [`voronoi_poly_count`], [`trlist2`](crate::stripack::trlist2) |
//! | stripy's STRIPACK | [`arc_cosine`], [`triareas`], [`trlist2`](crate::stripack::trlist2) |
//! | The first TRIPACK | [`frwrd`], and `qsort`, `permut` and `reordr` from [`toms624`](crate::toms624) |
//! | Burkardt's TRIPACK | [`trmtst`], [`nearnds`], [`trlist2`](crate::tripack::trlist2) |

mod frwrd;
mod nearnds;
mod sphere;
mod trmtst;

pub use frwrd::frwrd;
pub use nearnds::nearnds;
pub use sphere::{arc_cosine, r83vec_normalize, triareas, voronoi_poly_count};
pub use trmtst::trmtst;

/// The routines over any storage, for the link libraries. Not part of the stable interface.
#[doc(hidden)]
pub mod raw {
    pub use super::nearnds::raw_nearnds as nearnds;
    pub use super::sphere::{
        raw_r83vec_normalize as r83vec_normalize, raw_triareas as triareas,
        raw_voronoi_poly_count as voronoi_poly_count,
    };
    pub use super::trmtst::raw_trmtst as trmtst;
    pub use crate::stripack::sphere::angle as arc_cosine;
}
