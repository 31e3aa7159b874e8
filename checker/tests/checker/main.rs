//! The checker by itself: on stored certificates, and on small ones that are built here.

mod bounds;
mod builder;
mod plans;
mod program;
mod reading;
mod stored;
mod verdicts;

use beaconry_check::{Refusal, check};
use serde_json::Value;

const CUP: &str = "0,0 6,0 6,6 4,6 4,2 2,2 2,6 0,6";
/// The hole touches the lowest edge at (4, 0).
const PINCHED: &str = "0,0 8,0 8,8 0,8 | 4,0 4,4 2,4";

fn checked(certificate: &Value) -> Result<String, Refusal> {
    check(certificate.to_string().as_bytes())
}

#[track_caller]
fn accepts(certificate: &Value, words: &str) {
    let outcome = checked(certificate);
    assert!(matches!(&outcome, Ok(claim) if claim.contains(words)), "{outcome:?}");
}

#[track_caller]
fn refuses(certificate: &Value, words: &str) {
    let outcome = checked(certificate);
    assert!(matches!(&outcome, Err(Refusal::Unproved(why)) if why.contains(words)), "{outcome:?}");
}

/// The certificate with another value at a JSON pointer, of which the last key may be new.
fn with(certificate: &Value, pointer: &str, value: Value) -> Value {
    let mut changed = certificate.clone();
    match changed.pointer_mut(pointer) {
        Some(old) => *old = value,
        None => {
            let (holder, key) = pointer.rsplit_once('/').unwrap();
            changed.pointer_mut(holder).unwrap()[key] = value;
        }
    }
    changed
}
