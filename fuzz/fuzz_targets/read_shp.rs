//! The reader of Shapefiles. No other file is opened.

#![no_main]

#[path = "../../tests/support/mod.rs"]
mod support;

use beaconry::io::Format;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| support::reading::any_bytes(
    bytes,
    &[Format::Shapefile]
));
