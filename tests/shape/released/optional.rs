//! What the features `arbitrary`, `geo` and `optimize` give. Never edit this file: see the folder's mod.rs.

use super::always::*;
use super::*;
use beaconry::arbitrary::{AnyPolygon, AnyRectilinear, AnySimple, AnySimpleRectilinear};
use beaconry::{GeoError, Minimum, Progress, Search};
use quickcheck::Arbitrary;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

fn functions() {
    let _: fn(&Point) -> geo_types::Point<f64> = Point::to_geo;
    implements!(Point: TryFrom<geo_types::Coord<f64>, Error = NumberError>);
    implements!(Point: TryFrom<geo_types::Point<f64>, Error = NumberError>);
    let _: fn(&Polygon) -> geo_types::Polygon<f64> = Polygon::to_geo;
    implements!(Polygon: for<'g> TryFrom<&'g geo_types::Polygon<f64>, Error = GeoError>);
}

fn type_geo_error(value: GeoError) {
    implements!(GeoError: Clone + Debug + PartialEq + Eq + Display + Error);
    let _ = GeoError::Invalid;
    match value {
        GeoError::NotFinite { ring, index, .. } => is::<(RingId, usize)>((ring, index)),
        GeoError::Invalid(inner) => is::<PolygonError>(inner),
        _ => {}
    }
}

fn type_minimum(value: Minimum) {
    implements!(Minimum: Clone + Debug + PartialEq + Eq);
    is::<Vec<Point>>(value.beacons);
    is::<Option<usize>>(value.bound);
    is::<Option<FreeLowerBound>>(value.free_lower_bound);
    is::<usize>(value.lower_bound);
    let _: fn(&Minimum) -> bool = Minimum::is_optimal;
}

fn type_progress(value: Progress) {
    implements!(Progress: Clone + Copy + Debug + PartialEq + Eq);
    is::<usize>(value.best);
    is::<usize>(value.lower_bound);
}

fn type_search<'a>() {
    implements!(Search<'a>: Clone + Copy + Default + Debug);
    let _: fn(Search<'a>, &'a AtomicBool) -> Search<'a> = Search::cancel_flag;
    let _: fn(&Search<'a>, &Polygon) -> Result<Minimum, PlacementError> = Search::cover;
    let _: fn(Search<'a>, &'a [Point]) -> Search<'a> = Search::keep;
    let _: fn() -> Search<'a> = Search::new;
    let _: fn(Search<'a>, &'a (dyn Fn(Progress) + Sync)) -> Search<'a> = Search::on_progress;
    let _: fn(&Search<'a>, &Polygon) -> Result<Minimum, PlacementError> = Search::route;
    let _: fn(Search<'a>, &'a [Point]) -> Search<'a> = Search::sites;
    let _: fn(Search<'a>, Duration) -> Search<'a> = Search::time_limit;
}

fn type_any_polygon() {
    implements!(AnyPolygon: Clone + Debug + Arbitrary);
    let _: fn(&[u8]) -> AnyPolygon = AnyPolygon::from_bytes;
    let _: fn(&AnyPolygon) -> &Polygon = AnyPolygon::polygon;
}

fn type_any_simple() {
    implements!(AnySimple: Clone + Debug + Arbitrary);
    let _: fn(&[u8]) -> AnySimple = AnySimple::from_bytes;
    let _: fn(&AnySimple) -> &Polygon = AnySimple::polygon;
}

fn type_any_rectilinear() {
    implements!(AnyRectilinear: Clone + Debug + Arbitrary);
    let _: fn(&[u8]) -> AnyRectilinear = AnyRectilinear::from_bytes;
    let _: fn(&AnyRectilinear) -> &Polygon = AnyRectilinear::polygon;
}

fn type_any_simple_rectilinear() {
    implements!(AnySimpleRectilinear: Clone + Debug + Arbitrary);
    let _: fn(&[u8]) -> AnySimpleRectilinear = AnySimpleRectilinear::from_bytes;
    let _: fn(&AnySimpleRectilinear) -> &Polygon = AnySimpleRectilinear::polygon;
}
