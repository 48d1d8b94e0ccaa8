//! Which columns are the coordinates, and on what surface.

use super::error::{Result, listed, quoted, refuse};
use super::heading::{Heading, Role};
use super::number::Axis;
use super::{Notes, Options, Surface};

/// What a column seems to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Numbers,
    /// Rising whole numbers, such as 1, 2, 3, …, which may be the numbers of the points.
    Counter,
    Text,
    Empty,
}

impl Kind {
    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Numbers | Self::Counter)
    }
}

/// The chosen columns, from 0.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pick {
    pub x: usize,
    pub y: usize,
    pub z: Option<usize>,
    /// Whether a row without z is useless. If not, z is a column like any other.
    pub needs_z: bool,
    pub surface: Surface,
    pub in_radians: bool,
}

impl Pick {
    /// The columns without which a row is no point.
    pub fn required(&self) -> Vec<(usize, Axis)> {
        let z = self.z.filter(|_| self.needs_z).map(|z| (z, Axis::Z));
        [(self.x, Axis::X), (self.y, Axis::Y)].into_iter().chain(z).collect()
    }
}

/// The columns of a table, as far as choosing among them needs to know.
pub(super) struct Candidates<'a> {
    /// Empty for a column without a heading.
    names: &'a [String],
    headings: Vec<Heading>,
    kinds: &'a [Kind],
    /// Whether the format itself puts the coordinates in the first two columns.
    is_fixed: bool,
}

const GEOGRAPHIC: [Role; 2] = [Role::Longitude, Role::Latitude];
const CARTESIAN: [Role; 2] = [Role::X, Role::Y];

impl<'a> Candidates<'a> {
    pub fn new(names: &'a [String], kinds: &'a [Kind], is_fixed: bool) -> Self {
        let headings = names.iter().map(|name| Heading::new(name)).collect();
        Self { names, headings, kinds, is_fixed }
    }

    /// Whether the names are surely headings: they name coordinates, or the columns asked for.
    pub fn are_headings(&self, options: &Options) -> bool {
        let mut asked = options.columns.iter().filter(|name| name.parse::<usize>().is_err());
        let has_both = |roles: [Role; 2]| {
            let [xs, ys] = roles.map(|role| self.with_role(role));
            xs.iter().any(|x| ys.iter().any(|y| x != y))
        };
        has_both(GEOGRAPHIC)
            || has_both(CARTESIAN)
            || (asked.clone().next().is_some() && asked.all(|name| self.asked_for(name).is_ok()))
    }

    pub fn pick(&self, options: &Options, notes: &mut Notes) -> Result<Pick> {
        let asked = options.columns.iter().map(|name| self.asked_for(name));
        let asked = asked.collect::<Result<Vec<_>>>()?;
        let [x, y] = match asked[..] {
            [] if self.is_fixed => [0, 1],
            [] => self.by_headings(options)?.map_or_else(|| self.by_position(notes), Ok)?,
            [x, y] | [x, y, _] => self.longitude_first([x, y], options, notes),
            _ => refuse!("--columns takes two or three columns, not {}", asked.len()),
        };
        let is_geographic = self.are(GEOGRAPHIC, [x, y]) || self.are(GEOGRAPHIC, [y, x]);
        let implied = if is_geographic { Surface::LonLat } else { Surface::Plane };
        let surface = options.surface.unwrap_or(implied);
        let needs_z = options.need_heights || surface == Surface::Vectors || asked.len() == 3;
        let z = match asked.get(2) {
            Some(&z) => Some(z),
            None => self.third([x, y], needs_z, surface)?,
        };
        if x == y || z == Some(x) || z == Some(y) {
            refuse!("--columns names the same column twice");
        }
        let in_radians = surface == Surface::LonLat
            && [x, y]
                .iter()
                .all(|&column| self.headings[column].has(&["rad", "radian", "radians"]));
        let pick = Pick { x, y, z, needs_z, surface, in_radians };
        self.report(&pick, options, notes);
        Ok(pick)
    }

    fn are(&self, roles: [Role; 2], columns: [usize; 2]) -> bool {
        (0..2).all(|axis| self.headings[columns[axis]].mentions(roles[axis]))
    }

