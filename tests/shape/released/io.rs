//! What the feature `io` gives. Never edit this file: see the folder's mod.rs.

use super::always::*;
use super::*;
use beaconry::io::{
    Drawing, Export, ExportFormat, Format, JSON_FORMAT, Layer, MAX_GRID_CELLS, MAX_NESTING,
    MAX_TOTAL_EXPONENT, NoDecimalBeacon, Plan, Position, ReadError, ReadErrorKind, ReadOptions,
    UnknownFormat, decimal_beacons, export, json_point, json_points, json_polygon, pol, read_plan,
    read_points, write_file,
};
use std::path::PathBuf;

fn constants() {
    let _: u32 = JSON_FORMAT;
    let _: usize = MAX_GRID_CELLS;
    let _: usize = MAX_NESTING;
    let _: usize = MAX_TOTAL_EXPONENT;
}

fn functions() {
    fn decimal_beacons_call(
        parts: &[Polygon],
        beacons: &[Point],
        check: impl FnMut(&[Point]) -> bool,
    ) -> Result<Vec<Point>, NoDecimalBeacon> {
        decimal_beacons(parts, beacons, check)
    }
    let _: fn(&[Layer<'_>], ExportFormat) -> Export = export;
    fn json_point_call(point: &Point) -> impl Display {
        json_point(point)
    }
    fn json_points_call(points: &[Point]) -> impl Display {
        json_points(points)
    }
    fn json_polygon_call(polygon: &Polygon) -> impl Display {
        json_polygon(polygon)
    }
    fn pol_call(polygon: &Polygon) -> impl Display {
        pol(polygon)
    }
    let _: fn(&[u8], &ReadOptions) -> Result<Plan, ReadError> = read_plan;
    let _: fn(&[u8], &ReadOptions) -> Result<Vec<Point>, ReadError> = read_points;
    fn write_file_call(
        path: impl AsRef<std::path::Path>,
        contents: impl AsRef<[u8]>,
    ) -> std::io::Result<()> {
        write_file(path, contents)
    }
}

fn type_drawing<'a>() {
    implements!(Drawing<'a>: Clone + Debug + Default + Display);
    let _: fn(Drawing<'a>, &'a [Point]) -> Drawing<'a> = Drawing::beacons;
    let _: fn(Drawing<'a>, &'a Point) -> Drawing<'a> = Drawing::dead_point;
    let _: fn(Drawing<'a>, &'a [Point]) -> Drawing<'a> = Drawing::link;
    let _: fn(Drawing<'a>, &'a str, &'a Point) -> Drawing<'a> = Drawing::mark;
    let _: fn(Drawing<'a>, &'a Region) -> Drawing<'a> = Drawing::missed;
    let _: fn(&'a [Polygon]) -> Drawing<'a> = Drawing::new;
    let _: fn(Drawing<'a>, &'a [Point]) -> Drawing<'a> = Drawing::path;
    let _: fn(Drawing<'a>, &'a str, &'a Region) -> Drawing<'a> = Drawing::region;
    let _: fn(Drawing<'a>, bool) -> Drawing<'a> = Drawing::schematic;
    let _: fn(Drawing<'a>, &'a [Point], &'a [Region]) -> Drawing<'a> = Drawing::shares;
    let _: fn(Drawing<'a>, &'a str) -> Drawing<'a> = Drawing::title;
}

fn type_export(value: Export) {
    implements!(Export: Clone + Debug + PartialEq + Eq);
    is::<Vec<String>>(value.notes);
    is::<String>(value.text);
}

fn type_export_format(value: ExportFormat) {
    implements!(ExportFormat: Clone + Copy + Debug + PartialEq + Eq + Hash);
    match value {
        ExportFormat::Csv => {}
        ExportFormat::GeoJson => {}
        ExportFormat::Wkt => {}
        _ => {}
    }
    fn of_path_call(path: impl AsRef<std::path::Path>) -> Option<ExportFormat> {
        ExportFormat::of_path(path)
    }
}

fn type_format(value: Format) {
    implements!(Format: Clone + Copy + Debug + PartialEq + Eq + Hash + FromStr<Err = UnknownFormat> + Display);
    match value {
        Format::GeoJson => {}
        Format::Json => {}
        Format::MovingAi => {}
        Format::Pol => {}
        Format::Ros => {}
        Format::Table => {}
        Format::Wkt => {}
        _ => {}
    }
    let _: &[Format] = Format::ALL;
}

fn type_layer<'a>() {
    implements!(Layer<'a>: Clone + Copy + Debug + Default);
    let _: fn(&'a str, &'a [Point]) -> Layer<'a> = Layer::path;
    let _: fn(&'a str, &'a [Point]) -> Layer<'a> = Layer::points;
    let _: fn(&'a str, &'a [Polygon]) -> Layer<'a> = Layer::polygons;
    let _: fn(&'a str, &'a Region) -> Layer<'a> = Layer::region;
}

fn type_no_decimal_beacon(value: NoDecimalBeacon) {
    implements!(NoDecimalBeacon: Clone + Debug + PartialEq + Eq + Display + Error);
    is::<Point>(value.beacon);
}

fn type_plan(value: Plan) {
    implements!(Plan: Clone + Debug + PartialEq + Eq);
    is::<Vec<String>>(value.notes);
    is::<Vec<Polygon>>(value.parts);
}

fn type_position(value: Position) {
    implements!(Position: Clone + Copy + Debug + PartialEq + Eq);
    is::<usize>(value.column);
    is::<usize>(value.line);
}

fn type_read_error() {
    implements!(ReadError: Clone + Debug + PartialEq + Eq + Display + Error);
    let _: fn(&ReadError) -> bool = ReadError::is_repairable;
    let _: fn(&ReadError) -> &ReadErrorKind = ReadError::kind;
    let _: fn(&ReadError) -> Option<Position> = ReadError::position;
}

fn type_read_error_kind(value: ReadErrorKind) {
    implements!(ReadErrorKind: Clone + Debug + PartialEq + Eq);
    let _ = ReadErrorKind::Number;
    let _ = ReadErrorKind::Polygon;
    match value {
        ReadErrorKind::Ambiguous => {}
        ReadErrorKind::Image => {}
        ReadErrorKind::Malformed => {}
        ReadErrorKind::NothingFound => {}
        ReadErrorKind::Number(inner) => is::<NumberError>(inner),
        ReadErrorKind::Polygon(inner) => is::<PolygonError>(inner),
        ReadErrorKind::TooLarge => {}
        ReadErrorKind::Unsupported => {}
        _ => {}
    }
}

fn type_read_options(value: ReadOptions) {
    implements!(ReadOptions: Clone + Debug + Default);
    is::<bool>(value.all_areas);
    is::<Option<PathBuf>>(value.directory);
    is::<Option<Format>>(value.format);
    is::<bool>(value.repair);
}

fn type_unknown_format() {
    implements!(UnknownFormat: Clone + Debug + PartialEq + Eq + Display + Error);
}
