//! The guide's chapter on STRIPACK: the linked lists of five places, and how small a region can be.

use ndarray::{Array2, ShapeBuilder};
use thiessen::SphereMesh;
use thiessen::fortran::Result;
use thiessen::stripack::{trans, trlist2, trmesh};

/// LIST, LPTR and LEND for longitudes and latitudes in degrees, in single precision.
fn triangulate(places: &[[f64; 2]]) -> Result<[Vec<i32>; 3]> {
    let radians = |i: usize| places.iter().map(|p| p[i].to_radians() as f32).collect::<Vec<_>>();
    let (n, room) = (places.len(), 6 * places.len() - 12);
    let [mut x, mut y, mut z] = [n; 3].map(|length| vec![0.0; length]);
    let [mut list, mut lptr, mut lend] = [room, room, n].map(|length| vec![0; length]);
    let (n, mut lnew) = (n as i32, 0);
    trans(n, &radians(1), &radians(0), &mut x, &mut y, &mut z)?;
    trmesh(n, &x, &y, &z, &mut list, &mut lptr, &mut lend, &mut lnew, &mut [], &mut [], &mut [])?;
    list.truncate(lnew as usize - 1);
    lptr.truncate(lnew as usize - 1);
    Ok([list, lptr, lend])
}

/// How many of the true triangles STRIPACK finds, and how many there are.
fn compare(places: &[[f64; 2]]) -> Result<[usize; 2]> {
    let [list, lptr, lend] = triangulate(places)?;
    let mut ltri = Array2::zeros((3, 2 * places.len()).f());
    trlist2(places.len() as i32, &list, &lptr, &lend, ltri.view_mut())?;
    let is_found = |corners: &[usize; 3]| {
        let nodes = corners.map(|corner| corner as i32 + 1);
        ltri.columns().into_iter().any(|column| column.iter().all(|node| nodes.contains(node)))
    };
    let exact = SphereMesh::from_lon_lat(places).expect("places that are not in line");
    Ok([exact.triangles().filter(is_found).count(), exact.triangle_count()])
}

/// Prints what the guide shows.
pub fn main() -> Result<()> {
    let five = [[0.0, 0.0], [70.0, 10.0], [80.0, 50.0], [20.0, 60.0], [40.0, 20.0]];
    let [list, lptr, lend] = triangulate(&five)?;
    println!("LIST = {list:?}\nLPTR = {lptr:?}\nLEND = {lend:?}");

    for degrees in [10.0, 1.0, 0.1, 0.01] {
        let scatter =
            |i: f64| [0.754_877_7, 0.569_840_3].map(|step| (i * i * step).fract() * degrees);
        let places: Vec<_> =
            (1..=50).map(f64::from).map(scatter).map(|[x, y]| [4.0 + x, 52.0 + y]).collect();
        match compare(&places) {
            Ok([found, all]) => {
                println!("50 places within {degrees}°: {found} of {all} triangles right")
            }
            Err(error) => println!("50 places within {degrees}°: {:?}", error.kind()),
        }
    }
    Ok(())
}
