//! The default placements: quick, close to the minimum, and always the same.

use super::goal::{Goal, simple_rectilinear};
use super::reach::Reach;
use super::sites::{Site, Sites, Spot};
use super::{Stopped, demands, sites};
use crate::algorithms::hitting::{Effort, Unmeetable};
use crate::algorithms::{Placement, PlacementError, rectilinear_kernel};
use crate::arith::Point;
use crate::polygon::{Polygon, SimpleRectilinear};

/// Steps of flooding for all sites together. They bound the time and the memory.
const COVER_ALLOWANCE: usize = 24_000_000;
const ROUTE_ALLOWANCE: usize = 12_000_000;
const EFFORT: Effort = Effort {
    patience: 1500,
    work: 1_200_000_000,
    enough: 1,
};
/// What more is spent on a routing that is above Shermer's count.
const LONGER_PATIENCE: u64 = 30 * EFFORT.patience;
const LONGER_WORK: u64 = 10 * EFFORT.work;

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
    PlacementError::guard(|| place(polygon, Goal::Cover, &|| false))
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
    PlacementError::guard(|| place(polygon, Goal::Route, &|| false))
}

pub(super) fn place(
    polygon: &Polygon,
    goal: Goal,
    stopped: Stopped,
) -> Result<Placement, PlacementError> {
    let simple = simple_rectilinear(polygon)?;
    let theorem = simple.as_ref().map(|own| goal.by_theorem(own));
    let theorem = theorem.transpose()?;
    let evident = match goal {
        Goal::Cover => simple.as_ref().and_then(vertex_in_the_kernel),
        Goal::Route => goal.is_met(polygon, &[])?.then(Vec::new),
    };
    let beacons = match evident {
        Some(beacons) => beacons,
        None => {
            let has_tight_bound = goal == Goal::Route && simple.is_some();
            let placer = Placer {
                polygon,
                goal,
                allowance: match goal {
                    Goal::Cover => COVER_ALLOWANCE,
                    Goal::Route => ROUTE_ALLOWANCE,
                },
                tight_bound: has_tight_bound.then(|| (polygon.vertices().len() - 4) / 3),
                stopped,
            };
            placer.place(theorem.as_ref().map(|own| &own.beacons[..]))?
        }
    };
    goal.confirm(polygon, &beacons)?;
    Ok(Placement::new(beacons, theorem.and_then(|own| own.bound)))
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

#[derive(Clone, Copy)]
struct Placer<'a> {
    polygon: &'a Polygon,
    goal: Goal,
    allowance: usize,
    /// Shermer's count, where it applies.
    tight_bound: Option<usize>,
    stopped: Stopped<'a>,
}

struct Found {
    beacons: Vec<Point>,
    is_irredundant: bool,
}

impl Placer<'_> {
    /// `known` is a solution, and the result is no larger.
    fn place(self, known: Option<&[Point]>) -> Result<Vec<Point>, PlacementError> {
        let cells = self.polygon.cells();
        let mut candidates = sites::affordable(cells, self.goal);
        candidates.extend_from_slice(known.unwrap_or_default());
        let mut found = self.among(&candidates, known);
        if found.is_err() && self.goal == Goal::Cover {
            // No other point may be used as long as the vertices can do the job.
            candidates.extend(sites::vertices(cells, |_| true));
            found = self.among(&candidates, known);
        }
        if found.is_err() {
            // Rings that touch, or slivers, can leave a place that no such site serves.
            candidates.extend(sites::sufficient(cells));
            found = self.among(&candidates, known);
        }
        let mut found = found.map_err(unexpected)?;
        if self
            .tight_bound
            .is_some_and(|most| found.beacons.len() > most)
        {
            candidates.extend(sites::by_reflex_vertices(cells, &Spot::ALL));
            found = self
                .among(&candidates, Some(&found.beacons))
                .map_err(unexpected)?;
        }
        // With fewer sites, each gets a larger share of the allowance.
        while !found.is_irredundant && !(self.stopped)() {
            let next = self
                .among(&found.beacons, Some(&found.beacons))
                .map_err(unexpected)?;
            let is_halved = 2 * next.beacons.len() <= found.beacons.len();
            found = next;
            if !found.is_irredundant && !is_halved {
                self.drop_needless(&mut found.beacons)?;
                break;
            }
        }
        Ok(found.beacons)
    }

    /// Fails only if the candidates cannot do the job.
    fn among(mut self, candidates: &[Point], known: Option<&[Point]>) -> Result<Found, Unmeetable> {
        let sites = Sites::new(self.polygon.cells(), candidates.to_vec());
        let known_sites = known.map(|points| sites.at(points));
        loop {
            let reach = Reach::new(self.polygon, &sites.places, self.allowance, self.stopped);
            let beacons = match (self.choose(&reach, known_sites.as_deref()), known) {
                (Ok(best), _) => sites.points(&best),
                (Err(Unmeetable), _) if reach.is_whole => return Err(Unmeetable),
                (Err(Unmeetable), Some(known)) => known.to_vec(),
                (Err(Unmeetable), None) => {
                    // There must be a result, so larger parts are needed even now.
                    self.allowance = self.allowance.saturating_mul(2);
                    self.stopped = &|| false;
                    continue;
                }
            };
            return Ok(Found {
                beacons,
                is_irredundant: reach.is_whole,
            });
        }
    }

    fn choose(self, reach: &Reach, known: Option<&[Site]>) -> Result<Vec<Site>, Unmeetable> {
        let mut local = demands::start(reach, self.goal, &[])?;
        local.prune()?;
        if let Some(known) = known
            && known.len() < local.best.len()
        {
            local.best = known.to_vec();
            local.prune()?;
        }
        local.improve(EFFORT, |_| !(self.stopped)())?;
        if let Some(enough) = self.tight_bound {
            let longer = Effort {
                patience: LONGER_PATIENCE,
                work: LONGER_WORK,
                enough,
            };
            local.improve(longer, |_| !(self.stopped)())?;
        }
        local.prune()?;
        Ok(local.best)
    }

    /// For regions that are too large to store.
    fn drop_needless(self, beacons: &mut Vec<Point>) -> Result<(), PlacementError> {
        for index in (0..beacons.len()).rev() {
            if (self.stopped)() {
                break;
            }
            let beacon = beacons.swap_remove(index);
            if !self.goal.is_met(self.polygon, beacons)? {
                beacons.push(beacon);
            }
        }
        Ok(())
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
        for family in [Family::Comb, Family::Random] {
            let polygon = &generate(family, 300, 1).unwrap();
            for goal in [Goal::Cover, Goal::Route] {
                let placer = Placer {
                    polygon,
                    goal,
                    allowance: 1,
                    tight_bound: None,
                    stopped: &|| false,
                };
                let beacons = placer.place(None).unwrap();
                assert_eq!(goal.is_met(polygon, &beacons), Ok(true));
                for spare in 0..beacons.len() {
                    let others = [&beacons[..spare], &beacons[spare + 1..]].concat();
                    assert_eq!(goal.is_met(polygon, &others), Ok(false));
                }
            }
        }
    }
}
