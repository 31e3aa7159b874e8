//! Paths, regions and verdicts against the simulation, and verdicts before the checker.

#![no_main]

#[path = "../../tests/support/mod.rs"]
mod support;

use beaconry::arbitrary::{AnyPolygon, AnyRectilinear};
use support::{Dice, certificates, checks, dead, tolerance};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&[choice, seed], rest)) = bytes.split_first_chunk() else {
        return;
    };
    let rest = &rest[..rest.len().min(40)];
    let polygon = match choice % 2 {
        0 => AnyPolygon::from_bytes(rest).polygon().clone(),
        _ => AnyRectilinear::from_bytes(rest).polygon().clone(),
    };
    let dice = &mut Dice(u64::from_le_bytes([choice, seed, 0, 0, 0, 0, 0, 0]));
    match choice / 2 % 8 {
        0 => checks::location(&polygon, dice),
        1 => checks::paths(&polygon, dice),
        2 => checks::regions(&polygon, dice),
        3 => dead::regions(&polygon, dice),
        4 => tolerance::sure_regions(&polygon, dice),
        5 => _ = tolerance::verdicts(&polygon, dice),
        _ => {
            // The same dice give both the same beacons.
            certificates::verdicts(&polygon, &mut Dice(dice.0));
            checks::verdicts(&polygon, dice);
        }
    }
});
