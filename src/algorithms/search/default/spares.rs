//! Drops each beacon that the others can do without.
//!
//! Where the search knew only parts of some regions, it may be wrong that a beacon is
//! needed. Here that is proved, from nothing but the beacons and some hints. A beacon is
//! needed if one of these holds, and it stays so when others are dropped:
//!
//! - Some point attracts no other beacon.
//! - No other beacon attracts some point.
//! - Without it, some beacon has no route to another.
//!
//! The few beacons that have no such proof are left to the verdict.

use super::{Found, Task};
use crate::algorithms::PlacementError;
use crate::algorithms::search::filed::Filed;
use crate::algorithms::search::floods::{flood_all, map_with_flood};
use crate::algorithms::search::goal::{Goal, Judgement};
use crate::algorithms::search::sites::Site;
use crate::arith::Point;
use crate::attraction::motion::arrives;
use crate::attraction::region::{BeaconId, BeaconTree, UNLIMITED, View};
use crate::polygon::Place;
use crate::polygon::cells::Cells;
use crate::util::graph::bottlenecks;
use crate::util::{Table, map_all, table_of};

/// Up to so many beacons with large regions, a point is followed toward each of them.
const FEW_LARGE: usize = 16;
/// With more, the search for those that attract a point ends at so many.
const SEVERAL: usize = 2;

/// Beacons that do the job.
pub(super) struct Chosen {
    pub places: Vec<Place>,
    /// Whether the search knew their whole regions, and has shown each to be needed.
    pub is_minimal: bool,
    pub hints: Vec<Hint>,
}

/// A point that perhaps no other beacon serves, as a source or as a target.
pub(super) struct Hint {
    /// A position among the chosen places.
    pub beacon: Site,
    pub place: Place,
    pub is_target: bool,
}

pub(super) fn drop_spares(task: Task, chosen: Chosen) -> Result<Found, PlacementError> {
    let beacons: Table<Site, Place> = chosen.places.into();
    let is_needed = if chosen.is_minimal {
        table_of(true, beacons.len())
    } else {
        Proof::run(task, &beacons, &chosen.hints)
    };
    let doubtful: Vec<Site> = beacons.keys().filter(|&at| !is_needed[at]).collect();

    let mut is_kept: Table<Site, bool> = table_of(true, beacons.len());
    let kept_points = |is_kept: &Table<Site, bool>| -> Vec<Point> {
        let kept = beacons.keys().filter(|&beacon| is_kept[beacon]);
        kept.map(|beacon| beacons[beacon].point.clone()).collect()
    };
    // Most are needless, so many are dropped at once, and halved if that fails.
    let mut pending = vec![&doubtful[..]];
    pending.retain(|batch| !batch.is_empty());
    while !(task.stopped)()
        && let Some(batch) = pending.pop()
    {
        let set_all = |is_kept: &mut Table<Site, bool>, value| {
            for &beacon in batch {
                is_kept[beacon] = value;
            }
        };
        set_all(&mut is_kept, false);
        match task
            .goal
            .judge(task.polygon, &kept_points(&is_kept), task.stopped)?
        {
            Judgement::Passed => continue,
            Judgement::Stopped => pending.push(batch),
            Judgement::Failed(_) if batch.len() == 1 => {}
            Judgement::Failed(_) => {
                let (first, second) = batch.split_at(batch.len() / 2);
                pending.extend([second, first]);
            }
        }
        set_all(&mut is_kept, true);
    }
    Ok(Found {
        beacons: kept_points(&is_kept),
        is_finished: pending.is_empty(),
        // Each drop that stays had a verdict on all that was left.
        is_verified: is_kept.contains(&false),
    })
}

struct Proof<'a> {
    task: Task<'a>,
    cells: &'a Cells,
    beacons: &'a Table<Site, Place>,
    is_needed: Table<Site, bool>,
}

/// Which beacons attract some points: the beacons themselves, and then the hinted sources.
struct Attraction {
    points: Table<Site, Place>,
    /// For each point, the beacons with small regions that attract it.
    by_small: Table<Site, Vec<Site>>,
    /// The beacons, ascending, whose regions were too large to flood.
    large: Vec<Site>,
    /// If those are many: where they stand.
    many: Option<BeaconTree>,
}

impl<'a> Proof<'a> {
    /// Which beacons are proved to be needed. After a stop it is fewer.
    fn run(task: Task<'a>, beacons: &'a Table<Site, Place>, hints: &[Hint]) -> Table<Site, bool> {
        let mut proof = Self {
            task,
            cells: task.polygon.cells(),
            beacons,
            // No beacon at all is never enough here.
            is_needed: table_of(beacons.len() == 1, beacons.len()),
        };
        proof.by_targets(hints);
        if proof.is_needed.contains(&false) {
            let sources = proof.open_hints(hints, false);
            let attraction = proof.attraction(&sources);
            proof.by_sources(&sources, &attraction);
            if task.goal == Goal::Route && proof.is_needed.contains(&false) {
                proof.by_links(&attraction);
            }
        }
        proof.is_needed
    }

