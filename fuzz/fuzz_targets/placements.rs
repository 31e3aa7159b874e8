//! Placements against their bounds, their verdicts and the checker, and kernels against each other.

#![no_main]

#[path = "../../tests/support/mod.rs"]
mod support;

use beaconry::arbitrary::{AnyPipes, AnyPolygon, AnySimpleRectilinear};
use beaconry::*;
use support::{certificates, checks};

fn defaults(polygon: &Polygon) {
    checks::defaults(polygon);
    certificates::defaults(polygon);
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, rest)) = bytes.split_first() else {
        return;
    };
    let any = AnySimpleRectilinear::from_bytes(rest);
    let (polygon, simple) = (
        any.polygon(),
        SimpleRectilinear::new(any.polygon()).unwrap(),
    );
    for polygon in [polygon, AnyPipes::from_bytes(rest).polygon()] {
        checks::theorems(polygon);
        certificates::theorems(polygon);
    }
    checks::same_set(
        &rectilinear_kernel(&simple),
        &kernel(polygon).unwrap(),
        polygon,
    );
    let swept = rectilinear_inverse_kernel(&simple);
    checks::same_set(&swept, &inverse_kernel(polygon).unwrap(), polygon);
    match choice {
        0..8 => defaults(polygon),
        8..16 => defaults(AnyPolygon::from_bytes(&rest[..rest.len().min(60)]).polygon()),
        _ => {}
    }
});
