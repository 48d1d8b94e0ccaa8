//! A tree of boxes round sides, which tells quickly whether any side comes near a place.

use crate::exact::{Sign, orientation, power_of_two};

type Point = [f64; 2];

/// How near counts as touching, as a share of the coordinates. An overlay moves a side by less.
const SLACK: f64 = power_of_two(-42);

/// An upright box.
#[derive(Clone, Copy, Debug)]
pub(super) struct Extent {
    pub(super) low: Point,
    pub(super) high: Point,
}

impl Extent {
    const EMPTY: Extent = Extent { low: [f64::INFINITY; 2], high: [f64::NEG_INFINITY; 2] };

    #[inline]
    pub(super) fn of(points: &[Point]) -> Extent {
        Extent::around(points.iter().map(|&point| Extent { low: point, high: point }))
    }

    #[inline]
    pub(super) fn around(extents: impl Iterator<Item = Extent>) -> Extent {
        extents.fold(Extent::EMPTY, |all, one| Extent {
            low: [all.low[0].min(one.low[0]), all.low[1].min(one.low[1])],
            high: [all.high[0].max(one.high[0]), all.high[1].max(one.high[1])],
        })
    }

    #[inline]
    pub(super) fn meets(self, other: Extent) -> bool {
        (0..2).all(|axis| self.low[axis] <= other.high[axis] && other.low[axis] <= self.high[axis])
    }

    pub(super) fn widened(self, by: Point) -> Extent {
        let Extent { low, high } = self;
        Extent { low: [low[0] - by[0], low[1] - by[1]], high: [high[0] + by[0], high[1] + by[1]] }
    }

    pub(super) fn middle(self) -> Point {
        [0, 1].map(|axis| self.low[axis].midpoint(self.high[axis]))
    }

    fn slack(self) -> Point {
        [0, 1].map(|axis| SLACK * self.low[axis].abs().max(self.high[axis].abs()))
    }

    fn with_slack(self) -> Extent {
        self.widened(self.slack())
    }
}

/// The side in the middle of the list is the root, and those before and after it are its subtrees.
#[derive(Clone)]
pub(super) struct SideTree {
    nodes: Vec<Node>,
}

#[derive(Clone)]
struct Node {
    side: [Point; 2],
    /// Round the side and its subtrees, with slack.
    extent: Extent,
}

impl SideTree {
    pub(super) fn new(sides: impl Iterator<Item = [Point; 2]>) -> SideTree {
        let node = |side: [Point; 2]| Node { side, extent: Extent::of(&side).with_slack() };
        let mut nodes: Vec<Node> = sides.map(node).collect();
        arrange(&mut nodes);
        SideTree { nodes }
    }

    /// Whether a side meets a box, or may do so after rounding.
    pub(super) fn touches(&self, extent: Extent) -> bool {
        let extent = extent.with_slack();
        any_near(&self.nodes, extent, &mut |side @ [a, b]| {
            let Extent { low, high } = extent.widened(Extent::of(&side).slack());
            let corners = [low, [high[0], low[1]], high, [low[0], high[1]]];
            let signs = corners.map(|corner| orientation(a, b, corner));
            Extent::of(&side).meets(Extent { low, high })
                && signs != [Sign::Positive; 4]
                && signs != [Sign::Negative; 4]
        })
    }

    /// Whether a point is inside an odd number of the rings that the sides make.
    pub(super) fn encloses(&self, point: Point) -> bool {
        let mut is_inside = false;
        let ray = Extent { low: point, high: [f64::INFINITY, point[1]] };
        any_near(&self.nodes, ray, &mut |[a, b]| {
            let (low, high) = if a[1] < b[1] { (a, b) } else { (b, a) };
            is_inside ^= (low[1]..high[1]).contains(&point[1])
                && orientation(low, high, point) == Sign::Positive;
            false
        });
        is_inside
    }
}

fn arrange(nodes: &mut [Node]) {
    if nodes.is_empty() {
        return;
    }
    let extent @ Extent { low, high } = Extent::around(nodes.iter().map(|node| node.extent));
    let axis = usize::from(high[1] - low[1] > high[0] - low[0]);
    let along = |node: &Node| node.extent.middle()[axis];
    let (before, root, after) =
        nodes.select_nth_unstable_by(nodes.len() / 2, |a, b| along(a).total_cmp(&along(b)));
    root.extent = extent;
    arrange(before);
    arrange(after);
}

/// Whether a test passes for one of the sides that may meet a box.
fn any_near(nodes: &[Node], extent: Extent, test: &mut impl FnMut([Point; 2]) -> bool) -> bool {
    let middle = nodes.len() / 2;
    nodes.get(middle).is_some_and(|root| {
        root.extent.meets(extent)
            && (test(root.side)
                || any_near(&nodes[..middle], extent, test)
                || any_near(&nodes[middle + 1..], extent, test))
    })
}
