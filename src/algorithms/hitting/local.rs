//! Local search with row weights, after Gao, Yao, Weise and Li (2015).
//!
//! It keeps one column fewer than the best solution, and swaps columns until all
//! rows are hit. Rows that stay missed gain weight, which drives it out of dead ends.

use super::state::State;
use super::{Oracle, Row};
use crate::util::Random;
use std::cmp::Reverse;

/// So many chosen columns are compared to find one to drop.
const SAMPLE: usize = 48;

/// Rounds of the first solution in which a row gets only one column.
const FRUGAL_ROUNDS: usize = 12;
/// The work after which further rounds give way to taking every column.
const FRUGAL_WORK: u64 = 200_000_000;

/// A row is empty, so there is no solution.
pub(crate) struct Unmeetable;

/// When to give up. Both are counts, so the result does not depend on the machine.
#[derive(Clone, Copy)]
pub(crate) struct Effort {
    /// Swaps without an improvement, for each column of the best solution.
    pub patience: u64,
    pub work: u64,
    /// A solution of this size is good enough.
    pub enough: usize,
}

pub(crate) struct LocalSearch<O> {
    state: State,
    oracle: O,
    /// The smallest solution so far.
    pub best: Vec<u32>,
    /// When each column last changed.
    stamps: Vec<u64>,
    clock: u64,
    random: Random,
}

impl<O: Oracle> LocalSearch<O> {
    /// Finds a first solution.
    pub fn new(columns: usize, rows: Vec<Row>, oracle: O) -> Result<Self, Unmeetable> {
        let (state, stamps, random) = (State::new(columns), vec![0; columns], Random::new(0));
        let mut search = Self {
            state,
            oracle,
            best: Vec::new(),
            stamps,
            clock: 0,
            random,
        };
        search.add_rows(rows)?;
        let mut round = 0usize;
        while !search.is_solution()? {
            // Short rows leave the least choice, so they go first.
            let mut missed = search.state.missed.members().to_vec();
            missed.sort_by_key(|&row| search.state.rows[row as usize].len());
            // Each round may take a pass over everything. When rows keep coming, it is
            // cheaper to take more than is needed, and to prune.
            round += 1;
            if round > 3 * FRUGAL_ROUNDS && search.state.work > FRUGAL_WORK {
                search.jump_to(&(0..columns as u32).collect::<Vec<_>>());
            }
            let generosity = 1 << round.saturating_sub(FRUGAL_ROUNDS).min(6);
            for row in missed {
                for _ in 0..if search.state.missed.contains(row) {
                    generosity
                } else {
                    0
                } {
                    search.choose_for(row, None);
                }
            }
        }
        search.best = search.state.chosen.members().to_vec();
        Ok(search)
    }

    #[cfg(feature = "optimize")]
    pub fn rows(&self) -> &[Row] {
        &self.state.rows
    }

    /// Goes on from these columns, which need not be a solution.
    pub fn jump_to(&mut self, columns: &[u32]) {
        while let Some(&column) = self.state.chosen.members().last() {
            self.state.toggle(column);
        }
        for &column in columns {
            if !self.state.chosen.contains(column) {
                self.state.toggle(column);
            }
        }
    }

    /// `go_on` is asked often, with the size of the best solution.
    pub fn improve(
        &mut self,
        effort: Effort,
        mut go_on: impl FnMut(usize) -> bool,
    ) -> Result<(), Unmeetable> {
        let (most_work, mut idle, mut added) =
            (self.state.work.saturating_add(effort.work), 0, None);
        while self.best.len() > effort.enough.max(1)
            && idle < effort.patience * self.best.len() as u64
            && self.state.work < most_work
        {
            idle += 1;
            if (idle % 64 == 1 || self.state.missed.members().is_empty()) && !go_on(self.best.len())
            {
                break;
            }
            if self.state.chosen.members().len() >= self.best.len() {
                self.drop_cheapest(None);
            } else if self.is_solution()? {
                (self.best, idle) = (self.state.chosen.members().to_vec(), 0);
            } else {
                let full = self.state.chosen.members().len() + 1 == self.best.len();
                let dropped = if full {
                    self.drop_cheapest(added)
                } else {
                    None
                };
                let missed = self.state.missed.members();
                let row = missed[self.random.below(missed.len())];
                added = self.choose_for(row, dropped);
                self.state.raise_weights();
            }
        }
        Ok(())
    }

    /// Drops from the best solution each column that it can do without.
    pub fn prune(&mut self) -> Result<(), Unmeetable> {
        let best = self.best.clone();
        self.jump_to(&best);
        // An oracle that knows only a part of what each column does may reject it.
        if !self.is_solution()? {
            return Ok(());
        }
        // The first pass puts off the slow questions, which the second can often skip.
        for is_last in [false, true] {
            let mut needed = self.oracle.needed(&self.state.chosen);
            needed.sort_unstable();
            for &column in best
                .iter()
                .rev()
                .filter(|column| needed.binary_search(column).is_err())
            {
                let chosen = &self.state.chosen;
                if chosen.contains(column)
                    && chosen.members().len() > 1
                    && self.state.scores[column as usize] == 0
                {
                    self.state.toggle(column);
                    let asks = self.oracle.is_quick(&self.state.chosen, column) || is_last;
                    if !(asks && self.is_solution()?) {
                        self.state.toggle(column);
                    }
                }
            }
        }
        self.best = self.state.chosen.members().to_vec();
        Ok(())
    }

    /// If it is not, some known row is missed afterwards.
    fn is_solution(&mut self) -> Result<bool, Unmeetable> {
        if self.state.missed.members().is_empty() {
            let rows = self
                .oracle
                .missed_rows(&self.state.chosen, &mut self.state.work);
            self.add_rows(rows)?;
        }
        Ok(self.state.missed.members().is_empty())
    }

    fn add_rows(&mut self, mut rows: Vec<Row>) -> Result<(), Unmeetable> {
        rows.sort_unstable();
        rows.dedup();
        if rows.first().is_some_and(Vec::is_empty) {
            return Err(Unmeetable);
        }
        rows.into_iter().for_each(|row| self.state.add_row(row));
        Ok(())
    }

    fn choose_for(&mut self, row: u32, shunned: Option<u32>) -> Option<u32> {
        let merit = |&column: &u32| {
            let index = column as usize;
            (
                Some(column) != shunned,
                self.state.scores[index],
                Reverse(self.stamps[index]),
            )
        };
        let columns = self.state.rows[row as usize].iter().copied();
        let column = columns
            .filter(|&column| !self.state.chosen.contains(column))
            .max_by_key(merit);
        self.state.work += self.state.rows[row as usize].len() as u64;
        column.inspect(|&column| self.toggle(column))
    }

    fn drop_cheapest(&mut self, spared: Option<u32>) -> Option<u32> {
        let chosen = self.state.chosen.members();
        let pick = |index| {
            chosen[if chosen.len() > SAMPLE {
                self.random.below(chosen.len())
            } else {
                index
            }]
        };
        let cost = |&column: &u32| {
            (
                Some(column) == spared,
                self.state.scores[column as usize],
                self.stamps[column as usize],
            )
        };
        let column = (0..chosen.len().min(SAMPLE)).map(pick).min_by_key(cost);
        self.state.work += 4 * SAMPLE as u64;
        column.inspect(|&column| self.toggle(column))
    }

    fn toggle(&mut self, column: u32) {
        self.clock += 1;
        self.stamps[column as usize] = self.clock;
        self.state.toggle(column);
    }
}
