//! The formats, their extensions and what each can hold.

use std::path::{Path, PathBuf};

use super::{Error, Subject};

/// A kind of output file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// `.txt`, or no extension: numbers separated by spaces.
    List,
    /// `.csv`.
    Csv,
    /// `.geojson` or `.json`.
    GeoJson,
    /// Triangle's `.node`.
    Node,
    /// Triangle's `.ele`.
    Ele,
    /// Gmsh's `.msh`, version 2.2.
    Gmsh,
    /// `.vtk`: a legacy unstructured grid.
    Vtk,
    /// Wavefront `.obj`.
    Obj,
    /// `.ply`.
    Ply,
    /// NumPy's `.npy`.
    Npy,
    /// `.asc`: an ESRI ASCII grid.
    EsriGrid,
    /// `.shp`: an ESRI Shapefile, with its `.shx`, `.dbf` and `.cpg` files.
    #[cfg(feature = "gis")]
    Shapefile,
    /// `.tif` or `.tiff`: a GeoTIFF.
    #[cfg(feature = "gis")]
    GeoTiff,
    /// `.xml`: a surface in LandXML.
    #[cfg(feature = "gis")]
    LandXml,
    /// `.svg`: a picture.
    Svg,
    /// `.png`: a picture.
    Png,
}

const EXTENSIONS: &[(&str, Format)] = &[
    ("txt", Format::List),
    ("csv", Format::Csv),
    ("geojson", Format::GeoJson),
    ("json", Format::GeoJson),
    ("node", Format::Node),
    ("ele", Format::Ele),
    ("msh", Format::Gmsh),
    ("vtk", Format::Vtk),
    ("obj", Format::Obj),
    ("ply", Format::Ply),
    ("npy", Format::Npy),
    ("asc", Format::EsriGrid),
    #[cfg(feature = "gis")]
    ("shp", Format::Shapefile),
    #[cfg(feature = "gis")]
    ("tif", Format::GeoTiff),
    #[cfg(feature = "gis")]
    ("tiff", Format::GeoTiff),
    #[cfg(feature = "gis")]
    ("xml", Format::LandXml),
    ("svg", Format::Svg),
    ("png", Format::Png),
];

impl Format {
    /// The format that the extension of `path` names, in any case, provided that it can hold `subject`.
    ///
    /// It needs no data, so a long job can be refused before it starts.
    pub fn for_path(path: impl AsRef<Path>, subject: Subject) -> Result<Self, Error> {
        let extension =
            path.as_ref().extension().map_or("txt".into(), |text| text.to_string_lossy());
        match EXTENSIONS.iter().find(|(known, _)| extension.eq_ignore_ascii_case(known)) {
            Some(&(_, format)) => format.check(subject).map(|()| format),
            None => Err(Error::UnknownFormat { extension: extension.into_owned(), subject }),
        }
    }

    /// Whether this is SVG or PNG.
    pub fn is_picture(self) -> bool {
        matches!(self, Self::Svg | Self::Png)
    }

    /// Whether cells are written as polygons, so that unbounded ones must be clipped first.
    pub fn needs_closed_cells(self) -> bool {
        self != Self::List
    }

    /// The files that saving to `path` makes or replaces: two for Triangle's format, four for a
    /// Shapefile, otherwise one. [`files`](super::files) adds the `.prj` file, which depends on the data.
    pub fn files(self, path: &Path) -> Vec<(PathBuf, Format)> {
        let mut files = vec![(path.to_owned(), self)];
        match self {
            Self::Node => files.push((path.with_extension("ele"), Self::Ele)),
            Self::Ele => files.push((path.with_extension("node"), Self::Node)),
            #[cfg(feature = "gis")]
            Self::Shapefile => {
                files.extend(["shx", "dbf", "cpg"].map(|part| (sibling(path, part), self)))
            }
            _ => {}
        }
        files
    }

    fn holds(self, subject: Subject) -> bool {
        match self {
            _ if subject == Subject::Values => {
                matches!(self, Self::List | Self::Csv | Self::GeoJson | Self::Npy)
            }
            Self::Csv | Self::Svg | Self::Png => true,
            Self::List | Self::GeoJson | Self::Vtk | Self::Obj => subject != Subject::Grid,
            Self::Node | Self::Ele | Self::Gmsh => subject == Subject::Triangles,
            Self::Ply => matches!(subject, Subject::Triangles | Subject::Cells),
            Self::Npy => matches!(subject, Subject::Triangles | Subject::Grid),
            Self::EsriGrid => subject == Subject::Grid,
            #[cfg(feature = "gis")]
            Self::Shapefile => subject != Subject::Grid,
            #[cfg(feature = "gis")]
            Self::GeoTiff => subject == Subject::Grid,
            #[cfg(feature = "gis")]
            Self::LandXml => subject == Subject::Triangles,
        }
    }

    /// Whether GIS programs look for the system of such a file in a `.prj` file beside it.
    pub(super) fn has_prj(self, subject: Subject) -> bool {
        match self {
            Self::Csv => subject != Subject::Triangles,
            #[cfg(feature = "gis")]
            Self::Shapefile => true,
            _ => self == Self::EsriGrid,
        }
    }

    pub(super) fn check(self, subject: Subject) -> Result<(), Error> {
        if self.holds(subject) { Ok(()) } else { Err(Error::CannotHold { format: self, subject }) }
    }

    pub(super) fn extension(self) -> &'static str {
        EXTENSIONS.iter().find(|(_, format)| *format == self).map_or("", |(extension, _)| extension)
    }

    /// The extensions that would do, for a message.
    pub(super) fn choices(subject: Subject) -> String {
        let mut fitting: Vec<_> = EXTENSIONS
            .iter()
            .filter(|(_, format)| format.holds(subject))
            .map(|(name, _)| format!(".{name}"))
            .collect();
        let last = fitting.pop().unwrap_or_default();
        format!("{} or {last}", fitting.join(", "))
    }
}

/// `path` with another extension, in upper case if its own is.
pub(super) fn sibling(path: &Path, extension: &str) -> PathBuf {
    match path.extension().is_some_and(|own| own == own.to_ascii_uppercase()) {
        true => path.with_extension(extension.to_uppercase()),
        false => path.with_extension(extension),
    }
}
