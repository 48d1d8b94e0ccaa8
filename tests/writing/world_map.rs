//! GeoJSON across the date line and at the poles. That each polygon is valid is Shapely's to say, in `external`.

use serde_json::{Value, json};
use thiessen::formats::write::{Contour, Dataset, Format, Points};
use thiessen::mesh::unit_vector;

use crate::samples::{hard_places, on_the_sphere, written};

fn geometries(data: &Dataset) -> Vec<Value> {
    let file: Value = serde_json::from_str(&written(Format::GeoJson, data)).unwrap();
    file["features"].as_array().unwrap().iter().map(|feature| feature["geometry"].clone()).collect()
}

fn rings(geometry: &Value) -> Vec<Vec<[f64; 2]>> {
    let coordinates = &geometry["coordinates"];
    let polygons =
        if geometry["type"] == "Polygon" { json!([coordinates]) } else { coordinates.clone() };
    serde_json::from_value::<Vec<Vec<_>>>(polygons).unwrap().concat()
}

fn area(ring: &[[f64; 2]]) -> f64 {
    ring.windows(2)
        .map(|side| (side[0][0] - side[1][0]) * (side[0][1] + side[1][1] - 2.0 * ring[0][1]) / 2.0)
        .sum()
}

fn triangle(corners: [[f64; 2]; 3]) -> Vec<Vec<[f64; 2]>> {
    rings(&geometries(&Dataset::new(Points::LonLat(&corners)).triangles(&[[0, 1, 2]]))[0])
}

pub fn assert_covers_at_most_once(name: &str, places: &[[f64; 2]], covers: bool) {
    on_the_sphere(places, |kind, data| {
        let rings: Vec<_> = geometries(data).iter().flat_map(rings).collect();
        for ring in &rings {
            assert!(area(ring) > 0.0 && ring.first() == ring.last(), "{name} {kind}: {ring:?}");
            assert!(
                ring.iter().all(|[lon, lat]| lon.abs() <= 180.0 && lat.abs() <= 90.0),
                "{name} {kind}"
            );
        }
        let share = rings.iter().map(|ring| area(ring)).sum::<f64>() / (360.0 * 180.0);
        assert!(share < 1.0 + 1e-6, "{name} {kind}: {share}");
        assert!(share > 1.0 - 1e-6 || !(covers || kind == "cells"), "{name} {kind}: {share}");
    });
}

#[test]
fn what_covers_the_sphere_covers_the_map_once() {
    for (name, places, covers) in hard_places() {
        assert_covers_at_most_once(&name, &places, covers);
    }
}

#[test]
fn a_small_triangle_is_written_as_given() {
    let corners = [[4.1, 52.1], [4.2, 52.1], [4.15, 52.2]];
    assert_eq!(triangle(corners), [[corners[0], corners[1], corners[2], corners[0]]]);
}

#[test]
fn the_date_line_cuts_a_triangle_in_two() {
    let pieces = triangle([[179.0, 0.0], [-179.0, 0.0], [180.0, 1.0]]);
    assert_eq!(pieces[0], [[179.0, 0.0], [180.0, 0.0], [180.0, 1.0], [179.0, 0.0]]);
    assert_eq!(pieces[1], [[-180.0, 0.0], [-179.0, 0.0], [-180.0, 1.0], [-180.0, 0.0]]);
}

#[test]
fn a_triangle_round_a_pole_follows_its_arcs_and_closes_along_the_top() {
    let [ring] = &triangle([[0.0, 60.0], [120.0, 60.0], [-120.0, 60.0]])[..] else {
        panic!("one piece")
    };
    assert!(ring.contains(&[180.0, 90.0]) && ring.contains(&[-180.0, 90.0]));
    let [x, y, z] = unit_vector([60.0, 60.0]);
    let side = ring.iter().filter(|[lon, _]| (0.0..=120.0).contains(lon));
    assert!(side.clone().count() > 10);
    for [px, py, pz] in side.map(|&place| unit_vector(place)) {
        // The great circle's highest point, at longitude 60, has twice the tangent of latitude 60.
        assert!((2.0 * z * (px * x + py * y) / (x * x + y * y) - pz).abs() < 1e-12);
    }
}

#[test]
fn the_date_line_cuts_a_contour() {
    let contours = [Contour { level: 1.0, points: &[[178.0, 0.0], [182.0, 0.0], [179.0, 0.0]] }];
    let lines =
        json!([[[178, 0], [180, 0]], [[-180, 0], [-178, 0], [-180, 0]], [[180, 0], [179, 0]]]);
    assert_eq!(
        geometries(&Dataset::new(Points::LonLat(&[])).contours(&contours)),
        [json!({ "type": "MultiLineString", "coordinates": lines })]
    );
}
