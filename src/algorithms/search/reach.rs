//! What each site attracts, filed by cell.

use super::Stopped;
use crate::algorithms::hitting::Row;
use crate::arith::Point;
use crate::attraction::region::Flood;
use crate::attraction::region::{View, Wedge};
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::{Place, Polygon};
use crate::util::map_batches;

/// The fewest steps that a flood gets, however many sites there are.
const LEAST_BUDGET: usize = 96;

pub(super) struct Reach<'a> {
    pub polygon: &'a Polygon,
    pub sites: &'a [Place],
    /// For each cell, the wedges in it, by site.
    wedges: Vec<Vec<(u32, Wedge)>>,
    /// Whether these are the whole regions. If not, they are parts: what they
    /// cover is covered, but a row may lack sites and proves no lower bound.
    pub is_whole: bool,
}

impl<'a> Reach<'a> {
    /// Shares about `allowance` steps among the floods. What the small regions leave
    /// over goes to the large ones.
    pub fn new(
        polygon: &'a Polygon,
        sites: &'a [Place],
        allowance: usize,
        stopped: Stopped,
    ) -> Self {
        let cells = polygon.cells();
        let mut regions = vec![Vec::<(CellId, Wedge)>::new(); sites.len()];
        let (mut open, mut budget, mut left): (Vec<usize>, _, _) =
            ((0..sites.len()).collect(), 0, allowance);
        while !open.is_empty() && (budget == 0 || (left / open.len() >= 2 * budget && !stopped())) {
            budget = (left / open.len()).max(LEAST_BUDGET);
            let found = map_batches(open.len(), |batch| {
                let mut flood = Flood::default();
                let region = |&site: &usize| {
                    let whole = flood.run(
                        cells,
                        &sites[site],
                        if stopped() { LEAST_BUDGET } else { budget },
                    );
                    (
                        site,
                        whole,
                        flood.spent(),
                        flood.wedges().collect::<Vec<_>>(),
                    )
                };
                open[batch].iter().map(region).collect::<Vec<_>>()
            });
            open.clear();
            for (site, whole, spent, region) in found.into_iter().flatten() {
                if whole {
                    left = left.saturating_sub(spent)
                } else {
                    open.push(site)
                }
                regions[site] = region;
            }
        }
        let mut sizes = vec![0; cells.count()];
        regions
            .iter()
            .flatten()
            .for_each(|&(cell, _)| sizes[cell.index()] += 1);
        let mut wedges: Vec<Vec<_>> = sizes.into_iter().map(Vec::with_capacity).collect();
        for (site, region) in (0..).zip(regions) {
            region
                .into_iter()
                .for_each(|(cell, wedge)| wedges[cell.index()].push((site, wedge)));
        }
        Self {
            polygon,
            sites,
            wedges,
            is_whole: open.is_empty(),
        }
    }

    pub fn cells(&self) -> &'a Cells {
        self.polygon.cells()
    }

    pub fn view(&self, site: u32) -> View<'a> {
        View {
            cells: self.cells(),
            beacon: &self.sites[site as usize].point,
        }
    }

    pub fn wedges_in(&self, cell: CellId) -> &[(u32, Wedge)] {
        &self.wedges[cell.index()]
    }

    /// The sites that attract a place.
    pub fn attracting(&self, place: &Place) -> Row {
        let holds = |&&(site, wedge): &&(u32, Wedge)| self.view(site).holds(wedge, &place.point);
        let mut row: Row = self
            .wedges_in(place.cell)
            .iter()
            .filter(holds)
            .map(|entry| entry.0)
            .collect();
        row.dedup();
        row
    }

    pub fn points(&self, chosen: &[u32]) -> Vec<Point> {
        chosen
            .iter()
            .map(|&site| self.sites[site as usize].point.clone())
            .collect()
    }
}
