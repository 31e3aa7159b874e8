//! The default placements: quick, close to the minimum, and always the same.

use super::goal::Goal;
use super::reach::Reach;
use super::{Stopped, demands, sites};
use crate::algorithms::hitting::{Effort, Unmeetable};
use crate::algorithms::{Placement, PlacementError, rectilinear_kernel};
use crate::arith::Point;
use crate::polygon::{Polygon, SimpleRectilinear};

/// Steps of flooding for all sites together. It bounds the time and the memory.
const ALLOWANCE: usize = 24_000_000;
const EFFORT: Effort = Effort {
    patience: 1500,
    work: 1_200_000_000,
    enough: 1,
};

/// Covers any polygon with few beacons, of which none could simply be dropped.
///
/// The beacons are at vertices, unless rings touch at so many that those cannot
/// cover. Where a theorem applies there are no more than it places, and `bound` is
/// its bound. The result has passed [`verify_cover`](crate::verify_cover).
///
/// This is a local search over the regions of the vertices. It stops after a fixed
/// count of steps, a few seconds' worth at most, so the result is the same on any
/// machine. Beyond that, the time is that of the chosen beacons' regions; where
/// these are too large to store, it is one verdict for each beacon at worst.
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
    place(polygon, Goal::Cover, &|| false)
}

/// Places few beacons that route between all pairs of points of any polygon, and of
/// which none could simply be dropped.
///
/// It works as [`cover`] does, on sites beside the reflex vertices, and the result
/// has passed [`verify_route`](crate::verify_route). In a simple rectilinear polygon
/// it searches on until it has at most ⌊(n − 4)/3⌋ beacons, which Shermer
/// (arXiv:1507.03509) showed to be enough. That is tested, not guaranteed, so
/// `bound` is the bound of [`theorem_route`](crate::theorem_route).
///
/// # Errors
/// Only [`PlacementError::Internal`], which would be a bug.
///
/// ```
/// use beaconry::{Family, generate, route};
/// let spiral = generate(Family::RoutingSpiral, 28, 0)?;
/// let placement = route(&spiral)?;
/// assert_eq!((placement.beacons.len(), placement.bound), (8, Some(9)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn route(polygon: &Polygon) -> Result<Placement, PlacementError> {
    place(polygon, Goal::Route, &|| false)
}

pub(super) fn place(
    polygon: &Polygon,
    goal: Goal,
    stopped: Stopped,
) -> Result<Placement, PlacementError> {
    let theorem = goal.by_theorem(polygon)?;
    let beacons = match evident_optimum(polygon, goal) {
        Some(beacons) => beacons,
        None => {
            let allowance = if goal == Goal::Cover {
                ALLOWANCE
            } else {
                ALLOWANCE / 2
            };
            let known = theorem.as_ref().map(|own| &own.beacons[..]);
            Placer {
                polygon,
                goal,
                allowance,
                stopped,
            }
            .search(known)
            .map_err(unexpected)?
        }
    };
    goal.confirm(polygon, &beacons)?;
    Ok(Placement::new(beacons, theorem.and_then(|own| own.bound)))
}

fn evident_optimum(polygon: &Polygon, goal: Goal) -> Option<Vec<Point>> {
    if goal == Goal::Route {
        return goal.check(polygon, &[]).ok().map(|()| Vec::new());
    }
    let kernel = rectilinear_kernel(&SimpleRectilinear::new(polygon).ok()?);
    let corners = kernel
        .polygons()
        .iter()
        .flat_map(Polygon::vertices)
        .chain(kernel.points());
    let is_vertex = |point: &&Point| {
        polygon
            .cells()
            .place(point)
            .is_ok_and(|at| at.corner.is_some())
    };
    corners
        .into_iter()
        .find(is_vertex)
        .map(|vertex| vec![vertex.clone()])
}

#[derive(Clone, Copy)]
struct Placer<'a> {
    polygon: &'a Polygon,
    goal: Goal,
    allowance: usize,
    stopped: Stopped<'a>,
}

struct Found {
    beacons: Vec<Point>,
    is_irredundant: bool,
}

