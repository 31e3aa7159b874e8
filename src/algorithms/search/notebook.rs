//! The rows on which a search's lower bound rests, kept for its certificate.

use super::floods::map_with_flood;
use super::goal::Goal;
use super::reach::Reach;
use super::sites::{self, Site};
use super::witness::{Witness, hard_places};
use crate::algorithms::hitting::Row;
use crate::arith::Point;
use crate::attraction::region::UNLIMITED;
use crate::polygon::{Place, Polygon};
use crate::util::{Proved, Table, map_all};
use rustc_hash::FxHashMap;
use std::sync::{Mutex, MutexGuard};

/// A search writes in it only if it is given one.
#[derive(Default)]
pub(in crate::algorithms) struct Notebook {
    pages: Mutex<Vec<Page>>,
    witnesses: Mutex<Vec<FreeWitness>>,
}

/// One search among sites.
#[derive(Default)]
pub(in crate::algorithms) struct Page {
    /// Sorted.
    pub sites: Table<Site, Point>,
    pub rows: Vec<Row>,
    /// The points that most rows come from. It takes a verdict to find one for any other.
    pub sources: FxHashMap<Row, Point>,
    pub targets: FxHashMap<Row, Point>,
    /// For routing, the sites that attract each site.
    pub links: Table<Site, Row>,
}

/// A place of one part, and its row among sites that dominate every point.
pub(in crate::algorithms) struct FreeWitness {
    pub part: usize,
    pub place: Place,
    pub row: Row,
}

impl Notebook {
    /// The rows must all bind, so there are none unless the regions are whole.
    pub(super) fn note_search(&self, reach: &Reach, goal: Goal, rows: &[Row]) {
        let mut page = Page {
            sites: reach.sites.iter().map(|site| site.point.clone()).collect(),
            rows: rows.to_vec(),
            ..Page::default()
        };
        if !rows.is_empty() {
            page.trace_origins(reach, goal);
        }
        locked(&self.pages).push(page);
    }

    pub fn note_rows(&self, sites: &[Point], rows: Vec<Row>) {
        let sites = sites.to_vec().into();
        locked(&self.pages).push(Page {
            sites,
            rows,
            ..Page::default()
        });
    }

    pub fn note_witnesses(&self, witnesses: Vec<FreeWitness>) {
        *locked(&self.witnesses) = witnesses;
    }

    pub fn take_pages(&self) -> Vec<Page> {
        std::mem::take(&mut locked(&self.pages))
    }

    pub fn take_witnesses(&self) -> Vec<FreeWitness> {
        std::mem::take(&mut locked(&self.witnesses))
    }
}

fn locked<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().proved("no search goes on after a panic")
}

impl Page {
    fn trace_origins(&mut self, reach: &Reach, goal: Goal) {
        let mut hard = hard_places(reach.cells);
        hard.retain(|place| !reach.cells.is_touching(place));
        let points = || hard.iter().map(|place| place.point.clone());
        let as_sources = map_all(&hard, |place| reach.attracting(place));
        self.sources = as_sources.into_iter().zip(points()).collect();
        if goal == Goal::Route {
            let as_targets = map_with_flood(&hard, |place, flood| {
                flood.run(reach.cells, place, UNLIMITED);
                Witness::target(reach, place.clone(), flood).row
            });
            self.targets = as_targets.into_iter().zip(points()).collect();
            self.links = map_all(&reach.sites.raw, |site| reach.attracting(site)).into();
        }
    }
}

/// The default sites that do not depend on a first placement.
pub(in crate::algorithms) fn standard_sites(polygon: &Polygon, is_for_routing: bool) -> Vec<Point> {
    let goal = if is_for_routing {
        Goal::Route
    } else {
        Goal::Cover
    };
    sites::standard(polygon.cells(), goal)
}
