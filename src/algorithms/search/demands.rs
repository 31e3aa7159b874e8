//! Finds what a choice of sites leaves undone, as rows.

use super::goal::Goal;
use super::links::Links;
use super::reach::Reach;
use crate::algorithms::hitting::{LocalSearch, Oracle, Row, Subset, Unmeetable};
use crate::attraction::coverage::sample_place;
use crate::attraction::region::BeaconId;
use crate::attraction::region::BeaconsByCell;
use crate::attraction::region::{Flood, UNLIMITED};
use crate::attraction::routing::Targets;
use crate::polygon::Place;
use crate::polygon::cells::CellId;
use crate::util::map_all;

/// The sites that serve a cell, or else a row that none of the chosen is in; and the cost.
type Outcome = (Result<Vec<u32>, Row>, u64);

pub(super) struct Demands<'a> {
    reach: &'a Reach<'a>,
    sources: Ledger,
    routing: Option<Routing>,
    /// How much dearer a predicate is than on machine integers.
    price: u64,
}

struct Routing {
    links: Links,
    by_cell: BeaconsByCell,
    targets: Ledger,
}

/// A search with a first solution, in which each of `kept` has a row to itself.
pub(super) fn start<'a>(
    reach: &'a Reach<'a>,
    goal: Goal,
    kept: &[u32],
) -> Result<LocalSearch<Demands<'a>>, Unmeetable> {
    let (cells, walls) = (reach.cells(), &reach.cells().walls);
    let ledger = || Ledger::new(cells.count() as u32, reach.sites.len());
    let routing = (goal == Goal::Route).then(|| Routing {
        links: Links::new(reach),
        by_cell: BeaconsByCell::new(cells, reach.sites),
        targets: ledger(),
    });
    // Convex corners are the hardest places to serve. They include the points where
    // rings touch, which no cell counts as a target.
    let hard = walls
        .corners()
        .filter(|&at| !walls.is_reflex(at) || walls.is_touching(at));
    let hard: Vec<Place> = hard.map(|corner| cells.corner_place(corner)).collect();
    let mut rows = map_all(&hard, |place| reach.attracting(place));
    if let Some(routing) = &routing {
        let worthwhile = hard
            .iter()
            .filter(|place| reach.is_whole || cells.is_touching(place));
        rows.extend(map_all(&worthwhile.collect::<Vec<_>>(), |place| {
            routing.attracted_by(reach, place)
        }));
    }
    rows.extend(kept.iter().map(|&site| vec![site]));
    let words = reach
        .polygon
        .vertices()
        .iter()
        .map(|point| point.words())
        .sum::<usize>();
    let price = (words / reach.polygon.vertices().len()) as u64;
    LocalSearch::new(
        reach.sites.len(),
        rows,
        Demands {
            reach,
            sources: ledger(),
            routing,
            price,
        },
    )
}

impl Oracle for Demands<'_> {
    /// The cheapest kind of demand is checked first.
    fn missed_rows(&mut self, chosen: &Subset, work: &mut u64) -> Vec<Row> {
        let (reach, mut cost) = (self.reach, 0);
        let links = self
            .routing
            .as_mut()
            .map(|routing| routing.links.missed_rows(chosen, work));
        let mut rows = links.unwrap_or_default();
        if rows.is_empty() {
            rows = self
                .sources
                .review(chosen, &mut cost, |cell| as_source(reach, chosen, cell));
        }
        if let Some(routing) = self.routing.as_mut().filter(|_| rows.is_empty()) {
            let mut targets = std::mem::take(&mut routing.targets);
            rows = targets.review(chosen, &mut cost, |cell| {
                routing.as_target(reach, chosen, cell)
            });
            routing.targets = targets;
        }
        *work += cost * self.price + chosen.members().len() as u64;
        rows
    }

    fn needed(&mut self, solution: &Subset) -> Vec<u32> {
        self.routing
            .as_ref()
            .map_or(Vec::new(), |routing| routing.links.bottlenecks(solution))
    }

    fn is_quick(&mut self, chosen: &Subset, lost: u32) -> bool {
        self.routing
            .as_mut()
            .is_none_or(|routing| routing.links.finds_detours(chosen, lost))
    }
}

