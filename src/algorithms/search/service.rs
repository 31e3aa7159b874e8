//! Whether the chosen sites serve a cell or a point, exactly as far as their regions
//! are known. The verdicts ask the same, but do not tell which sites did it.

use super::floods::map_with_flood;
use super::reach::{Reach, Share};
use super::sites::Site;
use super::witness::Witness;
use super::{Stopped, go_on};
use crate::algorithms::hitting::{Halt, Subset};
use crate::attraction::coverage::{Interrupted, sample_place};
use crate::attraction::motion::arrives;
use crate::attraction::region::{FIRST_BUDGET, Flood, GROWTH, UNLIMITED};
use crate::attraction::routing::{Misses, Survey, survey_targets};
use crate::polygon::cells::CellId;
use crate::polygon::{Place, Polygon};
use smallvec::{SmallVec, smallvec};

// The work of the checks, on machine integers. Looking at one share is the unit.
/// Starting on a cell, and cutting a wedge out of one piece.
const CELL_WORK: u64 = 50;
const CARVE_WORK: u64 = 500;
/// Following a site toward one target: at least, and for each step of the site's flood,
/// since paths are long where regions are large.
const PATH_WORK: u64 = 300;
const PATH_WORK_FOR_A_STEP: u64 = 2;
/// Following it a little way toward a whole set of targets.
const SURVEY_STEP_WORK: u64 = 1000;
/// One step of a flood, and testing a point against one share.
const FLOOD_STEP_WORK: u64 = 100;
const HOLDS_WORK: u64 = 30;

/// So many sites are followed toward a target before it floods to find one.
const MOST_PATHS: usize = 8;

/// Each part of the polygon is searched for so many missed targets, and for one more for
/// each so many chosen sites.
const LEAST_MISSES: usize = 3;
const SITES_FOR_A_MISS: usize = 8;

/// What a check of several items found, and the work that it took.
pub(super) struct CheckedTogether<I> {
    pub served: Vec<(I, SmallVec<[Site; 4]>)>,
    pub missed: Vec<Witness>,
    pub work: u64,
}

/// What one check found, and the work that it took.
pub(super) struct Checked {
    pub service: Service,
    pub work: u64,
}

pub(super) enum Service {
    /// These chosen sites together serve all of it.
    By(SmallVec<[Site; 4]>),
    /// A point that no chosen site serves.
    Missed(Box<Witness>),
}

/// What one check hands on to the next.
pub(super) struct Scratch<'a> {
    pub flood: &'a mut Flood,
    /// The site that served the latest target. As a rule it serves its neighbour too.
    pub latest: Option<Site>,
}

/// A choice of sites, to be checked.
#[derive(Clone, Copy)]
pub(super) struct Servers<'a> {
    pub reach: &'a Reach<'a>,
    pub chosen: &'a Subset<Site>,
}

