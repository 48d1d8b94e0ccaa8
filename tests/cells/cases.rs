//! Sites and regions from a seed. Most lie on a coarse lattice that is then scaled, turned or moved,
//! so that many points are in line or on one circle but for rounding.

use fastrand::Rng;
use thiessen::mesh::{lon_lat, unit_vector};

pub type Point = [f64; 2];
pub type Ring = Vec<Point>;

#[derive(Debug)]
pub struct PlaneCase {
    pub sites: Vec<Point>,
    /// The region is their union.
    pub polygons: Vec<Vec<Ring>>,
    /// The same region as convex counterclockwise rings, each to be added or taken away.
    pub terms: Vec<(f64, Ring)>,
}

#[derive(Debug)]
pub struct SphereCase {
    pub places: Vec<Point>,
    /// A box of longitudes and latitudes, whose east may be beyond 180.
    pub window: [Point; 2],
    /// A triangle within the box.
    pub triangle: Ring,
}

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

pub fn rectangle([left, bottom]: Point, [right, top]: Point) -> Ring {
    vec![[left, bottom], [right, bottom], [right, top], [left, top]]
}

/// A point of the lattice of halves, from −1 to 6.
fn half_step(random: &mut Rng) -> Point {
    [(); 2].map(|()| f64::from(random.i32(-2..=12)) / 2.0)
}

fn triangle(random: &mut Rng) -> Ring {
    loop {
        let [a, b, c] = [(); 3].map(|()| half_step(random));
        let turn = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
        if turn > 0.0 {
            return vec![a, b, c];
        }
    }
}

fn convex(random: &mut Rng) -> Ring {
    let (low, size) = (half_step(random), [(); 2].map(|()| f64::from(random.i32(1..10)) / 2.0));
    if random.bool() {
        triangle(random)
    } else {
        rectangle(low, [low[0] + size[0], low[1] + size[1]])
    }
}

fn lattice_sites(random: &mut Rng) -> Vec<Point> {
    let count = pick(random, &[1, 2, 3, 3, 4, 4, 5, 6, 8, 12]);
    let mut whole = || f64::from(random.i32(0..6));
    let (kind, slope) = (whole() as u8, [whole() - 2.0, whole() - 2.0]);
    let mut site = |i: usize| match kind {
        0 => [(i % 3) as f64 + 1.0, (i / 3) as f64 + 1.0],
        1 => {
            let along = random.i32(-3..=3);
            slope.map(|step| 2.0 + step * f64::from(along))
        }
        2 => [(); 2].map(|()| 5.0 * random.f64()),
        _ => [(); 2].map(|()| f64::from(random.i32(0..6))),
    };
    (0..count).map(&mut site).collect()
}

/// Polygons on the lattice, and the same region as terms.
fn lattice_region(random: &mut Rng) -> (Vec<Vec<Ring>>, Vec<(f64, Ring)>) {
    let apart = |rings: Vec<Ring>| {
        let polygons = rings.iter().map(|ring| vec![ring.clone()]).collect();
        (polygons, rings.into_iter().map(|ring| (1.0, ring)).collect::<Vec<_>>())
    };
    match random.u8(..5) {
        0 => apart(vec![convex(random)]),
        1 => {
            let (one, other) = (convex(random), convex(random));
            let both = crate::oracle::intersection(&one, &other);
            let (polygons, mut terms) = apart(vec![one, other]);
            terms.push((-1.0, both));
            (polygons, terms)
        }
        // A hole, which may touch the outline.
        2 => {
            let (outer, hole) = (rectangle([-1.0; 2], [6.0; 2]), triangle(random));
            (vec![vec![outer.clone(), hole.clone()]], vec![(1.0, outer), (-1.0, hole)])
        }
        // Squares and triangles of several sizes, which touch at corners and meet in a T.
        3 => {
            let mut rings = vec![rectangle([4.5, 0.5], [5.0, 4.0])];
            for [x, y] in [[0.5, 0.5], [2.5, 0.5], [0.5, 2.5], [2.5, 2.5]] {
                let size = pick(random, &[0.5, 1.0, 2.0, 2.0]);
                let mut ring = rectangle([x, y], [x + size, y + size]);
                if random.bool() {
                    ring.remove(random.usize(..4));
                }
                rings.push(ring);
            }
            apart(rings)
        }
        // A fan of triangles along a sloping side of another.
        _ => {
            let (top, at) = (f64::from(random.i32(1..6)), f64::from(random.i32(1..10)) / 10.0);
            let (start, middle, end) = ([0.0, 0.0], [5.0 * at, top * at], [5.0, top]);
            let apex = [1.0, 6.0];
            apart(vec![
                vec![start, [5.0, 0.0], end],
                vec![start, middle, apex],
                vec![middle, end, apex],
            ])
        }
    }
}

