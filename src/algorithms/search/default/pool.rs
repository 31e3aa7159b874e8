//! The sites so far, the witnesses, and their rows.
//!
//! A row here may lack sites, since not all are flooded, and some only in part. What it
//! has is exact: each of its sites does serve the witness.

use crate::algorithms::hitting::{Column, Row, minimal_rows};
use crate::algorithms::search::Stopped;
use crate::algorithms::search::floods::map_with_flood;
use crate::algorithms::search::goal::Goal;
use crate::algorithms::search::links::Links;
use crate::algorithms::search::reach::Reach;
use crate::algorithms::search::sites::Site;
use crate::algorithms::search::witness::Witness;
use crate::polygon::Place;
use crate::polygon::cells::Cells;
use crate::util::{Table, index_type, map_all, table_of};

/// The region of a target gets at least so many steps to turn out small.
const LEAST_TARGET_BUDGET: usize = 64;
/// A source with so many sites in its row is easy to serve.
const LONG_ROW: usize = 20;

index_type! {
    /// A witness of the pool, and so a row.
    pub(super) struct WitnessId;
}

pub(super) struct Pool<'a> {
    pub goal: Goal,
    pub reach: Reach<'a>,
    pub witnesses: Table<WitnessId, Witness>,
    /// For routing: the sites that attract each site.
    pub attracting: Table<Site, Row>,
    /// The sites from here on are not in the rows yet.
    first_new: Site,
    /// Once it says yes, the pool is of no more use, and nothing is kept up to date.
    pub overdue: Stopped<'a>,

    // These three are worked out by `index`.
    /// The witnesses whose rows include no other. A choice need only hit those.
    pub binding: Vec<WitnessId>,
    /// For each site, the binding witnesses that it serves.
    pub served: Table<Site, Vec<WitnessId>>,
    pub links: Option<Links>,
}

impl<'a> Pool<'a> {
    /// With no sites, and these places as sources.
    pub fn new(cells: &'a Cells, goal: Goal, sources: &[Place], overdue: Stopped<'a>) -> Self {
        let reach = Reach::new(cells);
        let source = |place: &Place| Witness::source(&reach, place.clone());
        Self {
            goal,
            witnesses: sources.iter().map(source).collect(),
            reach,
            attracting: Table::new(),
            first_new: Site::new(0),
            overdue,
            binding: Vec::new(),
            served: Table::new(),
            links: None,
        }
    }

    /// Takes as targets those places whose regions are small, in about `allowance` steps.
    /// Returns the others. They are easy to serve, so few will need a row.
    pub fn add_small_targets(
        &mut self,
        places: Vec<Place>,
        allowance: usize,
        stopped: Stopped,
    ) -> Vec<Place> {
        let budget = (allowance / places.len()).max(LEAST_TARGET_BUDGET);
        let found = map_with_flood(&places, |place, flood| {
            let is_small = !stopped() && flood.run(self.reach.cells, place, budget);
            is_small.then(|| Witness::target(&self.reach, place.clone(), flood))
        });
        let mut others = Vec::new();
        for (place, witness) in places.into_iter().zip(found) {
            match witness {
                Some(witness) => self.witnesses.push(witness),
                None => others.push(place),
            }
        }
        others
    }

    /// Adds witnesses whose rows are up to date, but for those that others of them
    /// imply. Those that it adds are binding.
    pub fn add_witnesses(&mut self, witnesses: Vec<Witness>) -> Vec<WitnessId> {
        let rows: Vec<&[Column]> = witnesses.iter().map(|own| &own.row[..]).collect();
        let is_minimal = minimal_rows(&rows, self.reach.sites.len(), &|| false);
        let mut added = Vec::new();
        for (witness, is_minimal) in witnesses.into_iter().zip(is_minimal) {
            if is_minimal {
                let id = self.witnesses.push_and_get_key(witness);
                self.bind(id);
                added.push(id);
            }
        }
        added
    }

    fn bind(&mut self, id: WitnessId) {
        self.binding.push(id);
        for &site in &self.witnesses[id].row {
            self.served[site].push(id);
        }
    }

    /// Puts the new sites into the rows and the links.
    pub fn catch_up(&mut self) {
        let (reach, first, overdue) = (&self.reach, self.first_new, self.overdue);
        if first == reach.sites.next_key() {
            return;
        }
        let additions = map_all(&self.witnesses.raw, |own| {
            if overdue() {
                return Row::new();
            }
            own.servers_from(reach, first)
        });
        for (witness, addition) in self.witnesses.iter_mut().zip(additions) {
            append(&mut witness.row, addition);
        }
        if self.goal == Goal::Route {
            let sites: Vec<Site> = reach.sites.keys().collect();
            let additions = map_all(&sites, |&site| {
                if overdue() {
                    return Row::new();
                }
                let from = if site < first { first } else { Site::new(0) };
                reach.attracting_from(&reach.sites[site], from)
            });
            self.attracting.resize(sites.len(), Row::new());
            for (row, addition) in self.attracting.iter_mut().zip(additions) {
                append(row, addition);
            }
        }
        self.first_new = reach.sites.next_key();
    }

    /// Forgets the sources that are easy to serve: their rows are long, and include others.
    /// They are most of the witnesses, and a check brings back the few that get missed.
    pub fn forget_easy_sources(&mut self, stopped: Stopped) {
        let rows: Vec<&[Column]> = self.witnesses.iter().map(|own| &own.row[..]).collect();
        let mut is_minimal = minimal_rows(&rows, self.reach.sites.len(), stopped).into_iter();
        self.witnesses.retain(|witness| {
            is_minimal.next() == Some(true) || witness.is_target() || witness.row.len() < LONG_ROW
        });
    }

    /// Whether [`index`](Self::index) knows all the sites.
    pub fn is_indexed(&self) -> bool {
        self.served.len() == self.reach.sites.len()
    }

    pub fn index(&mut self, stopped: Stopped) {
        let sites = self.reach.sites.len();
        let rows: Vec<&[Column]> = self.witnesses.iter().map(|own| &own.row[..]).collect();
        let is_minimal = minimal_rows(&rows, sites, stopped);
        self.binding.clear();
        self.served = table_of(Vec::new(), sites);
        for (id, is_minimal) in self.witnesses.keys().zip(is_minimal) {
            if is_minimal {
                self.bind(id);
            }
        }
        if self.goal == Goal::Route {
            self.links = Some(Links::new(&self.attracting));
        }
    }
}

/// The rows are much of the memory, so they get no spare room.
fn append(row: &mut Row, addition: Row) {
    row.reserve_exact(addition.len());
    row.extend(addition);
}
