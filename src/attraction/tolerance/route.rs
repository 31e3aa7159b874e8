//! The verdict on routing under a tolerance.
//!
//! Yes is proved by the three conditions of routing, each made sure. The first and the
//! third are also needed. The second is not, since the links that are used could change
//! with the displacement. So where something is not sure, a displacement that fails is
//! looked for, and if the ordinary verdict rejects none, the answer is undecided.

use super::answer::{Tolerance, ToleranceError, TolerantVerdict};
use super::cover::displacement_that_misses;
use super::square::{FloodedTarget, Square};
use super::sure_targets::SureTargets;
use super::unsure::Unsure;
use crate::arith::Point;

use crate::attraction::region::{BeaconId, BeaconsByCell, FIRST_BUDGET, Flood, GROWTH, UNLIMITED};
use crate::attraction::routing::{RouteVerdict, verify_route};
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::sets::Convex;
use crate::polygon::{Place, Polygon};
use crate::util::graph::{GroupId, Groups};
use crate::util::{Proved, Table, ensure, map_all, map_large};

/// How many groups without a sure link are tried for a failing displacement.
const GROUPS_TRIED: usize = 16;
/// A square has a centre and four tips.
const LANDMARKS: usize = 5;

type Verdict = TolerantVerdict<RouteVerdict>;

/// Decides whether the beacons route between all pairs of points wherever each stands
/// within `tolerance` of its place, in x and in y.
///
/// A yes is proved for every displacement, and a no comes with one that fails. Beacons
/// that route only by links which change with the displacement are
/// [`Undecided`](TolerantVerdict::Undecided).
///
/// # Errors
/// A beacon's square is not in the polygon, or has a point where rings touch.
///
/// ```
/// use beaconry::{Polygon, verify_route_within};
/// let cup = Polygon::new([(0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3), (0, 3)])?;
/// let tolerance = "0.1".parse()?;
/// assert!(verify_route_within(&cup, &["1.5,0.5".parse()?], &tolerance)?.holds());
/// assert!(!verify_route_within(&cup, &["2.5,0.95".parse()?], &tolerance)?.holds());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn verify_route_within(
    polygon: &Polygon,
    beacons: &[Point],
    tolerance: &Tolerance,
) -> Result<TolerantVerdict<RouteVerdict>, ToleranceError> {
    ToleranceError::guard(|| {
        let cells = polygon.cells();
        let squares = if tolerance.is_zero() {
            Vec::new()
        } else {
            Square::all(cells, beacons, tolerance)?
        };
        if let Some(failure) = refutation(polygon, beacons.to_vec())? {
            return Ok(failure);
        }
        if squares.is_empty() {
            // Nothing can be displaced.
            return Ok(Verdict::Holds);
        }
        if let Some(displaced) = displacement_that_misses(cells, &squares) {
            return Ok(
                refutation(polygon, displaced)?.proved("beacons that do not cover do not route")
            );
        }
        SureNetwork::new(polygon, squares).verdict()
    })
}

/// The verdict of no, if the ordinary verdict rejects these positions.
fn refutation(polygon: &Polygon, displaced: Vec<Point>) -> Result<Option<Verdict>, ToleranceError> {
    let verdict = verify_route(polygon, &displaced)?;
    Ok((!verdict.holds()).then_some(Verdict::Fails { displaced, verdict }))
}

/// Squares that surely cover, and what the other two conditions need to know of them.
struct SureNetwork<'a> {
    polygon: &'a Polygon,
    cells: &'a Cells,
    squares: Table<BeaconId, Square>,
    sure_targets: Table<BeaconId, SureTargets>,
    centres: Vec<Place>,
    by_cell: BeaconsByCell,
}

impl<'a> SureNetwork<'a> {
    fn new(polygon: &'a Polygon, squares: Vec<Square>) -> Self {
        let cells = polygon.cells();
        let centres: Vec<Place> = squares.iter().map(|square| square.centre.clone()).collect();
        Self {
            polygon,
            cells,
            sure_targets: map_large(&squares, |square| SureTargets::new(cells, square)).into(),
            squares: squares.into(),
            by_cell: BeaconsByCell::new(cells, &centres),
            centres,
        }
    }

    fn verdict(&self) -> Result<Verdict, ToleranceError> {
        let mut doubt = None;
        let all_cells: Vec<CellId> = self.cells.ids().collect();
        for target in map_all(&all_cells, |&cell| self.unsure_targets_in(cell))
            .into_iter()
            .flatten()
        {
            if let Some(failure) = self.strand(&target)? {
                return Ok(failure);
            }
            doubt.get_or_insert(target.point);
        }
        // The cells leave out the points where rings touch. For one point, `strand` is exact.
        for &corner in self.cells.walls.touching() {
            if let Some(failure) = self.strand(&self.cells.corner_place(corner))? {
                return Ok(failure);
            }
        }

        let groups = Groups::from_sources(&self.sure_links());
        if groups.count() > 1 {
            let mut closed: Vec<GroupId> = groups.ids().collect();
            closed.retain(|&group| !groups.is_left(group) || !groups.is_entered(group));
            closed.sort_by_key(|&group| groups.members(group).len());
            for &group in closed.iter().take(GROUPS_TRIED) {
                if let Some(failure) = self.cut_off(&groups, group)? {
                    return Ok(failure);
                }
            }
            let loner = groups.members(closed[0])[0];
            doubt.get_or_insert(self.squares[loner].centre.point.clone());
        }
        Ok(match doubt {
            Some(near) => Verdict::Undecided { near },
            None => Verdict::Holds,
        })
    }

