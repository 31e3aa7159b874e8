//! Reading and writing files, through the library.

#[path = "../support/mod.rs"]
mod support;

mod binary;
mod companions;
mod drawings;
mod geo;
mod grids;
mod left_out;
mod limits;
mod portable;
mod reading;
mod serialising;
mod tables;
mod writing;

use beaconry::io::{Plan, ReadError, ReadOptions, read_plan};

fn read(bytes: impl AsRef<[u8]>) -> Result<Plan, ReadError> {
    read_plan(bytes.as_ref(), &ReadOptions::default())
}

/// Each text, and the message that refuses it.
fn refusals(texts: &[&str]) -> String {
    texts
        .iter()
        .map(|text| format!("{text:?}\n    {}\n", read(text).expect_err(text)))
        .collect()
}
mod venue;
