//! Calls of `stripack-sys` with nothing in between, for timing.

use stripack_sys::ffi;

/// Room for the arcs that one deletion makes.
pub const DELNOD_ARCS: usize = 64;

/// Nodes, and STRIPACK's arrays for their triangulation.
#[derive(Clone, PartialEq)]
#[allow(missing_docs, reason = "the fields are TRMESH's arguments")]
pub struct Arrays {
    pub n: i32,
    pub axes: [Vec<f64>; 3],
    pub list: Vec<i32>,
    pub lptr: Vec<i32>,
    pub lend: Vec<i32>,
    pub lnew: i32,
}

impl Arrays {
    /// The nodes, with room for the lists.
    pub fn new(nodes: &[[f64; 3]]) -> Self {
        let n = nodes.len();
        let axes = [0, 1, 2].map(|axis| nodes.iter().map(|node| node[axis]).collect());
        let [list, lptr, lend] = [6 * n, 6 * n, n].map(|length| vec![0; length]);
        Self { n: i32::try_from(n).expect("an INTEGER"), axes, list, lptr, lend, lnew: 0 }
    }
}

/// Arrays that only the Fortran has written, and that it can therefore be trusted with.
pub struct Original(Arrays);

impl Original {
    /// `TRMESH`, which must succeed.
    pub fn trmesh(nodes: &[[f64; 3]]) -> Self {
        let mut arrays = Arrays::new(nodes);
        let Arrays { n, axes, list, lptr, lend, lnew } = &mut arrays;
        let (mut near, mut next) = (vec![0; nodes.len()], vec![0; nodes.len()]);
        let (mut dist, mut ier) = (vec![0.0; nodes.len()], 0);
        let [x, y, z] = axes.each_ref().map(|axis| axis.as_ptr());
        let [list, lptr, lend, near, next] =
            [list, lptr, lend, &mut near, &mut next].map(|array| array.as_mut_ptr());
        // SAFETY: the arrays have the lengths that TRMESH asks for.
        unsafe {
            ffi::trmesh(n, x, y, z, list, lptr, lend, lnew, near, next, dist.as_mut_ptr(), &mut ier)
        };
        assert_eq!(ier, 0);
        Self(arrays)
    }

    /// `TRLIST`, with nine rows.
    pub fn trlist(&self) -> Vec<i32> {
        let Arrays { n, list, lptr, lend, .. } = &self.0;
        let mut ltri = vec![0; 9 * 2 * *n as usize];
        let [list, lptr, lend] = [list, lptr, lend].map(|array| array.as_ptr());
        let (mut nt, mut ier) = (0, 0);
        // SAFETY: the lists are the Fortran's own, and LTRI has room for 2N columns.
        unsafe { ffi::trlist(n, list, lptr, lend, &9, &mut nt, ltri.as_mut_ptr(), &mut ier) };
        assert_eq!(ier, 0);
        ltri
    }

    /// `DELNOD`, which must succeed.
    pub fn delnod(&mut self, k: i32) {
        let Arrays { n, axes, list, lptr, lend, lnew } = &mut self.0;
        let (mut lwk, mut iwk, mut ier) = (DELNOD_ARCS as i32, [0; 2 * DELNOD_ARCS], 0);
        // The binding declares N, X, Y and Z constant, but DELNOD writes them.
        let (n, [x, y, z]) = (std::ptr::from_mut(n), axes.each_mut().map(|axis| axis.as_mut_ptr()));
        let [list, lptr, lend, iwk] = [&mut list[..], lptr, lend, &mut iwk].map(|a| a.as_mut_ptr());
        // SAFETY: the lists are the Fortran's own, and IWK has LWK columns.
        unsafe { ffi::delnod(&k, n, x, y, z, list, lptr, lend, lnew, &mut lwk, iwk, &mut ier) };
        assert_eq!(ier, 0);
    }

    /// What the Fortran has left.
    pub fn into_arrays(self) -> Arrays {
        self.0
    }
}
