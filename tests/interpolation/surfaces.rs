//! What a spline promises of any data.

use std::sync::Arc;

use thiessen::mesh::{
    Gradients, InterpolationError, Mesh, Plane, Spline, SplineOptions, Surface, Tension,
    unit_vector,
};
use thiessen::{PlaneMesh, SphereMesh};

use crate::functions::*;
use crate::support::inputs::*;

pub fn every_kind<S: Surface>() -> Vec<SplineOptions<S>> {
    let tensions = [Tension::None, Tension::Uniform(1.5), Tension::Uniform(30.0), Tension::Auto];
    let with = |gradients: Gradients<S::Point>| {
        tensions.clone().map(|t| SplineOptions::default().gradients(gradients.clone()).tension(t))
    };
    [Gradients::LocalFit, Gradients::LeastEnergy].into_iter().flat_map(with).collect()
}

#[test]
fn a_quadratic_is_reproduced_with_its_gradient() {
    let scaled = |points: Vec<[f64; 2]>| points.iter().map(|p| p.map(|x| 0.1 * x)).collect();
    let tracks = grid(300, 4).iter().map(|[i, j]| [i / 300.0, j / 3.0]).collect();
    let inputs: [Vec<_>; 6] = [
        uniform(500, 1),
        uniform(9, 2),
        scaled(grid(7, 9)),
        scaled(turned_grid(9, 30.0)),
        gaussian(300, 3),
        tracks,
    ];
    for (which, points) in inputs.iter().enumerate() {
        let mesh = PlaneMesh::new(points).unwrap();
        let spline = Spline::new(&mesh, &sampled(points, quadratic)).unwrap();
        let queries = [in_every_triangle(&mesh), points.clone()].concat();
        let [_, error] = errors(&spline, &queries, quadratic);
        assert!(error < 1e-11, "input {which}: {error}");
        for (found, &query) in spline.values_and_gradients(&queries).unwrap().iter().zip(&queries) {
            let Some((_, [x, y])) = found else { continue };
            let [true_x, true_y] = quadratic_gradient(query);
            assert!((x - true_x).abs() + (y - true_y).abs() < 1e-7, "input {which} at {query:?}");
        }
    }
}

#[test]
fn a_plane_is_reproduced_by_every_kind_from_three_points_on() {
    let plane = |[x, y]: [f64; 2]| 3.0 + 2.0 * x - y;
    for points in
        [uniform(3, 1), uniform(4, 1), uniform(5, 1), circle(40), grid(20, 2), uniform(200, 1)]
    {
        let mesh = PlaneMesh::new(&points).unwrap();
        for options in every_kind() {
            let spline = Spline::with_options(&mesh, &sampled(&points, plane), &options).unwrap();
            assert!(errors(&spline, &in_every_triangle(&mesh), plane)[1] < 1e-10, "{options:?}");
        }
    }
}

#[test]
fn every_vertex_keeps_its_value_to_the_bit() {
    fn check<S: Surface>(points: &[S::Point]) {
        let (mesh, values) = (Mesh::<S>::new(points).unwrap(), noise(points.len(), 2));
        for options in every_kind() {
            let found = Spline::with_options(&mesh, &values, &options).unwrap().values(points);
            assert!(found.unwrap().into_iter().eq(values.iter().copied().map(Some)));
        }
    }
    check::<Plane>(&uniform(300, 1));
    check::<Plane>(&turned_grid(10, 17.0));
    check::<thiessen::mesh::Sphere>(&uniform_sphere(300, 1));
}

/// The greatest jump of the gradient across an edge, and its greatest difference from the slope
/// between two values, each as a share of the steepest gradient.
fn roughness<S: Surface>(spline: &Spline<S, &Mesh<S>>) -> [f64; 2] {
    let mesh = spline.mesh();
    let between = |a: S::Point, b: S::Point, share: f64| {
        let mixed = a.as_ref().iter().zip(b.as_ref()).map(|(a, b)| a + share * (b - a));
        let mixed: Vec<f64> = mixed.collect();
        let length =
            if mixed.len() == 3 { mixed.iter().map(|x| x * x).sum::<f64>().sqrt() } else { 1.0 };
        bytemuck::cast_slice(&mixed.iter().map(|x| x / length).collect::<Vec<f64>>())[0]
    };
    let minus = |a: S::Point, b: S::Point| -> Vec<f64> {
        a.as_ref().iter().zip(b.as_ref()).map(|(a, b)| a - b).collect()
    };
    let length = |vector: &[f64]| vector.iter().map(|x| x * x).sum::<f64>().sqrt();
    let (mut jump, mut miss, mut steepest) = (0.0_f64, 0.0_f64, 0.0_f64);
    for corners in mesh.triangles() {
        let [a, b, c] = corners.map(|corner| mesh.point(corner).unwrap());
        let on_edge = between(a, b, 0.37);
        let at = |share| spline.value_and_gradient(between(on_edge, c, share));
        if let (Some(inside), Some(beyond)) = (at(1e-9), at(-1e-9))
            && mesh.constraints_on([corners[0], corners[1]]).count() == 0
        {
            jump = jump.max(length(&minus(inside.1, beyond.1)));
        }
        let step = minus(between(on_edge, c, 0.30001), between(on_edge, c, 0.29999));
        let gradient = at(0.3).unwrap().1;
        let rise: f64 = gradient.as_ref().iter().zip(&step).map(|(g, s)| g * s).sum();
        let found = at(0.30001).unwrap().0 - at(0.29999).unwrap().0;
        miss = miss.max((found - rise).abs() / length(&step));
        steepest = steepest.max(length(gradient.as_ref()));
    }
    [jump / steepest, miss / steepest]
}

