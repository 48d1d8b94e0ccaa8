//! LandXML, in and out.

use thiessen::formats::read::Source;

use crate::{Folder, HEIGHTS, SITE, assert_refused, cells, code, pairs, sample, try_read};

/// Laid out as Civil 3D exports surfaces. The breakline is a ridge that Delaunay's rule would cut.
pub const SURFACES: &str = r#"<?xml version="1.0"?>
<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2">
  <Units><Imperial linearUnit="USSurveyFoot" areaUnit="squareFoot"></Imperial></Units>
  <CoordinateSystem desc="NAD83 New York, Long Island" epsgCode="2263"/>
  <CgPoints><CgPoint name="BM&amp;1">9 9 9</CgPoint></CgPoints>
  <CgPoints name="group"><CgPoint pntRef="BM&amp;1"/></CgPoints>
  <Surfaces>
    <Surface name="EG">
      <SourceData>
        <Boundaries><Boundary bndType="outer"><PntList2D>95 1040 95 1060 105 1060 105 1040</PntList2D></Boundary></Boundaries>
        <Breaklines><Breakline brkType="standard"><PntList3D>100 1000 20&#10;100 1100 20</PntList3D></Breakline></Breaklines>
      </SourceData>
      <Definition surfType="TIN">
        <Pnts><P id="1">100 1000 20</P><P id="2">80 1050 10</P><P id="3">100 1100 20</P><P id="4">120 1050 10</P></Pnts>
        <Faces><F n="0 0 2">1 2 3</F><F>1 3 4</F></Faces>
      </Definition>
    </Surface>
    <Surface name="FG">
      <SourceData><DataPoints><PntList3D>0 0 1 0 900 1 900 0 1</PntList3D></DataPoints>
        <Contours><Contour elev="2"><PntList2D>10 10 10 20</PntList2D></Contour></Contours></SourceData>
    </Surface>
  </Surfaces>
</LandXML>"#;

#[test]
fn survey_points_have_the_northing_first() {
    let data = try_read("t.xml", sample("land.xml")).unwrap();
    assert_eq!((pairs(&data), data.heights.as_deref()), (&SITE[..], Some(&HEIGHTS[..])));
    assert_eq!(cells(&data, "name"), ["1", "2", "3", "4", "5", "6"]);
}

#[test]
fn a_surface_brings_its_breaklines_and_its_system() {
    let data = try_read("t.xml", SURFACES).unwrap();
    assert_eq!(pairs(&data), [[1000.0, 100.0], [1050.0, 80.0], [1100.0, 100.0], [1050.0, 120.0]]);
    assert_eq!((&data.segments[..], code(&data)), (&[[0, 2]][..], Some(2263)));

    let folder = Folder::new();
    folder.put("t.xml", SURFACES);
    assert_eq!(folder.ends("terrain t.xml --at 1050,100", 0, r#"--layer "FG""#).figure(2), 20.0);
    assert_eq!(folder.run("terrain t.xml --layer FG --at 15,10").figure(2), 2.0);
    folder.ends("terrain t.xml --layer fg", 1, r#"there are "EG", "FG""#);
    assert_eq!(folder.run("terrain t.xml --boundary t.xml --volume 0").figure(1), 200.0);
    let lines = Source::new(SURFACES, "t.xml").shapes().unwrap().lines;
    assert_eq!(lines[1].heights, Some(vec![20.0, 20.0]));
}

#[test]
fn our_surface_reads_back_the_same_and_in_its_unit() {
    let folder = Folder::new();
    folder.put("t.xml", SURFACES.replace(r#" epsgCode="2263""#, ""));
    folder.run("terrain t.xml -o out.xml");
    let text = folder.text("out.xml");
    assert!(
        text.contains(r#"<P id="2">80 1050 10</P>"#)
            && text.contains(r#"linearUnit="USSurveyFoot""#)
    );
    assert_eq!(text.matches("<F>").count(), 2);
    assert_eq!(folder.run("terrain out.xml --at 1050,100").figure(2), 20.0);
    folder.ends("triangulate nad83.geojson -o round.xml", 1, "not longitude and latitude");
}

#[test]
fn damage_is_refused_with_its_line() {
    assert_refused("t.xml", SURFACES.replace("80 1050 10", "80 1O50 10"), "line 14");
    assert_refused("t.xml", SURFACES.replace("100 1100 20</Pnt", "100 1100</Pnt"), "points of 3");
    assert_refused("t.xml", SURFACES.split("</Pnts>").next().unwrap(), "cut short");
    assert_refused("t.xml", "<LandXML/>", "no points");
}
