//! Writes a scene as SVG.

use std::fmt::{self, Display};
use std::io::{self, Write};

use base64::Engine;
use tiny_skia::{PathSegment, Pixmap};

use super::mark::{Mark, SHARPNESS, Text};
use super::{Color, Style, png};

/// A scene with more points than this would take a browser many seconds, so all but its text goes in as an image.
const MOST_POINTS: usize = 400_000;

pub(super) fn write(out: &mut dyn Write, size: [f64; 2], list: &[Mark]) -> io::Result<()> {
    let [width, height] = size.map(f64::ceil);
    writeln!(
        out,
        r##"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{width}" height="{height}" viewBox="0 0 {width} {height}" stroke-linecap="round" stroke-linejoin="round" font-family="'Noto Sans',Helvetica,Arial,sans-serif">
<rect width="{width}" height="{height}" fill="#fff"/>"##
    )?;
    let too_large = weight(list) > MOST_POINTS;
    if too_large {
        image(out, &png::render(size, list, false)?)?;
    }
    marks(out, list, too_large)?;
    writeln!(out, "</svg>")
}

fn weight(marks: &[Mark]) -> usize {
    let one = |mark: &Mark| match mark {
        Mark::Shape(path, _) => path.points().len() + 2,
        Mark::Dots { centres, .. } => 2 * centres.len(),
        Mark::Moved(_, marks) => weight(marks),
        Mark::Text(_) | Mark::Image(_) => 0,
    };
    marks.iter().map(one).sum()
}

fn marks(out: &mut dyn Write, list: &[Mark], text_only: bool) -> io::Result<()> {
    for mark in list {
        match mark {
            Mark::Moved([x, y], inner) => {
                writeln!(out, r#"<g transform="translate({} {})">"#, Short(*x), Short(*y))?;
                marks(out, inner, text_only)?;
                writeln!(out, "</g>")?;
            }
            Mark::Text(words) => text(out, words)?,
            _ if text_only => {}
            Mark::Shape(path, style) => shape(out, path, *style)?,
            Mark::Dots { centres, radius, style } => {
                write!(out, "<g{}>", Paint(*style))?;
                for &[x, y] in centres {
                    write!(
                        out,
                        r#"<circle cx="{}" cy="{}" r="{}"/>"#,
                        Short(x),
                        Short(y),
                        Short(*radius)
                    )?;
                }
                writeln!(out, "</g>")?;
            }
            Mark::Image(pixels) => image(out, pixels)?,
        }
    }
    Ok(())
}

fn shape(out: &mut dyn Write, path: &tiny_skia::Path, style: Style) -> io::Result<()> {
    write!(out, r#"<path{} d=""#, Paint(style))?;
    for segment in path.segments() {
        match segment {
            PathSegment::MoveTo(to) => {
                write!(out, "M{} {}", Short(to.x.into()), Short(to.y.into()))?
            }
            PathSegment::LineTo(to)
            | PathSegment::QuadTo(_, to)
            | PathSegment::CubicTo(_, _, to) => {
                write!(out, "L{} {}", Short(to.x.into()), Short(to.y.into()))?;
            }
            PathSegment::Close => write!(out, "Z")?,
        }
    }
    writeln!(out, r#""/>"#)
}

fn text(out: &mut dyn Write, text: &Text) -> io::Result<()> {
    let [x, y] = text.at.map(Short);
    let anchor = ["start", "middle", "end"][(2.0 * text.align) as usize];
    write!(
        out,
        r#"<text x="{x}" y="{}" font-size="{}" "#,
        Short(text.at[1] + text.drop()),
        text.size
    )?;
    write!(out, r#"text-anchor="{anchor}""#)?;
    if text.angle != 0.0 {
        write!(out, r#" transform="rotate({} {x} {y})""#, Short(text.angle))?;
    }
    let style = match text.halo {
        Some(halo) => write!(out, r#" paint-order="stroke""#)
            .map(|()| Style::stroke(halo, Text::HALO_WIDTH))?,
        None => Style::fill(text.color),
    };
    let escaped = text.text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    writeln!(out, "{}>{escaped}</text>", Paint(style.filled(text.color)))
}

fn image(out: &mut dyn Write, pixels: &Pixmap) -> io::Result<()> {
    let [width, height] = [pixels.width(), pixels.height()].map(|side| side as f32 / SHARPNESS);
    let data = base64::engine::general_purpose::STANDARD.encode(pixels.encode_png()?);
    writeln!(
        out,
        r#"<image width="{width}" height="{height}" xlink:href="data:image/png;base64,{data}"/>"#
    )
}

/// A number to two decimals, with no trailing zeros.
struct Short(f64);

impl Display for Short {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}", (self.0.clamp(-1e9, 1e9) * 100.0).round() / 100.0 + 0.0)
    }
}

/// The attributes of a style, each after a space.
struct Paint(Style);

impl Display for Paint {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let color = |out: &mut fmt::Formatter, name: &str, Color([red, green, blue, alpha])| {
            write!(out, r##" {name}="#{red:02x}{green:02x}{blue:02x}""##)?;
            if alpha == 255 {
                Ok(())
            } else {
                write!(out, r#" {name}-opacity="{}""#, Short(f64::from(alpha) / 255.0))
            }
        };
        match self.0.fill {
            Some(fill) => color(out, "fill", fill)?,
            None => write!(out, r#" fill="none""#)?,
        }
        if let Some((stroke, width)) = self.0.stroke {
            color(out, "stroke", stroke)?;
            write!(out, r#" stroke-width="{}""#, Short(width.into()))?;
        }
        self.0
            .dashes()
            .map_or(Ok(()), |[dash, gap]| write!(out, r#" stroke-dasharray="{dash} {gap}""#))
    }
}
