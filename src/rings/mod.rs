//! rings.
