//! Calls a port as a careful program would, and checks its answer.

use ndarray::{Array2, ShapeBuilder};
use thiessen::formats::read::Dataset;
use thiessen::fortran::{self, Real};
use thiessen::lee_schachter::{self, TribuildOptions};
use thiessen::mesh::Report;
use thiessen::{sloan, stripack, toms624, tripack, tsai};

use crate::distinct::Distinct;
use crate::exact::Triangulation;
use crate::failure::{Failure, Result};
use crate::messages::{self, counted};
use crate::method::{Method, Precision};
use crate::sites;

/// Corners by their places among the distinct points, from 1.
type Triangles = fortran::Result<Vec<[i32; 3]>>;

pub fn triangulate(data: &Dataset, method: Method, precision: Precision) -> Result<Triangulation> {
    let mut distinct = Distinct::new(data, precision)?;
    if matches!(method, Method::Stripack | Method::Tripack) {
        distinct.lead_with_triangle(data);
    }
    let mut dropped = 0;
    let triangles =
        messages::progress(&format!("triangulating by {method}"), || match (method, precision) {
            (Method::DivideConquer, _) => {
                Ok(lee_schachter::divide_and_conquer(&distinct.pairs())?.triangles())
            }
            (Method::Tribuild, _) => {
                let network =
                    lee_schachter::tribuild(&distinct.pairs(), TribuildOptions::default())?;
                let kept = network.triangles_on_given_points();
                dropped = network.v().len() - kept.len();
                Ok(kept)
            }
            (Method::Tsai, _) => {
                Ok(tsai::convex_hull_insertion(&distinct.pairs(), &Default::default())?
                    .triangles()
                    .to_vec())
            }
            (_, Precision::Single) => by_fortran::<f32>(method, &distinct.points),
            (_, Precision::Double) => by_fortran::<f64>(method, &distinct.points),
        });
    let triangles = triangles.map_err(|error| failure(&error, method, &distinct, data))?;
    let index = |corner: i32| {
        distinct
            .indices
            .get(usize::try_from(corner).ok()?.checked_sub(1)?)
            .map(|&index| index as u32)
    };
    let triangles = triangles.into_iter().map(|[a, b, c]| Some([index(a)?, index(b)?, index(c)?]));
    let Some(triangles) = triangles.collect::<Option<Vec<_>>>() else {
        return Err(Failure::Data(format!(
            "rounding has tangled the lists of {method}; --method fast is exact"
        )));
    };

    if dropped > 0 {
        let dropped = counted(dropped, "triangle");
        messages::note(format_args!("dropped {dropped} on the corners that tribuild had to add"));
    }
    warn_of_faults(&sites::check(data, &triangles, true)?, method, distinct.triangle_count);
    Ok(Triangulation {
        vertices: distinct.points.len(),
        triangles,
        constraints: Vec::new(),
        carved: 0,
    })
}

/// `expected` is how many triangles an exact method gives.
pub fn warn_of_faults(report: &Report, method: Method, expected: usize) {
    let Some(fault) = report.faults.first() else { return };
    let more = match report.faults.len() - 1 {
        0 => String::new(),
        more => format!(", and {}", counted(more, "more fault")),
    };
    let lacking = match expected.saturating_sub(report.triangles) {
        0 => String::new(),
        lacking => format!("; it lacks {lacking} of {expected} triangles"),
    };
    messages::warning(format_args!(
        "the answer of {method} fails the check: {fault}{more}{lacking}; --method fast is exact"
    ));
}

pub fn failure(
    error: &fortran::Error,
    method: Method,
    distinct: &Distinct,
    data: &Dataset,
) -> Failure {
    let is_as_in_file =
        distinct.indices.iter().zip(1..).all(|(&index, place)| data.numbers[index] == place);
    let numbering =
        if is_as_in_file { "" } else { " (numbers there count the distinct points, as passed)" };
    let remedy = match method {
        Method::Tsai if error.to_string().contains("crosses") => {
            "--split-crossings adds a point there"
        }
        _ => "try --method fast",
    };
    Failure::Data(format!("{method} cannot triangulate these points: {error}{numbering}; {remedy}"))
}

fn by_fortran<R: Real>(method: Method, points: &[[f64; 3]]) -> Triangles {
    let [x, y, z] = [0, 1, 2]
        .map(|axis| points.iter().map(|point| R::from_f64(point[axis])).collect::<Vec<_>>());
    match method {
        Method::Sloan => by_sloan(x, y),
        Method::Toms624 => by_toms624(&x, &y),
        Method::Stripack => by_linked_lists(&x, &y, Some(&z)),
        _ => by_linked_lists(&x, &y, None),
    }
}

fn by_sloan<R: Real>(mut x: Vec<R>, mut y: Vec<R>) -> Triangles {
    let (count, n) = (x.len(), x.len() as i32);
    x.extend([R::ZERO; 3]);
    y.extend([R::ZERO; 3]);
    let (mut list, mut bin) = (Vec::from_iter(1..=n), vec![0; count]);
    let [mut v, mut e] = [(); 2].map(|()| Array2::zeros((3, 2 * count + 1).f()));
    let numtri =
        sloan::deltri(n, n, &mut x, &mut y, &mut list, &mut bin, v.view_mut(), e.view_mut())?;
    Ok(corners(&v, numtri))
}

/// The package has no list of triangles: each is a node and two neighbours that follow each other.
fn by_toms624<R: Real>(x: &[R], y: &[R]) -> Triangles {
    let (mut iadj, mut iend) = (vec![0; 6 * x.len()], vec![0; x.len()]);
    toms624::trmesh(x.len() as i32, x, y, &mut iadj, &mut iend)?;
    let (mut triangles, mut start) = (Vec::new(), 0);
    for (node, &end) in (1..).zip(&iend) {
        let ring = iadj.get(start..end as usize).unwrap_or_default();
        let pairs = ring.iter().zip(ring.iter().cycle().skip(1));
        // A boundary node's ring ends in 0, which this also passes over.
        triangles
            .extend(pairs.filter(|&(&a, &b)| node < a && node < b).map(|(&a, &b)| [node, a, b]));
        start = end as usize;
    }
    Ok(triangles)
}

/// STRIPACK if there is a `z`, and otherwise TRIPACK.
fn by_linked_lists<R: Real>(x: &[R], y: &[R], z: Option<&[R]>) -> Triangles {
    let (count, n) = (x.len(), x.len() as i32);
    let [mut list, mut lptr] = [(); 2].map(|()| vec![0; 6 * count]);
    let (mut lend, mut lnew) = (vec![0; count], 0);
    // The ports need no work space.
    let (near, next, dist) = (&mut [], &mut [], &mut []);
    let mut ltri = Array2::zeros((6, 2 * count).f());
    let nt = if let Some(z) = z {
        stripack::trmesh(n, x, y, z, &mut list, &mut lptr, &mut lend, &mut lnew, near, next, dist)?;
        stripack::trlist(n, &list, &lptr, &lend, 6, ltri.view_mut())?
    } else {
        tripack::trmesh(n, x, y, &mut list, &mut lptr, &mut lend, &mut lnew, near, next, dist)?;
        tripack::trlist(0, &[], n, &list, &lptr, &lend, 6, ltri.view_mut(), &mut [])?
    };
    Ok(corners(&ltri, nt))
}

/// The first three rows of the first `count` columns.
fn corners(table: &Array2<i32>, count: i32) -> Vec<[i32; 3]> {
    table
        .columns()
        .into_iter()
        .take(count as usize)
        .map(|column| [column[0], column[1], column[2]])
        .collect()
}
