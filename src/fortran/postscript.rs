//! The Encapsulated PostScript that the plotters share: a framed picture on a letter page.

use std::fmt::Display;
use std::io::Write;

use super::{Error, Result};

/// The centre of a letter page, in points.
const CENTRE: [f64; 2] = [306.0, 396.0];
/// The frame's share of the plot's size.
const FRAME_SHARE: f64 = 0.88;

/// Short names for the operators, and Helvetica with Latin-1 letters and ASCII's own punctuation.
const PROLOG: &str = "\
/s { moveto lineto stroke } bind def
/d { gsave [4 4] 0 setdash s grestore } bind def
/n { moveto show } bind def
/c { moveto dup stringwidth pop -2 div 0 rmoveto show } bind def
/Helvetica findfont dup length dict copy dup /FID undef
dup /Encoding ISOLatin1Encoding 256 array copy
dup 39 /quotesingle put dup 45 /hyphen put dup 96 /grave put put
/Latin exch definefont pop";

/// What the picture shows, in the caller's coordinates.
#[derive(Clone, Copy)]
pub(crate) enum Frame {
    /// A disc about the origin.
    Disc { radius: f64 },
    /// A rectangle, by its lower and upper limits. Both axes have the same scale.
    Window { x: [f64; 2], y: [f64; 2] },
}

/// How a segment is drawn.
#[derive(Clone, Copy)]
pub(crate) enum Stroke {
    Solid,
    Dashed,
}

/// A picture under way. A failed write gives IER = 3, as it does in the originals.
pub(crate) struct Plot<'a> {
    out: &'a mut dyn Write,
    frame: Frame,
    /// The point that lies at the centre of the page.
    centre: [f64; 2],
    /// Half the frame's longer side, in the caller's units and in points.
    reach: [f64; 2],
    /// Half the frame's width and height, in points.
    half: [f64; 2],
    labels: Vec<(i32, [f64; 2])>,
}

impl<'a> Plot<'a> {
    /// Begins a plot whose longer side is `inches`, and draws its frame.
    pub(crate) fn begin(out: &'a mut dyn Write, inches: f64, frame: Frame) -> Result<Self> {
        let (centre, extent) = match frame {
            Frame::Disc { radius } => ([0.0; 2], [radius.abs(); 2]),
            Frame::Window { x, y } => (
                [x, y].map(|[low, high]| low / 2.0 + high / 2.0),
                [x, y].map(|[low, high]| high / 2.0 - low / 2.0),
            ),
        };
        let reach = [extent[0].max(extent[1]), 36.0 * inches * FRAME_SHARE];
        // `min` turns the NaN of an empty or endless frame into a square.
        let half = extent.map(|side| (side / reach[0]).min(1.0) * reach[1]);
        let mut plot = Self { out, frame, centre, reach, half, labels: Vec::new() };

        let ([x, y], [w, h]) = (CENTRE, half);
        let [left, bottom, right, top] = [(x, -w), (y, -h), (x, w), (y, h)]
            .map(|(middle, side)| (middle + side / FRAME_SHARE).round());
        let outline = match frame {
            Frame::Disc { .. } => format!("0 0 {w:.2} 0 360 arc"),
            Frame::Window { .. } => format!(
                "-{w:.2} -{h:.2} moveto {w:.2} -{h:.2} lineto {w:.2} {h:.2} lineto -{w:.2} {h:.2} lineto"
            ),
        };
        plot.line(format_args!(
            "%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: {left} {bottom} {right} {top}\n\
             %%Creator: thiessen\n%%LanguageLevel: 2\n%%EndComments\nsave 8 dict begin\n{PROLOG}\n\
             {x} {y} translate\nnewpath {outline} closepath\n\
             gsave 2 setlinewidth stroke grestore\ngsave clip newpath 1 setlinewidth"
        ))?;
        Ok(plot)
    }

    /// Draws the part of a segment that is inside the frame.
    pub(crate) fn segment(&mut self, from: [f64; 2], to: [f64; 2], stroke: Stroke) -> Result<()> {
        let Some([[x1, y1], [x2, y2]]) = self.clip(self.place(from), self.place(to)) else {
            return Ok(());
        };
        let operator = match stroke {
            Stroke::Solid => 's',
            Stroke::Dashed => 'd',
        };
        self.line(format_args!("{x2:.2} {y2:.2} {x1:.2} {y1:.2} {operator}"))
    }