fn as_source(reach: &Reach, chosen: &Subset, cell: CellId) -> Outcome {
    let all = reach.wedges_in(cell);
    let own = || all.iter().filter(|entry| chosen.contains(entry.0));
    let mut cost = 50 + all.len() as u64;
    if let Some(&(site, _)) = own().find(|&&(site, wedge)| reach.view(site).fills(wedge, cell)) {
        return (Ok(vec![site]), cost);
    }
    let (mut pieces, mut used) = (vec![reach.cells().shape(cell)], Vec::new());
    for &(site, wedge) in own() {
        cost += 500 * pieces.len() as u64;
        reach
            .view(site)
            .carve(wedge, &mut pieces, |_| used.push(site));
    }
    match sample_place(reach.cells(), cell, &pieces) {
        Some(missed) => (
            Err(reach.attracting(&missed)),
            cost + 1000 + 30 * all.len() as u64,
        ),
        None => (Ok(used), cost),
    }
}

fn sites_of(beacons: Vec<BeaconId>) -> Vec<u32> {
    beacons
        .into_iter()
        .map(|site| site.index() as u32)
        .collect()
}

impl Routing {
    fn attracted_by(&self, reach: &Reach, target: &Place) -> Row {
        let found = self.by_cell.attracted_by(
            reach.cells(),
            reach.sites,
            target,
            UNLIMITED,
            &mut Flood::default(),
        );
        let mut row = sites_of(found.beacons);
        row.sort_unstable();
        row
    }

    fn as_target(&self, reach: &Reach, chosen: &Subset, cell: CellId) -> Outcome {
        let is_active = |site: BeaconId| chosen.contains(site.index() as u32);
        let targets = Targets {
            cells: reach.cells(),
            beacons: reach.sites,
            by_cell: &self.by_cell,
            is_active: &is_active,
        };
        let mut cost = 1000;
        let outcome = targets.search(cell, UNLIMITED, &mut Flood::default(), |_, budget| {
            cost += 2000 + 100 * budget as u64;
            false
        });
        let outcome = outcome
            .map(sites_of)
            .map_err(|target| self.attracted_by(reach, &target));
        cost += outcome
            .as_ref()
            .map_or_else(|row| 200 * row.len() as u64, |_| 0);
        (outcome, cost)
    }
}

/// Remembers which sites serve each cell, so that it is checked again only when one goes.
#[derive(Default)]
struct Ledger {
    unchecked: Vec<u32>,
    /// How often each cell has lost a site.
    versions: Vec<u32>,
    /// For each site: cells, each with its version at the time.
    served: Vec<Vec<(u32, u32)>>,
    serving: Vec<u32>,
}

impl Ledger {
    fn new(cells: u32, sites: usize) -> Self {
        let (unchecked, versions) = ((0..cells).collect(), vec![0; cells as usize]);
        Self {
            unchecked,
            versions,
            served: vec![Vec::new(); sites],
            serving: Vec::new(),
        }
    }

    fn review(
        &mut self,
        chosen: &Subset,
        cost: &mut u64,
        check: impl Fn(CellId) -> Outcome + Sync + Send,
    ) -> Vec<Row> {
        for gone in self.serving.extract_if(.., |site| !chosen.contains(*site)) {
            for (cell, version) in self.served[gone as usize].drain(..) {
                if self.versions[cell as usize] == version {
                    self.versions[cell as usize] += 1;
                    self.unchecked.push(cell);
                }
            }
        }
        let (cells, mut rows) = (std::mem::take(&mut self.unchecked), Vec::new());
        for (&cell, (outcome, spent)) in cells
            .iter()
            .zip(map_all(&cells, |&cell| check(CellId::new(cell as usize))))
        {
            *cost += spent;
            for &site in outcome.iter().flatten() {
                let served = &mut self.served[site as usize];
                self.serving.extend(served.is_empty().then_some(site));
                served.push((cell, self.versions[cell as usize]));
            }
            if let Err(row) = outcome {
                self.unchecked.push(cell);
                rows.push(row);
            }
        }
        rows
    }
}
