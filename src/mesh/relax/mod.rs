//! Lloyd's relaxation: moving each point to the centroid of its Voronoi cell, again and again.
//!
//! The *energy* of some points is the integral, over the region, of the density times the square
//! of the straight distance to the nearest point. Moving a point to its cell's centroid lowers that
//! cell's share, and drawing the cells anew lowers the sum again. The limit is a *centroidal Voronoi
//! tessellation* (Du, Faber and Gunzburger, 1999).

mod icosahedron;
mod moments;

use std::fmt;

pub use icosahedron::icosahedron;

use super::build::{admit, sort};
use super::measure::{on_surface, plus, scaled};
use super::threads::Threads;
use super::{Boundary, Error, Result, Sites, Sphere, Surface};
use moments::{Density, Moments};

/// The points that one job moves.
const CHUNK: usize = 1 << 12;

/// How often a move that would leave the region is halved, before it is given up.
const HALVINGS: usize = 8;

/// The settings of Lloyd's relaxation, which spreads points evenly or by a density.
///
/// ```
/// use thiessen::mesh::{Boundary, Plane, Relaxer};
///
/// let field = Boundary::<Plane>::from_box([0.0, 0.0], [4.0, 2.0])?;
/// let relaxed = Relaxer::within(&field).run(&[[0.1, 0.5], [0.2, 0.5]], 50)?;
/// assert!((relaxed.points[0][0] - 1.0).abs() < 1e-6 && (relaxed.points[1][0] - 3.0).abs() < 1e-6);
/// # Ok::<(), thiessen::mesh::Error>(())
/// ```
#[must_use]
pub struct Relaxer<'a, S: Surface> {
    boundary: Option<&'a Boundary<S>>,
    density: Option<Box<Density<'a, S>>>,
    fixed: Vec<usize>,
}

/// The result of a relaxation.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Relaxation<S: Surface> {
    /// Where the points ended up, in the order given.
    pub points: Vec<S::Point>,
    /// The energy at the start and after each round. Each is lower than the one before.
    pub energies: Vec<f64>,
}

/// A point as it is relaxed.
#[derive(Clone, Copy)]
struct Site {
    number: usize,
    is_fixed: bool,
}

impl Relaxer<'_, Sphere> {
    /// A relaxation over the whole sphere.
    pub fn whole_sphere() -> Self {
        Relaxer { boundary: None, density: None, fixed: Vec::new() }
    }
}

impl<'a, S: Surface> Relaxer<'a, S> {
    /// A relaxation of the cells as they are clipped to a boundary. A point inside it stays inside,
    /// and one whose cell is clipped away stays where it is.
    pub fn within(boundary: &'a Boundary<S>) -> Self {
        Relaxer { boundary: Some(boundary), density: None, fixed: Vec::new() }
    }

    /// A weight for each place, finite and not negative. The width of the cells tends to vary as
    /// the density to the power −1/4. It should vary smoothly over a cell, where it is sampled.
    pub fn density(self, density: impl Fn(S::Point) -> f64 + Sync + 'a) -> Self {
        Relaxer { density: Some(Box::new(density)), ..self }
    }

    /// The numbers of points that must not move.
    pub fn fixed(self, points: impl IntoIterator<Item = usize>) -> Self {
        Relaxer { fixed: points.into_iter().collect(), ..self }
    }

    /// Relaxes `points` for so many rounds, on the current `rayon` pool. The result is the same on
    /// any. A repeated point moves with the first at its place.
    ///
    /// A round that does not lower the energy is taken back, and ends the relaxation early. That
    /// happens once the moves are lost in rounding, or in the error of sampling the density.
    ///
    /// # Errors
    /// As for [`Sites::new`], [`Error::NoSuchPoint`] for a fixed point, and [`Error::Setting`] for a
    /// density that is negative or not finite.
    pub fn run(&self, points: &[S::Point], rounds: usize) -> Result<Relaxation<S>> {
        let mut points = admit::<S>(points, Threads::Pool)?.into_owned();
        let sites = self.in_order(&points)?;
        let mut places: Vec<_> = sites.iter().map(|site| points[site.number]).collect();
        let (energy, mut next) = self.round(&sites, &places)?;
        let mut energies = vec![energy];
        for done in 0..rounds {
            let (energy, after) = self.round(&sites, &next)?;
            if energy >= energies[done] {
                break;
            }
            energies.push(energy);
            places = std::mem::replace(&mut next, after);
        }
        sites.iter().zip(places).for_each(|(site, place)| points[site.number] = place);
        Ok(Relaxation { points, energies })
    }

    /// The points along the curve that a mesh sorts by, so that a round reads memory in order.
    fn in_order(&self, points: &[S::Point]) -> Result<Vec<Site>> {
        let mut is_fixed = vec![false; points.len()];
        for &point in &self.fixed {
            *is_fixed.get_mut(point).ok_or(Error::NoSuchPoint { point })? = true;
        }
        let sorted = sort::along_curve::<S>(points, Threads::Pool);
        let distinct = sorted.numbers.iter().skip(1).map(|&number| number as usize);
        let numbers = distinct.chain(sorted.duplicates.iter().map(|repeat| repeat.point));
        Ok(numbers.map(|number| Site { number, is_fixed: is_fixed[number] }).collect())
    }

    /// The energy of the points, and where each goes next.
    fn round(&self, sites: &[Site], places: &[S::Point]) -> Result<(f64, Vec<S::Point>)> {
        let diagram = match self.boundary {
            Some(boundary) => Sites::new(places)?.voronoi_in(boundary)?,
            None => Sites::new(places)?.voronoi(),
        };
        let mut next = places.to_vec();
        let energies = Threads::Pool.map(next.chunks_mut(CHUNK).enumerate(), |(job, next)| {
            let mut energy = 0.0;
            for (index, place) in (job * CHUNK..).zip(next) {
                let Some(cell) = diagram.cell(index) else { continue };
                let moments = match &self.density {
                    Some(density) => Moments::weighted(cell, *place, density)?,
                    None => Moments::even(cell, *place),
                };
                energy += if cell.site() == index { moments.energy } else { 0.0 };
                if let Some(centroid) = moments.centroid.filter(|_| !sites[index].is_fixed) {
                    *place = self.towards(*place, centroid);
                }
            }
            Ok(energy)
        });
        Ok((energies.into_iter().sum::<Result<f64>>()?, next))
    }

    /// The centroid of a concave cell can lie outside the region. Any step towards it lowers the
    /// energy, so a shorter one is taken then.
    #[inline]
    fn towards(&self, place: S::Point, centroid: S::Point) -> S::Point {
        let Some(boundary) = self.boundary else { return centroid };
        if boundary.contains(centroid) || !boundary.contains(place) {
            return centroid;
        }
        let halfway = |&end: &_| on_surface::<S>(scaled(plus(S::widen(place), S::widen(end)), 0.5));
        let mut steps = std::iter::successors(halfway(&centroid), halfway).take(HALVINGS);
        steps.find(|&step| boundary.contains(step)).unwrap_or(place)
    }
}

impl<S: Surface> fmt::Debug for Relaxer<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Relaxer").field("boundary", &self.boundary).finish_non_exhaustive()
    }
}