    fn describe(&self, column: usize) -> String {
        match self.names[column].as_str() {
            "" => format!("column {}", column + 1),
            name => quoted(name),
        }
    }

    fn describe_all(&self, columns: impl IntoIterator<Item = usize>) -> String {
        listed(columns.into_iter().map(|column| self.describe(column)), 20)
    }

    fn matching(&self, test: impl Fn(usize) -> bool) -> Vec<usize> {
        (0..self.names.len()).filter(|&column| test(column)).collect()
    }

    fn asked_for(&self, name: &str) -> Result<usize> {
        let (name, width) = (name.trim(), self.names.len());
        let number = name.parse::<usize>().ok();
        if let Some(number) = number.filter(|number| (1..=width).contains(number)) {
            return Ok(number - 1);
        }
        let mut found = self.matching(|column| self.names[column] == name);
        if found.is_empty() {
            let wanted = Heading::new(name);
            found = self.matching(|column| self.headings[column].resembles(&wanted));
        }
        match found[..] {
            [column] => Ok(column),
            [column, ..] if self.is_fixed => Ok(column),
            [] if number.is_some() => refuse!("there is no column {name}: they are 1 to {width}"),
            [] if self.names.iter().all(String::is_empty) => refuse!(
                "there are no headings, so none is {}; give --columns by number, from 1 to {width}",
                quoted(name)
            ),
            [] => {
                refuse!("no column is {}; they are {}", quoted(name), self.describe_all(0..width))
            }
            _ => refuse!(
                "{} may be any of columns {}; give --columns by number",
                quoted(name),
                listed(found.iter().map(|column| column + 1), 20)
            ),
        }
    }

    /// The columns headed by just a word for `role`, or else numeric ones that mention it.
    fn with_role(&self, role: Role) -> Vec<usize> {
        let exact = self.matching(|column| self.headings[column].is(role));
        if !exact.is_empty() {
            // `x` outranks the `e` beside it.
            let is_weak = |&column: &usize| self.headings[column].has(&["e", "n"]);
            let strong: Vec<_> = exact.iter().copied().filter(|column| !is_weak(column)).collect();
            return if strong.is_empty() { exact } else { strong };
        }
        self.matching(|at| self.kinds[at].is_numeric() && self.headings[at].mentions(role))
    }

    fn by_headings(&self, options: &Options) -> Result<Option<[usize; 2]>> {
        let order: &[_] = match options.surface {
            None | Some(Surface::LonLat) => &[GEOGRAPHIC, CARTESIAN],
            Some(Surface::Plane) => &[CARTESIAN, GEOGRAPHIC],
            Some(Surface::Vectors) => &[CARTESIAN],
        };
        for roles in order {
            let [xs, ys] = roles.map(|role| self.with_role(role));
            match (&xs[..], &ys[..]) {
                ([], _) | (_, []) => {}
                (&[x], &[y]) if x != y => return Ok(Some([x, y])),
                _ => refuse!(
                    "the coordinates could be in any of {}; choose two with --columns A,B",
                    self.describe_all(self.matching(|at| xs.contains(&at) || ys.contains(&at)))
                ),
            }
        }
        Ok(None)
    }

    /// The numeric columns that are not labels.
    fn measures(&self) -> Vec<usize> {
        let is_headed = self.names.iter().any(|name| !name.is_empty());
        let measures = self.matching(|column| {
            let is_label = self.headings[column].mentions(Role::Label)
                || (is_headed && self.kinds[column] == Kind::Counter);
            self.kinds[column].is_numeric() && !is_label
        });
        if measures.len() >= 2 {
            return measures;
        }
        self.matching(|at| self.kinds[at].is_numeric() && !self.headings[at].mentions(Role::Label))
    }

