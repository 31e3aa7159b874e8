//! Tests somebody else's beacon algorithm against ours, on degenerate polygons.
//!
//!     cargo run --example fuzz_an_algorithm --features arbitrary
//!
//! Put yours in place of the two here. In a cargo-fuzz target, make the polygon
//! with `AnySimpleRectilinear::from_bytes` and call `fault` on it.

use beaconry::arbitrary::AnySimpleRectilinear;
use beaconry::{CoverVerdict, Point, Polygon, SimpleRectilinear, theorem_cover, verify_cover};
use quickcheck::{Arbitrary, Gen};

type Algorithm = fn(&Polygon) -> Vec<Point>;

const CASES: usize = 200;

/// Right, and wasteful: a beacon at each reflex vertex, or anywhere if there is none.
fn every_reflex_vertex(polygon: &Polygon) -> Vec<Point> {
    let reflex = polygon
        .reflex_vertices()
        .filter_map(|id| polygon.vertex(id));
    let mut beacons: Vec<Point> = reflex.cloned().collect();
    if beacons.is_empty() {
        beacons.push(polygon.vertices()[0].clone());
    }
    beacons
}

/// Wrong: some polygons need one beacon for every three reflex vertices.
fn every_sixth_reflex_vertex(polygon: &Polygon) -> Vec<Point> {
    every_reflex_vertex(polygon)
        .into_iter()
        .step_by(6)
        .collect()
}

/// What is wrong with an algorithm's beacons on this polygon, if anything.
fn fault(algorithm: Algorithm, polygon: &Polygon) -> Option<String> {
    match verify_cover(polygon, &algorithm(polygon)) {
        Ok(CoverVerdict::Covered) => None,
        Ok(CoverVerdict::Missed { witness }) => Some(format!("no beacon attracts {witness}")),
        Err(error) => Some(error.to_string()),
    }
}

/// A polygon from fewer or smaller bytes on which the algorithm still fails.
fn shrunk(algorithm: Algorithm, mut failing: AnySimpleRectilinear) -> AnySimpleRectilinear {
    let fails = |any: &AnySimpleRectilinear| fault(algorithm, any.polygon()).is_some();
    while let Some(smaller) = failing.shrink().find(fails) {
        failing = smaller;
    }
    failing
}

/// Prints what the campaign finds, and returns whether the algorithm passed.
fn passes(name: &str, algorithm: Algorithm) -> Result<bool, Box<dyn std::error::Error>> {
    let mut source = Gen::from_size_and_seed(100, 1);
    let (mut theirs, mut ours) = (0, 0);
    for _ in 0..CASES {
        let any = AnySimpleRectilinear::arbitrary(&mut source);
        let polygon = any.polygon();
        if fault(algorithm, polygon).is_some() {
            let small = shrunk(algorithm, any);
            let why = fault(algorithm, small.polygon()).ok_or("the fault does not repeat")?;
            println!("{name}: {why} in\n{}", small.polygon());
            return Ok(false);
        }
        theirs += algorithm(polygon).len();
        ours += theorem_cover(&SimpleRectilinear::new(polygon)?)?
            .beacons
            .len();
    }
    println!("{name}: covers all {CASES} polygons, with {theirs} beacons where we place {ours}");
    Ok(true)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    assert!(passes("every reflex vertex", every_reflex_vertex)?);
    assert!(!passes("every sixth one", every_sixth_reflex_vertex)?);
    Ok(())
}
