//! The column of heights, or of the vectors' z.

use super::{AngleParts, Candidates, columns_option};
use crate::formats::read::error::{Result, refuse};
use crate::formats::read::heading::{Context, Role, Word};
use crate::formats::read::{Notes, Surface, Third};
use crate::sorting;

/// A column whose heading names a height.
#[derive(Clone, Copy)]
struct Named {
    column: usize,
    /// Greater is better.
    rank: (bool, Context, Word, bool),
    /// Whether the heading can hardly mean anything else, unlike `h` and `wave height`.
    is_clear: bool,
}

impl Candidates<'_> {
    /// The columns headed as heights, apart from `taken`, with the best first.
    fn named_heights(&self, taken: &[usize]) -> Vec<Named> {
        let named = self.named(Role::Height).into_iter().filter(|(at, _)| !taken.contains(at));
        let named =
            named.filter(|(_, it)| (it.word, it.context) != (Word::Vague, Context::Unknown));
        let mut named: Vec<_> = named
            .map(|(column, it)| Named {
                column,
                rank: (it.word == Word::Sure, it.context, it.word, self.headings[column].has("z")),
                is_clear: it.context != Context::Unknown
                    && self.headings[column].mentions(Role::Height),
            })
            .collect();
        sorting::sort_by_key(&mut named, |named| std::cmp::Reverse(named.rank));
        // Programs that export in three dimensions write 0 where a point has no z of its own.
        let is_zero = |named: &Named| self.profiles[named.column].all(|value| value == 0.0);
        let has_values =
            |named: &Named| !is_zero(named) && !self.profiles[named.column].numbers.is_empty();
        if self.options.surface != Some(Surface::Vectors)
            && named.iter().any(|named| named.is_clear && has_values(named))
        {
            sorting::sort_by_key(&mut named, |named| !has_values(named));
        }
        named
    }

    /// The other measures, with those after the coordinates first, and an antenna's height last.
    fn unused_measures(&self, taken: &[usize]) -> Vec<usize> {
        let mut others = self.measures();
        others.retain(|column| !taken.contains(column));
        sorting::sort_by_key(&mut others, |&at| {
            (self.headings[at].is_disqualified(), at < taken[0].max(taken[1]))
        });
        others
    }

    /// The third column to offer along with `pair`.
    pub(super) fn likeliest_third(&self, pair: [usize; 2]) -> Option<usize> {
        let is_after = |&at: &usize| !self.names[at].is_empty() || at > pair[0].max(pair[1]);
        let named = self.named_heights(&pair).first().map(|named| named.column);
        named.or_else(|| self.unused_measures(&pair).first().copied().filter(is_after))
    }

    pub(super) fn third(
        &self,
        pair: [usize; 2],
        parts: &[AngleParts; 2],
        notes: &mut Notes,
    ) -> Result<Option<usize>> {
        let taken: Vec<_> =
            pair.into_iter().chain(parts.iter().flat_map(AngleParts::columns)).collect();
        let (named, others) = (self.named_heights(&taken), self.unused_measures(&taken));
        let is_needed = self.needs_z();
        let is_vectors = self.options.surface == Some(Surface::Vectors);
        match (self.options.third, &others[..]) {
            _ if is_vectors => {}
            (Third::None, _) if !is_needed => return Ok(None),
            (Third::FirstMeasure, [first, rest @ ..]) => {
                if !rest.is_empty() {
                    notes.assumptions.push(format!(
                        "took {} for the values; --values takes others, such as {}",
                        self.describe(*first),
                        self.describe(rest[0])
                    ));
                }
                return Ok(Some(*first));
            }
            (Third::FirstMeasure, []) if is_needed && named.is_empty() => {
                refuse!("there is no third column of numbers for the values")
            }
            _ => {}
        }
        let what = if is_vectors { "z" } else { "the heights" };
        let advice = |columns: &[usize]| {
            let offer =
                |&z: &usize| format!("{} for {}", columns_option(pair, Some(z)), self.describe(z));
            format!("give {}", columns.iter().take(6).map(offer).collect::<Vec<_>>().join(", or "))
        };
        let named_columns: Vec<_> = named.iter().map(|named| named.column).collect();
        let is_same = |a: usize, b: usize| self.profiles[a].numbers == self.profiles[b].numbers;
        let is_fit = |at: &&usize| !self.headings[**at].is_disqualified();

        // The choice, and the columns that are plausible as well.
        let (z, rivals) = match (&named[..], &others[..]) {
            ([best, next, ..], _)
                if best.rank == next.rank && !is_same(best.column, next.column) =>
            {
                (None, named_columns)
            }
            ([best, ..], _) if best.is_clear && !self.profiles[best.column].all(|z| z == 0.0) => {
                (Some(best.column), named_columns)
            }
            ([best, ..], _) if is_needed || best.is_clear || best.rank.0 => {
                (Some(best.column), others)
            }
            ([], &[z, ..]) if self.names[z].is_empty() && z > pair[0].max(pair[1]) => {
                (Some(z), Vec::new())
            }
            ([], &[z, ..]) if is_needed && others[1..].iter().all(|at| !is_fit(&at)) => {
                (Some(z), others)
            }
            _ => (None, others),
        };
        let Some(z) = z else {
            match rivals[..] {
                _ if !is_needed => return Ok(None),
                [] => refuse!("there is no third column for {what}"),
                _ => refuse!("{what} could be in more than one column; {}", advice(&rivals)),
            }
        };
        let rivals: Vec<_> =
            rivals.iter().filter(is_fit).copied().filter(|&at| !is_same(at, z)).collect();
        if !is_vectors && (!rivals.is_empty() || self.headings[z].is_disqualified()) {
            // Heights that are not needed change no triangle, and many outputs leave them out.
            let list = if is_needed { &mut notes.warnings } else { &mut notes.assumptions };
            let advice = advice(&[&[z], &rivals[..]].concat());
            list.push(format!(
                "took {} for the heights, which may be wrong; {advice}",
                self.describe(z)
            ));
        }
        Ok(Some(z))
    }
}
