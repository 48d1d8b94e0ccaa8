//! formats/write.
