//! One Python class for both surfaces. The width of the points, 2 or 3, says which is meant.

/// Something in the plane, or its counterpart on the sphere.
#[derive(Clone)]
pub enum Either<P, S> {
    Plane(P),
    Sphere(S),
}

impl<P, S> Either<P, S> {
    pub fn width(&self) -> usize {
        match self {
            Either::Plane(_) => 2,
            Either::Sphere(_) => 3,
        }
    }
}

/// Evaluates an expression on whichever thing an [`Either`] holds.
macro_rules! on_either {
    ($either:expr, $inner:pat => $body:expr) => {
        match $either {
            $crate::surface::Either::Plane($inner) => $body,
            $crate::surface::Either::Sphere($inner) => $body,
        }
    };
}

/// The same, and keeps the result in an [`Either`].
macro_rules! map_either {
    ($either:expr, $inner:pat => $body:expr) => {
        match $either {
            $crate::surface::Either::Plane($inner) => $crate::surface::Either::Plane($body),
            $crate::surface::Either::Sphere($inner) => $crate::surface::Either::Sphere($body),
        }
    };
}

/// Makes an [`Either`] by an expression in which a name stands for the surface of this width.
macro_rules! by_width {
    ($width:expr, $surface:ident => $body:expr) => {
        if $width == 2 {
            type $surface = thiessen::mesh::Plane;
            $crate::surface::Either::Plane($body)
        } else {
            type $surface = thiessen::mesh::Sphere;
            $crate::surface::Either::Sphere($body)
        }
    };
}

pub(crate) use {by_width, map_either, on_either};
