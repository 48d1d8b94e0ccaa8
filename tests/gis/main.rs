//! Reference systems, and the formats of GIS and survey programs.

#![cfg(feature = "cli")]

mod systems;
