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
    /// `TRMESH` on the first `count` nodes, which must succeed.
    pub fn trmesh(nodes: &[[f64; 3]], count: usize) -> Self {
        let mut arrays = Arrays { n: nodes[..count].len() as i32, ..Arrays::new(nodes) };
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

    /// `ADDNOD` of the next node, searching from the one before. It must succeed.
    pub fn addnod(&mut self) {
        let Arrays { n, axes, list, lptr, lend, lnew } = &mut self.0;
        assert!((*n as usize) < lend.len());
        *n += 1;
        let [x, y, z] = axes.each_ref().map(|axis| axis.as_ptr());
        let ([list, lptr, lend], mut ier) = ([list, lptr, lend].map(|a| a.as_mut_ptr()), 0);
        // SAFETY: the lists are the Fortran's own, and have room for this node.
        unsafe { ffi::addnod(&0, n, x, y, z, list, lptr, lend, lnew, &mut ier) };
        assert_eq!(ier, 0);
    }

    /// The corners that `TRFIND` gives for `p`, searching from node `nst`.
    pub fn trfind(&self, nst: i32, p: [f64; 3]) -> [i32; 3] {
        let Arrays { n, axes, list, lptr, lend, .. } = &self.0;
        let [x, y, z] = axes.each_ref().map(|axis| axis.as_ptr());
        let [list, lptr, lend] = [list, lptr, lend].map(|array| array.as_ptr());
        let ([b1, b2, b3], [i1, i2, i3]) = (&mut [0.0; 3], &mut [0; 3]);
        // SAFETY: the lists are the Fortran's own, and TRFIND checks NST.
        unsafe {
            ffi::trfind(&nst, p.as_ptr(), n, x, y, z, list, lptr, lend, b1, b2, b3, i1, i2, i3)
        };
        [*i1, *i2, *i3]
    }

    /// `node` and those nearest to it, by a call of `GETNP` for each.
    pub fn getnp<const L: usize>(&mut self, node: i32) -> [i32; L] {
        let Arrays { n, axes, list, lptr, lend, .. } = &mut self.0;
        assert!((1..=*n).contains(&node) && L <= *n as usize);
        let [x, y, z] = axes.each_ref().map(|axis| axis.as_ptr());
        let [list, lptr, lend] = [list, lptr, lend].map(|array| array.as_mut_ptr());
        let mut npts = [node; L];
        for l in 2..=L as i32 {
            // SAFETY: the lists are the Fortran's own, and NPTS has L places that hold nodes.
            unsafe {
                ffi::getnp(x, y, z, list, lptr, lend, &l, npts.as_mut_ptr(), &mut 0.0, &mut 0)
            };
        }
        npts
    }

    /// `CRLIST`, which must succeed. The nodes must cover the sphere.
    pub fn crlist(&mut self, listc: &mut [i32], centres: &mut [Vec<f64>; 4]) {
        let Arrays { n, axes, list, lptr, lend, lnew } = &mut self.0;
        assert!(listc.len() >= list.len() && centres.iter().all(|c| c.len() >= 2 * lend.len()));
        let [x, y, z] = axes.each_ref().map(|axis| axis.as_ptr());
        let [xc, yc, zc, rc] = centres.each_mut().map(|array| array.as_mut_ptr());
        let [list, lptr, lend, cells] = [&mut list[..], lptr, lend, listc].map(|a| a.as_mut_ptr());
        let (ltri, mut nb, mut ier) = (std::ptr::dangling_mut(), 0, 0);
        // SAFETY: the lists are the Fortran's own, and the results have room for 2N vertices. With
        // NCOL = 0 it fails before it would touch LTRI.
        unsafe {
            ffi::crlist(
                n, &0, x, y, z, list, lend, lptr, lnew, ltri, cells, &mut nb, xc, yc, zc, rc,
                &mut ier,
            )
        };
        assert_eq!(ier, 0);
    }

    /// `TRLIST`, with nine rows.
    pub fn trlist(&self, ltri: &mut [i32]) {
        let Arrays { n, list, lptr, lend, .. } = &self.0;
        assert!(ltri.len() >= 9 * 2 * *n as usize);
        let [list, lptr, lend] = [list, lptr, lend].map(|array| array.as_ptr());
        let (mut nt, mut ier) = (0, 0);
        // SAFETY: the lists are the Fortran's own, and LTRI has room for 2N columns.
        unsafe { ffi::trlist(n, list, lptr, lend, &9, &mut nt, ltri.as_mut_ptr(), &mut ier) };
        assert_eq!(ier, 0);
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
