//! Predicates and constructions against `BigRational`.

#![no_main]

#[path = "../../tests/support/mod.rs"]
mod support;

use beaconry::{BigInt, BigRational};
use support::naive::{Vector, ratio};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut bytes = bytes.iter().copied();
    let mut byte = || bytes.next().unwrap_or(0);
    let (style, along) = (byte(), byte());
    // A small multiple of a power of two, and a little more or less.
    let mut integer = || (BigInt::from(byte() as i8) << byte()) + byte() as i8;
    let shared = integer().max(1.into());
    let mut number = || match style % 3 {
        0 => BigRational::from(integer()),
        1 => BigRational::new(integer(), shared.clone()),
        _ => BigRational::new(integer(), integer().max(1.into())),
    };
    let mut points = [0; 4].map(|_| Vector(number(), number()));
    if style >= 128 {
        points[2] = points[0].moved(&points[0].to(&points[1]), &ratio((along as i8).into(), 2));
        points[2].1 += BigRational::new((style % 5 / 4).into(), points[2].1.denom().clone());
    }
    support::checks::predicates(&points);
});
