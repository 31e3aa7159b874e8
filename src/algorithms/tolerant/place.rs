//! The search under a tolerance: sites are added until every demand can be met.

use super::demands::{Findings, Shortage, SureDemands};
use super::sites;
use super::table::SiteTable;
use crate::algorithms::hitting::{Column, Effort, Halt, LocalSearch};
use crate::algorithms::{Placement, PlacementError};
use crate::arith::Point;
use crate::attraction::region::{inverse_pieces, region_of};
use crate::attraction::tolerance::Square;
use crate::attraction::{Tolerance, verify_cover_within, verify_route, verify_route_within};
use crate::polygon::Polygon;
use crate::polygon::sets::outline;
use crate::util::{ensure, map_all};
use std::cell::RefCell;

const EFFORT: Effort = Effort {
    patience: 500,
    work: 1_500_000_000,
    enough: 1,
};
/// How often sites are added or barred before the search gives up.
const MOST_ATTEMPTS: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Cover,
    Route,
}

/// What is to be placed. The tolerance is not zero.
#[derive(Clone, Copy)]
pub(crate) struct Request<'a> {
    pub polygon: &'a Polygon,
    pub purpose: Purpose,
    pub tolerance: &'a Tolerance,
    /// The only sites, if they are given.
    pub sites: Option<&'a [Point]>,
    pub keep: &'a [Point],
    /// Whether to go on until the fewest are proved.
    pub seeks_minimum: bool,
    pub seed: u64,
    /// Once it says yes, the search winds up with the first or best placement that it has.
    pub stopped: &'a (dyn Fn() -> bool + Sync),
    /// Hears of the lower bound, and of the size of the best placement.
    pub report: &'a dyn Fn(usize, usize),
}

pub(crate) struct SurePlacement {
    /// Sorted. They have passed their verdict.
    pub beacons: Vec<Point>,
    /// No fewer of the sites, with the kept beacons, do the job under every displacement.
    #[cfg_attr(not(feature = "optimize"), expect(dead_code))]
    pub lower_bound: usize,
}

impl<'a> Request<'a> {
    pub fn new(polygon: &'a Polygon, purpose: Purpose, tolerance: &'a Tolerance) -> Self {
        Self {
            polygon,
            purpose,
            tolerance,
            sites: None,
            keep: &[],
            seeks_minimum: false,
            seed: 0,
            stopped: &|| false,
            report: &|_, _| {},
        }
    }

    pub fn placement(self) -> Result<Placement, PlacementError> {
        PlacementError::guard(|| Ok(Placement::new(self.run()?.beacons, None)))
    }

    pub fn run(self) -> Result<SurePlacement, PlacementError> {
        let cells = self.polygon.cells();
        let kept = Square::all(cells, self.keep, self.tolerance)?;
        let first_sites = match self.sites {
            Some(sites) => Square::all(cells, sites, self.tolerance)?,
            None => self.fitting(&sites::by_corners(cells, self.tolerance)),
        };
        if self.purpose == Purpose::Route
            && self.keep.is_empty()
            && verify_route(self.polygon, &[])?.holds()
        {
            return Ok(SurePlacement {
                beacons: Vec::new(),
                lower_bound: 0,
            });
        }
        let mut table = SiteTable::new(cells);
        table.add(kept);
        let kept: Vec<Column> = table.sites.keys().collect();
        table.add(first_sites);

        let mut barred = Vec::new();
        let mut attempts = 0;
        loop {
            let findings = RefCell::new(Findings::default());
            if let Ok(found) = self.search(&table, &kept, &barred, &findings) {
                self.confirm(&found.beacons)?;
                return Ok(found);
            }
            let shortages = findings.into_inner().shortages;
            ensure(!shortages.is_empty(), "an empty row is a shortage");
            attempts += 1;
            if attempts == MOST_ATTEMPTS {
                return Err(self.refusal(&table, &shortages[0]));
            }
            self.relieve(&mut table, &shortages, &kept, &mut barred)?;
        }
    }

    /// The squares of those points that have room for one.
    fn fitting(self, points: &[Point]) -> Vec<Square> {
        let (cells, tolerance) = (self.polygon.cells(), self.tolerance);
        let squares = map_all(points, |point| Square::new(cells, point, tolerance).ok());
        squares.into_iter().flatten().collect()
    }

    fn search(
        self,
        table: &SiteTable,
        kept: &[Column],
        barred: &[Column],
        findings: &RefCell<Findings>,
    ) -> Result<SurePlacement, Halt> {
        let demands = SureDemands::new(
            table,
            self.purpose == Purpose::Route,
            kept,
            barred,
            findings,
        );
        let mut rows = demands.first_rows();
        for &site in kept {
            rows.push(vec![site]);
            findings.borrow_mut().proved_rows.push(vec![site]);
        }
        let start = demands.sketch(&mut rows, EFFORT, self.stopped);
        let mut search =
            LocalSearch::new(table.sites.len(), rows, demands, &start)?.seeded(self.seed);
        let mut lower_bound = kept.len().max(1);
        // A later choice may have a gap that nothing closes. That ends the search for fewer,
        // and the best placement so far stands.
        _ = self.improve(&mut search, findings, &mut lower_bound);
        _ = search.prune();
        (self.report)(lower_bound, search.best.len());
        let mut beacons: Vec<Point> = search
            .best
            .iter()
            .map(|&site| table.centre(site).clone())
            .collect();
        beacons.sort();
        Ok(SurePlacement {
            beacons,
            lower_bound,
        })
    }

