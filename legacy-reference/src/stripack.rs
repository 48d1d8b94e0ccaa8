//! A seeded run of STRIPACK: a build, and then edits and queries in any order.

use fastrand::Rng;
use thiessen_foreign::{Machine, Package};

use crate::inputs::{self, Point};

const STEPS: usize = 12;

struct Script<'a, 'b> {
    machine: &'a mut Machine<'b>,
    rng: &'a mut Rng,
    /// The nodes, as the library numbers them now.
    nodes: Vec<Point>,
    /// More points of the same pattern, to add and to look for.
    spare: Vec<Point>,
}

pub fn script(machine: &mut Machine, rng: &mut Rng) {
    let total = inputs::count(rng);
    let mut nodes = inputs::sphere(rng, total);
    let spare = nodes.split_off(total - total / 4);
    machine.load(Package::Stripack, &nodes, STEPS);
    machine.observe("X Y Z", nodes.len() as i32);
    machine.build(Package::Stripack);
    if !machine.observe_mesh(Package::Stripack) {
        return;
    }

    let room = total + STEPS;
    machine.reserve_integers("ANSWER LWK NIT NB NA NT I1 I2 I3", 1);
    machine.reserve_integers("IWK NODES LTRI LISTC", 18 * room);
    machine.reserve_reals("B1 B2 B3 SIZE", 1);
    machine.reserve_reals("XC YC ZC RC C", 2 * room);
    let mut script = Script { machine, rng, nodes, spare };
    for _ in 0..STEPS {
        if !script.step() {
            return;
        }
    }
    script.delarc();
}

impl Script<'_, '_> {
    /// Makes one call or a few. False if an edit failed, after which the lists may be anything.
    fn step(&mut self) -> bool {
        match self.rng.u8(..14) {
            0..3 => return self.addnod(),
            3..6 => return self.delnod(),
            6 => return self.edge(),
            7 | 8 => self.crlist(),
            9 => self.trlist(),
            10 => self.trfind(),
            11 => self.nearest(),
            12 => self.inside(),
            _ => self.geometry(),
        }
        true
    }

    fn n(&self) -> i32 {
        self.nodes.len() as i32
    }

    fn node(&mut self) -> i32 {
        self.rng.i32(1..=self.n())
    }

    /// Mostly a point of the pattern; otherwise a node, or a point that may be far from them all.
    fn point(&mut self) -> Point {
        match self.rng.u8(..12) {
            0 => self.nodes[self.rng.usize(..self.nodes.len())],
            1 | 2 => inputs::sphere(self.rng, 8)[0],
            _ => self.spare[self.rng.usize(..self.spare.len())],
        }
    }

    /// Calls a routine that has an `IER`, and tells whether that is 0.
    fn succeeds(&mut self, statement: &str) -> bool {
        self.machine.call(statement);
        self.machine.observe("IER", 1);
        self.machine.integer("IER") == 0
    }

    fn addnod(&mut self) -> bool {
        let (start, point) = (self.rng.i32(0..=self.n()), self.point());
        if self.nodes.contains(&point) && self.rng.u8(..8) != 0 {
            return true;
        }
        self.nodes.push(point);
        for (axis, name) in ["X", "Y", "Z"].into_iter().enumerate() {
            self.machine.set_reals(name, self.nodes.iter().map(|node| node[axis]));
        }
        self.machine.set_integers("N", [self.n()]);
        self.machine.observe("X Y Z", self.n());
        self.machine.call(&format!("ADDNOD {start} N X Y Z LIST LPTR LEND LNEW IER"));
        self.machine.observe_mesh(Package::Stripack)
    }

    fn delnod(&mut self) -> bool {
        let k = self.node();
        self.machine.set_integers("LWK", [self.n()]);
        self.machine.call(&format!("DELNOD {k} N X Y Z LIST LPTR LEND LNEW LWK IWK IER"));
        let deleted = self.machine.observe_mesh(Package::Stripack);
        self.nodes.remove(k as usize - 1);
        self.machine.observe("N LWK", 1);
        if deleted {
            self.machine.observe("X Y Z", self.n());
        }
        deleted
    }

