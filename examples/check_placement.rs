//! Checks whether some beacons cover a plan, and shows what they miss.
//!
//!     cargo run --example check_placement

use beaconry::{
    CoverVerdict, Point, Polygon, attraction_path, brief_number, cover, uncovered_region,
    verify_cover,
};
use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let plan: Polygon = include_str!("office.wkt").parse()?;

    // One beacon, in a corner, is not enough. A "no" comes with a point that shows it.
    let corner = plan.vertices()[0].clone();
    let beacons = [corner.clone()];
    let CoverVerdict::Missed { witness } = verify_cover(&plan, &beacons)? else {
        return Err("one beacon should not cover the office".into());
    };
    let path = attraction_path(&plan, &corner, &witness)?;
    assert!(!path.reached());
    println!(
        "A beacon at {} does not attract {}.",
        corner.brief(),
        witness.brief()
    );
    println!("That point gets stuck at {}.", path.ends()[0].brief());
    let missed = uncovered_region(&plan, &beacons)?.area();
    println!(
        "It misses an area of {}, out of {}.",
        brief_number(&missed),
        brief_number(&plan.area())
    );

    // The verdict is the same function, whoever placed the beacons.
    let beacons: Vec<Point> = cover(&plan)?.beacons;
    assert!(verify_cover(&plan, &beacons)?.holds());
    println!("These {} beacons cover the plan:", beacons.len());
    for beacon in &beacons {
        println!("  {}", beacon.brief());
    }
    Ok(())
}
