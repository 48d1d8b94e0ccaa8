//! A lesson's steps, each kept as what changed since the one before.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::{Map, Value, json};

use super::error::{Error, MAX_POINTS, MAX_STEPS};
use super::marks::Mark;
use crate::mesh::measure::sides;

/// What a lesson says about its algorithm.
#[derive(Debug)]
pub(super) struct Course {
    pub(super) title: &'static str,
    pub(super) paper: &'static str,
    /// Each array's name, what it holds, and one sentence on how to read it, in the order of the page.
    pub(super) arrays: &'static [(&'static str, Holds, &'static str)],
    /// Where to read about each routine that a step may name.
    pub(super) sources: &'static [Source],
}

/// A routine's name, the part of the paper that describes it, and its Rust function and file.
#[derive(Clone, Copy, Debug)]
pub(super) struct Source(pub &'static str, pub &'static str, pub &'static str, pub &'static str);

/// What an array's entries are, so that the page can point to them in the picture.
#[derive(Clone, Copy, Debug)]
pub(super) enum Holds {
    /// The corners of the triangle that has the entry's number.
    Corners,
    /// Something else about that triangle.
    PerTriangle,
    /// The numbers of triangles.
    Triangles,
    /// The numbers of points.
    Points,
    /// Something about the point that has the entry's number.
    PerPoint,
    /// That point's neighbours.
    Neighbours,
    /// Anything else.
    Other,
}

/// A set of lines that stays from step to step.
#[derive(Clone, Copy, Debug)]
pub(super) enum Layer {
    Mesh,
    Constraints,
    Voronoi,
}

/// The recorded run of an algorithm, ready to be written as a page.
#[derive(Debug)]
pub struct Lesson {
    pub(super) course: &'static Course,
    pub(super) on_sphere: bool,
    /// The given points, then those that the algorithm adds.
    pub(super) points: Vec<Value>,
    pub(super) given: usize,
    /// How many of the points have a number in the picture; those after are Voronoi vertices.
    pub(super) numbered: usize,
    pub(super) steps: Vec<Value>,
    pub(super) source: String,
    pub(super) rows: Vec<u32>,
    /// The changes that the next step will carry.
    pending: Map<String, Value>,
    /// The edges of each [`Layer`].
    layers: [BTreeSet<[i32; 2]>; 3],
    arrays: BTreeMap<&'static str, Vec<Value>>,
}

impl Lesson {
    /// Says where the points came from: the name of a file, and the row of each point in it.
    #[must_use]
    pub fn with_source(self, name: &str, rows: &[u32]) -> Self {
        Self { source: name.to_owned(), rows: rows.to_vec(), ..self }
    }

    /// The number of steps.
    pub fn step_count(&self) -> usize {
        self.steps.len()
    }

    pub(super) fn begin<const N: usize>(
        course: &'static Course,
        points: &[[f64; N]],
    ) -> Result<Self, Error> {
        if points.len() > MAX_POINTS {
            return Err(Error::TooManyPoints(points.len()));
        }
        if points.len() < 3 {
            return Err(Error::Unfit(format!(
                "a triangle needs 3 points, and there are only {}",
                points.len()
            )));
        }
        if let Some(index) =
            points.iter().position(|point| point.iter().any(|part| !part.is_finite()))
        {
            return Err(Error::Unfit(format!(
                "point {} has a coordinate that is not finite",
                index + 1
            )));
        }
        Ok(Self {
            course,
            on_sphere: N == 3,
            points: points.iter().map(|point| json!(point[..])).collect(),
            given: points.len(),
            numbered: points.len(),
            steps: Vec::new(),
            source: String::new(),
            rows: Vec::new(),
            pending: Map::new(),
            layers: Default::default(),
            arrays: BTreeMap::new(),
        })
    }

    /// Takes note of the points that the algorithm has added after the given ones.
    pub(super) fn added_points(&mut self, added: &[[f64; 2]]) {
        self.points.truncate(self.given);
        self.points.extend(added.iter().map(|point| json!(point)));
        self.numbered = self.points.len();
    }

