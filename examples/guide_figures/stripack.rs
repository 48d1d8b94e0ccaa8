//! STRIPACK's triangles and Voronoi regions, on a globe.

use ndarray::{Array2, ShapeBuilder};
use thiessen::draw::{Color, Scene, Style};
use thiessen::mesh::{lon_lat, unit_vector};
use thiessen::stripack::{crlist, trmesh};

use crate::Result;
use crate::sketch::{Edges, FAINT, FIVE, PLAIN, Point, Sketch, edges_in, scatter};

const BORDER: Style = Style::stroke(Color::BLUE, 1.6);

/// The triangulation's arcs, and the Voronoi vertices with the arcs between them.
fn run(places: &[Point]) -> Result<(Edges, Vec<Point>, Edges)> {
    let (count, n) = (places.len(), places.len() as i32);
    let [x, y, z] = &[0, 1, 2].map(|i| Vec::from_iter(places.iter().map(|&p| unit_vector(p)[i])));
    let [list, lptr, listc, lend] = &mut [6, 6, 6, 1].map(|words| vec![0; words * count]);
    let lnew = &mut 0;
    trmesh(n, x, y, z, list, lptr, lend, lnew, &mut [], &mut [], &mut [])?;
    let arcs = edges_in(lend.iter().map(|&last| ring(list, lptr, last)));

    let [xc, yc, zc, rc] = &mut [(); 4].map(|()| vec![0.0; 2 * count - 4]);
    let mut ltri = Array2::zeros((6, count).f());
    crlist(n, n, x, y, z, list, lend, lptr, lnew, ltri.view_mut(), listc, &mut 0, xc, yc, zc, rc)?;
    let mut borders = Edges::new();
    for region in lend.iter().map(|&last| ring(listc, lptr, last)) {
        let sides = region.iter().zip(region.iter().cycle().skip(1));
        borders.extend(sides.map(|(&a, &b)| [a, b]).filter(|[a, b]| a < b));
    }
    Ok((arcs, (0..xc.len()).map(|i| lon_lat([xc[i], yc[i], zc[i]])).collect(), borders))
}

/// The entries of one circular list, without their signs.
fn ring(entries: &[i32], lptr: &[i32], last: i32) -> Vec<i32> {
    let next = |&slot: &i32| Some(lptr[slot as usize - 1]).filter(|&next| next != last);
    std::iter::successors(Some(last), next).map(|slot| entries[slot as usize - 1].abs()).collect()
}

/// The triangulation beside the Voronoi diagram.
fn both(places: &[Point], centre: Point) -> Result<[Sketch; 2]> {
    let (arcs, vertices, borders) = run(places)?;
    let mut triangles =
        Sketch { scene: Scene::globe(centre, 90.0, 300.0), points: places.to_vec() };
    let mut regions = triangles.clone();
    triangles.edges(&arcs, PLAIN);
    regions.edges(&arcs, FAINT);
    regions.points = vertices;
    regions.edges(&borders, BORDER);
    regions.points = places.to_vec();
    Ok([triangles, regions])
}

pub fn globe() -> Result<Vec<Scene>> {
    let place = |[x, y]: Point| [360.0 * x, (2.0 * y - 1.0).asin().to_degrees()];
    let [triangles, regions] =
        both(&Vec::from_iter(scatter(36, 1).into_iter().map(place)), [180.0, 20.0])?;
    Ok(vec![triangles.dotted("TRMESH"), regions.dotted("CRLIST")])
}

pub fn five() -> Result<Vec<Scene>> {
    let [triangles, regions] = both(&FIVE.map(|point| point.map(|c| 10.0 * c)), [40.0, 30.0])?;
    Ok(vec![triangles.numbered("four triangles"), regions.numbered("five regions")])
}
