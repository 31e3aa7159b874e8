//! What each site attracts, filed by cell.

use super::Stopped;
use super::sites::Site;
use crate::algorithms::hitting::Row;
use crate::attraction::region::{Flood, View, Wedge};
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::{Place, Polygon};
use crate::util::{Table, map_batches, table_of};

/// The fewest steps that a flood gets, however many sites there are.
const LEAST_BUDGET: usize = 96;

/// A wedge that a site attracts.
#[derive(Clone, Copy)]
pub(super) struct Share {
    pub site: Site,
    pub wedge: Wedge,
}

pub(super) struct Reach<'a> {
    pub polygon: &'a Polygon,
    pub sites: &'a Table<Site, Place>,
    /// Each cell's by site.
    shares: Table<CellId, Vec<Share>>,
    /// Whether these are the whole regions. If not, they are parts: what they
    /// cover is covered, but a row may lack sites and proves no lower bound.
    pub is_whole: bool,
}

/// The result of one flood.
#[derive(Clone, Default)]
struct Flooded {
    wedges: Vec<(CellId, Wedge)>,
    steps: usize,
    is_whole: bool,
}

impl<'a> Reach<'a> {
    /// Shares about `allowance` steps among the floods. What the small regions leave
    /// over goes to the large ones.
    pub fn new(
        polygon: &'a Polygon,
        sites: &'a Table<Site, Place>,
        allowance: usize,
        stopped: Stopped,
    ) -> Self {
        let cells = polygon.cells();
        let mut regions: Table<Site, Flooded> = table_of(Flooded::default(), sites.len());
        let mut partial: Vec<Site> = sites.keys().collect();
        let (mut budget, mut left) = (0, allowance);
        while !partial.is_empty() {
            // Flooding anew pays only if the budget doubles.
            let share = left / partial.len();
            if budget > 0 && (share < 2 * budget || stopped()) {
                break;
            }
            budget = share.max(LEAST_BUDGET);
            let found = map_batches(partial.len(), |batch| {
                let mut flood = Flood::default();
                let mut found = Vec::new();
                for &site in &partial[batch] {
                    let budget = if stopped() { LEAST_BUDGET } else { budget };
                    found.push(Flooded {
                        is_whole: flood.run(cells, &sites[site], budget),
                        steps: flood.spent(),
                        wedges: flood.wedges().collect(),
                    });
                }
                found
            });
            for (&site, region) in partial.iter().zip(found.into_iter().flatten()) {
                if region.is_whole {
                    left = left.saturating_sub(region.steps);
                }
                regions[site] = region;
            }
            partial.retain(|&site| !regions[site].is_whole);
        }
        Self {
            polygon,
            sites,
            shares: by_cell(cells, regions),
            is_whole: partial.is_empty(),
        }
    }

    pub fn cells(&self) -> &'a Cells {
        self.polygon.cells()
    }

    pub fn view(&self, site: Site) -> View<'a> {
        View {
            cells: self.cells(),
            beacon: &self.sites[site].point,
        }
    }

    pub fn shares_of(&self, cell: CellId) -> &[Share] {
        &self.shares[cell]
    }

    /// The sites that attract a place.
    pub fn attracting(&self, place: &Place) -> Row {
        let mut row = Row::new();
        for &Share { site, wedge } in self.shares_of(place.cell) {
            if row.last() != Some(&site) && self.view(site).holds(wedge, &place.point) {
                row.push(site);
            }
        }
        row
    }
}

fn by_cell(cells: &Cells, regions: Table<Site, Flooded>) -> Table<CellId, Vec<Share>> {
    // These lists are most of the memory, so they get no spare room.
    let mut sizes = cells.table(0);
    for &(cell, _) in regions.iter().flat_map(|region| &region.wedges) {
        sizes[cell] += 1;
    }
    let mut shares: Table<CellId, Vec<Share>> = sizes.into_iter().map(Vec::with_capacity).collect();
    for (site, region) in regions.into_iter_enumerated() {
        for (cell, wedge) in region.wedges {
            shares[cell].push(Share { site, wedge });
        }
    }
    shares
}
