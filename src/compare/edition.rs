//! The packages, their editions, and the one call by which each triangulates a set of points.

use std::fmt;

use super::variables::{Call, Variables};
use crate::fortran::Edition as Port;
use crate::methods::Precision;

/// A package of Fortran routines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Package {
    /// Sloan's DELTRI.
    Sloan,
    /// Renka's package for the sphere.
    Stripack,
    /// Renka's package for the plane.
    Tripack,
    /// Algorithm 624.
    Toms624,
}

impl Package {
    /// The routine that builds a triangulation.
    pub fn builder(self) -> &'static str {
        if self == Self::Sloan { "DELTRI" } else { "TRMESH" }
    }

    /// Whether a copy `has` the routine that marks this package, and that no other package has.
    pub(crate) fn marked(self, mut has: impl FnMut(&str) -> bool) -> bool {
        has(match self {
            Self::Sloan => "DELTRI",
            Self::Stripack => "COVSPH",
            Self::Tripack => "CRTRI",
            Self::Toms624 => "ADNODE",
        })
    }

    pub(crate) const ALL: [Self; 4] = [Self::Sloan, Self::Stripack, Self::Tripack, Self::Toms624];
}

impl fmt::Display for Package {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Sloan => "sloan",
            Self::Stripack => "stripack",
            Self::Tripack => "tripack",
            Self::Toms624 => "toms624",
        })
    }
}

/// An edition of a package, in one precision. There is a link library for each.
///
/// It displays as its title, such as "Burkardt's Fortran 90 STRIPACK".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edition {
    pub(super) facts: &'static Facts,
    precision: Precision,
}

/// How an edition is called.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Facts {
    name: &'static str,
    title: &'static str,
    package: Package,
    port: Port,
    precisions: &'static [Precision],
    build: &'static str,
    /// Whether TRPRNT and TRLPRT are told which unit to write to.
    pub printers_take_unit: bool,
    /// Whether TRIPACK's TRFIND is told the number of nodes.
    pub trfind_takes_n: bool,
    /// The results, by routine, in which the sign of a zero varies from one build to another.
    pub unsigned_zeros: &'static [(&'static str, &'static str)],
}

const SLOAN: Facts = Facts {
    name: "sloan",
    title: "Sloan's DELTRI as published",
    package: Package::Sloan,
    port: Port::Published,
    precisions: &[Precision::Single, Precision::Double],
    build: "DELTRI N N X Y LIST BIN V E NUMTRI",
    printers_take_unit: true,
    trfind_takes_n: true,
    unsigned_zeros: &[],
};
const STRIPACK: Facts = Facts {
    name: "stripack",
    title: "STRIPACK as published",
    package: Package::Stripack,
    build: "TRMESH N X Y Z LIST LPTR LEND LNEW NEAR NEXT DIST IER",
    ..SLOAN
};
const STRIPACK_BURKARDT: Facts = Facts {
    name: "stripack_burkardt",
    title: "Burkardt's Fortran 90 STRIPACK",
    port: Port::StripackBurkardt,
    precisions: &[Precision::Double],
    printers_take_unit: false,
    unsigned_zeros: &[("INTRSC", "C"), ("TRFIND", "B1"), ("TRFIND", "B2")],
    ..STRIPACK
};
const TRIPACK: Facts = Facts {
    name: "tripack",
    title: "TRIPACK as published",
    package: Package::Tripack,
    build: "TRMESH N X Y LIST LPTR LEND LNEW NEAR NEXT DIST IER",
    ..SLOAN
};

/// Each package's published edition comes before its others.
static EDITIONS: [Facts; 9] = [
    SLOAN,
    Facts {
        name: "sloan_calculix",
        title: "Sloan's DELTRI as in CalculiX",
        port: Port::SloanCalculix,
        precisions: &[Precision::Double],
        ..SLOAN
    },
    STRIPACK,
    STRIPACK_BURKARDT,
    Facts {
        name: "stripack_short",
        title: "STRIPACK with a short TRMESH",
        port: Port::StripackShort,
        build: "TRMESH N X Y Z LIST LPTR LEND IER",
        ..STRIPACK_BURKARDT
    },
    TRIPACK,
    Facts {
        name: "tripack_burkardt",
        title: "Burkardt's Fortran 90 TRIPACK",
        port: Port::TripackBurkardt,
        precisions: &[Precision::Double],
        printers_take_unit: false,
        ..TRIPACK
    },
    Facts {
        name: "tripack1",
        title: "the first edition of TRIPACK",
        port: Port::Tripack1,
        build: "TRMESH N X Y LIST LPTR LEND LNEW IER",
        trfind_takes_n: false,
        ..TRIPACK
    },
    Facts {
        name: "toms624",
        title: "Algorithm 624",
        package: Package::Toms624,
        build: "TRMESH N X Y IADJ IEND IER",
        ..SLOAN
    },
];

impl Edition {
    /// Every edition, in each precision that it has.
    pub fn all() -> impl Iterator<Item = Self> {
        let each = |facts: &'static Facts| {
            facts.precisions.iter().map(move |&precision| Self { facts, precision })
        };
        EDITIONS.iter().flat_map(each)
    }

    /// The edition of this [name](Self::name), if it comes in this precision.
    pub fn named(name: &str, precision: Precision) -> Option<Self> {
        Self::all().find(|edition| edition.name() == name && edition.precision == precision)
    }

    /// A package as its author published it.
    pub fn published(package: Package, precision: Precision) -> Self {
        Self::named(&package.to_string(), precision).expect("each package has both precisions")
    }

    /// Its short name, such as `stripack` or `stripack_burkardt`.
    pub fn name(self) -> &'static str {
        self.facts.name
    }

    /// The package that it is an edition of.
    pub fn package(self) -> Package {
        self.facts.package
    }

    /// The same edition, as it is chosen for calls to the ports.
    pub fn port(self) -> Port {
        self.facts.port
    }

    /// What `REAL` means in it.
    pub fn precision(self) -> Precision {
        self.precision
    }

    /// Whether it is the package as its author published it.
    pub fn is_published(self) -> bool {
        self.port() == Port::Published
    }

    /// The name of our library for it, such as `libthiessen_stripack_r4`.
    pub fn library(self) -> String {
        let bytes = if self.precision == Precision::Single { 4 } else { 8 };
        format!("libthiessen_{}_r{bytes}", self.name())
    }

    /// The call that triangulates the points in [`Variables::for_building`].
    pub(super) fn build_statement(self) -> &'static str {
        self.facts.build
    }

    /// Whether the two have the same precision, and the same arguments to DELTRI or TRMESH.
    pub(super) fn is_called_like(self, other: Self) -> bool {
        (self.precision, self.facts.build) == (other.precision, other.facts.build)
    }

    /// The call to DELTRI or TRMESH on no points, to show the types of its arguments.
    pub(crate) fn build_call(self) -> Call {
        Variables::for_building(self, &[], 0).building(self)
    }
}

impl fmt::Display for Edition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.facts.title)
    }
}
