//! The points as a careful caller hands them to a port.

use std::collections::HashMap;

use super::error::Error;
use super::method::{Method, Precision};
use crate::exact::Sign;
use crate::mesh::{self, Crossings, Duplicate, Plane, Sphere, Surface};
use crate::tsai::{Boundary, Features};

/// The caller's points.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Points<'a> {
    /// `[x, y]`.
    Plane(&'a [[f64; 2]]),
    /// Vectors of any length. [`mesh::unit_vector`] makes one from a longitude and a latitude.
    Sphere(&'a [[f64; 3]]),
}

/// Points that are ready for a method: at least three, all different, and not all on one line.
///
/// ```
/// use thiessen::methods::{Input, Method, Points, Precision};
///
/// // A ditch from point 0 to point 1 runs between two banks.
/// let points = [[0.0, 0.0], [8.0, 0.0], [4.0, 1.0], [4.0, -1.0]];
/// let input = Input::new(Points::Plane(&points), Method::Tsai, Precision::Double)?;
/// let answer = input.heights(&[0.0, 2.0, 10.0, 10.0])?.breakline(&[0, 1])?.triangulate()?;
/// assert_eq!((answer.added_points, answer.added_heights), (vec![[4.0, 0.0]], vec![1.0]));
/// assert_eq!(answer.constrained_edges, [[0, 4], [1, 4]]);
/// # Ok::<(), thiessen::methods::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Input<'a> {
    pub(super) given: Points<'a>,
    pub(super) precision: Precision,
    method: Method,
    /// The distinct points, rounded: unit vectors on the sphere, and `[x, y, 1]` in the plane.
    pub(crate) points: Vec<[f64; 3]>,
    indices: Vec<usize>,
    /// For each of the caller's points, the place in `points` of the one that stands for it.
    places: Vec<usize>,
    /// The first of the caller's points at each position, by the bits of its coordinates.
    firsts: HashMap<[u64; 3], usize>,
    duplicates: Vec<Duplicate>,
    merged_by_rounding: Vec<usize>,
    is_reordered: bool,
    /// What Tsai's [`Features`] borrow. The points of a line are their places, from 1.
    heights: Option<Vec<f64>>,
    pub(super) lines: Vec<(Option<Boundary>, Vec<i32>)>,
    pub(super) crossings: Crossings,
}

impl<'a> Input<'a> {
    /// Rounds the points to the `precision`, and merges each repeat into the first at its place.
    /// If the method needs its first three to make a triangle, it moves points forward that do.
    ///
    /// # Errors
    ///
    /// If the method is not for that surface, a coordinate is not finite or is out of range, or
    /// the points make no triangle.
    pub fn new(points: Points<'a>, method: Method, precision: Precision) -> Result<Self, Error> {
        let mut input = Self {
            given: points,
            precision,
            method,
            points: Vec::new(),
            indices: Vec::new(),
            places: Vec::new(),
            firsts: HashMap::new(),
            duplicates: Vec::new(),
            merged_by_rounding: Vec::new(),
            is_reordered: false,
            heights: None,
            lines: Vec::new(),
            crossings: Crossings::Reject,
        };
        match points {
            Points::Plane(points) if method.works_in_plane() => input.merge::<Plane>(points)?,
            Points::Sphere(points) if method.works_on_sphere() => input.merge::<Sphere>(points)?,
            _ => return Err(Error::Surface(method)),
        }
        if matches!(method, Method::Stripack | Method::Tripack) {
            input.lead_with_triangle();
        }
        Ok(input)
    }

    /// Gives each of the caller's points a height, for the points that Tsai's method adds.
    ///
    /// # Errors
    ///
    /// Unless there are as many heights as points.
    pub fn heights(mut self, heights: &[f64]) -> Result<Self, Error> {
        if heights.len() != self.places.len() {
            return Err(Error::Heights { points: self.places.len(), heights: heights.len() });
        }
        self.heights = Some(self.indices.iter().map(|&index| heights[index]).collect());
        Ok(self)
    }

    /// Adds a line through these points, which Tsai's method makes into edges.
    ///
    /// # Errors
    ///
    /// If one of them does not exist, or the method is another.
    pub fn breakline(self, points: &[usize]) -> Result<Self, Error> {
        self.line(None, points)
    }

    /// Adds a ring through these points, to which Tsai's method clips the triangles.
    ///
    /// # Errors
    ///
    /// As for [`breakline`](Self::breakline).
    pub fn boundary(self, kind: Boundary, points: &[usize]) -> Result<Self, Error> {
        self.line(Some(kind), points)
    }

    /// Says what to do where lines cross. The default is to fail.
    #[must_use]
    pub fn crossings(self, crossings: Crossings) -> Self {
        Self { crossings, ..self }
    }

    /// The method that the points are ready for.
    pub fn method(&self) -> Method {
        self.method
    }

    /// The caller's numbers of the distinct points, in the order in which the method gets them.
    pub fn indices(&self) -> &[usize] {
        &self.indices
    }

    /// The caller's number of the first point with exactly these coordinates, if there is one.
    pub fn index_at(&self, coordinates: &[f64]) -> Option<usize> {
        self.firsts.get(&bits(padded(coordinates))).copied()
    }

    /// The points that repeat earlier ones.
    pub fn duplicates(&self) -> &[Duplicate] {
        &self.duplicates
    }

    /// The other points that were merged, since the precision cannot tell them from earlier ones.
    pub fn merged_by_rounding(&self) -> &[usize] {
        &self.merged_by_rounding
    }

    /// Whether points were moved forward, because the first three were in line.
    pub fn is_reordered(&self) -> bool {
        self.is_reordered
    }