impl Placer<'_> {
    /// `known` is a solution, and the result is no larger.
    fn search(self, known: Option<&[Point]>) -> Result<Vec<Point>, Unmeetable> {
        let mut candidates = sites::affordable(self.polygon.cells(), self.goal);
        candidates.extend_from_slice(known.unwrap_or_default());
        let mut found = self.among(&candidates, known).or_else(|Unmeetable| {
            // Rings that touch, or slivers, can leave a place that no such site serves.
            candidates.extend(sites::sufficient(self.polygon.cells()));
            self.among(&candidates, known)
        })?;
        if self
            .tight_bound()
            .is_some_and(|bound| found.beacons.len() > bound)
        {
            candidates.extend(sites::by_reflex_vertices(
                self.polygon.cells(),
                sites::ALL_NEAR,
            ));
            found = self.among(&candidates, Some(&found.beacons))?;
        }
        // With fewer sites, each gets a larger share of the allowance.
        while !found.is_irredundant && !(self.stopped)() {
            let next = self.among(&found.beacons, Some(&found.beacons))?;
            let halved = 2 * next.beacons.len() <= found.beacons.len();
            found = next;
            if !found.is_irredundant && !halved {
                self.drop_needless(&mut found.beacons);
                break;
            }
        }
        Ok(found.beacons)
    }

    /// Shermer's count, where it applies.
    fn tight_bound(self) -> Option<usize> {
        let applies = self.goal == Goal::Route && SimpleRectilinear::new(self.polygon).is_ok();
        applies.then(|| (self.polygon.vertices().len() - 4) / 3)
    }

    /// Fails only if the candidates cannot do the job.
    fn among(mut self, candidates: &[Point], known: Option<&[Point]>) -> Result<Found, Unmeetable> {
        let places = sites::places(self.polygon.cells(), candidates.to_vec());
        loop {
            let reach = Reach::new(self.polygon, &places, self.allowance, self.stopped);
            let beacons = match (self.search_in(&reach, known), known) {
                (Ok(best), _) => reach.points(&best),
                (Err(unmeetable), _) if reach.is_whole => return Err(unmeetable),
                (Err(Unmeetable), Some(known)) => known.to_vec(),
                (Err(Unmeetable), None) => {
                    (self.allowance, self.stopped) = (self.allowance.saturating_mul(2), &|| false);
                    continue;
                }
            };
            return Ok(Found {
                beacons,
                is_irredundant: reach.is_whole,
            });
        }
    }

    fn search_in(self, reach: &Reach, known: Option<&[Point]>) -> Result<Vec<u32>, Unmeetable> {
        let mut search = demands::start(reach, self.goal, &[])?;
        search.prune()?;
        if let Some(known) = known.filter(|known| known.len() < search.best.len()) {
            search.best = sites::indices(reach.sites, known);
            search.prune()?;
        }
        search.improve(EFFORT, |_| !(self.stopped)())?;
        if let Some(enough) = self.tight_bound() {
            let effort = Effort {
                patience: 30 * EFFORT.patience,
                work: 10 * EFFORT.work,
                enough,
            };
            search.improve(effort, |_| !(self.stopped)())?;
        }
        search.prune()?;
        Ok(search.best)
    }

    /// For regions that are too large to store.
    fn drop_needless(self, beacons: &mut Vec<Point>) {
        for index in (0..beacons.len()).rev().take_while(|_| !(self.stopped)()) {
            let beacon = beacons.swap_remove(index);
            if self.goal.check(self.polygon, beacons).is_err() {
                beacons.push(beacon);
            }
        }
    }
}

/// For sites that are known to do the job together.
pub(super) fn unexpected(_: Unmeetable) -> PlacementError {
    PlacementError::Internal {
        what: "sites that do the job left a demand unmet".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::{Family, generate};

    #[test]
    fn parts_of_regions_are_enough_for_a_placement_with_none_to_spare() {
        for (family, goal) in [Family::Comb, Family::Random]
            .into_iter()
            .flat_map(|one| [(one, Goal::Cover), (one, Goal::Route)])
        {
            let polygon = &generate(family, 300, 1).unwrap();
            let beacons = Placer {
                polygon,
                goal,
                allowance: 1,
                stopped: &|| false,
            }
            .search(None)
            .ok()
            .unwrap();
            assert_eq!(goal.check(polygon, &beacons), Ok(()));
            for spare in 0..beacons.len() {
                assert!(
                    goal.check(
                        polygon,
                        &[&beacons[..spare], &beacons[spare + 1..]].concat()
                    )
                    .is_err()
                );
            }
        }
    }
}
