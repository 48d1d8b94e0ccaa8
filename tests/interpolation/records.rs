//! Agreement with what Renka's SSRFPACK (sphere) and SRFPACK (plane) returned.

use std::collections::HashMap;

use thiessen::mesh::{
    Gradients, Mesh, Plane, Sphere, Spline, SplineOptions, Surface, Tension, unit_vector,
};
use thiessen::{stripack, tripack};

use crate::calls::{Call, calls};

/// A call's data, with the order of SIGMA that TRMESH gave it.
struct Problem<S: Surface> {
    mesh: Mesh<S>,
    values: Vec<f64>,
    /// The place in SIGMA of each edge, in each direction.
    slots: HashMap<[usize; 2], usize>,
}

fn points<S: Surface>(flat: &[f64]) -> Vec<S::Point> {
    bytemuck::cast_slice(flat).to_vec()
}

impl<S: Surface> Problem<S> {
    fn of(call: &Call) -> Self {
        let is_sphere = size_of::<S::Point>() == 24;
        let n = call.array("N")[0] as usize;
        let [x, y, z] = ["X", "Y", "Z"].map(|name| call.array(name));
        let [list, lptr, lend, near, next] = &mut [6, 6, 1, 1, 1].map(|each| vec![0; each * n]);
        let (lnew, dist) = (&mut 0, &mut vec![0.0; n]);
        match is_sphere {
            true => stripack::trmesh(n as i32, x, y, z, list, lptr, lend, lnew, near, next, dist),
            false => tripack::trmesh(n as i32, x, y, list, lptr, lend, lnew, near, next, dist),
        }
        .unwrap();
        let mut slots = HashMap::new();
        for (from, &last) in lend.iter().enumerate() {
            let after = |&slot: &usize| Some(lptr[slot] as usize - 1);
            for slot in std::iter::successors(Some(last as usize - 1), after).take(n) {
                slots.insert([from, list[slot].unsigned_abs() as usize - 1], slot);
            }
        }
        let axes = &[x, y, z][..if is_sphere { 3 } else { 2 }];
        let flat: Vec<f64> = (0..n).flat_map(|i| axes.iter().map(move |axis| axis[i])).collect();
        let mesh = Mesh::new(&points::<S>(&flat)).unwrap();
        Problem { mesh, values: call.array(if is_sphere { "F" } else { "Z" }).to_vec(), slots }
    }

    fn spline(&self, gradients: Gradients<S::Point>, tension: Tension) -> Spline<S, &Mesh<S>> {
        let options = SplineOptions::default().gradients(gradients).tension(tension);
        Spline::with_options(&self.mesh, &self.values, &options).unwrap()
    }

    /// The tensions that the original reads for a point inside the hull. An edge's two may differ.
    fn tension(&self, call: &Call, iflgs: f64, point: S::Point) -> Option<Tension> {
        let (sigma, [a, b, c]) = (call.array("SIGMA"), self.mesh.locate(point)?.corners);
        let of_side = |side| (side, sigma[self.slots[&side]].abs());
        Some(match iflgs <= 0.0 {
            true => Tension::Uniform(sigma[0].abs()),
            false => Tension::Edges([[a, b], [b, c], [c, a]].map(of_side).to_vec()),
        })
    }

    fn agrees_with_getsig(&self, call: &Call, gradients: Vec<S::Point>) -> bool {
        // GETSIG only raises tensions.
        let mut sigma = call.array("SIGMA").to_vec();
        for ([a, b], need) in self.spline(Gradients::Given(gradients), Tension::Auto).tensions() {
            if need > sigma[self.slots[&[a.min(b), a.max(b)]]] {
                sigma[self.slots[&[a, b]]] = need;
                sigma[self.slots[&[b, a]]] = need;
            }
        }
        call.agrees("SIGMA", &sigma)
    }
}

/// The calls of a routine that succeeded on a triangulation with no constraints.
fn good_calls(package: &str, routine: &str) -> Vec<Call> {
    let mut calls = calls(package);
    calls.retain(|call| call.routine == routine && call.code() >= 0.0);
    calls.retain(|call| package == "ssrfpack" || call.array("NCC") == [0.0]);
    calls
}

