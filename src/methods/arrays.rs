//! Calling a Fortran package's `DELTRI` or `TRMESH` with arrays of the sizes that it needs.

use ndarray::{Array2, ShapeBuilder};

use super::method::{Method, Precision};
use crate::fortran::{Real, Result};
use crate::{sloan, stripack, toms624, tripack};

/// What the routine leaves, under its own names.
#[cfg_attr(not(feature = "relink"), allow(dead_code, reason = "only `compare` reads every array"))]
pub(crate) enum Arrays {
    /// `x` and `y` have been scaled and scaled back.
    Deltri { numtri: i32, list: Vec<i32>, v: Array2<i32>, e: Array2<i32>, x: Vec<f64>, y: Vec<f64> },
    /// STRIPACK's and TRIPACK's.
    Linked { list: Vec<i32>, lptr: Vec<i32>, lend: Vec<i32>, lnew: i32 },
    /// Algorithm 624's.
    Adjacency { iadj: Vec<i32>, iend: Vec<i32> },
}

impl Arrays {
    /// Builds with the points just as they are. In the plane their third coordinate is not used.
    ///
    /// `method` is one of the four Fortran packages.
    // This needs every port in both precisions. Being inline, it is compiled only where it is used.
    #[inline]
    pub(crate) fn build(method: Method, precision: Precision, points: &[[f64; 3]]) -> Result<Self> {
        match precision {
            Precision::Single => Self::build_in::<f32>(method, points),
            Precision::Double => Self::build_in::<f64>(method, points),
        }
    }

    fn build_in<R: Real>(method: Method, points: &[[f64; 3]]) -> Result<Self> {
        let (count, n) = (points.len(), i32::try_from(points.len()).unwrap_or(i32::MAX));
        let [mut x, mut y, z] =
            [0, 1, 2].map(|axis| Vec::from_iter(points.iter().map(|p| R::from_f64(p[axis]))));
        if method == Method::Sloan {
            // The three spare places are for the supertriangle.
            x.extend([R::ZERO; 3]);
            y.extend([R::ZERO; 3]);
            let (mut list, bin) = (Vec::from_iter(1..=n), &mut vec![0; count]);
            let [mut v, mut e] = [(); 2].map(|()| Array2::zeros((3, 2 * count + 1).f()));
            let numtri =
                sloan::deltri(n, n, &mut x, &mut y, &mut list, bin, v.view_mut(), e.view_mut())?;
            let [x, y] = [x, y].map(|axis| axis.into_iter().map(R::to_f64).collect());
            return Ok(Self::Deltri { numtri, list, v, e, x, y });
        }
        if method == Method::Toms624 {
            let (mut iadj, mut iend) = (vec![0; 6 * count], vec![0; count]);
            toms624::trmesh(n, &x, &y, &mut iadj, &mut iend)?;
            return Ok(Self::Adjacency { iadj, iend });
        }
        let ([mut list, mut lptr, mut lend], mut lnew) =
            ([6, 6, 1].map(|each| vec![0; each * count]), 0);
        let (near, next, dist) = (&mut [], &mut [], &mut []);
        if method == Method::Stripack {
            stripack::trmesh(
                n, &x, &y, &z, &mut list, &mut lptr, &mut lend, &mut lnew, near, next, dist,
            )?;
        } else {
            tripack::trmesh(
                n, &x, &y, &mut list, &mut lptr, &mut lend, &mut lnew, near, next, dist,
            )?;
        }
        Ok(Self::Linked { list, lptr, lend, lnew })
    }

    /// The triangles, numbered from 1, as a program would read them. They are not checked, so that
    /// a wrong answer can be shown for what it is.
    pub(super) fn triangles(&self) -> Result<Vec<[i32; 3]>> {
        let corners = |table: &Array2<i32>, count: i32| {
            let columns = table.columns().into_iter().take(count as usize);
            columns.map(|column| [column[0], column[1], column[2]]).collect()
        };
        match self {
            Self::Deltri { numtri, v, .. } => Ok(corners(v, *numtri)),
            Self::Linked { list, lptr, lend, .. } => {
                let mut ltri = Array2::zeros((3, 2 * lend.len()).f());
                let nt = stripack::trlist2(lend.len() as i32, list, lptr, lend, ltri.view_mut())?;
                Ok(corners(&ltri, nt))
            }
            // The package lists no triangles. Each is a node and two neighbours in a row.
            Self::Adjacency { iadj, iend } => {
                let (mut triangles, mut start) = (Vec::new(), 0);
                for (node, &end) in (1..).zip(iend) {
                    let ring = iadj.get(start..end as usize).unwrap_or_default();
                    let pairs = ring.iter().zip(ring.iter().cycle().skip(1));
                    // A boundary node's list ends in 0, which this also passes over.
                    let lowest_here = pairs.filter(|&(&a, &b)| node < a && node < b);
                    triangles.extend(lowest_here.map(|(&a, &b)| [node, a, b]));
                    start = end as usize;
                }
                Ok(triangles)
            }
        }
    }
}
