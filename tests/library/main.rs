//! The library through its public API. Every property is seeded.

#[path = "../support/mod.rs"]
mod support;

mod anywhere;
mod arithmetic;
mod attraction;
mod certificates;
mod certified_bounds;
mod control;
mod dead;
mod families;
mod fewest;
mod floor;
mod inverse_kernel;
mod kernels_with_holes;
mod parts;
mod perturbed_cuts;
mod perturbed_turns;
mod pinned;
mod polygons;
mod prepared;
mod sets;
mod symmetry;
mod theorems;
mod tolerance;
mod touching;
mod verdicts;

use quickcheck::{Gen, QuickCheck, Testable};

/// `BEACONRY_EFFORT` multiplies the number of cases, for a longer run.
fn effort() -> u64 {
    std::env::var("BEACONRY_EFFORT").map_or(1, |factor| factor.parse().unwrap())
}

fn holds(cases: u64, size: usize, property: impl Testable) {
    let (cases, source) = (cases * effort(), Gen::from_size_and_seed(size, 2015));
    QuickCheck::new()
        .rng(source)
        .tests(cases)
        .max_tests(cases)
        .quickcheck(property);
}

/// Runs a check on polygons of the given kinds, and shrinks one that fails.
#[macro_export]
macro_rules! for_polygons {
    ($cases:expr, [$($kind:ident),*], $check:expr) => {$({
        fn property(any: beaconry::arbitrary::$kind, seed: u64) {
            let check: fn(&beaconry::Polygon, &mut $crate::support::Dice) -> _ = $check;
            check(any.polygon(), &mut $crate::support::Dice(seed));
        }
        $crate::holds($cases, 60, property as fn(_, _));
    })*};
}