    /// Whether every point of a set surely attracts a beacon.
    fn is_sure_link(&self, from: BeaconId, targets: Convex) -> bool {
        self.sure_targets[from].are_sure(self.cells, targets)
    }

    /// For each beacon, the others that it surely attracts. Their centres are linked too.
    fn sure_links(&self) -> Table<BeaconId, Vec<BeaconId>> {
        let lists = map_large(&self.squares.raw, |to| {
            let flood = &mut Flood::default();
            let mut sources = self
                .by_cell
                .attracted_by(self.cells, &self.centres, &to.centre, UNLIMITED, flood)
                .beacons;
            sources.retain(|&from| self.is_sure_link(from, to.shape.clone()));
            sources
        });
        lists.into()
    }

    /// A point of each piece of a cell that is not shown to attract a beacon surely. There
    /// are none only when exact subtraction has left nothing of the cell.
    fn unsure_targets_in(&self, cell: CellId) -> Vec<Place> {
        let mut unsure = Unsure::new(self.cells, cell);
        let mut used = Vec::new();
        while let Some(target) = unsure.next_target() {
            let Some(beacon) = self.surely_attracted_by(&target, &used) else {
                return unsure.all_targets();
            };
            used.push(beacon);
            unsure.take_out(&self.sure_targets[beacon]);
        }
        Vec::new()
    }

    /// A beacon, not yet used, that a target surely attracts. The near ones are tried first.
    fn surely_attracted_by(&self, target: &Place, used: &[BeaconId]) -> Option<BeaconId> {
        let mut flood = Flood::default();
        let mut tried = used.to_vec();
        let mut budget = FIRST_BUDGET;
        loop {
            let found =
                self.by_cell
                    .attracted_by(self.cells, &self.centres, target, budget, &mut flood);
            for beacon in found.beacons {
                if tried.contains(&beacon) {
                    continue;
                }
                if self.is_sure_link(beacon, Convex::single(target.point.clone())) {
                    return Some(beacon);
                }
                tried.push(beacon);
            }
            if found.is_complete {
                return None;
            }
            budget = budget.saturating_mul(GROWTH);
        }
    }

    /// Puts every beacon where a target does not attract it, if each has such a position.
    fn strand(&self, target: &Place) -> Result<Option<Verdict>, ToleranceError> {
        let targets = [FloodedTarget::new(self.cells, target)];
        let positions = self
            .squares
            .iter()
            .map(|square| square.position_missed_by(self.cells, &targets));
        let Some(displaced) = positions.collect() else {
            return Ok(None);
        };
        let failure = refutation(self.polygon, displaced)?;
        ensure(
            failure.is_some(),
            "a point that attracts no beacon cannot be reached",
        );
        Ok(failure)
    }

    /// Tries to break all links out of a group, or all links into it. Its members are put
    /// at one landmark after another, and each other beacon where it has no such link.
    fn cut_off(
        &self,
        groups: &Groups<BeaconId>,
        group: GroupId,
    ) -> Result<Option<Verdict>, ToleranceError> {
        for landmark in 0..LANDMARKS {
            let fixed = |beacon: BeaconId| self.squares[beacon].landmarks().nth(landmark);
            let members: Vec<&Place> = groups
                .members(group)
                .iter()
                .filter_map(|&beacon| fixed(beacon))
                .collect();
            let place_all = |elsewhere: &dyn Fn(&Square) -> Option<Point>| -> Option<Vec<Point>> {
                let position = |(beacon, square): (BeaconId, &Square)| {
                    if groups.of(beacon) == group {
                        fixed(beacon).map(|place| place.point.clone())
                    } else {
                        elsewhere(square)
                    }
                };
                self.squares.iter_enumerated().map(position).collect()
            };
            let mut candidates = Vec::new();
            if !groups.is_left(group) {
                candidates.extend(place_all(&|square| {
                    square.position_that_misses(self.cells, &members)
                }));
            }
            if !groups.is_entered(group) {
                let targets: Vec<_> = members
                    .iter()
                    .map(|member| FloodedTarget::new(self.cells, member))
                    .collect();
                candidates.extend(place_all(&|square| {
                    square.position_missed_by(self.cells, &targets)
                }));
            }
            for displaced in candidates {
                if let Some(failure) = refutation(self.polygon, displaced)? {
                    return Ok(Some(failure));
                }
            }
        }
        Ok(None)
    }
}
