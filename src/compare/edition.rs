//! The packages, their editions, and the one call by which each triangulates a set of points.

use std::fmt;

use crate::methods::Precision;

use super::variables::{Call, Variables};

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
    pub name: &'static str,
    title: &'static str,
    package: Package,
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
        precisions: &[Precision::Double],
        ..SLOAN
    },
    STRIPACK,
    STRIPACK_BURKARDT,
    Facts {
        name: "stripack_short",
        title: "STRIPACK with a short TRMESH",
        build: "TRMESH N X Y Z LIST LPTR LEND IER",
        ..STRIPACK_BURKARDT
    },
    TRIPACK,
    Facts {
        name: "tripack_burkardt",
        title: "Burkardt's Fortran 90 TRIPACK",
        precisions: &[Precision::Double],
        printers_take_unit: false,
        ..TRIPACK
    },
    Facts {
        name: "tripack1",
        title: "the first edition of TRIPACK",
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

    /// What `REAL` means in it.
    pub fn precision(self) -> Precision {
        self.precision
    }

    /// Whether it is the package as its author published it.
    pub fn is_published(self) -> bool {
        self == Self::published(self.package(), self.precision)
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

/// No routine returns this `IER`, so one that leaves it has other arguments than we think.
pub(super) const UNSET: i32 = i32::MIN;

impl Variables {
    /// `N`, the points, and the builder's other arguments, with room for `spare` more points.
    /// In the plane the third coordinate is not used.
    pub fn for_building(edition: Edition, points: &[[f64; 3]], spare: usize) -> Self {
        let mut variables = Self::new(edition.precision);
        let n = i32::try_from(points.len()).unwrap_or(i32::MAX);
        let room = points.len() + spare;
        variables.set_integers("N", [n]);
        variables.set_integers("IER", [UNSET]);
        variables.reserve_integers("LNEW NUMTRI", 1);
        // DELTRI keeps its enclosing triangle after the last point.
        variables.set_points(points, spare + 3);
        match edition.package() {
            Package::Sloan => {
                variables.set_integers("LIST", Vec::from_iter(1..=n));
                variables.reserve_integers("BIN", room);
                variables.reserve_integers("V E", 3 * (2 * room + 1));
            }
            Package::Stripack | Package::Tripack => {
                variables.reserve_integers("LIST LPTR", 6 * room);
                variables.reserve_integers("LEND NEAR NEXT", room);
                variables.reserve_reals("DIST", room);
            }
            Package::Toms624 => {
                variables.reserve_integers("IADJ", 6 * room);
                variables.reserve_integers("IEND", room);
            }
        }
        variables
    }

    /// The call to DELTRI or TRMESH on these variables.
    pub fn building(&self, edition: Edition) -> Call {
        self.call(edition.build_statement())
    }

    /// Sets `X`, `Y` and `Z`, with room for `spare` more points.
    pub(super) fn set_points(&mut self, points: &[[f64; 3]], spare: usize) {
        for (axis, name) in ["X", "Y", "Z"].into_iter().enumerate() {
            let padding = std::iter::repeat_n(0.0, spare);
            self.set_reals(name, points.iter().map(|point| point[axis]).chain(padding));
        }
    }

    /// Sets `LNEW` after a TRMESH that keeps it to itself. The slots in use have no gaps, and each
    /// is linked to, so the highest is the greatest entry of `LPTR`.
    pub(super) fn recover_lnew(&mut self, edition: Edition) {
        if edition.package() == Package::Stripack && !edition.build_statement().contains("LNEW") {
            let highest = self.integers("LPTR").iter().max().copied().unwrap_or(0);
            self.set_integers("LNEW", [highest.saturating_add(1)]);
        }
    }

    /// The arrays that describe the triangulation, and how many elements of each are in use.
    /// After an error only `IER` is defined.
    pub(super) fn mesh_arrays(&self, package: Package) -> Vec<(&'static str, i32)> {
        let n = self.integer("N");
        match package {
            Package::Sloan => {
                let corners = self.integer("NUMTRI").saturating_mul(3);
                let tables = [("NUMTRI", 1), ("LIST", n), ("V", corners), ("E", corners)];
                [&tables[..], &[("X", n + 3), ("Y", n + 3)]].concat()
            }
            _ if self.integer("IER") != 0 => vec![("IER", 1)],
            Package::Stripack | Package::Tripack => {
                let slots = self.integer("LNEW").saturating_sub(1);
                vec![("IER", 1), ("LNEW", 1), ("LIST", slots), ("LPTR", slots), ("LEND", n)]
            }
            Package::Toms624 => {
                let entries = self.integers("IEND")[..n as usize].last().copied();
                vec![("IER", 1), ("IEND", n), ("IADJ", entries.unwrap_or(0))]
            }
        }
    }
}
