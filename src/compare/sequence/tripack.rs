//! Calls on TRIPACK, with the extra routines of its other editions.

use super::inputs::{Point, kite};
use super::run::{Move, Run, spell};
use super::{Script, rings, toms624};
use crate::compare::pair::{Halt, Step};

pub const SCRIPT: Script = Script {
    main,
    special: &[
        tolerance_after_trmesh,
        tolerance_after_trmshr,
        exterior_curve,
        many_candidates,
        refusals,
        rings::two_nodes,
        rings::first_three_in_line,
        rings::repeated_node,
    ],
};

/// A move that is listed more often is made more often.
#[rustfmt::skip]
const MOVES: &[Move] = &[
    trlist, getnp, addnod, addnod, addnod, delnod, delnod, delnod, add_hole, edge,
    trlist, trfind, nearnd, getnp, boundary, geometry,
];

fn main(run: &mut Run) -> Step {
    run.build()?;
    run.make_moves(MOVES)?;
    run.try_each(rings::SMALL_ROUTINES)?;
    run.try_each(&[curves, trmtst, nearnds, toms624::sorting, trprnt, trlprt, trmshr, near_ties])
}

/// The lowest node that is on a constraint curve, or N + 1.
fn first_curve_node(run: &Run) -> i32 {
    if run.integer("NCC") == 0 { run.n() + 1 } else { run.integer("LCC") }
}

fn addnod(run: &mut Run) -> Step<bool> {
    let (last, point) = (first_curve_node(run), run.point());
    let k = if run.rng.bool() { last } else { run.rng.i32(1..=last) };
    add(run, k, point)
}

fn add(run: &mut Run, k: i32, point: Point) -> Step<bool> {
    let (start, place) = (run.node(), spell(&point[..2]));
    run.pair
        .call(&format!("ADDNOD {k} {place} {start} NCC >LCC >N X Y LIST LPTR LEND LNEW IER"))?;
    run.nodes.insert(k as usize - 1, point);
    let added = run.edited()?;
    if added {
        run.pair.compare("X Y", run.n())?;
    }
    Ok(added)
}

fn delnod(run: &mut Run) -> Step<bool> {
    let k = run.rng.i32(1..first_curve_node(run).max(2));
    run.set("LWK", [run.n()]);
    run.pair.call(&format!("DELNOD {k} NCC >LCC >N X Y LIST LPTR LEND LNEW >LWK IWK IER"))?;
    rings::after_delnod(run, k)
}

/// EDGE knows nothing of curves, and would swap their arcs away.
fn edge(run: &mut Run) -> Step<bool> {
    if run.integer("NCC") == 0 { rings::edge(run) } else { Ok(true) }
}

/// Adds three nodes, and makes a hole of them. It reaches over two triangles if it can.
fn add_hole(run: &mut Run) -> Step<bool> {
    if run.integer("NCC") > 0 {
        return Ok(true);
    }
    let [c, d, a, _] = run.quadrilateral()?;
    let weights = [[0.8, 0.1, 0.1], [0.1, 0.8, 0.1], [0.1, 0.1, 0.8]];
    for corner in weights.map(|weights| run.blend([c, a, d], weights)) {
        if !add(run, run.n() + 1, corner)? {
            return Ok(false);
        }
    }
    addcst(run, 3)
}

/// Makes a curve of the last `length` nodes.
fn addcst(run: &mut Run, length: i32) -> Step<bool> {
    run.set("NCC", [1]);
    run.set("LCC", [run.n() + 1 - length]);
    run.set("LWK", [2 * run.n()]);
    run.pair.call("ADDCST NCC LCC N X Y >LWK IWK LIST LPTR LEND IER")?;
    run.edited()
}

fn trlist(run: &mut Run) -> Step<bool> {
    let rows = if run.rng.bool() { 6 } else { 9 };
    run.set("NROW", [rows]);
    let statement = "TRLIST NCC LCC N LIST LPTR LEND NROW NT LTRI LCT IER";
    let listed = rings::list_triangles(run, statement, rows)?;
    if listed {
        run.pair.compare("LCT", run.integer("NCC"))?;
    }
    Ok(listed)
}

