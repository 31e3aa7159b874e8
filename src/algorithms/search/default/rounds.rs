//! The order of the work.
//!
//! 1. A sample of sites is flooded, and a greedy choice hits the rows of the hard places.
//! 2. In each round, rivals of the chosen sites join the pool, windows make the choice
//!    smaller, and the quick checks find points that it misses.
//! 3. The choice is *settled*: checked in full and mended, until nothing is missed.
//! 4. It is *polished* by a local search that checks each smaller choice in full.
//!
//! Checking all targets costs as much as a verdict, so steps 1 and 2 never do it.

use super::Task;
use super::candidates::Candidates;
use super::choice::Choice;
use super::passes::Pass;
use super::pool::{Pool, WitnessId};
use super::rescue::rescue;
use super::spares::{Chosen, Hint};
use crate::algorithms::hitting::{Effort, Halt, LocalSearch, Oracle, Row, Subset};
use crate::algorithms::search::audit::Audit;
use crate::algorithms::search::demands::Demands;
use crate::algorithms::search::goal::Goal;
use crate::algorithms::search::links::Links;
use crate::algorithms::search::service::Servers;
use crate::algorithms::search::sites::Site;
use crate::algorithms::search::witness::{Witness, hard_places};
use crate::algorithms::search::{Stopped, dearness};
use crate::util::{Proved, Random};

/// One part in so many of the steps goes to finding the small targets.
const PARTS_FOR_TARGETS: usize = 16;
/// At first, a witness with a shorter row asks for more sites.
const SHORT_ROW: usize = 4;
/// How often a round checks and mends the choice.
const CHECKS: usize = 2;
/// While a choice is settled, windows follow so many mendings. They are smaller than
/// other windows by the second number, and get less work by the third.
const MENDINGS_WITH_WINDOWS: usize = 8;
const SMALLER_WINDOWS: usize = 2;
const LESS_WORK: u64 = 4;
/// Swaps of the polish without an improvement, for each chosen site.
const PATIENCE: u64 = 300;
/// A beacon passes on so many rows of each role as hints that it is needed.
const HINTS: usize = 2;
/// What settling and a verdict cost for one cell, in about microseconds: at least, and
/// for each so many cells that a path crosses.
const CELL_COST: u64 = 4;
const CROSSINGS_FOR_A_COST: u64 = 2;
/// Up to this cost, a choice is still settled after a stop.
const COST_AFTER_A_STOP: u64 = 1_000_000;

/// Sites that do the job. After a stop there are some only if that took little more.
pub(super) fn choose(task: Task, report: &mut dyn FnMut(usize)) -> Result<Chosen, Halt> {
    let mut rounds = Rounds::start(task, report)?;
    match rounds.run() {
        Err(Halt::Stopped) if rounds.is_settled => {}
        Err(Halt::Stopped) if rounds.is_quick_to_settle() => {
            rounds.stopped = &|| false;
            rounds.settle(0)?;
        }
        ended => ended?,
    }
    Ok(rounds.into_chosen())
}

struct Rounds<'a> {
    task: Task<'a>,
    pool: Pool<'a>,
    candidates: Candidates<'a>,
    chosen: Vec<Site>,
    /// Whether the chosen sites are known to do the job.
    is_settled: bool,
    /// The sites at the known beacons, once they are in the pool.
    known: Option<Vec<Site>>,
    audit: Audit,
    random: Random,
    stopped: Stopped<'a>,
    report: &'a mut dyn FnMut(usize),
}

impl<'a> Rounds<'a> {
    /// Step 1.
    fn start(task: Task<'a>, report: &'a mut dyn FnMut(usize)) -> Result<Self, Halt> {
        let (goal, budget, stopped) = (task.goal, task.budget, task.stopped);
        let cells = task.polygon.cells();
        go_on(stopped)?;
        let hard = hard_places(cells);
        let mut pool = Pool::new(cells, goal, &hard);
        let without_rows = match goal {
            Goal::Cover => Vec::new(),
            Goal::Route => pool.add_small_targets(hard, budget.steps / PARTS_FOR_TARGETS, stopped),
        };
        go_on(stopped)?;
        let mut random = Random::new(task.seed);
        let mut candidates = Candidates::new(cells, goal, budget.steps, &mut random, stopped);
        candidates.sample(&mut pool.reach, budget.sample_steps);
        candidates.take_affordable(&mut pool.reach);
        go_on(stopped)?;
        pool.catch_up();
        let all: Vec<WitnessId> = pool.witnesses.keys().collect();
        candidates.answer(&mut pool, &all, SHORT_ROW);
        let mut rounds = Self {
            task,
            pool,
            candidates,
            chosen: Vec::new(),
            is_settled: false,
            known: None,
            audit: Audit::new(cells, goal, without_rows),
            random,
            stopped,
            report,
        };
        rounds.complete()?;
        Ok(rounds)
    }

    /// Steps 2 to 4.
    fn run(&mut self) -> Result<(), Halt> {
        let budget = self.task.budget;
        self.shrink_all()?;
        self.candidates.steps += budget.more_steps(self.chosen.len());
        for rounds_left in (1..=budget.rounds).rev() {
            let before = (self.chosen.len(), self.pool.witnesses.len());
            self.check_and_mend()?;
            self.take_rivals(rounds_left)?;
            self.shrink_all()?;
            if before == (self.chosen.len(), self.pool.witnesses.len()) {
                break;
            }
        }
        self.settle(MENDINGS_WITH_WINDOWS)?;
        self.polish()?;
        // The theorem's beacons do the job, even if their floods are too short to show it.
        self.adopt_known_if_fewer();
        self.index()
    }

