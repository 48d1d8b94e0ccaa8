//! A region to clip to.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use super::side_tree::{Extent, SideTree};
use crate::mesh::measure::{Measure, sides};
use crate::mesh::overlay::{Faces, Overlay, Owner, Windings};
use crate::mesh::surface::{Geometry, finite};
use crate::mesh::{Coordinates, Crossings, Error, Plane, PlaneMesh, Result, Surface, lon_lat, map};

type Point = [f64; 2];

/// The rings of a polygon.
type Polygon<'a> = Vec<Cow<'a, [Point]>>;

/// The owner of the map's edge, in an overlay of polygons.
const MAP: Owner = Owner::MAX;

/// What is added to longitudes, to bring each part of a polygon onto the map.
const TURNS: [f64; 3] = [0.0, -360.0, 360.0];

/// A region to clip Voronoi cells to, with any number of pieces and holes.
///
/// In the [`Plane`] its corners are `[x, y]`. On the [`Sphere`](crate::mesh::Sphere) they are
/// `[longitude, latitude]` in degrees, and **a side is straight in longitude and latitude**, as in
/// GeoJSON. So a region crosses the date line by going on beyond ±180 (up to ±540), and it covers a
/// pole by having a side along latitude ±90.
///
/// ```
/// use thiessen::mesh::{Boundary, Plane};
///
/// let square = |x: f64| vec![[x, 0.0], [x + 2.0, 0.0], [x + 2.0, 2.0], [x, 2.0]];
/// let both = Boundary::<Plane>::from_polygons(&[[square(0.0)], [square(1.0)]])?;
/// assert_eq!((both.area(), both.rings().count()), (6.0, 1));
/// # Ok::<(), thiessen::mesh::Error>(())
/// ```
#[derive(Clone)]
pub struct Boundary<S: Surface> {
    rings: Vec<Vec<Point>>,
    /// The same. On the sphere they have more corners, so that arcs between those keep close.
    pub(super) divided: Vec<Vec<Point>>,
    pub(super) tree: SideTree,
    pub(super) extent: Extent,
    area: f64,
    enclosed: Vec<[usize; 2]>,
    self_crossings: Vec<(usize, Point)>,
    surface: PhantomData<S>,
}

impl<S: Surface> Boundary<S> {
    /// The upright box with these corners. On the sphere they are `[west, south]` and
    /// `[east, north]`, and the box crosses the date line if `east` is less than `west`.
    ///
    /// # Errors
    /// [`Error::Boundary`] if the box is flat, or a coordinate is not valid.
    pub fn from_box(low: Point, mut high: Point) -> Result<Boundary<S>> {
        let box_to = |high: Point| [low, [high[0], low[1]], high, [low[0], high[1]]];
        if !S::CLOSED || high[0] >= low[0] {
            return Boundary::from_rings(&[box_to(high)]);
        }
        // Where it can be avoided, no turn is added to a longitude, since that would round it.
        if low[0] < 180.0 && high[0] > -180.0 {
            let east = [[-180.0, low[1]], [high[0], low[1]], high, [-180.0, high[1]]];
            return Boundary::from_rings(&[box_to([180.0, high[1]]), east]);
        }
        high[0] += 360.0;
        Boundary::from_rings(&[box_to(high)])
    }

    /// The places that are inside an odd number of `rings`. A ring may run either way round, and
    /// may repeat its first corner. Rings may touch, and share sides.
    ///
    /// # Errors
    /// [`Error::Boundary`] if two sides cross, all the corners are on one line, or a coordinate is
    /// not valid. The corners are numbered from 0, through all the rings.
    pub fn from_rings(rings: &[impl Coordinates<Point>]) -> Result<Boundary<S>> {
        let polygon = gathered(rings)?;
        let built = refuse_crossings(&polygon).and_then(|()| Boundary::unite(&[polygon]));
        built.map_err(|cause| Error::Boundary(Box::new(cause)))
    }

    /// The union of `polygons`, each of which is what lies inside an odd number of its own rings.
    /// They may overlap and touch in any way. A corner that is on a side but for rounding counts as
    /// on it, so polygons that meet in a T leave no gap.
    ///
    /// # Errors
    /// As for [`from_rings`](Self::from_rings), except that sides may cross.
    pub fn from_polygons<R: Coordinates<Point>>(
        polygons: &[impl AsRef<[R]>],
    ) -> Result<Boundary<S>> {
        let polygons: Result<Vec<_>> = polygons.iter().map(|p| gathered(p.as_ref())).collect();
        Boundary::unite(&polygons?).map_err(|cause| Error::Boundary(Box::new(cause)))
    }

    /// The outlines: each piece counterclockwise, then each hole clockwise. None crosses another or
    /// touches itself. On the sphere they are cut at the date line.
    pub fn rings(&self) -> impl ExactSizeIterator<Item = &[Point]> + Clone {
        self.rings.iter().map(Vec::as_slice)
    }

    /// The area: in steradians on the sphere.
    pub fn area(&self) -> f64 {
        self.area
    }

    /// Whether a point is inside. One that is on an outline may count either way.
    pub fn contains(&self, point: S::Point) -> bool {
        let point = S::widen(point);
        let [x, y] = if S::CLOSED { lon_lat(point) } else { Plane::narrow(point) };
        // The map's own top and eastern edge would otherwise be outside every region.
        let inside_map = [x.min(180f64.next_down()), y.min(90f64.next_down())];
        self.tree.encloses(if S::CLOSED && !(x + y).is_nan() { inside_map } else { [x, y] })
    }

