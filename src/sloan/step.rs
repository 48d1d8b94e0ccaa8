//! What an observer of `DELTRI` is told, and what it may look at.

use ndarray::{Array2, ShapeBuilder};

use crate::fortran::{Array, Load, LoadCell, Matrix};

/// Something that `DELTRI` has just done. Points and triangles go by their numbers, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// `X` and `Y` were moved and scaled into the unit square.
    Normalised,
    /// `BSORT` filled `BIN` and put `LIST` in its order.
    Sorted {
        /// The number of bins a side. Together they cover 1.01 times the points' box.
        ndiv: i32,
    },
    /// Triangle 1 was made, large enough to enclose every point.
    Enclosed,
    /// `TRILOC`'s walk came to a triangle. The last that it comes to encloses the point.
    Visited {
        /// The point being inserted.
        p: i32,
        /// The triangle.
        t: i32,
    },
    /// The triangle that encloses a point was split into three, which are now on the stack unless
    /// they face the outside.
    Split {
        /// The point being inserted.
        p: i32,
        /// The three. The first has the number of the one that was split.
        triangles: [i32; 3],
    },
    /// A triangle was taken off the stack, and `SWAP` tested its side opposite the new point.
    Tested {
        /// The point being inserted.
        p: i32,
        /// The triangle from the stack: (P, V2, V1).
        l: i32,
        /// The triangle across that side.
        r: i32,
        /// The corners of `r`: V1, V2 and V3.
        corners: [i32; 3],
        /// Whether the point is inside their circle, so that the side must be swapped.
        swap: bool,
    },
    /// The diagonal V1–V2 gave way to P–V3, and both triangles went back on the stack unless they
    /// face the outside.
    Swapped {
        /// The point being inserted.
        p: i32,
        /// The triangle that is now (P, V2, V3).
        l: i32,
        /// The triangle that is now (P, V3, V1).
        r: i32,
        /// V1, V2 and V3.
        corners: [i32; 3],
    },
    /// The triangles on the enclosing one's corners were removed, and the rest renumbered.
    Trimmed,
}

/// The routine's arrays after a [`Step`]. A method copies one out; nothing is copied otherwise.
#[derive(Clone, Copy)]
pub struct Arrays<'a, R> {
    numpts: i32,
    n: i32,
    x: &'a dyn Load<R>,
    y: &'a dyn Load<R>,
    list: &'a dyn Load<i32>,
    bin: &'a dyn Load<i32>,
    topstk: i32,
    /// `V` and `E`, once there are triangles.
    tables: Option<[&'a dyn LoadCell<i32>; 2]>,
    numtri: i32,
}

impl<'a, R> Arrays<'a, R> {
    /// The arrays before there are any triangles.
    #[inline(always)]
    pub(super) fn new(
        numpts: i32,
        n: i32,
        x: &'a Array<impl Load<R>>,
        y: &'a Array<impl Load<R>>,
        list: &'a Array<impl Load<i32>>,
        bin: &'a Array<impl Load<i32>>,
    ) -> Self {
        let (x, y, list, bin) = (x.storage(), y.storage(), list.storage(), bin.storage());
        Self { numpts, n, x, y, list, bin, topstk: 0, tables: None, numtri: 0 }
    }

    /// The same, with the stack and the triangles.
    #[inline(always)]
    pub(super) fn with(
        self,
        topstk: i32,
        v: &'a Matrix<impl LoadCell<i32>>,
        e: &'a Matrix<impl LoadCell<i32>>,
        numtri: i32,
    ) -> Self {
        Self { topstk, tables: Some([v.storage(), e.storage()]), numtri, ..self }
    }

    /// `X`, normalised. From [`Step::Enclosed`] on, its last three places hold the enclosing triangle.
    pub fn x(&self) -> Vec<R> {
        copy(self.x, self.numpts.saturating_add(3))
    }

    /// `Y`, likewise.
    pub fn y(&self) -> Vec<R> {
        copy(self.y, self.numpts.saturating_add(3))
    }

    /// `LIST`.
    pub fn list(&self) -> Vec<i32> {
        copy(self.list, self.n)
    }

    /// `BIN`. It holds the bins at [`Step::Sorted`], and then serves as the stack.
    pub fn bin(&self) -> Vec<i32> {
        copy(self.bin, self.numpts)
    }

    /// The triangles that wait for the swap test, from the bottom of the stack.
    pub fn stack(&self) -> Vec<i32> {
        copy(self.bin, self.topstk)
    }

    /// `NUMTRI`.
    pub fn numtri(&self) -> i32 {
        self.numtri
    }

    /// The first `NUMTRI` columns of `V`.
    pub fn v(&self) -> Array2<i32> {
        self.table(0)
    }

    /// The first `NUMTRI` columns of `E`.
    pub fn e(&self) -> Array2<i32> {
        self.table(1)
    }

    fn table(&self, which: usize) -> Array2<i32> {
        let cell = |(row, t)| self.tables?[which].load_cell(row, t);
        Array2::from_shape_fn((3, self.numtri as usize).f(), |place| cell(place).unwrap_or(0))
    }
}

fn copy<T>(array: &dyn Load<T>, length: i32) -> Vec<T> {
    (0..length.max(0) as usize).map_while(|offset| array.load(offset)).collect()
}
