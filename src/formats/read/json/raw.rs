//! Walks JSON a member or an item at a time, so that a large file needs no tree of values.

use std::fmt;

use serde::Deserializer as _;
use serde::de::{self, MapAccess, SeqAccess, Visitor};
use serde_json::Deserializer;
use serde_json::value::RawValue;

use super::parse::invalid;
use crate::formats::read::error::{ReadError, Result};

/// Calls `each` with the text of every item of the list in `text`.
pub(super) fn for_each_item<'a>(
    text: &'a str,
    mut each: impl FnMut(&'a str) -> Result<()>,
) -> Result<()> {
    for_each(text, &mut |_, item| each(item))
}

/// Calls `each` with the key and the text of every member of the object in `text`.
pub(super) fn for_each_member<'a>(
    text: &'a str,
    mut each: impl FnMut(&str, &'a str) -> Result<()>,
) -> Result<()> {
    for_each(text, &mut |key, value| each(&string(key).unwrap_or_default(), value))
}

/// The string that `text` spells, if it is one.
pub(super) fn string(text: &str) -> Option<std::borrow::Cow<'_, str>> {
    let inside = text.strip_prefix('"')?.strip_suffix('"')?;
    match inside.contains('\\') {
        true => serde_json::from_str::<String>(text).ok().map(Into::into),
        false => Some(inside.into()),
    }
}

type Each<'e, 'a> = &'e mut dyn FnMut(&'a str, &'a str) -> Result<()>;

fn for_each<'a>(text: &'a str, each: Each<'_, 'a>) -> Result<()> {
    let mut walk = Walk { each, failure: None };
    let outcome = Deserializer::from_str(text).deserialize_any(&mut walk);
    outcome.map_err(|error| walk.failure.unwrap_or_else(|| invalid(&error)))
}

struct Walk<'e, 'a> {
    each: Each<'e, 'a>,
    /// Serde's errors cannot carry ours.
    failure: Option<ReadError>,
}

impl<'a> Walk<'_, 'a> {
    fn step<E: de::Error>(
        &mut self,
        key: &'a str,
        value: &'a RawValue,
    ) -> std::result::Result<(), E> {
        (self.each)(key, value.get()).map_err(|failure| {
            self.failure = Some(failure);
            E::custom("stopped")
        })
    }
}

impl<'a> Visitor<'a> for &mut Walk<'_, 'a> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a list or an object")
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut items: A) -> std::result::Result<(), A::Error> {
        while let Some(item) = items.next_element()? {
            self.step("", item)?;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'a>>(self, mut members: A) -> std::result::Result<(), A::Error> {
        while let Some((key, value)) = members.next_entry::<&RawValue, _>()? {
            self.step(key.get(), value)?;
        }
        Ok(())
    }
}
