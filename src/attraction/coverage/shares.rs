//! The polygon shared out among beacons, and what is left.

use super::remainder::Remainder;
use crate::arith::Point;
use crate::attraction::region::View;
use crate::attraction::region::{Flood, UNLIMITED};
use crate::polygon::cells::Cells;
use crate::polygon::sets::Convex;
use crate::polygon::sets::outline;
use crate::polygon::{Place, PointError, Polygon, Region};
use crate::util::map_owned;

/// Whole regions can total n² wedges, so only about so many are held at once.
const WEDGES_HELD: usize = 200_000;

/// Every point that none of the beacons attracts. It may be a mere segment.
///
/// This takes the time of all the beacons' regions together. For a yes or no,
/// [`verify_cover`](crate::verify_cover) is much faster.
///
/// # Errors
/// A beacon is outside the polygon, or where rings touch.
///
/// ```
/// use beaconry::{Point, Polygon, uncovered_region};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// assert_eq!(uncovered_region(&cup, &[Point::from((3, 2))])?.area().to_string(), "9/4");
/// assert!(uncovered_region(&cup, &[Point::from((3, 1))])?.is_empty());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn uncovered_region(polygon: &Polygon, beacons: &[Point]) -> Result<Region, PointError> {
    let cells = polygon.cells();
    Ok(outline(
        cells,
        share_out(cells, &cells.places(beacons)?, None).into_pieces(),
    ))
}

/// For each beacon, the points that it attracts and no earlier one does.
///
/// The shares are disjoint, and with [`uncovered_region`] they make up the polygon.
/// This takes the time of all the beacons' regions together.
///
/// # Errors
/// A beacon is outside the polygon, or where rings touch.
///
/// ```
/// use beaconry::{Point, Polygon, cover_shares};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let shares = cover_shares(&cup, &[Point::from((3, 2)), Point::from((0, 2))])?;
/// assert_eq!(shares[0].area() + shares[1].area(), cup.area());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn cover_shares(polygon: &Polygon, beacons: &[Point]) -> Result<Vec<Region>, PointError> {
    let cells = polygon.cells();
    let mut shares = vec![Vec::new(); beacons.len()];
    share_out(cells, &cells.places(beacons)?, Some(&mut shares));
    Ok(map_owned(shares, |share| outline(cells, share)))
}

/// Takes out the beacons' regions in turn, and adds to `shares` what each took.
fn share_out<'a>(
    cells: &'a Cells,
    places: &[Place],
    mut shares: Option<&mut [Vec<(u32, Convex)>]>,
) -> Remainder<'a> {
    let mut remainder = Remainder::new(cells, vec![false; cells.cells.len()]);
    let (mut next, mut count, keeps) = (0, 16, shares.is_some());
    while next < places.len() {
        let batch: Vec<usize> = (next..places.len().min(next + count)).collect();
        next += count;
        let regions = map_owned(batch.chunks(count.div_ceil(64)).collect(), |beacons| {
            let (mut flood, mut wedges) = (Flood::default(), Vec::new());
            for &beacon in beacons {
                flood.run(cells, &places[beacon], UNLIMITED);
                let open = flood.wedges().filter(|part| !remainder.is_emptied(part.0));
                wedges.extend(open.map(|(cell, wedge)| (cell, beacon, wedge)));
            }
            wedges
        });
        let mut wedges = regions.concat();
        count = (count * WEDGES_HELD / (wedges.len() + 1)).clamp(16, (2 * count).min(4096));
        wedges.sort_by_key(|wedge| wedge.0);
        let by_cell = wedges
            .chunk_by(|a, b| a.0 == b.0)
            .map(|own| (own, remainder.take_unless_whole(own[0].0)));
        let carved = map_owned(by_cell.collect(), |(own, pieces)| {
            let mut pieces = pieces.unwrap_or_else(|| vec![cells.shape(own[0].0)]);
            let mut taken = Vec::new();
            for &(_, beacon, wedge) in own {
                let view = View {
                    cells,
                    beacon: &places[beacon].point,
                };
                view.carve(wedge, &mut pieces, |piece| {
                    taken.extend(keeps.then_some((beacon, piece)))
                });
            }
            (own[0].0, pieces, taken)
        });
        for (cell, pieces, taken) in carved {
            remainder.put(cell, pieces);
            if let Some(shares) = &mut shares {
                taken
                    .into_iter()
                    .for_each(|(beacon, piece)| shares[beacon].push((cell, piece)));
            }
        }
    }
    remainder
}
