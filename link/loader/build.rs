//! The one call by which each package triangulates a set of points.

use super::Machine;

/// A package of Fortran routines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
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
}

impl Machine<'_> {
    /// Sets `N`, and makes the builder's arrays with room for `spare` more points.
    /// `Z` is used on the sphere only.
    pub fn load(&mut self, package: Package, points: &[[f64; 3]], spare: usize) {
        let n = i32::try_from(points.len()).expect("a Fortran integer can count the points");
        let room = points.len() + spare;
        self.set_integers("N", [n]);
        self.reserve_integers("IER LNEW NUMTRI", 1);
        for (axis, name) in ["X", "Y", "Z"].into_iter().enumerate() {
            // DELTRI keeps its enclosing triangle after the last point.
            let padding = std::iter::repeat_n(0.0, spare + 3);
            self.set_reals(name, points.iter().map(|point| point[axis]).chain(padding));
        }
        match package {
            Package::Sloan => {
                self.set_integers("LIST", Vec::from_iter(1..=n));
                self.reserve_integers("BIN", room);
                self.reserve_integers("V E", 3 * (2 * room + 1));
            }
            Package::Stripack | Package::Tripack => {
                self.reserve_integers("LIST LPTR", 6 * room);
                self.reserve_integers("LEND NEAR NEXT", room);
                self.reserve_reals("DIST", room);
            }
            Package::Toms624 => {
                self.reserve_integers("IADJ", 6 * room);
                self.reserve_integers("IEND", room);
            }
        }
    }

    /// Calls the builder on what was loaded.
    pub fn build(&mut self, package: Package) {
        self.call(match package {
            Package::Sloan => "DELTRI N N X Y LIST BIN V E NUMTRI",
            Package::Stripack => "TRMESH N X Y Z LIST LPTR LEND LNEW NEAR NEXT DIST IER",
            Package::Tripack => "TRMESH N X Y LIST LPTR LEND LNEW NEAR NEXT DIST IER",
            Package::Toms624 => "TRMESH N X Y IADJ IEND IER",
        });
    }

    /// Reports the triangulation of `N` points, and tells whether there is one.
    pub fn observe_mesh(&mut self, package: Package) -> bool {
        let n = self.integer("N");
        if package != Package::Sloan {
            self.observe("IER", 1);
            if self.integer("IER") != 0 {
                return false;
            }
        }
        match package {
            Package::Sloan => {
                self.observe("NUMTRI", 1);
                self.observe("LIST", n);
                self.observe("V E", self.integer("NUMTRI").saturating_mul(3));
                self.observe("X Y", n + 3);
            }
            Package::Stripack | Package::Tripack => {
                self.observe("LNEW", 1);
                self.observe("LIST LPTR", self.integer("LNEW").saturating_sub(1));
                self.observe("LEND", n);
            }
            Package::Toms624 => {
                self.observe("IEND", n);
                self.observe("IADJ", self.integers("IEND")[n as usize - 1]);
            }
        }
        true
    }
}
