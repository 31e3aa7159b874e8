//! Finds what a choice of sites leaves unsure, as rows.

use super::links::{CutOff, SureLinks};
use super::table::SiteTable;
use crate::algorithms::hitting::{Column, Effort, Halt, LocalSearch, Oracle, Row, Subset};
use crate::attraction::coverage::sample_place;
use crate::attraction::motion::arrives;
use crate::attraction::tolerance::{FloodedTarget, Unsure};
use crate::polygon::Place;
use crate::polygon::cells::CellId;
use crate::polygon::sets::Convex;
use crate::util::{Table, map_all, map_large, table_of};
use std::cell::RefCell;

/// Rough costs in the units of the local search: of a site's sure sets, for each cell that
/// they reach; of checking a cell's sources, and its targets; and of judging a link.
const SITE_WORK_FOR_A_CELL: u64 = 10_000;
const SOURCES_WORK: u64 = 30_000;
const TARGETS_WORK: u64 = 400_000;
const LINK_WORK: u64 = 50_000;

/// A demand that no site meets.
pub(super) enum Shortage {
    /// No site surely attracts this place.
    Source(Place),
    /// This place surely attracts no site.
    Target(Place),
    /// No sure link joins these sites to the others.
    Links(Vec<Column>),
}

/// What the demands tell the search beside their rows.
#[derive(Default)]
pub(super) struct Findings {
    /// The rows that hold for every placement, and so prove a lower bound.
    pub proved_rows: Vec<Row>,
    pub shortages: Vec<Shortage>,
}

/// The two parts that a point plays in a route.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Source,
    Target,
}

/// For each cell, the sites that were last shown to serve all of it.
type Servers = Table<CellId, Option<Vec<Column>>>;

pub(super) struct SureDemands<'a> {
    table: &'a SiteTable<'a>,
    /// `None` for a cover.
    links: Option<SureLinks>,
    /// The sites that rows may name.
    is_usable: Table<Column, bool>,
    was_chosen: Table<Column, bool>,
    sources: Servers,
    targets: Servers,
    findings: &'a RefCell<Findings>,
}

impl<'a> SureDemands<'a> {
    /// `barred` sites were cut off in an earlier search.
    pub fn new(
        table: &'a SiteTable<'a>,
        routes: bool,
        kept: &[Column],
        barred: &[Column],
        findings: &'a RefCell<Findings>,
    ) -> Self {
        let links = routes.then(|| SureLinks::new(table));
        let mut is_usable = match &links {
            Some(links) => links.best_group(kept.first().copied()),
            None => table_of(true, table.sites.len()),
        };
        for &site in barred {
            is_usable[site] = false;
        }
        Self {
            table,
            links,
            is_usable,
            was_chosen: table_of(false, table.sites.len()),
            sources: table.cells.table(None),
            targets: table.cells.table(None),
            findings,
        }
    }

    /// The rows of the convex corners, which are the hardest places to serve.
    pub fn first_rows(&self) -> Vec<Row> {
        let cells = self.table.cells;
        let corners = cells
            .walls
            .corners()
            .filter(|&corner| !cells.walls.is_reflex(corner));
        let hard: Vec<Place> = corners.map(|corner| cells.corner_place(corner)).collect();
        let mut rows = self.rows_for(Role::Source, hard.clone(), &Subset::new());
        if self.links.is_some() {
            rows.extend(self.rows_for(Role::Target, hard, &Subset::new()));
            rows.extend(self.touching_rows());
        }
        rows
    }

    /// For routing, a few sites that meet the rows and that their tips link. The rows about
    /// links that it finds are added to `rows`.
    ///
    /// A search takes many sites before it has joined them all, and judging each by its
    /// whole square would take most of the time. So the true search starts from these.
    pub fn sketch(
        &self,
        rows: &mut Vec<Row>,
        effort: Effort,
        stopped: &dyn Fn() -> bool,
    ) -> Vec<Column> {
        let Some(links) = &self.links else {
            return Vec::new();
        };
        let first_rows = rows.clone();
        let oracle = TipLinks {
            links,
            is_usable: &self.is_usable,
            found: rows,
        };
        // Whatever halts this search, the true one finds and reports it.
        let Ok(mut search) = LocalSearch::new(self.table.sites.len(), first_rows, oracle, &[])
        else {
            return Vec::new();
        };
        _ = search.prune();
        _ = search.improve(effort, |_| !stopped());
        search.best
    }