    /// The number, from 1, by which the method knows the caller's point `index`.
    pub(crate) fn number_of(&self, index: usize) -> Option<i32> {
        self.places.get(index).map(|&place| place as i32 + 1)
    }

    /// How many points the caller gave.
    pub(super) fn given_count(&self) -> usize {
        self.places.len()
    }

    /// `[x, y]` of each distinct point.
    pub(crate) fn pairs(&self) -> Vec<[f64; 2]> {
        self.points.iter().map(|&[x, y, _]| [x, y]).collect()
    }

    pub(crate) fn features(&self, crossings: Crossings) -> Features<'_> {
        let mut features = Features::default();
        if let Some(heights) = &self.heights {
            features = features.heights(heights);
        }
        for (kind, points) in &self.lines {
            features = match kind {
                Some(kind) => features.boundary(*kind, points),
                None => features.breakline(points),
            };
        }
        if crossings == Crossings::Split { features.split_crossings() } else { features }
    }

    fn line(mut self, kind: Option<Boundary>, points: &[usize]) -> Result<Self, Error> {
        if self.method != Method::Tsai {
            return Err(Error::TakesNoLines(self.method));
        }
        let number = |&index| self.number_of(index).ok_or(Error::NoSuchPoint(index));
        let numbers: Vec<i32> = points.iter().map(number).collect::<Result<_, _>>()?;
        // A breakline between two repeats of one point is no line at all.
        if kind.is_some() || !matches!(numbers[..], [a, b] if a == b) {
            self.lines.push((kind, numbers));
        }
        Ok(self)
    }

    fn merge<S: Surface>(&mut self, given: &[S::Point]) -> Result<(), Error> {
        let (mut distinct, mut places_once_rounded) = (Vec::new(), HashMap::new());
        for (index, &point) in given.iter().enumerate() {
            let point = S::admit(point, index)?;
            let exact = padded(point.as_ref());
            let first = *self.firsts.entry(bits(exact)).or_insert(index);
            if first < index {
                self.duplicates.push(Duplicate { point: index, first });
                self.places.push(self.places[first]);
                continue;
            }
            distinct.push(point);
            let rounded = exact.map(|value| self.precision.round(value));
            if rounded.iter().any(|value| value.is_infinite()) {
                return Err(Error::TooLarge(index));
            }
            let fresh = self.points.len();
            let place = match self.precision {
                Precision::Single => *places_once_rounded.entry(bits(rounded)).or_insert(fresh),
                Precision::Double => fresh,
            };
            self.places.push(place);
            if place == fresh {
                self.points.push(rounded);
                self.indices.push(index);
            } else {
                self.merged_by_rounding.push(index);
            }
        }
        require_triangle::<S>(&distinct)?;
        if self.points.len() < 3 { Err(Error::TooFewOnceRounded) } else { Ok(()) }
    }

    /// Moves points forward until the first three make a triangle beyond doubt. It does nothing if
    /// they do so already, or if no point helps.
    fn lead_with_triangle(&mut self) {
        // The second point is passed over only if it is opposite the first on the sphere.
        let count = self.points.len();
        let mut pairs = (1..3).flat_map(|b| (b + 1..count).map(move |c| [b, c]));
        let Some([second, third]) = pairs.find(|&[b, c]| self.is_clear_triangle([0, b, c])) else {
            return;
        };
        self.is_reordered = third > 2;
        for (to, from) in [(1, second), (2, third)] {
            self.points[to..=from].rotate_right(1);
            self.indices[to..=from].rotate_right(1);
            for place in self.places.iter_mut().filter(|place| (to..=from).contains(place)) {
                *place = if *place == from { to } else { *place + 1 };
            }
        }
    }

    /// Whether the determinant of the three stands clear of the port's rounding.
    fn is_clear_triangle(&self, corners: [usize; 3]) -> bool {
        let [a, mut b, mut c] = corners.map(|corner| self.points[corner]);
        let terms = if let Points::Sphere(_) = self.given {
            [0, 1, 2].map(|i| {
                [a[i] * b[(i + 1) % 3] * c[(i + 2) % 3], a[i] * b[(i + 2) % 3] * c[(i + 1) % 3]]
            })
        } else {
            [b, c] = [b, c].map(|point| [point[0] - a[0], point[1] - a[1], 0.0]);
            [[b[0] * c[1], b[1] * c[0]], [0.0; 2], [0.0; 2]]
        };
        let determinant: f64 = terms.iter().map(|[plus, minus]| plus - minus).sum();
        let size: f64 = terms.as_flattened().iter().map(|term| term.abs()).sum();
        determinant.abs() > 4.0 * self.precision.epsilon() * size
    }
}

/// Fails as a mesh would, unless some three of the `distinct` points make a triangle.
fn require_triangle<S: Surface>(distinct: &[S::Point]) -> mesh::Result<()> {
    let &[a, _, _, ..] = distinct else {
        return Err(mesh::Error::TooFew { distinct: distinct.len() });
    };
    let b = *distinct.iter().find(|&&b| S::span_a_line(a, b)).ok_or(S::FLAT)?;
    distinct.iter().find(|&&c| S::orientation(a, b, c) != Sign::Zero).map(drop).ok_or(S::FLAT)
}

fn padded(coordinates: &[f64]) -> [f64; 3] {
    [0, 1, 2].map(|axis| coordinates.get(axis).copied().unwrap_or(1.0))
}

/// Adding zero makes −0 the same as 0.
fn bits(point: [f64; 3]) -> [u64; 3] {
    point.map(|value| (value + 0.0).to_bits())
}