pub fn in_plane(seed: u64) -> PlaneCase {
    let random = &mut Rng::with_seed(seed);
    let divisor = pick(random, &[1.0, 10.0, 10.0, 3.0]);
    let (sin, cos) = pick(random, &[0.0, 0.0, 30.0, 45.0, 17.0_f64]).to_radians().sin_cos();
    let origin = pick(random, &[[0.0, 0.0], [0.0, 0.0], [0.7, -0.3], [512_345.6, 5_412_345.7]]);
    let place = |&[x, y]: &Point| {
        let [x, y] = [x / divisor, y / divisor];
        [origin[0] + (x * cos - y * sin), origin[1] + (x * sin + y * cos)]
    };
    let placed = |ring: &Ring| ring.iter().map(place).collect::<Ring>();
    let mut sites = placed(&lattice_sites(random));
    if random.u8(..8) == 0 {
        // Copies that are a few last places away.
        for _ in 0..random.usize(1..4) {
            let mut nudged = |x: f64| x * (1.0 + f64::EPSILON * f64::from(random.i32(-9..=9)));
            sites.push(sites[0].map(&mut nudged));
        }
    }
    let (polygons, terms) = lattice_region(random);
    PlaneCase {
        sites,
        polygons: polygons.iter().map(|rings| rings.iter().map(placed).collect()).collect(),
        terms: terms.iter().map(|(sign, ring)| (*sign, placed(ring))).collect(),
    }
}

pub fn on_sphere(seed: u64) -> SphereCase {
    let random = &mut Rng::with_seed(seed);
    let step = pick(random, &[45.0, 30.0, 10.0, 1.0, 1.0, 0.1, 0.05, 0.001]);
    let west = pick(random, &[0.0, 12.0, 169.6, 180.0 - 2.0 * step, -180.0, -73.3]);
    let south = pick(random, &[0.0, 50.0, -33.3, -2.0 * step, 90.0 - 4.0 * step, -90.0]);
    let place = |[i, j]: Point| [west + i * step, (south + j * step).clamp(-90.0, 90.0)];
    let mut places: Vec<Point> = lattice_sites(random).into_iter().map(place).collect();
    match random.u8(..10) {
        0 => places.iter_mut().for_each(|place| place[0] = west),
        1 => places.iter_mut().for_each(|place| place[1] = south),
        2 => places.push([places[0][0] + 180.0, -places[0][1]]),
        3 => places.extend(places.clone().iter().take(3).map(|[lon, lat]| [lon - 180.0, -lat])),
        4 => places.push([0.0, pick(random, &[90.0, -90.0])]),
        // On one sloping great circle.
        5 => {
            let on_circle = |place: &Point| {
                let [x, y, _] = unit_vector([place[0], 0.0]);
                lon_lat([x, 0.6 * y, 0.8 * y])
            };
            places = places.iter().map(on_circle).collect();
        }
        _ => {}
    }
    if random.u8(..8) == 0 {
        // The same places a turn further on, which rounding moves by a few last places.
        places.extend(places.clone().iter().take(3).map(|&[lon, lat]| [lon + 360.0, lat]));
    }
    let window = loop {
        let [a, b] = [(); 2].map(|()| place(half_step(random)));
        match random.u8(..8) {
            0 if a[1] < 90.0 => break [[-180.0, a[1]], [180.0, 90.0]],
            1 if a[0] < b[0] => break [[a[0], -90.0], [b[0], 90.0]],
            _ if a[0] < b[0] && a[1] < b[1] => break [a, b],
            _ => {}
        }
    };
    let [low, high] = window;
    let apex = [low[0] + (high[0] - low[0]) * f64::from(random.i32(0..=4)) / 4.0, high[1]];
    SphereCase { places, window, triangle: vec![low, [high[0], low[1].midpoint(high[1])], apex] }
}
