//! Triangles as a surface in LandXML 1.2. Every position is a northing, an easting and a height.

use std::io::{self, Write};

use quick_xml::escape::escape;

use crate::formats::Crs;
use crate::formats::crs::Unit;
use crate::formats::write::Dataset;
use crate::formats::write::text::{Text, lines};

/// The schema demands a date and a time. Fixed ones keep the same input giving the same bytes.
const OPENING: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2" date="1970-01-01" time="00:00:00">"#;

pub(in crate::formats::write) fn write(out: &mut dyn Write, data: &Dataset) -> io::Result<()> {
    if data.points.on_sphere() || data.crs.is_some_and(Crs::is_geographic) {
        return Err(io::Error::other(
            "LandXML holds northings and eastings, not longitude and latitude",
        ));
    }
    writeln!(out, "{OPENING}\n<Units>{}</Units>", units(data.crs)?)?;
    if let Some(crs) = data.crs.filter(|crs| !crs.is_local()) {
        let code = crs.epsg().map(|code| format!(r#" epsgCode="{code}""#));
        let text = crs.to_prj().map(|text| format!(r#" ogcWktCode="{}""#, escape(text)));
        writeln!(
            out,
            "<CoordinateSystem{}{}/>",
            code.unwrap_or_default(),
            text.unwrap_or_default()
        )?;
    }
    writeln!(out, r#"<Surfaces><Surface name="thiessen">"#)?;
    if !data.constraints.is_empty() {
        writeln!(out, "<SourceData><Breaklines>")?;
        lines(out, data.constraints.len(), |text, index| {
            text.put(r#"<Breakline brkType="standard"><PntList3D>"#);
            text.join(data.constraints[index], " ", |text, end| position(text, data, end));
            text.put("</PntList3D></Breakline>")
        })?;
        writeln!(out, "</Breaklines></SourceData>")?;
    }

    let mut is_used = vec![false; data.points.len()];
    data.triangles.as_flattened().iter().for_each(|&corner| is_used[corner as usize] = true);
    let used: Vec<u32> =
        (0..).zip(is_used).filter_map(|(index, is_used)| is_used.then_some(index)).collect();
    writeln!(out, r#"<Definition surfType="TIN"><Pnts>"#)?;
    lines(out, used.len(), |text, index| {
        text.put(r#"<P id=""#).integer(data.number(used[index])).put(r#"">"#);
        position(text, data, used[index]).put("</P>")
    })?;
    writeln!(out, "</Pnts><Faces>")?;
    lines(out, data.triangles.len(), |text, index| {
        text.put("<F>")
            .integers(data.triangles[index].map(|corner| data.number(corner)), " ")
            .put("</F>")
    })?;
    writeln!(out, "</Faces></Definition>\n</Surface></Surfaces>\n</LandXML>")
}

fn position<'t>(text: &'t mut Text, data: &Dataset, index: u32) -> &'t mut Text {
    let [east, north] = data.points.on_map(index as usize);
    text.reals(&[north, east, data.heights.map_or(0.0, |heights| heights[index as usize])], " ")
}

/// The schema demands units, so they are metres where nothing says otherwise.
fn units(crs: Option<&Crs>) -> io::Result<String> {
    let name = |(name, metres): (&str, f64)| {
        Unit::landxml_name(metres)
            .ok_or_else(|| io::Error::other(format!("LandXML has no name for the unit {name}")))
    };
    let is_feet = |name: &str| name.to_lowercase().ends_with("foot");
    let linear = crs.and_then(Crs::unit).map_or(Ok("meter"), name)?;
    let elevation = match crs
        .filter(|crs| crs.height_scale() != 1.0)
        .and_then(Crs::height_unit)
        .map(name)
        .transpose()?
    {
        Some(unit) => format!(r#" elevationUnit="{}""#, if is_feet(unit) { "feet" } else { unit }),
        None => String::new(),
    };
    let others = match is_feet(linear) {
        true => {
            r#"Imperial areaUnit="squareFoot" volumeUnit="cubicYard" temperatureUnit="fahrenheit" pressureUnit="inchHG""#
        }
        false => {
            r#"Metric areaUnit="squareMeter" volumeUnit="cubicMeter" temperatureUnit="celsius" pressureUnit="milliBars""#
        }
    };
    Ok(format!(r#"<{others} linearUnit="{linear}"{elevation}/>"#))
}
