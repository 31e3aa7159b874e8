//! One core against two.

use crate::measure::{best, output, this_program, time};
use beaconry::*;
use std::hash::{DefaultHasher, Hash, Hasher};

/// Prints a line for each kind of work: its name, its time and a digest of its result.
pub fn work() {
    fn line<T: std::fmt::Debug>(name: &str, work: impl Fn() -> T) {
        let ((seconds, result), mut digest) = (best(|| (), |()| work()), DefaultHasher::new());
        format!("{result:?}").hash(&mut digest);
        println!("{name}\t{seconds}\t{}", digest.finish());
    }
    let plan = |size| SimpleRectilinear::new(&generate(Family::Random, size, 1).unwrap()).unwrap();
    let (large, small) = (plan(300_000), plan(20_000));
    let (covering, routing) = (
        theorem_cover(&large).unwrap().beacons,
        theorem_route(&large).unwrap().beacons,
    );
    let (large, few, small) = (
        large.polygon(),
        theorem_route(&small).unwrap().beacons,
        small.polygon(),
    );
    line("Coverage verdict", || verify_cover(large, &covering));
    line("Routing verdict", || verify_route(large, &routing));
    line("Regions: each beacon's share", || {
        cover_shares(large, &covering)
    });
    line("Candidate sites: the lower bound", || {
        free_lower_bound(small)
    });
    let router = Router::new(small, &few).unwrap();
    let pairs: Vec<_> = small
        .outer()
        .iter()
        .cloned()
        .zip(small.outer()[999..].iter().cloned())
        .step_by(20)
        .collect();
    line("A batch of journeys", || router.journeys(&pairs));
}

pub fn table() {
    println!("| Work | One thread | Two | Speed-up |\n|---|--:|--:|--:|");
    let [one, two] = ["1", "2"].map(|count| {
        output(
            this_program()
                .arg("parallel-work")
                .env("RAYON_NUM_THREADS", count),
        )
    });
    for (one, two) in one.lines().zip(two.lines()) {
        let [one, two] = [one, two].map(|line| line.split('\t').collect::<Vec<_>>());
        assert_eq!(one[2], two[2], "{}: the results differ", one[0]);
        let [slow, fast] = [one[1], two[1]].map(|seconds| seconds.parse::<f64>().unwrap());
        println!(
            "| {} | {} | {} | {:.2} |",
            one[0],
            time(slow),
            time(fast),
            slow / fast
        );
    }
}