    /// Begins a part, to which the reader can jump, unless it is the one under way.
    pub(super) fn chapter(&mut self, name: impl Into<Value>) {
        let name = name.into();
        if self.steps.iter().rev().find_map(|step| step.get("chapter")) != Some(&name) {
            self.pending.insert("chapter".to_owned(), name);
        }
    }

    /// Makes the next step's picture wide enough for the added points too.
    pub(super) fn zoom_out(&mut self) {
        self.pending.insert("wide".to_owned(), true.into());
    }

    /// Takes a point out of the picture from the next step on. Those above it move down by one.
    pub(super) fn delete_point(&mut self, point: i32) {
        self.pending.insert("deleted".to_owned(), point.into());
    }

    pub(super) fn edges(&mut self, layer: Layer, edges: impl IntoIterator<Item = [i32; 2]>) {
        let mut new = BTreeSet::new();
        for [a, b] in edges {
            new.insert([a.min(b), a.max(b)]);
        }
        self.replace_edges(layer, new);
    }

    fn replace_edges(&mut self, layer: Layer, new: BTreeSet<[i32; 2]>) {
        let old = &mut self.layers[layer as usize];
        let toggled: Vec<_> = old.symmetric_difference(&new).copied().collect();
        *old = new;
        if !toggled.is_empty() {
            self.change("edges", &format!("{layer:?}").to_lowercase(), json!(toggled));
        }
    }

    pub(super) fn triangles(&mut self, triangles: &[[i32; 3]]) {
        self.edges(Layer::Mesh, triangles.iter().flat_map(|corners| sides(corners)));
    }

    /// Shows an array from the next step on.
    pub(super) fn array<T: serde::Serialize>(
        &mut self,
        name: &'static str,
        entries: impl IntoIterator<Item = T>,
    ) {
        let mut new = Vec::new();
        for entry in entries {
            new.push(json!(entry));
        }
        self.replace_array(name, new);
    }

    fn replace_array(&mut self, name: &'static str, new: Vec<Value>) {
        let old = self.arrays.get(name);
        if old != Some(&new) {
            let changed = new
                .iter()
                .enumerate()
                .filter(|&(index, entry)| old.and_then(|old| old.get(index)) != Some(entry));
            self.change(
                "arrays",
                name,
                json!({ "length": new.len(), "set": changed.collect::<Vec<_>>() }),
            );
            self.arrays.insert(name, new);
        }
    }

    pub(super) fn hide_array(&mut self, name: &'static str) {
        if self.arrays.remove(name).is_some() {
            self.change("arrays", name, Value::Null);
        }
    }

    fn change(&mut self, group: &str, name: &str, change: Value) {
        self.pending.entry(group).or_insert_with(|| json!({}))[name] = change;
    }

    /// Records a step, with all the changes since the last.
    pub(super) fn step(
        &mut self,
        routine: &str,
        why: impl Into<Value>,
        marks: impl IntoIterator<Item = Mark>,
    ) {
        let mut shown = Vec::new();
        for mark in marks {
            shown.push(mark.0);
        }
        self.push_step(routine, why.into(), shown);
    }

    fn push_step(&mut self, routine: &str, why: Value, marks: Vec<Value>) {
        let mut step = Value::from(std::mem::take(&mut self.pending));
        if self.steps.len() <= MAX_STEPS {
            step["routine"] = routine.into();
            step["why"] = why;
            step["marks"] = marks.into();
            self.steps.push(step);
        }
    }

    pub(super) fn finish(self) -> Result<Self, Error> {
        if self.steps.len() > MAX_STEPS { Err(Error::TooManySteps) } else { Ok(self) }
    }
}

/// The entry that Fortran would call `array(number)`.
pub(super) fn entry<T: Copy + Default>(array: &[T], number: i32) -> T {
    array.get((number as usize).wrapping_sub(1)).copied().unwrap_or_default()
}

/// One array for each axis, as the ports take points.
pub(super) fn coordinates<const N: usize>(points: &[[f64; N]]) -> [Vec<f64>; N] {
    std::array::from_fn(|axis| points.iter().map(|point| point[axis]).collect())
}
