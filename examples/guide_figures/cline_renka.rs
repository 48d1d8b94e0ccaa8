//! Cline and Renka's search, swaps and adjacency lists.

use thiessen::draw::{Color, Scene};
use thiessen::toms624::{Arrays, Step, trmesh_observed};

use crate::Result;
use crate::sketch::{
    CIRCLE, DOOMED, Edges, FAINT, FIVE, NEW, PLAIN, Point, Sketch, axis, edges_in, scatter,
};

fn run(points: &[Point], observer: impl FnMut(Step, Arrays<'_>)) -> Result<()> {
    let (mut iadj, mut iend) = (vec![0; 6 * points.len()], vec![0; points.len()]);
    let (x, y) = (axis(points, 0), axis(points, 1));
    Ok(trmesh_observed(points.len() as i32, &x, &y, &mut iadj, &mut iend, observer)?)
}

/// The last of some presorted nodes.
pub fn adding_a_node() -> Result<Vec<Scene>> {
    let mut points: Vec<_> = scatter(16, 2).into_iter().map(|[x, y]| [0.8 * x, y]).collect();
    points.sort_by(|a, b| a[0].total_cmp(&b[0]));
    points.push([0.95, 0.5]);
    let [mut before, mut linked, mut after]: [Edges; 3] = Default::default();
    run(&points, |step, arrays| {
        after = edges_in(arrays.lists());
        match step {
            Step::Located { .. } => before = after.clone(),
            Step::Linked { .. } => linked = after.clone(),
            _ => {}
        }
    })?;

    let panel = |edges: &Edges, doomed: &Edges, caption| {
        let mut sketch = Sketch::square(&points);
        sketch.edges(&(&(edges & &before) - doomed), FAINT);
        sketch.edges(doomed, DOOMED);
        sketch.edges(&(edges - &before), NEW);
        sketch.mark(points.len() as i32, Color::RED);
        sketch.dotted(caption)
    };
    Ok(vec![
        panel(&before, &Edges::new(), "the new node is outside"),
        panel(&linked, &(&before - &after), "joined to all that it sees"),
        panel(&after, &Edges::new(), "after the swaps"),
    ])
}

pub fn five() -> Result<Vec<Scene>> {
    let (mut test, mut end) = (Sketch::five(&FIVE), Sketch::five(&FIVE));
    let mut last = Edges::new();
    run(&FIVE, |step, arrays| {
        last = edges_in(arrays.lists());
        if let Step::Tested { nodes: [far, 5, a, b], swap: true } = step {
            let arc = Edges::from([[a.min(b), a.max(b)]]);
            test.circle([far, a, b], CIRCLE);
            test.edges(&(&last - &arc), PLAIN);
            test.edges(&arc, DOOMED);
        }
    })?;
    end.edges(&last, PLAIN);
    Ok(vec![test.numbered("node 5 is inside a circle"), end.numbered("so an arc is swapped")])
}
