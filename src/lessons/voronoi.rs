//! STRIPACK's way from the triangles to the Voronoi diagram.

use std::collections::HashMap;

use ndarray::{Array2, ArrayView2, ShapeBuilder};
use serde_json::json;

use super::error::Error;
use super::lesson::{Layer, Lesson, coordinates, entry};
use super::lists::{Triangulation, ring};
use super::marks::{Mark, Tone, counted, listed};
use crate::formats::write::vectors::{Vector, cross, dot, minus, normalize};
use crate::mesh::measure::sides;
use crate::rings::step::Step;
use crate::stripack::crlist_observed;

pub(super) fn record(
    lesson: &mut Lesson,
    nodes: &[Vector],
    mesh: Triangulation,
) -> Result<(), Error> {
    let Triangulation { list, mut lptr, lend, mut lnew } = mesh;
    let (n, vertices) = (nodes.len(), 2 * nodes.len() - 4);
    let [x, y, z] = coordinates(nodes);
    let [mut xc, mut yc, mut zc, mut rc] = [(); 4].map(|()| vec![0.0; vertices]);
    let (mut ltri, mut listc, mut nb) = (Array2::zeros((6, n).f()), vec![0; 6 * n - 12], 0);
    lesson.points.resize(n + vertices, json!(nodes[0]));
    let mut teacher = Teacher {
        lesson,
        nodes,
        pseudo_triangles: 0,
        centres: Vec::new(),
        beside: HashMap::new(),
        edges: Vec::new(),
    };
    #[rustfmt::skip]
    crlist_observed(
        n as i32, n as i32, &x, &y, &z, &list, &lend, &mut lptr, &mut lnew, ltri.view_mut(), &mut listc, &mut nb,
        &mut xc, &mut yc, &mut zc, &mut rc, |step| teacher.record(step),
    )?;

    lesson.chapter("Voronoi regions");
    lesson.array("LISTC", &listc);
    lesson.array("LPTR", lptr.iter().take(lnew as usize - 1));
    lesson.hide_array("Rings");
    for (node, &last) in (1..).zip(&lend) {
        let corners = ring(&listc, &lptr, last);
        let why = format!(
            "Following LPTR through LISTC from LEND({node}) gives vertices {}, which bound all that is nearest to node {node}.",
            listed(&corners)
        );
        let corners: Vec<_> = corners.iter().map(|vertex| n as i32 + vertex).collect();
        lesson.step(
            "CRLIST",
            why,
            [Tone::Current.area(&corners), Tone::Made.dots(&corners), Tone::Current.dots(&[node])],
        );
    }
    lesson.chapter("The Voronoi diagram");
    lesson.step("CRLIST", format!("The {n} regions meet at {vertices} vertices and cover the sphere; drag the globe to see them all."), []);
    Ok(())
}

struct Teacher<'a> {
    lesson: &'a mut Lesson,
    nodes: &'a [Vector],
    pseudo_triangles: i32,
    centres: Vec<Vector>,
    /// For each arc that has a vertex on one side only so far, that vertex.
    beside: HashMap<[i32; 2], i32>,
    edges: Vec<[i32; 2]>,
}

impl Teacher<'_> {
    fn record(&mut self, step: Step) {
        let (why, marks) = match step {
            Step::Fan { ltri } => {
                self.lesson.chapter("The outside");
                self.pseudo_triangles = ltri.ncols() as i32;
                let fan = counted(ltri.ncols(), "pseudo-triangle");
                (
                    format!(
                        "The triangles do not cover the sphere, so the boundary nodes are also joined round the back, by {fan}."
                    ),
                    self.show(ltri),
                )
            }
            Step::PseudoTested { nodes: [a, b, c, d], swap, ltri } => {
                let (place, verdict) =
                    if swap { ("outside", "must go") } else { ("not outside", "stays") };
                let why = format!(
                    "Round the back the empty side of a circle is its outside: node {d} is {place} the circle through {a}, {b} and {c}, so {a}–{b} {verdict}."
                );
                let tone = Tone::of_circle(swap);
                (
                    why,
                    self.show(ltri)
                        .into_iter()
                        .chain([
                            tone.circle([a, b, c]),
                            tone.line(&[a, b]),
                            Tone::Current.dots(&[d]),
                        ])
                        .collect(),
                )
            }
            Step::PseudoSwapped { nodes: [a, b, c, d], ltri } => {
                let change = [Tone::Failed.dashes(&[a, b]), Tone::Made.line(&[c, d])];
                (
                    format!("Among the pseudo-triangles, {a}–{b} gives way to {c}–{d}."),
                    self.show(ltri).into_iter().chain(change).collect(),
                )
            }
            Step::Centre { vertex, corners, centre } => {
                self.lesson.chapter("Voronoi vertices");
                self.add(vertex, corners, centre);
                let through = listed(&corners);
                let why = match vertex <= self.pseudo_triangles {
                    true => format!(
                        "The pseudo-triangle {through} gives vertex {vertex}: the centre of its circle on the side that has no nodes."
                    ),
                    false => format!(
                        "Vertex {vertex} is the centre of the empty circle through {through}, equally far from all three."
                    ),
                };
                let point = self.nodes.len() as i32 + vertex;
                let radii = corners.map(|corner| Tone::Compared.dashes(&[point, corner]));
                (
                    why,
                    radii
                        .into_iter()
                        .chain([
                            Tone::Made.circle(corners),
                            Tone::Compared.dots(&corners),
                            Tone::Current.dots(&[point]),
                        ])
                        .collect(),
                )
            }
            _ => return,
        };
        self.lesson.step("CRLIST", why, marks);
    }

    fn show(&mut self, ltri: ArrayView2<i32>) -> Vec<Mark> {
        let columns: Vec<_> = ltri.columns().into_iter().map(|column| column.to_vec()).collect();
        self.lesson.array("LTRI", &columns);
        let arcs = columns.iter().flat_map(|column| {
            (0..3).map(|row| ([column[(row + 1) % 3], column[(row + 2) % 3]], column[row + 3]))
        });
        // An inner arc belongs to two columns, once each way.
        arcs.filter(|&([a, b], beyond)| a < b || beyond == 0)
            .map(|(arc, _)| Tone::Compared.dashes(&arc))
            .collect()
    }

    /// Puts a vertex into the picture, with the edges that join it to those of the triangles beside its own.
    fn add(&mut self, vertex: i32, corners: [i32; 3], centre: Vector) {
        let n = self.nodes.len() as i32;
        self.centres.push(centre);
        self.lesson.points[(n + vertex - 1) as usize] = json!(centre);
        self.lesson.array(
            "XC, YC, ZC",
            self.centres.iter().map(|centre| {
                centre.map(|part| format!("{:.2}", (100.0 * part).round() / 100.0 + 0.0))
            }),
        );
        for [a, b] in sides(&corners) {
            let Some(other) = self.beside.insert([a.min(b), a.max(b)], vertex) else { continue };
            let mut course = vec![n + vertex, n + other];
            // The ends of half a great circle do not say which way it runs: it runs away from the third corner.
            if dot(centre, entry(&self.centres, other)) < -0.99 {
                let along = cross(minus(entry(self.nodes, a), entry(self.nodes, b)), centre);
                self.lesson.points.push(json!(normalize(along).unwrap_or(centre)));
                course.insert(1, self.lesson.points.len() as i32);
            }
            self.edges.extend(course.windows(2).map(|pair| [pair[0], pair[1]]));
        }
        self.lesson.edges(Layer::Voronoi, self.edges.iter().copied());
    }
}
