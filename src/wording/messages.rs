//! What each edition of STRIPACK and TRIPACK prints when a routine fails.

use crate::fortran::print::Message;

/// A message for each failure. The comments name the numbers that it may show, in order.
#[derive(Clone, Copy)]
pub(crate) struct Messages {
    pub trmesh_too_few: Message,
    pub trmesh_in_line: Message,
    /// `ADDNOD` has failed under `TRMESH`: its `IER`.
    pub trmesh_addnod_failed: Message,
    pub addnod_too_few: Message,
    pub addnod_in_line: Message,
    /// The old node, and the new one that repeats it.
    pub addnod_repeat: Message,
    /// `EDGE` finds no arc that the segment crosses first: `IN1` and `IN2`.
    pub edge_no_first_crossing: Message,
    /// `EDGE` finds no arc that it crosses next: `IN1` and `IN2`.
    pub edge_no_next_crossing: Message,
    /// `OPTIM`'s `NIT` and `IER`.
    pub edge_optim_failed: Message,
    /// The node's degree.
    pub delnod_low_degree: Message,
    /// The node cannot be brought down to three neighbours.
    pub delnod_high_degree: Message,
    pub delnod_cannot_unlink: Message,
    /// `OPTIM`'s `NIT` and `IER`.
    pub delnod_optim_failed: Message,
}

pub(crate) const NONE: Messages = Messages {
    trmesh_too_few: Message::NONE,
    trmesh_in_line: Message::NONE,
    trmesh_addnod_failed: Message::NONE,
    addnod_too_few: Message::NONE,
    addnod_in_line: Message::NONE,
    addnod_repeat: Message::NONE,
    edge_no_first_crossing: Message::NONE,
    edge_no_next_crossing: Message::NONE,
    edge_optim_failed: Message::NONE,
    delnod_low_degree: Message::NONE,
    delnod_high_degree: Message::NONE,
    delnod_cannot_unlink: Message::NONE,
    delnod_optim_failed: Message::NONE,
};

/// The messages of an edition in which `EDGE` has one text for both its searches, and `OPTIM`'s
/// failure reads the same under `EDGE` and `DELNOD`.
const fn of_edge_and_optim(edge: &'static str, optim: &'static str) -> Messages {
    Messages {
        edge_no_first_crossing: Message::new(edge),
        edge_no_next_crossing: Message::new(edge),
        edge_optim_failed: Message::new(optim),
        delnod_optim_failed: Message::new(optim),
        ..NONE
    }
}

pub(crate) const PUBLISHED: Messages = of_edge_and_optim(
    "\n\n     *** Error in EDGE:  Invalid triangulation or null triangles on boundary\n         \
     IN1 =####, IN2=####\n",
    "\n\n     *** Error in OPTIM:  NIT = ####, IER = # ***\n",
);

pub(crate) const TRIPACK_BURKARDT: Messages = Messages {
    delnod_low_degree: Message::new(" \nDELNOD - Fatal error!\n  NNB < 3.\n  NNB = ######"),
    delnod_high_degree: Message::new(" \nDELNOD - Fatal error!\n  N2 = NFRST."),
    delnod_cannot_unlink: Message::new(" \nDELNOD - Fatal error!\n  LPH < 0."),
    ..of_edge_and_optim(
        "\n\n     *** error in edge:  invalid triangulation or null triangles on boundary\n         \
         in1 =####, in2=####\n",
        "\n\n     *** error in optim:  nit = ####, ier = # ***\n",
    )
};

/// stripy's text. Only one failure stops the program.
pub(crate) const STRIPACK_SHORT: Messages = Messages {
    trmesh_too_few: Message::new(" \nsTRMESH - Fatal error!\n  N < 3.").stops(0),
    trmesh_in_line: Message::new(
        " \nsTRMESH - Fatal error!\n  The first 3 nodes are collinear.\n  Try reordering the data.",
    ),
    trmesh_addnod_failed: Message::new(
        " \nsTRMESH - Fatal error!\n  ADDNOD returned error code IER = ########",
    ),
    addnod_too_few: Message::new(" \nADDNOD - Fatal error!\n  K < 4."),
    addnod_in_line: Message::new(" \nADDNOD - Fatal error!\n  The nodes are coplanar."),
    addnod_repeat: Message::new(
        " \nADDNOD - Fatal error!\n  Node ######## is equal to node ########",
    ),
    edge_no_first_crossing: Message::new(
        " \nEDGE - Fatal error!\n  Invalid triangulation, or\n  null triangles on boundary.\n  \
         IN1 = ########\n  IN2 = ########",
    ),
    edge_no_next_crossing: Message::new(
        " \nEDGE - Fatal error!\n  Invalid triangulation, or null triangles on boundary.\n  \
         IN1 = ########\n  IN2 = ########",
    ),
    // This shows EDGE's own code, whatever OPTIM's was.
    edge_optim_failed: Message::new(
        " \nEDGE - Fatal error!\n  An error occurred in OPTIM.\n  NIT = ########\n  IER =        4",
    ),
    delnod_optim_failed: Message::new(
        " \nDELNOD - Fatal error.\n  OPTIM failed.\n  NIT = ########\n  IERR = ########",
    ),
    ..NONE
};

/// Every failure of `TRMESH` and `ADDNOD` stops the program, with the status of a success.
pub(crate) const STRIPACK_BURKARDT: Messages = Messages {
    trmesh_too_few: Message::new(" \nTRMESH - Fatal error!\n  N < 3.").stops(0),
    trmesh_in_line: Message::new(
        " \nTRMESH - Fatal error!\n  The first 3 nodes are collinear.\n  Try reordering the data.",
    )
    .stops(0),
    trmesh_addnod_failed: Message::NONE,
    addnod_too_few: STRIPACK_SHORT.addnod_too_few.stops(0),
    addnod_in_line: STRIPACK_SHORT.addnod_in_line.stops(0),
    addnod_repeat: STRIPACK_SHORT.addnod_repeat.stops(0),
    ..STRIPACK_SHORT
};
