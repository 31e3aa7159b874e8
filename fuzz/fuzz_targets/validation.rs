//! Validation and repair against the quadratic check.

#![no_main]

#[path = "../../tests/support/mod.rs"]
mod support;

use beaconry::Point;
use beaconry::arbitrary::AnyPolygon;

// A valid polygon with up to three changes is nearly valid, where random rings are not.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((changes, rest)) = bytes.split_first_chunk::<6>() else {
        return;
    };
    let base = AnyPolygon::from_bytes(&rest[..rest.len().min(40)]);
    let mut rings: Vec<_> = base.polygon().rings().map(<[Point]>::to_vec).collect();
    for change in changes.chunks(2) {
        let point = Point::from((i64::from(change[0] & 7), i64::from(change[0] >> 3 & 7)));
        let ring = usize::from(change[1] >> 5) % rings.len();
        let at = usize::from(change[1] & 31) % rings[ring].len();
        match change[0] >> 6 {
            0 => {}
            1 => rings[ring][at] = point,
            2 => rings[ring].insert(at, point),
            _ => rings.push(vec![
                point,
                rings[ring][at].clone(),
                (at as i64 % 8, 3).into(),
            ]),
        }
    }
    support::checks::validation(&rings);
});
