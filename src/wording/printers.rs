//! The fixed text of `TRPRNT` and `TRLPRT` in each edition.

/// One edition's printers.
#[derive(Clone, Copy)]
pub(crate) struct Wording {
    pub page_break: &'static str,
    /// Whether the totals go on a new page when few lines are left.
    pub breaks_before_totals: bool,
    /// The line after a node in `TRPRNT`. It is empty anyway if the node's entries fill one line.
    pub after_node: &'static str,
    /// Makes this edition's heading of the triangles from the published one.
    pub triangle_heading: fn(&str) -> String,
    pub trprnt: Printout,
    pub trlprt: Printout,
}

/// The text of one printer. What a package never prints is empty.
#[derive(Clone, Copy)]
pub(crate) struct Printout {
    /// It may show N.
    pub title: &'static str,
    /// The heading of the nodes, when they are shown with no coordinates, with two, and with three.
    pub headings: [&'static str; 3],
    /// What replaces the tables if an argument is bad. `TRLPRT`'s shows N, NROW and NT.
    pub complaint: &'static str,
    /// NB, NA and NT.
    pub totals: &'static str,
    /// NCC.
    pub curves: &'static str,
    /// What follows NCC in place of the curves, if there are none.
    pub no_curves: &'static str,
}

pub(crate) const TRIPACK: Wording = Wording {
    page_break: "\n\n\n",
    breaks_before_totals: true,
    after_node: "",
    triangle_heading: str::to_owned,
    trprnt: TRIPACK_TRPRNT,
    trlprt: Printout {
        title: "\n\n\n                        TRIPACK (TRLIST) Output",
        headings: ["", "                Node       X(Node)          Y(Node)", ""],
        complaint: "\n\n           *** Invalid Parameter:  N =#####, NROW =#####, NT =##### ***",
        ..TRIPACK_TRPRNT
    },
};

const TRIPACK_TRPRNT: Printout = Printout {
    title: "\n\n\n                          Adjacency Sets,    N = #####",
    headings: [
        " Node                                Neighbors of Node",
        " Node     X(Node)        Y(Node)                    Neighbors of Node",
        "",
    ],
    complaint: "\n\n           *** N is outside its valid range ***",
    totals: "\n NB = #### Boundary Nodes     NA = ##### Arcs     NT = ##### Triangles",
    curves: "\n NCC =### Constraint Curves",
    no_curves: "",
};

/// A `1` in the first column told a line printer to begin a page.
pub(crate) const TRIPACK1: Wording = Wording {
    page_break: "1",
    triangle_heading: str::to_uppercase,
    trprnt: TRIPACK1_TRPRNT,
    trlprt: Printout {
        title: "1                        TRIPACK (TRLIST) OUTPUT",
        headings: ["", "                NODE       X(NODE)          Y(NODE)", ""],
        complaint: "\n\n           *** INVALID PARAMETER:  N =#####, NROW =#####, NT =##### ***",
        ..TRIPACK1_TRPRNT
    },
    ..TRIPACK
};

const TRIPACK1_TRPRNT: Printout = Printout {
    title: "1                          ADJACENCY SETS,    N = #####",
    headings: [
        " NODE                                NEIGHBORS OF NODE",
        " NODE     X(NODE)        Y(NODE)                    NEIGHBORS OF NODE",
        "",
    ],
    complaint: "\n\n           *** N IS OUTSIDE ITS VALID RANGE ***",
    totals: "\n NB = #### BOUNDARY NODES     NA = ##### ARCS     NT = ##### TRIANGLES",
    curves: "\n NCC =### CONSTRAINT CURVES",
    no_curves: "",
};

const SMALL_TOTALS: &str =
    "\n nb = #### boundary nodes     na = ##### arcs     nt = ##### triangles";

pub(crate) const TRIPACK_BURKARDT: Wording = Wording {
    triangle_heading: str::to_lowercase,
    trprnt: Printout {
        title: "\n\n\n                          adjacency sets,    n = #####",
        headings: [
            " node                                neighbors of node",
            " node     x(node)        y(node)                    neighbors of node",
            "",
        ],
        totals: SMALL_TOTALS,
        curves: " \nncc =### constraint curves",
        no_curves: "\n",
        ..TRIPACK.trprnt
    },
    trlprt: Printout {
        title: " \n \nTRIPACK (TRLIST) Output:",
        headings: ["", "                node       x(node)          y(node)", ""],
        complaint: "\n\n           *** invalid parameter:  n =#####, nrow =#####, nt =##### ***",
        totals: SMALL_TOTALS,
        curves: "  Number of constraint curves, NCC = ###",
        no_curves: "",
    },
    ..TRIPACK
};

pub(crate) const STRIPACK: Wording = Wording {
    breaks_before_totals: false,
    trprnt: Printout {
        title: "\n\n\n               STRIPACK Triangulation Data Structure,  N = #####",
        headings: [
            " Node                               Neighbors of Node",
            " Node     Longitude      Latitude                  Neighbors of Node",
            " Node     X(Node)        Y(Node)        Z(Node)           Neighbors of Node",
        ],
        curves: "",
        ..TRIPACK.trprnt
    },
    trlprt: Printout {
        title: "\n\n\n                  STRIPACK (TRLIST) Output,  N = ####",
        headings: [
            "",
            "                Node        Longitude         Latitude",
            "        Node          X(Node)          Y(Node)          Z(Node)",
        ],
        curves: "",
        ..TRIPACK.trlprt
    },
    ..TRIPACK
};

pub(crate) const STRIPACK_BURKARDT: Wording = Wording {
    breaks_before_totals: false,
    page_break: " \n \n ",
    after_node: " ",
    // The heading that has the arcs lacks its first blank.
    triangle_heading: |text| text[usize::from(text.contains("Arcs"))..].to_lowercase(),
    trprnt: Printout {
        title: "\n\n\n               STRIPACK triangulation data structure,  n = #####",
        headings: [
            " node                               neighbors of node",
            " Node    Longitude      Latitude                  neighbors of node",
            " node     x(node)        y(node)        z(node)           neighbors of node",
        ],
        complaint: "\n\n \nTRPRNT - Fatal error!\n  N is outside its valid range.",
        totals: " \n  NB = ######## boundary arcs.\n  NA = ######## arcs.\n  \
                 NT = ######## triangles.",
        ..STRIPACK.trprnt
    },
    trlprt: Printout {
        title: "\n\n\n                  STRIPACK (TRLIST) output,  n = ####",
        headings: [
            "",
            STRIPACK.trlprt.headings[1],
            "        Node          X(node)          Y(node)          Z(node)",
        ],
        complaint: "\n\n           Invalid parameter:  N =#####, nrow =#####, nt =##### ***",
        totals: " \n  Number of boundary nodes NB = ########\n  \
                 Number of arcs NA =           ########\n  \
                 Number of triangles NT =      ########",
        ..STRIPACK.trlprt
    },
};
