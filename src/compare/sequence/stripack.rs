//! Calls on STRIPACK, with the extra routines of its other editions.

use fastrand::Rng;

use super::inputs::{OCTAHEDRON, Point};
use super::run::{Move, Run, spell};
use super::{Script, rings};
use crate::compare::Precision::{Double, Single};
use crate::compare::pair::Step;
use crate::compare::variables::Array;

pub const SCRIPT: Script = Script {
    main,
    special: &[
        octahedron,
        many_candidates,
        refusals,
        nearest_of_two,
        rings::two_nodes,
        rings::first_three_in_line,
        rings::repeated_node,
        third_node_added,
    ],
};

/// A move that is listed more often is made more often.
#[rustfmt::skip]
const MOVES: &[Move] = &[
    addnod, addnod, addnod, delnod, delnod, delnod, rings::edge,
    crlist, crlist, trlist, trfind, nearest, inside, geometry,
];

fn main(run: &mut Run) -> Step {
    run.build()?;
    run.make_moves(MOVES)?;
    run.try_each(&[delarc_by_bnodes, covsph, conversions, triareas, helpers])?;
    run.try_each(rings::SMALL_ROUTINES)?;
    run.try_each(&[trprnt, trlprt, voronoi_poly_count, near_ties])
}

fn addnod(run: &mut Run) -> Step<bool> {
    let (start, point) = (run.rng.i32(0..=run.n()), run.point());
    if run.nodes.contains(&point) && run.rng.u8(..8) != 0 {
        return Ok(true);
    }
    run.nodes.push(point);
    run.store_nodes();
    run.pair.call(&format!("ADDNOD {start} N X Y Z LIST LPTR LEND LNEW IER"))?;
    run.edited()
}

fn delnod(run: &mut Run) -> Step<bool> {
    let k = run.node();
    delete(run, k)
}

fn delete(run: &mut Run, k: i32) -> Step<bool> {
    run.set("LWK", [run.n()]);
    run.pair.call(&format!("DELNOD {k} >N X Y Z LIST LPTR LEND LNEW >LWK IWK IER"))?;
    rings::after_delnod(run, k)
}

/// DELARC on the boundary as BNODES gives it, which it does even if the lists are damaged.
fn delarc_by_bnodes(run: &mut Run) -> Step {
    let nb = rings::bnodes(run)?;
    if nb > 0 {
        let at = run.rng.usize(..nb);
        let [a, b] = [at, (at + 1) % nb].map(|i| run.pair.variables.integers("NODES")[i]);
        run.pair.call(&format!("DELARC N {a} {b} LIST LPTR LEND LNEW IER"))?;
        run.pair.compare_mesh()?;
    }
    Ok(())
}

fn crlist(run: &mut Run) -> Step<bool> {
    // CRLIST extends the pointers that it is given.
    let variables = &mut run.pair.variables;
    variables.set("LPTRC", variables.get("LPTR").clone());
    variables.set("LNEWC", variables.get("LNEW").clone());
    variables.reserve_reals("XC YC ZC RC", 2 * run.nodes.len());
    let statement = "CRLIST N N X Y Z LIST LEND LPTRC LNEWC LTRI LISTC NB XC YC ZC RC IER";
    let built = run.pair.succeeds(statement)?;
    if built {
        run.pair.compare("NB LNEWC", 1)?;
        run.pair.compare("LTRI", 6 * (run.integer("NB") - 2))?;
        run.pair.compare("LPTRC LISTC", run.integer("LNEWC") - 1)?;
        run.pair.compare("XC YC ZC RC", 2 * run.n() - 4)?;
    }
    Ok(built)
}

fn trlist(run: &mut Run) -> Step<bool> {
    let rows = if run.rng.bool() { 6 } else { 9 };
    run.set("NROW", [rows]);
    rings::list_triangles(run, "TRLIST N LIST LPTR LEND NROW NT LTRI IER", rows)
}

/// Gives each of the `names` a point.
fn choose(run: &mut Run, names: &'static str) {
    for name in names.split(' ') {
        let point = run.point();
        run.pair.variables.set_reals(name, point);
    }
}

fn trfind(run: &mut Run) -> Step<bool> {
    let point = run.point();
    locate(run, point)
}

fn locate(run: &mut Run, point: Point) -> Step<bool> {
    run.pair.variables.set_reals("P", point);
    // A start of 0 draws on the hidden seeds.
    let start = if run.rng.bool() { 0 } else { run.node() };
    run.pair.call(&format!("TRFIND {start} P N X Y Z LIST LPTR LEND B1 B2 B3 >I1 >I2 >I3"))?;
    if run.integer("I3") != 0 {
        run.pair.compare("B1 B2 B3", 1)?;
    }
    Ok(true)
}

fn near_ties(run: &mut Run) -> Step {
    (0..4).try_for_each(|_| run.point_near_an_arc().and_then(|point| locate(run, point)).map(drop))
}

fn nearest(run: &mut Run) -> Step<bool> {
    choose(run, "P");
    let start = run.node();
    run.set("ANSWER", [0]);
    run.ask(&format!(">ANSWER = NEARND P {start} N X Y Z LIST LPTR LEND SIZE"))?;
    if run.integer("ANSWER") != 0 {
        run.pair.compare("SIZE", 1)?;
    }
    run.set("NPTS", [start; 5]);
    for l in 2..=run.n().min(5) {
        run.ask(&format!("GETNP X Y Z LIST LPTR LEND {l} >NPTS >SIZE >IER"))?;
    }
    Ok(true)
}