    /// Gives a node its number, if it is inside the frame.
    pub(crate) fn label(&mut self, node: i32, at: [f64; 2]) {
        let inside = match self.frame {
            Frame::Disc { radius } => at[0] * at[0] + at[1] * at[1] <= radius * radius,
            Frame::Window { x, y } => {
                (x[0]..=x[1]).contains(&at[0]) && (y[0]..=y[1]).contains(&at[1])
            }
        };
        let place = self.place(at);
        if inside && place.iter().all(|value| value.is_finite()) {
            self.labels.push((node, place));
        }
    }

    /// Ends the plot, with a title above the frame and lines of caption below it.
    ///
    /// Trailing blanks, and one pair of parentheses round the title, are not shown.
    pub(crate) fn finish(mut self, title: &str, caption: &[String]) -> Result<()> {
        self.line("grestore\n/Latin 10 selectfont")?;
        for (node, [x, y]) in std::mem::take(&mut self.labels) {
            self.line(format_args!("({node}) {:.2} {:.2} n", x + 2.0, y + 2.0))?;
        }
        let title = title.trim_end_matches(' ');
        let title =
            title.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(title);
        let top = self.half[1];
        self.line(format_args!("/Latin 16 selectfont\n({}) 0 {:.2} c", escape(title), top + 16.0))?;
        for (row, text) in (1..).zip(caption) {
            let y = -top - 4.0 - 20.0 * f64::from(row);
            self.line(format_args!("({}) 0 {y:.2} c", escape(text)))?;
        }
        self.line("end restore showpage\n%%EOF")
    }

    fn place(&self, point: [f64; 2]) -> [f64; 2] {
        [0, 1].map(|axis| (point[axis] - self.centre[axis]) / self.reach[0] * self.reach[1])
    }

    /// Cuts a segment to the frame's box, since PostScript's numbers are single precision.
    fn clip(&self, from: [f64; 2], to: [f64; 2]) -> Option<[[f64; 2]; 2]> {
        let along = [to[0] - from[0], to[1] - from[1]];
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for axis in 0..2 {
            let limit = self.half[axis] + 1.0;
            let [a, b] = [-limit, limit].map(|side| (side - from[axis]) / along[axis]);
            (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
        }
        let ends = [enter, leave].map(|t| [0, 1].map(|axis| from[axis] + t * along[axis]));
        let on_page = ends.as_flattened().iter().all(|value| value.abs() < CENTRE[1]);
        (enter <= leave && on_page).then_some(ends)
    }

    fn line(&mut self, text: impl Display) -> Result<()> {
        let written = self.out.write_all(format!("{text}\n").as_bytes());
        written.map_err(|cause| Error::write(cause).with_ier(3))
    }
}

/// The inside of a PostScript string that shows `text`. Letters beyond Latin-1 become `?`.
fn escape(text: &str) -> String {
    let letter = |letter| match letter {
        '(' | ')' | '\\' | '%' | '\u{a0}'..='\u{ff}' => format!("\\{:03o}", u32::from(letter)),
        ' '..='~' => letter.to_string(),
        _ if letter.is_whitespace() => " ".to_owned(),
        _ => "?".to_owned(),
    };
    text.chars().map(letter).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_title_stays_text() {
        assert_eq!(escape("a) quit (\\\n%é東"), r"a\051 quit \050\134 \045\351?");
    }

    #[test]
    fn far_and_undefined_ends_never_reach_the_page() {
        let mut page = Vec::new();
        let frame = Frame::Window { x: [-1.0, 1.0], y: [-1.0, 1.0] };
        let mut plot = Plot::begin(&mut page, 5.0, frame).unwrap();
        for to in [[1e200, 0.0], [f64::NAN, 0.0], [0.0, f64::INFINITY]] {
            plot.segment([0.0, 0.0], to, Stroke::Solid).unwrap();
        }
        plot.segment([5.0, 0.0], [5.0, 1.0], Stroke::Solid).unwrap();
        let page = String::from_utf8(page).unwrap();
        let strokes: Vec<_> = page.lines().filter(|line| line.ends_with(" s")).collect();
        assert_eq!(strokes, ["159.40 0.00 0.00 0.00 s"]);
    }
}
