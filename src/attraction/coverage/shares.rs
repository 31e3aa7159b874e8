//! The polygon shared out among beacons, and what is left.
//!
//! The beacons are taken in rounds. In each, their regions are flooded on all cores,
//! and then each cell has its wedges carved out, in the order of the beacons.

use super::remainder::{Claim, Remainder};
use crate::arith::Point;
use crate::attraction::region::{BeaconId, Flood, UNLIMITED, View};
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::sets::{Convex, outline};
use crate::polygon::{Place, PointError, Polygon, Region};
use crate::util::map_owned;

/// Whole regions can total n² wedges, so a round is to hold only about so many.
const WEDGES_IN_A_ROUND: usize = 200_000;
const FEWEST_IN_A_ROUND: usize = 16;
const MOST_IN_A_ROUND: usize = 4096;
/// The beacons of a round are flooded in so many jobs.
const JOBS_IN_A_ROUND: usize = 64;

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
    PointError::guard(&polygon.vertices()[0], || {
        let cells = polygon.cells();
        let remainder = share_out(cells, &cells.places(beacons)?, None);
        Ok(outline(cells, remainder.into_pieces()))
    })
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
    PointError::guard(&polygon.vertices()[0], || {
        let cells = polygon.cells();
        let mut shares = vec![Share::new(); beacons.len()];
        share_out(cells, &cells.places(beacons)?, Some(&mut shares));
        Ok(map_owned(shares, |share| outline(cells, share)))
    })
}

/// The pieces that one beacon took, each with its cell.
type Share = Vec<(CellId, Convex)>;

/// What one round did to one cell.
struct Carved {
    cell: CellId,
    left: Vec<Convex>,
    taken: Vec<(BeaconId, Convex)>,
}

/// Takes out the beacons' regions in turn, and adds to `shares` what each took.
fn share_out<'a>(
    cells: &'a Cells,
    places: &[Place],
    mut shares: Option<&mut [Share]>,
) -> Remainder<'a> {
    let mut remainder = Remainder::whole(cells);
    let keeps_taken = shares.is_some();
    let mut waiting = BeaconId::all(places.len());
    let mut round_size = FEWEST_IN_A_ROUND;
    while waiting.len() > 0 {
        let round: Vec<BeaconId> = waiting.by_ref().take(round_size).collect();
        let claims = claims_of(cells, places, &round, &remainder);
        let fitting = round_size * WEDGES_IN_A_ROUND / (claims.len() + 1);
        round_size = fitting.clamp(FEWEST_IN_A_ROUND, (2 * round_size).min(MOST_IN_A_ROUND));

        let by_cell = claims.chunk_by(|a, b| a.cell == b.cell);
        let jobs = by_cell.map(|own| (own, remainder.take_unless_whole(own[0].cell)));
        let results = map_owned(jobs.collect(), |(own, pieces)| {
            let pieces = pieces.unwrap_or_else(|| vec![cells.shape(own[0].cell)]);
            carve_cell(cells, places, own, pieces, keeps_taken)
        });
        for Carved { cell, left, taken } in results {
            remainder.put(cell, left);
            if let Some(shares) = &mut shares {
                for (beacon, piece) in taken {
                    shares[beacon.index()].push((cell, piece));
                }
            }
        }
    }
    remainder
}

/// The wedges of some beacons in the cells that have anything left: by cell, and then
/// in the order of the beacons.
fn claims_of(
    cells: &Cells,
    places: &[Place],
    round: &[BeaconId],
    remainder: &Remainder,
) -> Vec<Claim> {
    let jobs = round.chunks(round.len().div_ceil(JOBS_IN_A_ROUND));
    let found = map_owned(jobs.collect(), |beacons| {
        let mut flood = Flood::default();
        let mut claims = Vec::new();
        for &beacon in beacons {
            flood.run(cells, &places[beacon], UNLIMITED);
            for (cell, wedge) in flood.wedges() {
                if !remainder.is_emptied(cell) {
                    claims.push(Claim {
                        cell,
                        beacon,
                        wedge,
                    });
                }
            }
        }
        claims
    });
    let mut claims = found.concat();
    claims.sort_by_key(|claim| claim.cell);
    claims
}

/// `claims` are all on the one cell of which `left` is left.
fn carve_cell(
    cells: &Cells,
    places: &[Place],
    claims: &[Claim],
    mut left: Vec<Convex>,
    keeps_taken: bool,
) -> Carved {
    let mut taken = Vec::new();
    for claim in claims {
        let view = View {
            cells,
            beacon: &places[claim.beacon].point,
        };
        view.carve(claim.wedge, &mut left, |piece| {
            if keeps_taken {
                taken.push((claim.beacon, piece));
            }
        });
    }
    Carved {
        cell: claims[0].cell,
        left,
        taken,
    }
}