    fn shrink_all(&mut self) -> Result<(), Halt> {
        let budget = self.task.budget;
        let allowance = budget.steps / (budget.rounds + 2);
        self.candidates
            .widen(&mut self.pool.reach, &mut self.chosen, allowance);
        self.complete()?;
        self.shrink(self.chosen.clone(), budget.window, budget.work)?;
        if self.adopt_known_if_fewer() {
            self.complete()?;
            self.shrink(self.chosen.clone(), budget.window, budget.work)?;
        }
        Ok(())
    }

    fn shrink(&mut self, centres: Vec<Site>, size: usize, work: u64) -> Result<(), Halt> {
        let pass = Pass {
            pool: &self.pool,
            size,
            halo: self.task.budget.halo,
            work,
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

    /// Step 3. So many times, windows follow around the sites that a mending adds. After
    /// that the choice only grows, so what is served stays so, and the loop ends.
    fn settle(&mut self, mut with_windows: usize) -> Result<(), Halt> {
        let size = self.task.budget.window / SMALLER_WINDOWS;
        let work = self.task.budget.work / LESS_WORK;
        self.complete()?;
        loop {
            let (reach, chosen) = (&self.pool.reach, &Subset::of(&self.chosen));
            let missed = self.audit.missed(Servers { reach, chosen }, self.stopped)?;
            if missed.is_empty() {
                self.is_settled = true;
                return Ok(());
            }
            let added = self.mend(missed)?;
            if with_windows > 0 {
                with_windows -= 1;
                self.shrink(added, size, work)?;
            }
        }
    }

    /// Step 4. Even with no work to spend, it drops the sites that are needless.
    fn polish(&mut self) -> Result<(), Halt> {
        let (pool, stopped) = (&mut self.pool, self.stopped);
        let row = |&id: &WitnessId| pool.witnesses[id].row.clone();
        let rows = pool.binding.iter().map(row).collect();
        pool.links = pool.links.take().map(Links::with_short_rows);
        let mut witnesses = Vec::new();
        let demands = Demands {
            reach: &pool.reach,
            audit: &mut self.audit,
            links: pool.links.as_mut(),
            witnesses: Some(&mut witnesses),
            dearness: dearness(pool.reach.cells),
            stopped,
        };
        let effort = Effort {
            patience: PATIENCE,
            work: self.task.budget.polish_work,
            enough: 1,
        };
        let local = LocalSearch::new(pool.reach.sites.len(), rows, demands, &self.chosen)?;
        let mut local = local.seeded(self.random.next_word());
        let mut improve = || {
            local.prune()?;
            let pruned = local.best.len();
            local.improve(effort, |best| {
                (self.report)(best);
                !stopped()
            })?;
            if local.best.len() < pruned {
                local.prune()?;
            }
            Ok(())
        };
        let ended = improve();
        self.chosen = local.best;
        pool.add_witnesses(witnesses);
        ended
    }

    fn is_quick_to_settle(&self) -> bool {
        let reach = &self.pool.reach;
        // Paths are about as long as a region is wide, and most are in the large regions.
        let steps = self
            .chosen
            .iter()
            .map(|&site| reach.extents[site].steps as u64);
        let typical = steps.clone().map(|own| own * own).sum::<u64>() / steps.sum::<u64>().max(1);
        let crossings = match self.task.goal {
            Goal::Cover => 0,
            Goal::Route => typical.isqrt(),
        };
        let cost = (CELL_COST + crossings / CROSSINGS_FOR_A_COST) * dearness(reach.cells);
        cost * reach.cells.count() as u64 <= COST_AFTER_A_STOP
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
    fn adopt_known_if_fewer(&mut self) -> bool {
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
    fn index(&mut self) -> Result<(), Halt> {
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
    fn complete(&mut self) -> Result<Vec<Site>, Halt> {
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
    fn mend(&mut self, missed: Vec<Witness>) -> Result<Vec<Site>, Halt> {
        let witnesses = self.pool.add_witnesses(missed);
        self.candidates.answer(&mut self.pool, &witnesses, 1);
        self.complete()
    }

    fn into_chosen(self) -> Chosen {
        let pool = &self.pool;
        let places = self
            .chosen
            .iter()
            .map(|&site| pool.reach.sites[site].clone());
        let places = places.collect();
        let mut hints = Vec::new();
        if (self.task.stopped)() {
            return Chosen { places, hints };
        }
        let choice = Choice::new(pool, &self.chosen);
        for (beacon, &site) in Site::all(self.chosen.len()).zip(&self.chosen) {
            let own = choice.own_rows(pool, site);
            for is_target in [false, true] {
                let witnesses = own.iter().map(|&id| &pool.witnesses[id]);
                for witness in witnesses
                    .filter(|it| it.is_target() == is_target)
                    .take(HINTS)
                {
                    hints.push(Hint {
                        beacon,
                        place: witness.place.clone(),
                        is_target,
                    });
                }
            }
        }
        Chosen { places, hints }
    }
}

fn go_on(stopped: Stopped) -> Result<(), Halt> {
    if stopped() {
        Err(Halt::Stopped)
    } else {
        Ok(())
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
}
