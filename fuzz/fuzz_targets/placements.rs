//! Placements against their bounds and verdicts, and kernels against each other.

#![no_main]

#[path = "../../tests/support/mod.rs"]
mod support;

use beaconry::arbitrary::{AnyPipes, AnyPolygon, AnySimpleRectilinear};
use beaconry::*;
use support::checks;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, rest)) = bytes.split_first() else {
        return;
    };
    let any = AnySimpleRectilinear::from_bytes(rest);
    let (polygon, simple) = (
        any.polygon(),
        SimpleRectilinear::new(any.polygon()).unwrap(),
    );
    checks::theorems(polygon);
    checks::theorems(AnyPipes::from_bytes(rest).polygon());
    checks::same_set(
        &rectilinear_kernel(&simple),
        &kernel(polygon).unwrap(),
        polygon,
    );
    let swept = rectilinear_inverse_kernel(&simple);
    checks::same_set(&swept, &inverse_kernel(polygon).unwrap(), polygon);
    match choice {
        0..8 => checks::defaults(polygon),
        8..16 => checks::defaults(AnyPolygon::from_bytes(&rest[..rest.len().min(60)]).polygon()),
        _ => {}
    }
});