#[test]
fn in_the_plane_the_slope_is_continuous_but_across_constraints() {
    let mut points = uniform(120, 4);
    points.push([points[7][0] + 1e-3, points[7][1]]);
    let mut mesh = PlaneMesh::new(&points).unwrap();
    mesh.add_constraint([0, 1]).unwrap();
    // Automatic tension can be so high that the slope turns within the step taken here.
    for options in every_kind().into_iter().take(3) {
        let spline = Spline::with_options(&mesh, &noise(121, 5), &options).unwrap();
        let [jump, miss] = roughness(&spline);
        assert!(jump < 1e-5 && miss < 1e-6, "{jump} {miss} {options:?}");
    }
}

#[test]
fn on_the_sphere_the_slope_jumps_less_the_finer_the_mesh() {
    for options in every_kind().into_iter().take(2) {
        let [coarse, fine] = [200, 2000].map(fibonacci).map(|points| {
            let mesh = SphereMesh::new(&points).unwrap();
            roughness(
                &Spline::with_options(&mesh, &sampled(&points, function_c), &options).unwrap(),
            )
        });
        println!("{coarse:?} {fine:?}");
        // Ten times the points make the square of an edge's length a tenth.
        assert!(fine[0] < coarse[0] / 5.0 && coarse[1].max(fine[1]) < 1e-6);
    }
}

#[test]
fn nothing_depends_on_the_unit_of_length_or_the_origin() {
    let stretched =
        grid(12, 6).iter().map(|[i, j]| [(i + 0.5 * (j % 2.0)) / 16.0, j / 4.0]).collect();
    let kinds = [every_kind(), vec![SplineOptions::default().smoothing(0.02)]].concat();
    for points in [uniform(200, 1), stretched] {
        let (values, queries) = (sampled(&points, franke), uniform(200, 2));
        for options in &kinds {
            let found = |scale: f64, origin: f64| {
                let moved = |points: &[[f64; 2]]| -> Vec<_> {
                    points.iter().map(|point| point.map(|x| origin + scale * x)).collect()
                };
                let mesh = PlaneMesh::new(&moved(&points)).unwrap();
                Spline::with_options(mesh, &values, options)
                    .unwrap()
                    .values(moved(&queries))
                    .unwrap()
            };
            for (scale, origin) in
                [(2f64.powi(-100), 0.0), (2f64.powi(100), 0.0), (55.0 * 64.0, 4e6)]
            {
                for (moved, plain) in found(scale, origin).into_iter().zip(found(1.0, 0.0)) {
                    let difference = moved.unwrap_or(9.0) - plain.unwrap_or(9.0);
                    assert!(difference.abs() < 1e-5, "{difference} {scale} {options:?}");
                }
            }
        }
    }
}

#[test]
fn automatic_tension_keeps_a_step_from_overshooting_along_edges() {
    for points in [uniform(400, 1), grid(11, 11).iter().map(|p| p.map(|x| 0.1 * x)).collect()] {
        let mesh = PlaneMesh::new(&points).unwrap();
        let values = sampled(&points, |[x, y]| if x + 0.3 * y > 0.62 { 1.0 } else { 0.0 });
        let along = |[a, b]: [usize; 2]| {
            let [a, b] = [points[a], points[b]];
            [0.02, 0.2, 0.5, 0.8, 0.98].map(|share| [0, 1].map(|i| a[i] + share * (b[i] - a[i])))
        };
        let queries: Vec<_> = mesh.edges().flat_map(along).collect();
        let overshoot = |tension| {
            let options = SplineOptions::default().tension(tension);
            errors(&Spline::with_options(&mesh, &values, &options).unwrap(), &queries, |_| 0.5)[1]
                - 0.5
        };
        assert!(overshoot(Tension::None) > 0.01);
        assert!(overshoot(Tension::Uniform(50.0)) < overshoot(Tension::None));
        assert!(overshoot(Tension::Auto) < 1e-8);
    }
}

