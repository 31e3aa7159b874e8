//! Finds what a choice of sites leaves undone, as rows.

use super::goal::Goal;
use super::ledger::{Checked, Ledger, Service};
use super::links::Links;
use super::reach::{Reach, Share};
use super::sites::Site;
use crate::algorithms::hitting::{LocalSearch, Oracle, Row, Subset, Unmeetable};
use crate::attraction::coverage::sample_place;
use crate::attraction::region::{BeaconId, BeaconsByCell, Flood, UNLIMITED};
use crate::attraction::routing::Targets;
use crate::polygon::Place;
use crate::polygon::cells::CellId;
use crate::util::map_all;

// The work of the checks, on machine integers. Looking at one wedge is the unit.
/// Starting on a cell's sources, and cutting a wedge out of one piece.
const SOURCES_WORK: u64 = 50;
const CARVE_WORK: u64 = 500;
/// Picking a point that is missed, and testing it against one wedge.
const SAMPLE_WORK: u64 = 1000;
const HOLDS_WORK: u64 = 30;
/// Starting on a cell's targets, following a beacon to them, and one step of a flood.
const TARGETS_WORK: u64 = 1000;
const TRACE_WORK: u64 = 2000;
const FLOOD_STEP_WORK: u64 = 100;
/// Finding one site of a target's row.
const ROW_SITE_WORK: u64 = 200;

pub(super) struct Demands<'a> {
    reach: &'a Reach<'a>,
    sources: Ledger,
    routing: Option<Routing>,
    /// How much dearer a predicate is than on machine integers.
    dearness: u64,
}

struct Routing {
    links: Links,
    by_cell: BeaconsByCell,
    targets: Ledger,
}

/// A local search with a first solution, in which each of `kept` has a row to itself.
pub(super) fn start<'a>(
    reach: &'a Reach<'a>,
    goal: Goal,
    kept: &[Site],
) -> Result<LocalSearch<Demands<'a>>, Unmeetable> {
    let (cells, sites) = (reach.cells(), reach.sites);
    let routing = (goal == Goal::Route).then(|| Routing {
        links: Links::new(map_all(&sites.raw, |site| reach.attracting(site)).into()),
        by_cell: BeaconsByCell::new(cells, &sites.raw),
        targets: Ledger::new(cells, sites.len()),
    });

    // Convex corners are the hardest places to serve. They include the points where
    // rings touch, which no cell counts as a target.
    let walls = &cells.walls;
    let mut hard: Vec<Place> = walls
        .corners()
        .filter(|&corner| !walls.is_reflex(corner) || walls.is_touching(corner))
        .map(|corner| cells.corner_place(corner))
        .collect();
    let mut rows = map_all(&hard, |place| reach.attracting(place));
    if let Some(routing) = &routing {
        // A target's row takes a whole flood, which is too dear if the sites' were.
        hard.retain(|place| reach.is_whole || cells.is_touching(place));
        rows.extend(map_all(&hard, |place| {
            attracted_by(reach, &routing.by_cell, place)
        }));
    }
    rows.extend(kept.iter().map(|&site| vec![site]));

    let vertices = reach.polygon.vertices();
    let words: usize = vertices.iter().map(|point| point.words()).sum();
    let demands = Demands {
        reach,
        sources: Ledger::new(cells, sites.len()),
        routing,
        dearness: (words / vertices.len()) as u64,
    };
    LocalSearch::new(sites.len(), rows, demands)
}

