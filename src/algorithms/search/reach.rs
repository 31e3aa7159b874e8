//! Sites, and what each attracts, filed by cell.

use super::Stopped;
use super::filed::Filed;
use super::floods::{Flooded, flood_all};
use super::sites::Site;
use crate::algorithms::hitting::Row;
use crate::attraction::region::{View, Wedge};
use crate::polygon::Place;
use crate::polygon::cells::{CellId, Cells, Side};
use crate::util::{Lists, Table, map_owned};
use std::sync::OnceLock;

/// A cell with more shares and more stops than these is *crowded*: a tall hall with
/// thousands of doors. Looking at all its shares for each of its sites would take
/// quadratic time. Other cells have few sites, and only as many shares as floods paid for.
const CROWD: usize = 1024;
const TALL: usize = 128;
/// So many shares of a crowded cell count as near a point.
const NEAR_IN_A_CROWD: usize = 64;

/// New wedges are filed in stretches of cells: one for so many, and so many at most.
const WEDGES_FOR_A_STRETCH: usize = 1000;
const MOST_STRETCHES: usize = 40;

/// A wedge that a site attracts.
#[derive(Clone, Copy)]
pub(super) struct Share {
    pub site: Site,
    pub wedge: Wedge,
}

/// How far the flood from a site went.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub steps: usize,
    /// If not, its shares are a part of its region: what they cover is covered, but a
    /// row may lack the site, and then proves no lower bound.
    pub is_whole: bool,
}

pub(super) struct Reach<'a> {
    pub cells: &'a Cells,
    pub sites: Table<Site, Place>,
    pub extents: Table<Site, Extent>,
    /// Each cell's by site, and a crowded one's by the height of the site.
    shares: Table<CellId, Vec<Share>>,
    /// Built when first needed, and anew after sites were added.
    filed: OnceLock<Filed>,
}

impl<'a> Reach<'a> {
    /// With no sites.
    pub fn new(cells: &'a Cells) -> Self {
        Self {
            cells,
            sites: Table::new(),
            extents: Table::new(),
            shares: cells.table(Vec::new()),
            filed: OnceLock::new(),
        }
    }

    /// Adds sites, whose floods share about `allowance` steps. Returns the steps taken.
    pub fn add(&mut self, places: Vec<Place>, allowance: usize, stopped: Stopped) -> usize {
        let regions = flood_all(self.cells, &places, allowance, stopped);
        self.add_flooded(places, regions)
    }

    /// The same for sites whose floods have been run.
    pub fn add_flooded(&mut self, places: Vec<Place>, regions: Vec<Flooded>) -> usize {
        let first = self.sites.next_key();
        self.sites.extend(places);
        self.extents.extend(regions.iter().map(|region| Extent {
            steps: region.steps,
            is_whole: region.is_whole,
        }));
        self.filed = OnceLock::new();

        // Each stretch of cells takes its own part of every region, so all cores can file.
        let wedges: usize = regions.iter().map(|region| region.wedges.len()).sum();
        let stretches = (wedges / WEDGES_FOR_A_STRETCH).clamp(1, MOST_STRETCHES);
        let count = self.cells.count();
        let shift = count.div_ceil(stretches).next_power_of_two().ilog2();
        let regions = map_owned(regions, |region| {
            let keyed = |&(cell, wedge): &(CellId, Wedge)| (cell.index() >> shift, (cell, wedge));
            Lists::new((count >> shift) + 1, || region.wedges.iter().map(keyed))
        });
        let filing = Filing {
            cells: self.cells,
            sites: &self.sites,
            first,
            regions: &regions,
            shift,
        };
        let all: Vec<_> = self.shares.raw.chunks_mut(1 << shift).enumerate().collect();
        map_owned(all, |(stretch, lists)| filing.file(stretch, lists));
        self.extents[first..]
            .iter()
            .map(|extent| extent.steps)
            .sum()
    }

    /// Whether every row and every list of links has each of these sites that it should.
    pub fn is_exact_for(&self, sites: &[Site]) -> bool {
        sites.iter().all(|&site| self.extents[site].is_whole)
            && !self.cells.ids().any(|cell| self.is_crowded(cell))
    }

