//! Calls on Sloan's routines.

use super::Script;
use super::inputs::TRIANGLE;
use super::run::{Run, spell};
use crate::compare::pair::Step;

pub const SCRIPT: Script = Script { main, special: &[triangle, full_stack, empty_stack, apart] };

fn main(run: &mut Run) -> Step {
    let mut chosen = Vec::from_iter(1..=run.n());
    if run.is_seeded() && run.rng.u8(..4) == 0 {
        run.rng.shuffle(&mut chosen);
        chosen.truncate(run.rng.usize(run.nodes.len() / 2..run.nodes.len()));
    }
    run.set("M", [chosen.len() as i32]);
    run.set("LIST", chosen);
    run.try_each(&[deltri, bsort_and_delaun, swap, qsorti, stack])
}

fn deltri(run: &mut Run) -> Step {
    run.pair.call("DELTRI N M X Y LIST BIN V E NUMTRI")?;
    run.pair.compare_mesh()?;
    let count = run.integer("NUMTRI") as usize;
    for _ in 0..count.min(3) {
        let t = run.rng.usize(..count);
        let [v, e] = ["V", "E"].map(|name| run.pair.variables.integers(name));
        let (corners, neighbour) = ([0, 1, 2].map(|i| v[3 * t + i]), e[3 * t + run.rng.usize(..3)]);
        let centre = spell(&run.blend(corners, [1.0 / 3.0; 3])[..2]);
        run.ask(&format!(">ANSWER = EDG {} {neighbour} E", t + 1))?;
        run.ask(&format!(">ANSWER = TRILOC {centre} X Y V E NUMTRI"))?;
    }
    Ok(())
}

/// DELTRI's two stages, on the points scaled as it scales them.
fn bsort_and_delaun(run: &mut Run) -> Step {
    let [[xmin, xmax], [ymin, ymax]] = [0, 1].map(|axis| {
        let values = || run.nodes.iter().map(|node| node[axis]);
        [values().fold(f64::INFINITY, f64::min), values().fold(f64::NEG_INFINITY, f64::max)]
    });
    let dmax = f64::max(xmax - xmin, ymax - ymin);
    run.nodes.iter_mut().for_each(|[x, y, _]| (*x, *y) = ((*x - xmin) / dmax, (*y - ymin) / dmax));
    run.store_nodes();
    let limits = spell(&[0.0, xmax - xmin, 0.0, ymax - ymin, dmax]);
    run.ask(&format!("BSORT M X Y {limits} >BIN >LIST"))?;
    run.pair.call("DELAUN N M X Y LIST BIN V E NUMTRI")?;
    run.pair.compare_mesh().map(drop)
}

fn swap(run: &mut Run) -> Step {
    (0..3).try_for_each(|_| {
        let points = run.coordinates(4);
        run.pair.call(&format!(">ANSWER = SWAP {points}"))
    })
}

fn qsorti(run: &mut Run) -> Step {
    let distinct_keys = run.node();
    let keys = Vec::from_iter((0..run.n()).map(|_| run.rng.i32(0..distinct_keys)));
    run.set("KEY", keys);
    run.pair.call("QSORTI M >LIST KEY")
}

fn stack(run: &mut Run) -> Step {
    let (item, height) = (run.node(), run.rng.i32(1..4));
    run.set("TOPSTK", [height]);
    run.set("STACK", [7, 8, 9, 0]);
    run.ask(&format!("PUSH {item} 4 >TOPSTK >STACK"))?;
    run.ask(">ANSWER = POP >TOPSTK STACK")
}

fn triangle(run: &mut Run) -> Step {
    run.load(&TRIANGLE);
    run.pair.call(run.pair.edition().build_statement())?;
    run.pair.compare_mesh().map(drop)
}

fn full_stack(run: &mut Run) -> Step {
    run.pair.call("PUSH 1 0 I1 BIN")
}

fn empty_stack(run: &mut Run) -> Step {
    run.pair.call("ANSWER = POP I1 BIN")
}

/// EDG on triangles that are not adjacent.
fn apart(run: &mut Run) -> Step {
    run.pair.call("ANSWER = EDG 1 2 E")
}