fn trfind(run: &mut Run) -> Step<bool> {
    let point = run.point();
    locate(run, point).map(|()| true)
}

fn locate(run: &mut Run, point: Point) -> Step {
    // A start of 0 draws on the hidden seeds, in the editions that have them.
    let (start, place) = (if run.rng.bool() { 0 } else { run.node() }, spell(&point[..2]));
    let n = if run.pair.edition().facts.trfind_takes_n { " N" } else { "" };
    run.pair.call(&format!("TRFIND {start} {place}{n} X Y LIST LPTR LEND >I1 >I2 >I3"))
}

fn near_ties(run: &mut Run) -> Step {
    (0..4).try_for_each(|_| run.point_near_an_arc().and_then(|point| locate(run, point)))
}

fn nearnd(run: &mut Run) -> Step<bool> {
    let (start, place) = (run.node(), spell(&run.point()[..2]));
    run.pair.call(&format!(">ANSWER = NEARND {place} {start} N X Y LIST LPTR LEND SIZE"))?;
    if run.integer("ANSWER") != 0 {
        run.pair.compare("SIZE", 1)?;
    }
    Ok(true)
}

fn getnp(run: &mut Run) -> Step<bool> {
    let start = run.node();
    run.set("NPTS", [start; 6]);
    run.pair.variables.reserve_reals("DS", 6);
    for l in 2..=(run.n() - 1).min(6) {
        run.pair.call(&format!("GETNP NCC LCC N X Y LIST LPTR LEND {l} >NPTS >DS >IER"))?;
    }
    Ok(true)
}

fn boundary(run: &mut Run) -> Step<bool> {
    let [a, b, c] = run.triangle()?;
    run.set("CORNERS", [a, b, c]);
    run.ask(">SIZE = AREAP X Y 3 CORNERS")?;
    rings::bnodes(run)?;
    run.ask(">SIZE = AREAP X Y NB NODES")?;
    Ok(true)
}

fn geometry(run: &mut Run) -> Step<bool> {
    let [three, four] = [3, 4].map(|count| run.coordinates(count));
    run.pair.variables.reserve_reals("XC YC CR SA AR", 1);
    let ratio = i32::from(run.rng.bool());
    run.ask(&format!("CIRCUM {three} {ratio} >XC >YC >CR >SA >AR"))?;
    run.ask(&format!(">ANSWER = FRWRD {three}"))?;
    run.ask(&format!(">ANSWER = INTSEC {four}"))?;
    Ok(true)
}

fn curves(run: &mut Run) -> Step {
    let n = run.n();
    for corners in [run.triangle()?, [n - 2, n - 1, n], [n, n - 1, n - 2]] {
        run.ask(&format!(">ANSWER = CRTRI NCC LCC {}", spell(&corners)))?;
    }
    run.ask(">ANSWER = INDXCC NCC LCC N LIST LEND")
}

/// It tries every node against every triangle, so a large triangulation is passed over.
fn trmtst(run: &mut Run) -> Step {
    let tolerance = if run.rng.bool() { 0.0 } else { 1e-3 };
    match run.n() {
        ..2000 => run.ask(&format!("TRMTST N X Y LIST LPTR LEND LNEW {tolerance:?} >SIZE >IER")),
        _ => Ok(()),
    }
}

fn nearnds(run: &mut Run) -> Step {
    let points = [(); 4].map(|()| run.point());
    let starts = [(); 4].map(|()| run.node());
    let variables = &mut run.pair.variables;
    variables.set_reals("XP", points.map(|point| point[0]));
    variables.set_reals("YP", points.map(|point| point[1]));
    variables.set_integers("IST", starts);
    variables.reserve_reals("DSQS", 4);
    variables.reserve_integers("OUTSIDE", 4);
    run.pair.call("NEARNDS 4 XP YP >IST N X Y LIST LPTR LEND >DSQS >OUTSIDE")
}

fn trprnt(run: &mut Run) -> Step {
    run.may_print()?;
    let unit = rings::unit(run);
    (0..2).try_for_each(|all| run.ask(&format!("TRPRNT NCC LCC N X Y LIST LPTR LEND{unit} {all}")))
}