impl Servers<'_> {
    /// Whether each point of a cell is attracted by a chosen site.
    pub fn check_sources(self, cell: CellId) -> Checked {
        let Self { reach, chosen } = self;
        let all = reach.shares_of(cell);
        let own = all.iter().filter(|share| chosen.contains(share.site));
        let mut work = CELL_WORK + all.len() as u64;
        for &Share { site, wedge } in own.clone() {
            if reach.view(site).fills(wedge, cell) {
                let service = Service::By(smallvec![site]);
                return Checked { service, work };
            }
        }
        let mut pieces = vec![reach.cells.shape(cell)];
        let mut used = SmallVec::new();
        for &Share { site, wedge } in own {
            work += CARVE_WORK * pieces.len() as u64;
            let view = reach.view(site);
            view.carve(wedge, &mut pieces, |_| used.push(site));
        }
        used.dedup();
        let service = match sample_place(reach.cells, cell, &pieces) {
            None => Service::By(used),
            Some(missed) => {
                work += HOLDS_WORK * all.len() as u64;
                Service::Missed(Box::new(Witness::source(reach, missed)))
            }
        };
        Checked { service, work }
    }

    /// Whether each point of some cells, but for those where rings touch, attracts a chosen
    /// site.
    pub fn check_targets(
        self,
        polygon: &Polygon,
        open: &[CellId],
        stopped: Stopped,
    ) -> Result<CheckedTogether<CellId>, Halt> {
        let (reach, chosen) = (self.reach, self.chosen.members());
        let beacons: Vec<Place> = chosen
            .iter()
            .map(|&site| reach.sites[site].clone())
            .collect();
        let misses = Misses::InEachBlock(LEAST_MISSES + chosen.len() / SITES_FOR_A_MISS);
        let survey = survey_targets(polygon, &beacons, open, misses, stopped);
        let Survey {
            served,
            missed,
            steps,
        } = survey.map_err(|Interrupted| Halt::Stopped)?;

        let flooded = map_with_flood(&missed, |target, flood| {
            go_on(stopped)?;
            flood.run(reach.cells, target, UNLIMITED);
            Ok((Witness::target(reach, target.clone(), flood), flood.spent()))
        });
        let mut checked = CheckedTogether {
            served: Vec::with_capacity(served.len()),
            missed: Vec::new(),
            work: CELL_WORK * open.len() as u64 + SURVEY_STEP_WORK * steps as u64,
        };
        for result in flooded {
            let (witness, steps) = result?;
            checked.missed.push(witness);
            checked.work += FLOOD_STEP_WORK * steps as u64;
        }
        for (cell, beacons) in served {
            let sites = beacons.iter().map(|beacon| chosen[beacon.index()]);
            checked.served.push((cell, sites.collect()));
        }
        Ok(checked)
    }

    /// Whether one target attracts a chosen site.
    pub fn check_target(self, target: Place, scratch: &mut Scratch) -> Checked {
        let mut work = 0;
        if let Some(site) = scratch.latest {
            work += self.path_work(site);
            if arrives(self.reach.cells, &self.reach.sites[site], &target) {
                let service = Service::By(smallvec![site]);
                return Checked { service, work };
            }
        }
        let service = match self.attracted_by(target, scratch.flood, &mut work) {
            Ok(site) => {
                scratch.latest = Some(site);
                Service::By(smallvec![site])
            }
            Err(witness) => Service::Missed(witness),
        };
        Checked { service, work }
    }

    fn path_work(self, site: Site) -> u64 {
        PATH_WORK + PATH_WORK_FOR_A_STEP * self.reach.extents[site].steps as u64
    }

    /// A chosen site that a target attracts, or else the target as a witness.
    fn attracted_by(
        self,
        target: Place,
        flood: &mut Flood,
        work: &mut u64,
    ) -> Result<Site, Box<Witness>> {
        let Self { reach, chosen } = self;
        // Attraction often goes both ways, so the sites that attract some of the target's
        // cell are the likeliest. The nearest have the plainest paths.
        let (x, y) = target.point.estimate();
        let mut likely: SmallVec<[(f64, Site); MOST_PATHS]> = SmallVec::new();
        for share in reach.shares_near(&target) {
            if chosen.contains(share.site) && likely.last().is_none_or(|last| last.1 != share.site)
            {
                let (site_x, site_y) = reach.sites[share.site].point.estimate();
                likely.push(((site_x - x).abs() + (site_y - y).abs(), share.site));
            }
        }
        likely.sort_by(|a, b| a.0.total_cmp(&b.0));
        for &(_, site) in likely.iter().take(MOST_PATHS) {
            *work += self.path_work(site);
            if arrives(reach.cells, &reach.sites[site], &target) {
                return Ok(site);
            }
        }

        let mut budget = FIRST_BUDGET * GROWTH;
        loop {
            let is_whole = flood.run(reach.cells, &target, budget);
            *work += FLOOD_STEP_WORK * flood.spent() as u64;
            let is_chosen = |site| chosen.contains(site);
            if let Some(site) = reach.in_wedges(&target, flood.wedges(), is_chosen).next() {
                return Ok(site);
            }
            if is_whole {
                return Err(Box::new(Witness::target(reach, target, flood)));
            }
            budget = budget.saturating_mul(GROWTH * GROWTH);
        }
    }
}
