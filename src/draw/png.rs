//! Paints a scene into pixels.

use std::io;

use tiny_skia::{
    FillRule, LineCap, LineJoin, Paint, Path, PathBuilder, Pixmap, PixmapPaint, Stroke, StrokeDash,
    Transform,
};
use ttf_parser::{Face, OutlineBuilder};

use super::mark::{Mark, SHARPNESS, Text};
use super::{Color, Style};

/// A clear image for a page of the given size.
pub(super) fn blank(size: [f64; 2]) -> Option<Pixmap> {
    let [width, height] = size.map(|side| side.ceil().max(1.0) as u32 * SHARPNESS as u32);
    Pixmap::new(width, height)
}

pub(super) fn render(size: [f64; 2], list: &[Mark], with_text: bool) -> io::Result<Pixmap> {
    let mut pixels = blank(size).ok_or_else(|| io::Error::other("the picture is too large"))?;
    pixels.fill(tiny_skia::Color::WHITE);
    let font = Face::parse(notosans::REGULAR_TTF, 0).map_err(io::Error::other)?;
    marks(
        &mut pixels,
        list,
        Transform::from_scale(SHARPNESS, SHARPNESS),
        with_text.then_some(&font),
    );
    Ok(pixels)
}

fn marks(pixels: &mut Pixmap, list: &[Mark], page: Transform, font: Option<&Face>) {
    for mark in list {
        match mark {
            Mark::Shape(path, style) => shape(pixels, path, *style, page),
            Mark::Dots { centres, radius, style } => {
                let circle = |&[x, y]: &[f64; 2]| {
                    PathBuilder::from_circle(x as f32, y as f32, *radius as f32)
                };
                centres.iter().filter_map(circle).for_each(|dot| shape(pixels, &dot, *style, page));
            }
            Mark::Text(words) => font.into_iter().for_each(|font| text(pixels, words, page, font)),
            Mark::Image(image) => {
                let [x, y] = [page.tx, page.ty].map(|shift| shift.round() as i32);
                pixels.draw_pixmap(
                    x,
                    y,
                    image.as_ref(),
                    &PixmapPaint::default(),
                    Transform::identity(),
                    None,
                );
            }
            Mark::Moved([x, y], inner) => {
                marks(pixels, inner, page.pre_translate(*x as f32, *y as f32), font)
            }
        }
    }
}

fn shape(pixels: &mut Pixmap, path: &Path, style: Style, page: Transform) {
    let paint = |Color([red, green, blue, alpha])| {
        let mut paint = Paint::default();
        paint.set_color_rgba8(red, green, blue, alpha);
        paint
    };
    if let Some(color) = style.fill {
        pixels.fill_path(path, &paint(color), FillRule::Winding, page, None);
    }
    if let Some((color, width)) = style.stroke.filter(|&(_, width)| width > 0.0) {
        let dash = style.dashes().and_then(|dashes| StrokeDash::new(dashes.to_vec(), 0.0));
        let stroke = Stroke {
            width,
            dash,
            line_cap: LineCap::Round,
            line_join: LineJoin::Round,
            ..Stroke::default()
        };
        pixels.stroke_path(path, &paint(color), &stroke, page, None);
    }
}

fn text(pixels: &mut Pixmap, text: &Text, page: Transform, font: &Face) {
    let mut pen = Pen { path: PathBuilder::new(), left: 0.0 };
    for glyph in text.text.chars().map(|letter| font.glyph_index(letter).unwrap_or_default()) {
        font.outline_glyph(glyph, &mut pen);
        pen.left += f32::from(font.glyph_hor_advance(glyph).unwrap_or(0));
    }
    let scale = text.size as f32 / f32::from(font.units_per_em());
    let placed = Transform::from_translate(text.at[0] as f32, text.at[1] as f32)
        .pre_rotate(text.angle as f32)
        .pre_translate(-pen.left * scale * text.align as f32, text.drop() as f32)
        .pre_scale(scale, -scale);
    let Some(letters) = pen.path.finish().and_then(|path| path.transform(placed)) else { return };
    if let Some(halo) = text.halo {
        shape(pixels, &letters, Style::stroke(halo, Text::HALO_WIDTH), page);
    }
    shape(pixels, &letters, Style::fill(text.color), page);
}

/// Collects the outlines of a line of letters.
struct Pen {
    path: PathBuilder,
    left: f32,
}

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.left + x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.left + x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.path.quad_to(self.left + x1, y1, self.left + x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.path.cubic_to(self.left + x1, y1, self.left + x2, y2, self.left + x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