#[track_caller]
fn assert_all(outcomes: impl Iterator<Item = bool>, at_least: usize) {
    let outcomes: Vec<bool> = outcomes.collect();
    let agreed = outcomes.iter().filter(|&&agrees| agrees).count();
    println!("{agreed} of {} agree", outcomes.len());
    assert!(agreed == outcomes.len() && agreed >= at_least);
}

fn local_gradient<S: Surface>(problem: &Problem<S>, node: f64) -> S::Point {
    problem.spline(Gradients::LocalFit, Tension::None).at_vertex(node as usize - 1).unwrap().1
}

#[test]
fn gradl_on_the_sphere() {
    let agrees = |call: &Call| {
        call.agrees("G", &local_gradient(&Problem::<Sphere>::of(call), call.scalar(1)))
    };
    assert_all(good_calls("ssrfpack", "GRADL").iter().map(agrees), 50);
}

#[test]
fn gradl_in_the_plane() {
    let agrees = |call: &Call| {
        let [x, y] = local_gradient(&Problem::<Plane>::of(call), call.scalar(0));
        call.agrees("DX", &[x]) && call.agrees("DY", &[y])
    };
    // Where 30 nodes do not determine a quadratic and there are more, we go on looking.
    let mut calls = good_calls("srfpack", "GRADL");
    calls.retain(|call| call.code() < 30.0 || call.array("N") == [30.0]);
    assert_all(calls.iter().map(agrees), 30);
}

/// INTRC1's value, if the point is inside the hull.
fn on_sphere(
    call: &Call,
    iflgs: f64,
    is_given: bool,
    latitude: f64,
    longitude: f64,
) -> Option<f64> {
    let problem = Problem::<Sphere>::of(call);
    let point = unit_vector([longitude, latitude].map(f64::to_degrees));
    let gradients = match is_given {
        true => Gradients::Given(points::<Sphere>(call.array("GRAD"))),
        false => Gradients::LocalFit,
    };
    problem.spline(gradients, problem.tension(call, iflgs, point)?).value(point)
}

#[test]
fn intrc1_on_the_sphere() {
    let calls = good_calls("ssrfpack", "INTRC1");
    let agrees = |call: &Call| {
        let value = on_sphere(
            call,
            call.scalar(10),
            call.scalar(12) >= 1.0,
            call.scalar(1),
            call.scalar(2),
        );
        call.agrees("FP", &[value.unwrap()])
    };
    assert_all(calls.iter().filter(|call| call.code() == 0.0).map(agrees), 30);
}

#[test]
fn unif_on_the_sphere() {
    let mut calls = good_calls("ssrfpack", "UNIF");
    calls.retain(|call| call.case.starts_with("unif"));
    let mut outcomes = Vec::new();
    for call in &calls {
        let (recorded, tolerance) = call.result("FF").unwrap();
        for (column, &longitude) in
            recorded.chunks(call.scalar(10) as usize).zip(call.array("PLON"))
        {
            for (recorded, &latitude) in column.iter().zip(call.array("PLAT")) {
                let found =
                    on_sphere(call, call.scalar(8), call.scalar(15) == 1.0, latitude, longitude);
                outcomes.extend(found.map(|found| (found - recorded).abs() <= tolerance));
            }
        }
    }
    assert_all(outcomes.into_iter(), 50);
}

#[test]
fn intrc1_in_the_plane() {
    let agrees = |call: &Call| {
        let (problem, point) = (Problem::<Plane>::of(call), [call.scalar(0), call.scalar(1)]);
        let tension = problem.tension(call, call.scalar(11), point).unwrap();
        let spline = problem.spline(Gradients::Given(points::<Plane>(call.array("G"))), tension);
        let (value, [x, y]) = spline.value_and_gradient(point).unwrap();
        let has_gradient = call.scalar(14) == 1.0;
        call.agrees("PZ", &[value])
            && (!has_gradient || call.agrees("PZX", &[x]) && call.agrees("PZY", &[y]))
    };
    // In a square of a lattice the original may have chosen the other diagonal.
    let has_our_triangle = |call: &Call| {
        let Problem::<Plane> { mesh, slots, .. } = Problem::of(call);
        let [a, b, c] = mesh.locate([call.scalar(0), call.scalar(1)]).unwrap().corners;
        [[a, b], [b, c], [c, a]].iter().all(|side| slots.contains_key(side))
    };
    let mut calls = good_calls("srfpack", "INTRC1");
    calls.retain(|call| call.code() == 0.0 && has_our_triangle(call));
    assert_all(calls.iter().map(agrees), 15);
}

