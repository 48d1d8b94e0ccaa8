//! Draws contour lines as on a map: every fifth is heavier and carries its height.

use super::mark::{Mark, Text};
use super::view::{Pixel, distance};
use super::{Color, Scene, Style};
use crate::formats::write::Contour;

const BROWN: Color = Color::hex(0x5c3a21);

/// With no more levels than this, every one is labelled.
const FEW_LEVELS: usize = 12;

/// Along one line, in pixels.
const LABEL_INTERVAL: f64 = 420.0;

/// Between any two labels, in pixels.
const LABEL_CLEARANCE: f64 = 60.0;

pub(super) fn draw(scene: &mut Scene, contours: &[Contour]) {
    let mut levels: Vec<_> = contours.iter().map(|contour| contour.level).collect();
    levels.sort_unstable_by(f64::total_cmp);
    levels.dedup();
    let step = levels.windows(2).map(|pair| pair[1] - pair[0]).fold(f64::INFINITY, f64::min);
    let mut labels: Vec<Text> = Vec::new();
    for contour in contours {
        let is_fifth = levels.len() > FEW_LEVELS && (contour.level / step).round() % 5.0 == 0.0;
        scene.line(
            contour.points,
            if is_fifth {
                Style::stroke(BROWN, 1.1)
            } else {
                Style::stroke(BROWN.opacity(0.7), 0.6)
            },
        );
        if is_fifth || levels.len() <= FEW_LEVELS {
            let course: Vec<_> = contour
                .points
                .iter()
                .filter_map(|&at| scene.view.pixel(scene.view.place(at)))
                .collect();
            place_labels(&course, &name(contour.level), &mut labels);
        }
    }
    scene.marks.extend(labels.into_iter().map(Mark::Text));
}

/// Twelve digits hide the rounding in a level such as 3 × 0.1.
fn name(level: f64) -> String {
    format!("{level:.11e}")
        .parse()
        .map_or(level, |level: f64| level + 0.0)
        .to_string()
        .replace('-', "−")
}

/// Adds labels where the line is nearly straight and no other label is near.
fn place_labels(course: &[Pixel], name: &str, labels: &mut Vec<Text>) {
    let mut travelled = vec![0.0];
    for pair in course.windows(2) {
        travelled.push(travelled[travelled.len() - 1] + distance(pair[0], pair[1]));
    }
    let at = |length: f64| {
        let end = travelled.partition_point(|&so_far| so_far < length).clamp(1, course.len() - 1);
        let share = (length - travelled[end - 1]) / (travelled[end] - travelled[end - 1]);
        [0, 1]
            .map(|axis| course[end - 1][axis] + share * (course[end][axis] - course[end - 1][axis]))
    };
    let half = 4.0 + 3.3 * name.chars().count() as f64;
    let mut length = 4.0 * half;
    while length + 2.0 * half < travelled[travelled.len() - 1] {
        let [from, middle, to] = [length - half, length, length + half].map(at);
        if distance(from, to) > 1.85 * half
            && labels.iter().all(|label| distance(label.at, middle) > LABEL_CLEARANCE)
        {
            let angle = libm::atan((to[1] - from[1]) / (to[0] - from[0])).to_degrees();
            let halo = Some(Color::hex(0xfffdf5).opacity(0.85));
            labels.push(Text { angle, color: BROWN, halo, ..Text::centred(middle, name, 11.0) });
            length += LABEL_INTERVAL;
        }
        length += half;
    }
}
