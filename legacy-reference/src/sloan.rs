//! A seeded run of Sloan's routines.

use fastrand::Rng;
use thiessen_foreign::{Machine, Package};

use crate::inputs;

pub fn script(machine: &mut Machine, rng: &mut Rng) {
    let n = inputs::count(rng);
    let points = inputs::plane(rng, n);
    machine.load(Package::Sloan, &points, 0);
    machine.reserve_integers("ANSWER", 1);

    let mut chosen = Vec::from_iter(1..=n as i32);
    if rng.u8(..4) == 0 {
        rng.shuffle(&mut chosen);
        chosen.truncate(rng.usize(n / 2..n));
    }
    let m = chosen.len();
    machine.set_integers("LIST", chosen);
    machine.observe("X Y LIST", n as i32);
    machine.call(&format!("DELTRI N {m} X Y LIST BIN V E NUMTRI"));
    machine.observe_mesh(Package::Sloan);

    if machine.integer("NUMTRI") > 0 {
        for _ in 0..3 {
            let t = rng.usize(..machine.integer("NUMTRI") as usize);
            let corners = [0, 1, 2].map(|i| points[machine.integers("V")[3 * t + i] as usize - 1]);
            let [x, y] = [0, 1].map(|axis| corners.iter().map(|p| p[axis]).sum::<f64>() / 3.0);
            let neighbour = machine.integers("E")[3 * t + rng.usize(..3)];
            machine.call(&format!("ANSWER = EDG {} {neighbour} E", t + 1));
            machine.observe("ANSWER", 1);
            machine.call(&format!("ANSWER = TRILOC {x:?} {y:?} X Y V E NUMTRI"));
            machine.observe("ANSWER", 1);
        }
    }

    let [a, b, c, p] =
        [(); 4].map(|()| points[rng.usize(..n)]).map(|[x, y, _]| format!("{x:?} {y:?}"));
    machine.call(&format!("ANSWER = SWAP {a} {b} {c} {p}"));
    machine.observe("ANSWER", 1);

    let distinct_keys = rng.i32(1..=n as i32);
    machine.set_integers("KEY", Vec::from_iter((0..n).map(|_| rng.i32(0..distinct_keys))));
    machine.call(&format!("QSORTI {m} LIST KEY"));
    machine.observe("LIST", m as i32);
}