#[test]
fn a_spline_is_restored_from_its_values_gradients_and_tensions() {
    let mesh = Arc::new(SphereMesh::new(&uniform_sphere(100, 1)).unwrap());
    let options = SplineOptions::default().smoothing(0.3).tension(Tension::Auto);
    let spline: Spline<_> = Spline::with_options(mesh.clone(), &noise(100, 2), &options).unwrap();
    let (values, gradients): (Vec<_>, _) = (0..100).map(|i| spline.at_vertex(i).unwrap()).unzip();
    let options = SplineOptions::default()
        .gradients(Gradients::Given(gradients))
        .tension(Tension::Edges(spline.tensions()));
    let restored = Spline::with_options(mesh, &values, &options).unwrap();
    let elsewhere = std::thread::spawn(move || {
        errors(&restored, &uniform_sphere(300, 3), |point| spline.value(point).unwrap())[1]
    });
    assert!(elsewhere.join().unwrap() < 1e-14);
}

#[test]
fn extrapolation_carries_the_slope_on() {
    let plane = |[x, y]: [f64; 2]| 3.0 + 2.0 * x - y;
    let outside: Vec<_> = circle(200).iter().map(|point| point.map(|x| 20.0 * x)).collect();
    for points in [uniform(100, 1), turned_grid(8, 30.0), grid(6, 6)] {
        let spline =
            Spline::new(PlaneMesh::new(&points).unwrap(), &sampled(&points, plane)).unwrap();
        assert!(spline.values(&outside).unwrap().iter().all(Option::is_none));
        let spline = spline.extrapolate(true);
        assert!(outside.iter().all(|&at| (spline.value(at).unwrap() - plane(at)).abs() < 1e-10));
        assert_eq!(spline.value([f64::NAN, 0.0]), None);
    }

    // Two inputs on which the original gives up at 11°, and goes on at 120°.
    let at = |places: [[f64; 2]; 3], place| {
        let spline = Spline::new(SphereMesh::from_lon_lat(&places).unwrap(), &[2.0; 3]).unwrap();
        spline.extrapolate(true).value(unit_vector(place))
    };
    assert_eq!(at([[-20.0, 70.0], [-30.0, -20.0], [-30.0, 40.0]], [-55.0, 75.0]), Some(2.0));
    assert_eq!(at([[0.0, 0.0], [30.0, 0.0], [0.0, 30.0]], [150.0, 0.0]), None);
}

#[test]
fn bad_input_is_refused_by_name() {
    let mesh = PlaneMesh::new(&grid(2, 2)).unwrap();
    let refusal = |values: &[f64], options: SplineOptions<Plane>| -> InterpolationError {
        Spline::with_options(&mesh, values, &options).unwrap_err()
    };
    let (good, plain) = ([1.0, 2.0, 4.0, 3.0], SplineOptions::default);
    let gradients = vec![[0.0; 2], [0.0, f64::NAN], [0.0; 2], [0.0; 2]];
    let cases = [
        (refusal(&good[..3], plain()), "the array of values has 3 entries"),
        (refusal(&[0.0, 0.0, f64::INFINITY, 0.0], plain()), "the value at point 2 is inf"),
        (refusal(&good, plain().tension(Tension::Uniform(-1.0))), "the tension is -1"),
        (refusal(&good, plain().tension(Tension::Edges(vec![([0, 9], 1.0)]))), "points 0 and 9"),
        (refusal(&good, plain().smoothing(f64::NAN)), "the error to smooth to is NaN"),
        (refusal(&good, plain().smoothing(0.1).weights(vec![1.0])), "weights has 1 entries"),
        (refusal(&good, plain().smoothing(0.1).weights(vec![1., 1., 1., 0.])), "weight at point 3"),
        (refusal(&good, plain().gradients(Gradients::Given(gradients))), "gradient at point 1"),
    ];
    for (error, words) in cases {
        assert!(error.to_string().contains(words), "{error}");
    }
}

#[test]
fn the_number_of_threads_changes_no_bit() {
    let (points, queries) = (uniform(9000, 1), uniform(9000, 2));
    let mesh = PlaneMesh::new(&points).unwrap();
    let [one, three] = [1, 3].map(|count| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(count).build().unwrap();
        pool.install(|| Spline::new(&mesh, &noise(9000, 3)).unwrap().values(&queries).unwrap())
    });
    assert!(one == three);
}