fn trlprt(run: &mut Run) -> Step {
    run.may_print()?;
    let unit = rings::unit(run);
    for all in 0..2 {
        if trlist(run)? {
            run.pair.call(&format!("TRLPRT NCC LCT N X Y NROW NT LTRI{unit} {all}"))?;
        }
    }
    Ok(())
}

/// A grid of its own, since TRMESH's nodes will not do: regular, or with its nodes shaken.
fn trmshr(run: &mut Run) -> Step {
    let (width, height) = (run.rng.usize(2..7), run.rng.usize(2..7));
    let shake = if run.rng.bool() { 0.0 } else { 0.4 };
    let nodes = Vec::from_iter((0..width * height).map(|i| {
        let [x, y] = [i % width, height - i / width].map(|at| at as f64 + shake * run.rng.f64());
        [0.1 * x, 0.3 * y, 0.0]
    }));
    run.load(&nodes);
    let rounds = run.rng.i32(1..8);
    run.set("NIT", [rounds]);
    run.pair.call(&format!("TRMSHR N {width} X Y >NIT LIST LPTR LEND LNEW IER"))?;
    run.pair.compare_mesh().map(drop)
}

fn tolerance_after_trmesh(run: &mut Run) -> Step {
    run.load(&kite(1.0 / 8192.0));
    run.build()?;
    find_tolerance(run)
}

fn tolerance_after_trmshr(run: &mut Run) -> Step {
    trmshr(run)?;
    find_tolerance(run)
}

/// Finds, by bisection, the size of kite at which our SWPTST changes its answer. If theirs agrees
/// all the way, it has the same tolerance to the last bits.
fn find_tolerance(run: &mut Run) -> Step {
    let (mut kept, mut swapped) = (0.0, 1.0);
    for _ in 0..70 {
        let size = f64::midpoint(kept, swapped);
        run.pair.variables.set_points(&kite(size), 0);
        run.pair.call(">ANSWER = SWPTST 3 4 1 2 X Y")?;
        *(if run.integer("ANSWER") == 0 { &mut kept } else { &mut swapped }) = size;
    }
    Ok(())
}

/// A clockwise square round the nodes.
fn exterior_curve(run: &mut Run) -> Step {
    let square = [[-2.0, -2.0, 0.0], [-2.0, 2.0, 0.0], [2.0, 2.0, 0.0], [2.0, -2.0, 0.0]];
    run.load(&[&run.nodes[..], &square].concat());
    run.build()?;
    if !addcst(run, 4)? {
        return Err(Halt::End);
    }
    run.attempt(|run| add(run, 1, [3.0, 0.5, 0.0]))?;
    run.try_each(&[curves, trprnt, trlprt])
}

fn many_candidates(run: &mut Run) -> Step {
    rings::near_the_centre(run)?.into_iter().try_for_each(|[x, y, _]| {
        run.pair.call(&format!(">ANSWER = NEARND {x:?} {y:?} 1 N X Y LIST LPTR LEND >SIZE"))
    })
}

fn refusals(run: &mut Run) -> Step {
    run.build()?;
    rings::refusals(run)?;
    run.ask(">SIZE = AREAP X Y 2 LEND")?;
    run.pair.variables.reserve_reals("XC YC CR SA AR", 1);
    run.ask("CIRCUM 0.0 0.0 0.0 1.0 0.0 2.0 1 >XC >YC >CR >SA >AR")?;
    run.ask("ADDNOD 0 0.5 0.5 1 NCC LCC N X Y LIST LPTR LEND LNEW >IER")?;
    run.ask("DELNOD 0 NCC LCC N X Y LIST LPTR LEND LNEW LWK IWK >IER")?;
    run.ask("TRLIST NCC LCC N LIST LPTR LEND 7 NT LTRI LCT >IER")?;
    run.pair.variables.set_reals("DSQ", [7.0]);
    run.pair.call(">ANSWER = NEARND 0.5 0.5 1 2 X Y LIST LPTR LEND DSQ")?;
    run.pair.compare_after_bad_input("DSQ");
    Ok(())
}
