//! Phase 4: each point inside the hull replaces its influence region (section 4.4).
//!
//! The region is the triangles whose circles hold the point. It is found by spreading out from the
//! triangle that encloses the point, and its rim is then connected to the point.
//!
//! The paper stores each circle's centre and radius. Here the test is an exact sign instead: that
//! is what guarantees that the point sees the whole rim, and that no vertex is inside it.

use super::criterion::encloses;
use super::order::rounds;
use super::{Step, Tin, Work};
use crate::fortran::Result;
use crate::lee_schachter::bins::Site;
use crate::lee_schachter::network::{Rim, Side};

use crate::lee_schachter::trifind::locate;

/// An influence region. One serves for all the points, to save allocating.
#[derive(Default)]
struct Region {
    triangles: Vec<i32>,
    rim: Vec<Rim>,
    /// Sides of the region that are yet to be looked across.
    open: Vec<Side>,
}

impl<O: FnMut(Step<'_>, &Tin)> Work<O> {
    pub(super) fn insert_other_points(&mut self) -> Result<()> {
        let points = self.tin.points();
        let sites = (1..).zip(points).map(|(number, &at)| Site { at, number });
        let inside = sites.zip(&self.tin.hull_next).filter(|(_, next)| **next == 0);
        let mut region = Region::default();
        for round in rounds(inside.map(|(site, _)| site), points.len()) {
            for site in round {
                self.find_region(site, &mut region)?;
                let point = site.number;
                self.report(Step::Influence { point, triangles: &region.triangles });
                let network = &mut self.tin.network;
                region.triangles.extend([network.grow(), network.grow()]);
                network.fan(point, &region.rim, &region.triangles);
                self.report(Step::Inserted { point });
            }
        }
        Ok(())
    }

    /// The region has no vertex inside, so its triangles form a tree. Going through that depth
    /// first meets each once, and meets the rim in counterclockwise order.
    #[inline(always)]
    fn find_region(&mut self, Site { at, number: point }: Site, region: &mut Region) -> Result<()> {
        let Self { tin, observer } = self;
        let network = &tin.network;
        let first = locate(network, network.last(), point, at, |triangle| {
            observer(Step::Visit { point, triangle }, tin);
        })?;
        region.rim.clear();
        region.triangles.clear();
        region.triangles.push(first);
        region.open.extend(Side::all(first).into_iter().rev());
        while let Some(side) = region.open.pop() {
            let edge = network.rim(side);
            let joins = edge.outside.filter(|&far| {
                let circle @ [a, b, c] = [edge.ends[1], edge.ends[0], network.apex(far)];
                let inside = encloses([network.point(a), network.point(b), network.point(c)], at);
                observer(Step::Test { circle, point, inside }, tin);
                inside
            });
            match joins {
                Some(far) => {
                    region.triangles.push(far.triangle);
                    region.open.extend([far.previous(), far.next()]);
                }
                None => region.rim.push(edge),
            }
        }
        Ok(())
    }
}
