//! A choice of columns, and what each change to it would gain or lose.

use super::{Column, Row, RowId, Subset};
use crate::util::{Table, ensure, table_of};

/// The work of updating one row's tally, and of starting on the columns of one row.
/// Updating one column's score is the unit.
const TALLY_WORK: u64 = 2;
const ROW_WORK: u64 = 8;

/// How one row is hit.
#[derive(Clone, Copy)]
struct Tally {
    weight: i64,
    hits: u32,
    /// The exclusive or of the numbers of the chosen columns.
    hitters: u32,
}

impl Tally {
    fn flip(&mut self, column: Column) {
        self.hitters ^= column.index() as u32;
    }

    /// The chosen column of a row that has just one.
    fn only_hitter(self) -> Column {
        Column::new(self.hitters as usize)
    }
}

pub(super) struct Scores {
    pub rows: Table<RowId, Row>,
    rows_of: Table<Column, Vec<RowId>>,
    tallies: Table<RowId, Tally>,
    pub chosen: Subset<Column>,
    pub missed: Subset<RowId>,
    /// For a chosen column, the weight of the rows that only it hits. For any other,
    /// that of the missed rows that it would hit.
    scores: Table<Column, i64>,
    /// A count of steps that stands in for time, and is the same on any machine.
    pub work: u64,
}

impl Scores {
    /// With no row, and nothing chosen.
    pub fn new(columns: usize) -> Self {
        Self {
            rows: Table::new(),
            rows_of: table_of(Vec::new(), columns),
            tallies: Table::new(),
            chosen: Subset::new(),
            missed: Subset::new(),
            scores: table_of(0, columns),
            work: 0,
        }
    }

    /// The weight that toggling a column would lose if it is chosen, and else gain.
    #[inline]
    pub fn of(&self, column: Column) -> i64 {
        self.scores[column]
    }

    pub fn add_row(&mut self, row: Row) {
        let id = self.rows.next_key();
        let mut tally = Tally {
            weight: 1,
            hits: 0,
            hitters: 0,
        };
        for &column in &row {
            self.rows_of[column].push(id);
            if self.chosen.contains(column) {
                tally.hits += 1;
                tally.flip(column);
            }
        }
        self.rows.push(row);
        self.tallies.push(tally);
        if tally.hits == 0 {
            self.missed.insert(id);
            self.spread(id, tally.weight);
        } else if tally.hits == 1 {
            self.scores[tally.only_hitter()] += tally.weight;
        }
    }

    /// Chooses a column, or drops it if it is chosen.
    pub fn toggle(&mut self, column: Column) {
        // What it gains now it then stands to lose, and the other way round.
        let own_score = self.scores[column];
        let rows = std::mem::take(&mut self.rows_of[column]);
        if self.chosen.contains(column) {
            self.chosen.remove(column);
            for &row in &rows {
                self.lose_hit(row, column);
            }
        } else {
            self.chosen.insert(column);
            for &row in &rows {
                self.gain_hit(row, column);
            }
        }
        self.work += TALLY_WORK * rows.len() as u64;
        self.rows_of[column] = rows;
        self.scores[column] = own_score;
    }

    #[inline]
    fn gain_hit(&mut self, row: RowId, column: Column) {
        let before = self.tallies[row];
        self.tallies[row].hits += 1;
        self.tallies[row].flip(column);
        if before.hits == 0 {
            self.missed.remove(row);
            self.spread(row, -before.weight);
        } else if before.hits == 1 {
            self.scores[before.only_hitter()] -= before.weight;
        }
    }

    #[inline]
    fn lose_hit(&mut self, row: RowId, column: Column) {
        self.tallies[row].hits -= 1;
        self.tallies[row].flip(column);
        let after = self.tallies[row];
        if after.hits == 0 {
            self.missed.insert(row);
            self.spread(row, after.weight);
        } else if after.hits == 1 {
            self.scores[after.only_hitter()] += after.weight;
        }
    }

    /// Makes every row that is missed count for more.
    pub fn raise_weights(&mut self) {
        for index in 0..self.missed.len() {
            let row = self.missed.members()[index];
            self.tallies[row].weight += 1;
            self.spread(row, 1);
        }
    }

    /// Changes the score of each column of a row.
    fn spread(&mut self, row: RowId, change: i64) {
        let columns = &self.rows[row];
        for &column in columns {
            self.scores[column] += change;
        }
        self.work += ROW_WORK + columns.len() as u64;
    }

    /// Works out from scratch all that is kept up to date.
    pub fn check(&self) {
        let mut scores: Table<Column, i64> = table_of(0, self.scores.len());
        for (id, row) in self.rows.iter_enumerated() {
            let is_chosen = |&column: &Column| self.chosen.contains(column);
            let hitters: Vec<Column> = row.iter().copied().filter(is_chosen).collect();
            ensure(
                hitters.len() == self.tallies[id].hits as usize
                    && hitters.is_empty() == self.missed.contains(id),
                "a row's tally counts its chosen columns",
            );
            let scoring = match hitters.len() {
                0 => &row[..],
                1 => &hitters[..],
                _ => &[],
            };
            for &column in scoring {
                scores[column] += self.tallies[id].weight;
            }
        }
        ensure(scores == self.scores, "the scores are up to date");
    }
}
