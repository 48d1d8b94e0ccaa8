//! Takes places in the plane or on the globe to the page, and shapes to the parts of them that show.

use std::f64::consts::{PI, TAU};

use tiny_skia::PathBuilder;

use super::clip;
use crate::formats::write::vectors::{Vector, cross, dot, lon_lat, normalize, plus, unit_vector};
use crate::mesh::measure::sides;

/// A place on the page, from its top left corner.
pub(super) type Pixel = [f64; 2];

/// How far a chord may stray from its curve, in pixels.
const FLATNESS: f64 = 0.05;

const MOST_HALVINGS: u32 = 40;

/// The longest side of a frame, in pixels.
const LARGEST: f64 = 8000.0;

/// Which way a globe is turned: the directions to the right, up, and towards the eye.
#[derive(Clone, Copy, Debug)]
pub(super) struct Axes(pub(super) [Vector; 3]);

impl Axes {
    /// North is up.
    pub(super) fn facing(centre: Vector) -> Self {
        let [lon, _] = lon_lat(centre);
        let east = unit_vector([lon + 90.0, 0.0]);
        Self([east, cross(centre, east), centre])
    }

    pub(super) fn turn(&self, place: Vector) -> Vector {
        self.0.map(|axis| dot(axis, place))
    }
}

/// A window on the plane, or on the orthographic picture of the unit sphere.
#[derive(Clone, Copy, Debug)]
pub(super) struct View {
    pub(super) globe: Option<Axes>,
    pub(super) low: [f64; 2],
    pub(super) high: [f64; 2],
    /// Pixels to a unit.
    pub(super) scale: f64,
    /// The top left corner of the window on the page.
    pub(super) corner: Pixel,
}

impl View {
    pub(super) fn new(globe: Option<Axes>, low: [f64; 2], high: [f64; 2], width: f64) -> Self {
        let size = [high[0] - low[0], high[1] - low[1]];
        if !size.iter().all(|side| side.is_normal() && *side > 0.0) {
            return Self::new(globe, [0.0; 2], [1.0; 2], width);
        }
        let width = if width >= 1.0 { width.min(LARGEST) } else { 1.0 };
        Self { globe, low, high, scale: (width / size[0]).min(LARGEST / size[1]), corner: [0.0; 2] }
    }

    /// The bottom right corner of the window on the page.
    pub(super) fn far_corner(&self) -> Pixel {
        self.on_page([self.high[0], self.low[1], 0.0])
    }

    /// Whether the whole disc of a globe is in the window.
    pub(super) fn is_whole_globe(&self) -> bool {
        self.globe.is_some() && self.low.iter().chain(&self.high).all(|limit| limit.abs() >= 1.0)
    }

    /// The place that is given as `[x, y]` or `[longitude, latitude]`.
    pub(super) fn place(&self, pair: [f64; 2]) -> Vector {
        if self.globe.is_some() { unit_vector(pair) } else { [pair[0], pair[1], 0.0] }
    }

    /// The place as the eye sees it; the last coordinate is negative behind the globe.
    pub(super) fn turn(&self, place: Vector) -> Vector {
        self.globe.map_or(place, |axes| axes.turn(place))
    }

    pub(super) fn on_page(&self, [x, y, _]: Vector) -> Pixel {
        [
            self.corner[0] + (x - self.low[0]) * self.scale,
            self.corner[1] + (self.high[1] - y) * self.scale,
        ]
    }

    /// Where a place shows, if it does.
    pub(super) fn pixel(&self, place: Vector) -> Option<Pixel> {
        let turned = self.turn(place);
        let pixel = self.on_page(turned);
        (turned[2] >= 0.0 && (0..4).all(|edge| self.depth(edge, pixel) >= 0.0)).then_some(pixel)
    }

    /// How far inside the left, top, right or bottom edge a pixel is.
    fn depth(&self, edge: usize, pixel: Pixel) -> f64 {
        if edge < 2 {
            pixel[edge] - self.corner[edge]
        } else {
            self.far_corner()[edge - 2] - pixel[edge - 2]
        }
    }

    /// Adds what shows of a segment, or of a great-circle arc.
    pub(super) fn edge(&self, path: &mut PathBuilder, ends: [Vector; 2]) {
        let Some([a, b]) = clip::segment(ends.map(|end| self.turn(end)), |place| place[2]) else {
            return;
        };
        let [a, b] = [a, b].map(|end| self.onto_surface(end));
        let mut last = self.on_page(a);
        self.arc(a, b, &mut |next| self.chord(path, [std::mem::replace(&mut last, next), next]));
    }

    /// Adds what shows of a straight line on the page, joined to the one before if they meet.
    pub(super) fn chord(&self, path: &mut PathBuilder, ends: [Pixel; 2]) {
        let shown = (0..4)
            .try_fold(ends, |ends, edge| clip::segment(ends, |pixel| self.depth(edge, pixel)));
        let Some([a, b]) =
            shown.map(|ends| ends.map(|[x, y]| tiny_skia::Point::from_xy(x as f32, y as f32)))
        else {
            return;
        };
        if path.last_point() != Some(a) {
            path.move_to(a.x, a.y);
        }
        path.line_to(b.x, b.y);
    }

