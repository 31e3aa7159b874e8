//! The names of the formats that can be read.

use std::fmt;
use std::str::FromStr;

/// A format that can be read.
///
/// ```
/// use beaconry::io::Format;
/// assert_eq!("WKT".parse(), Ok(Format::Wkt));
/// assert_eq!(Format::GeoJson.to_string(), "geojson");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `pol`: a count and that many points; then, optionally, a count of holes
    /// and each hole in the same form.
    Pol,
    /// `wkt`: well-known text, or its PostGIS extension.
    Wkt,
    /// `json`: our JSON, a list of points, an object with one such list, or GeoJSON.
    Json,
    /// `geojson`: GeoJSON only.
    GeoJson,
    /// `table`: a point or a geometry to a row, in CSV, TSV or with spaces.
    Table,
    /// `map`: a grid of the Moving AI benchmarks.
    MovingAi,
    /// `ros`: the YAML file of a ROS map, which names a PGM, PNG or BMP image.
    /// Needs the feature `io-ros`.
    Ros,
    /// `wkb`: well-known binary or its PostGIS extension, raw or in hexadecimal.
    /// Needs the feature `io-gis`.
    Wkb,
    /// `shp`: a Shapefile. Needs the feature `io-gis`.
    Shapefile,
    /// `dxf`: a drawing in the text form of DXF.
    Dxf,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Pol,
        Self::Wkt,
        Self::Json,
        Self::GeoJson,
        Self::Table,
        Self::MovingAi,
        Self::Ros,
        Self::Wkb,
        Self::Shapefile,
        Self::Dxf,
    ];

    /// The name, and then other spellings.
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Pol => &["pol"],
            Self::Wkt => &["wkt", "ewkt"],
            Self::Json => &["json"],
            Self::GeoJson => &["geojson"],
            Self::Table => &["table", "csv", "tsv"],
            Self::MovingAi => &["map", "movingai"],
            Self::Ros => &["ros", "yaml"],
            Self::Wkb => &["wkb", "ewkb"],
            Self::Shapefile => &["shp", "shapefile"],
            Self::Dxf => &["dxf"],
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.names()[0])
    }
}

impl FromStr for Format {
    type Err = UnknownFormat;

    fn from_str(name: &str) -> Result<Self, UnknownFormat> {
        let named = |format: &Self| {
            format
                .names()
                .iter()
                .any(|own| own.eq_ignore_ascii_case(name))
        };
        Self::ALL.iter().copied().find(named).ok_or(UnknownFormat)
    }
}

/// A name that is not that of a [`Format`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownFormat;

impl fmt::Display for UnknownFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names: Vec<_> = Format::ALL.iter().map(|format| format.names()[0]).collect();
        write!(f, "expected one of {}", names.join(", "))
    }
}

impl std::error::Error for UnknownFormat {}
