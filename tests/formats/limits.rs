//! Past a limit, the answer is a short refusal.

use crate::read;
use beaconry::NumberError;
use beaconry::io::ReadErrorKind::{self, Malformed, Number, TooLarge};

#[test]
fn each_limit_is_enforced() {
    let cases: [(String, ReadErrorKind); 10] = [
        (
            "3 0 0 1e999999999 0 0 1".into(),
            Number(NumberError::ExponentTooLarge),
        ),
        (
            format!("3 0 0 {} 0 0 1", "7".repeat(100_001)),
            Number(NumberError::TooManyDigits),
        ),
        ("100000000000\n0 0\n1 0\n0 1".into(), TooLarge),
        ("40000000\n0 0\n1 0\n0 1".into(), Malformed),
        (
            format!("2000\n{}", "1e9999 1e-9999\n".repeat(2000)),
            TooLarge,
        ),
        ("[".repeat(1_000_000), Malformed),
        ("[".repeat(1_000_000) + &"]".repeat(1_000_000), TooLarge),
        ("GEOMETRYCOLLECTION (".repeat(100_000), TooLarge),
        (format!("POLYGON {}", "(".repeat(1_000_000)), Malformed),
        (
            "type octile\nheight 2000000000\nwidth 2000000000\nmap\n.".into(),
            TooLarge,
        ),
    ];
    for (text, kind) in cases {
        let error = read(&text).unwrap_err();
        assert!(
            *error.kind() == kind && error.to_string().len() < 200,
            "{error}"
        );
    }
    let nested =
        r#"{"type": "GeometryCollection", "geometries": ["#.repeat(5000) + &"]}".repeat(5000);
    assert_eq!(*read(nested).unwrap_err().kind(), TooLarge);
}
