//! The pair of coordinates that the headings name.

use super::{CARTESIAN, Candidates, GEOGRAPHIC, Kind};
use crate::formats::read::error::{Result, refuse};
use crate::formats::read::heading::{Context, Naming, Role, Word};
use crate::formats::read::number::Cell;
use crate::formats::read::{Notes, Surface};
use crate::sorting;

/// How many columns are tried for one coordinate, since every pair of them is ranked.
const MOST_RIVALS: usize = 32;

/// How clearly two headings name a pair of coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Clarity {
    /// `V_e` and `V_n`, `Easting` and `n`, or `x_wind` and `size_y`.
    Doubtful,
    /// `start_x` and `start_y`.
    Matching,
    /// One is plain, as in `x` and `y_corrected`.
    HalfPlain,
    /// Neither has more than a unit or a system beside its word: `Grid E` and `Grid N`.
    Plain,
}

/// The columns of x and y, and how well their headings name them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Pair {
    columns: [usize; 2],
    clarity: Clarity,
    /// Settles ties: `x` and `y` outrank `E` and `N`, and those outrank `POINT_X` and `POINT_Y`.
    namings: [(Context, Word); 2],
}

impl Pair {
    fn new((x, a): &(usize, Naming), (y, b): &(usize, Naming)) -> Option<Self> {
        let [plain_a, plain_b] = [a, b].map(|naming| naming.context != Context::Unknown);
        let are_sure = a.word == Word::Sure && b.word == Word::Sure;
        let are_alike = (a.word == Word::Vague) == (b.word == Word::Vague);
        let clarity = match (plain_a, plain_b) {
            (true, true) if are_alike => Clarity::Plain,
            (true, true) => Clarity::Doubtful,
            (true, false) | (false, true) if are_sure => Clarity::HalfPlain,
            _ if are_sure && a.rest == b.rest => Clarity::Matching,
            _ if are_sure || a.rest == b.rest => Clarity::Doubtful,
            _ => return None,
        };
        let (one, other) = ((a.context, a.word), (b.context, b.word));
        let namings = [one.min(other), one.max(other)];
        (x != y).then_some(Self { columns: [*x, *y], clarity, namings })
    }
}

impl Candidates<'_> {
    /// The columns whose headings name `role`, with the plainest first.
    pub(super) fn named(&self, role: Role) -> Vec<(usize, Naming<'_>)> {
        let naming = |column: usize| {
            let naming = self.headings[column].naming(role)?;
            // Under a plain `x`, text is a fault to report, not a reason to look elsewhere.
            let fits = match self.kind(column) {
                Kind::Numbers | Kind::Counter => true,
                Kind::MaybeAngles if GEOGRAPHIC.contains(&role) => true,
                _ => (naming.word, naming.context) == (Word::Sure, Context::Nothing),
            };
            // `19.5N` is data.
            let is_name = !Cell::parse_either(&self.names[column]).is_numeric();
            (fits && is_name).then_some((column, naming))
        };
        let mut named: Vec<_> = (0..self.names.len()).filter_map(naming).collect();
        sorting::sort_by_key(&mut named, |(_, naming)| std::cmp::Reverse(naming.context));
        named.truncate(MOST_RIVALS);
        named
    }

    /// The pairs that name `roles` best. Several are a tie.
    pub(super) fn best_pairs(&self, roles: [Role; 2]) -> Vec<Pair> {
        let [xs, ys] = roles.map(|role| self.named(role));
        let mut pairs: Vec<_> =
            xs.iter().flat_map(|x| ys.iter().filter_map(move |y| Pair::new(x, y))).collect();
        let rank = |pair: &Pair| (pair.clarity, pair.namings);
        let best = pairs.iter().map(rank).max();
        pairs.retain(|pair| Some(rank(pair)) == best);
        pairs
    }

    /// None if the headings name no pair.
    pub(super) fn by_headings(&self, notes: &mut Notes) -> Result<Option<[usize; 2]>> {
        let [angles, lengths] = [GEOGRAPHIC, CARTESIAN].map(|roles| self.best_pairs(roles));
        let clarity = |pairs: &[Pair]| pairs.first().map(|pair| pair.clarity);
        let has_both = !angles.is_empty() && clarity(&lengths) == Some(Clarity::Plain);
        let takes_lengths = match self.options.surface {
            Some(Surface::Vectors) => true,
            Some(Surface::Plane) => {
                clarity(&lengths) > Some(Clarity::Doubtful) || angles.is_empty()
            }
            None if has_both && self.options.prefer_projected => lengths.len() == 1,
            _ => angles.is_empty(),
        };
        let (pairs, others) = if takes_lengths { (lengths, angles) } else { (angles, lengths) };
        let Some(&Pair { columns: [x, y], clarity, .. }) = pairs.first() else { return Ok(None) };
        if pairs.len() > 1 {
            // Of two x and two y, the first belong together, and so do the second.
            let mut readings: Vec<[usize; 2]> = Vec::new();
            for Pair { columns, .. } in &pairs {
                if readings.iter().all(|other| other[0] != columns[0] && other[1] != columns[1]) {
                    readings.push(*columns);
                }
            }
            readings.extend((readings.len() == 1).then_some(pairs[1].columns));
            let readings = readings.into_iter().take(4).map(|pair| self.reading(pair));
            refuse!(
                "the headings name more than one pair of coordinates; {}",
                self.advise(readings)
            );
        }
        let taken = format!("took {} and {}", self.describe(x), self.describe(y));
        if has_both && self.options.surface.is_none() {
            let advice = self.advise([self.reading([x, y]), self.reading(others[0].columns)]);
            // An easting is projected for sure, but x may be a pixel's, or one from the Earth's centre.
            let is_sure = takes_lengths && !self.headings[x].has("x");
            let list = if is_sure { &mut notes.assumptions } else { &mut notes.warnings };
            list.push(format!("there are two pairs of coordinates; {taken}; {advice}"));
        } else if clarity == Clarity::Doubtful {
            let first = self.measures().first_chunk().copied().filter(|pair| *pair != [x, y]);
            let readings = [[x, y]].into_iter().chain(first).map(|pair| self.reading(pair));
            let advice = self.advise(readings);
            notes
                .warnings
                .push(format!("{taken}, though the headings leave room for doubt; {advice}"));
        }
        Ok(Some([x, y]))
    }
}
