//! A file's segments and holes as Tsai's breaklines and exclusion boundaries.

use std::collections::HashMap;

use thiessen::formats::read::{Dataset, Points, Region, Shapes};
use thiessen::mesh::Crossings;
use thiessen::tsai::{self, Boundary, Features};

use crate::added::{self, AddedPoint};
use crate::distinct::Distinct;
use crate::exact::Triangulation;
use crate::failure::{Failure, Result};
use crate::method::{Method, Precision};
use crate::{messages, ports, sites};

/// What [`Features`] borrows. Points go by their places among the distinct ones, from 1.
#[derive(Default)]
pub struct Lines {
    heights: Option<Vec<f64>>,
    segments: Vec<[i32; 2]>,
    boundaries: Vec<(Boundary, Vec<i32>)>,
}

impl Lines {
    /// Every segment is a breakline. Unless the hull is to be kept, rings are boundaries too.
    pub fn new(data: &Dataset, distinct: &Distinct, keep_hull: bool) -> Result<Self> {
        let Points::Plane(points) = &data.points else { return Ok(Self::default()) };
        let key =
            |point: [f64; 2]| point.map(|value| (distinct.precision.round(value) + 0.0).to_bits());
        let places: HashMap<_, _> = distinct.pairs().into_iter().map(key).zip(1..).collect();
        let place = |point: [f64; 2]| places.get(&key(point)).copied().unwrap_or(0);
        let segments = data.segments.iter().map(|ends| ends.map(|end| place(points[end])));
        let mut lines = Self {
            heights: (data.heights.as_ref())
                .map(|heights| distinct.indices.iter().map(|&index| heights[index]).collect()),
            segments: segments.filter(|[a, b]| a != b).collect(),
            boundaries: Vec::new(),
        };
        if keep_hull || data.region == Region::Hull || lines.segments.is_empty() {
            return Ok(lines);
        }
        let beyond = || {
            let reason = "tsai clips only to closed rings, with no island in a hole; give --keep-hull, or use --method fast";
            Failure::Data(reason.into())
        };
        for (ring, depth) in
            Shapes::from_segments(data)?.rings_with_depths().map_err(|_| beyond())?
        {
            let kind = *[Boundary::Outer, Boundary::Inner].get(depth).ok_or_else(beyond)?;
            lines.boundaries.push((kind, ring.into_iter().map(place).collect()));
        }
        Ok(lines)
    }

    pub fn features(&self) -> Features<'_> {
        let features = self
            .heights
            .iter()
            .fold(Features::default(), |features, heights| features.heights(heights));
        let features =
            self.segments.iter().fold(features, |features, ends| features.breakline(ends));
        self.boundaries
            .iter()
            .fold(features, |features, (kind, ring)| features.boundary(*kind, ring))
    }
}

/// Runs all six phases. The virtual points are appended to `data`.
pub fn triangulate(
    data: &mut Dataset,
    precision: Precision,
    crossings: Crossings,
    keep_hull: bool,
) -> Result<Triangulation> {
    let distinct = Distinct::new(data, precision)?;
    let lines = Lines::new(data, &distinct, keep_hull)?;
    let features = if crossings == Crossings::Split {
        lines.features().split_crossings()
    } else {
        lines.features()
    };
    let tin = messages::progress("triangulating by tsai", || {
        tsai::convex_hull_insertion(&distinct.pairs(), &features)
    });
    let tin = tin.map_err(|error| ports::failure(&error, Method::Tsai, &distinct, data))?;

    let (given, first_added) = (distinct.points.len(), data.points.len());
    let height = |place: usize| tin.heights().get(place).copied().unwrap_or(0.0);
    let virtual_points = tin.virtual_points().iter().zip(given..);
    let added: Vec<_> = virtual_points
        .map(|(point, place)| AddedPoint { coordinates: point.to_vec(), height: height(place) })
        .collect();
    added::append(data, &added, "along the segments");
    let index = |number: i32| match number as usize - 1 {
        place if place < given => distinct.indices[place],
        place => first_added + place - given,
    };
    // The checker needs the segments cut at the virtual points. Markers belong to the whole ones.
    let pieces = tin.constraint_edges().into_iter().map(|ends| ends.map(index)).collect();
    let whole = std::mem::replace(&mut data.segments, pieces);

    let triangles: Vec<_> =
        tin.triangles().iter().map(|corners| corners.map(|corner| index(corner) as u32)).collect();
    ports::warn_of_faults(
        &sites::check(data, &triangles, lines.boundaries.is_empty())?,
        Method::Tsai,
        0,
    );
    let pieces = std::mem::replace(&mut data.segments, whole);
    let constraints = pieces.iter().map(|ends| ends.map(|end| end as u32)).collect();
    let vertices = tin.points().len();
    let carved = (2 * vertices - 2).saturating_sub(tin.hull().len() + triangles.len());
    Ok(Triangulation { vertices, triangles, constraints, carved })
}
