//! Lines and polygons, for breaklines, boundaries and clipping.

use super::error::{ReadError, Result};
use super::features::Features;
use super::{Dataset, Notes, Points, Region};
use crate::exact::plane::{cross, minus};
use crate::formats::Crs;

/// A line through two or more points.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Line {
    /// The vertices. A closed line does not repeat its first.
    pub points: Vec<[f64; 2]>,
    /// A height for each vertex, if every one has a height.
    pub heights: Option<Vec<f64>>,
    /// Whether the last vertex joins the first.
    pub closed: bool,
    /// The same for the rings of one polygon, which follow each other in the file.
    pub(super) group: usize,
    /// Whether it counts when the file is taken as a boundary, which LandXML's breaklines do not.
    bounds: bool,
}

/// The lines of a file. The rings of polygons are closed lines.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shapes {
    /// The lines, with coordinates as the file has them.
    pub lines: Vec<Line>,
    /// What was assumed, and what looks wrong.
    pub notes: Notes,
    /// The reference system, if the file or the `.prj` file beside it states one.
    pub crs: Option<Crs>,
    /// Whether the format promises longitude and latitude where it states no system.
    pub(super) implies_degrees: bool,
    region: Region,
    pub(super) file: String,
}

impl Shapes {
    /// The polygons whose union is the file's region. Each is what lies inside an odd number of its
    /// rings. Separate polygons may overlap. A `.poly` file is one polygon.
    ///
    /// # Errors
    /// As for [`rings`](Self::rings).
    pub fn polygons(&self) -> Result<Vec<Vec<Vec<[f64; 2]>>>> {
        let mut rings = self.rings()?.into_iter();
        let lines: Vec<_> = self.bounding_lines().collect();
        let groups = lines.chunk_by(|a, b| a.group == b.group);
        Ok(groups.map(|group| rings.by_ref().take(group.len()).collect()).collect())
    }

    /// The rings of all the [`polygons`](Self::polygons) in one list. If no two polygons overlap,
    /// the file's region is what lies inside an odd number of them.
    ///
    /// In a `.poly` file a ring within a ring is a hole only if a hole's point says so. Rings that
    /// merely divide the region are left out.
    ///
    /// # Errors
    /// If there are no rings, or some line is not closed.
    pub fn rings(&self) -> Result<Vec<Vec<[f64; 2]>>> {
        if let Some(Line { points, .. }) = self.bounding_lines().find(|line| !line.closed) {
            let (from, to) = (points[0], points[points.len() - 1]);
            let reason =
                format!("a boundary needs closed rings, but a line runs from {from:?} to {to:?}");
            return Err(ReadError::new(reason).in_file(&self.file));
        }
        let rings: Vec<_> = self.bounding_lines().map(|line| line.points.clone()).collect();
        Ok(match &self.region {
            Region::HolesAt(holes) => bounding(rings, holes),
            _ => rings,
        })
    }

    /// The [`rings`](Self::rings), each with how many of the others are around it: 0 for an outer
    /// boundary, 1 for a hole, 2 for an island in a hole. Every pair of rings is compared.
    ///
    /// # Errors
    /// As for [`rings`](Self::rings).
    pub fn rings_with_depths(&self) -> Result<Vec<(Vec<[f64; 2]>, usize)>> {
        let rings = self.rings()?;
        let depth = |ring: &[[f64; 2]]| {
            let others = rings.iter().filter(|other| twice_area(other) > twice_area(ring));
            others.filter(|other| encloses(other, on_first_side(ring))).count()
        };
        Ok(rings.iter().map(|ring| (ring.clone(), depth(ring))).collect())
    }

    fn bounding_lines(&self) -> impl Iterator<Item = &Line> {
        self.lines.iter().filter(|line| line.bounds)
    }

    pub(super) fn from_features(features: &Features, mut notes: Notes) -> Result<Self> {
        let has_rings = features.paths.iter().any(|path| path.is_boundary);
        // Programs that export in three dimensions write 0 where a line has no heights of its own.
        let is_flat = features.positions.iter().all(|&[_, _, z]| z.is_nan() || z == 0.0);
        let levels = is_flat.then(|| features.levels(&mut notes)).flatten();
        let mut lacks_heights = false;
        let lines = features.paths.iter().map(|path| {
            let positions = &features.positions[path.vertices.clone()];
            let level = levels.as_ref().map(|levels| levels[features.owner(path.vertices.start)]);
            let heights = positions.iter().map(|position| level.unwrap_or(position[2]));
            let heights: Vec<_> = heights.filter(|z| !z.is_nan()).collect();
            lacks_heights |= !heights.is_empty() && heights.len() < positions.len();
            Line {
                points: positions.iter().map(|&[x, y, _]| [x, y]).collect(),
                heights: (heights.len() == positions.len()).then_some(heights),
                closed: path.is_closed,
                group: path.group,
                bounds: path.is_boundary || !(has_rings && features.rings_alone_bound),
            }
        });
        let lines: Vec<_> = lines.collect();
        if lacks_heights {
            notes.warnings.push(
                "a line with heights at only some vertices was read as having none".to_owned(),
            );
        }
        if lines.iter().map(|line| line.points.len()).sum::<usize>() < features.positions.len() {
            notes.warnings.push("points that belong to no line were left out".to_owned());
        }
        let shapes = Self::new(lines, Region::Nested, notes)?;
        Ok(Self { crs: features.crs.clone(), implies_degrees: features.implies_degrees, ..shapes })
    }

