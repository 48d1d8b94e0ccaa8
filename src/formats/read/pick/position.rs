//! The pair of coordinates where no heading names it: the first two columns of numbers.

use super::{Candidates, Kind, Order, Profile};
use crate::formats::read::error::{Result, refuse};
use crate::formats::read::heading::Role;
use crate::formats::read::{Notes, Surface};

/// So many whole numbers after x, y and z are taken for a class, an intensity and a colour.
const MOST_EXTRAS: usize = 5;

impl Candidates<'_> {
    /// The columns of numbers that are not labels.
    pub(super) fn measures(&self) -> Vec<usize> {
        let is_measure =
            |at: usize| self.kind(at).is_numeric() && !self.headings[at].mentions(Role::Label);
        let is_headed = self.names.iter().any(|name| !name.is_empty());
        let counts = |at: usize| is_headed && self.kind(at) == Kind::Counter;
        let choices = [
            self.matching(|at| is_measure(at) && !counts(at)),
            self.matching(is_measure),
            self.matching(|at| is_measure(at) || self.kind(at) == Kind::MaybeAngles),
        ];
        choices.into_iter().find(|columns| columns.len() >= 2).unwrap_or(self.matching(is_measure))
    }

    pub(super) fn by_position(&self, notes: &mut Notes) -> Result<[usize; 2]> {
        if self.headings.iter().any(|heading| heading.is(Role::Geometry)) {
            refuse!("the shapes in this table cannot be read; export it with x and y columns");
        }
        let measures = self.measures();
        let [x, y, ref others @ ..] = measures[..] else {
            let numeric = self.matching(|column| self.kind(column).is_numeric());
            let advice = match numeric.last_chunk() {
                Some(&pair) => self.advise([self.reading(pair)]),
                None => format!("the columns are {}", self.describe_all(0..self.names.len())),
            };
            refuse!("two columns of numbers are needed, besides labels; {advice}");
        };
        let doubt = match self.names[x].is_empty() && self.names[y].is_empty() {
            true => self.without_headings([x, y], others)?,
            false => Some(self.under_unknown_headings([x, y], others)?),
        };
        notes.warnings.extend(doubt);
        Ok([x, y])
    }

    fn under_unknown_headings(&self, [x, y]: [usize; 2], others: &[usize]) -> Result<String> {
        let names = |column: usize, roles: &[Role]| {
            roles.iter().any(|&role| self.headings[column].mentions(role))
        };
        let is_refused = others.len() > 1
            || names(x, &[Role::Latitude, Role::Y, Role::Height])
            || names(y, &[Role::Longitude, Role::X, Role::Height])
            || others.iter().any(|&z| {
                names(z, &[Role::Longitude, Role::Latitude, Role::X])
                    || self.numbers_points(x, [y, z])
            });
        let later = others.first().map(|&z| [[y, z], [z, y]]).into_iter().flatten();
        let later = later.filter(|&pair| !pair.iter().any(|&at| names(at, &[Role::Height])));
        let readings = [[x, y], [y, x]].into_iter().chain(later);
        let advice = self.advise(readings.map(|pair| self.reading(pair)));
        if is_refused {
            let all = self.describe_all(0..self.names.len());
            refuse!("the headings {all} do not say where the coordinates are; {advice}");
        }
        Ok(format!(
            "the headings do not name the coordinates, so the first numbers were taken; {advice}"
        ))
    }

    /// A warning, unless the first two numbers are the only plausible coordinates.
    fn without_headings(&self, [x, y]: [usize; 2], others: &[usize]) -> Result<Option<String>> {
        let [first, second] = [x, y].map(|column| self.describe(column));
        let taken = format!("there are no headings, so {first} and {second} were taken");
        let ends_in_text = (y..self.names.len()).any(|column| self.kind(column) == Kind::Text);
        let is_vectors = self.options.surface == Some(Surface::Vectors);

        if let Some(&z) = others.first() {
            let as_it_is = (self.profiles[x].texts == 0)
                .then(|| ([x, y], format!("if {first} is a coordinate")));
            let advice =
                || self.advise(self.either_way([y, z]).into_iter().chain(as_it_is.clone()));
            let has_more = others.len() > 1;
            let is_suspect = self.numbers_points(x, [y, z]);
            let is_counter =
                self.kind(x) == Kind::Counter && (has_more || self.order == Order::Unknown);
            if is_counter || (is_suspect && (has_more || ends_in_text || as_it_is.is_none())) {
                refuse!(
                    "{first} seems to number the points, and there are no headings; {}",
                    advice()
                );
            }
            if self.is_matrix() {
                let advice = self.advise([([x, y], "if each row is a point".to_owned())]);
                return Ok(Some(format!(
                    "{taken}, but this looks like a matrix of heights; \
                     {advice}, or --input-format grid if it is a grid"
                )));
            }
            let could_be_label = is_suspect || (has_more && self.profiles[x].could_number_points());
            let has_spare_measure = others.len() - 1 > MOST_EXTRAS
                || others[1..].iter().any(|&at| !self.profiles[at].is_whole());
            if (could_be_label && (has_more || self.order == Order::Unknown))
                || (has_spare_measure && self.order == Order::Unknown && !is_vectors)
            {
                return Ok(Some(format!(
                    "{taken}, but the coordinates may come later; {}",
                    advice()
                )));
            }
        }
        if let [a, b, ..] = self.matching(|column| self.kind(column) == Kind::MaybeAngles)[..]
            && [a, b] != [x, y]
        {
            let advice = self.advise([[x, y], [a, b], [b, a]].map(|pair| self.reading(pair)));
            return Ok(Some(format!("{taken}, but two others may be angles; {advice}")));
        }
        // A name, two numbers, and then a height or a code: the layout of a survey.
        let is_survey = x > 0 && (!others.is_empty() || ends_in_text) && !is_vectors;
        Ok(is_survey
            .then(|| format!("{taken} in that order; {}", self.advise(self.either_way([x, y])))))
    }

    /// Whether `column` has distinct whole numbers, where the `next` two have measurements.
    fn numbers_points(&self, column: usize, next: [usize; 2]) -> bool {
        let profile = &self.profiles[column];
        profile.could_number_points()
            && !profile.has_mostly_fractions()
            && next.iter().all(|&at| self.profiles[at].has_mostly_fractions())
    }

    /// Both orders of a pair that follows the number or name of each point.
    fn either_way(&self, [a, b]: [usize; 2]) -> Vec<([usize; 2], String)> {
        let [north_first, east_first] = match self.options.surface {
            Some(Surface::Vectors) => return vec![self.reading([a, b])],
            Some(Surface::LonLat) => ["if the latitude comes first", "if the longitude does"],
            _ => [
                "if the northing comes first, as it usually does in surveys",
                "if the easting does",
            ],
        };
        let is_latitude = |at: usize| {
            self.options.surface != Some(Surface::LonLat)
                || self.profiles[at].all(|value| value.abs() <= 90.0)
        };
        match [is_latitude(a), is_latitude(b)] {
            [true, false] => vec![self.reading([b, a])],
            [false, true] => vec![self.reading([a, b])],
            _ => vec![([b, a], north_first.to_owned()), ([a, b], east_first.to_owned())],
        }
    }

    /// Whether there are many columns, and each has much the same numbers as the next.
    fn is_matrix(&self) -> bool {
        let overlap = |pair: &[Profile]| {
            let ([low, high], [other_low, other_high]) = (pair[0].range(), pair[1].range());
            low <= other_high && other_low <= high
        };
        self.options.surface.is_none_or(|surface| surface == Surface::Plane)
            && self.order == Order::Unknown
            && self.profiles.len() >= 5
            && self.profiles.iter().all(|profile| profile.texts == 0)
            && self.profiles.windows(2).all(overlap)
    }
}
