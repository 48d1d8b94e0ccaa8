//! Any layer as vertices in space with faces and edges, which is what the mesh formats hold.

use std::borrow::Cow;
use std::collections::HashMap;

use super::dataset::Layer;
use super::fields::{self, Field};
use super::{Cell, Contour, Dataset, Points, rings};

#[derive(Default)]
pub(super) struct Surface<'a> {
    pub(super) vertices: Vec<[f64; 3]>,
    pub(super) edges: Cow<'a, [[u32; 2]]>,
    pub(super) vertex_fields: Vec<Field>,
    pub(super) face_fields: Vec<Field>,
    /// The corners of all the faces.
    pub(super) corners: Cow<'a, [u32]>,
    /// Where each face starts in `corners`, and where the last ends; none if all are triangles.
    starts: Option<Vec<usize>>,
}

impl<'a> Surface<'a> {
    pub(super) fn new(data: &Dataset<'a>) -> Self {
        match data.layer() {
            Layer::Cells(cells) => Self::of_cells(data, cells),
            Layer::Contours(contours) => Self::of_contours(contours, data.points.on_sphere()),
            _ => Self::of_triangles(data),
        }
    }

    pub(super) fn face_count(&self) -> usize {
        self.starts.as_ref().map_or(self.corners.len() / 3, |starts| starts.len() - 1)
    }

    pub(super) fn face(&self, index: usize) -> &[u32] {
        match &self.starts {
            Some(starts) => &self.corners[starts[index]..starts[index + 1]],
            None => &self.corners[3 * index..3 * index + 3],
        }
    }

    pub(super) fn has_polygons(&self) -> bool {
        self.starts.is_some()
    }

    fn of_triangles(data: &Dataset<'a>) -> Self {
        let mut vertices: Vec<_> =
            (0..data.points.len()).map(|index| data.points.in_space(index)).collect();
        if let (Points::Plane(_), Some(heights)) = (data.points, data.heights) {
            vertices.iter_mut().zip(heights).for_each(|(vertex, &height)| vertex[2] = height);
        }
        Self {
            vertices,
            edges: data.constraints.into(),
            corners: data.triangles.as_flattened().into(),
            vertex_fields: fields::of_points(data),
            ..Self::default()
        }
    }

    /// Neighbouring cells share their corners, so that the surface is connected.
    fn of_cells<'c>(data: &Dataset, cells: &'c [Cell<'c>]) -> Self {
        let pieces =
            |rings: &'c [Cell<'c>]| rings::pieces(rings).into_iter().map(|piece| (rings[0], piece));
        let (cells, pieces): (Vec<_>, Vec<_>) =
            rings::by_site(cells).into_iter().flat_map(pieces).unzip();
        let (mut vertices, mut corners, mut starts) = (Vec::new(), Vec::new(), vec![0]);
        let mut known = HashMap::new();
        for piece in pieces {
            for corner in rings::joined(piece.into_iter())
                .into_iter()
                .map(|(ring, index)| ring.in_space(index))
            {
                corners.push(*known.entry(corner.map(f64::to_bits)).or_insert_with(|| {
                    vertices.push(corner);
                    vertices.len() as u32 - 1
                }));
            }
            starts.push(corners.len());
        }
        let mut face_fields = fields::of_points(data);
        for field in &mut face_fields {
            field.values = cells.iter().map(|cell| field.values[cell.site as usize]).collect();
        }
        face_fields.push(Field {
            name: "area".to_owned(),
            values: cells.iter().map(|cell| cell.area).collect(),
        });
        Self {
            vertices,
            corners: corners.into(),
            starts: Some(starts),
            face_fields,
            ..Self::default()
        }
    }

    fn of_contours(contours: &[Contour], on_sphere: bool) -> Self {
        let (mut vertices, mut edges, mut levels) = (Vec::new(), Vec::new(), Vec::new());
        for &Contour { level, points } in contours {
            let first = vertices.len() as u32;
            edges.extend((1..points.len() as u32).map(|end| [first + end - 1, first + end]));
            vertices.extend((0..points.len()).map(|index| match on_sphere {
                true => Points::LonLat(points).in_space(index),
                false => [points[index][0], points[index][1], level],
            }));
            levels.resize(vertices.len(), level);
        }
        let vertex_fields = vec![Field { name: "level".to_owned(), values: levels }];
        Self { vertices, edges: edges.into(), vertex_fields, ..Self::default() }
    }
}
