//! From scattered points to a grid, against SciPy's `griddata`; and the cost of a spline's options.

use std::path::Path;
use std::process::Command;

use ndarray::{Axis, aview1};
use thiessen::PlaneMesh;
use thiessen::mesh::{
    Gradients, Interpolation, Method, Plane, Raster, Regridder, Spline, SplineOptions, Tension,
};
use thiessen_benches::{Table, inputs, race, ratio, seconds, time, wanted};

/// Given a file of x, y and values, the cells in a row, and a method. Prints the seconds taken, and
/// the mean of the grid.
const SCIPY: &str = "\
import sys, time, numpy, scipy.interpolate
data, side = numpy.fromfile(sys.argv[1]).reshape(-1, 3), int(sys.argv[2])
points, values = data[:, :2].copy(), data[:, 2].copy()
centres = tuple(numpy.meshgrid(*2 * [(numpy.arange(side) + 0.5) / side]))
start = time.perf_counter()
grid = scipy.interpolate.griddata(points, values, centres, method=sys.argv[3])
print(time.perf_counter() - start, numpy.nanmean(grid))
";

struct Job {
    points: Vec<[f64; 2]>,
    values: Vec<f64>,
    side: usize,
    centres: Vec<[f64; 2]>,
}

impl Job {
    /// Ten cells for each point.
    fn new(count: usize) -> Job {
        let (points, side) = (inputs::uniform(count, 1), (10 * count).isqrt());
        let values = points.iter().map(|[x, y]| 2.0 + (9.0 * x).sin() * (7.0 * y).cos()).collect();
        let raster = Raster::in_box([0.0; 2], [1.0; 2], 1.0 / side as f64).expect("a raster");
        Job { points, values, side, centres: raster.centres() }
    }

    fn grid(&self, method: &Method<Plane>) -> ndarray::Array2<f64> {
        let mesh = PlaneMesh::new(&self.points).expect("a mesh");
        let table = aview1(&self.values).insert_axis(Axis(1));
        Regridder::new(method.clone()).regrid(&mesh, table, &self.centres).expect("a grid")
    }

    /// SciPy's time. Its grid must have the same mean as ours.
    fn scipy(&self, file: &Path, method: &str, mean: f64) -> f64 {
        let python = std::env::var_os("THIESSEN_PYTHON").expect("a Python with SciPy");
        let mut command = Command::new(python);
        command.env("OMP_NUM_THREADS", "1").args(["-c", SCIPY]).arg(file);
        let done = command.args([&self.side.to_string(), method]).output().expect("Python");
        let text = String::from_utf8_lossy(&done.stdout);
        let figures: Vec<f64> = text.split_whitespace().filter_map(|w| w.parse().ok()).collect();
        assert!(figures.len() == 2 && (figures[1] - mean).abs() < 1e-4, "{done:?}");
        figures[0]
    }
}

fn main() {
    rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .use_current_thread()
        .build_global()
        .expect("a pool");
    let small = Job::new(100_000);
    to_a_grid(&small);
    fitting(&small);
}

fn to_a_grid(small: &Job) {
    let (large, file) = (Job::new(1_000_000), tempfile::NamedTempFile::new().expect("a file"));
    let rows = small.points.iter().zip(&small.values).map(|(&[x, y], &value)| [x, y, value]);
    std::fs::write(&file, bytemuck::cast_slice(&rows.collect::<Vec<_>>())).expect("room");
    let mut table = Table::new(
        "From 100,000 points to a million cells, with the build, on one thread",
        &["method", "ours", "SciPy", "gain", "ten times the points and cells", "growth"],
    );
    let methods: [(_, Method<Plane>, _); 2] = [
        ("linear", Interpolation::Linear.into(), "linear"),
        ("smooth", SplineOptions::default().into(), "cubic"),
    ];
    for (name, method, peer) in methods.iter().filter(|(name, ..)| wanted(name)) {
        let found: Vec<f64> = small.grid(method).into_iter().filter(|v| !v.is_nan()).collect();
        let mean = found.iter().sum::<f64>() / found.len() as f64;
        let [ours, theirs, tenfold] = race(
            3,
            [
                &mut || time(|| small.grid(method)),
                &mut || small.scipy(file.path(), peer, mean),
                &mut || time(|| large.grid(method)),
            ],
        );
        let gain = ratio(theirs, ours);
        let growth = format!("{:.1}×", tenfold / ours);
        table.row(name, [seconds(ours), seconds(theirs), gain, seconds(tenfold), growth]);
    }
}

fn fitting(Job { points, values, .. }: &Job) {
    let mesh = PlaneMesh::new(points).expect("a mesh");
    let noise = inputs::gaussian(points.len(), 2);
    let noisy: Vec<f64> = values.iter().zip(noise).map(|(v, [noise, _])| v + 0.1 * noise).collect();
    let plain = SplineOptions::default;
    let mut table =
        Table::new("Fitting a spline to 100,000 points, on one thread", &["options", "time"]);
    for (name, options, values, turns) in [
        ("local fits", plain(), values, 3),
        ("automatic tension", plain().tension(Tension::Auto), values, 3),
        ("least energy", plain().gradients(Gradients::LeastEnergy), values, 3),
        ("noise smoothed away", plain().smoothing(0.1), &noisy, 1),
    ] {
        if wanted(name) {
            let fit = || Spline::with_options(&mesh, values, &options).expect("a spline");
            table.row(name, race(turns, [&mut || time(fit)]).map(seconds));
        }
    }
}