    fn is_crowded(&self, cell: CellId) -> bool {
        is_crowded(self.cells, cell, &self.shares[cell])
    }

    pub fn view(&self, site: Site) -> View<'_> {
        View {
            cells: self.cells,
            beacon: &self.sites[site].point,
        }
    }

    pub fn shares_of(&self, cell: CellId) -> &[Share] {
        &self.shares[cell]
    }

    /// The shares of a place's cell; of a crowded one, those whose sites are about level
    /// with the place.
    pub fn shares_near(&self, place: &Place) -> &[Share] {
        let all = self.shares_of(place.cell);
        if !self.is_crowded(place.cell) {
            return all;
        }
        let is_lower = |share: &Share| self.sites[share.site].point.cmp_y(&place.point).is_lt();
        let centred = all
            .partition_point(is_lower)
            .saturating_sub(NEAR_IN_A_CROWD / 2);
        &all[centred.min(all.len() - NEAR_IN_A_CROWD)..][..NEAR_IN_A_CROWD]
    }

    /// The sites from `first` on that attract a place; in a crowded cell, only some.
    pub fn attracting_from(&self, place: &Place, first: Site) -> Row {
        let mut shares = self.shares_near(place);
        if !self.is_crowded(place.cell) {
            shares = &shares[shares.partition_point(|share| share.site < first)..];
        }
        self.holding(shares, place, first)
    }

    /// The sites that attract a place.
    pub fn attracting(&self, place: &Place) -> Row {
        self.holding(self.shares_of(place.cell), place, Site::new(0))
    }

    /// The sites, from `first` on, of those shares that hold a place of their cell.
    pub fn holding(&self, shares: &[Share], place: &Place, first: Site) -> Row {
        let mut row = Row::new();
        for &Share { site, wedge } in shares {
            if site >= first && self.view(site).holds(wedge, &place.point) {
                row.push(site);
            }
        }
        row.sort_unstable();
        row.dedup();
        row
    }

    /// The wanted sites that lie in some wedges of a target's region. Some may come twice.
    pub fn in_wedges<'b>(
        &'b self,
        target: &'b Place,
        wedges: impl Iterator<Item = (CellId, Wedge)> + 'b,
        is_wanted: impl Fn(Site) -> bool + Copy + 'b,
    ) -> impl Iterator<Item = Site> + 'b {
        let view = View {
            cells: self.cells,
            beacon: &target.point,
        };
        let filed = self
            .filed
            .get_or_init(|| Filed::new(self.cells, &self.sites));
        filed.in_wedges(&self.sites, view, wedges, is_wanted)
    }
}

fn is_crowded(cells: &Cells, cell: CellId, shares: &[Share]) -> bool {
    let stops = |side| cells.span(cell, side).stop_count();
    shares.len() > CROWD && stops(Side::Left) + stops(Side::Right) > TALL
}

/// The regions of the sites from `first` on, each by stretches of 2^`shift` cells.
struct Filing<'a> {
    cells: &'a Cells,
    sites: &'a Table<Site, Place>,
    first: Site,
    regions: &'a [Lists<usize, (CellId, Wedge)>],
    shift: u32,
}

impl Filing<'_> {
    /// Adds the new shares to the lists of the cells of one stretch.
    fn file(&self, stretch: usize, lists: &mut [Vec<Share>]) {
        let start = stretch << self.shift;
        let mut crowded = Vec::new();
        for (offset, region) in self.regions.iter().enumerate() {
            let site = Site::new(self.first.index() + offset);
            for &(cell, wedge) in region.of(stretch) {
                let list = &mut lists[cell.index() - start];
                list.push(Share { site, wedge });
                if is_crowded(self.cells, cell, list) {
                    crowded.push(cell);
                }
            }
        }
        crowded.sort_unstable();
        crowded.dedup();
        for cell in crowded {
            let point = |share: &Share| &self.sites[share.site].point;
            lists[cell.index() - start].sort_by(|a, b| point(a).cmp_y(point(b)));
        }
    }
}
