//! What pictures show.

use thiessen::PlaneMesh;
use thiessen::draw::{Color, Scene, Style};
use thiessen::formats::write::{Dataset, Points};
use tiny_skia::Pixmap;

use crate::samples::*;
use crate::support::inputs;

const WHITE: [u8; 3] = [255; 3];
const BLUE: [u8; 3] = [0x00, 0x72, 0xb2];

fn saved(scene: &Scene, name: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    scene.save(folder.path().join(name)).unwrap();
    std::fs::read(folder.path().join(name)).unwrap()
}

fn svg(scene: &Scene) -> String {
    String::from_utf8(saved(scene, "picture.svg")).unwrap()
}

/// The colour at shares of the width and the height, from the top left.
fn colors<const N: usize>(scene: &Scene, places: [[f64; 2]; N]) -> [[u8; 3]; N] {
    let image = Pixmap::decode_png(&saved(scene, "picture.png")).unwrap();
    places.map(|[x, y]| {
        let pixel = image
            .pixel((x * f64::from(image.width())) as u32, (y * f64::from(image.height())) as u32)
            .unwrap();
        [pixel.red(), pixel.green(), pixel.blue()]
    })
}

#[test]
fn y_points_up_and_huge_shapes_are_cut_to_the_page() {
    let mut scene = Scene::plane([0.0, 0.0], [1.0, 1.0], 50.0);
    scene.polygon(&[[0.5, 0.5], [1e30, 0.5], [0.5, 1e30]], Style::fill(Color::BLUE));
    scene.circle([-1e9, 0.0], 1e9 + 0.1, Style::fill(Color::BLUE));
    assert_eq!(
        colors(&scene, [[0.9, 0.1], [0.9, 0.9], [0.2, 0.1], [0.05, 0.5]]),
        [BLUE, WHITE, WHITE, BLUE]
    );
}

#[test]
fn a_globe_hides_its_back_and_bends_its_arcs() {
    let mut scene = Scene::globe([0.0, 0.0], 90.0, 100.0);
    scene.polygon(&[[120.0, -40.0], [-120.0, -40.0], [180.0, 60.0]], Style::fill(Color::RED));
    scene.polygon(&[[45.0, 80.0], [45.0, -80.0], [120.0, 0.0]], Style::fill(Color::BLUE));
    // The meridian of 45° is at 0.85 of the width; the chord would be at 0.56.
    let [east, inside_the_chord, middle] =
        colors(&scene, [[0.88, 0.47], [0.8, 0.47], [0.46, 0.47]]);
    assert_eq!([east, inside_the_chord, middle], [BLUE, [0xf7, 0xf9, 0xfb], [0xf7, 0xf9, 0xfb]]);
}

#[test]
fn the_globe_faces_the_data_and_hides_none() {
    for (name, places, _) in hard_places().into_iter().filter(|(_, places, _)| places.len() < 50) {
        on_the_sphere(&places, |kind, data| {
            let text = svg(&Scene::of(data, 900.0).unwrap());
            assert!(text.matches("<circle").count() >= places.len(), "{name} {kind}");
            assert!(!text.contains("NaN") && text.len() < 500_000, "{name} {kind}");
        });
    }
    let region = [[179.0, 50.0], [-179.0, 50.0], [180.0, 51.0]];
    let zoomed =
        svg(&Scene::of(&Dataset::new(Points::LonLat(&region)).triangles(&[[0, 1, 2]]), 900.0)
            .unwrap());
    assert!(zoomed.contains(">179.5°W<") && zoomed.contains(">50.4°N<"), "{zoomed}");
}

#[test]
fn terrain_is_shaded_and_its_contours_are_labelled() {
    let points = [[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [0.0, 2.0], [1.0, 2.0], [2.0, 2.0]];
    let ridge = Dataset::new(Points::Plane(&points))
        .heights(&[0.0, 1.0, 0.0, 0.0, 1.0, 0.0])
        .triangles(&[[0, 1, 4], [0, 4, 3], [1, 2, 5], [1, 5, 4]]);
    let [west, east] = colors(&Scene::of(&ridge, 200.0).unwrap(), [[0.35, 0.2], [0.725, 0.2]]);
    assert!(west.iter().zip(east).all(|(&lit, shaded)| lit > shaded), "{west:?} {east:?}");
    let text = svg(&Scene::of(&ridge.contours(&CONTOURS[..1]), 300.0).unwrap());
    assert!(text.contains("<image") && text.contains(">1.5</text>") && text.contains(">Height<"));
}

#[test]
fn a_large_mesh_becomes_an_image_inside_the_svg() {
    let points = inputs::grid(350, 350);
    let triangles = triangles_of(&PlaneMesh::new(&points).unwrap());
    let text = svg(
        &Scene::of(&Dataset::new(Points::Plane(&points)).triangles(&triangles), 200.0).unwrap()
    );
    assert!(text.contains("<image") && text.len() < 1_000_000);
}

#[test]
fn text_stays_text() {
    let mut scene = Scene::plane([0.0, 0.0], [1.0, 1.0], 50.0);
    scene.label([0.5, 0.5], "<script>a & b\0</script>");
    assert!(svg(&scene).contains(">&lt;script&gt;a &amp; b &lt;/script&gt;</text>"));
}

#[test]
fn no_number_spoils_a_picture() {
    for odd in [f64::NAN, f64::INFINITY, -1.0, 0.0, 1e300, 1e-300] {
        for mut scene in
            [Scene::plane([0.0, odd], [1.0, 1.0], 20.0), Scene::globe([odd, 10.0], odd, 20.0)]
        {
            let (place, style) =
                ([odd, 0.5], Style::stroke(Color::INK, odd).filled(Color::BLUE).dashed());
            scene.polygon(&[place, [0.0, 0.0], [1.0, odd]], style);
            scene.arrow([0.1, 0.1], place, style);
            scene.circle([0.5, 0.5], odd, style);
            scene.dot([0.5, 0.5], odd, style);
            scene.text([0.5, 0.5], place, "a", Color::INK);
            assert!(!svg(&scene).contains("NaN") && !svg(&scene).contains("inf"), "{odd}");
            assert!(saved(&scene, "picture.png").starts_with(b"\x89PNG"));
        }
    }
    for data in [
        Dataset::new(Points::LonLat(&[])),
        square().grid(GRID),
        square().cells(&[]),
        square().heights(&[7.0; 4]),
    ] {
        assert!(!svg(&Scene::of(&data, 50.0).unwrap()).contains("NaN"));
    }
}
