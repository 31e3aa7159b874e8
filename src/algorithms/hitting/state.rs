//! A choice of columns, and what each change to it would gain or lose.

use super::Row;

const ABSENT: u32 = u32::MAX;

/// Small integers, with insertion and removal in constant time.
#[derive(Clone, Default)]
pub(crate) struct Subset {
    members: Vec<u32>,
    positions: Vec<u32>,
}

impl Subset {
    #[inline]
    pub fn contains(&self, item: u32) -> bool {
        self.position(item).is_some()
    }

    /// Its index in [`members`](Self::members).
    #[inline]
    pub fn position(&self, item: u32) -> Option<u32> {
        self.positions
            .get(item as usize)
            .copied()
            .filter(|&position| position != ABSENT)
    }

    pub fn members(&self) -> &[u32] {
        &self.members
    }

    fn insert(&mut self, item: u32) {
        self.positions
            .resize(self.positions.len().max(item as usize + 1), ABSENT);
        self.positions[item as usize] = self.members.len() as u32;
        self.members.push(item);
    }

    fn remove(&mut self, item: u32) {
        let position = std::mem::replace(&mut self.positions[item as usize], ABSENT);
        self.members.swap_remove(position as usize);
        if let Some(&moved) = self.members.get(position as usize) {
            self.positions[moved as usize] = position;
        }
    }
}

#[derive(Clone, Copy)]
struct Tally {
    weight: i64,
    hits: u32,
    /// The exclusive or of the chosen columns, which is the column if there is one.
    hitter: u32,
}

pub(super) struct State {
    pub rows: Vec<Row>,
    rows_of: Vec<Vec<u32>>,
    tallies: Vec<Tally>,
    pub chosen: Subset,
    pub missed: Subset,
    /// The weight of the rows that only this column hits, or else would newly hit.
    pub scores: Vec<i64>,
    /// A count of steps that stands in for time, and is the same on any machine.
    pub work: u64,
}

impl State {
    pub fn new(columns: usize) -> Self {
        Self {
            rows: Vec::new(),
            rows_of: vec![Vec::new(); columns],
            tallies: Vec::new(),
            chosen: Subset::default(),
            missed: Subset::default(),
            scores: vec![0; columns],
            work: 0,
        }
    }

    pub fn add_row(&mut self, row: Row) {
        let (index, mut tally) = (
            self.rows.len() as u32,
            Tally {
                weight: 1,
                hits: 0,
                hitter: 0,
            },
        );
        for &column in &row {
            self.rows_of[column as usize].push(index);
            if self.chosen.contains(column) {
                (tally.hits, tally.hitter) = (tally.hits + 1, tally.hitter ^ column);
            }
        }
        self.rows.push(row);
        self.tallies.push(tally);
        match tally.hits {
            0 => {
                self.missed.insert(index);
                self.spread(index, 1);
            }
            1 => self.scores[tally.hitter as usize] += 1,
            _ => {}
        }
    }

    pub fn toggle(&mut self, column: u32) {
        let adding = !self.chosen.contains(column);
        let (own, rows) = (
            self.scores[column as usize],
            std::mem::take(&mut self.rows_of[column as usize]),
        );
        for &row in &rows {
            let tally = &mut self.tallies[row as usize];
            let before = *tally;
            tally.hitter ^= column;
            tally.hits = if adding {
                tally.hits + 1
            } else {
                tally.hits - 1
            };
            match (adding, before.hits) {
                (true, 0) => {
                    self.missed.remove(row);
                    self.spread(row, -before.weight);
                }
                (false, 1) => {
                    self.missed.insert(row);
                    self.spread(row, before.weight);
                }
                (true, 1) => self.scores[before.hitter as usize] -= before.weight,
                (false, 2) => self.scores[tally.hitter as usize] += before.weight,
                _ => {}
            }
        }
        self.work += 2 * rows.len() as u64;
        // What it gained it now stands to lose, and the other way round.
        (self.scores[column as usize], self.rows_of[column as usize]) = (own, rows);
        if adding {
            self.chosen.insert(column)
        } else {
            self.chosen.remove(column)
        }
    }

    /// Makes every row that is missed count for more.
    pub fn raise_weights(&mut self) {
        for index in 0..self.missed.members.len() {
            let row = self.missed.members[index];
            self.tallies[row as usize].weight += 1;
            self.spread(row, 1);
        }
    }

    fn spread(&mut self, row: u32, change: i64) {
        let row = &self.rows[row as usize];
        row.iter()
            .for_each(|&column| self.scores[column as usize] += change);
        self.work += 8 + row.len() as u64;
    }
}
