//! What helps to read a picture: the globe and its graticule, axes, and the key to the colours.

use tiny_skia::PathBuilder;

use super::figures::{figure, multiples, round_step};
use super::mark::{Mark, Text};
use super::style::{Ramp, range};
use super::view::{Axes, Pixel, View};
use super::{Color, Scene, Style};
use crate::formats::write::vectors::{Vector, lon_lat, unit_vector};

const SMALL_TEXT: f64 = 12.0;
const RULE: Style = Style::stroke(Color::INK, 0.8);
const NORTH: Vector = [0.0, 0.0, 1.0];

/// The room above and to the right of a frame.
const EDGE: f64 = 14.0;

impl Scene {
    /// A globe with its meridians and parallels, showing `radius` degrees each way from `centre`: 90 shows it whole.
    pub fn globe(centre: [f64; 2], radius: f64, width: f64) -> Self {
        let reach = 1.02 * libm::sin(radius.min(90.0).to_radians());
        let mut scene = Self::new(View::new(
            Some(Axes::facing(unit_vector(centre))),
            [-reach; 2],
            [reach; 2],
            width,
        ));
        disc(&mut scene);
        graticule(&mut scene);
        limb(&mut scene);
        scene
    }
}

pub(super) fn disc(scene: &mut Scene) {
    scene.ring(&scene.view.crop(scene.view.limb()), Style::fill(Color::hex(0xf7f9fb)));
}

pub(super) fn limb(scene: &mut Scene) {
    scene.course(&scene.view.limb(), Style::stroke(Color::INK, 1.0));
}

pub(super) fn graticule(scene: &mut Scene) {
    for line in graticule_lines(&scene.view) {
        scene.shape(line.path, Style::stroke(Color::MUTED.opacity(0.45), 0.5));
    }
}

/// Says below a globe which way it is turned.
pub(super) fn centre(scene: &mut Scene) {
    let Some(Axes([_, _, eye])) = scene.view.globe else { return };
    let [lon, lat] = lon_lat(eye).map(f64::round);
    let words = format!("Seen from above {}, {}", degrees(1, lat, 1.0), degrees(0, lon, 1.0));
    scene.marks.push(Mark::Text(Text::centred(
        [scene.size[0] / 2.0, scene.size[1] + 8.0],
        words,
        SMALL_TEXT,
    )));
    scene.size[1] += 22.0;
}

/// A longitude (axis 0) or a latitude (axis 1), such as `12.5°W`.
fn degrees(axis: usize, value: f64, step: f64) -> String {
    let value = libm::remainder(value, 360.0);
    let side = [["W", "E"], ["S", "N"]][axis][usize::from(value > 0.0)];
    format!("{}°{}", figure(value.abs(), step), if value % 180.0 == 0.0 { "" } else { side })
}

struct GridLine {
    /// 0 for a meridian, 1 for a parallel.
    axis: usize,
    name: String,
    path: PathBuilder,
}

fn graticule_lines(view: &View) -> Vec<GridLine> {
    let mut lines = Vec::new();
    for (axis, (low, high)) in degrees_in_sight(view).into_iter().enumerate() {
        let step = match (high - low) / 5.0 {
            wanted if wanted > 20.0 => 30.0,
            wanted => round_step(wanted),
        };
        for (value, _) in multiples(low, high, step) {
            let mut path = PathBuilder::new();
            if axis == 0 {
                // They stop short of the poles, where they would make a blot.
                let reach = if view.is_whole_globe() { 80.0 } else { 90.0 };
                for end in [reach, -reach] {
                    view.edge(&mut path, [unit_vector([value, 0.0]), unit_vector([value, end])]);
                }
            } else {
                view.circle(NORTH, 90.0 - value)
                    .0
                    .windows(2)
                    .for_each(|pair| view.chord(&mut path, [pair[0], pair[1]]));
            }
            lines.push(GridLine { axis, name: degrees(axis, value, step), path });
        }
    }
    lines
}

/// The ranges of longitude and latitude in the window.
fn degrees_in_sight(view: &View) -> [(f64, f64); 2] {
    let everything = [(-179.0, 180.0), (-89.0, 89.0)];
    let Some(axes) = view.globe.filter(|_| !view.is_whole_globe()) else { return everything };
    let [middle, _] = lon_lat(axes.0[2]);
    let samples = (0..81).map(|index| {
        let [x, y] = [(0, index % 9), (1, index / 9)].map(|(axis, step)| {
            view.low[axis] + (view.high[axis] - view.low[axis]) * f64::from(step) / 8.0
        });
        let z = (1.0 - x * x - y * y).max(0.0).sqrt();
        let [lon, lat] = lon_lat(std::array::from_fn(|part| {
            x * axes.0[0][part] + y * axes.0[1][part] + z * axes.0[2][part]
        }));
        [middle + libm::remainder(lon - middle, 360.0), lat]
    });
    let [lons, (south, north)] =
        [0, 1].map(|axis| range(samples.clone().map(|sample| sample[axis])));
    match [NORTH, NORTH.map(|part| -part)].map(|pole| view.pixel(pole).is_some()) {
        [true, _] => [everything[0], (south, 90.0)],
        [_, true] => [everything[0], (-90.0, north)],
        _ => [lons, (south, north)],
    }
}

