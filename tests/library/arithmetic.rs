//! Numbers and predicates, at the edges of each integer width and of the filter.

use crate::holds;
use crate::support::naive::{Number, Vector, edges, ratio};
use crate::support::predicates::{nudge, predicates, tied, turns_and_lines};
use crate::support::{Dice, mapped, point, polygon};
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

/// Awkward points in a tie of this kind, or the least step away from it.
fn nearly_tied(seed: u64, kind: u8) -> [Vector; 4] {
    let dice = &mut Dice(seed);
    let shares = [0; 2].map(|_| dice.below(9) as i8 - 4);
    let mut vectors = tied(&awkward_vectors(dice), kind, shares);
    nudge(&mut vectors[2], dice.below(3) as i64 - 1);
    vectors
}

#[test]
fn turns_and_lines_agree_with_big_rationals() {
    fn property(seed: u64) {
        turns_and_lines(&awkward_vectors(&mut Dice(seed)));
        turns_and_lines(&nearly_tied(seed, 0));
    }
    holds(1500, 100, property as fn(_));
}

#[test]
fn all_predicates_agree_with_big_rationals() {
    fn property(seed: u64, kind: u8) {
        predicates(&awkward_vectors(&mut Dice(seed)));
        predicates(&nearly_tied(seed, kind));
    }
    holds(150, 100, property as fn(_, _));
}

/// Equal points, shared ends and overlaps: every way that four points can lie.
#[test]
fn predicates_agree_on_all_points_of_a_small_lattice() {
    for code in 0..9 * 9 * 9 * 9 {
        let at = |digit: i64| Vector(ratio(digit % 3, 1), ratio(digit / 3 % 3, 1));
        predicates(&[1, 9, 81, 729].map(|unit| at(code / unit)));
    }
}

/// Small figures far from the origin are where a filter's error bound matters most.
#[test]
fn predicates_agree_on_ties_of_every_size_at_every_distance() {
    let mut dice = Dice(1);
    for distance in (0..62).step_by(4) {
        for size in (0..=distance).step_by(5) {
            for below in [[1, 1], [7, 7], [10, 3], [1001, 999]] {
                let mut number = |bits: usize, below| {
                    let fraction = ratio(dice.below(1 << 20) as i64, 1 << 20);
                    (fraction * ratio(1 << bits, 1)).ceil() / ratio(below, 1)
                };
                let a = Vector(number(distance, below[0]), number(distance, below[1]));
                let b = Vector(&a.0 + number(size, below[1]), &a.1 - number(size, below[0]));
                let corners = [a.clone(), b.clone(), a, b];
                let mut vectors = tied(&corners, 2 + dice.below(3) as u8, [6, 0]);
                nudge(&mut vectors[2], dice.below(3) as i64 - 1);
                predicates(&vectors);
            }
        }
    }
}

#[test]
fn an_area_with_many_denominators_is_the_plain_sum_in_lowest_terms() {
    let mut dice = Dice(1);
    for (count, spread) in [(3, 5), (40, 5), (41, 1000), (120, 1 << 30)] {
        // Points near a parabola are the corners of a convex polygon.
        let mut near = |value: i64| ratio(value, 1) + ratio(1, 2 + dice.below(spread) as i64);
        let ring: Vec<Vector> = (0..count)
            .map(|at| Vector(near(1000 * at), near(1000 * at * at)))
            .collect();
        let doubled: Number = edges(&ring).map(|(from, to)| from.cross(to)).sum();
        let area = Polygon::new(ring.iter().map(Vector::point)).unwrap().area();
        assert_eq!(area.into_raw(), (doubled / ratio(2, 1)).into_raw());
    }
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
        predicates(&[a.clone(), b, c, a]);
    }
}

/// The order of directions and signed areas are not public, so a polygon tests them.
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
            predicates(&exact.each_ref().map(Vector::of));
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
