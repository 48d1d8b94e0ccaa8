//! Each lesson, beside the arrays that its port returns when nobody is watching.

use ndarray::{Array2, ShapeBuilder};
use serde_json::{Value, json};
use thiessen::lessons::{self, Lesson};
use thiessen::methods::{Input, Method, Points, Precision};
use thiessen::tsai::{Boundary, Features};
use thiessen::{lee_schachter, sloan, stripack, toms624, tripack, tsai};

use crate::support::inputs;

pub struct Case {
    pub name: &'static str,
    pub lesson: Lesson,
    /// By name.
    pub arrays: Value,
    /// Routines that the lesson must pass through.
    pub routines: &'static str,
}

const N: usize = 14;

pub fn cases() -> Vec<Case> {
    let points = inputs::uniform(N, 3);
    vec![
        of_sloan(&points),
        of_toms624(&points),
        of_tripack(&points),
        of_divide_and_conquer(&points),
        of_tribuild(&points),
        of_tsai(&points),
        of_deletion("tripack deletion", Points::Plane(&points), Method::Tripack),
        of_deletion(
            "stripack deletion",
            Points::Sphere(&inputs::uniform_sphere(N, 3)),
            Method::Stripack,
        ),
        of_stripack(
            "stripack",
            &inputs::uniform_sphere(N, 3),
            "TRFIND INTADD BDYADD COVSPH SWPTST SWAP CRLIST",
        ),
        of_stripack("stripack on a region", &inputs::region(N, 20.0, 3), "TRFIND SWAP CRLIST"),
        of_stripack("stripack on three nodes", &inputs::region(3, 20.0, 3), "TRMESH CRLIST"),
    ]
}

fn axes<const D: usize>(points: &[[f64; D]], spare: usize) -> [Vec<f64>; D] {
    std::array::from_fn(|axis| {
        points.iter().map(|point| point[axis]).chain(vec![0.0; spare]).collect()
    })
}

fn of_sloan(points: &[[f64; 2]]) -> Case {
    let ([mut x, mut y], n) = (axes(points, 3), N as i32);
    let mut list: Vec<_> = (1..=n).collect();
    let [mut v, mut e] = [(); 2].map(|()| Array2::zeros((3, 2 * N + 1).f()));
    let numtri =
        sloan::deltri(n, n, &mut x, &mut y, &mut list, &mut [0; N], v.view_mut(), e.view_mut())
            .unwrap();
    let [v, e] = [v, e]
        .map(|table| (0..numtri as usize).map(|t| table.column(t).to_vec()).collect::<Vec<_>>());
    let arrays = json!({ "V": v, "E": e, "LIST": list });
    Case {
        name: "sloan",
        lesson: lessons::sloan(points).unwrap(),
        arrays,
        routines: "DELTRI BSORT TRILOC SWAP DELAUN",
    }
}

fn of_toms624(points: &[[f64; 2]]) -> Case {
    let ([x, y], mut iadj, mut iend) = (axes(points, 0), [0; 6 * N], [0; N]);
    toms624::trmesh(N as i32, &x, &y, &mut iadj, &mut iend).unwrap();
    let arrays = json!({ "IADJ": iadj[..iend[N - 1] as usize], "IEND": iend });
    Case {
        name: "toms624",
        lesson: lessons::toms624(points).unwrap(),
        arrays,
        routines: "TRFIND INTADD BDYADD SWPTST SWAP",
    }
}

fn of_tripack(points: &[[f64; 2]]) -> Case {
    let ([x, y], mut list, mut lptr, mut lend, mut lnew) =
        (axes(points, 0), [0; 6 * N], [0; 6 * N], [0; N], 0);
    let (near, next, dist) = (&mut [0; N], &mut [0; N], &mut [0.0; N]);
    tripack::trmesh(N as i32, &x, &y, &mut list, &mut lptr, &mut lend, &mut lnew, near, next, dist)
        .unwrap();
    let used = lnew as usize - 1;
    let arrays = json!({ "LIST": list[..used], "LPTR": lptr[..used], "LEND": lend });
    Case {
        name: "tripack",
        lesson: lessons::tripack(points).unwrap(),
        arrays,
        routines: "TRFIND INTADD BDYADD SWPTST SWAP",
    }
}

fn of_divide_and_conquer(points: &[[f64; 2]]) -> Case {
    let lists = lee_schachter::divide_and_conquer(points).unwrap();
    let arrays =
        json!({ "Lists": (1..=N as i32).map(|point| lists.neighbours(point)).collect::<Vec<_>>() });
    Case {
        name: "divide-conquer",
        lesson: lessons::divide_and_conquer(points).unwrap(),
        arrays,
        routines: "Divide HULL QTEST MERGE",
    }
}