impl Oracle for Demands<'_> {
    /// The cheapest kind of demand is checked first.
    fn missed_rows(&mut self, chosen: &Subset<Site>, work: &mut u64) -> Vec<Row> {
        if let Some(routing) = &mut self.routing {
            let rows = routing.links.missed_rows(chosen, work);
            if !rows.is_empty() {
                *work += chosen.len() as u64;
                return rows;
            }
        }
        self.missed_in_cells(chosen, work)
    }

    fn quickly_missed_rows(
        &mut self,
        chosen: &Subset<Site>,
        lost: Site,
        work: &mut u64,
    ) -> Option<Vec<Row>> {
        if let Some(routing) = &self.routing
            && !routing.links.has_detours(chosen, lost)
        {
            return None;
        }
        Some(self.missed_in_cells(chosen, work))
    }

    fn needed(&mut self, solution: &Subset<Site>) -> Vec<Site> {
        match &self.routing {
            Some(routing) => routing.links.bottlenecks(solution),
            None => Vec::new(),
        }
    }
}

impl Demands<'_> {
    fn missed_in_cells(&mut self, chosen: &Subset<Site>, work: &mut u64) -> Vec<Row> {
        let reach = self.reach;
        let mut steps = 0;
        let as_sources = |cell| check_sources(reach, chosen, cell);
        let mut rows = self.sources.review(chosen, &mut steps, as_sources);
        if let Some(routing) = &mut self.routing
            && rows.is_empty()
        {
            let as_targets = |cell| check_targets(reach, &routing.by_cell, chosen, cell);
            rows = routing.targets.review(chosen, &mut steps, as_targets);
        }
        *work += steps * self.dearness + chosen.len() as u64;
        rows
    }
}

/// Whether each point of a cell is attracted by a chosen site.
fn check_sources(reach: &Reach, chosen: &Subset<Site>, cell: CellId) -> Checked {
    let all = reach.shares_of(cell);
    let own = all.iter().filter(|share| chosen.contains(share.site));
    let mut work = SOURCES_WORK + all.len() as u64;
    for &Share { site, wedge } in own.clone() {
        if reach.view(site).fills(wedge, cell) {
            let service = Service::By(vec![site]);
            return Checked { service, work };
        }
    }
    let mut pieces = vec![reach.cells().shape(cell)];
    let mut used = Vec::new();
    for &Share { site, wedge } in own {
        work += CARVE_WORK * pieces.len() as u64;
        let view = reach.view(site);
        view.carve(wedge, &mut pieces, |_| used.push(site));
    }
    let service = match sample_place(reach.cells(), cell, &pieces) {
        None => Service::By(used),
        Some(missed) => {
            work += SAMPLE_WORK + HOLDS_WORK * all.len() as u64;
            Service::Missed(reach.attracting(&missed))
        }
    };
    Checked { service, work }
}

/// Whether each point of a cell attracts a chosen site.
fn check_targets(
    reach: &Reach,
    by_cell: &BeaconsByCell,
    chosen: &Subset<Site>,
    cell: CellId,
) -> Checked {
    let targets = Targets {
        cells: reach.cells(),
        beacons: &reach.sites.raw,
        by_cell,
        is_active: &|beacon| chosen.contains(site_of(beacon)),
    };
    let mut work = TARGETS_WORK;
    let found = targets.search(cell, UNLIMITED, &mut Flood::default(), |_, budget| {
        work += TRACE_WORK + FLOOD_STEP_WORK * budget as u64;
        false
    });
    let service = match found {
        Ok(beacons) => Service::By(beacons.into_iter().map(site_of).collect()),
        Err(target) => {
            let row = attracted_by(reach, by_cell, &target);
            work += ROW_SITE_WORK * row.len() as u64;
            Service::Missed(row)
        }
    };
    Checked { service, work }
}

/// All the sites that a target attracts.
fn attracted_by(reach: &Reach, by_cell: &BeaconsByCell, target: &Place) -> Row {
    let mut flood = Flood::default();
    let (cells, sites) = (reach.cells(), &reach.sites.raw);
    let found = by_cell.attracted_by(cells, sites, target, UNLIMITED, &mut flood);
    let mut row: Row = found.beacons.into_iter().map(site_of).collect();
    row.sort_unstable();
    row.dedup();
    row
}

/// The model was given all the sites as its beacons.
fn site_of(beacon: BeaconId) -> Site {
    Site::new(beacon.index())
}
