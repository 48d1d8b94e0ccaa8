//! Lee and Schachter's merge and lists, the circle criterion, and what rounding does to a sign.

use thiessen::draw::{Color, Scene, Style};
use thiessen::exact::{Sign, orientation};
use thiessen::lee_schachter::{
    DivideStep, TribuildOptions, divide_and_conquer, divide_and_conquer_observed, tribuild,
};

use crate::Result;
use crate::sketch::{
    CIRCLE, DOOMED, Edges, FAINT, FIVE, NEW, PLAIN, Point, Sketch, WIDTH, edges_in, edges_of,
    scatter,
};

pub fn circles() -> Result<Vec<Scene>> {
    let panel = |triangles: &[[i32; 3]], circles: &[[i32; 3]], style, caption| {
        let mut sketch = Sketch::five(&FIVE);
        sketch.scene = Scene::plane([-2.5, -1.5], [9.5, 8.5], 280.0);
        circles.iter().for_each(|&corners| sketch.circle(corners, style));
        sketch.edges(&edges_of(triangles), PLAIN);
        sketch.numbered(caption)
    };
    let right = divide_and_conquer(&FIVE)?.triangles();
    let wrong = [[1, 2, 5], [2, 4, 5], [2, 3, 4], [1, 5, 4]];
    Ok(vec![
        panel(&wrong, &[[2, 3, 4]], DOOMED, "not Delaunay: 5 is in a circle"),
        panel(&right, &right, CIRCLE, "Delaunay: all circles are empty"),
    ])
}

/// The last merge: before, half way, and after.
pub fn merge() -> Result<Vec<Scene>> {
    let points = scatter(22, 3);
    let (mut states, mut tangents) = (Vec::new(), Vec::new());
    let [mut halves, mut whole]: [Edges; 2] = Default::default();
    divide_and_conquer_observed(&points, |step, lists| {
        whole = edges_in((1..=22).map(|v| lists.neighbours(v)));
        match step {
            DivideStep::Hull { line, found: true, .. } => {
                tangents.push(line);
                states.clear();
                halves = whole.clone();
            }
            DivideStep::Insert { edge } => states.push((edge, whole.clone())),
            _ => {}
        }
    })?;

    let [mut before, mut during, mut after] = [(); 3].map(|()| Sketch::square(&points));
    before.edges(&halves, FAINT);
    before.edges(&tangents[tangents.len() - 2..], NEW.dashed());

    let [([l, r], _), ([next_l, next_r], edges)] = &states[states.len() / 2..][..2] else {
        return Err("the merge is too short".into());
    };
    during.edges(&(edges & &halves), FAINT);
    during.edges(&(&halves - edges), DOOMED);
    during.circle([*l, *r, if l == next_l { *next_r } else { *next_l }], CIRCLE);
    during.edges(&(edges - &halves), NEW);

    after.edges(&(&whole & &halves), FAINT);
    after.edges(&(&whole - &halves), NEW);
    Ok(vec![
        before.dotted("HULL finds the tangents"),
        during.dotted("MERGE climbs by empty circles"),
        after.dotted("the seam"),
    ])
}

pub fn five() -> Result<Vec<Scene>> {
    let (mut lists, mut seam) = (Sketch::five(&FIVE), Edges::new());
    let all = divide_and_conquer_observed(&FIVE, |step, _| {
        if let DivideStep::Insert { edge: [a, b] } = step {
            seam.insert([a.min(b), a.max(b)]);
        }
    })?;
    lists.edges(&(&edges_of(&all.triangles()) - &seam), PLAIN);
    lists.edges(&seam, NEW);

    let network = tribuild(&FIVE, TribuildOptions::default())?;
    let mut framed = Sketch::five(network.points());
    framed.edges(&edges_of(network.v()), FAINT.dashed());
    framed.edges(&edges_of(&network.triangles_on_given_points()), PLAIN);
    Ok(vec![lists.numbered("divide and conquer"), framed.numbered("TRIBUILD")])
}

/// On which side of y = x are the numbers next to (0.5, 0.5)? After Kettner, Mehlhorn, Pion,
/// Schirra and Yap's classroom examples.
pub fn signs() -> Vec<Scene> {
    const SIDE: i32 = 64;
    let rounded = |p: Point, q: Point, r: Point| {
        let area = (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0]);
        [Sign::Negative, Sign::Zero, Sign::Positive]
            [usize::from(area >= 0.0) + usize::from(area > 0.0)]
    };
    let panel = |sign: &dyn Fn(Point, Point, Point) -> Sign, caption| {
        let mut scene = Scene::plane([0.0; 2], [f64::from(SIDE); 2], WIDTH + 6.0);
        let mut below = Vec::new();
        for row in 0..SIDE {
            let point = |column| [column, row].map(|i| 0.5 + f64::from(i) * f64::EPSILON / 2.0);
            let signs = Vec::from_iter((0..SIDE).map(|i| sign(point(i), [8.8; 2], [12.1; 2])));
            if signs == below {
                continue;
            }
            // Each row is painted up to the far corner, and the next that differs paints over it.
            let (mut x, y, top) = (0.0, f64::from(row), f64::from(SIDE));
            for run in signs.chunk_by(PartialEq::eq) {
                let color = match run[0] {
                    Sign::Positive => Color::BLUE,
                    Sign::Zero => Color::hex(0xe4e7eb),
                    Sign::Negative => Color::ORANGE,
                };

                scene.polygon(&[[x, y], [top, y], [top, top], [x, top]], Style::fill(color));
                x += run.len() as f64;
            }
            below = signs;
        }
        scene.caption(caption);
        scene
    };
    vec![panel(&rounded, "in double precision"), panel(&orientation, "exactly")]
}