    fn by_position(&self, notes: &mut Notes) -> Result<[usize; 2]> {
        let measures = self.measures();
        let everything = self.describe_all(0..self.names.len());
        if self.headings.iter().any(|heading| heading.is(Role::Geometry)) {
            refuse!(
                "shapes written as text are not read; export as GeoJSON, or with x and y columns"
            );
        }
        let [x, y, ref others @ ..] = measures[..] else {
            refuse!(
                "two columns of numbers are needed; choose from {everything} with --columns A,B"
            );
        };
        if self.names[x].is_empty() && self.names[y].is_empty() {
            if let (Kind::Counter, Some(z)) = (self.kinds[x], others.first()) {
                let [x, y, z] = [x + 1, y + 1, z + 1];
                refuse!(
                    "column {x} counts the rows; give --columns {y},{z} if it numbers the points, \
                     or --columns {x},{y} if it is a coordinate"
                );
            }
            return Ok([x, y]);
        }
        let is_misplaced = |column: usize, roles: [Role; 3]| {
            roles.iter().any(|&role| self.headings[column].mentions(role))
        };
        if others.len() > 1
            || is_misplaced(x, [Role::Latitude, Role::Y, Role::Height])
            || is_misplaced(y, [Role::Longitude, Role::X, Role::Height])
            || others.iter().any(|&z| is_misplaced(z, [Role::Longitude, Role::Latitude, Role::X]))
        {
            refuse!(
                "the headings do not say where the coordinates are; \
                 choose from {everything} with --columns A,B"
            );
        }
        if others.first().is_some_and(|&z| !self.headings[z].mentions(Role::Height)) {
            let guess = "the headings do not name the coordinates, so the first numbers were taken";
            notes.warnings.push(format!("{guess}; choose others with --columns A,B"));
        }
        Ok([x, y])
    }

    /// Names say which is the latitude, in whatever order they come. Numbers are obeyed.
    fn longitude_first(
        &self,
        [a, b]: [usize; 2],
        options: &Options,
        notes: &mut Notes,
    ) -> [usize; 2] {
        if !self.are(GEOGRAPHIC, [b, a]) || options.surface == Some(Surface::Plane) {
            return [a, b];
        }
        if options.columns.iter().take(2).all(|name| name.trim().parse::<usize>().is_err()) {
            return [b, a];
        }
        notes.warnings.push(format!(
            "--columns makes {} the longitude and {} the latitude, against their headings",
            self.describe(a),
            self.describe(b)
        ));
        [a, b]
    }

    /// The column of heights, or of the vectors' z.
    fn third(&self, pair: [usize; 2], is_needed: bool, surface: Surface) -> Result<Option<usize>> {
        let unused = |mut columns: Vec<usize>| {
            columns.retain(|column| !pair.contains(column));
            columns
        };
        let (named, others) = (unused(self.with_role(Role::Height)), unused(self.measures()));
        let next = others.iter().copied().find(|&column| column > pair[0].max(pair[1]));
        let found = match (&named[..], &others[..]) {
            (&[z], _) => Some(z),
            ([], _) if next.is_some_and(|z| self.names[z].is_empty()) => next,
            ([], &[z]) if is_needed => Some(z),
            _ => named.iter().copied().find(|&z| self.headings[z].has(&["z"])),
        };
        let what = if surface == Surface::Vectors { "z" } else { "the heights" };
        match found {
            None if is_needed && others.is_empty() => {
                refuse!("there is no third column for {what}")
            }
            None if is_needed => refuse!(
                "{what} could be in any of {}; choose with --columns A,B,C",
                self.describe_all(others)
            ),
            _ => Ok(found),
        }
    }

    fn report(&self, pick: &Pick, options: &Options, notes: &mut Notes) {
        let mut sources = pick.required();
        if self.is_fixed && options.columns.is_empty() {
            sources.retain(|&(column, _)| column > 1 && self.names[column] != "z");
        }
        let sources = sources.iter().map(|&(column, axis)| {
            format!("{} from {}", axis.name(pick.surface), self.describe(column))
        });
        let unit = if pick.in_radians { ", in radians" } else { "" };
        notes.assumptions.extend((sources.len() > 0).then(|| listed(sources, 3) + unit));
        if pick.surface != Surface::LonLat {
            return;
        }
        if options.surface.is_none() {
            let implied = "longitude and latitude imply the sphere (--plane takes them as x and y)";
            notes.assumptions.push(implied.to_owned());
        }
        let directions = [(pick.x, ["w", "west"], "east"), (pick.y, ["s", "south"], "north")];
        for (column, backwards, forwards) in directions {
            if self.headings[column].has(&backwards) {
                let name = self.describe(column);
                notes.warnings.push(format!("positive values of {name} were read as {forwards}"));
            }
        }
    }
}
