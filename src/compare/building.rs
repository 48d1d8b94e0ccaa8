//! The variables of a call to DELTRI or TRMESH, and the triangulation that it leaves in them.

use ndarray::{ArrayView2, ShapeBuilder};

use super::variables::{Call, Variables};
use super::{Edition, Package};
use crate::mesh;

/// No routine returns this `IER`, so one that leaves it has other arguments than we think.
const UNSET: i32 = i32::MIN;

impl Variables {
    /// `N`, the points, and the builder's other arguments, with room for `spare` more points.
    /// In the plane the third coordinate is not used.
    pub fn for_building(edition: Edition, points: &[[f64; 3]], spare: usize) -> Self {
        let mut variables = Self::new(edition.precision());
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

    /// The triangles in those arrays, numbered from 0. After an error there are none.
    pub(super) fn triangles(&self, package: Package) -> mesh::Result<Vec<[usize; 3]>> {
        let arrays = self.mesh_arrays(package);
        let used = |name| {
            let count = arrays.iter().find(|(known, _)| *known == name).map_or(0, |&(_, n)| n);
            let all = self.integers(name);
            &all[..all.len().min(count.max(0) as usize)]
        };
        match package {
            Package::Sloan => {
                let v = ArrayView2::from_shape((3, used("V").len() / 3).f(), used("V"));
                mesh::triangles_in_columns(v.expect("the shape comes from the length"))
            }
            Package::Stripack | Package::Tripack => {
                mesh::triangles_in_rings(used("LIST"), used("LPTR"), used("LEND"))
            }
            Package::Toms624 => mesh::triangles_in_adjacency(used("IADJ"), used("IEND")),
        }
    }
}
