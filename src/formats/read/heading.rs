//! What a heading says about its column.

use super::number::to_ascii;

/// What a column is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Longitude,
    Latitude,
    X,
    Y,
    Height,
    /// A label, even if it is made of digits.
    Label,
    /// Whole shapes written as text.
    Geometry,
}

const WORDS: [(Role, &str); 7] = [
    (
        Role::Longitude,
        "lon long lng longitude longitud longitudine lons longitudes rlon xlon xlong londd \
         längengrad laengengrad länge долгота 经度 経度 경도",
    ),
    (
        Role::Latitude,
        "lat latitude latitud latitudine lats latitudes rlat ylat xlat latdd \
         breitengrad breite широта 纬度 緯度 위도",
    ),
    (Role::X, "x easting eastings east e xcoord coordx xpos utmx utme rechtswert ostwert"),
    (Role::Y, "y northing northings north n ycoord coordy ypos utmy utmn hochwert nordwert"),
    (
        Role::Height,
        "z elevation elev ele height altitude alt zcoord rl höhe hoehe cota высота 高程",
    ),
    (Role::Label, "id fid gid objectid index idx no nr num number code unnamed marker row"),
    (Role::Geometry, "geometry geom wkt"),
];

/// A heading, split into lower-case words.
#[derive(Clone, Debug)]
pub(super) struct Heading {
    /// The words outside brackets.
    words: Vec<String>,
    /// The words inside them.
    units: Vec<String>,
}

impl Heading {
    pub fn new(text: &str) -> Self {
        let mut heading = Self { words: Vec::new(), units: Vec::new() };
        let (mut in_brackets, mut previous) = (false, ' ');
        for c in text.chars().map(to_ascii) {
            let words = if in_brackets { &mut heading.units } else { &mut heading.words };
            if c.is_alphanumeric() {
                let continues = previous.is_alphanumeric()
                    && previous.is_numeric() == c.is_numeric()
                    && !(previous.is_lowercase() && c.is_uppercase());
                match words.last_mut() {
                    Some(word) if continues => word.extend(c.to_lowercase()),
                    _ => words.push(c.to_lowercase().collect()),
                }
            }
            in_brackets = matches!(c, '(' | '[') || (in_brackets && !matches!(c, ')' | ']'));
            previous = c;
        }
        if heading.words.is_empty() {
            std::mem::swap(&mut heading.words, &mut heading.units);
        }
        heading
    }

    /// Whether the heading is a word for `role` and nothing more, as `Lat (deg)` is.
    pub fn is(&self, role: Role) -> bool {
        matches!(&self.words[..], [word] if means(word, role))
    }

    /// Whether the heading has a word for `role`, as `GDA94 Lat` and `POINT_X` have.
    pub fn mentions(&self, role: Role) -> bool {
        self.position(role).is_some()
    }

    /// Which of the words is the first for `role`.
    pub fn position(&self, role: Role) -> Option<usize> {
        // Among other words, `n` is a count or a hemisphere.
        let is_weak = |word: &str| self.words.len() > 1 && matches!(word, "e" | "n");
        self.words.iter().position(|word| means(word, role) && !is_weak(word))
    }

    /// Whether the heading has one of `wanted`, inside brackets or out.
    pub fn has(&self, wanted: &[&str]) -> bool {
        self.words.iter().chain(&self.units).any(|word| wanted.contains(&word.as_str()))
    }

    /// Whether a user who typed `other` means this heading, but for case, spacing and units.
    pub fn resembles(&self, other: &Self) -> bool {
        !self.words.is_empty()
            && self.words.concat() == other.words.concat()
            && (other.units.is_empty() || self.units == other.units)
    }
}

fn means(word: &str, role: Role) -> bool {
    WORDS.iter().any(|&(of, words)| of == role && words.split(' ').any(|known| known == word))
}
