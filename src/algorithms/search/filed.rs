//! Sites filed by where they stand.

use super::sites::Site;
use crate::attraction::region::{View, Wedge};
use crate::polygon::Place;
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::sets::Convex;
use crate::util::{Lists, Proved, Table};

/// In a cell with no more sites, trying all is quicker than a search by height.
const FEW_SITES: usize = 32;

pub(super) struct Filed {
    /// Each cell's from the bottom up.
    lists: Lists<CellId, Site>,
}

impl Filed {
    /// Each site under the cell of its place.
    pub fn new(cells: &Cells, places: &Table<Site, Place>) -> Self {
        let pairs = || places.iter_enumerated().map(|(site, at)| (at.cell, site));
        let mut lists = Lists::new(cells.count(), pairs);
        lists.sort_each_by(|&a, &b| places[a].point.cmp_y(&places[b].point));
        Self { lists }
    }

    /// The wanted sites that lie in some wedges of one region. Some may come twice.
    pub fn in_wedges<'a>(
        &'a self,
        places: &'a Table<Site, Place>,
        view: View<'a>,
        wedges: impl Iterator<Item = (CellId, Wedge)> + 'a,
        is_wanted: impl Fn(Site) -> bool + Copy + 'a,
    ) -> impl Iterator<Item = Site> + 'a {
        wedges.flat_map(move |(cell, wedge)| {
            let mut here = self.lists.of(cell);
            if here.len() > FEW_SITES {
                here = match view.piece(wedge, cell) {
                    Some(piece) => self.level_with(places, cell, &piece),
                    None => &[],
                };
            }
            let is_in =
                move |&site: &Site| is_wanted(site) && view.holds(wedge, &places[site].point);
            here.iter().copied().filter(is_in)
        })
    }

    /// The sites of a cell that are neither below nor above all of a piece.
    fn level_with(&self, places: &Table<Site, Place>, cell: CellId, piece: &Convex) -> &[Site] {
        let points = piece.nodes().iter().map(|node| &node.point);
        let lowest = points.clone().min_by(|a, b| a.cmp_y(b));
        let highest = points.max_by(|a, b| a.cmp_y(b));
        let (lowest, highest) = lowest.zip(highest).proved("a piece has a vertex");
        let here = self.lists.of(cell);
        let start = here.partition_point(|&site| places[site].point.cmp_y(lowest).is_lt());
        let end = here.partition_point(|&site| places[site].point.cmp_y(highest).is_le());
        &here[start..end]
    }
}