    fn open_hints<'h>(&self, hints: &'h [Hint], is_target: bool) -> Vec<&'h Hint> {
        let is_open = |hint: &&Hint| hint.is_target == is_target && !self.is_needed[hint.beacon];
        hints.iter().filter(is_open).collect()
    }

    fn by_targets(&mut self, hints: &[Hint]) {
        let (cells, beacons) = (self.cells, self.beacons);
        let mut hints = self.open_hints(hints, true);
        // A target's row is exact, so its first hint is as good as any.
        hints.dedup_by_key(|hint| hint.beacon);
        let filed = Filed::new(cells, beacons);
        let holds = map_with_flood(&hints, |hint, flood| {
            let beacon = &hint.place.point;
            let is_other = |other| other != hint.beacon;
            !(self.task.stopped)() && flood.run(cells, &hint.place, UNLIMITED) && {
                let view = View { cells, beacon };
                let mut others = filed.in_wedges(beacons, view, flood.wedges(), is_other);
                others.next().is_none()
            }
        });
        for (hint, holds) in hints.iter().zip(holds) {
            self.is_needed[hint.beacon] |= holds;
        }
    }

    fn attraction(&self, sources: &[&Hint]) -> Attraction {
        let Task {
            budget, stopped, ..
        } = self.task;
        let (cells, beacons) = (self.cells, self.beacons);
        let mut points = beacons.clone();
        points.extend(sources.iter().map(|hint| hint.place.clone()));
        let filed = Filed::new(cells, &points);
        let regions = flood_all(cells, &beacons.raw, budget.proof_steps, stopped);
        let all: Vec<Site> = beacons.keys().collect();
        let attracted = map_all(&all, |&site| {
            let (region, beacon) = (&regions[site.index()], &beacons[site].point);
            let wedges = region.wedges.iter().copied();
            let found = filed.in_wedges(&points, View { cells, beacon }, wedges, |_| true);
            region.is_whole.then(|| found.collect::<Vec<Site>>())
        });
        let mut by_small: Table<Site, Vec<Site>> = table_of(Vec::new(), points.len());
        let mut large = Vec::new();
        for (beacon, attracted) in beacons.keys().zip(attracted) {
            match attracted {
                Some(attracted) => attracted.iter().for_each(|&at| by_small[at].push(beacon)),
                None => large.push(beacon),
            }
        }
        let many = (large.len() > FEW_LARGE && !stopped()).then(|| {
            let with_id = |&at: &Site| (beacons[at].point.clone(), BeaconId::new(at.index()));
            BeaconTree::new(cells, large.iter().map(with_id).collect())
        });
        Attraction {
            points,
            by_small,
            large,
            many,
        }
    }

    /// The beacons with large regions that attract a place, or `None` after a stop. If
    /// those are many, it gives two at most: then neither is needed for this place.
    fn large_ones_attracting(&self, attraction: &Attraction, place: &Place) -> Option<Vec<Site>> {
        let (cells, beacons, stopped) = (self.cells, self.beacons, self.task.stopped);
        if stopped() {
            return None;
        }
        let Some(tree) = &attraction.many else {
            let large = attraction.large.iter().copied();
            return Some(
                large
                    .filter(|&at| arrives(cells, place, &beacons[at]))
                    .collect(),
            );
        };
        let found = tree.attracting(cells, place, SEVERAL, stopped)?;
        Some(found.into_iter().map(|at| Site::new(at.index())).collect())
    }

    fn by_sources(&mut self, hints: &[&Hint], attraction: &Attraction) {
        let points = attraction.points.keys().skip(self.beacons.len());
        let hinted: Vec<(&Hint, Site)> = hints.iter().copied().zip(points).collect();
        let by_beacon: Vec<_> = hinted.chunk_by(|a, b| a.0.beacon == b.0.beacon).collect();
        let holds = map_all(&by_beacon, |own| {
            own.iter().any(|&(hint, point)| {
                let is_alone = |all: &[Site]| all.iter().all(|&beacon| beacon == hint.beacon);
                is_alone(&attraction.by_small[point])
                    && self
                        .large_ones_attracting(attraction, &hint.place)
                        .is_some_and(|large| is_alone(&large))
            })
        });
        for (own, holds) in by_beacon.iter().zip(holds) {
            self.is_needed[own[0].0.beacon] |= holds;
        }
    }

    /// The links among many beacons with large regions are too many to find. They are
    /// all taken to be there, by way of one more node, the *hall*. Links that are too
    /// many can hide a bottleneck, but never make one.
    fn by_links(&mut self, attraction: &Attraction) {
        let hall = attraction.many.as_ref().map(|_| self.beacons.next_key());
        let all: Vec<Site> = self.beacons.keys().collect();
        let targets = map_all(&all, |&beacon| {
            let mut targets = attraction.by_small[beacon].clone();
            match hall {
                Some(hall) if attraction.large.binary_search(&beacon).is_ok() => targets.push(hall),
                _ => {
                    let large = self.large_ones_attracting(attraction, &self.beacons[beacon])?;
                    match hall {
                        // The list may lack some, and the hall leads to them all.
                        Some(hall) if large.len() >= SEVERAL => targets.push(hall),
                        _ => targets.extend(large),
                    }
                }
            }
            Some(targets)
        });
        let Some(mut targets) = targets.into_iter().collect::<Option<Vec<_>>>() else {
            return;
        };
        if hall.is_some() {
            targets.push(attraction.large.clone());
        }
        for node in bottlenecks::<Site>(&targets.into()) {
            if Some(node) != hall {
                self.is_needed[node] = true;
            }
        }
    }
}
