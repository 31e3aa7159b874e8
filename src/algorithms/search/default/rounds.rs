//! The order of the work.
//!
//! 1. A sample of sites is flooded, and a greedy choice hits the rows of the hard places.
//! 2. In each round, rivals of the chosen sites join the pool, windows make the choice
//!    smaller, and the quick checks find points that it misses.
//! 3. The choice is *settled*: checked in full and mended, until nothing is missed.
//! 4. Needless sites are *pruned*, and in a small polygon it is *polished* by
//!    a local search that checks each smaller choice in full.
//!
//! Checking all targets costs as much as a verdict, so steps 1 and 2 never do it. `finish`
//! has the other two.

use super::Task;
use super::budget::Windows;
use super::candidates::Candidates;
use super::choice::Choice;
use super::passes::Pass;
use super::pool::{Pool, WitnessId};
use super::rescue::rescue;
use super::spares::Chosen;
use crate::algorithms::hitting::{Halt, LocalSearch, Oracle, Row, Subset};
use crate::algorithms::search::audit::Audit;
use crate::algorithms::search::goal::Goal;
use crate::algorithms::search::links::Links;
use crate::algorithms::search::service::Servers;
use crate::algorithms::search::sites::Site;
use crate::algorithms::search::witness::{Witness, hard_places};
use crate::algorithms::search::{Stopped, go_on};
use crate::util::{Proved, Random};

/// One part in so many of the steps goes to finding the small targets.
const PARTS_FOR_TARGETS: usize = 32;
/// At first, a witness with a shorter row asks for more sites.
const SHORT_ROW: usize = 4;
/// How often a round checks and mends the choice.
const CHECKS: usize = 2;
/// Sites that do the job. After a stop there are some only if they are settled in time.
pub(super) fn choose(task: Task, report: &mut dyn FnMut(usize)) -> Result<Chosen, Halt> {
    let mut rounds = Rounds::start(task, report)?;
    match rounds.run() {
        Err(Halt::Stopped) if rounds.is_settled => {}
        Err(Halt::Stopped) => {
            rounds.stopped = task.overdue;
            rounds.settle(0)?;
        }
        ended => ended?,
    }
    Ok(rounds.into_chosen())
}

pub(super) struct Rounds<'a> {
    pub task: Task<'a>,
    pub pool: Pool<'a>,
    pub candidates: Candidates<'a>,
    pub chosen: Vec<Site>,
    /// Whether the chosen sites are known to do the job.
    pub is_settled: bool,
    /// Whether, as far as the pool knows, none of them can be dropped.
    pub is_pruned: bool,
    /// The sites at the known beacons, once they are in the pool.
    known: Option<Vec<Site>>,
    pub audit: Audit,
    pub random: Random,
    pub stopped: Stopped<'a>,
    pub report: &'a mut dyn FnMut(usize),
}

impl<'a> Rounds<'a> {
    /// Step 1.
    fn start(task: Task<'a>, report: &'a mut dyn FnMut(usize)) -> Result<Self, Halt> {
        let (goal, budget, stopped) = (task.goal, task.budget, task.stopped);
        let cells = task.polygon.cells();
        go_on(stopped)?;
        let hard = hard_places(cells);
        let mut pool = Pool::new(cells, goal, &hard, task.overdue);

        let without_rows = match goal {
            Goal::Cover => Vec::new(),
            Goal::Route => pool.add_small_targets(hard, budget.steps / PARTS_FOR_TARGETS, stopped),
        };
        go_on(stopped)?;
        let mut random = Random::new(task.seed);

        let mut candidates = Candidates::new(task.polygon, goal, budget, &mut random, stopped);
        candidates.sample(&mut pool.reach, budget.sample_steps);
        candidates.take_affordable(&mut pool.reach);

        go_on(stopped)?;
        pool.catch_up();

        let all: Vec<WitnessId> = pool.witnesses.keys().collect();
        candidates.answer(&mut pool, &all, SHORT_ROW);

        pool.catch_up();
        pool.forget_easy_sources(stopped);
        let mut rounds = Self {
            task,
            pool,
            candidates,
            chosen: Vec::new(),
            is_settled: false,
            is_pruned: false,
            known: None,
            audit: Audit::new(task.polygon, goal, without_rows),
            random,
            stopped,
            report,
        };
        rounds.complete()?;
        Ok(rounds)
    }

    /// Steps 2 to 4.
    fn run(&mut self) -> Result<(), Halt> {
        self.shrink_all()?;
        let budget = self.task.budget.for_beacons(self.chosen.len());
        self.candidates.steps += budget.steps - self.task.budget.steps;
        self.task.budget = budget;
        for rounds_left in (1..=budget.rounds).rev() {
            let before = (self.chosen.len(), self.pool.witnesses.len());
            self.check_and_mend()?;
            self.take_rivals(rounds_left)?;

            self.shrink_all()?;
            if before == (self.chosen.len(), self.pool.witnesses.len()) {
                break;
            }
        }
        self.finish()
    }

