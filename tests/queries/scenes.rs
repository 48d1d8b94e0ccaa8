//! Meshes to ask, places to ask about, and brute force to judge the answers.

use fastrand::Rng;
use thiessen::mesh::{Crossings, Mesh, Surface, unit_vector};
use thiessen::{PlaneMesh, SphereMesh};

use crate::support::hard;
use crate::support::inputs::*;

pub fn planar() -> Vec<(String, PlaneMesh)> {
    let mut inputs = hard::planar();
    inputs.retain(|(name, _)| !name.starts_with("grid turned") || name.ends_with("7°"));
    let scaled = |by: f64| uniform(50, 3).iter().map(|p| p.map(|x| (x + 1.0) * by)).collect();
    let doubling = (0..150).map(|i| [2f64.powi(i / 3) * f64::from(i % 3), 1.5f64.powi(i / 3)]);
    inputs.extend([
        ("one triangle".into(), uniform(3, 1)),
        ("scan lines".into(), scan_lines(600, 2)),
        ("huge".into(), scaled(1e70)),
        ("tiny".into(), scaled(1e-45)),
        ("doubling".into(), doubling.collect()),
    ]);
    let built = inputs.into_iter().map(|(name, points)| (name, PlaneMesh::new(&points).unwrap()));
    let random = || PlaneMesh::new(&uniform(300, 5)).unwrap();
    let changed = [
        ("constrained".into(), constrained(random())),
        ("edited".into(), edited(random(), &gaussian(200, 6))),
    ];
    built.chain(changed).collect()
}

pub fn spherical() -> Vec<(String, SphereMesh)> {
    let from_degrees =
        |places: Vec<[f64; 2]>| places.into_iter().map(unit_vector).collect::<Vec<_>>();
    let rows = |keep: fn(&[f64; 2]) -> bool| {
        from_degrees(lon_lat_grid(15.0).into_iter().filter(keep).collect())
    };
    let ring = (0..60).map(|i| [6.0 * f64::from(i), 40.0]);
    let oval = circle(200).into_iter().map(|[x, y]| [180.0 + 50.0 * x, 15.0 * y - 30.0]);
    let inputs: Vec<(&str, Vec<[f64; 3]>)> = vec![
        ("uniform", uniform_sphere(400, 1)),
        ("three", uniform_sphere(3, 2)),
        ("four", uniform_sphere(4, 3)),
        ("seven", uniform_sphere(7, 4)),
        ("octant", vec![[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]]),
        ("grid", rows(|_| true)),
        ("hemisphere", rows(|place| place[1] >= 0.0)),
        ("lune", rows(|place| (0.0..=90.0).contains(&place[0]))),
        ("regional grid", rows(|place| place[0].abs() <= 45.0 && (15.0..70.0).contains(&place[1]))),
        ("small circle", from_degrees(ring.collect())),
        ("oval", from_degrees(oval.collect())),
        ("half a meridian", rows(|place| place[0] == 30.0)),
        ("a whole meridian", rows(|place| place[0] == 30.0 || place[0] == -150.0)),
        ("a short meridian", rows(|place| place[0] == 30.0 && place[1].abs() < 70.0)),
        ("country", region(300, 20.0, 5)),
        ("city", region(200, 0.1, 6)),
        ("garden", region(200, 1e-4, 7)),
        ("flower pot", region(200, 1e-6, 8)),
        ("a crowded pair", [uniform_sphere(200, 14), region(2, 1e-9, 15)].concat()),
        ("a crowded region", [region(200, 30.0, 16), region(3, 1e-9, 17)].concat()),
        ("garden on the globe", [region(200, 2e-5, 9), uniform_sphere(50, 10)].concat()),
    ];
    let built = inputs.into_iter().map(|(name, v)| (name.into(), SphereMesh::new(&v).unwrap()));
    let changed = [
        ("constrained".into(), constrained(SphereMesh::new(&uniform_sphere(300, 11)).unwrap())),
        (
            "constrained region".into(),
            constrained(SphereMesh::new(&region(200, 30.0, 12)).unwrap()),
        ),
        ("edited".into(), edited(SphereMesh::new(&region(300, 9.0, 13)).unwrap(), &fibonacci(150))),
    ];
    built.chain(changed).collect()
}

/// With long segments between random points.
fn constrained<S: Surface>(mut mesh: Mesh<S>) -> Mesh<S> {
    let kept = (0..60).filter(|i| mesh.add_constraints(&[[*i, i + 60]], Crossings::Reject).is_ok());
    assert!(kept.count() > 5);
    mesh
}

/// With points going and coming, and a search after each so that there is an index to go stale.
fn edited<S: Surface>(mut mesh: Mesh<S>, more: &[S::Point]) -> Mesh<S> {
    for (number, &point) in more.iter().enumerate() {
        mesh.remove(number).unwrap();
        if number % 4 > 0 {
            mesh.insert(point).unwrap();
            assert_eq!(mesh.nearest(point).unwrap().distance, 0.0);
            assert!(mesh.triangle_at(point).is_some());
        }
    }
    mesh
}

