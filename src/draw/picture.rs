//! Composes the picture of a data set from its layers.

use super::mesh::{self, Edges};
use super::style::Ramp;
use super::view::{Axes, View};
use super::{Color, Scene, cells, contours, framing, guides, relief};
use crate::formats::write::vectors::{Vector, minus, norm};
use crate::formats::write::{Dataset, Error, Points};

/// More triangles than this leave no room for a tint to show.
const MOST_TINTED: usize = 30_000;

/// The share of the data's extent that is left free on each side.
const MARGIN: f64 = 0.04;

const MESH: Color = Color::hex(0x2f4b68);

impl Scene {
    /// The picture of every layer of `data`, about `size` pixels on its longer side.
    ///
    /// Data on the sphere get a globe turned to face them, a part of one if they cover little of it, and two
    /// opposite ones if they cover more than one can show.
    pub fn of(data: &Dataset, size: f64) -> Result<Self, Error> {
        data.check()?;
        let picture = Picture::new(data);
        let mut scenes: Vec<_> =
            picture.views(size).into_iter().map(|view| picture.draw(view)).collect();
        let mut scene =
            if scenes.len() == 1 { scenes.swap_remove(0) } else { Self::side_by_side(&scenes) };
        if let Some(ramp) = picture.ramp.filter(Ramp::varies) {
            guides::key(&mut scene, &ramp);
        }
        Ok(scene)
    }
}

struct Picture<'a> {
    data: &'a Dataset<'a>,
    places: Vec<Vector>,
    edges: Edges,
    /// The places and triangles of the height grid.
    grid: Option<(Vec<Vector>, Vec<[u32; 3]>)>,
    ramp: Option<Ramp<'a>>,
}

impl<'a> Picture<'a> {
    fn new(data: &'a Dataset<'a>) -> Self {
        let grid = data.grid.map(|grid| relief::triangulate(&grid, data.points.on_sphere()));
        let heights = data.grid.map(|grid| grid.heights).or(data.heights);
        Self {
            data,
            places: in_space(data.points),
            edges: Edges::of(data.triangles),
            grid: grid.map(|(centres, triangles)| (in_space(pairs(data, &centres)), triangles)),
            ramp: heights
                .map(|heights| Ramp::of_heights(heights.iter().copied(), data.height_name))
                .or_else(|| cells::ramp(data)),
        }
    }

    fn views(&self, size: f64) -> Vec<View> {
        let mut places = self.places.clone();
        places.extend(self.grid.iter().flat_map(|(places, _)| places));
        places.extend(
            self.data
                .contours
                .into_iter()
                .flatten()
                .flat_map(|line| in_space(pairs(self.data, line.points))),
        );
        if !self.data.points.on_sphere() {
            // Cells reach to the box that they were clipped to, which then serves as the frame.
            places.extend(
                self.data.cells.into_iter().flatten().flat_map(|cell| in_space(cell.corners)),
            );
            let margin = if self.data.cells.is_some() { 0.0 } else { MARGIN };
            return vec![framing::window(None, &places, margin, size)];
        }
        // Clipped cells are shown whole. Others reach round the globe, so the sites set the frame.
        let rings = self.data.cells.into_iter().flatten().map(|cell| cell.corners);
        let corners: Vec<_> =
            rings.filter(|ring| matches!(ring, Points::Map(_))).flat_map(in_space).collect();
        places.extend(&corners);
        // A site that is far from the region is not worth a second globe.
        if !corners.is_empty() && !framing::viewpoint(&places).1 {
            places = corners;
        }
        match framing::viewpoint(&places) {
            (centre, true) => {
                vec![framing::window(Some(Axes::facing(centre)), &places, MARGIN, size)]
            }
            (centre, false) => [centre, centre.map(|part| -part)]
                .map(|centre| framing::whole_globe(Axes::facing(centre), 0.75 * size))
                .to_vec(),
        }
    }

    fn draw(&self, view: View) -> Scene {
        let on_globe = view.globe.is_some();
        // A bare mesh is a drawing; anything else is a map.
        let has_axes = if on_globe {
            !view.is_whole_globe()
        } else {
            self.ramp.is_some() || self.data.contours.is_some()
        };
        let mut scene = Scene::new(if has_axes { guides::with_room_for_axes(view) } else { view });
        if on_globe {
            guides::disc(&mut scene);
        }
        self.draw_ground(&mut scene);
        if on_globe {
            guides::graticule(&mut scene);
        }
        self.draw_lines(&mut scene);
        if on_globe {
            guides::limb(&mut scene);
        }
        if has_axes {
            guides::axes(&mut scene);
        } else {
            guides::centre(&mut scene);
        }
        scene
    }

    fn draw_ground(&self, scene: &mut Scene) {
        let data = self.data;
        match (&self.ramp, data.grid.zip(self.grid.as_ref()), data.heights) {
            (Some(ramp), Some((grid, (places, triangles))), _) => {
                relief::draw(scene, places, grid.heights, triangles, ramp)
            }
            (Some(ramp), ..) if data.cells.is_some() => cells::fill(scene, data, ramp),
            (Some(ramp), _, Some(heights)) => {
                relief::draw(scene, &self.places, heights, data.triangles, ramp)
            }
            _ if data.triangles.len() <= MOST_TINTED => {
                mesh::tint(scene, &self.places, data.triangles)
            }
            _ => {}
        }
    }

    fn draw_lines(&self, scene: &mut Scene) {
        let Self { data, places, edges, .. } = self;
        let is_map = data.contours.is_some() || data.grid.is_some();
        let (color, width, full_length) = match (data.cells, self.ramp) {
            (Some(_), _) => (Color::RED.opacity(0.8), 0.8, 40.0),
            (None, Some(_)) => (Color::INK.opacity(if is_map { 0.2 } else { 0.4 }), 0.6, 40.0),
            (None, None) => (MESH, 0.9, 20.0),
        };
        let shows_mesh = !is_map || data.triangles.len() <= relief::MOST_FACETS;
        if shows_mesh {
            mesh::edges(scene, places, &edges.inner, color, width, full_length);
        }
        mesh::edges(scene, places, &edges.outer, color, 1.4 * width, 4.0);
        contours::draw(scene, data.contours.unwrap_or_default());
        mesh::edges(scene, places, data.constraints, Color::RED, 1.8, 6.0);
        if shows_mesh {
            let length = |&[a, b]: &[u32; 2]| norm(minus(places[a as usize], places[b as usize]));
            let spacing = mesh::usual(edges.inner.iter().map(length))
                .or_else(|| mesh::usual(cells::widths(data).into_iter()))
                .map_or(f64::INFINITY, |spacing| spacing * scene.view.scale);
            mesh::dots(
                scene,
                places.iter().copied(),
                if data.heights.is_some() { spacing / 2.0 } else { spacing },
            );
        }
    }
}

/// Pairs of coordinates that lie where the data do: in the plane or on the sphere.
fn pairs<'p>(data: &Dataset, pairs: &'p [[f64; 2]]) -> Points<'p> {
    if data.points.on_sphere() { Points::LonLat(pairs) } else { Points::Plane(pairs) }
}

fn in_space(points: Points) -> Vec<Vector> {
    (0..points.len()).map(|index| points.in_space(index)).collect()
}
