//! The oracle of all demands: what a choice among fixed sites leaves undone, as rows.

use super::Stopped;
use super::audit::Audit;
use super::links::Links;
use super::reach::Reach;
use super::service::Servers;
use super::sites::Site;
use super::witness::Witness;
use crate::algorithms::hitting::{Halt, Oracle, Row, Subset};

pub(super) struct Demands<'a> {
    pub reach: &'a Reach<'a>,
    pub audit: &'a mut Audit,
    /// `None` for a cover.
    pub links: Option<&'a mut Links>,
    /// Where the missed points are kept, if they are wanted.
    pub witnesses: Option<&'a mut Vec<Witness>>,
    /// How much dearer a predicate is than on machine integers.
    pub dearness: u64,
    pub stopped: Stopped<'a>,
}

impl Demands<'_> {
    fn missed_points(&mut self, chosen: &Subset<Site>, work: &mut u64) -> Result<Vec<Row>, Halt> {
        let (reach, before) = (self.reach, self.audit.work().all);
        let missed = self.audit.missed(Servers { reach, chosen }, self.stopped)?;
        *work += (self.audit.work().all - before) * self.dearness + chosen.len() as u64;
        let rows = missed.iter().map(|witness| witness.row.clone()).collect();
        if let Some(witnesses) = &mut self.witnesses {
            witnesses.extend(missed);
        }
        Ok(rows)
    }
}

impl Oracle for Demands<'_> {
    /// The cheapest kind of demand is checked first.
    fn missed_rows(&mut self, chosen: &Subset<Site>, work: &mut u64) -> Result<Vec<Row>, Halt> {
        if (self.stopped)() {
            return Err(Halt::Stopped);
        }
        if let Some(links) = &mut self.links {
            let rows = links.missed_rows(chosen, work);
            if !rows.is_empty() {
                return Ok(rows);
            }
        }
        self.missed_points(chosen, work)
    }

    fn quickly_missed_rows(
        &mut self,
        chosen: &Subset<Site>,
        lost: Site,
        work: &mut u64,
    ) -> Result<Option<Vec<Row>>, Halt> {
        if let Some(links) = &self.links
            && !links.has_short_detours(chosen, lost)
        {
            return Ok(None);
        }
        self.missed_points(chosen, work).map(Some)
    }

    fn shortcut(&mut self, chosen: &Subset<Site>) -> Vec<Site> {
        match &self.links {
            Some(links) => links.bridges(chosen),
            None => Vec::new(),
        }
    }

    fn needed(&mut self, solution: &Subset<Site>) -> Vec<Site> {
        match &self.links {
            Some(links) => links.bottlenecks(solution),
            None => Vec::new(),
        }
    }
}
