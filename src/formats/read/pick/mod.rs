//! Which columns are the coordinates, and on what surface. Every format's columns are chosen here.
//!
//! The caller's choice comes first, then the [`headings`], and then [`position`]. Each follows one rule:
//!
//! - A reading is taken in silence only if it is the only plausible one.
//! - If another is plausible too, the usual one is taken, with a warning.
//! - If the usual one is evidently wrong, the right one is taken or the file is refused.
//!
//! Warnings and refusals offer each plausible reading, as [`Candidates::advise`] words it.

mod angles;
mod headings;
mod height;
mod position;
mod profile;

use super::error::{Result, listed, quoted, refuse};
use super::heading::{Heading, Role};
use super::number::Axis;
use super::{Notes, Options, Surface};
pub(super) use angles::AngleParts;
pub(super) use profile::{Kind, Profile};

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
    /// The further columns that x and y are spread over.
    pub parts: [AngleParts; 2],
}

impl Pick {
    /// The columns without which a row is no point.
    pub fn required(&self) -> Vec<(usize, Axis)> {
        let z = self.z.filter(|_| self.needs_z).map(|z| (z, Axis::Z));
        [(self.x, Axis::X), (self.y, Axis::Y)].into_iter().chain(z).collect()
    }

    /// The option that makes this choice.
    pub fn as_option(&self) -> String {
        columns_option([self.x, self.y], self.z.filter(|_| self.needs_z))
    }

    /// The option that makes the same choice, but with x and y exchanged.
    pub fn swapped(&self) -> String {
        Self { x: self.y, y: self.x, ..*self }.as_option()
    }
}

/// `--columns 3,2,4`. Numbers work whatever the headings are, and need no quotes in a shell.
pub(super) fn columns_option(pair: [usize; 2], z: Option<usize>) -> String {
    let numbers: Vec<_> = pair.into_iter().chain(z).map(|at| (at + 1).to_string()).collect();
    format!("--columns {}", numbers.join(","))
}

/// What is known of the order of the columns before they are looked at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Order {
    Unknown,
    /// The file's name, such as `.xyz`, suggests that x, y and z come first.
    Suggested,
    /// The format itself puts the coordinates in the first two columns.
    Fixed,
}

/// The columns of a table, and what the caller wants of them.
pub(super) struct Candidates<'a> {
    /// Empty for a column without a heading.
    names: &'a [String],
    headings: Vec<Heading>,
    profiles: &'a [Profile],
    order: Order,
    options: &'a Options,
}

const GEOGRAPHIC: [Role; 2] = [Role::Longitude, Role::Latitude];
const CARTESIAN: [Role; 2] = [Role::X, Role::Y];

/// Whether a row is surely one of headings: it names coordinates, or the columns asked for.
pub(super) fn are_headings(names: &[String], kinds: &[Kind], options: &Options) -> bool {
    let kind = |column: usize| kinds.get(column).copied().unwrap_or_default();
    let profiles: Vec<_> =
        (0..names.len()).map(|at| Profile::new(kind(at), [].into_iter())).collect();
    let table = Candidates::new(names, &profiles, Order::Unknown, options);
    let mut asked = options.columns.iter().filter(|name| name.parse::<usize>().is_err()).peekable();
    [GEOGRAPHIC, CARTESIAN].iter().any(|&roles| !table.best_pairs(roles).is_empty())
        || (asked.peek().is_some() && asked.all(|name| table.asked_for(name).is_ok()))
}

impl<'a> Candidates<'a> {
    pub fn new(
        names: &'a [String],
        profiles: &'a [Profile],
        order: Order,
        options: &'a Options,
    ) -> Self {
        let headings = names.iter().map(|name| Heading::new(name)).collect();
        Self { names, headings, profiles, order, options }
    }

    pub fn pick(&self, notes: &mut Notes) -> Result<Pick> {
        let asked = self.options.columns.iter().map(|name| self.asked_for(name));
        let asked = asked.collect::<Result<Vec<_>>>()?;
        // `Easting` and `Northing` may have such letters too, and are no angles.
        let lettered = self.lettered_angles().filter(|&(pair, _)| !self.are(CARTESIAN, pair));
        let [x, y] = match asked[..] {
            [] if self.order == Order::Fixed => [0, 1],
            [] => match self.by_headings(notes)?.or(lettered.map(|(pair, _)| pair)) {
                Some(pair) => pair,
                None => self.by_position(notes)?,
            },
            [x, y] | [x, y, _] => self.as_asked([x, y], notes),
            _ => refuse!("--columns takes two or three columns, not {}", asked.len()),
        };
        if let Some((pair, _)) = lettered.filter(|(pair, _)| *pair == [y, x]) {
            let advice = self.advise([self.reading(pair)]);
            refuse!(
                "{} has the letters of a latitude, and cannot be longitude; {advice}",
                self.describe(x)
            );
        }
        let lettered = lettered.filter(|(pair, _)| *pair == [x, y]).map(|(_, parts)| parts);
        let is_geographic =
            self.are(GEOGRAPHIC, [x, y]) || self.are(GEOGRAPHIC, [y, x]) || lettered.is_some();
        let implied = if is_geographic { Surface::LonLat } else { Surface::Plane };
        let surface = self.options.surface.unwrap_or(implied);
        let parts = match lettered {
            Some(parts) => parts,
            None if self.order == Order::Fixed => Default::default(),
            None if is_geographic || surface == Surface::LonLat => self.angle_parts([x, y], notes),
            None => Default::default(),
        };
        let needs_z = self.needs_z() || asked.len() == 3;
        let z = match asked.get(2) {
            Some(&z) => Some(z),
            None => self.third([x, y], &parts, notes)?,
        };
        if x == y || z == Some(x) || z == Some(y) {
            refuse!("--columns names the same column twice");
        }
        let in_radians = surface == Surface::LonLat
            && [x, y].iter().all(|&column| self.headings[column].has("rad radian radians"));
        let pick = Pick { x, y, z, needs_z, surface, in_radians, parts };
        self.report(&pick, notes);
        Ok(pick)
    }

