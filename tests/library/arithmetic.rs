//! Numbers and predicates, at the edges of each integer width and of the filter.

use crate::holds;
use crate::support::naive::{Number, Vector, ratio};
use crate::support::{Dice, checks, mapped, point, polygon};
use beaconry::*;
use std::hash::{BuildHasher, RandomState};

const WIDTHS: [usize; 23] = [
    0, 1, 20, 26, 29, 30, 31, 32, 41, 42, 52, 53, 61, 62, 63, 64, 125, 126, 127, 128, 200, 600,
    1100,
];

fn near_power(dice: &mut Dice, width: usize) -> BigInt {
    let power = BigInt::from(1) << width;
    match dice.below(3) {
        0 => &power - BigInt::from_bytes_le(num_bigint::Sign::Plus, &dice.bytes(width / 8)),
        _ => power + (dice.below(5) as i64 - 2),
    }
}

fn awkward_vectors(dice: &mut Dice) -> [Vector; 4] {
    let widths = dice.pick(&WIDTHS, 2);
    let shared = near_power(dice, widths[1]).max(1.into());
    let style = dice.below(4);
    let mut number = || {
        let width = if dice.below(4) == 0 {
            dice.pick(&WIDTHS, 1)[0]
        } else {
            widths[0]
        };
        let above = near_power(dice, width) * [1, -1][dice.below(2)];
        let below = match style {
            0 => 1.into(),
            1 => shared.clone(),
            2 => BigInt::from(1) << widths[1],
            _ => near_power(dice, widths[1]).max(1.into()),
        };
        Number::new(above, below)
    };
    [0; 4].map(|_| Vector(number(), number()))
}

#[test]
fn predicates_agree_with_big_rationals() {
    fn property(seed: u64) {
        checks::predicates(&awkward_vectors(&mut Dice(seed)));
    }
    holds(1500, 100, property as fn(_));
}

#[test]
fn predicates_agree_on_and_just_off_a_line() {
    fn property(seed: u64) {
        let dice = &mut Dice(seed);
        let [a, b, _, d] = awkward_vectors(dice);
        let mut c = a.moved(
            &a.to(&b),
            &ratio(dice.below(9) as i64 - 4, 1 + dice.below(2) as i64),
        );
        c.1 += Number::new((dice.below(3) as i64 - 1).into(), c.1.denom().clone());
        checks::predicates(&[a, b, c, d]);
    }
    holds(1500, 100, property as fn(_));
}

#[test]
fn predicates_agree_whichever_of_the_nine_values_are_long() {
    for long in 0..1 << 9 {
        let value = |at: usize| [2, 4, 3, 8, 1, 5, 6, 10, 7][at] + ((long >> at & 1) << 40);
        let [a, b, c] = [0, 3, 6].map(|at| {
            Vector(
                ratio(value(at), value(at + 2)),
                ratio(value(at + 1), value(at + 2)),
            )
        });
        checks::predicates(&[a.clone(), b, c, a]);
    }
}

/// Angles, the order of directions and areas are not public, so a polygon tests them.
#[test]
fn a_small_polygon_behaves_in_any_awkward_frame() {
    fn property(seed: u64) {
        let dice = &mut Dice(seed);
        let [origin, east, ..] = awkward_vectors(dice);
        let north = Vector(-&east.1, east.0.clone());
        let map = |at: &Point| origin.moved(&east, &at.x()).moved(&north, &at.y()).point();
        let unit = east.dot(&east);
        if unit == ratio(0, 1) {
            return;
        }
        let plan = mapped(&polygon("0,0 9,0 9,9 0,9 | 4,0 6,2 4,4 2,2"), map);
        assert_eq!(plan.area(), unit * ratio(73, 1));
        for (beacon, start, end) in [
            ("7,9", "3,1", "7,9"),
            ("8,1", "1,1/3", "4,0"),
            ("6,4", "2.5,1", "3,1"),
        ] {
            let (beacon, start) = (map(&point(beacon)), map(&point(start)));
            assert_eq!(
                attraction_path(&plan, &beacon, &start).unwrap().ends(),
                [map(&point(end))]
            );
        }
    }
    holds(150, 100, property as fn(_));
}

#[test]
fn orientation_is_right_on_doubles_of_every_size() {
    for scale in [5e-324, 1e-200, 1e-30, 1.0, 1e30, 1e200] {
        for [dx, dy] in
            (0..64).map(|steps| [steps % 8, steps / 8].map(|by| by as f64 * f64::EPSILON))
        {
            let doubles = [(1.0 + dx, 1.0 + dy), (12.0, 12.0), (24.1, 24.1), (1.0, 3.0)];
            let exact = doubles.map(|(x, y)| Point::from_f64(x * scale, y * scale).unwrap());
            checks::predicates(&exact.each_ref().map(Vector::of));
        }
    }
}

#[test]
fn numbers_mean_what_they_spell() {
    for (text, value) in [
        ("0.1", "1/10"),
        ("-3", "-3"),
        ("1e-3", "1/1000"),
        ("44/14", "22/7"),
        ("+.5E1", "5"),
        ("-0", "0"),
        ("7.", "7"),
    ] {
        assert_eq!(parse_number(text).unwrap().to_string(), value);
    }
    for digits in 16..22 {
        let nines = "9".repeat(digits);
        assert_eq!(parse_number(&nines).unwrap().to_string(), nines);
        assert_eq!(
            parse_number(&format!("1/{nines}"))
                .unwrap()
                .denom()
                .to_string(),
            nines
        );
        assert_eq!(
            parse_number(&format!("9e{digits}"))
                .unwrap()
                .to_string()
                .len(),
            digits + 1
        );
    }
    for text in [
        "", "-", ".", "1_0/3", "1/-2", "1e", "0x10", "NaN", "inf", "1.5/2", "1 ", "--1",
    ] {
        assert_eq!(parse_number(text), Err(NumberError::Malformed), "{text}");
    }
    assert_eq!(parse_number("1/0"), Err(NumberError::ZeroDenominator));
    assert_eq!(
        parse_number("1e999999999"),
        Err(NumberError::ExponentTooLarge)
    );
    assert_eq!(
        parse_number(&"1".repeat(MAX_DIGITS + 1)),
        Err(NumberError::TooManyDigits)
    );
    assert_eq!(Point::from_f64(f64::NAN, 0.0), Err(NumberError::NotFinite));
    let raw = |above: i64, below: i64| Number::new_raw(above.into(), below.into());
    assert_eq!(
        Point::new(&raw(1, 0), &raw(1, 1)),
        Err(NumberError::ZeroDenominator)
    );
    assert_eq!(
        Point::new(&raw(2, -4), &raw(i64::MIN, -1)),
        Ok(point("-1/2,9223372036854775808"))
    );
}

#[test]
fn close_rationals_of_40000_bits_compare_and_hash() {
    let (above, below) = (BigInt::from(29).pow(8192), BigInt::from(28).pow(8192));
    let at = |above: BigInt, below: BigInt| {
        Point::new(&Number::new_raw(above, below), &ratio(0, 1)).unwrap()
    };
    let one = at(above.clone(), below.clone());
    let (same, next) = (
        at(&above * 3, &below * 3),
        at(&above * &below + 1, &below * &below),
    );
    let hasher = RandomState::new();
    assert!(one == same && one < next);
    assert_eq!(hasher.hash_one(&one), hasher.hash_one(&same));
    assert_ne!(hasher.hash_one(&one), hasher.hash_one(&next));
    assert_eq!(
        hasher.hash_one(point("2/4,1")),
        hasher.hash_one(point("0.50000000000000000000000,1"))
    );
}
