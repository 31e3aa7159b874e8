//! What other numbers than small integers cost.

use crate::inputs::{integers, ratio, ring};
use crate::measure::{best, time};
use beaconry::*;

pub fn table() {
    println!("| Maze of 10^6: validate, cover and verify | Time | ÷ integers |\n|---|--:|--:|");
    let whole = ring(Family::Maze, 1_000_000);
    let decimal = |(x, y)| Point::new(&ratio(35 * x + 1, 100), &ratio(35 * y - 7, 100)).unwrap();
    let decimals: Vec<_> = whole.iter().map(integers).map(decimal).collect();
    // A level edge moves by 2^-1000, which keeps the polygon rectilinear.
    let mut one_long = whole.clone();
    let first = usize::from(whole[0].y() != whole[1].y());
    for end in &mut one_long[first..first + 2] {
        *end = Point::new(&end.x(), &(end.y() - ratio(1, BigInt::from(1) << 1000))).unwrap();
    }
    let cost = |ring: &Vec<Point>| {
        let job = |ring| {
            let simple = SimpleRectilinear::new(&Polygon::new(ring).unwrap()).unwrap();
            assert!(
                verify_cover(simple.polygon(), &theorem_cover(&simple).unwrap().beacons)
                    .unwrap()
                    .holds()
            );
        };
        best(|| ring.clone(), job).0
    };
    let base = cost(&whole);
    println!("| Integers | {} | |", time(base));
    for (name, ring) in [
        ("Decimals", &decimals),
        ("One coordinate of 1,000 bits", &one_long),
    ] {
        let seconds = cost(ring);
        println!("| {name} | {} | {:.2} |", time(seconds), seconds / base);
    }
}
