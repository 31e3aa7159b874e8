//! The fewest beacons for all the parts of a plan.

use super::groups::{Group, groups};
use super::joint::Joint;
use super::plan::Parts;
use super::witnesses::independent;
use crate::algorithms::search::Timer;
use crate::algorithms::{FreeLowerBound, Minimum, PlacementError, Placer, Progress, Search};
use crate::arith::Point;
use crate::polygon::{Location, Region};
use crate::util::ensure;
use std::time::Duration;

impl Search<'_> {
    /// The fewest beacons that cover all the parts, where a beacon that
    /// [serves](Parts) several counts once. The parts share the time limit.
    ///
    /// Parts that meet are solved together. Their default sites are those of each
    /// part, and the points where walls of two parts cross. Each witness of the
    /// free lower bound stands for a point of one part, and no beacon attracts
    /// two of them, each in its own part.
    ///
    /// # Errors
    /// A site or a kept beacon serves no part, or all together do not cover some part.
    ///
    /// ```
    /// use beaconry::{Parts, Polygon, Search};
    /// let square = |at: i64| Polygon::new([(at, at), (at + 1, at), (at + 1, at + 1), (at, at + 1)]);
    /// let minimum = Search::new().cover_parts(&Parts::new([square(0)?, square(1)?]))?;
    /// assert_eq!((minimum.beacons, minimum.lower_bound), (vec![(1, 1).into()], 1));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cover_parts(&self, parts: &Parts) -> Result<Minimum, PlacementError> {
        PlacementError::guard(|| self.cover_groups(parts))
    }

    fn cover_groups(&self, parts: &Parts) -> Result<Minimum, PlacementError> {
        let mut clock = Clock::new(self.controls.time_limit, parts.polygons().len());
        let sites = self.sites.map(|all| parts.share_out(all)).transpose()?;
        let keep = parts.share_out(self.keep)?;
        let (mut beacons, mut witnesses) = (Vec::new(), Vec::new());
        let (mut bounds, mut lower_bound) = (Vec::new(), 0);
        for group in groups(parts) {
            let own_sites = sites.as_ref().map(|shares| gather(&group, shares));
            let own_keep = gather(&group, &keep);
            let search = Search {
                sites: own_sites.as_deref(),
                keep: &own_keep,
                ..self.time_limit(clock.share_for(group.members.len()))
            };
            let minimum = match group.members[..] {
                [only] => search.cover(&parts.polygons()[only])?,
                _ if search.controls.tolerance.is_some() => {
                    search.cover_each_within(parts, &group)?
                }
                _ => search.cover_together(parts, group)?,
            };
            beacons.extend(minimum.beacons);
            bounds.push(minimum.bound);
            lower_bound += minimum.lower_bound;
            if let Some(free) = minimum.free_lower_bound {
                witnesses.extend(free.witnesses);
            }
        }
        beacons.sort();
        witnesses.sort();
        Ok(Minimum {
            beacons,
            bound: bounds.into_iter().sum(),
            lower_bound,
            free_lower_bound: self
                .controls
                .tolerance
                .is_none()
                .then_some(FreeLowerBound { witnesses }),
        })
    }

    /// A square has area, so it serves several parts only where those overlap. Then just
    /// the largest of their bounds holds for them all, and otherwise the sum does.
    fn cover_each_within(&self, plan: &Parts, group: &Group) -> Result<Minimum, PlacementError> {
        let polygons: Vec<_> = group
            .members
            .iter()
            .map(|&part| &plan.polygons()[part])
            .collect();
        let (mut beacons, mut bounds) = (self.keep.to_vec(), Vec::new());
        for &polygon in &polygons {
            let own = |points: &[Point]| -> Vec<Point> {
                let is_inside = |point: &&Point| polygon.locate(point) == Location::Inside;
                points.iter().filter(is_inside).cloned().collect()
            };
            let (sites, keep) = (self.sites.map(own), own(self.keep));
            let search = Search {
                sites: sites.as_deref(),
                keep: &keep,
                ..self.time_limit(self.controls.time_limit / polygons.len() as u32)
            };
            let minimum = search.cover(polygon)?;
            beacons.extend(minimum.beacons);
            bounds.push(minimum.lower_bound);
        }
        beacons.sort();
        beacons.dedup();
        let areas = polygons.iter().map(|polygon| polygon.area());
        let are_apart = Region::union_of(polygons.iter().copied()).area() == areas.sum();
        let lower_bound = if are_apart {
            bounds.iter().sum()
        } else {
            bounds.into_iter().fold(0, usize::max)
        };
        Ok(Minimum {
            beacons,
            bound: None,
            lower_bound,
            free_lower_bound: None,
        })
    }

    /// The sites and the kept beacons are those of the group.
    fn cover_together(&self, plan: &Parts, group: Group) -> Result<Minimum, PlacementError> {
        let timer = self.controls.timer();
        let polygon = |&part: &usize| plan.polygons()[part].clone();
        let parts = Parts::new(group.members.iter().map(polygon).collect::<Vec<_>>());

        let mut defaults = Vec::new();
        let mut sites = self.keep.to_vec();
        if let Some(given) = self.sites {
            sites.extend_from_slice(given);
        } else {
            sites.extend(group.crossings);
            for part in parts.polygons() {
                let placer = Placer {
                    controls: self.controls.unobserved(timer.share(1, 1)),
                };
                let placement = placer.cover(part)?;
                sites.extend_from_slice(part.vertices());
                sites.extend_from_slice(&placement.beacons);
                defaults.push(placement);
            }
            // A vertex where rings touch may serve no part.
            sites.retain(|site| parts.accepts(site));
        }
        sites.sort();
        sites.dedup();

        // Half of the time goes to each part alone, among all the sites that serve it.
        let mut clock = Clock::new(timer.share(1, 2), parts.polygons().len());
        let (shares, keep) = (parts.share_out(&sites)?, parts.share_out(self.keep)?);
        let (mut covers, mut least, mut witnesses) = (Vec::new(), Vec::new(), Vec::new());
        for (index, part) in parts.polygons().iter().enumerate() {
            let search = Search {
                sites: Some(&shares[index]),
                keep: &keep[index],
                controls: self.controls.unobserved(clock.share_for(1)),
                notebook: self.notebook,
            };
            let alone = search.cover(part)?;
            covers.push(match defaults.get(index) {
                Some(own) if own.beacons.len() < alone.beacons.len() => own.beacons.clone(),
                _ => alone.beacons,
            });
            least.push(alone.lower_bound);
            witnesses.push(
                alone
                    .free_lower_bound
                    .map_or(Vec::new(), |own| own.witnesses),
            );
        }
        let witnesses = independent(&parts, &witnesses)?;

        let mut joint = Joint::new(&parts, &sites, self.keep, &covers)?;
        let by_sum = least.iter().sum::<usize>();
        let known = (by_sum.saturating_sub(joint.most_counted_twice()))
            .max(least.into_iter().max().unwrap_or(0))
            .max(witnesses.len())
            .max(self.keep.len());
        let mut reporter = self.controls.reporter();
        let lower_bound = joint.close_in(known, &|| timer.is_up(), &mut |lower_bound, best| {
            reporter.report(Progress::between(lower_bound, best));
        });

        let beacons = joint.beacons();
        if let Some(notebook) = self.notebook {
            notebook.note_rows(&sites, joint.rows);
        }
        let holds = parts.verify_cover(&beacons)?.holds();
        ensure(holds, "the beacons cover the parts that meet");
        ensure(lower_bound <= beacons.len(), "no cover beats a bound");
        let is_unconstrained = self.sites.is_none() && self.keep.is_empty();
        let bound: Option<usize> = defaults.iter().map(|own| own.bound).sum();
        Ok(Minimum {
            beacons,
            bound: bound.filter(|_| is_unconstrained),
            lower_bound,
            free_lower_bound: self
                .controls
                .tolerance
                .is_none()
                .then_some(FreeLowerBound { witnesses }),
        })
    }
}

/// The points of all the members' shares, each once.
fn gather(group: &Group, shares: &[Vec<Point>]) -> Vec<Point> {
    let mut points = Vec::new();
    for &part in &group.members {
        points.extend_from_slice(&shares[part]);
    }
    points.sort();
    points.dedup();
    points
}

/// Deals a time limit out evenly. What one part leaves over goes to the later ones.
struct Clock {
    timer: Timer<'static>,
    parts_left: usize,
}

impl Clock {
    fn new(limit: Duration, parts: usize) -> Self {
        Self {
            timer: Timer::start(limit, None),
            parts_left: parts,
        }
    }

    fn share_for(&mut self, parts: usize) -> Duration {
        let share = self.timer.share(parts, self.parts_left);
        self.parts_left -= parts;
        share
    }
}
