//! Small random sites on lattices that are scaled, turned and moved, and plain ways to judge them.
//!
//! Every place is drawn in whole or half steps of the lattice, so that points are often in line and
//! lines often meet. Putting them on the map makes all that true only but for rounding.

use thiessen::terrain::Terrain;

pub type Place = [f64; 2];

pub struct Scene {
    pub random: fastrand::Rng,
    /// The lattice runs from 0 to this along both axes.
    side: i32,
    pub step: f64,
    turn: (f64, f64),
    origin: Place,
}

impl Scene {
    pub fn new(seed: u64) -> Scene {
        let mut random = fastrand::Rng::with_seed(seed);
        let step = [1.0, 0.1, 0.1, 0.3, 2.54][random.usize(..5)];
        let degrees: f64 = [0.0, 0.0, 30.0, 45.0, 90.0, 360.0 * random.f64()][random.usize(..6)];
        let origin = [[0.0, 0.0], [-0.3, -0.2], [500_000.1, 6_000_000.7]][random.usize(..3)];
        Scene {
            side: random.i32(2..=7),
            step,
            turn: degrees.to_radians().sin_cos(),
            origin,
            random,
        }
    }

    /// A bound on errors, in steps or in heights up to 9: ten thousand roundings of a coordinate.
    pub fn margin(&self) -> f64 {
        1e4 * f64::EPSILON * (10.0 + self.origin[1].abs() / self.step)
    }

    pub fn on_map(&self, [i, j]: Place) -> Place {
        let ((sin, cos), [x, y]) = (self.turn, [i * self.step, j * self.step]);
        [self.origin[0] + (x * cos - y * sin), self.origin[1] + (x * sin + y * cos)]
    }

    pub fn in_steps(&self, place: &[f64]) -> Place {
        let ((sin, cos), [x, y]) = (self.turn, [0, 1].map(|i| place[i] - self.origin[i]));
        [(x * cos + y * sin) / self.step, (y * cos - x * sin) / self.step]
    }

    /// Distinct nodes that are not all in line: a few, or a whole small grid.
    pub fn nodes(&mut self) -> Vec<Place> {
        let range = || (0..=self.side).map(f64::from);
        let mut all: Vec<Place> = range().flat_map(|i| range().map(move |j| [i, j])).collect();
        let count = if self.side < 5 && self.random.bool() { 99 } else { self.random.usize(4..12) };
        loop {
            self.random.shuffle(&mut all);
            let nodes = &all[..count.min(all.len())];
            if nodes.iter().any(|&node| cross(nodes[0], nodes[1], node) != 0.0) {
                return nodes.to_vec();
            }
        }
    }

    /// Places in whole or half steps, up to `overhang` steps beyond the lattice.
    pub fn line(&mut self, count: usize, overhang: i32) -> Vec<Place> {
        let parts = self.random.i32(1..=2);
        let range = -overhang * parts..=(self.side + overhang) * parts;
        let mut pick = |()| f64::from(self.random.i32(range.clone())) / f64::from(parts);
        (0..count).map(|_| [(); 2].map(&mut pick)).collect()
    }

    /// Puts places on the map. Some go by other arithmetic, and may come out a rounding apart.
    pub fn flat(&mut self, places: &[Place]) -> Vec<Place> {
        let detour = self.random.bool();
        let moved = |value: f64| if detour { (value + self.step) - self.step } else { value };
        places.iter().map(|&place| self.on_map(place).map(moved)).collect()
    }

    pub fn lifted(&mut self, places: &[Place], height: impl Fn(Place) -> f64) -> Vec<[f64; 3]> {
        self.flat(places).iter().zip(places).map(|(&[x, y], &at)| [x, y, height(at)]).collect()
    }

    /// With whole heights from 0 to 9, at random.
    pub fn rough(&mut self, places: &[Place]) -> Vec<[f64; 3]> {
        self.flat(places).iter().map(|&[x, y]| [x, y, self.random.u8(..10).into()]).collect()
    }

    /// A terrain's triangles, with x and y in steps.
    pub fn facets(&self, terrain: &Terrain) -> Vec<[[f64; 3]; 3]> {
        let corner = |vertex: usize| {
            let point = terrain.vertices()[vertex];
            let [i, j] = self.in_steps(&point);
            [i, j, point[2]]
        };
        terrain.triangles().iter().map(|corners| corners.map(corner)).collect()
    }
}

pub fn cross(a: Place, b: Place, c: Place) -> f64 {
    (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
}

/// The sides of the convex hull of nodes, whose arithmetic is exact.
pub fn hull(nodes: &[Place]) -> Vec<[Place; 2]> {
    let pairs = nodes.iter().flat_map(|&a| nodes.iter().map(move |&b| [a, b]));
    let is_side = |&[a, b]: &[Place; 2]| {
        let is_between = |c: Place| distance_to([a, b], c) < 1e-9;
        a != b && nodes.iter().all(|&c| cross(a, b, c) > 0.0 || is_between(c))
    };
    pairs.filter(is_side).collect()
}

pub fn area_within(sides: &[[Place; 2]]) -> f64 {
    sides.iter().map(|&[a, b]| cross([0.0; 2], a, b) / 2.0).sum()
}

pub fn distance_to([a, b]: [Place; 2], c: Place) -> f64 {
    let [x, y, u, v] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
    let share = ((x * u + y * v) / (x * x + y * y)).clamp(0.0, 1.0);
    (u - share * x).hypot(v - share * y)
}

/// The height in the facet that holds a place most deeply, by trying them all.
pub fn height_among(facets: &[[[f64; 3]; 3]], place: Place) -> f64 {
    let offers = facets.iter().map(|facet| {
        let [a, b, c] = facet.map(|[x, y, _]| [x, y]);
        let weights = [[b, c], [c, a], [a, b]].map(|[p, q]| cross(p, q, place) / cross(a, b, c));
        (weights.into_iter().fold(1.0, f64::min), (0..3).map(|i| weights[i] * facet[i][2]).sum())
    });
    offers.max_by(|a: &(f64, f64), b| a.0.total_cmp(&b.0)).unwrap().1
}
