//! toms624.
