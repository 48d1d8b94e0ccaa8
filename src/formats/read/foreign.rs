//! Formats that users may well try but that are not read, each with a way to one that is.

pub(super) const TOPOJSON: &str = "TopoJSON; convert a layer with ogr2ogr NEW.geojson FILE LAYER";

const NETCDF: &str = "NetCDF or HDF5; convert a grid with gdal_translate NETCDF:FILE:VARIABLE NEW.tif, \
                      or export the coordinates as CSV or .npy";
const DXF: &str = "DXF; convert it with ogr2ogr -lco GEOMETRY=AS_WKT NEW.csv FILE";
const KML: &str = "KML; convert it with ogr2ogr NEW.geojson FILE";

/// By their first bytes.
const MARKED: [(&[u8], &str); 15] = [
    (b"\xd0\xcf\x11\xe0", "an Excel workbook; save the sheet as CSV"),
    (b"\x1f\x8b", "compressed twice over; unpack it with gunzip"),
    (b"BZh91AY", "compressed; unpack it, or pipe it in: bzip2 -dc FILE | thiessen triangulate -"),
    (b"\xfd7zXZ", "compressed; unpack it, or pipe it in: xz -dc FILE | thiessen triangulate -"),
    (
        b"\x28\xb5\x2f\xfd",
        "compressed; unpack it, or pipe it in: zstd -dc FILE | thiessen triangulate -",
    ),
    (b"\x89HDF", NETCDF),
    (b"CDF\x01", NETCDF),
    (b"CDF\x02", NETCDF),
    (b"CDF\x05", NETCDF),
    (
        b"SQLite format",
        "a GeoPackage or another database; convert a layer with ogr2ogr NEW.geojson FILE LAYER",
    ),
    (b"fgb\x03", "FlatGeobuf; convert it with ogr2ogr NEW.geojson FILE"),
    (b"PAR1\x15", "Parquet; export the coordinates as CSV or .npy"),
    (b"AutoCAD Binary DXF", "binary DXF; save it as ASCII DXF, and convert that with ogr2ogr"),
    (b"AC10", "a DWG drawing; export its surface or its points as LandXML"),
    (b"\xff\xfe\0\0", "UTF-32 text; save it as UTF-8"),
];

/// Zip archives, by a name among their first members.
const ARCHIVES: [(&[&str], &str); 3] = [
    (
        &["[Content_Types].xml", "xl/", "docProps/", "opendocument.spreadsheet"],
        "a workbook; save the sheet as CSV, or convert it with ogr2ogr NEW.csv FILE",
    ),
    (&[".kml"], "KMZ; convert it with ogr2ogr NEW.geojson FILE"),
    (&[""], "a zip archive; unpack it, or if it is a workbook, save the sheet as CSV"),
];

/// What a file that starts with `head` is and how to convert it, if it is in one of these formats.
pub(super) fn by_content(head: &[u8]) -> Option<&'static str> {
    if head.starts_with(b"PK\x03\x04") {
        let holds = |name: &&str| memchr::memmem::find(head, name.as_bytes()).is_some();
        return ARCHIVES.iter().find(|(names, _)| names.iter().any(holds)).map(|&(_, what)| what);
    }
    // A table may start with a name such as `AC1015`, but no text has a zero after it.
    let fits = |mark: &[u8]| head.starts_with(mark) && (mark != b"AC10" || head.get(6) == Some(&0));
    MARKED.iter().find(|(mark, _)| fits(mark)).map(|&(_, what)| what)
}

/// The same for formats of text. LandXML must have been ruled out.
pub(super) fn by_text(text: &str) -> Option<&'static str> {
    // DXF is pairs of lines, a code and a value. The code 999 is that of a comment.
    let mut lines = text.lines().map(str::trim);
    let mut pairs = std::iter::from_fn(|| lines.next().zip(lines.next()));
    if pairs.find(|&(code, _)| code != "999") == Some(("0", "SECTION")) {
        return Some(DXF);
    }
    match xml_root(text)? {
        "kml" => Some(KML),
        "gpx" => Some("GPX; convert it with ogr2ogr NEW.geojson FILE waypoints (or track_points)"),
        _ if text.trim_start().starts_with("<?xml") => {
            Some("XML but not LandXML; convert GML with ogr2ogr NEW.geojson FILE")
        }
        _ => None,
    }
}

/// The name of the outermost element, without its prefix, if the text starts as XML does.
pub(super) fn xml_root(text: &str) -> Option<&str> {
    let mut rest = text.trim_start().strip_prefix('<')?;
    while rest.starts_with(['?', '!']) {
        let end = if rest.starts_with("!--") { "-->" } else { ">" };
        rest = rest.split_once(end)?.1.trim_start().strip_prefix('<')?;
    }
    rest.split(|c: char| c.is_whitespace() || c == '>' || c == '/').next()?.rsplit(':').next()
}