    fn shrink_all(&mut self) -> Result<(), Halt> {
        let budget = self.task.budget;
        let allowance = budget.steps / (budget.rounds + 2);
        self.candidates
            .widen(&mut self.pool.reach, &mut self.chosen, allowance);
        self.complete()?;
        self.shrink(self.chosen.clone(), budget.windows)?;
        if self.adopt_known_if_fewer() {
            self.complete()?;
            self.shrink(self.chosen.clone(), budget.windows)?;
        }
        Ok(())
    }

    pub fn shrink(&mut self, centres: Vec<Site>, windows: Windows) -> Result<(), Halt> {
        let pass = Pass {
            pool: &self.pool,
            windows,
            stopped: self.stopped,
        };
        pass.run(&mut self.chosen, centres, &mut self.random, self.report)
    }

    fn check_and_mend(&mut self) -> Result<(), Halt> {
        for _ in 0..CHECKS {
            let (reach, chosen) = (&self.pool.reach, &Subset::of(&self.chosen));
            let missed = self
                .audit
                .some_missed(Servers { reach, chosen }, self.stopped)?;

            if missed.is_empty() {
                break;
            }
            self.mend(missed)?;
        }
        Ok(())
    }

    /// Spends an equal part of the steps that are left for so many rounds.
    fn take_rivals(&mut self, rounds_left: usize) -> Result<(), Halt> {
        if self.chosen.len() > 1 && !self.candidates.are_all_used() {
            self.candidates.take_affordable(&mut self.pool.reach);
        }
        if self.chosen.len() > 1 && !self.candidates.are_all_used() {
            let choice = Choice::new(&self.pool, &self.chosen);
            let (allowance, seed) = (self.candidates.steps / rounds_left, self.random.next_word());
            self.candidates
                .take_rivals(&mut self.pool, &choice, allowance, seed);
        }
        Ok(())
    }

    /// Goes on from the known beacons, if they are fewer than the choice.
    pub fn adopt_known_if_fewer(&mut self) -> bool {
        let is_fewer = |known: &&[_]| known.len() < self.chosen.len();
        let Some(points) = self.task.known.filter(is_fewer) else {
            return false;
        };
        let reach = &mut self.pool.reach;
        let sites = self.known.get_or_insert_with(|| {
            let first = reach.sites.len();
            let places = reach.cells.places(points).proved("a beacon has a place");
            reach.add(places, self.task.budget.proof_steps, self.stopped);
            reach.sites.keys().skip(first).collect()
        });
        self.chosen.clone_from(sites);
        true
    }

    /// Brings the pool's rows and links up to date with its sites.
    pub fn index(&mut self) -> Result<(), Halt> {
        go_on(self.stopped)?;
        let has_empty_row = |pool: &Pool| pool.witnesses.iter().any(|own| own.row.is_empty());
        if !self.pool.is_indexed() || has_empty_row(&self.pool) {
            rescue(&mut self.pool);

            go_on(self.stopped)?;
            self.pool.index(self.stopped);
        }
        go_on(self.stopped)
    }

    /// Adds sites until the choice hits all rows and is linked. Returns those.
    pub fn complete(&mut self) -> Result<Vec<Site>, Halt> {
        self.index()?;
        let pool = &mut self.pool;
        let choice = Choice::new(pool, &self.chosen);
        let missed = pool.binding.iter().filter(|&&id| choice.hits[id] == 0);
        let rows = missed.map(|&id| pool.witnesses[id].row.clone()).collect();
        let oracle = PoolLinks {
            links: pool.links.as_mut(),
            stopped: self.stopped,
        };
        self.chosen = LocalSearch::new(pool.reach.sites.len(), rows, oracle, &self.chosen)?.best;
        (self.report)(self.chosen.len());

        let added = self.chosen.iter().copied();
        Ok(added.filter(|&site| !choice.sites.contains(site)).collect())
    }

    /// Makes witnesses of missed points, and serves them. Returns the sites that it adds.
    pub fn mend(&mut self, missed: Vec<Witness>) -> Result<Vec<Site>, Halt> {
        let witnesses = self.pool.add_witnesses(missed);
        self.candidates.answer(&mut self.pool, &witnesses, 1);

        self.complete()
    }
}

/// The oracle for completing a choice: for routing, it must be linked.
struct PoolLinks<'a> {
    links: Option<&'a mut Links>,
    stopped: Stopped<'a>,
}

impl Oracle for PoolLinks<'_> {
    fn missed_rows(&mut self, chosen: &Subset<Site>, work: &mut u64) -> Result<Vec<Row>, Halt> {
        go_on(self.stopped)?;
        Ok(match &mut self.links {
            Some(links) => links.missed_rows(chosen, work),
            None => Vec::new(),
        })
    }

    fn shortcut(&mut self, chosen: &Subset<Site>) -> Vec<Site> {
        match &self.links {
            Some(links) => links.bridges(chosen),
            None => Vec::new(),
        }
    }
}
