//! A filtered iterator whose length is known all the same.

/// Yields the items of another iterator, which has exactly `left` of them.
#[derive(Clone)]
pub(in crate::mesh) struct Counted<I> {
    items: I,
    left: usize,
}

impl<I> Counted<I> {
    pub(in crate::mesh) fn new(count: usize, items: I) -> Self {
        Counted { items, left: count }
    }
}

impl<I: Iterator> Iterator for Counted<I> {
    type Item = I::Item;

    #[inline]
    fn next(&mut self) -> Option<I::Item> {
        self.left = self.left.checked_sub(1)?;
        self.items.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }

    /// Nested iterators fold much faster than they step.
    #[inline]
    fn fold<B, F: FnMut(B, I::Item) -> B>(self, start: B, step: F) -> B {
        self.items.fold(start, step)
    }
}

impl<I: Iterator> ExactSizeIterator for Counted<I> {}
