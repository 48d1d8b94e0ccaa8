//! The methods, and the precisions in which they run.

use std::fmt;

/// A way to triangulate. It displays as its [`name`](Self::name).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The exact [`Mesh`](crate::mesh::Mesh), in the plane or on the sphere.
    Fast,
    /// Sloan's [`DELTRI`](crate::sloan::deltri()).
    Sloan,
    /// STRIPACK's [`TRMESH`](crate::stripack::trmesh()), the one port for the sphere.
    Stripack,
    /// TRIPACK's [`TRMESH`](crate::tripack::trmesh()).
    Tripack,
    /// Algorithm 624's [`TRMESH`](crate::toms624::trmesh()).
    Toms624,
    /// Lee and Schachter's [divide and conquer](crate::lee_schachter::divide_and_conquer()).
    DivideConquer,
    /// Their [`TRIBUILD`](crate::lee_schachter::tribuild()), in the points' bounding rectangle.
    Tribuild,
    /// Tsai's [convex hull insertion](crate::tsai::convex_hull_insertion()).
    Tsai,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[
        Self::Fast,
        Self::Sloan,
        Self::Stripack,
        Self::Tripack,
        Self::Toms624,
        Self::DivideConquer,
        Self::Tribuild,
        Self::Tsai,
    ];

    /// A name in small letters, such as `sloan` or `divide-conquer`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Fast => "fast",
            Self::Sloan => "sloan",
            Self::Stripack => "stripack",
            Self::Tripack => "tripack",
            Self::Toms624 => "toms624",
            Self::DivideConquer => "divide-conquer",
            Self::Tribuild => "tribuild",
            Self::Tsai => "tsai",
        }
    }

    /// Whether it takes points in the plane.
    pub fn works_in_plane(self) -> bool {
        self != Self::Stripack
    }

    /// Whether it takes points on the sphere.
    pub fn works_on_sphere(self) -> bool {
        matches!(self, Self::Fast | Self::Stripack)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

/// What Fortran's `REAL` is. For a method with exact signs it only rounds the coordinates.
///
/// It displays as `single` or `double`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Precision {
    /// Four bytes.
    Single,
    /// Eight bytes.
    Double,
}

impl Precision {
    /// The nearest number that this precision has.
    pub fn round(self, value: f64) -> f64 {
        match self {
            Self::Single => f64::from(value as f32),
            Self::Double => value,
        }
    }

    pub(crate) fn epsilon(self) -> f64 {
        match self {
            Self::Single => f32::EPSILON.into(),
            Self::Double => f64::EPSILON,
        }
    }
}

impl fmt::Display for Precision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Single { "single" } else { "double" })
    }
}
