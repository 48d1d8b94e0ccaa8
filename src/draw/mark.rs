//! What a picture is made of: shapes, dots, text and images, placed on a page.

use tiny_skia::{PathBuilder, Pixmap};

use super::style::{Color, Style};
use super::view::Pixel;

/// Pixels of a PNG file, or of an image inside an SVG file, to one of the page.
pub(super) const SHARPNESS: f32 = 2.0;

#[derive(Clone, Debug)]
pub(super) enum Mark {
    Shape(tiny_skia::Path, Style),
    Dots {
        centres: Vec<Pixel>,
        radius: f64,
        style: Style,
    },
    Text(Text),
    /// Laid on the page from its top left corner, at [`SHARPNESS`].
    Image(Pixmap),
    Moved(Pixel, Vec<Mark>),
}

#[derive(Clone, Debug)]
pub(super) struct Text {
    pub(super) text: String,
    /// Half way up a digit.
    pub(super) at: Pixel,
    /// The share of the width that is left of `at`: 0, ½ or 1.
    pub(super) align: f64,
    pub(super) size: f64,
    /// Clockwise, in degrees.
    pub(super) angle: f64,
    pub(super) color: Color,
    /// A rim that keeps lines away from the letters.
    pub(super) halo: Option<Color>,
}

impl Text {
    pub(super) const HALO_WIDTH: f64 = 3.0;

    pub(super) fn centred(at: Pixel, text: impl Into<String>, size: f64) -> Self {
        // XML allows no control characters, even escaped.
        let text = text.into().replace(
            |letter: char| letter.is_control() || "\u{fffe}\u{ffff}".contains(letter),
            " ",
        );
        Self { text, at, align: 0.5, size, angle: 0.0, color: Color::INK, halo: None }
    }

    /// How far the baseline is below `at`.
    pub(super) fn drop(&self) -> f64 {
        0.36 * self.size
    }
}

pub(super) fn add_ring(path: &mut PathBuilder, ring: &[Pixel]) {
    let Some((&[x, y], rest)) = ring.split_first() else { return };
    path.move_to(x as f32, y as f32);
    rest.iter().for_each(|&[x, y]| path.line_to(x as f32, y as f32));
    path.close();
}
