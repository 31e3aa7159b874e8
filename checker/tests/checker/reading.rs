//! What is no certificate is told from one that fails.

use crate::builder::{Part, points};
use crate::{CUP, accepts, refuses, with};
use beaconry_check::{Refusal, check};
use serde_json::{Value, json};

fn good() -> Value {
    Part::new(CUP).claim("covered", &points("4,2"))
}

#[track_caller]
fn is_unreadable(bytes: impl AsRef<[u8]>, words: &str) {
    let outcome = check(bytes.as_ref());
    assert!(
        matches!(&outcome, Err(Refusal::Unreadable(why)) if why.contains(words)),
        "{outcome:?}"
    );
}

#[test]
fn a_coordinate_is_an_integer_or_a_fraction() {
    let at = |x: Value| with(&good(), "/beacons/0/0", x);
    for same in ["4", "04", "8/2", "400000000000000000000000/100000000000000000000000"] {
        accepts(&at(json!(same)), "every point");
    }
    refuses(&at(json!("-22/6")), "does not hold (-11/3, 2)");
    refuses(&with(&good(), "/beacons/0", json!(["-1/2", "2/3"])), "does not hold (-1/2, 2/3)");
    refuses(&with(&good(), "/beacons/0", json!(["-1/3", "2/3"])), "does not hold (-1/3, 2/3)");
    let longest = "0".repeat(249_999) + "4";
    accepts(&at(json!(longest)), "every point");
    for bad in [
        "",
        "-",
        "4.0",
        "+4",
        "4/0",
        "-8/-2",
        "8/2/1",
        "4_0",
        "8/2_0",
        " 4",
        "1e3",
        "４",
        &(longest + "0"),
    ] {
        is_unreadable(at(json!(bad)).to_string(), "is not an integer or a fraction");
    }
    is_unreadable(at(json!(4)).to_string(), "expected a string");
}

#[test]
fn an_unknown_or_repeated_key_is_refused() {
    for key in ["/tolerance", "/plan/0/islands", "/parts/0/more"] {
        is_unreadable(with(&good(), key, json!(1)).to_string(), "unknown field");
    }
    let text = good().to_string();
    is_unreadable(
        text.replace("\"holes\":", "\"holes\":[[]],\"holes\":"),
        "duplicate field `holes`",
    );
    is_unreadable(text.replace("\"claim\":", "\"claim\":\"routed\",\"claim\":"), "duplicate field");
    is_unreadable(with(&good(), "/claim", json!("fewest")).to_string(), "unknown variant");
    is_unreadable(with(&good(), "/plan", json!(7)).to_string(), "a polygon, or a list of them");
    is_unreadable(with(&good(), "/places/0/0", json!(-1)).to_string(), "invalid value");
}

#[test]
fn another_format_is_named_before_its_keys_are_read() {
    is_unreadable(r#"{"new": 0, "format": 2}"#, "it has format 2");
    is_unreadable(r#"{"format": 0}"#, "it has format 0");
    is_unreadable(r#"{"format": 1, "beacons": []}"#, "missing field `claim`");
}

#[test]
fn a_file_that_is_cut_short_or_nested_deeply_is_refused() {
    let text = good().to_string();
    for length in (0..text.len()).step_by(7) {
        is_unreadable(&text[..length], "EOF");
    }
    is_unreadable(text + "{}", "trailing characters");
    is_unreadable(format!("{{\"format\":1,\"plan\":{}", "[".repeat(100_000)), "EOF");
}

#[test]
fn text_may_be_in_utf_8_or_utf_16() {
    let text = format!("\u{feff}{:#}\r\n", good());
    let in_utf_16 =
        |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    for bytes in
        [text.clone().into_bytes(), in_utf_16(u16::to_le_bytes), in_utf_16(u16::to_be_bytes)]
    {
        assert!(check(&bytes).is_ok());
        is_unreadable([&bytes[..], &[0xff]].concat(), "is not text");
    }
}