    fn needs_z(&self) -> bool {
        self.options.need_heights || self.options.surface == Some(Surface::Vectors)
    }

    fn kind(&self, column: usize) -> Kind {
        self.profiles[column].kind
    }

    fn are(&self, roles: [Role; 2], columns: [usize; 2]) -> bool {
        (0..2).all(|axis| self.headings[columns[axis]].naming(roles[axis]).is_some())
    }

    fn matching(&self, test: impl Fn(usize) -> bool) -> Vec<usize> {
        (0..self.names.len()).filter(|&column| test(column)).collect()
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

    /// `give --columns 3,2,4 if …, or --columns 2,3,4 if …`, from readings and when each is right.
    ///
    /// A reading is left out if it would fail for want of a height.
    fn advise(&self, readings: impl IntoIterator<Item = ([usize; 2], String)>) -> String {
        let mut offers = Vec::new();
        for (pair, condition) in readings {
            let is_unheaded = self.names[pair[0]].is_empty();
            let z = self.likeliest_third(pair).filter(|_| self.needs_z() || is_unheaded);
            if z.is_some() || !self.needs_z() {
                offers.push(format!("{} {condition}", columns_option(pair, z)));
            }
        }
        match offers.is_empty() {
            true => "there is no third column of numbers either".to_owned(),
            false => format!("give {}", offers.join(", or ")),
        }
    }

    /// A reading for [`Self::advise`] that speaks for itself.
    fn reading(&self, [x, y]: [usize; 2]) -> ([usize; 2], String) {
        ([x, y], format!("for {} and {}", self.describe(x), self.describe(y)))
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
            [column, ..] if self.order == Order::Fixed => Ok(column),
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

    /// Names say which is the latitude, in whatever order they come. All else is obeyed.
    fn as_asked(&self, [a, b]: [usize; 2], notes: &mut Notes) -> [usize; 2] {
        let are_names =
            || self.options.columns[..2].iter().all(|name| name.trim().parse::<usize>().is_err());
        let axes = if self.are(GEOGRAPHIC, [b, a]) && self.options.surface != Some(Surface::Plane) {
            if are_names() {
                return [b, a];
            }
            ["the longitude", "the latitude"]
        } else if self.are(CARTESIAN, [b, a]) && !self.headings[b].has("x") {
            // Geodesists call the northing x, so `y,x` is no mistake.
            ["the easting", "the northing"]
        } else {
            return [a, b];
        };
        notes.warnings.push(format!(
            "--columns makes {} {} and {} {}, against their headings; {}",
            self.describe(a),
            axes[0],
            self.describe(b),
            axes[1],
            self.advise([([b, a], "to follow them".to_owned())])
        ));
        [a, b]
    }

    fn report(&self, pick: &Pick, notes: &mut Notes) {
        let mut sources = pick.required();
        if self.order == Order::Fixed && self.options.columns.is_empty() {
            sources.retain(|&(column, _)| column > 1 && self.names[column] != "z");
        }
        let sources = sources.iter().map(|&(column, axis)| {
            let parts = pick.parts.get(axis as usize).into_iter().flat_map(AngleParts::columns);
            let names: Vec<_> =
                [column].into_iter().chain(parts).map(|at| self.describe(at)).collect();
            format!("{} from {}", axis.name(pick.surface), names.join(" and "))
        });
        let unit = if pick.in_radians { ", in radians" } else { "" };
        notes.assumptions.extend((sources.len() > 0).then(|| listed(sources, 3) + unit));
        if pick.surface != Surface::LonLat {
            return;
        }
        if self.options.surface.is_none() {
            let implied = "longitude and latitude imply the sphere (--plane takes them as x and y)";
            notes.assumptions.push(implied.to_owned());
        }
        for (column, backwards, forwards) in
            [(pick.x, "w west", "east"), (pick.y, "s south", "north")]
        {
            if self.headings[column].has(backwards) {
                let name = self.describe(column);
                notes.warnings.push(format!("positive values of {name} were read as {forwards}"));
            }
        }
    }
}
