//! Keeps exact results as snapshots, with insta.
//!
//!     cargo run --example snapshot_with_insta
//!
//! In your crate, each function would be a `#[test]`. Coordinates are exact, so the
//! text is the same on every machine and needs no tolerance. Snapshot only what
//! docs/architecture.md says stays the same between releases.

use beaconry::{Point, Polygon, SimpleRectilinear, attraction_path, kernel, theorem_cover};
use std::error::Error;

const CUP: &str = "POLYGON ((0 0, 3 0, 3 3, 2 3, 2 1, 1 1, 1 3, 0 3, 0 0))";

fn line_of(points: &[Point]) -> String {
    let texts: Vec<String> = points.iter().map(Point::to_string).collect();
    texts.join(" ")
}

/// The point meets the inner wall, and slides up it until it is level with the beacon.
fn a_point_gets_stuck_in_the_far_arm(cup: &Polygon) -> Result<(), Box<dyn Error>> {
    let path = attraction_path(cup, &(3, 2).into(), &(0, 1).into())?;
    insta::assert_snapshot!(line_of(path.points()), @"(0, 1) (1, 4/3) (1, 2)");
    Ok(())
}

fn the_kernel_is_the_base(cup: &Polygon) -> Result<(), Box<dyn Error>> {
    let kernel = kernel(cup)?;
    insta::assert_snapshot!(kernel.polygons()[0], @"POLYGON ((0 0, 3 0, 3 1, 0 1, 0 0))");
    Ok(())
}

fn the_theorem_places_one_beacon(cup: &Polygon) -> Result<(), Box<dyn Error>> {
    let placement = theorem_cover(&SimpleRectilinear::new(cup)?)?;
    insta::assert_snapshot!(line_of(&placement.beacons), @"(1, 1)");
    Ok(())
}

fn main() -> Result<(), Box<dyn Error>> {
    let cup: Polygon = CUP.parse()?;
    a_point_gets_stuck_in_the_far_arm(&cup)?;
    the_kernel_is_the_base(&cup)?;
    the_theorem_places_one_beacon(&cup)?;
    println!("All three snapshots match.");
    Ok(())
}
