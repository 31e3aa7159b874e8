//! Good certificates, altered. The checker must not panic, and what it accepts must be true.

#![no_main]

#[path = "../../tests/support/mod.rs"]
mod support;

use beaconry::arbitrary::{AnyPolygon, AnyRectilinear};
use beaconry::*;
use std::time::Duration;
use support::{Dice, certificates};

/// A certificate costs more than a change, so each gets several.
const CHANGES: usize = 8;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&[choice, seed], rest)) = bytes.split_first_chunk() else {
        return;
    };
    let rest = &rest[..rest.len().min(40)];
    let polygon = &match choice % 2 {
        0 => AnyPolygon::from_bytes(rest).polygon().clone(),
        _ => AnyRectilinear::from_bytes(rest).polygon().clone(),
    };
    let alone = Parts::new([polygon.clone()]);
    let covering = || cover(polygon).unwrap().beacons;
    let with_bounds = |found: Result<(Minimum, Certificate), _>| {
        let found: (Minimum, Certificate) = found.expect("a search among default sites succeeds");
        certificates::of_minimum(found.clone());
        found.1
    };
    let limit = Duration::from_secs(1);
    let certificate = match choice / 2 % 8 {
        0 | 1 => certify_cover(polygon, &covering()).unwrap(),
        2 => certify_cover(polygon, &covering()[1..]).unwrap(),
        3 => certify_route(polygon, &route(polygon).unwrap().beacons).unwrap(),
        4 => certify_route(polygon, &covering()).unwrap(),
        5 => with_bounds(Search::new().certified_cover(&alone)),
        6 => with_bounds(Search::new().certified_route(polygon)),
        _ => with_bounds(Anywhere::new().time_limit(limit).certified_cover(&alone)),
    };
    certificates::accepted(&certificate);

    let good = certificates::parsed(&certificate);
    let dice = &mut Dice(u64::from_le_bytes([choice, seed, 0, 0, 0, 0, 0, 0]));
    for _ in 0..CHANGES {
        certificates::survives_tampering(&good, dice);
    }
    let mut text = certificate.to_json().into_bytes();
    let position = dice.below(text.len());
    text[position] = seed;
    _ = beaconry_check::check(&text);
});
