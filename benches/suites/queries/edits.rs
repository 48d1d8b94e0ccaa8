//! Removal, insertion and constraints, against spade.

use std::cell::LazyCell;
use std::f64::consts::TAU;

use spade::handles::FixedVertexHandle;
use spade::{ConstrainedDelaunayTriangulation, DelaunayTriangulation, HasPosition};
use spade::{HierarchyHintGenerator, Point2, Triangulation};
use thiessen::PlaneMesh;
use thiessen::mesh::Crossings;
use thiessen_benches::{Table, inputs, race, ratio, seconds, time, wanted};

use crate::POINTS;

const EDITS: usize = 100_000;
const TURNS: usize = 3;

type Point = [f64; 2];
type Plain = DelaunayTriangulation<Site>;
type Indexed = DelaunayTriangulation<Site, (), (), (), HierarchyHintGenerator<f64>>;
type Constrained = ConstrainedDelaunayTriangulation<Site>;

/// A point with its number, since spade's fastest build reorders them.
#[derive(Clone, Copy)]
struct Site(Point2<f64>, usize);

impl HasPosition for Site {
    type Scalar = f64;

    fn position(&self) -> Point2<f64> {
        self.0
    }
}

/// The same points in both libraries.
struct Pair<T> {
    ours: PlaneMesh,
    theirs: T,
    /// spade's name for each point.
    handles: Vec<FixedVertexHandle>,
}

impl<T: Triangulation<Vertex = Site> + Clone> Pair<T> {
    fn new(points: &[Point]) -> Pair<T> {
        let sites = points.iter().zip(0..).map(|(&point, number)| Site(point.into(), number));
        let theirs = T::bulk_load(sites.collect()).expect("valid points");
        let mut handles: Vec<_> = theirs.fixed_vertices().collect();
        theirs.vertices().for_each(|vertex| handles[vertex.data().1] = vertex.fix());
        Pair { ours: PlaneMesh::new(points).expect("valid points"), theirs, handles }
    }

    /// The best time for each of `count` edits, made on fresh copies, which must end up alike.
    fn race(
        &self,
        count: usize,
        ours: impl Fn(&mut PlaneMesh),
        theirs: impl Fn(&mut T),
    ) -> [f64; 2] {
        let (mut our_count, mut their_count) = (0, 0);
        let mut ours = || {
            let mut mesh = self.ours.clone();
            let seconds = time(|| ours(&mut mesh));
            our_count = mesh.triangle_count();
            seconds
        };
        let mut theirs = || {
            let mut mesh = self.theirs.clone();
            let seconds = time(|| theirs(&mut mesh));
            their_count = mesh.num_inner_faces();
            seconds
        };
        let times = race(TURNS, [&mut ours, &mut theirs]);
        assert_eq!(our_count, their_count);
        times.map(|time| time / count as f64)
    }

    fn remove(&self, numbers: &[usize]) -> [f64; 2] {
        let handles: Vec<_> = numbers.iter().map(|&number| self.handles[number]).collect();
        self.race(
            numbers.len(),
            |mesh| numbers.iter().for_each(|&number| mesh.remove(number).expect("a vertex")),
            |mesh| handles.iter().for_each(|&handle| _ = mesh.remove(handle)),
        )
    }

    fn insert(&self, points: &[Point]) -> [f64; 2] {
        self.race(
            points.len(),
            |mesh| points.iter().for_each(|&point| _ = mesh.insert(point).expect("a point")),
            |mesh| {
                points.iter().for_each(|&p| _ = mesh.insert(Site(p.into(), 0)).expect("a point"))
            },
        )
    }
}

