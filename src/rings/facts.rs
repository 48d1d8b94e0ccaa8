//! Where STRIPACK, TRIPACK and their editions differ, in anything but their tests on coordinates.

use crate::fortran::{Edition, Real};
use crate::wording::messages::{self, Messages};
use crate::wording::printers::{self, Wording};

/// One edition's answers to the questions on which they differ.
#[derive(Clone, Copy)]
pub struct Facts {
    /// `TRFIND` notices when a point sees the whole boundary, and `ADDNOD` then calls `COVSPH`.
    pub(crate) has_covsph: bool,
    /// `TRFIND` takes a folded corner at one end of the visible boundary as its other end.
    pub(crate) trfind_ends_at_fold: bool,
    /// `TRFIND` starts again from a random node when rounding has led it astray. Otherwise it walks
    /// on until the point is left of all three sides of a triangle, and is not told N.
    pub(crate) trfind_restarts: bool,
    /// `TRMESH` starts each search at the nearest node, `NEAR(K)`. Otherwise it starts at K − 1.
    pub(crate) trmesh_keeps_nearest_nodes: bool,
    /// The tolerance that TRIPACK's `TRMESH` and `TRMSHR` give to `SWPTST`, in units of ε.
    pub(crate) swtol: i32,
    /// `SWAP` refuses to make an arc that is there already.
    pub(crate) swap_refuses_duplicate_arc: bool,
    /// When a slot moves, every link to it follows. Otherwise only the highest-numbered one does.
    pub(crate) redirects_every_link: bool,
    /// `ADDNOD` fails with `IER` = −4 when `SWAP` refuses. Otherwise it goes on to the next arc.
    pub(crate) addnod_reports_refused_swap: bool,
    /// `DELNOD` notices when `SWAP` refuses. Otherwise it counts the arc as gone.
    pub(crate) delnod_notices_refused_swap: bool,
    /// `DELNOD` looks up the node's first neighbour again after each swap.
    pub(crate) delnod_rereads_first_neighbour: bool,
    /// `DELNOD` lets the hole round a node become the outside. Otherwise it fails with `IER` = 4
    /// when it cannot swap enough arcs away.
    pub(crate) delnod_opens_sphere: bool,
    /// How `DELNOD` calls `OPTIM`.
    pub(crate) delnod_optim: OptimCall,
    /// How `EDGE` calls `OPTIM`.
    pub(crate) edge_optim: OptimCall,
    /// Two zeros have the other sign: `AREAP` of no polygon is +0, and the numerator of `CIRCUM`'s
    /// `XC` is never +0.
    pub(crate) has_burkardts_zeros: bool,
    /// What the routines print when they fail.
    pub(crate) messages: Messages,
    /// What the printers print.
    pub(crate) wording: Wording,
}

/// How a routine calls `OPTIM` on the arcs that it has made, and reports its failures.
#[derive(Clone, Copy)]
pub(crate) struct OptimCall {
    /// `NIT` is this many times the number of arcs.
    pub sweeps_per_arc: i32,
    /// The caller's `IER` when `OPTIM` fails. A message is printed too.
    pub failed: i32,
    /// The caller's `IER` when `OPTIM` runs out of sweeps, if that is told apart. Nothing is printed.
    pub out_of_sweeps: Option<i32>,
}

/// ACM Algorithm 772, as revised in 1999.
const STRIPACK: Facts = Facts {
    has_covsph: true,
    trfind_ends_at_fold: true,
    trfind_restarts: true,
    trmesh_keeps_nearest_nodes: true,
    swtol: 0,
    swap_refuses_duplicate_arc: true,
    redirects_every_link: true,
    addnod_reports_refused_swap: false,
    delnod_notices_refused_swap: true,
    delnod_rereads_first_neighbour: true,
    delnod_opens_sphere: true,
    delnod_optim: OptimCall { sweeps_per_arc: 4, failed: 5, out_of_sweeps: Some(6) },
    edge_optim: OptimCall { sweeps_per_arc: 4, failed: 4, out_of_sweeps: Some(5) },
    has_burkardts_zeros: false,
    messages: messages::PUBLISHED,
    wording: printers::STRIPACK,
};

/// ACM Algorithm 751, as revised in 1998.
const TRIPACK: Facts = Facts {
    has_covsph: false,
    trfind_ends_at_fold: false,
    trfind_restarts: true,
    trmesh_keeps_nearest_nodes: true,
    swtol: 10,
    swap_refuses_duplicate_arc: true,
    redirects_every_link: true,
    addnod_reports_refused_swap: true,
    delnod_notices_refused_swap: false,
    delnod_rereads_first_neighbour: false,
    delnod_opens_sphere: false,
    delnod_optim: OptimCall { sweeps_per_arc: 4, failed: 5, out_of_sweeps: None },
    edge_optim: OptimCall { sweeps_per_arc: 3, failed: 4, out_of_sweeps: None },
    has_burkardts_zeros: false,
    messages: messages::PUBLISHED,
    wording: printers::TRIPACK,
};

const STRIPACK_BURKARDT: Facts = Facts {
    messages: messages::STRIPACK_BURKARDT,
    wording: printers::STRIPACK_BURKARDT,
    ..STRIPACK
};

const STRIPACK_SHORT: Facts = Facts { messages: messages::STRIPACK_SHORT, ..STRIPACK_BURKARDT };

/// The first edition, as ACM Algorithm 761 has it in single precision.
const TRIPACK1: Facts = Facts {
    trfind_restarts: false,
    trmesh_keeps_nearest_nodes: false,
    swap_refuses_duplicate_arc: false,
    redirects_every_link: false,
    delnod_optim: OptimCall { sweeps_per_arc: 3, ..TRIPACK.delnod_optim },
    wording: printers::TRIPACK1,
    ..TRIPACK
};

/// The first edition, as R's akima has it in double precision.
const TRIPACK1_AKIMA: Facts = Facts { messages: messages::NONE, ..TRIPACK1 };

const TRIPACK_BURKARDT: Facts = Facts {
    swtol: 20,
    has_burkardts_zeros: true,
    messages: messages::TRIPACK_BURKARDT,
    wording: printers::TRIPACK_BURKARDT,
    ..TRIPACK
};

/// The facts of the STRIPACK that is in force.
#[inline]
pub(crate) fn stripack() -> &'static Facts {
    match Edition::current() {
        Edition::StripackBurkardt => &STRIPACK_BURKARDT,
        Edition::StripackShort => &STRIPACK_SHORT,
        _ => &STRIPACK,
    }
}

/// The facts of the TRIPACK that is in force.
#[inline]
pub(crate) fn tripack<R: Real>() -> &'static Facts {
    match Edition::current() {
        Edition::Tripack1 if size_of::<R>() == 8 => &TRIPACK1_AKIMA,
        Edition::Tripack1 => &TRIPACK1,
        Edition::TripackBurkardt => &TRIPACK_BURKARDT,
        _ => &TRIPACK,
    }
}

/// The facts for `SWAP`, `DELNB` and `DELARC` when a program calls them itself. Only TRIPACK has
/// an edition that changes them.
#[inline]
pub fn of_shared_routines() -> &'static Facts {
    tripack::<f32>()
}