fn inside(run: &mut Run) -> Step<bool> {
    choose(run, "P");
    if rings::bnodes(run)? == 0 {
        // A closed sphere has no boundary to serve as the polygon.
        let corners = run.shape()?.triangle(&mut Rng::with_seed(0));
        run.set("NB", [3]);
        run.set("NODES", [&corners, &run.pair.variables.integers("NODES")[3..]].concat());
    }
    if run.pair.succeeds("ANSWER = INSIDE P N X Y Z NB NODES IER")? {
        run.pair.compare("ANSWER", 1)?;
    }
    Ok(true)
}

fn geometry(run: &mut Run) -> Step<bool> {
    choose(run, "V1 V2 V3");
    run.ask(">SIZE = AREAS V1 V2 V3")?;
    run.ask("CIRCUM V1 V2 V3 >C >IER")?;
    run.ask("INTRSC V1 V2 V3 >C >IER")?;
    let point = spell(&run.point());
    run.ask(&format!("SCOORD {point} >B1 >B2 >B3"))?;
    Ok(true)
}

fn covsph(run: &mut Run) -> Step {
    if run.shape()?.boundary_arc(&mut run.rng).is_none() {
        // The sphere is closed already, so open it by starting again with one triangle.
        run.load(&OCTAHEDRON[..3]);
        run.build()?;
    }
    let [node, _] = run.boundary_arc()?;
    rings::link_in(run, "COVSPH", &[node])
}

fn conversions(run: &mut Run) -> Step {
    for (name, most) in [("RLAT", 1.57), ("RLON", 3.2)] {
        let angles = [(); 40].map(|()| most * (2.0 * run.rng.f64() - 1.0));
        run.pair.variables.set_reals(name, angles);
    }
    run.pair.variables.reserve_reals("XT YT ZT", 40);
    run.ask("TRANS 40 RLAT RLON >XT >YT >ZT")?;
    let cosine = 2.4 * run.rng.f64() - 1.2;
    run.ask(&format!(">SIZE = ARC_COSINE {cosine:?}"))
}

fn triareas(run: &mut Run) -> Step {
    let triangles = [run.triangle()?, run.triangle()?].concat();
    run.set("CORNERS", triangles);
    run.pair.variables.reserve_reals("AREA", 2);
    run.pair.call("TRIAREAS N X Y Z 2 CORNERS >AREA")
}

/// Burkardt's small helpers. Two of them are in single precision whatever the rest is.
fn helpers(run: &mut Run) -> Step {
    for (routine, precision) in
        [("R83VEC_NORMALIZE", Double), ("D3VEC_NORMALIZE", Double), ("R3VEC_NORMALIZE", Single)]
    {
        for name in ["XT", "YT", "ZT"] {
            let values = [0.0, run.rng.f64(), 9.0 * run.rng.f64() - 4.0];
            run.pair.variables.set(name, Array::of_reals(precision, values));
        }
        run.ask(&format!("{routine} 3 >XT >YT >ZT"))?;
    }
    for (routine, precision) in [("D_PI", Double), ("R_PI", Single)] {
        run.pair.variables.set("PI", Array::of_reals(precision, [0.0]));
        run.ask(&format!(">PI = {routine}"))?;
    }
    run.ask("I_SWAP >N >LNEW")
}

fn trprnt(run: &mut Run) -> Step {
    run.may_print()?;
    let unit = rings::unit(run);
    (-1..=1).try_for_each(|flag| run.ask(&format!("TRPRNT N X Y Z {flag} LIST LPTR LEND{unit}")))
}

fn trlprt(run: &mut Run) -> Step {
    run.may_print()?;
    let unit = rings::unit(run);
    for flag in -1..=1 {
        if trlist(run)? {
            run.pair.call(&format!("TRLPRT N X Y Z {flag} NROW NT LTRI{unit}"))?;
        }
    }
    Ok(())
}

fn voronoi_poly_count(run: &mut Run) -> Step {
    run.may_print()?;
    if crlist(run)? { run.pair.call("VORONOI_POLY_COUNT N LEND LPTRC LISTC") } else { Ok(()) }
}

fn octahedron(run: &mut Run) -> Step {
    run.load(&OCTAHEDRON);
    run.build()?;
    delete(run, 1).map(drop)
}

fn many_candidates(run: &mut Run) -> Step {
    rings::near_the_centre(run)?.into_iter().try_for_each(|point| {
        run.pair.variables.set_reals("P", point);
        run.pair.call(">ANSWER = NEARND P 1 N X Y Z LIST LPTR LEND >SIZE")
    })
}

fn refusals(run: &mut Run) -> Step {
    run.build()?;
    rings::refusals(run)?;
    run.set("NPTS", [1]);
    run.ask("GETNP X Y Z LIST LPTR LEND 1 NPTS SIZE >IER")?;
    run.ask("DELNOD 0 N X Y Z LIST LPTR LEND LNEW LWK IWK >IER")?;
    run.ask("TRLIST N LIST LPTR LEND 7 NT LTRI >IER")
}

fn nearest_of_two(run: &mut Run) -> Step {
    choose(run, "P");
    run.pair.variables.set_reals("AL", [7.0]);
    run.pair.call(">ANSWER = NEARND P 1 2 X Y Z LIST LPTR LEND AL")?;
    run.pair.compare_after_bad_input("AL");
    Ok(())
}

fn third_node_added(run: &mut Run) -> Step {
    run.pair.call("ADDNOD 1 3 X Y Z LIST LPTR LEND LNEW >IER")
}
