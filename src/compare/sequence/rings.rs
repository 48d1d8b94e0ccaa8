//! Calls that are the same in STRIPACK and TRIPACK. Algorithm 624 shares a few of them.

use std::f64::consts::TAU;

use super::Calls;
use super::inputs::Point;
use super::run::{Run, spell};
use crate::compare::Package;
use crate::compare::pair::Step;

/// The routines that the others are built from.
pub const SMALL_ROUTINES: &[Calls] =
    &[look_ups, tests, insert, intadd, bdyadd, swap, optim, delnb, delarc, trlist2];

/// The names of the coordinates.
fn axes(run: &Run) -> &'static str {
    if run.pair.edition().package() == Package::Stripack { "X Y Z" } else { "X Y" }
}

/// The names of the arrays that hold the triangulation, and of `LNEW` for a routine that `adds`.
fn lists(run: &Run, adds: bool) -> &'static str {
    match run.pair.edition().package() {
        Package::Toms624 => "IADJ IEND",
        _ if adds => "LIST LPTR LEND LNEW",
        _ => "LIST LPTR LEND",
    }
}

pub fn edge(run: &mut Run) -> Step<bool> {
    let [from, to] = run.two_nodes();
    run.set("LWK", [2 * run.n()]);
    run.pair.call(&format!("EDGE {from} {to} {} >LWK IWK {} IER", axes(run), lists(run, false)))?;
    if run.integer("IER") == 0 {
        run.pair.compare("IWK", 2 * run.integer("LWK"))?;
    }
    run.edited()
}

/// What follows a call to DELNOD for node `k`.
pub fn after_delnod(run: &mut Run, k: i32) -> Step<bool> {
    run.nodes.remove(k as usize - 1);
    let deleted = run.edited()?;
    if deleted {
        run.pair.compare("X Y Z", run.n())?;
    }
    Ok(deleted)
}

/// Lists the boundary in `NODES`, and gives its length.
pub fn bnodes(run: &mut Run) -> Step<usize> {
    run.pair.call("BNODES N LIST LPTR LEND NODES >NB >NA >NT")?;
    run.pair.compare("NODES", run.integer("NB"))?;
    Ok(run.integer("NB") as usize)
}

/// Compares the table that TRLIST or TRLIST2 made.
pub fn list_triangles(run: &mut Run, statement: &str, rows: i32) -> Step<bool> {
    let listed = run.pair.succeeds(statement)?;
    if listed {
        run.pair.compare("NT", 1)?;
        run.pair.compare("LTRI", rows * run.integer("NT"))?;
    }
    Ok(listed)
}

/// The unit argument of a printer, with a space before it, in the editions that have one.
pub fn unit(run: &Run) -> &'static str {
    if run.pair.edition().facts.printers_take_unit { " 6" } else { "" }
}

fn trlist2(run: &mut Run) -> Step {
    list_triangles(run, "TRLIST2 N LIST LPTR LEND NT LTRI IER", 3).map(drop)
}

fn last_slot(run: &Run, node: i32) -> i32 {
    run.pair.variables.integers("LEND")[node as usize - 1]
}

fn look_ups(run: &mut Run) -> Step {
    let [a, b, _] = run.triangle()?;
    run.ask(&format!(">ANSWER = LSTPTR {} {b} LIST LPTR", last_slot(run, a)))?;
    run.ask(&format!(">ANSWER = NBCNT {} LPTR", last_slot(run, a)))?;
    let value = run.rng.f64();
    run.ask(&format!(">SIZE = STORE {value:?}"))?;
    for name in ["IX", "IY", "IZ"] {
        let seed = run.rng.i32(1..30_000);
        run.set(name, [seed]);
    }
    let most = run.rng.i32(1..1_000_000);
    run.ask(&format!(">ANSWER = JRAND {most} >IX >IY >IZ"))
}

fn tests(run: &mut Run) -> Step {
    for _ in 0..3 {
        let points = run.coordinates(3);
        run.ask(&format!(">ANSWER = LEFT {points}"))?;
        let nodes = spell(&run.quadrilateral()?);
        run.ask(&format!(">ANSWER = SWPTST {nodes} {}", axes(run)))?;
    }
    Ok(())
}

fn insert(run: &mut Run) -> Step {
    let [a, b, _] = run.triangle()?;
    run.pair.call(&format!("INSERT {b} {} LIST LPTR LNEW", last_slot(run, a)))?;
    run.compare_lists()
}

