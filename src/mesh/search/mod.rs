//! Searching.

#[derive(Clone, Debug, Default)]
pub(crate) struct Index {}
