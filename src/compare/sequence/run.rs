//! The state of a sequence of calls, and the steps that every package's sequence is made of.

use std::rc::Rc;

use fastrand::Rng;

use super::Calls;
use super::inputs::{self, Point};
use super::shape::Shape;
use crate::compare::Package;
use crate::compare::pair::{Halt, Pair, Step};
use crate::compare::variables::Variables;

/// How many edits and queries a seeded case makes.
const STEPS: usize = 12;
/// The most nodes that a case adds.
pub const ROOM: usize = 24;

/// An edit or a query. False means that it failed, after which the lists may be anything.
pub type Move = fn(&mut Run) -> Step<bool>;

pub struct Run<'a> {
    pub pair: Pair<'a>,
    pub rng: Rng,
    /// The nodes, as the libraries number them now.
    pub nodes: Vec<Point>,
    /// More points of the same pattern, to add and to look for. Only a seeded case has any.
    spare: Vec<Point>,
    /// None before the build, and while the lists are damaged.
    shape: Option<Rc<Shape>>,
}

impl<'a> Run<'a> {
    pub fn new(pair: Pair<'a>, rng: Rng, nodes: Vec<Point>, spare: Vec<Point>) -> Self {
        let mut run = Self { pair, rng, nodes: Vec::new(), spare, shape: None };
        run.load(&nodes);
        run
    }

    /// Starts again with these nodes, and no triangulation.
    pub fn load(&mut self, nodes: &[Point]) {
        let mut variables = Variables::for_building(self.pair.edition(), nodes, ROOM);
        let room = nodes.len() + ROOM;
        variables.reserve_integers("ANSWER LWK NIT NB NA NT I1 I2 I3 NCC", 1);
        variables.reserve_integers("LCC LCT", 4);
        variables.reserve_integers("NODES", room);
        variables.reserve_integers("IWK LISTC", 6 * room);
        variables.reserve_integers("LTRI", 18 * room);
        variables.reserve_reals("B1 B2 B3 SIZE", 1);
        variables.reserve_reals("C", 3);
        (self.pair.variables, self.nodes, self.shape) = (variables, nodes.to_vec(), None);
    }

    /// Calls TRMESH. The case ends unless that leaves a triangulation.
    pub fn build(&mut self) -> Step {
        self.pair.call(self.pair.edition().build_statement())?;
        self.pair.variables.recover_lnew(self.pair.edition());
        if self.edited()? { Ok(()) } else { Err(Halt::End) }
    }

    /// Compares the lists after an edit, and tells whether it succeeded and they can be used.
    pub fn edited(&mut self) -> Step<bool> {
        self.shape = Shape::of(&self.pair.variables, self.pair.edition().package()).map(Rc::new);
        let is_damaged = self.shape.is_none() && self.integer("IER") == 0;
        if is_damaged && !self.pair.comparison.continues_on_damaged_lists {
            return self.pair.compare_damaged_mesh().map(|()| false);
        }
        self.pair.compare_mesh()
    }

    /// Compares the lists after a routine that leaves them defined whatever happens.
    pub fn compare_lists(&mut self) -> Step {
        self.set("IER", [0]);
        let arrays = self.pair.variables.mesh_arrays(self.pair.edition().package());
        let mut lists = arrays.into_iter().filter(|&(name, _)| name != "IER");
        lists.try_for_each(|(name, count)| self.pair.compare(name, count))
    }

    /// Makes some of the `moves` at random in a seeded case, and otherwise each in turn.
    pub fn make_moves(&mut self, moves: &[Move]) -> Step {
        if !self.is_seeded() {
            return moves.iter().rev().try_for_each(|&next| self.attempt(next));
        }
        (0..STEPS).try_for_each(|_| {
            let next = moves[usize::from(self.rng.u8(..moves.len() as u8))];
            self.attempt(next)
        })
    }

    /// Makes a move, and takes it back if it fails or one side lacks its routine.
    pub fn attempt(&mut self, next: impl FnOnce(&mut Self) -> Step<bool>) -> Step {
        let before = (self.pair.variables.clone(), self.nodes.clone(), self.shape.clone());
        match next(self) {
            Ok(true) => {}
            Ok(false) | Err(Halt::Skip) => (self.pair.variables, self.nodes, self.shape) = before,
            Err(halt) => return Err(halt),
        }
        Ok(())
    }

    /// Makes each group of calls on the variables as they are now, and takes back what it changes.
    pub fn try_each(&mut self, groups: &[Calls]) -> Step {
        groups.iter().try_for_each(|calls| self.attempt(|run| calls(run).map(|()| false)))
    }

    /// Makes a call that changes nothing but its marked results, if both sides have the routine.
    pub fn ask(&mut self, statement: &str) -> Step {
        match self.pair.call(statement) {
            Err(Halt::Skip) => Ok(()),
            outcome => outcome,
        }
    }