/// Links in node N + 1 by a routine that takes these nodes.
pub fn link_in(run: &mut Run, routine: &str, nodes: &[i32]) -> Step {
    run.set("N", [run.n() + 1]);
    run.pair.call(&format!("{routine} N {} {}", spell(nodes), lists(run, true)))?;
    run.compare_lists()
}

pub fn intadd(run: &mut Run) -> Step {
    let corners = run.triangle()?;
    link_in(run, "INTADD", &corners)
}

pub fn bdyadd(run: &mut Run) -> Step {
    let [node, successor] = run.boundary_arc()?;
    link_in(run, "BDYADD", &[successor, node])
}

fn swap(run: &mut Run) -> Step {
    let nodes = spell(&run.quadrilateral()?);
    run.pair.call(&format!("SWAP {nodes} LIST LPTR LEND >I1"))?;
    run.compare_lists()
}

/// Spoils an arc, and has OPTIM mend it.
fn optim(run: &mut Run) -> Step {
    let nodes = run.quadrilateral()?;
    run.set("I1", [0]);
    run.ask(&format!("SWAP {} LIST LPTR LEND I1", spell(&nodes)))?;
    let is_swapped = run.integer("I1") != 0;
    run.set("IWK", if is_swapped { &nodes[..2] } else { &nodes[2..] });
    let sweeps = run.rng.i32(1..4);
    run.set("NIT", [sweeps]);
    run.pair.call(&format!("OPTIM {} 1 LIST LPTR LEND >NIT >IWK >IER", axes(run)))?;
    run.compare_lists()
}

fn delnb(run: &mut Run) -> Step {
    let [a, b, _] = run.triangle()?;
    run.pair.call(&format!("DELNB {a} {b} N LIST LPTR LEND LNEW >I1"))?;
    run.compare_lists()
}

fn delarc(run: &mut Run) -> Step {
    let ends = spell(&run.boundary_arc()?);
    run.pair.call(&format!("DELARC N {ends} LIST LPTR LEND LNEW IER"))?;
    run.pair.compare_mesh().map(drop)
}

/// Triangulates nodes that are almost on a circle, and gives points near its centre. Each would be
/// joined to most of the nodes, so NEARND's limit on its candidates decides what it finds.
pub fn near_the_centre(run: &mut Run) -> Step<Vec<Point>> {
    let mut place = |turn: f64, radius: f64| {
        let (sin, cos) = (TAU * turn).sin_cos();
        let radius = radius * (1.0 + 0.01 * run.rng.f64());
        [radius * cos, radius * sin, (1.0 - radius * radius).sqrt()]
    };
    let nodes = Vec::from_iter((0..70).map(|i| place(f64::from(29 * i) / 70.0, 0.8)));
    let points =
        Vec::from_iter((0..60).map(|i| place(0.618 * f64::from(i), 0.0002 * f64::from(i))));
    run.load(&nodes);
    run.build().map(|()| points)
}

/// TRMESH on too few nodes.
pub fn two_nodes(run: &mut Run) -> Step {
    let nodes = run.nodes[..2].to_vec();
    run.load(&nodes);
    run.build()
}

/// TRMESH on nodes of which the first three are in line, in the plane and on the sphere.
pub fn first_three_in_line(run: &mut Run) -> Step {
    run.load(&[[1.0, 0.0, 0.0], [0.0, 0.0, 1.0], [-1.0, 0.0, 0.0], [0.0, 1.0, 0.0]]);
    run.build()
}

/// TRMESH on nodes of which the last repeats one that is well inside.
pub fn repeated_node(run: &mut Run) -> Step {
    let nodes = [&run.nodes[..], &run.nodes[..1]].concat();
    run.load(&nodes);
    run.build()
}

/// Arguments that the shared routines refuse.
pub fn refusals(run: &mut Run) -> Step {
    run.set("LWK", [8]);
    run.ask(&format!("EDGE 2 2 {} LWK IWK LIST LPTR LEND >IER", axes(run)))?;
    run.ask(&format!("OPTIM {} -1 LIST LPTR LEND NIT IWK >IER", axes(run)))?;
    run.ask("DELARC N 2 2 LIST LPTR LEND LNEW >IER")?;
    run.ask("DELNB 0 1 N LIST LPTR LEND LNEW >I1")
}
