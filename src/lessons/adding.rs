//! Adding a node, which goes the same way in all three of Renka's packages: find it, link it in, swap.

use super::lesson::{Layer, Lesson};
use super::marks::{self, Tone, counted, listed};
use crate::mesh::measure::sides;

pub(super) struct Teacher {
    pub(super) lesson: Lesson,
    /// The neighbours of each node in the mesh, counterclockwise, then 0 for a node on the boundary.
    rings: Vec<Vec<i32>>,
    /// The triangles of the search under way, and the node that it turns on.
    trail: Vec<[i32; 3]>,
    pivot: Option<i32>,
    swaps: usize,
}

impl Teacher {
    pub(super) fn new(lesson: Lesson) -> Self {
        Self { lesson, rings: Vec::new(), trail: Vec::new(), pivot: None, swaps: 0 }
    }

    pub(super) fn show(&mut self, rings: Vec<Vec<i32>>) {
        let arcs =
            (1..).zip(&rings).flat_map(|(node, ring)| ring.iter().map(move |&other| [node, other]));
        self.lesson.edges(Layer::Mesh, arcs.filter(|&[_, other]| other != 0));
        self.rings = rings;
    }

    pub(super) fn triangles(&self) -> Vec<[i32; 3]> {
        let fans = (1..)
            .zip(&self.rings)
            .flat_map(|(node, ring)| sides(ring).map(move |[b, c]| [node, b, c]));
        fans.filter(|&[a, b, c]| a < b && a < c).collect()
    }

    pub(super) fn started(&mut self, k: i32) {
        let why = match k {
            3 => "Nodes 1, 2 and 3 make the first triangle, and each gets a list of its neighbours, counterclockwise.".to_owned(),
            _ => format!("The first {} nodes lie on one line, so node {k}, the first that does not, is joined to them all.", k - 1),
        };
        self.lesson.chapter("Starting");
        self.lesson.step("TRMESH", why, marks::star(&self.triangles(), k));
    }

    /// `reason` says how the first pivot was chosen.
    pub(super) fn pivot(&mut self, k: i32, pivot: i32, reason: &str) {
        let why = match self.pivot.replace(pivot) {
            None => format!(
                "The search for node {k} starts at node {pivot}, {reason}, and looks round it for the wedge that holds {k}."
            ),
            Some(_) => format!(
                "The search for node {k} cannot go on from there, so it starts again at node {pivot}."
            ),
        };
        let ring =
            self.rings.get(pivot as usize - 1).into_iter().flatten().filter(|&&other| other != 0);
        let spokes = ring.map(|&other| Tone::Compared.line(&[pivot, other]));
        let ends = [
            Tone::Current.dashes(&[pivot, k]),
            Tone::Compared.dots(&[pivot]),
            Tone::Current.dots(&[k]),
        ];
        self.trail.clear();
        self.lesson.chapter(format!("Node {k}"));
        self.lesson.step("TRFIND", why, spokes.chain(ends));
    }

    pub(super) fn entered(&mut self, k: i32, corners: [i32; 3]) {
        let why = match self.trail.len() {
            0 => format!(
                "Node {k} lies in the wedge that begins with the triangle {}.",
                listed(&corners)
            ),
            _ => format!(
                "Node {k} lies beyond the far side, so the search crosses it, into the triangle {}.",
                listed(&corners)
            ),
        };
        self.trail.push(corners);
        self.lesson.step("TRFIND", why, marks::search(&self.trail, k));
    }

    pub(super) fn located(&mut self, k: i32, found: [i32; 3]) {
        let (why, shown) = match found {
            [first, last, 0] if first == last => {
                (format!("Node {k} is outside, and can see the whole boundary."), Vec::new())
            }
            [first, last, 0] => (
                format!(
                    "Node {k} is not inside the boundary, and sees it from node {first} on its right to node {last} on its left."
                ),
                vec![Tone::Compared.dashes(&[first, k, last]), Tone::Compared.dots(&[first, last])],
            ),
            _ => (
                format!(
                    "No side of the triangle {} has node {k} beyond it, so this is the one.",
                    listed(&found)
                ),
                vec![Tone::Made.area(&found)],
            ),
        };
        self.pivot = None;
        self.lesson.step("TRFIND", why, shown.into_iter().chain([Tone::Current.dots(&[k])]));
    }

    /// `cost` says what happens in the arrays.
    pub(super) fn linked(&mut self, k: i32, routine: &str, cost: &str) {
        let to = match routine {
            "INTADD" => "the three corners",
            "BDYADD" => "the boundary nodes that it sees",
            _ => "every boundary node, which closes the sphere",
        };
        self.lesson.step(
            routine,
            format!("Node {k} is joined to {to}; {cost}."),
            marks::star(&self.triangles(), k),
        );
    }

    pub(super) fn tested(&mut self, [far, k, io1, io2]: [i32; 4], swap: bool) {
        let (place, verdict) = if swap { ("inside", "must go") } else { ("not inside", "stays") };
        let circle = [far, io1, io2];
        let why = format!(
            "Node {k} is {place} the circle through {}, so the arc {io1}–{io2} opposite it {verdict}.",
            listed(&circle)
        );
        let near = [Tone::Current.area(&[k, io2, io1]), Tone::of_circle(swap).line(&[io1, io2])];
        self.lesson.step(
            "SWPTST",
            why,
            marks::circle_test(circle, k, swap).into_iter().chain(near),
        );
    }

    pub(super) fn swapped(&mut self, [far, k, io1, io2]: [i32; 4], cost: &str) {
        self.swaps += 1;
        self.lesson.step(
            "SWAP",
            format!("The arc {io1}–{io2} gives way to {k}–{far}; {cost}."),
            marks::swap([io1, io2], [k, far]),
        );
    }

    pub(super) fn finished(&mut self) {
        let triangles = self.triangles();
        let why = format!(
            "All {} nodes are in, after {}: no circle of the {} holds a node.",
            self.rings.len(),
            counted(self.swaps, "swap"),
            counted(triangles.len(), "triangle")
        );
        self.lesson.chapter("The triangulation");
        self.lesson.step("TRMESH", why, triangles.iter().map(|corners| Tone::Quiet.area(corners)));
    }
}
