//! Colours, ramps of them, and how a shape is painted.

/// Red, green, blue and opacity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Color(pub(super) [u8; 4]);

/// The accents are Okabe and Ito's, which colour-blind readers can tell apart.
impl Color {
    /// Near black, for lines and text.
    pub const INK: Self = Self::hex(0x1f2d3d);
    /// Grey, for what is in the background.
    pub const MUTED: Self = Self::hex(0x8793a1);
    /// The colour of the page.
    pub const WHITE: Self = Self::hex(0xffffff);
    /// An accent.
    pub const BLUE: Self = Self::hex(0x0072b2);
    /// An accent.
    pub const ORANGE: Self = Self::hex(0xe69f00);
    /// An accent.
    pub const GREEN: Self = Self::hex(0x009e73);
    /// An accent, and the colour of constrained edges.
    pub const RED: Self = Self::hex(0xd55e00);

    /// The opaque colour `0xRRGGBB`.
    pub const fn hex(rgb: u32) -> Self {
        let [_, red, green, blue] = rgb.to_be_bytes();
        Self([red, green, blue, 255])
    }

    /// This colour with an opacity from 0 to 1.
    #[must_use]
    pub const fn opacity(self, opacity: f64) -> Self {
        let [red, green, blue, _] = self.0;
        Self([red, green, blue, (opacity * 255.0 + 0.5) as u8])
    }

    pub(super) fn mix(self, other: Self, share: f64) -> Self {
        let channel = |index: usize| {
            f64::from(self.0[index]) * (1.0 - share) + f64::from(other.0[index]) * share
        };
        Self(std::array::from_fn(|index| (channel(index) + 0.5) as u8))
    }
}

/// The fill and the outline of a shape.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Style {
    pub(super) fill: Option<Color>,
    pub(super) stroke: Option<(Color, f32)>,
    pub(super) dashed: bool,
}

impl Style {
    /// Filled, with no outline.
    pub const fn fill(color: Color) -> Self {
        Self { fill: Some(color), stroke: None, dashed: false }
    }

    /// An outline `width` pixels wide, up to 100, with no fill.
    pub const fn stroke(color: Color, width: f64) -> Self {
        let width = if width > 0.0 { width.min(100.0) } else { 0.0 };
        Self { fill: None, stroke: Some((color, width as f32)), dashed: false }
    }

    /// Adds a fill.
    pub const fn filled(self, color: Color) -> Self {
        Self { fill: Some(color), ..self }
    }

    /// Makes the outline dashed.
    pub const fn dashed(self) -> Self {
        Self { dashed: true, ..self }
    }

    /// The lengths of a dash and of a gap.
    pub(super) fn dashes(self) -> Option<[f32; 2]> {
        self.stroke.filter(|_| self.dashed).map(|(_, width)| [3.0 + width, 3.0 + width])
    }
}

/// Colours for the values from `low` to `high`.
#[derive(Clone, Copy)]
pub(super) struct Ramp<'a> {
    pub(super) title: &'a str,
    stops: &'static [u32],
    pub(super) low: f64,
    pub(super) high: f64,
    /// Whether the values are common logarithms.
    pub(super) logarithmic: bool,
}

impl<'a> Ramp<'a> {
    /// Green lowlands to pale summits.
    pub(super) fn of_heights(heights: impl Iterator<Item = f64>, title: &'a str) -> Self {
        let (low, high) = range(heights);
        let stops = &[0x5f9e84, 0x97bf8b, 0xd3d99b, 0xefdb9f, 0xdcae7c, 0xc08a6e, 0xf1e6df];
        Self { title, stops, low, high, logarithmic: false }
    }

    /// Deep blue for small cells to near white for large ones.
    pub(super) fn of_areas(areas: impl Iterator<Item = f64>, title: &'a str) -> Self {
        let mut logarithms: Vec<_> =
            areas.map(libm::log10).filter(|value| value.is_finite()).collect();
        logarithms.sort_unstable_by(f64::total_cmp);
        // The few huge cells at the hull would otherwise take up half of the colours.
        let (low, high) =
            range(logarithms[..logarithms.len() - logarithms.len() / 20].iter().copied());
        let stops = &[0x3f7fb5, 0x5fb0c9, 0x9ad4c8, 0xd5ecc6, 0xfbf8dc];
        Self { title, stops, low, high, logarithmic: true }
    }

    /// Whether the values differ by more than rounding.
    pub(super) fn varies(&self) -> bool {
        let least = if self.logarithmic { 1e-6 } else { 1e-12 * self.high.abs() };
        self.high - self.low > least
    }

    pub(super) fn color(&self, value: f64) -> Color {
        let share = if self.varies() { (value - self.low) / (self.high - self.low) } else { 0.5 };
        let share = if value == f64::INFINITY { 1.0 } else { share.clamp(0.0, 1.0) };
        let place = share * (self.stops.len() - 1) as f64;
        let below = (place as usize).min(self.stops.len() - 2);
        Color::hex(self.stops[below]).mix(Color::hex(self.stops[below + 1]), place - below as f64)
    }
}

/// The least and the greatest finite value.
pub(super) fn range(values: impl Iterator<Item = f64>) -> (f64, f64) {
    let finite = values.filter(|value| value.is_finite());
    finite
        .map(|value| (value, value))
        .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
        .unwrap_or_default()
}
