//! The default placements: quick, close to the minimum, and always the same.
//!
//! Most sites are never chosen, and in a hall thousands have nearly the same region.
//! So only a *pool* of them is flooded, which grows where the choice asks for it.
//!
//! | File | Holds |
//! |---|---|
//! | `rounds`, `finish` | The order of the work |
//! | `budget` | How much of each kind of work a polygon gets |
//! | `candidates`, `duties` | Which sites come into the pool |
//! | `pool` | The sites so far, the witnesses, and their rows |
//! | `rescue` | Sites without which the pool could not do the job |
//! | `choice`, `gather`, `window`, `passes` | The chosen sites, and how some neighbours among them get fewer |
//! | `needless` | The chosen sites that no known row or link needs |
//! | `spares` | The proof that no beacon can be dropped |
//! | `crude` | What is returned when there was no time for more |

mod budget;
mod candidates;
mod choice;
mod crude;
mod duties;
mod finish;
mod gather;
mod needless;
mod passes;
mod pool;
mod rescue;
mod rounds;
mod spares;
mod window;

use super::control::{Placer, Progress, Stops};
use super::goal::{Goal, simple_rectilinear};
use super::{Stopped, dearness, unless_stopped};
use crate::algorithms::{Placement, PlacementError, rectilinear_kernel};
use crate::arith::Point;
use crate::polygon::{Polygon, SimpleRectilinear};
use budget::Budget;

/// With more corners, a crude placement and its verdict can take over half a second. They
/// are then not left until a stop asks for them.
const MOST_CORNERS_TO_WAIT: u64 = 150_000;

/// Covers any polygon with few beacons, of which none could simply be dropped.
///
/// The beacons are at vertices, unless rings touch at so many that those cannot
/// cover. Where a theorem applies there are no more than it places, and `bound` is
/// its bound. The result has passed [`verify_cover`](crate::verify_cover).
///
/// This is a local search over the regions of some of the vertices. Its steps are
/// counted, so the result is the same on any machine, and they grow in proportion to
/// the polygon. [`Placer`] adds a time limit, a cancel flag, an observer and a seed.
///
/// # Errors
/// Only [`PlacementError::Internal`], which would be a bug.
///
/// ```
/// use beaconry::{Polygon, cover};
/// let pillar = [(4, 4), (6, 4), (6, 6), (4, 6)];
/// let room = Polygon::with_holes([(0, 0), (10, 0), (12, 10), (0, 10)], [pillar])?;
/// assert_eq!(cover(&room)?.beacons.len(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn cover(polygon: &Polygon) -> Result<Placement, PlacementError> {
    Placer::new().cover(polygon)
}

/// Places few beacons that route between all pairs of points of any polygon, and of
/// which none could simply be dropped.
///
/// It works as [`cover`] does, mostly on sites beside the reflex vertices, and the result
/// has passed [`verify_route`](crate::verify_route). In a simple rectilinear polygon
/// there are no more than [`tight_route`](crate::tight_route) places, so `guarantee` is
/// at most ⌊(n − 4)/3⌋. `bound` is that of [`theorem_route`](crate::theorem_route), or
/// of [`monotone_route`](crate::monotone_route) where that applies.
///
/// # Errors
/// Only [`PlacementError::Internal`], which would be a bug.
///
/// ```
/// use beaconry::{Family, generate, route};
/// let spiral = generate(Family::RoutingSpiral, 28, 0)?;
/// let placement = route(&spiral)?;
/// assert_eq!((placement.beacons.len(), placement.bound), (8, Some(9)));
/// assert_eq!(placement.guarantee, Some(8));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn route(polygon: &Polygon) -> Result<Placement, PlacementError> {
    Placer::new().route(polygon)
}