/// Places at vertices, halfway along edges, at circumcentres, inside, just outside and far outside.
pub fn queries<S: Surface>(mesh: &Mesh<S>, count: usize) -> Vec<S::Point> {
    let mut random = Rng::with_seed(7);
    let triangles: Vec<_> = mesh.triangles().zip(mesh.circumcentres()).collect();
    let query = |i: usize| {
        let (corners, centre) = triangles[random.usize(..triangles.len())];
        let (s, t) = (random.f64(), random.f64());
        let mix = match i % 8 {
            0 => [1.0, 0.0, 0.0],
            1 => [0.5, 0.5, 0.0],
            2 => return centre,
            3 => [1.0 + 3.0 * s, -3.0 * s * t, -3.0 * s * (1.0 - t)],
            4 if is_sphere::<S>() => return point::<S>(&uniform_sphere(1, i as u64)[0]),
            4 => [1.0 + 64.0 * s, -64.0 * s, 0.0],
            _ => [1.0 - s, s * t, s * (1.0 - t)],
        };
        point::<S>(&combination(mesh, corners.into_iter().zip(mix)))
    };
    let is_admitted = |p: &S::Point| p.as_ref().iter().all(|&x| thiessen::exact::in_range(x));
    let admitted: Vec<_> = (0..count).map(query).filter(is_admitted).collect();
    assert!(2 * admitted.len() > count, "too few places are left to ask about");
    admitted
}

pub fn is_sphere<S: Surface>() -> bool {
    size_of::<S::Point>() == size_of::<[f64; 3]>()
}

/// The point with these coordinates, made a unit vector if there are three and it is not one.
pub fn point<S: Surface>(coordinates: &[f64]) -> S::Point {
    let length = if is_sphere::<S>() { distance(coordinates, &[0.0; 3]) } else { 1.0 };
    let length = if (length - 1.0).abs() < 3e-16 { 1.0 } else { length };
    bytemuck::cast_slice(&coordinates.iter().map(|x| x / length).collect::<Vec<f64>>())[0]
}

pub fn combination<S: Surface>(
    mesh: &Mesh<S>,
    terms: impl Iterator<Item = (usize, f64)>,
) -> Vec<f64> {
    let mut sum = vec![0.0; size_of::<S::Point>() / 8];
    for (vertex, weight) in terms {
        let point = mesh.point(vertex).unwrap();
        sum.iter_mut().zip(point.as_ref()).for_each(|(sum, x)| *sum += weight * x);
    }
    sum
}

/// The straight distance.
pub fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()
}

/// The straight distance of each vertex, from the nearest, with its number.
pub fn by_brute_force<S: Surface>(mesh: &Mesh<S>, point: S::Point) -> Vec<(f64, usize)> {
    let away = |vertex| (distance(mesh.point(vertex).unwrap().as_ref(), point.as_ref()), vertex);
    let mut all: Vec<_> = mesh.vertices().map(away).collect();
    all.sort_by(|a, b| a.partial_cmp(b).unwrap());
    all
}

/// Sees that weights are positive, sum to 1, and put a point where it is.
#[track_caller]
pub fn assert_weights<S: Surface>(
    name: &str,
    mesh: &Mesh<S>,
    at: S::Point,
    terms: &[(usize, f64)],
) {
    let total: f64 = terms.iter().map(|term| term.1).sum();
    assert!(terms.iter().all(|term| term.1 >= 0.0), "{name}: {at:?} has {terms:?}");
    assert!((total - 1.0).abs() < 1e-14, "{name}: {at:?} has {terms:?}");
    let away = |term: &(usize, f64)| distance(mesh.point(term.0).unwrap().as_ref(), at.as_ref());
    let allowed =
        1e-11 * terms.iter().map(away).sum::<f64>() + 4e-15 * distance(at.as_ref(), &[0.0; 3]);
    // On the sphere the sum lies on the point's radius, and for a whole hemisphere at the centre.
    let back = combination(mesh, terms.iter().copied());
    let length = if is_sphere::<S>() { distance(&back, &[0.0; 3]) } else { 1.0 };
    let expected: Vec<f64> = at.as_ref().iter().map(|x| x * length).collect();
    assert!(distance(&back, &expected) <= allowed, "{name}: {at:?} became {back:?}");
}

/// Points that neither surface has, in the plane and on the sphere.
pub fn bad_queries() -> (Vec<[f64; 2]>, Vec<[f64; 3]>) {
    let bad = [f64::NAN, f64::INFINITY, f64::NEG_INFINITY];
    let planar =
        bad.into_iter().chain([f64::MAX, -1e100]).flat_map(|x| [[x, 0.5], [0.5, x], [x, x]]);
    (planar.collect(), bad.into_iter().map(|x| [0.0, x, 1.0]).chain([[0.0; 3]]).collect())
}