fn constrain(points: &[Point], segments: &[[usize; 2]], crossings: Crossings) -> [f64; 2] {
    let pair = Pair::<Constrained>::new(points);
    let ends: Vec<_> = segments.iter().map(|ends| ends.map(|end| pair.handles[end])).collect();
    let add = |mesh: &mut Constrained, [from, to]: [FixedVertexHandle; 2]| match crossings {
        Crossings::Split => _ = mesh.add_constraint_and_split(from, to, |point| Site(point, 0)),
        _ => _ = mesh.add_constraint(from, to),
    };
    pair.race(
        segments.len(),
        |mesh| _ = mesh.add_constraints(segments, crossings).expect("valid segments"),
        |mesh| ends.iter().for_each(|&ends| add(mesh, ends)),
    )
}

/// Sorts by strips, which run to and fro, so that each place is near the last.
fn sweep<T>(items: &mut [T], place: impl Fn(&T) -> Point) {
    let key = |[x, y]: Point| {
        let strip = (y * 300.0).floor();
        2.0 * strip + if strip % 2.0 == 0.0 { x } else { 1.0 - x }
    };
    items.sort_by(|a, b| key(place(a)).total_cmp(&key(place(b))));
}

/// Prints the table.
pub fn run() {
    let mut table = Table::new("Editing, time for each", &["Work", "thiessen", "spade", "Ratio"]);
    let mut row = |name: &str, times: &dyn Fn() -> [f64; 2]| {
        if wanted(name) {
            let [ours, theirs] = times();
            table.row(name, [seconds(ours), seconds(theirs), ratio(theirs, ours)]);
        }
    };
    let points = LazyCell::new(|| inputs::uniform(POINTS, 1));
    let plain = LazyCell::new(|| Pair::<Plain>::new(&points));
    // spade moves its last vertex into each gap, so the last ones are left alone.
    let doomed = || {
        let unmoved = (0..POINTS).filter(|&number| plain.handles[number].index() < POINTS - EDITS);
        inputs::shuffled(&unmoved.collect::<Vec<_>>(), 2)[..EDITS].to_vec()
    };
    row("remove from a million, at random", &|| plain.remove(&doomed()));
    row("remove from a million, in a sweep", &|| {
        let mut numbers = doomed();
        sweep(&mut numbers, |&number| points[number]);
        plain.remove(&numbers)
    });
    row("remove the hub of 10,000 spokes", &|| {
        Pair::<Plain>::new(&[vec![[0.0, 0.0]], inputs::circle(10_000)].concat()).remove(&[0])
    });
    row("insert into a million, at random", &|| {
        Pair::<Indexed>::new(&points).insert(&inputs::uniform(EDITS, 3))
    });
    row("insert into a million, in a sweep", &|| {
        let mut more = inputs::uniform(EDITS, 3);
        sweep(&mut more, |&point| point);
        plain.insert(&more)
    });
    row("insert 200,000 into a triangle, at random", &|| {
        Pair::<Indexed>::new(&points[..3]).insert(&points[3..][..2 * EDITS])
    });

    let pairs = |count: usize| (0..count).map(|i| [2 * i, 2 * i + 1]).collect::<Vec<_>>();
    row("constrain a million: 2,000 segments right across", &|| {
        let heights = (0..2000).map(|i| 0.9 * f64::from(i) / 2000.0);
        let ends = heights.flat_map(|y| [[0.0, y], [1.0, y + 0.1]]);
        let points: Vec<_> = ends.chain(points.iter().copied()).collect();
        constrain(&points, &inputs::shuffled(&pairs(2000), 4), Crossings::Reject)
    });
    row("constrain a million: a spiral of 200,000 short segments", &|| {
        let spiral = (1..=200_001).map(|i| {
            let radius = (f64::from(i) / 200_001.0).sqrt();
            let (sin, cos) = (100.0 * TAU * radius).sin_cos();
            [cos, sin].map(|x| 0.5 + 0.5 * radius * x)
        });
        let points: Vec<_> = spiral.chain(points.iter().copied()).collect();
        let segments: Vec<_> = (0..200_000).map(|i| [i, i + 1]).collect();
        constrain(&points, &segments, Crossings::Reject)
    });
    row("constrain a million: 500 segments, split where they cross", &|| {
        constrain(&points, &pairs(500), Crossings::Split)
    });
}