pub(super) fn place(
    polygon: &Polygon,
    goal: Goal,
    seed: u64,
    stops: &dyn Stops,
    report: &mut dyn FnMut(Progress),
) -> Result<Placement, PlacementError> {
    let simple = simple_rectilinear(polygon)?;
    let theorem = simple.as_ref().map(|own| goal.by_theorem(own));
    let theorem = theorem.transpose()?;
    let evident = match goal {
        Goal::Cover => simple.as_ref().and_then(vertex_in_the_kernel),
        Goal::Route => goal.is_met(polygon, &[])?.then(Vec::new),
    };
    let task = Task {
        polygon,
        goal,
        known: theorem.as_ref().map(|own| &own.beacons[..]),
        budget: Budget::new(polygon, goal),
        seed,
        stopped: &|| stops.has_come(),
        overdue: &|| stops.is_overdue(),
    };
    let found = match evident {
        Some(beacons) => {
            goal.confirm(polygon, &beacons)?;
            Found {
                beacons,
                is_finished: true,
                is_verified: true,
            }
        }
        None => task.verified(stops.can_come(), report)?,
    };

    let mut placement = Placement::new(found.beacons, None);
    placement.stopped_early = !found.is_finished;
    if let Some(theorem) = theorem {
        placement.bound = theorem.bound;
        placement.guarantee = theorem.guarantee;
    }
    report(Progress::between(0, placement.beacons.len()));
    Ok(placement)
}

/// A cover by one vertex, if a corner of the kernel is one.
fn vertex_in_the_kernel(simple: &SimpleRectilinear) -> Option<Vec<Point>> {
    let kernel = rectilinear_kernel(simple);
    let of_areas = kernel.polygons().iter().flat_map(Polygon::vertices);
    let is_vertex = |point: &&Point| {
        let place = simple.polygon().cells().place(point);
        place.is_ok_and(|at| at.corner.is_some())
    };
    let vertex = of_areas.chain(kernel.points()).find(is_vertex)?;
    Some(vec![vertex.clone()])
}

/// One placement to be made.
#[derive(Clone, Copy)]
struct Task<'a> {
    polygon: &'a Polygon,
    goal: Goal,
    /// Beacons that do the job. The result is no larger.
    known: Option<&'a [Point]>,
    budget: Budget,
    seed: u64,
    stopped: Stopped<'a>,
    /// After a stop, it says yes once there is no time left to save the choice.
    overdue: Stopped<'a>,
}

/// Beacons that do the job.
struct Found {
    beacons: Vec<Point>,
    /// Whether no stop cut the work short. Then no beacon can be dropped.
    is_finished: bool,
    /// Whether they have passed the verdict.
    is_verified: bool,
}

impl Task<'_> {
    /// The best placement that has passed its verdict in time.
    fn verified(
        self,
        can_be_stopped: bool,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Found, PlacementError> {
        let cells = self.polygon.cells();
        let mut crude = None;
        if can_be_stopped && cells.walls.count() as u64 * dearness(cells) > MOST_CORNERS_TO_WAIT {
            crude = Some(self.verified_crude()?);
        }
        let found = self.run(report)?;
        if let Some(found) = found
            && (found.is_verified
                || self
                    .goal
                    .confirm_unless(self.polygon, &found.beacons, self.overdue)?)
        {
            return Ok(Found {
                is_verified: true,
                ..found
            });
        }
        let beacons = match crude {
            Some(beacons) => beacons,
            None => self.verified_crude()?,
        };
        Ok(Found {
            beacons,
            is_finished: false,
            is_verified: true,
        })
    }

    fn verified_crude(self) -> Result<Vec<Point>, PlacementError> {
        let beacons = match self.known {
            Some(known) => known.to_vec(),
            None => crude::place(self.polygon, self.goal)?,
        };
        self.goal.confirm(self.polygon, &beacons)?;
        Ok(beacons)
    }

    /// Beacons that as a rule have yet to pass the verdict. After a stop there may be none.
    fn run(self, report: &mut dyn FnMut(Progress)) -> Result<Option<Found>, PlacementError> {
        let crude_count = match self.known {
            Some(known) => known.len(),
            None => crude::most(self.polygon.cells()),
        };
        let mut report_estimate = |estimate: usize| {
            report(Progress {
                lower_bound: 0,
                best: crude_count,
                estimate: estimate.min(crude_count),
            });
        };
        report_estimate(crude_count);

        let Some(chosen) = unless_stopped(rounds::choose(self, &mut report_estimate))? else {
            return Ok(None);
        };
        if !(self.stopped)() {
            return spares::drop_spares(self, chosen).map(Some);
        }
        let beacons: Vec<Point> = chosen.places.into_iter().map(|at| at.point).collect();
        let found = Found {
            beacons,
            is_finished: false,
            is_verified: false,
        };
        Ok((found.beacons.len() <= crude_count).then_some(found))
    }
}

#[cfg(test)]
mod tests;
