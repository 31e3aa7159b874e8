//! Both kernels with holes, against their definitions.

use crate::support::Dice;
use crate::support::kernels::{inverse_kernel_is_right, kernel_is_right, room_with_pillars};
use beaconry::arbitrary::{AnyPolygon, AnyRectilinear};

#[test]
#[ignore = "a long run"]
fn in_five_hundred_polygons_with_holes() {
    let mut dice = Dice(1803);
    let (mut checked, mut with_kernel, mut with_inverse, mut with_area) = (0, 0, 0, 0);
    while checked < 500 {
        let size = 4 + dice.below(30);
        let polygon = match checked % 5 {
            0 => Some(AnyPolygon::from_bytes(&dice.bytes(size)).polygon().clone()),
            1 => Some(
                AnyRectilinear::from_bytes(&dice.bytes(size))
                    .polygon()
                    .clone(),
            ),
            _ => room_with_pillars(&mut dice),
        };
        let Some(polygon) = polygon.filter(|own| own.holes().len() > 0) else {
            continue;
        };
        checked += 1;
        with_kernel += usize::from(!kernel_is_right(&polygon, &mut dice).is_empty());
        let inverse = inverse_kernel_is_right(&polygon, &mut dice);
        with_inverse += usize::from(!inverse.is_empty());
        with_area += usize::from(!inverse.polygons().is_empty());
    }
    println!("not empty: {with_kernel} kernels, {with_inverse} inverse ({with_area} with area)");
    assert!(with_kernel > 100 && with_inverse > 100 && with_area > 10);
}
