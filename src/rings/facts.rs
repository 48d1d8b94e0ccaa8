//! Where STRIPACK and TRIPACK differ in anything but their tests on coordinates.

/// One package's answers to the questions on which the packages differ.
#[derive(Clone, Copy)]
pub(crate) struct Facts {
    /// `TRFIND` notices when a point sees the whole boundary, and `ADDNOD` then calls `COVSPH`.
    pub has_covsph: bool,
    /// `TRFIND` takes a folded corner at one end of the visible boundary as its other end.
    pub trfind_ends_at_fold: bool,
    /// `ADDNOD` fails with `IER` = −4 when `SWAP` refuses. Otherwise it goes on to the next arc.
    pub addnod_reports_refused_swap: bool,
    /// `DELNOD` notices when `SWAP` refuses. Otherwise it counts the arc as gone.
    pub delnod_notices_refused_swap: bool,
    /// `DELNOD` looks up the node's first neighbour again after each swap.
    pub delnod_rereads_first_neighbour: bool,
    /// `DELNOD` lets the hole round a node become the outside. Otherwise it fails with `IER` = 4
    /// when it cannot swap enough arcs away.
    pub delnod_opens_sphere: bool,
    /// How `DELNOD` calls `OPTIM`.
    pub delnod_optim: OptimCall,
    /// How `EDGE` calls `OPTIM`.
    pub edge_optim: OptimCall,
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
pub(crate) const STRIPACK: Facts = Facts {
    has_covsph: true,
    trfind_ends_at_fold: true,
    addnod_reports_refused_swap: false,
    delnod_notices_refused_swap: true,
    delnod_rereads_first_neighbour: true,
    delnod_opens_sphere: true,
    delnod_optim: OptimCall { sweeps_per_arc: 4, failed: 5, out_of_sweeps: Some(6) },
    edge_optim: OptimCall { sweeps_per_arc: 4, failed: 4, out_of_sweeps: Some(5) },
};

/// ACM Algorithm 751, as revised in 1998.
pub(crate) const TRIPACK: Facts = Facts {
    has_covsph: false,
    trfind_ends_at_fold: false,
    addnod_reports_refused_swap: true,
    delnod_notices_refused_swap: false,
    delnod_rereads_first_neighbour: false,
    delnod_opens_sphere: false,
    delnod_optim: OptimCall { sweeps_per_arc: 4, failed: 5, out_of_sweeps: None },
    edge_optim: OptimCall { sweeps_per_arc: 3, failed: 4, out_of_sweeps: None },
};