fn of_tribuild(points: &[[f64; 2]]) -> Case {
    let network = lee_schachter::tribuild(points, Default::default()).unwrap();
    let arrays = json!({ "V": network.v(), "N": network.n() });
    Case {
        name: "tribuild",
        lesson: lessons::tribuild(points).unwrap(),
        arrays,
        routines: "TRIFIND TRIBUILD",
    }
}

fn of_tsai(points: &[[f64; 2]]) -> Case {
    let features = Features::default()
        .breakline(&[1, 2])
        .boundary(Boundary::Inner, &[3, 4, 5])
        .split_crossings();
    let tin = tsai::convex_hull_insertion(points, &features).unwrap();
    let arrays = json!({ "Vertices": tin.triangles(), "Adjacent": tin.adjacent() });
    let routines = "Partition CONVEX Triangulate Insert Constrain Clip";
    Case { name: "tsai", lesson: lessons::tsai(points, &features).unwrap(), arrays, routines }
}

fn of_stripack(name: &'static str, vectors: &[[f64; 3]], routines: &'static str) -> Case {
    let ([x, y, z], count, n) = (axes(vectors, 0), vectors.len(), vectors.len() as i32);
    let [mut list, mut lptr, mut listc] = [(); 3].map(|()| vec![0; 6 * count - 12]);
    let (mut lend, mut lnew, near, next, dist) =
        (vec![0; count], 0, &mut [0; N], &mut [0; N], &mut [0.0; N]);
    stripack::trmesh(n, &x, &y, &z, &mut list, &mut lptr, &mut lend, &mut lnew, near, next, dist)
        .unwrap();
    list.truncate(lnew as usize - 1);
    let ([xc, yc, zc, rc], mut ltri) = (&mut [[0.0; 2 * N]; 4], Array2::zeros((6, N).f()));
    let (ltri, nb) = (ltri.view_mut(), &mut 0);
    stripack::crlist(
        n, n, &x, &y, &z, &list, &lend, &mut lptr, &mut lnew, ltri, &mut listc, nb, xc, yc, zc, rc,
    )
    .unwrap();
    let arrays = json!({ "LIST": list, "LPTR": lptr, "LEND": lend, "LISTC": listc });
    Case { name, lesson: lessons::stripack(vectors).unwrap(), arrays, routines }
}

/// Deletes the node that has the most neighbours.
fn of_deletion(name: &'static str, points: Points, method: Method) -> Case {
    let ([list, lptr, lend], lnew) = (&mut [6, 6, 1].map(|each| vec![0; each * N]), &mut 0);
    let (n, lwk, mut iwk) = (&mut (N as i32), &mut (N as i32), Array2::zeros((2, N).f()));
    let (near, next, dist, iwk) = (&mut [], &mut [], &mut [], iwk.view_mut());
    let busiest = |lptr: &[i32], lend: &[i32]| {
        (1..=N as i32)
            .max_by_key(|&k| stripack::nbcnt(lend[k as usize - 1], lptr).unwrap())
            .unwrap()
    };
    let k;
    match points {
        Points::Plane(points) => {
            let [x, y] = &mut axes(points, 0);
            tripack::trmesh(*n, x, y, list, lptr, lend, lnew, near, next, dist).unwrap();
            k = busiest(lptr, lend);
            tripack::delnod(k, 0, &mut [], n, x, y, list, lptr, lend, lnew, lwk, iwk).unwrap();
        }
        Points::Sphere(vectors) => {
            let [x, y, z] = &mut axes(vectors, 0);
            stripack::trmesh(*n, x, y, z, list, lptr, lend, lnew, near, next, dist).unwrap();
            k = busiest(lptr, lend);
            stripack::delnod(k, n, x, y, z, list, lptr, lend, lnew, lwk, iwk).unwrap();
        }
        _ => unreachable!(),
    }
    let used = *lnew as usize - 1;
    let arrays = json!({ "LIST": list[..used], "LPTR": lptr[..used], "LEND": lend[..N - 1] });
    let input = Input::new(points, method, Precision::Double).unwrap();
    let lesson = lessons::of_deletion(&input, k as usize - 1).unwrap();
    Case { name, lesson, arrays, routines: "DELNOD LEFT SWAP DELNB OPTIM" }
}