#[test]
fn fval_in_the_plane() {
    let agrees = |call: &Call| {
        let three = |first: usize| [0, 1, 2].map(|i| call.scalar(first + i));
        let pairs = |first: usize| [0, 1, 2].map(|i| [three(first)[i], three(first + 3)[i]]);
        let mesh = Mesh::<Plane>::new(&pairs(2)).unwrap();
        // Without any tension we use the cubic element, as INTRC1 does and FVAL does not.
        let tensions = three(17).map(|tension| tension.max(1e-300));
        let options = SplineOptions::default()
            .gradients(Gradients::Given(pairs(11).to_vec()))
            .tension(Tension::Edges([[1, 2], [2, 0], [0, 1]].into_iter().zip(tensions).collect()));
        let spline = Spline::with_options(&mesh, &three(8), &options).unwrap();
        let value = spline.value([call.scalar(0), call.scalar(1)]);
        call.agrees("F", &[value.unwrap()])
    };
    // We refuse a negative tension.
    let mut calls = calls("srfpack");
    calls.retain(|call| call.routine == "FVAL" && call.code() == 0.0 && call.scalar(17) >= 0.0);
    assert_all(calls.iter().map(agrees), 5);
}

/// What three sweeps of GRADG make of zeros. One case starts from that and does not record it.
fn three_sweeps(problem: &Problem<Sphere>) -> Vec<[f64; 3]> {
    let dot = |a: [f64; 3], b: [f64; 3]| a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    let point = |node| problem.mesh.point(node).unwrap();
    let towards = |from: [f64; 3], to: [f64; 3]| {
        let cos = dot(from, to);
        [0, 1, 2].map(|i| (to[i] - cos * from[i]) / (1.0 - cos * cos).sqrt())
    };
    let mut gradients = vec![[0.0; 3]; problem.values.len()];
    for node in [(); 3].into_iter().flat_map(|()| problem.mesh.vertices()) {
        // The first term keeps the gradient on the tangent plane.
        let (at, mut right) = (point(node), [0.0; 3]);
        let mut matrix = at.map(|a| at.map(|b| a * b));
        for other in problem.mesh.neighbours(node) {
            let (length, way) = (dot(at, point(other)).acos(), towards(at, point(other)));
            let rise = (problem.values[other] - problem.values[node]) / length;
            let slope = 1.5 * rise + 0.5 * dot(gradients[other], towards(point(other), at));
            for i in 0..3 {
                right[i] += way[i] * slope / length;
                (0..3).for_each(|j| matrix[i][j] += way[i] * way[j] / length);
            }
        }
        let determinant = |[a, b, c]: [[f64; 3]; 3]| {
            dot(a, [1, 2, 0].map(|i| b[i] * c[(i + 1) % 3] - b[(i + 1) % 3] * c[i]))
        };
        let with_right = |i: usize| [0, 1, 2].map(|row| if row == i { right } else { matrix[row] });
        gradients[node] = [0, 1, 2].map(|i| determinant(with_right(i)) / determinant(matrix));
    }
    gradients
}

#[test]
fn getsig_on_the_sphere() {
    let agrees = |call: &Call| {
        let problem = Problem::<Sphere>::of(call);
        let gradients = match call.case == "getsig-sphere" {
            true => three_sweeps(&problem),
            false => points::<Sphere>(call.array("GRAD")),
        };
        problem.agrees_with_getsig(call, gradients)
    };
    let calls = good_calls("ssrfpack", "GETSIG");
    assert_all(calls.iter().filter(|call| call.scalar(9) == 0.0).map(agrees), 15);
}

#[test]
fn getsig_in_the_plane() {
    let agrees = |call: &Call| {
        Problem::<Plane>::of(call).agrees_with_getsig(call, points::<Plane>(call.array("G")))
    };
    let calls = good_calls("srfpack", "GETSIG");
    assert_all(calls.iter().filter(|call| call.scalar(8) == 0.0).map(agrees), 5);
}