    pub fn is_seeded(&self) -> bool {
        !self.spare.is_empty()
    }

    pub fn integer(&self, name: &str) -> i32 {
        self.pair.variables.integer(name)
    }

    pub fn set(&mut self, name: &'static str, values: impl Into<Vec<i32>>) {
        self.pair.variables.set_integers(name, values);
    }

    /// Makes `N`, `X`, `Y` and `Z` those of the run's nodes, with room for more.
    pub fn store_nodes(&mut self) {
        self.pair.variables.set_points(&self.nodes, ROOM);
        self.set("N", [self.n()]);
    }

    pub fn n(&self) -> i32 {
        self.nodes.len() as i32
    }

    /// Any node.
    pub fn node(&mut self) -> i32 {
        self.rng.i32(1..=self.n())
    }

    /// Two different nodes.
    pub fn two_nodes(&mut self) -> [i32; 2] {
        let from = self.node();
        [from, (from + self.rng.i32(0..self.n() - 1)) % self.n() + 1]
    }

    /// The triangulation. A step that needs it is passed over while the lists are damaged.
    pub fn shape(&self) -> Step<Rc<Shape>> {
        self.shape.clone().ok_or(Halt::Skip)
    }

    pub fn triangle(&mut self) -> Step<[i32; 3]> {
        Ok(self.shape()?.triangle(&mut self.rng))
    }

    pub fn quadrilateral(&mut self) -> Step<[i32; 4]> {
        self.shape()?.quadrilateral(&mut self.rng).ok_or(Halt::Skip)
    }

    pub fn boundary_arc(&mut self) -> Step<[i32; 2]> {
        self.shape()?.boundary_arc(&mut self.rng).ok_or(Halt::Skip)
    }

    /// Passes over a printer unless the originals' fixed limits allow it. A seeded case prints
    /// only now and then.
    pub fn may_print(&mut self) -> Step {
        let fits = self.n() < 5000 && self.shape()?.most_at_a_node() < 50;
        if fits && (!self.is_seeded() || self.rng.u8(..4) == 0) { Ok(()) } else { Err(Halt::Skip) }
    }

    /// Mostly a new point among the nodes; otherwise a node, or a point that may be far from them.
    pub fn point(&mut self) -> Point {
        if !self.is_seeded() {
            let corners = self.triangle().unwrap_or([1; 3]);
            return self.blend(corners, [0.25, 0.35, 0.4]);
        }
        match self.rng.u8(..12) {
            0 => self.nodes[self.rng.usize(..self.nodes.len())],
            1 | 2 if self.is_on_sphere() => inputs::sphere(&mut self.rng, 8)[0],
            1 | 2 => {
                let corners = [(); 3].map(|()| self.node());
                self.blend(corners, [2.5, -1.0, -0.5])
            }
            _ => self.spare[self.rng.usize(..self.spare.len())],
        }
    }

    /// A point on an arc, or so near to one that the packages' tolerances decide where it is.
    pub fn point_near_an_arc(&mut self) -> Step<Point> {
        let corners = self.triangle()?;
        let along = if self.rng.u8(..4) == 0 { 0.0 } else { self.rng.f64() };
        let off = inputs::scale(&mut self.rng, -17.0, -3.0) * f64::from(self.rng.i8(-1..=1));
        Ok(self.blend(corners, [1.0 - along - off, along, off]))
    }

    /// The weighted sum of three nodes, put back on the sphere if they are there.
    pub fn blend(&self, corners: [i32; 3], weights: [f64; 3]) -> Point {
        let term = |i: usize, axis: usize| weights[i] * self.nodes[corners[i] as usize - 1][axis];
        let sum = [0, 1, 2].map(|axis| term(0, axis) + term(1, axis) + term(2, axis));
        let length = sum.iter().map(|part| part * part).sum::<f64>().sqrt();
        if self.is_on_sphere() && length > 0.0 { sum.map(|part| part / length) } else { sum }
    }

    /// The coordinates of `count` points, as the arguments of a statement.
    pub fn coordinates(&mut self, count: usize) -> String {
        let spelled = (0..count).map(|_| {
            let point = match self.rng.bool() {
                true => self.nodes[self.rng.usize(..self.nodes.len())],
                false => self.point(),
            };
            spell(&point[..if self.is_on_sphere() { 3 } else { 2 }])
        });
        Vec::from_iter(spelled).join(" ")
    }

    fn is_on_sphere(&self) -> bool {
        self.pair.edition().package() == Package::Stripack
    }
}

/// Numbers as the arguments of a statement.
pub fn spell<T: std::fmt::Debug>(numbers: &[T]) -> String {
    Vec::from_iter(numbers.iter().map(|number| format!("{number:?}"))).join(" ")
}
