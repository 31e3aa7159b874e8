//! GeoJSON, WKT, CSV and DXF files.

use super::dxf::dxf;
use super::geometry::Geometry;
use super::layer::{Feature, Layer};
use super::listed;
use super::rounding::Rounding;
use crate::util::broken;
use std::fmt::{self, Display};
use std::path::Path;

/// A format of decimal coordinates, for other people's tools.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ExportFormat {
    /// A feature collection. Each feature has its layer as the property `name`.
    GeoJson,
    /// One geometry, which is a collection if need be. It has no names.
    Wkt,
    /// The columns `name,x,y` for points and paths, and otherwise `name,wkt`.
    Csv,
    /// Points and polylines on named layers, to be laid over a drawing.
    Dxf,
}

impl ExportFormat {
    /// The format that a file's extension stands for, in any letter case.
    ///
    /// ```
    /// use beaconry::io::ExportFormat;
    /// assert_eq!(ExportFormat::of_path("out/beacons.GeoJSON"), Some(ExportFormat::GeoJson));
    /// assert_eq!(ExportFormat::of_path("beacons.json"), None);
    /// ```
    pub fn of_path(path: impl AsRef<Path>) -> Option<Self> {
        match &*path.as_ref().extension()?.to_str()?.to_ascii_lowercase() {
            "geojson" => Some(Self::GeoJson),
            "wkt" => Some(Self::Wkt),
            "csv" => Some(Self::Csv),
            "dxf" => Some(Self::Dxf),
            _ => None,
        }
    }
}

/// The result of [`export`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Export {
    /// The contents of the file.
    pub text: String,
    /// How the file differs from the exact shapes; empty if it does not.
    pub notes: Vec<String>,
}

/// Writes layers in a format of decimal coordinates.
///
/// A coordinate that is a decimal is written in full. Any other is rounded to
/// about 17 digits of the size of the whole, with a note. Each polygon is then
/// checked exactly, both as written and as the nearest doubles, and a note names
/// any that is not valid. Rounding can spoil beacons, so pass them through
/// [`portable_beacons`](super::portable_beacons) first.
///
/// ```
/// use beaconry::io::{ExportFormat, Layer, export};
/// let (beacons, path) = (["0.5,2".parse()?], [(0, 0).into(), (0, 2).into()]);
/// let layers = [Layer::points("beacon", &beacons), Layer::path("path", &path)];
/// assert_eq!(
///     export(&layers, ExportFormat::Wkt).text,
///     "GEOMETRYCOLLECTION (POINT (0.5 2), LINESTRING (0 0, 0 2))\n"
/// );
/// assert_eq!(export(&layers[..1], ExportFormat::Csv).text, "name,x,y\nbeacon,0.5,2\n");
/// # Ok::<(), beaconry::NumberError>(())
/// ```
pub fn export(layers: &[Layer<'_>], format: ExportFormat) -> Export {
    let mut rounding = Rounding::for_points(layers.iter().flat_map(Layer::vertices));
    let features: Vec<_> = layers
        .iter()
        .flat_map(|layer| layer.features(&mut rounding))
        .collect();
    let mut notes = rounding.notes();
    let text = match format {
        ExportFormat::GeoJson => geojson(&features).to_string(),
        ExportFormat::Csv if layers.iter().all(Layer::is_only_points_and_path) => {
            csv_of_points(&features).to_string()
        }
        ExportFormat::Csv => csv_of_wkt(&features).to_string(),
        ExportFormat::Dxf => dxf(&features).to_string(),
        ExportFormat::Wkt => {
            if features.iter().any(|feature| feature.excluded) {
                notes.push("WKT holds the closure of a region, and not what it excludes".into());
            }
            let included = features.into_iter().filter(|feature| !feature.excluded);
            wkt(included.map(|feature| feature.geometry).collect())
        }
    };
    Export { text, notes }
}

impl Feature<'_> {
    pub(super) fn name(&self) -> String {
        if self.excluded {
            format!("{} (excluded)", self.layer)
        } else {
            self.layer.to_owned()
        }
    }
}

fn geojson(features: &[Feature<'_>]) -> impl Display {
    fmt::from_fn(move |f| {
        f.write_str(r#"{"type": "FeatureCollection", "features": ["#)?;
        for (index, feature) in features.iter().enumerate() {
            let name = serde_json::Value::from(feature.name());
            let geometry = feature.geometry.geojson();
            f.write_str(if index == 0 { "\n" } else { ",\n" })?;
            write!(
                f,
                r#"{{"type": "Feature", "properties": {{"name": {name}}}, "#
            )?;
            write!(f, r#""geometry": {geometry}}}"#)?;
        }
        f.write_str("\n]}\n")
    })
}

fn wkt(geometries: Vec<Geometry>) -> String {
    match &geometries[..] {
        [] => "GEOMETRYCOLLECTION EMPTY\n".into(),
        all if all.iter().all(|one| matches!(one, Geometry::Point(_))) => {
            format!("{}\n", Geometry::Multi(geometries).wkt())
        }
        [only] => format!("{}\n", only.wkt()),
        all => format!(
            "GEOMETRYCOLLECTION ({})\n",
            listed(|| all.iter().map(Geometry::wkt))
        ),
    }
}

fn csv_of_points(features: &[Feature<'_>]) -> impl Display {
    fmt::from_fn(move |f| {
        writeln!(f, "name,x,y")?;
        for feature in features {
            let name = csv_text(&feature.name());
            let points = match &feature.geometry {
                Geometry::Point(point) => std::slice::from_ref(point),
                Geometry::Line(points) => points,
                _ => broken("these layers have only points and paths"),
            };
            for at in points {
                writeln!(f, "{name},{},{}", at.decimal_text(0), at.decimal_text(1))?;
            }
        }
        Ok(())
    })
}

fn csv_of_wkt(features: &[Feature<'_>]) -> impl Display {
    fmt::from_fn(move |f| {
        writeln!(f, "name,wkt")?;
        for feature in features {
            let name = csv_text(&feature.name());
            writeln!(f, "{name},\"{}\"", feature.geometry.wkt())?;
        }
        Ok(())
    })
}

/// A cell that a spreadsheet shows as text, and never runs as a formula. Some
/// split rows at semicolons and ignore quotes there, so what follows one is
/// guarded as well.
fn csv_text(name: &str) -> String {
    let guard = |piece: &str| {
        let start = piece.trim_start_matches(|next: char| next.is_whitespace() || next == '"');
        let runs = start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        format!("{}{piece}", if runs { "'" } else { "" })
    };
    let text: String = name
        .replace(char::is_control, " ")
        .split_inclusive(';')
        .map(guard)
        .collect();
    if text.contains([',', ';', '"', '#']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text
    }
}