    fn improve(
        self,
        search: &mut LocalSearch<SureDemands>,
        findings: &RefCell<Findings>,
        lower_bound: &mut usize,
    ) -> Result<(), Halt> {
        search.prune()?;
        loop {
            let rows_before = findings.borrow().proved_rows.len();
            let effort = Effort {
                enough: *lower_bound,
                ..EFFORT
            };
            search.improve(effort, |best| {
                (self.report)(*lower_bound, best);
                !(self.stopped)()
            })?;
            if !self.seeks_minimum || (self.stopped)() {
                break;
            }
            let is_stuck = findings.borrow().proved_rows.len() == rows_before;
            let bound_before = *lower_bound;
            let fewer = self.fewer(&findings.borrow(), search.best.len(), lower_bound);
            match fewer {
                // Rows about links can keep the search from a set that the proved rows allow.
                Some(_) if is_stuck && *lower_bound == bound_before => break,
                Some(columns) => search.jump_to(&columns),
                None => break,
            }
        }
        Ok(())
    }

    /// Fewer than `best` sites that meet the proved rows, if there are any. Raises the bound.
    #[cfg(feature = "optimize")]
    fn fewer(
        self,
        findings: &Findings,
        best: usize,
        lower_bound: &mut usize,
    ) -> Option<Vec<Column>> {
        let raise = |proved: usize| *lower_bound = proved.max(*lower_bound);
        crate::algorithms::hitting::exact::find_fewer(
            &findings.proved_rows,
            best,
            self.stopped,
            raise,
        )
    }

    /// Without the exact solver nothing is proved.
    #[cfg(not(feature = "optimize"))]
    fn fewer(self, _: &Findings, _: usize, _: &mut usize) -> Option<Vec<Column>> {
        None
    }

    /// Adds sites for the demands that none met, or bars those that could not be linked.
    fn relieve(
        self,
        table: &mut SiteTable,
        shortages: &[Shortage],
        kept: &[Column],
        barred: &mut Vec<Column>,
    ) -> Result<(), PlacementError> {
        let cells = self.polygon.cells();
        let mut new: Vec<Square> = Vec::new();
        let mut cut_off: Option<&[Column]> = None;
        for shortage in shortages {
            let helpful = match shortage {
                Shortage::Links(sites) => {
                    let is_smaller = cut_off.is_none_or(|other| sites.len() < other.len());
                    if is_smaller && !sites.iter().any(|site| kept.contains(site)) {
                        cut_off = Some(sites);
                    }
                    continue;
                }
                _ if self.sites.is_some() => return Err(self.refusal(table, shortage)),
                Shortage::Source(start) => {
                    if new
                        .iter()
                        .any(|square| square.position_that_misses(cells, &[start]).is_none())
                    {
                        continue;
                    }
                    outline(cells, inverse_pieces(self.polygon, start))
                }
                Shortage::Target(target) => region_of(self.polygon, target),
            };
            let squares = self.fitting(&sites::inside(&helpful, self.tolerance));
            if squares.is_empty() {
                return Err(self.refusal(table, shortage));
            }
            new.extend(squares);
        }
        let mut added = table.add(new);
        if added == 0 && self.sites.is_none() {
            added = table.add(self.fitting(&sites::in_the_open(cells, self.tolerance)));
        }
        match cut_off {
            _ if added > 0 => {}
            Some(sites) => barred.extend(sites),
            None => return Err(self.refusal(table, &shortages[0])),
        }
        Ok(())
    }

    fn refusal(self, table: &SiteTable, shortage: &Shortage) -> PlacementError {
        let near = match shortage {
            Shortage::Source(place) if self.sites.is_some() && self.purpose == Purpose::Cover => {
                return PlacementError::SitesCannotCover {
                    witness: place.point.clone(),
                };
            }
            Shortage::Source(place) | Shortage::Target(place) => &place.point,
            Shortage::Links(sites) => table.centre(sites[0]),
        };
        PlacementError::NoRoom { near: near.clone() }
    }

    /// The verdict on our own result, where anything but yes is a bug.
    fn confirm(self, beacons: &[Point]) -> Result<(), PlacementError> {
        let holds = match self.purpose {
            Purpose::Cover => verify_cover_within(self.polygon, beacons, self.tolerance)?.holds(),
            Purpose::Route => verify_route_within(self.polygon, beacons, self.tolerance)?.holds(),
        };
        ensure(holds, "a placement under a tolerance passes its verdict");
        Ok(())
    }
}
