//! Calls on Algorithm 624.

use super::inputs::Point;
use super::rings::{bdyadd, edge, intadd};
use super::run::{Move, Run, spell};
use super::{Script, rings};
use crate::compare::pair::Step;

pub const SCRIPT: Script =
    Script { main, special: &[rings::two_nodes, rings::first_three_in_line, all_in_line] };

const MOVES: &[Move] = &[adnode, adnode, edge, trfind, getnp, boundary];

fn main(run: &mut Run) -> Step {
    run.build()?;
    run.make_moves(MOVES)?;
    run.try_each(&[look_ups, shiftd, intadd, bdyadd, swap, delete, sorting, trprnt, near_ties])
}

fn adnode(run: &mut Run) -> Step<bool> {
    let point = run.point();
    run.nodes.push(point);
    run.store_nodes();
    run.pair.call("ADNODE N X Y IADJ IEND IER")?;
    run.edited()
}

fn trfind(run: &mut Run) -> Step<bool> {
    let point = run.point();
    locate(run, point).map(|()| true)
}

fn locate(run: &mut Run, point: Point) -> Step {
    let (start, place) = (run.node(), spell(&point[..2]));
    run.pair.call(&format!("TRFIND {start} {place} X Y IADJ IEND >I1 >I2 >I3"))
}

fn near_ties(run: &mut Run) -> Step {
    (0..4).try_for_each(|_| run.point_near_an_arc().and_then(|point| locate(run, point)))
}

fn getnp(run: &mut Run) -> Step<bool> {
    let start = run.node();
    run.set("NPTS", [start; 5]);
    for l in 2..=run.n().min(5) {
        run.pair.call(&format!("GETNP X Y IADJ IEND {l} >NPTS >SIZE >IER"))?;
    }
    Ok(true)
}

fn boundary(run: &mut Run) -> Step<bool> {
    let corners = run.triangle()?;
    run.set("CORNERS", corners);
    run.ask(">SIZE = AREA X Y 3 CORNERS")?;
    run.pair.call("BNODES N IADJ IEND >NB >NA >NT NODES")?;
    run.pair.compare("NODES", run.integer("NB"))?;
    run.ask(">SIZE = AREA X Y NB NODES")?;
    Ok(true)
}

fn look_ups(run: &mut Run) -> Step {
    let nodes = run.quadrilateral()?;
    run.ask(&format!(">ANSWER = INDEX {} IADJ IEND", spell(&nodes[2..])))?;
    run.ask(&format!(">ANSWER = SWPTST {} X Y", spell(&nodes)))
}

fn shiftd(run: &mut Run) -> Step {
    let (last, by) = (run.rng.i32(3..12), run.rng.i32(-3..=3));
    run.pair.call(&format!("SHIFTD 4 {last} {by} >IADJ"))
}

fn swap(run: &mut Run) -> Step {
    let nodes = spell(&run.quadrilateral()?);
    run.pair.call(&format!("SWAP {nodes} IADJ IEND"))?;
    run.compare_lists()
}

fn delete(run: &mut Run) -> Step {
    let [node, successor] = run.boundary_arc()?;
    run.pair.call(&format!("DELETE N {successor} {node} IADJ IEND IER"))?;
    run.pair.compare_mesh().map(drop)
}

/// The first edition of TRIPACK has these three as well.
pub fn sorting(run: &mut Run) -> Step {
    let mut order = Vec::from_iter(1..=run.n());
    run.rng.shuffle(&mut order);
    run.set("IND", order);
    run.ask("PERMUT N IND >Y")?;
    run.ask("QSORT N X >IND")?;
    let arrays = run.rng.i32(0..=3);
    run.ask(&format!("REORDR N {arrays} >X >Y >Z >IND"))
}

fn trprnt(run: &mut Run) -> Step {
    run.may_print()?;
    (0..2).try_for_each(|flag| run.ask(&format!("TRPRNT N 6 X Y IADJ IEND {flag}")))
}

fn all_in_line(run: &mut Run) -> Step {
    run.load(&[0.0, 2.0, 1.0, 3.0].map(|x| [x, x, 0.0]));
    run.build()
}