    fn edge(&mut self) -> bool {
        let from = self.node();
        let to = (from + self.rng.i32(0..self.n() - 1)) % self.n() + 1;
        self.machine.set_integers("LWK", [2 * self.n()]);
        self.machine.reserve_integers("IWK", 4 * (self.nodes.len() + STEPS));
        self.machine.call(&format!("EDGE {from} {to} X Y Z LWK IWK LIST LPTR LEND IER"));
        let forced = self.machine.observe_mesh(Package::Stripack);
        self.machine.observe("LWK", 1);
        if forced {
            self.machine.observe("IWK", 2 * self.machine.integer("LWK"));
        }
        forced
    }

    fn delarc(&mut self) {
        let nb = self.bnodes();
        if nb > 0 {
            let at = self.rng.usize(..nb);
            let [a, b] = [at, (at + 1) % nb].map(|i| self.machine.integers("NODES")[i]);
            self.machine.call(&format!("DELARC N {a} {b} LIST LPTR LEND LNEW IER"));
            self.machine.observe_mesh(Package::Stripack);
        }
    }

    fn bnodes(&mut self) -> usize {
        self.machine.call("BNODES N LIST LPTR LEND NODES NB NA NT");
        self.machine.observe("NB NA NT", 1);
        self.machine.observe("NODES", self.machine.integer("NB"));
        self.machine.integer("NB") as usize
    }

    fn crlist(&mut self) {
        // CRLIST extends the pointers that it is given.
        self.machine.set_integers("LPTRC", self.machine.integers("LPTR").to_vec());
        self.machine.set_integers("LNEWC", [self.machine.integer("LNEW")]);
        if self.succeeds("CRLIST N N X Y Z LIST LEND LPTRC LNEWC LTRI LISTC NB XC YC ZC RC IER") {
            self.machine.observe("NB LNEWC", 1);
            self.machine.observe("LTRI", 6 * (self.machine.integer("NB") - 2));
            self.machine.observe("LPTRC LISTC", self.machine.integer("LNEWC") - 1);
            self.machine.observe("XC YC ZC RC", 2 * self.n() - 4);
        }
    }

    fn trlist(&mut self) {
        let rows = if self.rng.bool() { 6 } else { 9 };
        if self.succeeds(&format!("TRLIST N LIST LPTR LEND {rows} NT LTRI IER")) {
            self.machine.observe("NT", 1);
            self.machine.observe("LTRI", rows * self.machine.integer("NT"));
        }
    }

    fn choose(&mut self, names: &'static str) {
        for name in names.split(' ') {
            let point = self.point();
            self.machine.set_reals(name, point);
            self.machine.observe(name, 3);
        }
    }

    fn trfind(&mut self) {
        self.choose("P");
        // A start of 0 draws on the hidden seeds.
        let start = if self.rng.bool() { 0 } else { self.node() };
        self.machine.call(&format!("TRFIND {start} P N X Y Z LIST LPTR LEND B1 B2 B3 I1 I2 I3"));
        self.machine.observe("I1 I2 I3", 1);
        if self.machine.integer("I3") != 0 {
            self.machine.observe("B1 B2 B3", 1);
        }
    }

    fn nearest(&mut self) {
        self.choose("P");
        let start = self.node();
        self.machine.call(&format!("ANSWER = NEARND P {start} N X Y Z LIST LPTR LEND SIZE"));
        self.machine.observe("ANSWER SIZE", 1);
        self.machine.set_integers("NPTS", [start; 5]);
        for l in 2..=self.n().min(5) {
            self.succeeds(&format!("GETNP X Y Z LIST LPTR LEND {l} NPTS SIZE IER"));
            self.machine.observe("NPTS SIZE", l);
        }
    }

    fn inside(&mut self) {
        self.choose("P");
        if self.bnodes() > 0 && self.succeeds("ANSWER = INSIDE P N X Y Z NB NODES IER") {
            self.machine.observe("ANSWER", 1);
        }
    }

    fn geometry(&mut self) {
        self.choose("V1 V2 V3");
        self.machine.call("SIZE = AREAS V1 V2 V3");
        self.machine.observe("SIZE", 1);
        for routine in ["CIRCUM", "INTRSC"] {
            self.succeeds(&format!("{routine} V1 V2 V3 C IER"));
            self.machine.observe("C", 3);
        }
        let [x, y, z] = self.point();
        self.machine.call(&format!("SCOORD {x:?} {y:?} {z:?} B1 B2 B3"));
        self.machine.observe("B1 B2 B3", 1);
    }
}
