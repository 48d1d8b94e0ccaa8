//! A panel on which points go by their numbers, from 1.

use std::collections::BTreeSet;

use thiessen::PlaneMesh;
use thiessen::draw::{Color, Scene, Style};

pub type Point = [f64; 2];
pub type Edges = BTreeSet<[i32; 2]>;

/// The points of every chapter's example.
pub const FIVE: [Point; 5] = [[0.0, 0.0], [7.0, 1.0], [8.0, 5.0], [2.0, 6.0], [4.0, 2.0]];

pub const WIDTH: f64 = 250.0;
pub const FAINT: Style = Style::stroke(Color::MUTED.opacity(0.6), 0.8);
pub const PLAIN: Style = Style::stroke(Color::INK, 1.0);
pub const NEW: Style = Style::stroke(Color::BLUE, 2.2);
pub const DOOMED: Style = Style::stroke(Color::RED, 1.6).dashed();
pub const CIRCLE: Style = Style::stroke(Color::ORANGE, 1.4);
pub const SHADED: Style = Style::fill(Color::ORANGE.opacity(0.3));

/// Random points of the unit square, none so near another that a picture would blur them.
pub fn scatter(count: usize, seed: u64) -> Vec<Point> {
    let mut random = fastrand::Rng::with_seed(seed);
    let (mut points, gap) = (Vec::<Point>::new(), 0.6 / (count as f64).sqrt());
    while points.len() < count {
        let [x, y] = [random.f64(), random.f64()];
        if points.iter().all(|p| (p[0] - x).hypot(p[1] - y) > gap) {
            points.push([x, y]);
        }
    }
    points
}

pub fn axis(points: &[Point], axis: usize) -> Vec<f64> {
    points.iter().map(|point| point[axis]).collect()
}

pub fn edges_of(triangles: &[[i32; 3]]) -> Edges {
    let sides = triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]);
    sides.map(|[a, b]| [a.min(b), a.max(b)]).collect()
}

/// The edges in the lists of neighbours of points 1, 2 and so on. A 0 is no point.
pub fn edges_in<L: AsRef<[i32]>>(lists: impl Iterator<Item = L>) -> Edges {
    let out_of = |(a, list): (i32, L)| Vec::from_iter(list.as_ref().iter().map(|&b| [a, b]));
    (1..).zip(lists).flat_map(out_of).filter(|[a, b]| a < b).collect()
}

#[derive(Clone)]
pub struct Sketch {
    pub scene: Scene,
    pub points: Vec<Point>,
}

impl Sketch {
    /// Shows the unit square.
    pub fn square(points: &[Point]) -> Self {
        Self { scene: Scene::plane([-0.05; 2], [1.05; 2], WIDTH), points: points.to_vec() }
    }

    /// Shows the surroundings of [`FIVE`].
    pub fn five(points: &[Point]) -> Self {
        Self { scene: Scene::plane([-0.8, -0.8], [9.2, 7.6], 300.0), points: points.to_vec() }
    }

    pub fn at(&self, number: i32) -> Point {
        self.points[number as usize - 1]
    }

    pub fn path(&mut self, numbers: &[i32], style: Style) {
        self.scene.line(&Vec::from_iter(numbers.iter().map(|&number| self.at(number))), style);
    }

    /// Draws edges end to end where it can, which keeps the files small.
    pub fn edges<'a>(&mut self, edges: impl IntoIterator<Item = &'a [i32; 2]>, style: Style) {
        let mut left = Vec::from_iter(edges);
        while let Some(&[start, mut end]) = left.pop() {
            let mut trail = vec![start, end];
            while let Some(next) = left.iter().position(|edge| edge.contains(&end)) {
                end = left.remove(next).iter().sum::<i32>() - end;
                trail.push(end);
            }
            self.path(&trail, style);
        }
    }

    pub fn triangle(&mut self, corners: [i32; 3], style: Style) {
        self.scene.polygon(&corners.map(|corner| self.at(corner)), style);
    }

    pub fn circle(&mut self, corners: [i32; 3], style: Style) {
        let corners @ [[x, y], ..] = corners.map(|corner| self.at(corner));
        for centre in PlaneMesh::new(&corners).iter().flat_map(PlaneMesh::circumcentres) {
            self.scene.circle(centre, (centre[0] - x).hypot(centre[1] - y), style);
        }
    }

    /// Rules a rectangle into columns and rows.
    pub fn grid(&mut self, [low, high]: [Point; 2], shape: [usize; 2]) {
        for axis in 0..2 {
            for line in 0..=shape[axis] {
                let mut ends = [low, high];
                let place = low[axis] + (high[axis] - low[axis]) * line as f64 / shape[axis] as f64;
                (ends[0][axis], ends[1][axis]) = (place, place);
                self.scene.line(&ends, FAINT.dashed());
            }
        }
    }

    /// Writes T1, T2 and so on in the triangles.
    pub fn name_triangles(&mut self, triangles: &[[i32; 3]]) {
        for (number, corners) in (1..).zip(triangles) {
            self.write(corners, &format!("T{number}"), Color::BLUE);
        }
    }

    /// Writes in the middle of some points.
    pub fn write(&mut self, among: &[i32], text: &str, color: Color) {
        let mean = |axis| among.iter().map(|&p| self.at(p)[axis]).sum::<f64>() / among.len() as f64;
        self.scene.text([0, 1].map(mean), [0.0; 2], text, color);
    }

    pub fn mark(&mut self, number: i32, color: Color) {
        self.scene.dot(self.at(number), 4.0, Style::stroke(Color::WHITE, 1.0).filled(color));
    }

    /// Ends with a small dot on each point.
    pub fn dotted(mut self, caption: &str) -> Scene {
        self.points.iter().for_each(|&point| self.scene.dot(point, 1.7, Style::fill(Color::INK)));
        self.scene.caption(caption);
        self.scene
    }

    /// Ends with each point's number in a ring.
    pub fn numbered(mut self, caption: &str) -> Scene {
        for (number, &point) in (1..).zip(&self.points) {
            self.scene.dot(point, 9.0, PLAIN.filled(Color::WHITE));
            self.scene.text(point, [0.0; 2], &format!("{number}"), Color::INK);
        }
        self.scene.caption(caption);
        self.scene
    }
}