    /// The outline of what shows of a polygon.
    pub(super) fn polygon(&self, corners: impl Iterator<Item = Vector>) -> Vec<Pixel> {
        let corners =
            clip::polygon(corners.map(|corner| self.turn(corner)).collect(), |place| place[2]);
        let mut ring = Vec::with_capacity(corners.len());
        for side in sides(&corners) {
            let [a, b] = side.map(|end| self.onto_surface(end));
            self.arc(a, b, &mut |next| ring.push(next));
        }
        self.crop(ring)
    }

    pub(super) fn crop(&self, ring: Vec<Pixel>) -> Vec<Pixel> {
        (0..4).fold(ring, |ring, edge| clip::polygon(ring, |pixel| self.depth(edge, pixel)))
    }

    /// A cut through a chord lies inside the sphere.
    fn onto_surface(&self, turned: Vector) -> Vector {
        self.globe.and_then(|_| normalize(turned)).unwrap_or(turned)
    }

    /// Reports the pixels along the way from `a` to `b`, both already turned, without `a` itself.
    fn arc(&self, a: Vector, b: Vector, next: &mut dyn FnMut(Pixel)) {
        if self.globe.is_none() {
            return next(self.on_page(b));
        }
        // Opposite ends come of a lune cut by the horizon, along which the way is counterclockwise.
        let middle = |a: Vector, b| match dot(a, b) {
            cosine if cosine < -1.0 + 1e-12 => [-a[1], a[0], 0.0],
            _ => normalize(plus(a, b)).unwrap_or(a),
        };
        self.flatten([a, b], &middle, &|place| self.on_page(place), MOST_HALVINGS, next);
    }

    /// The outline of a circle in the plane or on the globe, uncut, and without what is behind the globe.
    /// The flag tells whether it closes.
    pub(super) fn circle(&self, centre: Vector, radius: f64) -> (Vec<Pixel>, bool) {
        let (mut middle, mut across) = (centre, [[radius, 0.0, 0.0], [0.0, radius, 0.0]]);
        let mut half_shown = PI;
        if self.globe.is_some() {
            let ((sine, cosine), turned) = (libm::sincos(radius.to_radians()), self.turn(centre));
            let level = normalize(cross(turned, [0.0, 0.0, 1.0])).unwrap_or([0.0, 1.0, 0.0]);
            // The first direction leads to the circle's nearest point to the eye.
            across =
                [cross(level, turned), level].map(|direction| direction.map(|part| part * sine));
            middle = turned.map(|part| part * cosine);
            half_shown = libm::acos((-middle[2] / across[0][2].abs()).clamp(-1.0, 1.0));
        }
        let at = |angle: f64| {
            let (sine, cosine) = libm::sincos(angle);
            self.on_page(std::array::from_fn(|axis| {
                middle[axis] + across[0][axis] * cosine + across[1][axis] * sine
            }))
        };
        (self.round(at, -half_shown, half_shown), half_shown == PI)
    }

    /// The outline of the globe's disc.
    pub(super) fn limb(&self) -> Vec<Pixel> {
        self.round(|angle| self.on_page([libm::cos(angle), libm::sin(angle), 0.0]), 0.0, TAU)
    }

    fn round(&self, at: impl Fn(f64) -> Pixel, from: f64, to: f64) -> Vec<Pixel> {
        let mut pixels = vec![at(from)];
        let quarter = |count: u8| from + (to - from) * f64::from(count) / 4.0;
        for count in 0..4 {
            let ends = [quarter(count), quarter(count + 1)];
            self.flatten(ends, &f64::midpoint, &at, MOST_HALVINGS, &mut |pixel| pixels.push(pixel));
        }
        pixels
    }

    /// Halves a curve until each piece is flat or out of sight.
    fn flatten<T: Copy>(
        &self,
        [from, to]: [T; 2],
        halve: &impl Fn(T, T) -> T,
        at: &impl Fn(T) -> Pixel,
        halvings: u32,
        next: &mut dyn FnMut(Pixel),
    ) {
        let middle = halve(from, to);
        let [a, m, b] = [from, middle, to].map(at);
        let bulge = distance(m, [a[0].midpoint(b[0]), a[1].midpoint(b[1])]);
        let in_sight =
            || (0..4).all(|edge| self.depth(edge, a).max(self.depth(edge, b)) > -2.0 * bulge);
        // What bulges by less than the rounding of its ends can be halved for ever.
        let noise = 1e-14
            * (self.scale * f64::from(u8::from(self.globe.is_some())) + distance(a, [0.0; 2]));
        if halvings > 0 && bulge > FLATNESS + noise && in_sight() {
            self.flatten([from, middle], halve, at, halvings - 1, next);
            self.flatten([middle, to], halve, at, halvings - 1, next);
        } else {
            next(b);
        }
    }
}

pub(super) fn distance(a: Pixel, b: Pixel) -> f64 {
    let [x, y] = [a[0] - b[0], a[1] - b[1]];
    (x * x + y * y).sqrt()
}
