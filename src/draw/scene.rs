//! A picture as a list of marks on a page, from which both SVG and PNG are made.

use std::path::Path;

use tiny_skia::PathBuilder;

use super::mark::{Mark, Text, add_ring};
use super::view::{Pixel, View, distance};
use super::{Color, Style, png, svg};
use crate::formats::write::{Error, Format, Subject, atomically};

const TEXT_SIZE: f64 = 14.0;
const GUTTER: f64 = 16.0;

/// A picture of part of the plane or of a globe.
///
/// Places are `[x, y]` in the plane and `[longitude, latitude]` in degrees on a globe, where lines follow great
/// circles. Widths and the radii of dots are in pixels. Later marks cover earlier ones.
#[derive(Clone, Debug)]
pub struct Scene {
    pub(super) size: [f64; 2],
    pub(super) view: View,
    pub(super) marks: Vec<Mark>,
}

impl Scene {
    /// An empty picture of the rectangle from `low` to `high`, `width` pixels wide.
    pub fn plane(low: [f64; 2], high: [f64; 2], width: f64) -> Self {
        Self::new(View::new(None, low, high, width))
    }

    pub(super) fn new(view: View) -> Self {
        Self { size: view.far_corner(), view, marks: Vec::new() }
    }

    /// Several pictures in a row, as one. Marks added later go on the first.
    pub fn side_by_side(scenes: &[Scene]) -> Self {
        let Some((first, others)) = scenes.split_first() else {
            return Self::plane([0.0; 2], [1.0; 2], 1.0);
        };
        let mut row = first.clone();
        for scene in others {
            let left = (row.size[0] + GUTTER).round();
            row.marks.push(Mark::Moved([left, 0.0], scene.marks.clone()));
            row.size = [left + scene.size[0], row.size[1].max(scene.size[1])];
        }
        row
    }

    /// Draws a polygon. On a globe it should be convex and counterclockwise.
    pub fn polygon(&mut self, corners: &[[f64; 2]], style: Style) {
        let ring = self.view.polygon(corners.iter().map(|&corner| self.view.place(corner)));
        self.ring(&ring, style);
    }

    /// Draws a line through `points`.
    pub fn line(&mut self, points: &[[f64; 2]], style: Style) {
        let mut path = PathBuilder::new();
        for pair in points.windows(2) {
            self.view.edge(&mut path, [pair[0], pair[1]].map(|end| self.view.place(end)));
        }
        self.shape(path, Style { fill: None, ..style });
    }

    /// Draws a line with a head at `to`.
    pub fn arrow(&mut self, from: [f64; 2], to: [f64; 2], style: Style) {
        let Some((color, width)) = style.stroke else { return };
        let mut path = PathBuilder::new();
        self.view.edge(&mut path, [from, to].map(|end| self.view.place(end)));
        let Some(path) = path.finish() else { return };
        let mut course: Vec<Pixel> =
            path.points().iter().map(|point| [point.x.into(), point.y.into()]).collect();
        let [.., before, tip] = course[..] else { return };
        let head = (5.0 + 2.5 * f64::from(width)) / distance(before, tip);
        let [x, y] = [(before[0] - tip[0]) * head, (before[1] - tip[1]) * head];
        let barb = |side: f64| [tip[0] + x + side * y, tip[1] + y - side * x];
        // The shaft stops inside the head, or its round end would blunt the tip.
        course.pop();
        course.push([tip[0] + x / 2.0, tip[1] + y / 2.0]);
        self.course(&course, style);
        self.ring(&[tip, barb(0.38), barb(-0.38)], Style::fill(color));
    }

    /// Draws a circle. On a globe its radius is in degrees, and it is filled only if all of it is in front.
    pub fn circle(&mut self, centre: [f64; 2], radius: f64, style: Style) {
        let (outline, closes) = self.view.circle(self.view.place(centre), radius);
        if let Some(color) = style.fill.filter(|_| closes) {
            self.ring(&self.view.crop(outline.clone()), Style::fill(color));
        }
        self.course(&outline, style);
    }

    /// Draws a dot.
    pub fn dot(&mut self, at: [f64; 2], radius: f64, style: Style) {
        if let Some(centre) =
            self.view.pixel(self.view.place(at)).filter(|_| radius > 0.0 && radius.is_finite())
        {
            self.marks.push(Mark::Dots { centres: vec![centre], radius, style });
        }
    }

    /// Names a point: writes `text` above it and to its right.
    pub fn label(&mut self, at: [f64; 2], text: &str) {
        self.text(
            at,
            [6.0 + 0.3 * TEXT_SIZE * text.chars().count() as f64, 10.0],
            text,
            Color::INK,
        );
    }

    /// Writes `text` with its middle `offset` pixels to the right of a place and above it.
    pub fn text(&mut self, at: [f64; 2], offset: [f64; 2], text: &str, color: Color) {
        if let Some([x, y]) =
            self.view.pixel(self.view.place(at)).filter(|_| (offset[0] + offset[1]).is_finite())
        {
            let text = Text::centred([x + offset[0], y - offset[1]], text, TEXT_SIZE);
            self.marks.push(Mark::Text(Text {
                color,
                halo: Some(Color::WHITE.opacity(0.85)),
                ..text
            }));
        }
    }

    /// Adds a line of text below the picture.
    pub fn caption(&mut self, text: &str) {
        self.marks.push(Mark::Text(Text::centred(
            [self.size[0] / 2.0, self.size[1] + 10.0],
            text,
            TEXT_SIZE,
        )));
        self.size[1] += 22.0;
    }

    /// Saves the picture as `.svg` or `.png`, whole or not at all. A PNG file has two pixels to each of the scene's.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        match Format::for_path(path, Subject::Triangles) {
            Ok(Format::Svg) => atomically(path, |out| svg::write(out, self.size, &self.marks)),
            Ok(Format::Png) => atomically(path, |out| {
                out.write_all(&png::render(self.size, &self.marks, true)?.encode_png()?)
            }),
            _ => Err(Error::NotAPicture(path.to_owned())),
        }
    }

    pub(super) fn shape(&mut self, path: PathBuilder, style: Style) {
        self.marks.extend(path.finish().map(|path| Mark::Shape(path, style)));
    }

    /// Draws a polygon that is given on the page.
    pub(super) fn ring(&mut self, ring: &[Pixel], style: Style) {
        let mut path = PathBuilder::with_capacity(ring.len() + 1, ring.len());
        add_ring(&mut path, ring);
        self.shape(path, style);
    }

    /// Draws what is in the window of a line that is given on the page.
    pub(super) fn course(&mut self, course: &[Pixel], style: Style) {
        let mut path = PathBuilder::new();
        course.windows(2).for_each(|pair| self.view.chord(&mut path, [pair[0], pair[1]]));
        self.shape(path, Style { fill: None, ..style });
    }
}
