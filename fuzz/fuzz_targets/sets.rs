//! Set operations against membership, and against the laws of sets.

#![no_main]

#[path = "../../tests/support/mod.rs"]
mod support;

use support::sets;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match bytes.split_first() {
        Some((0..=159, rest)) => sets::operations(rest),
        Some((160..=223, rest)) => sets::laws(rest),
        Some((_, rest)) => sets::minkowski(rest),
        None => {}
    }
});