    /// The cells leave out the targets where rings touch, so each gets its exact row.
    fn touching_rows(&self) -> Vec<Row> {
        let (cells, table) = (self.table.cells, self.table);
        let mut rows = Vec::new();
        for &corner in cells.walls.touching() {
            let target = cells.corner_place(corner);
            let mut row = table.attracted_by(&target);
            let flooded = [FloodedTarget::new(cells, &target)];
            row.retain(|&site| {
                self.is_usable[site]
                    && table.sites[site]
                        .square
                        .position_missed_by(cells, &flooded)
                        .is_none()
            });
            if row.is_empty() {
                self.findings
                    .borrow_mut()
                    .shortages
                    .push(Shortage::Target(target));
            }
            rows.push(row);
        }
        rows
    }

    /// The rows of places that none of the chosen sites serves.
    fn rows_for(&self, role: Role, places: Vec<Place>, chosen: &Subset<Column>) -> Vec<Row> {
        let table = self.table;
        let mut rows = map_all(&places, |place| match role {
            Role::Source => table.attracting(place),
            Role::Target => table.attracted_by(place),
        });
        let mut findings = self.findings.borrow_mut();
        for (row, place) in rows.iter_mut().zip(places) {
            let before = row.len();
            row.retain(|&site| !chosen.contains(site));
            // A source is judged exactly. A target may be given up though a site serves it.
            if role == Role::Source || row.len() == before {
                findings.proved_rows.push(row.clone());
            }
            row.retain(|&site| self.is_usable[site]);
            if row.is_empty() {
                findings.shortages.push(match role {
                    Role::Source => Shortage::Source(place),
                    Role::Target => Shortage::Target(place),
                });
            }
        }
        rows
    }

    fn row_for_gap(&self, gap: CutOff, chosen: &Subset<Column>) -> Row {
        let mut findings = self.findings.borrow_mut();
        if gap.is_trap {
            // Every placement must also route with each beacon at its first tip. If no chosen
            // site then leads out of the group, that rim is a row for all of them.
            let mut rim: Row = gap
                .members
                .iter()
                .flat_map(|&site| self.table.attracting_first_tip(site))
                .collect();
            rim.sort_unstable();
            rim.dedup();
            rim.retain(|site| !gap.members.contains(site));
            if !rim.iter().any(|&site| chosen.contains(site)) {
                findings.proved_rows.push(rim);
            }
        }
        let mut row = gap.rim;
        row.retain(|&site| self.is_usable[site]);
        if row.is_empty() {
            findings.shortages.push(Shortage::Links(gap.members));
        }
        row
    }

    /// Finds the sure sets of the sites that are chosen for the first time.
    fn prepare(&mut self, chosen: &Subset<Column>, work: &mut u64) {
        let table = self.table;
        let mut new = chosen.members().to_vec();
        new.retain(|&site| !self.was_chosen[site]);
        let sizes = map_large(&new, |&site| table.sources(site).cells().count() as u64);
        *work += SITE_WORK_FOR_A_CELL * sizes.iter().sum::<u64>();
        for site in new {
            self.was_chosen[site] = true;
        }
    }

    /// Checks again each cell that has lost a server, and returns the rows of those that fail.
    fn review(&mut self, role: Role, chosen: &Subset<Column>, work: &mut u64) -> Vec<Row> {
        let table = self.table;
        let servers = match role {
            Role::Source => &mut self.sources,
            Role::Target => &mut self.targets,
        };
        let is_served = |cell: CellId| {
            let own = servers[cell].as_ref();
            own.is_some_and(|sites| sites.iter().all(|&site| chosen.contains(site)))
        };
        let open: Vec<CellId> = table.cells.ids().filter(|&cell| !is_served(cell)).collect();
        let cell_work = match role {
            Role::Source => SOURCES_WORK,
            Role::Target => TARGETS_WORK,
        };
        *work += cell_work * open.len() as u64;
        let outcomes = map_all(&open, |&cell| match role {
            Role::Source => serve_sources(table, chosen, cell),
            Role::Target => serve_targets(table, chosen, cell),
        });
        let mut missed = Vec::new();
        for (cell, outcome) in open.into_iter().zip(outcomes) {
            match outcome {
                Ok(sites) => servers[cell] = Some(sites),
                Err(place) => missed.push(place),
            }
        }
        self.rows_for(role, missed, chosen)
    }
}

