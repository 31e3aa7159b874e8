//! The inverse kernel: the quadratic method against its definition, and the sweep
//! against the quadratic method.

use crate::support::{Dice, checks, mapped, polyominoes};
use crate::{effort, for_polygons};
use beaconry::*;

/// Returns whether the set has a slanted edge.
fn methods_agree(polygon: &Polygon) -> bool {
    let swept = rectilinear_inverse_kernel(&SimpleRectilinear::new(polygon).unwrap());
    checks::same_set(&swept, &inverse_kernel(polygon).unwrap(), polygon);
    swept.polygons().iter().any(|part| !part.is_rectilinear())
}

#[test]
fn every_beacon_attracts_just_its_points() {
    for_polygons!(
        150,
        [AnySimple, AnySimpleRectilinear],
        checks::inverse_kernels
    );
}

#[test]
fn the_methods_agree_on_small_polyominoes() {
    let mut slanted = 0;
    polyominoes::for_each_simple(9, |polygon| slanted += usize::from(methods_agree(polygon)));
    assert!(slanted > 100, "{slanted}");
}

/// Arms that grow only away from a large hall, so that the kernel is rarely empty.
fn hall_with_arms(dice: &mut Dice) -> Option<Polygon> {
    let (half, side) = (2 + dice.below(4), 25);
    let mut free = vec![vec![false; side]; side];
    free[12 - half..=12 + half]
        .iter_mut()
        .for_each(|row| row[12 - half..=12 + half].fill(true));
    for _ in 0..2 + dice.below(8) {
        let mut at = [0, 1].map(|_| 12 - half + dice.below(2 * half + 1));
        let (signs, lean) = (
            at.map(|along| if along < 12 { -1 } else { 1 }),
            dice.below(5),
        );
        for _ in 0..dice.below(14) {
            let axis = usize::from(dice.below(4) < lean);
            at[axis] = at[axis].saturating_add_signed(signs[axis]).min(side - 1);
            free[at[0]][at[1]] = true;
        }
    }
    let rows = free.iter().map(|row| {
        row.iter()
            .map(|&free| if free { '.' } else { '@' })
            .collect()
    });
    let text = format!(
        "height {side}\nwidth {side}\nmap\n{}",
        rows.collect::<Vec<String>>().join("\n")
    );
    let plan = io::read_plan(text.as_bytes(), &io::ReadOptions::default())
        .unwrap()
        .parts
        .remove(0);
    let most = [1, 3, 30][dice.below(3)];
    let lines = [0, 1].map(|_| {
        (0..=side)
            .scan(0, |at, _| {
                *at += 1 + dice.below(most) as i64;
                Some(*at)
            })
            .collect::<Vec<_>>()
    });
    let stretch = |at: &Point| {
        (
            lines[0][at.to_f64().0 as usize],
            lines[1][at.to_f64().1 as usize],
        )
            .into()
    };
    (plan.holes().len() == 0).then(|| mapped(&plan, stretch))
}

#[test]
fn the_methods_agree_on_halls_with_arms() {
    let mut dice = Dice(8);
    let halls = (0..3000 * effort()).filter_map(|_| hall_with_arms(&mut dice));
    let slanted = halls.filter(methods_agree).count();
    assert!(slanted > 300, "{slanted}");
}