    /// `[inner, outer]` for each polygon that lies wholly inside another, by their indices. It adds
    /// nothing to the union, and may have been meant as a hole.
    pub fn enclosed(&self) -> &[[usize; 2]] {
        &self.enclosed
    }

    /// The index of a polygon and the place, wherever two of its own sides cross.
    pub fn self_crossings(&self) -> &[(usize, Point)] {
        &self.self_crossings
    }

    fn unite(polygons: &[Polygon<'_>]) -> Result<Boundary<S>> {
        let corners = polygons.iter().flatten().flat_map(|ring| ring.iter());
        corners.enumerate().try_for_each(|(number, &corner)| check::<S>(corner, number))?;
        let mut faces = overlay::<S>(polygons).faces()?;
        faces.absorb_slivers(0.0, &|_| false);
        let rings = faces.rings(&|windings| covering::<S>(windings).next().map(|_| 0));
        let area = rings.iter().fold(0.0, |sum, ring| match S::CLOSED {
            true => sum + map::area(ring),
            false => sum + ring.area,
        });
        let rings: Vec<Vec<Point>> = rings.into_iter().map(|ring| ring.corners).collect();
        let divided: Vec<Vec<Point>> = rings.iter().map(|ring| divided::<S>(ring)).collect();
        let crossings = faces.self_crossings.iter().map(|&(owner, at)| (polygon_of(owner), at));
        Ok(Boundary {
            tree: SideTree::new(rings.iter().flat_map(|ring| sides(ring))),
            extent: Extent::around(rings.iter().map(|ring| Extent::of(ring))),
            enclosed: enclosed::<S>(&faces, polygons.len()),
            self_crossings: crossings.collect(),
            rings,
            divided,
            area,
            surface: PhantomData,
        })
    }
}

impl<S: Surface> fmt::Debug for Boundary<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Boundary").field("rings", &self.rings).finish_non_exhaustive()
    }
}

fn gathered(rings: &[impl Coordinates<Point>]) -> Result<Polygon<'_>> {
    rings.iter().map(Coordinates::to_points).collect()
}

fn check<S: Surface>(corner: Point, point: usize) -> Result<()> {
    finite(&corner, point)?;
    match map::snapped(corner) {
        _ if !S::CLOSED => Plane::admit(corner, point).map(|_| ()),
        [_, value] if value.abs() > 90.0 => Err(Error::Latitude { point, value }),
        [value, _] if value.abs() > 540.0 => Err(Error::Longitude { point, value }),
        _ => Ok(()),
    }
}

fn refuse_crossings(rings: &Polygon<'_>) -> Result<()> {
    let (mut segments, mut numbers) = (Vec::new(), 0..);
    for ring in rings {
        segments.extend(sides(&numbers.by_ref().take(ring.len()).collect::<Vec<usize>>()));
    }
    PlaneMesh::new(&rings.concat())?.add_constraints(&segments, Crossings::Reject).map(|_| ())
}

/// On the sphere, a polygon is laid down once for each of the [`TURNS`] that brings some of it onto
/// the map, each time with an owner of its own.
fn overlay<S: Surface>(polygons: &[Polygon<'_>]) -> Overlay {
    let mut overlay = Overlay::default();
    for (first, rings) in (0..).step_by(TURNS.len()).zip(polygons) {
        if !S::CLOSED {
            rings.iter().for_each(|ring| overlay.add_ring(first, ring.iter().copied()));
            continue;
        }
        let Extent { low, high } = Extent::around(rings.iter().map(|ring| Extent::of(ring)));
        for (owner, turn) in (first..).zip(TURNS) {
            for ring in rings.iter().filter(|_| low[0] + turn < 180.0 && high[0] + turn > -180.0) {
                overlay.add_ring(owner, ring.iter().map(|&[x, y]| map::snapped([x + turn, y])));
            }
        }
    }
    if S::CLOSED {
        overlay.add_ring(MAP, map::WORLD);
    }
    overlay
}

fn polygon_of(owner: Owner) -> usize {
    owner as usize / TURNS.len()
}

/// The polygons that a face is inside.
fn covering<S: Surface>(windings: &Windings) -> impl Iterator<Item = usize> + Clone {
    let counts = !S::CLOSED || windings.iter().any(|&(owner, _)| owner == MAP);
    let odd =
        windings.iter().filter(move |(owner, turns)| counts && *owner != MAP && turns % 2 != 0);
    odd.map(|&(owner, _)| polygon_of(owner))
}

fn enclosed<S: Surface>(faces: &Faces, count: usize) -> Vec<[usize; 2]> {
    // For each polygon, those that cover all its faces so far.
    let mut covers: Vec<Option<Vec<usize>>> = vec![None; count];
    for windings in faces.all() {
        let mut here: Vec<usize> = covering::<S>(windings).collect();
        here.sort_unstable();
        for &polygon in &here {
            let others = covers[polygon].get_or_insert_with(|| here.clone());
            others.retain(|&other| other != polygon && here.binary_search(&other).is_ok());
        }
    }
    let is_within = |inner: usize, outer| covers[inner].iter().flatten().any(|&it| it == outer);
    // Of two equal polygons, the later is inside the earlier.
    let pair = |inner: usize| {
        let mut outers = covers[inner].iter().flatten().copied();
        Some([inner, outers.find(|&outer| outer < inner || !is_within(outer, inner))?])
    };
    (0..count).filter_map(pair).collect()
}

fn divided<S: Surface>(ring: &[Point]) -> Vec<Point> {
    if !S::CLOSED {
        return ring.to_vec();
    }
    let mut corners = Vec::new();
    sides(ring).for_each(|chord| map::divided(chord, &mut corners));
    corners
}