impl Oracle for SureDemands<'_> {
    /// The cheapest kind of demand is checked first.
    fn missed_rows(&mut self, chosen: &Subset<Column>, work: &mut u64) -> Result<Vec<Row>, Halt> {
        if let Some(links) = &mut self.links {
            *work += LINK_WORK * (1 + links.judge(self.table, chosen) as u64);
            let gaps = links.gaps(chosen);
            if !gaps.is_empty() {
                let rows = gaps.into_iter().map(|gap| self.row_for_gap(gap, chosen));
                return Ok(rows.collect());
            }
        }
        self.prepare(chosen, work);
        let rows = self.review(Role::Source, chosen, work);
        if !rows.is_empty() || self.links.is_none() {
            return Ok(rows);
        }
        Ok(self.review(Role::Target, chosen, work))
    }
}

/// Asks only that the tips link the chosen sites.
struct TipLinks<'a> {
    links: &'a SureLinks,
    is_usable: &'a Table<Column, bool>,
    found: &'a mut Vec<Row>,
}

impl Oracle for TipLinks<'_> {
    fn missed_rows(&mut self, chosen: &Subset<Column>, work: &mut u64) -> Result<Vec<Row>, Halt> {
        *work += LINK_WORK * chosen.len() as u64;
        let mut rows = Vec::new();
        for gap in self.links.gaps_by_tips(chosen) {
            let mut row = gap.rim;
            row.retain(|&site| self.is_usable[site]);
            if !row.is_empty() {
                self.found.push(row.clone());
            }
            rows.push(row);
        }
        Ok(rows)
    }

    fn shortcut(&mut self, chosen: &Subset<Column>) -> Vec<Column> {
        self.links.bridges_by_tips(chosen, self.is_usable)
    }
}

/// Chosen sites that between them surely attract all of a cell, or else a place that none does.
fn serve_sources(
    table: &SiteTable,
    chosen: &Subset<Column>,
    cell: CellId,
) -> Result<Vec<Column>, Place> {
    let mut sites = chosen.members().to_vec();
    sites.retain(|&site| table.reaches(site, cell));
    sites.sort_by_key(|&site| (table.sources(site).fan_count(cell), site));
    let mut left = vec![table.cells.shape(cell)];
    let mut used = Vec::new();
    for site in sites {
        let mut has_served = false;
        for piece in std::mem::take(&mut left) {
            let mut divided = table.sources(site).divide(table.cells, cell, piece);
            has_served |= !divided.sure.is_empty();
            left.append(&mut divided.failing);
        }
        if has_served {
            used.push(site);
        }
    }
    sample_place(table.cells, cell, &left).map_or(Ok(used), Err)
}

/// Chosen sites of which each point of a cell surely attracts one, or else a place for
/// which that is not shown.
fn serve_targets(
    table: &SiteTable,
    chosen: &Subset<Column>,
    cell: CellId,
) -> Result<Vec<Column>, Place> {
    let cells = table.cells;
    let mut unsure = Unsure::new(cells, cell);
    let mut used = Vec::new();
    while let Some(target) = unsure.next_target() {
        let serves = |&site: &Column| {
            !used.contains(&site)
                && arrives(cells, &table.sites[site].square.centre, &target)
                && table
                    .targets(site)
                    .are_sure(cells, Convex::single(target.point.clone()))
        };
        let Some(site) = chosen.members().iter().copied().find(serves) else {
            return Err(target);
        };
        used.push(site);
        unsure.take_out(table.targets(site));
    }
    Ok(used)
}
