//! Sets of small numbers.

/// A bit for each vertex, triangle or segment. It grows as needed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Marks {
    words: Vec<u64>,
}

impl Marks {
    #[inline]
    pub(crate) fn contains(&self, item: u32) -> bool {
        self.words.get(item as usize / 64).is_some_and(|word| word >> (item % 64) & 1 == 1)
    }

    /// Returns whether the item is new.
    #[inline]
    pub(crate) fn insert(&mut self, item: u32) -> bool {
        let (word, new) = (item as usize / 64, !self.contains(item));
        if word >= self.words.len() {
            self.words.resize(word + 1, 0);
        }
        self.words[word] |= 1 << (item % 64);
        new
    }

    #[inline]
    pub(crate) fn remove(&mut self, item: u32) {
        if let Some(word) = self.words.get_mut(item as usize / 64) {
            *word &= !(1 << (item % 64));
        }
    }
}
