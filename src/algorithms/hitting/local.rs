//! Local search with row weights, after Gao, Yao, Weise and Li (2015).
//!
//! It keeps one column fewer than the best solution, and swaps columns until all
//! rows are hit. Rows that stay missed gain weight, which drives it out of dead ends.

use super::scores::Scores;
use super::{Column, Halt, Oracle, Row, RowId, Subset};
use crate::util::{CHECKING, Random, Table, ensure, table_of};

/// So many chosen columns are compared to find one to drop, at this much work each.
const SAMPLE: usize = 48;
const COMPARISON_WORK: u64 = 4;
/// The caller is asked whether to go on once in so many swaps.
const SWAPS_BETWEEN_QUESTIONS: u64 = 64;

/// Each round of the first solution may take a pass over everything. After so many, the
/// oracle is asked for its shortcut.
const ROUNDS_BY_ROWS_ALONE: usize = 3;

/// When to give up. All are counts, so the result does not depend on the machine.
#[derive(Clone, Copy)]
pub(crate) struct Effort {
    /// Swaps without an improvement, for each column of the best solution.
    pub patience: u64,
    /// Steps in all, of about a nanosecond each.
    pub work: u64,
    /// A solution of this size is good enough.
    pub enough: usize,
}

pub(crate) struct LocalSearch<O> {
    scores: Scores,
    oracle: O,
    /// The smallest solution so far.
    pub best: Vec<Column>,
    /// When each column last changed. Ties go to the one that has waited longest.
    stamps: Table<Column, u64>,
    clock: u64,
    random: Random,
}

impl<O: Oracle> LocalSearch<O> {
    /// Finds a first solution, by adding columns to `start`. The oracle knows the rows
    /// that are not given.
    pub fn new(columns: usize, rows: Vec<Row>, oracle: O, start: &[Column]) -> Result<Self, Halt> {
        let mut local = Self {
            scores: Scores::new(columns),
            oracle,
            best: Vec::new(),
            stamps: table_of(0, columns),
            clock: 0,
            random: Random::new(0),
        };
        local.jump_to(start);
        local.add_rows(rows)?;
        local.complete()?;
        local.best = local.scores.chosen.members().to_vec();
        Ok(local)
    }

    /// Seeds the choices of [`improve`](Self::improve).
    pub fn seeded(self, seed: u64) -> Self {
        let random = Random::new(seed);
        Self { random, ..self }
    }

    /// The rows that are known.
    #[cfg(feature = "optimize")]
    pub fn rows(&self) -> &[Row] {
        &self.scores.rows.raw
    }

    /// Goes on from these columns, which need not be a solution.
    pub fn jump_to(&mut self, columns: &[Column]) {
        while let Some(&column) = self.scores.chosen.members().last() {
            self.scores.toggle(column);
        }
        for &column in columns {
            if !self.scores.chosen.contains(column) {
                self.scores.toggle(column);
            }
        }
    }

    /// Adds columns greedily until the choice is a solution.
    fn complete(&mut self) -> Result<(), Halt> {
        let mut round = 0;
        while !self.is_solution()? {
            round += 1;
            if round > ROUNDS_BY_ROWS_ALONE {
                for column in self.oracle.shortcut(&self.scores.chosen) {
                    self.toggle(column);
                }
            }
            // Short rows leave the least choice, so they go first.
            let mut missed = self.scores.missed.members().to_vec();
            missed.sort_by_key(|&row| self.scores.rows[row].len());
            for row in missed {
                if self.scores.missed.contains(row) {
                    self.choose_for(row, None);
                }
            }
        }
        Ok(())
    }

    /// Looks for smaller solutions. `go_on` is asked often, with the size of the best.
    pub fn improve(
        &mut self,
        effort: Effort,
        mut go_on: impl FnMut(usize) -> bool,
    ) -> Result<(), Halt> {
        let most_work = self.scores.work.saturating_add(effort.work);
        let mut idle = 0;
        let mut last_added = None;
        while self.best.len() > effort.enough.max(1)
            && idle < effort.patience * self.best.len() as u64
            && self.scores.work < most_work
        {
            // With no row missed the oracle comes next, and it may be slow.
            let is_due = idle % SWAPS_BETWEEN_QUESTIONS == 0 || self.scores.missed.is_empty();
            if is_due && !go_on(self.best.len()) {
                break;
            }
            idle += 1;
            if self.scores.chosen.len() >= self.best.len() {
                self.drop_cheapest(None);
            } else if self.is_solution()? {
                self.best = self.scores.chosen.members().to_vec();
                idle = 0;
            } else {
                last_added = Some(self.swap(last_added));
            }
        }
        if CHECKING {
            self.scores.check();
        }
        Ok(())
    }

    /// Hits one missed row, and stays below the best solution. Returns the column that
    /// it adds. Neither half of a swap undoes the half before it.
    fn swap(&mut self, last_added: Option<Column>) -> Column {
        let mut dropped = None;
        if self.scores.chosen.len() + 1 == self.best.len() {
            dropped = self.drop_cheapest(last_added);
        }
        let missed = self.scores.missed.members();
        let row = missed[self.random.below(missed.len())];
        let added = self.choose_for(row, dropped);
        self.scores.raise_weights();
        added
    }

    /// Drops from the best solution each column that it can do without.
    pub fn prune(&mut self) -> Result<(), Halt> {
        let best = self.best.clone();
        self.jump_to(&best);
        // An oracle that knows only a part of what each column does may reject it.
        if !self.is_solution()? {
            return Ok(());
        }
        let dropped = self.drop_needless(best);
        // A column stays dropped only after a yes, so a halt loses nothing.
        self.best = self.scores.chosen.members().to_vec();
        dropped
    }