    /// Joins the segments of a dataset in the plane into lines.
    ///
    /// # Errors
    /// If there are no segments, or the points are on the sphere.
    pub fn from_segments(dataset: &Dataset) -> Result<Self> {
        let Points::Plane(points) = &dataset.points else {
            return Err(ReadError::new("segments are joined into lines only in the plane"));
        };
        let line = |(chain, closed): (Vec<usize>, bool)| Line {
            points: chain.iter().map(|&vertex| points[vertex]).collect(),
            heights: (dataset.heights.as_ref())
                .map(|heights| chain.iter().map(|&vertex| heights[vertex]).collect()),
            closed,
            group: 0,
            bounds: true,
        };
        let lines =
            chains(&join_repeats(points, dataset), points.len()).into_iter().map(line).collect();
        let shapes = Self::new(lines, dataset.region.clone(), dataset.notes.clone())?;
        Ok(Self { crs: dataset.crs.clone(), ..shapes })
    }

    fn new(lines: Vec<Line>, region: Region, notes: Notes) -> Result<Self> {
        if lines.is_empty() {
            return Err(ReadError::new(
                "there are no lines or polygons; they can come from GeoJSON, a Shapefile, WKT, LandXML or a .poly file",
            ));
        }
        Ok(Self { lines, notes, crs: None, implies_degrees: false, region, file: String::new() })
    }
}

/// The segments, with each end moved to the first point of the same place and height.
fn join_repeats(points: &[[f64; 2]], dataset: &Dataset) -> Vec<[usize; 2]> {
    let mut firsts = std::collections::HashMap::new();
    let mut first = |vertex: usize| {
        let ([x, y], z) =
            (points[vertex], dataset.heights.as_ref().map_or(0.0, |heights| heights[vertex]));
        *firsts.entry([x, y, z].map(|value| (value + 0.0).to_bits())).or_insert(vertex)
    };
    dataset.segments.iter().map(|segment| segment.map(&mut first)).filter(|[a, b]| a != b).collect()
}

/// Joins segments end to end, cutting off a ring whenever a walk meets itself. True marks a ring.
fn chains(segments: &[[usize; 2]], vertices: usize) -> Vec<(Vec<usize>, bool)> {
    let mut unwalked = vec![Vec::new(); vertices];
    for (segment, &[a, b]) in segments.iter().enumerate().rev() {
        unwalked[a].push((segment, b));
        unwalked[b].push((segment, a));
    }
    let (loose_ends, others): (Vec<_>, Vec<_>) =
        (0..vertices).partition(|&vertex| unwalked[vertex].len() % 2 == 1);
    let mut is_walked = vec![false; segments.len()];
    let mut place_in_walk = vec![None; vertices];
    let mut chains = Vec::new();
    for start in loose_ends.into_iter().chain(others) {
        while !unwalked[start].is_empty() {
            let mut walk = vec![start];
            place_in_walk[start] = Some(0);
            while let Some((segment, next)) = unwalked[walk[walk.len() - 1]].pop() {
                if std::mem::replace(&mut is_walked[segment], true) {
                    continue;
                }
                if let Some(place) = place_in_walk[next] {
                    let ring = walk.split_off(place);
                    ring.iter().for_each(|&vertex| place_in_walk[vertex] = None);
                    let is_ring = ring.len() >= 3;
                    chains.push((ring, is_ring));
                }
                place_in_walk[next] = Some(walk.len());
                walk.push(next);
            }
            walk.iter().for_each(|&vertex| place_in_walk[vertex] = None);
            chains.extend((walk.len() >= 2).then_some((walk, false)));
        }
    }
    chains
}

/// The rings that have the region on just one side.
fn bounding(mut rings: Vec<Vec<[f64; 2]>>, holes: &[[f64; 2]]) -> Vec<Vec<[f64; 2]>> {
    // From small to large, so that the first ring around a point is the innermost.
    rings.sort_by_cached_key(|ring| twice_area(ring).to_bits());
    let innermost = |point: [f64; 2], from: usize| {
        (from..rings.len()).find(|&ring| encloses(&rings[ring], point))
    };
    let mut is_solid = vec![true; rings.len()];
    holes.iter().filter_map(|&hole| innermost(hole, 0)).for_each(|ring| is_solid[ring] = false);
    let is_bounding = |ring: usize| {
        let middle = on_first_side(&rings[ring]);
        is_solid[ring] != innermost(middle, ring + 1).is_some_and(|outer| is_solid[outer])
    };
    (0..rings.len())
        .rev()
        .filter(|&ring| is_bounding(ring))
        .map(|ring| rings[ring].clone())
        .collect()
}

/// Rings may share a vertex, so the middle of a side stands for a ring.
fn on_first_side(ring: &[[f64; 2]]) -> [f64; 2] {
    [0, 1].map(|axis| ring[0][axis].midpoint(ring[1][axis]))
}

fn twice_area(ring: &[[f64; 2]]) -> f64 {
    let from_first = |point: &[f64; 2]| minus(*point, ring[0]);
    sides(ring).map(|(a, b)| cross(from_first(a), from_first(b))).sum::<f64>().abs()
}

fn sides(ring: &[[f64; 2]]) -> impl Iterator<Item = (&[f64; 2], &[f64; 2])> {
    ring.iter().zip(ring.iter().cycle().skip(1))
}

fn encloses(ring: &[[f64; 2]], [x, y]: [f64; 2]) -> bool {
    let crosses = |(a, b): &(&[f64; 2], &[f64; 2])| {
        (a[1] > y) != (b[1] > y) && x < a[0] + (y - a[1]) / (b[1] - a[1]) * (b[0] - a[0])
    };
    sides(ring).filter(crosses).count() % 2 == 1
}
