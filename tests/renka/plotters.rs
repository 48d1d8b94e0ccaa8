//! The PostScript plotters.

use thiessen::{stripack, tripack};

use crate::arrays::{Arrays, Cells, holed};
use crate::support::inputs::{region, uniform_sphere};

/// A title that would stop the interpreter if it were not escaped.
const TITLE: &str = "(Göttingen's 100% \\ ) quit ( mesh)   ";

/// TRPLOT's and VRPLOT's pictures of `a` degrees round a point.
fn globes(nodes: &[[f64; 3]], elat: f64, elon: f64, a: f64) -> [String; 2] {
    let arrays = Arrays::<f64>::built(nodes);
    let Cells { listc, lptr: linked, centres: [xc, yc, zc], .. } = &arrays.crlist().unwrap();
    let Arrays { n, x, y, z, list, lptr, lend, .. } = &arrays;
    let ([mut mesh, mut cells], n) = ([Vec::new(), Vec::new()], *n);
    stripack::trplot(&mut mesh, 7.5, elat, elon, a, n, x, y, z, list, lptr, lend, TITLE, true)
        .unwrap();
    stripack::vrplot(
        &mut cells,
        7.5,
        elat,
        elon,
        a,
        n,
        x,
        y,
        z,
        2 * n - 4,
        listc,
        linked,
        lend,
        xc,
        yc,
        zc,
        TITLE,
        true,
    )
    .unwrap();
    [mesh, cells].map(|page| String::from_utf8(page).unwrap())
}

fn window(wx2: f32) -> String {
    let (Arrays { x, y, list, lptr, lend, .. }, mut page) = (&holed(), Vec::new());
    tripack::trplot(
        &mut page,
        7.5,
        -1.0,
        wx2,
        -0.5,
        4.0,
        1,
        &[5],
        7,
        x,
        y,
        list,
        lptr,
        lend,
        TITLE,
        true,
    )
    .unwrap();
    String::from_utf8(page).unwrap()
}

/// How many solid lines, dashed lines and node numbers a page has.
fn counts(page: &str) -> [usize; 3] {
    [" s", " d", " n"].map(|operator| page.lines().filter(|line| line.ends_with(operator)).count())
}

#[test]
fn each_arc_in_view_is_drawn_once() {
    assert_eq!(counts(&window(5.0)), [11, 3, 7]);
    assert_eq!(counts(&window(0.5)), [6, 0, 2]);
    assert!(window(5.0).contains("%%BoundingBox: 36 194 576 599\n"));

    let nodes = region(30, 20.0, 1);
    let arcs = Arrays::<f64>::built(&nodes).lnew as usize / 2;
    assert_eq!(counts(&globes(&nodes, 62.0, 14.0, 30.0)[0]), [arcs, 0, 30]);
    assert_eq!(counts(&globes(&nodes, -62.0, -166.0, 90.0)[0]), [0; 3]);
}

#[test]
fn north_is_up_and_east_is_right() {
    let nodes = [[0.0, 0.0], [30.0, 0.0], [0.0, 30.0]].map(thiessen::mesh::unit_vector);
    let [mesh, _] = globes(&nodes, 0.0, 0.0, 90.0);
    // The disc's radius is 237.6 points, and a number stands 2 points off its node.
    assert!(mesh.contains("(1) 2.00 2.00 n\n(2) 120.80 2.00 n\n(3) 2.00 120.80 n\n"), "{mesh}");
}

#[test]
fn the_cells_of_an_octahedron_are_the_faces_of_a_cube() {
    let nodes = [[0.0, 0.0], [90.0, 0.0], [0.0, 90.0], [180.0, 0.0], [-90.0, 0.0], [0.0, -90.0]];
    let [_, cells] = globes(&nodes.map(thiessen::mesh::unit_vector), 0.0, 0.0, 90.0);
    // The near face, and the four edges that run from it to the horizon.
    assert_eq!(counts(&cells)[0], 8);
    assert_eq!(cells.matches("137.18").count(), 4 * 4 + 4 * 2);
}

#[test]
fn bad_arguments_give_the_codes_and_write_nothing() {
    let Arrays { x, y, z, list, lptr, lend, .. } = &Arrays::<f64>::built(&uniform_sphere(9, 1));
    let mut page = [0; 100];
    let mut globe = |size, elat| {
        stripack::trplot(
            &mut page[..],
            size,
            elat,
            0.0,
            90.0,
            9,
            x,
            y,
            z,
            list,
            lptr,
            lend,
            "",
            false,
        )
    };
    assert_eq!(
        [globe(9.0, 0.0), globe(5.0, 91.0)].map(|outcome| outcome.unwrap_err().ier()),
        [Some(1), Some(2)]
    );
    let mut flat = |size, wx2| {
        tripack::trplot(
            &mut page[..],
            size,
            0.0,
            wx2,
            0.0,
            1.0,
            0,
            &[],
            9,
            x,
            y,
            list,
            lptr,
            lend,
            "",
            false,
        )
    };
    assert_eq!(
        [flat(0.5, 1.0), flat(5.0, 0.0)].map(|outcome| outcome.unwrap_err().ier()),
        [Some(1), Some(2)]
    );
    assert_eq!(page, [0; 100]);
    let full = stripack::trplot(
        &mut page[..],
        5.0,
        0.0,
        0.0,
        90.0,
        9,
        x,
        y,
        z,
        list,
        lptr,
        lend,
        "",
        false,
    );
    assert_eq!(full.unwrap_err().ier(), Some(3));
}

mod external {
    use super::*;

    /// The plots are left in Cargo's folder for tests, to be looked at.
    #[test]
    #[ignore = "needs Ghostscript"]
    fn ghostscript_shows_the_title_as_text() {
        let (whole, part) = (
            globes(&uniform_sphere(120, 1), 30.0, 10.0, 90.0),
            globes(&region(40, 20.0, 1), 62.0, 14.0, 11.0),
        );
        for (number, page) in
            whole.into_iter().chain(part).chain([window(5.0), window(2.5)]).enumerate()
        {
            let path = format!("{}/renka-{number}.eps", env!("CARGO_TARGET_TMPDIR"));
            std::fs::write(&path, page).unwrap();
            let arguments = ["-q", "-dSAFER", "-sDEVICE=txtwrite", "-o", "-", &path];
            let shown = std::process::Command::new("gs").args(arguments).output().unwrap();
            let text = String::from_utf8_lossy(&shown.stdout);
            assert!(
                shown.status.success() && text.contains("Göttingen's 100% \\ ) quit ( mesh"),
                "{text}"
            );
        }
    }
}
