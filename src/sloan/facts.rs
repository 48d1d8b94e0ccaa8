//! Where the editions of Sloan's routines differ.

use crate::fortran::Edition;
use crate::fortran::print::Message;

/// One edition's answers.
pub(super) struct Facts {
    /// The vertices of the supertriangle, in normalised coordinates.
    pub supertriangle: [[i32; 2]; 3],
    /// `BSORT` rounds N to single precision before it takes the fourth root.
    pub bsort_rounds_n_to_single: bool,
    /// `PUSH` finds the stack full.
    pub overflow: Message,
    /// `POP` finds it empty.
    pub underflow: Message,
    /// `EDG` finds that the triangles are not adjacent.
    pub not_adjacent: Message,
}

/// The paper's listing. It stops at the three faults too, but its words are not reproduced.
static PUBLISHED: Facts = Facts {
    supertriangle: [[-100, -100], [100, -100], [0, 100]],
    bsort_rounds_n_to_single: false,
    overflow: Message::NONE,
    underflow: Message::NONE,
    not_adjacent: Message::NONE,
};

static CALCULIX: Facts = Facts {
    supertriangle: [[-100_000, -100_000], [100_000, -100_000], [0, 100_000]],
    bsort_rounds_n_to_single: true,
    overflow: Message::new("0***error in subroutine push***\n***stack overflow***").stops(201),
    underflow: Message::new("0***error in function pop***\n***stack underflow***").stops(201),
    not_adjacent: Message::new("0***error in function edg***\n***elements not adjacent***")
        .stops(201),
};

/// The facts of the edition that is in force.
pub(super) fn facts() -> &'static Facts {
    match Edition::current() {
        Edition::SloanCalculix => &CALCULIX,
        _ => &PUBLISHED,
    }
}

/// The vertices of the supertriangle, in the edition that is in force.
pub fn supertriangle() -> [[i32; 2]; 3] {
    facts().supertriangle
}