/// Moves the window to where [`axes`] will have room.
pub(super) fn with_room_for_axes(view: View) -> View {
    View { corner: [2.0 * EDGE + 4.0, EDGE], ..view }
}

/// Draws a frame round the window, with coordinates below it and to its left.
pub(super) fn axes(scene: &mut Scene) {
    let view = scene.view;
    let ([left, top], [right, bottom]) = (view.corner, view.far_corner());
    scene.ring(&[[left, top], [right, top], [right, bottom], [left, bottom]], RULE);
    scene.size = [right + EDGE, bottom + 2.0 * EDGE + 4.0];
    let mut ticks = Vec::new();
    if view.globe.is_some() {
        for GridLine { axis, name, path } in graticule_lines(&view) {
            let Some(path) = path.finish() else { continue };
            let ends = path.points().iter().map(|point| [f64::from(point.x), f64::from(point.y)]);
            let mut on_frame =
                ends.filter(|end| (end[1 - axis] - [bottom, left][axis]).abs() < 0.01);
            ticks.extend(on_frame.next().map(|end| (axis, end[axis], name)));
        }
    } else {
        let step = round_step(130.0 / view.scale);
        for axis in 0..2 {
            let values = multiples(view.low[axis], view.high[axis], step);
            ticks.extend(values.map(|(value, name)| (axis, view.on_page([value; 3])[axis], name)));
        }
    }
    for (axis, place, name) in ticks {
        let (at, outward) =
            if axis == 0 { ([place, bottom], [0.0, 1.0]) } else { ([left, place], [-1.0, 0.0]) };
        let clearance = 0.3 * SMALL_TEXT * name.chars().count() as f64;
        if place > clearance && place + clearance < scene.size[axis] {
            tick(scene, at, outward, name);
        }
    }
}

fn tick(scene: &mut Scene, [x, y]: Pixel, outward: [f64; 2], name: String) {
    let out = |pixels: f64| [x + pixels * outward[0], y + pixels * outward[1]];
    scene.ring(&[out(0.0), out(4.0)], RULE);
    scene.marks.push(Mark::Text(Text {
        angle: 90.0 * outward[0],
        ..Text::centred(out(14.0), name, SMALL_TEXT)
    }));
}

/// Adds a bar below the picture that says what the colours mean.
pub(super) fn key(scene: &mut Scene, ramp: &Ramp) {
    const BANDS: u8 = 64;
    let width = (scene.size[0] * 0.45).min(360.0);
    let (left, top) = ((scene.size[0] - width) / 2.0, scene.size[1] + 8.0);
    let bar = |from: f64| {
        [[from, top], [left + width, top], [left + width, top + 10.0], [from, top + 10.0]]
    };
    // Each band runs to the end, so that no seam shows.
    for share in (0..BANDS).map(|band| f64::from(band) / f64::from(BANDS)) {
        scene.ring(
            &bar(left + share * width),
            Style::fill(ramp.color(ramp.low + share * (ramp.high - ramp.low))),
        );
    }
    scene.ring(&bar(left), RULE);
    let ticks: Vec<_> = match ramp.high - ramp.low {
        span if !ramp.logarithmic => {
            multiples(ramp.low, ramp.high, round_step(span / 5.0)).collect()
        }
        span if span < 1.0 => {
            let [low, high] = [ramp.low, ramp.high].map(libm::exp10);
            multiples(low, high, round_step((high - low) / 4.0))
                .map(|(value, name)| (libm::log10(value), name))
                .collect()
        }
        span => {
            let powers = multiples(ramp.low.floor(), ramp.high, (span / 5.0).ceil())
                .map(|(power, _)| libm::exp10(power));
            let factors: &[f64] = if span < 2.5 { &[1.0, 3.0] } else { &[1.0] };
            let values =
                powers.flat_map(|power| factors.iter().map(move |factor| (factor * power, power)));
            values.map(|(value, power)| (libm::log10(value), figure(value, power))).collect()
        }
    };
    for (value, name) in
        ticks.into_iter().filter(|(value, _)| (ramp.low..=ramp.high).contains(value))
    {
        tick(
            scene,
            [left + width * (value - ramp.low) / (ramp.high - ramp.low), top + 10.0],
            [0.0, 1.0],
            name,
        );
    }
    scene.marks.push(Mark::Text(Text {
        align: 1.0,
        ..Text::centred([left - 10.0, top + 5.0], ramp.title, SMALL_TEXT)
    }));
    scene.size[1] += 48.0;
}
