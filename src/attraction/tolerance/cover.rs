//! The verdict on coverage under a tolerance.
//!
//! Beacons are displaced independently. So they cover under every displacement exactly
//! when each point has one beacon that attracts it from all of its square.

use super::answer::{Tolerance, ToleranceError, TolerantVerdict};
use super::square::Square;
use super::sure_sources::SureSources;
use crate::arith::Point;
use crate::attraction::coverage::{CoverVerdict, plainest, sample_place, verify_cover};
use crate::attraction::region::{BeaconId, attraction_region};
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::sets::outline;
use crate::polygon::{Place, Polygon, Region};
use crate::util::{Lists, Proved, Table, ensure, map_all, map_large};

/// Decides whether the beacons cover the polygon wherever each stands within `tolerance`
/// of its place, in x and in y.
///
/// The answer is exact, with holes too, and never [`TolerantVerdict::Undecided`]. The time
/// is a multiple of that of all the beacons' whole regions.
///
/// # Errors
/// A beacon's square is not in the polygon, or has a point where rings touch.
///
/// ```
/// use beaconry::{Polygon, TolerantVerdict, verify_cover, verify_cover_within};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let tolerance = "0.1".parse()?;
/// assert!(verify_cover_within(&cup, &["2.5,0.9".parse()?], &tolerance)?.holds());
///
/// // This one covers, but not from a little higher up.
/// let verdict = verify_cover_within(&cup, &["2.5,0.95".parse()?], &tolerance)?;
/// let TolerantVerdict::Fails { displaced, .. } = verdict else { panic!() };
/// assert!(!verify_cover(&cup, &displaced)?.holds());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify_cover_within(
    polygon: &Polygon,
    beacons: &[Point],
    tolerance: &Tolerance,
) -> Result<TolerantVerdict<CoverVerdict>, ToleranceError> {
    ToleranceError::guard(|| {
        let cells = polygon.cells();
        let mut displaced = beacons.to_vec();
        if tolerance.is_zero() {
            if verify_cover(polygon, beacons)?.holds() {
                return Ok(TolerantVerdict::Holds);
            }
        } else {
            let squares = Square::all(cells, beacons, tolerance)?;
            if verify_cover(polygon, beacons)?.holds() {
                match displacement_that_misses(cells, &squares) {
                    Some(found) => displaced = found,
                    None => return Ok(TolerantVerdict::Holds),
                }
            }
        }
        let verdict = verify_cover(polygon, &displaced)?;
        ensure(
            !verdict.holds(),
            "beacons that all miss a point do not cover",
        );
        Ok(TolerantVerdict::Fails { displaced, verdict })
    })
}

/// Every point that `beacon` attracts from everywhere within `tolerance` of its place.
///
/// With holes this can be less than what the four corners of its square all attract.
///
/// # Errors
/// The beacon's square is not in the polygon, or has a point where rings touch.
///
/// ```
/// use beaconry::{Polygon, attraction_region, sure_region};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let beacon = "2.5,2".parse()?;
/// let sure = sure_region(&cup, &beacon, &"0.1".parse()?)?;
/// assert!(sure.area() < attraction_region(&cup, &beacon)?.area());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn sure_region(
    polygon: &Polygon,
    beacon: &Point,
    tolerance: &Tolerance,
) -> Result<Region, ToleranceError> {
    ToleranceError::guard(|| {
        if tolerance.is_zero() {
            return Ok(attraction_region(polygon, beacon)?);
        }
        let cells = polygon.cells();
        let sources = SureSources::new(cells, &Square::new(cells, beacon, tolerance)?);
        let mut pieces = Vec::new();
        for cell in sources.cells() {
            let sure = sources.divide(cells, cell, cells.shape(cell)).sure;
            pieces.extend(sure.into_iter().map(|piece| (cell, piece)));
        }
        Ok(outline(cells, pieces))
    })
}

/// A position in each square such that they all miss one point, if there is such a point.
pub(super) fn displacement_that_misses(cells: &Cells, squares: &[Square]) -> Option<Vec<Point>> {
    let sources = map_large(squares, |square| SureSources::new(cells, square));
    let unsure = unsure_places(cells, &sources.into());
    let start = plainest(cells, unsure.into_iter())?;
    Some(map_all(squares, |square| {
        let position = square.position_that_misses(cells, &[&start]);
        position.proved("a point that is not surely attracted has a position that misses it")
    }))
}

/// A point that no beacon surely attracts, from each cell that has one.
fn unsure_places(cells: &Cells, sources: &Table<BeaconId, SureSources>) -> Vec<Place> {
    let beacons_in: Lists<CellId, BeaconId> = Lists::new(cells.count(), || {
        let all = sources.iter_enumerated();
        all.flat_map(|(beacon, own)| own.cells().map(move |cell| (cell, beacon)))
    });
    let all_cells: Vec<CellId> = cells.ids().collect();
    let found = map_all(&all_cells, |&cell| {
        // A beacon with no fan in the cell takes all of it at once.
        let mut beacons = beacons_in.of(cell).to_vec();
        beacons.sort_by_key(|&beacon| sources[beacon].fan_count(cell));
        let mut left = vec![cells.shape(cell)];
        for beacon in beacons {
            let failing = |piece| sources[beacon].divide(cells, cell, piece).failing;
            left = left.into_iter().flat_map(failing).collect();
        }
        sample_place(cells, cell, &left)
    });
    found.into_iter().flatten().collect()
}