    fn drop_needless(&mut self, best: Vec<Column>) -> Result<(), Halt> {
        // Slow questions are put off, since the drops that follow often settle them.
        let mut put_off = Vec::new();
        for column in self.perhaps_needless(best.into_iter().rev()) {
            if !self.is_droppable(column) {
                continue;
            }
            if !self.try_without(column, |oracle, chosen, work| {
                oracle.quickly_missed_rows(chosen, column, work)
            })? {
                put_off.push(column);
            }
        }
        for column in self.perhaps_needless(put_off) {
            if self.is_droppable(column) {
                self.try_dropping(column)?;
            }
        }
        Ok(())
    }

    /// Swaps the columns of an `earlier` solution back into the best one, wherever that
    /// costs nothing. What the caller knows of the earlier one then mostly still holds.
    pub fn prefer(&mut self, earlier: &[Column]) -> Result<(), Halt> {
        let mut newcomers = self.best.clone();
        self.jump_to(&newcomers);
        newcomers.retain(|column| !earlier.contains(column));
        for &old in earlier {
            if self.scores.chosen.contains(old) {
                continue;
            }
            self.scores.toggle(old);
            let mut has_replaced = false;
            for &new in &newcomers {
                if self.scores.chosen.contains(new) && self.is_droppable(new) {
                    has_replaced |= self.try_dropping(new)?;
                }
            }
            if !has_replaced {
                self.scores.toggle(old);
            }
        }
        self.best = self.scores.chosen.members().to_vec();
        Ok(())
    }

    fn try_dropping(&mut self, column: Column) -> Result<bool, Halt> {
        self.try_without(column, |oracle, chosen, work| {
            oracle.missed_rows(chosen, work).map(Some)
        })
    }

    /// Drops a column that no known row needs, and takes it back unless the oracle then
    /// answers that no row is missed. Tells whether it stays dropped.
    fn try_without(
        &mut self,
        column: Column,
        ask: impl FnOnce(&mut O, &Subset<Column>, &mut u64) -> Result<Option<Vec<Row>>, Halt>,
    ) -> Result<bool, Halt> {
        self.scores.toggle(column);
        let answer = ask(&mut self.oracle, &self.scores.chosen, &mut self.scores.work);
        if matches!(&answer, Ok(Some(rows)) if rows.is_empty()) {
            return Ok(true);
        }
        self.scores.toggle(column);
        self.add_rows(answer?.unwrap_or_default())?;
        Ok(false)
    }

    /// Those of the columns that the oracle does not know to be needed.
    fn perhaps_needless(&mut self, columns: impl IntoIterator<Item = Column>) -> Vec<Column> {
        let mut needed = self.oracle.needed(&self.scores.chosen);
        needed.sort_unstable();
        let is_open = |column: &Column| needed.binary_search(column).is_err();
        columns.into_iter().filter(is_open).collect()
    }

    /// Whether the other chosen columns hit all known rows, and there are some.
    fn is_droppable(&self, column: Column) -> bool {
        self.scores.chosen.len() > 1 && self.scores.missed.is_empty() && self.scores.of(column) == 0
    }

    /// If it is not, some known row is missed afterwards.
    fn is_solution(&mut self) -> Result<bool, Halt> {
        if !self.scores.missed.is_empty() {
            return Ok(false);
        }
        let (chosen, work) = (&self.scores.chosen, &mut self.scores.work);
        let rows = self.oracle.missed_rows(chosen, work)?;
        let is_solution = rows.is_empty();
        self.add_rows(rows)?;
        ensure(
            is_solution == self.scores.missed.is_empty(),
            "an oracle's rows are missed",
        );
        Ok(is_solution)
    }

    fn add_rows(&mut self, mut rows: Vec<Row>) -> Result<(), Halt> {
        rows.sort_unstable();
        rows.dedup();
        for row in rows {
            if row.is_empty() {
                return Err(Halt::Unmeetable);
            }
            if CHECKING {
                ensure(row.is_sorted_by(|a, b| a < b), "a row is ascending");
            }
            self.scores.add_row(row);
        }
        Ok(())
    }

    /// Adds the column of a missed row that gains most, and `shunned` only if there is no
    /// other.
    fn choose_for(&mut self, row: RowId, shunned: Option<Column>) -> Column {
        let columns = &self.scores.rows[row];
        let (mut best, mut most) = (columns[0], i64::MIN);
        for &column in columns {
            // Most columns fail the first test, so the others cost little.
            let gain = self.scores.of(column);
            if gain >= most
                && Some(column) != shunned
                && (gain > most || self.stamps[column] <= self.stamps[best])
            {
                (best, most) = (column, gain);
            }
        }
        self.scores.work += columns.len() as u64;
        self.toggle(best);
        best
    }

    /// Drops the column of a sample that loses least, and `spared` only if there is no other.
    fn drop_cheapest(&mut self, spared: Option<Column>) -> Option<Column> {
        let chosen = self.scores.chosen.members();
        let (mut best, mut least) = (*chosen.first()?, i64::MAX);
        let tries = chosen.len().min(SAMPLE);
        for index in 0..tries {
            let column = if tries == chosen.len() {
                chosen[index]
            } else {
                chosen[self.random.below(chosen.len())]
            };
            let loss = self.scores.of(column);
            if loss <= least
                && Some(column) != spared
                && (loss < least || self.stamps[column] < self.stamps[best])
            {
                (best, least) = (column, loss);
            }
        }
        self.scores.work += COMPARISON_WORK * SAMPLE as u64;
        self.toggle(best);
        Some(best)
    }

    fn toggle(&mut self, column: Column) {
        self.clock += 1;
        self.stamps[column] = self.clock;
        self.scores.toggle(column);
    }
}
