//! Whole polygons, beside CGAL.

use crate::inputs::{Dice, general_ring, integers, ratio, ring, save};
use crate::measure::{best, cgal, output, peer_row};
use beaconry::{Family, Location, Point, Polygon, attraction_region};
use std::process::Command;

const MILLION: usize = 1_000_000;

pub fn rows() {
    validation(
        "Validate a maze, 10^6 vertices",
        ring(Family::Maze, MILLION),
    );
    validation(
        "Validate a comb, 10^6 vertices",
        ring(Family::Comb, MILLION),
    );
    validation(
        "Validate a general polygon, 10^6 vertices",
        general_ring(MILLION),
    );

    let file = save("maze", &ring(Family::Maze, MILLION));
    let process = |program: &str, arguments: &[&str]| {
        best(|| (), |()| output(Command::new(program).args(arguments))).0
    };
    let theirs = process("target/cgal", &["process", &file]);
    let cover = [
        "cover",
        &file,
        "--method",
        "theorem",
        "--json",
        "--no-verify",
    ];
    let ours = |arguments| process("../target/release/beaconry", arguments);
    peer_row(
        "Whole process: read, validate and cover that maze",
        ours(&cover),
        theirs,
        Default::default(),
    );
    peer_row(
        "The same, with exact verification",
        ours(&cover[..5]),
        theirs,
        Default::default(),
    );

    for family in [Family::Maze, Family::Random, Family::Comb] {
        regions(family);
    }
}

fn validation(name: &str, mut ring: Vec<Point>) {
    let (ours, polygon) = best(|| ring.clone(), Polygon::new);
    let (theirs, is_simple) = cgal(&["validate", &save("ring", &ring)]);
    assert!(
        polygon.is_ok() && is_simple == 1,
        "{name}: the answers differ"
    );
    ring.swap(MILLION / 3, MILLION / 2);
    assert!(cgal(&["validate", &save("ring", &ring)]).1 == 0 && Polygon::new(ring).is_err());
    peer_row(name, ours, theirs, Default::default());
}

/// Attraction and visibility are different sets, so only the cost of a vertex compares.
fn regions(family: Family) {
    let (ring, mut dice) = (ring(family, 10_000), Dice(3));
    let polygon = Polygon::new(ring.clone()).unwrap();
    let (width, height) = integers(&polygon.bounds().1);
    let anywhere = || {
        let [x, y] =
            [width, height].map(|side| ratio(100 * dice.below(side) + 1 + dice.below(99), 100));
        Point::new(&x, &y).unwrap()
    };
    let queries: Vec<_> = std::iter::repeat_with(anywhere)
        .filter(|at| polygon.locate(at) == Location::Inside)
        .take(200)
        .collect();
    let size = |at| {
        attraction_region(&polygon, at)
            .unwrap()
            .polygons()
            .iter()
            .map(|part| part.vertices().len())
            .sum::<usize>()
    };
    let (ours, our_size) = best(|| (), |()| queries.iter().map(size).sum::<usize>());
    let (theirs, their_size) = cgal(&[
        "visibility",
        &save("ring", &ring),
        &save("queries", &queries),
    ]);
    let name = format!(
        "Region in a {family} of 10^4, for each output vertex ({} and {} of them)",
        our_size / 200,
        their_size / 200
    );
    peer_row(
        &name,
        ours / our_size as f64,
        theirs / their_size as f64,
        Default::default(),
    );
}
