//! Predicates and constructions against `BigRational`.

#![no_main]

#[path = "../../tests/support/mod.rs"]
mod support;

use beaconry::{BigInt, BigRational};
use support::naive::Vector;
use support::predicates::{nudge, predicates, tied};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut bytes = bytes.iter().copied();
    let mut byte = || bytes.next().unwrap_or(0);
    let (style, kind) = (byte(), byte());
    let shares = [byte() as i8, byte() as i8];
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
        points = tied(&points, kind, shares);
        nudge(&mut points[2], i64::from(kind / 5 % 3) - 1);
    }
    predicates(&points);
});
