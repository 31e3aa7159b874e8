//! The orientation that is never zero.

use crate::support::naive::{self, Number, Vector};
use crate::support::{Dice, points};
use beaconry::*;

fn lattice(side: i64) -> Vec<Point> {
    (0..side * side)
        .map(|at| Point::from((at / side, at % side)))
        .collect()
}

/// Each list of `N` different indices below `count`.
fn arrangements<const N: usize>(count: usize) -> impl Iterator<Item = [usize; N]> {
    let digits = move |code: usize| std::array::from_fn(|at| code / count.pow(at as u32) % count);
    let differ = |list: &[usize; N]| (0..N).all(|at| !list[..at].contains(&list[at]));
    (0..count.pow(N as u32)).map(digits).filter(differ)
}

#[test]
fn it_is_the_orientation_of_points_that_are_really_moved() {
    let mut dice = Dice(1);
    let mut sets = vec![points("0,0 0,1 0,2 0,3"), points("0,0 1,0 2,0 3,0")];
    sets.extend((0..40).map(|_| dice.pick(&lattice(3), 4)));
    let mut ties = 0;
    for mut set in sets {
        set.sort();
        set.dedup();
        // As documented, with ε = 1/16.
        let mut moved = Vec::new();
        for (rank, point) in (0..).zip(&set) {
            let up = Number::new(1.into(), BigInt::from(16).pow(4u32.pow(rank)));
            moved.push(Vector(point.x() - &up * &up, point.y() + up));
        }
        assert!(moved.is_sorted_by(|a, b| a.0 < b.0), "{set:?}");
        for [a, b, c] in arrangements(set.len()) {
            let found = perturbed_orientation(&set[a], &set[b], &set[c]) as i8;
            let expected = naive::turn(&moved[a], &moved[b], &moved[c]) as i8;
            assert_eq!(found, expected, "{set:?}");
            assert_ne!(found, 0);
            ties += usize::from(orientation(&set[a], &set[b], &set[c]) as i8 == 0);
        }
    }
    assert!(ties > 60, "{ties}");
}

/// The five axioms of D. E. Knuth, *Axioms and Hulls*, 1992.
#[test]
fn it_obeys_the_axioms_of_counter_clockwise_systems() {
    let set = lattice(4);
    let left = |a: usize, b: usize, c: usize| {
        perturbed_orientation(&set[a], &set[b], &set[c]) == Orientation::Left
    };
    for [p, q, r] in arrangements(set.len()) {
        assert_eq!(left(p, q, r), left(q, r, p), "cyclic symmetry");
        assert_ne!(left(p, q, r), left(p, r, q), "antisymmetry, nondegeneracy");
    }
    for [p, q, r, t] in arrangements(set.len()) {
        if left(t, q, r) && left(p, t, r) && left(p, q, t) {
            assert!(left(p, q, r), "interiority");
        }
    }
    for [p, q, r, s, t] in arrangements(set.len()) {
        if left(t, s, p) && left(t, s, q) && left(t, s, r) && left(t, p, q) && left(t, q, r) {
            assert!(left(t, p, r), "transitivity");
        }
    }
}
