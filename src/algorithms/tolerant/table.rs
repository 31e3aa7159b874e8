//! The sites' squares, and what their tips attract.

use crate::algorithms::hitting::{Column, Row};
use crate::arith::Point;
use crate::attraction::region::{BeaconsByCell, Flood, UNLIMITED, View, Wedge};
use crate::attraction::tolerance::{Square, SureSources, SureTargets};
use crate::polygon::Place;
use crate::polygon::cells::{CellId, Cells};
use crate::util::{Table, map_batches};
use rustc_hash::FxHashSet;
use std::sync::OnceLock;

/// The tips of a square.
const TIPS: usize = 4;
/// The floods of so many sites are held at a time, before they are filed.
const SITES_AT_A_TIME: usize = 512;

pub(super) struct Site {
    pub square: Square,
    sources: OnceLock<SureSources>,
    targets: OnceLock<SureTargets>,
}

/// A wedge that one tip of a site attracts.
#[derive(Clone, Copy)]
struct TipWedge {
    site: Column,
    tip: u8,
    wedge: Wedge,
}

pub(super) struct SiteTable<'a> {
    pub cells: &'a Cells,
    pub sites: Table<Column, Site>,
    centres: FxHashSet<Point>,
    /// For each cell, by site and then by tip.
    entries: Table<CellId, Vec<TipWedge>>,
    /// The tips, site after site.
    tips: Vec<Place>,
    tips_by_cell: BeaconsByCell,
}

impl<'a> SiteTable<'a> {
    pub fn new(cells: &'a Cells) -> Self {
        Self {
            cells,
            sites: Table::new(),
            centres: FxHashSet::default(),
            entries: cells.table(Vec::new()),
            tips: Vec::new(),
            tips_by_cell: BeaconsByCell::new(cells, &[]),
        }
    }

    /// Adds the squares that are new, and tells how many those are.
    pub fn add(&mut self, squares: Vec<Square>) -> usize {
        let first = self.sites.len();
        for square in squares {
            if !self.centres.insert(square.centre.point.clone()) {
                continue;
            }
            self.tips.extend_from_slice(&square.tips);
            self.sites.push(Site {
                square,
                sources: OnceLock::new(),
                targets: OnceLock::new(),
            });
        }
        for start in (first..self.sites.len()).step_by(SITES_AT_A_TIME) {
            let count = SITES_AT_A_TIME.min(self.sites.len() - start);
            let batches = map_batches(count, |batch| {
                self.flood(batch.map(|at| Column::new(start + at)))
            });
            for (cell, entry) in batches.into_iter().flatten() {
                self.entries[cell].push(entry);
            }
        }
        self.tips_by_cell = BeaconsByCell::new(self.cells, &self.tips);
        self.sites.len() - first
    }

    fn flood(&self, sites: impl Iterator<Item = Column>) -> Vec<(CellId, TipWedge)> {
        let mut flood = Flood::default();
        let mut entries = Vec::new();
        for site in sites {
            for (tip, place) in (0..).zip(&self.sites[site].square.tips) {
                flood.run(self.cells, place, UNLIMITED);
                entries.extend(
                    flood
                        .wedges()
                        .map(|(cell, wedge)| (cell, TipWedge { site, tip, wedge })),
                );
            }
        }
        entries
    }

    pub fn centre(&self, site: Column) -> &Point {
        &self.sites[site].square.centre.point
    }

    /// What a site surely attracts. It is found when first asked for.
    pub fn sources(&self, site: Column) -> &SureSources {
        let site = &self.sites[site];
        site.sources
            .get_or_init(|| SureSources::new(self.cells, &site.square))
    }

    /// What surely attracts a site. It is found when first asked for.
    pub fn targets(&self, site: Column) -> &SureTargets {
        let site = &self.sites[site];
        site.targets
            .get_or_init(|| SureTargets::new(self.cells, &site.square))
    }

    /// Whether every tip of a site attracts something in a cell.
    pub fn reaches(&self, site: Column, cell: CellId) -> bool {
        let entries = &self.entries[cell];
        let own = &entries[entries.partition_point(|entry| entry.site < site)..];
        let tips = own.iter().take_while(|entry| entry.site == site);
        tips.fold(0, |seen, entry| seen | 1 << entry.tip) == (1 << TIPS) - 1
    }

    fn holds(&self, entry: &TipWedge, point: &Point) -> bool {
        let beacon = &self.tips[entry.site.index() * TIPS + usize::from(entry.tip)].point;
        View {
            cells: self.cells,
            beacon,
        }
        .holds(entry.wedge, point)
    }

    /// The sites whose tips all attract a place. Any that surely attracts it is among them.
    pub fn attracting(&self, place: &Place) -> Row {
        let mut row = Row::new();
        for own in self.entries[place.cell].chunk_by(|a, b| a.site == b.site) {
            let mut by_tip = own.chunk_by(|a, b| a.tip == b.tip);
            let attracts =
                |wedges: &[TipWedge]| wedges.iter().any(|entry| self.holds(entry, &place.point));
            if (0..TIPS).all(|_| by_tip.next().is_some_and(attracts)) {
                row.push(own[0].site);
            }
        }
        row
    }

    /// The sites whose first tip attracts that of this one.
    pub fn attracting_first_tip(&self, site: Column) -> impl Iterator<Item = Column> {
        let start = &self.sites[site].square.tips[0];
        let entries = self.entries[start.cell].iter();
        entries
            .filter(|entry| entry.tip == 0 && self.holds(entry, &start.point))
            .map(|entry| entry.site)
    }

    /// The sites whose tips a place all attracts. Any that it surely attracts is among them.
    pub fn attracted_by(&self, target: &Place) -> Row {
        let flood = &mut Flood::default();
        let found = self
            .tips_by_cell
            .attracted_by(self.cells, &self.tips, target, UNLIMITED, flood);
        let mut sites: Row = found
            .beacons
            .iter()
            .map(|tip| Column::new(tip.index() / TIPS))
            .collect();
        sites.sort_unstable();
        let whole = sites
            .chunk_by(|a, b| a == b)
            .filter(|tips| tips.len() == TIPS);
        whole.map(|tips| tips[0]).collect()
    }
}
