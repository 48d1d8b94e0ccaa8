//! formats/read.
