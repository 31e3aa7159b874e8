//! Steps that shrink a problem and keep its optimum.

use super::{Column, Row, RowId, transposed};
use crate::util::{Index, Proved, Table, table_of};

/// The caller is asked whether to stop once in so many rows or columns.
const BETWEEN_QUESTIONS: usize = 256;

/// Rows over columns that are numbered from zero.
#[derive(Clone)]
pub(super) struct Problem {
    pub rows: Table<RowId, Row>,
    /// What each column was in the first problem, ascending.
    pub originals: Table<Column, Column>,
}

impl Problem {
    /// Numbers anew the columns that occur. `original` tells what each was at first.
    pub fn new(mut rows: Vec<Row>, original: impl Fn(Column) -> Column) -> Self {
        let mut used: Vec<Column> = rows.concat();
        let end = used.iter().max().map_or(0, |last| last.index() + 1);
        if end <= used.len() {
            // A table over all columns is no larger than the rows, and saves the sorting.
            let mut renumbered: Table<Column, Option<Column>> = table_of(None, end);
            for &column in &used {
                renumbered[column] = Some(column);
            }
            used = renumbered.iter().flatten().copied().collect();
            for (new, &old) in Column::all(used.len()).zip(&used) {
                renumbered[old] = Some(new);
            }
            for column in rows.iter_mut().flatten() {
                *column = renumbered[*column].proved("a row's column is used");
            }
        } else {
            used.sort_unstable();
            used.dedup();
            for column in rows.iter_mut().flatten() {
                *column = Column::new(used.partition_point(|other| other < column));
            }
        }
        Self {
            rows: rows.into(),
            originals: used.into_iter().map(original).collect(),
        }
    }

    /// For each column, the rows that have it.
    pub fn columns(&self) -> Table<Column, Vec<RowId>> {
        transposed(&self.rows, self.originals.len())
    }

    /// Takes the other columns out of every row.
    pub fn keep_columns(&mut self, is_kept: impl Fn(Column) -> bool) {
        for row in &mut self.rows {
            row.retain(|&column| is_kept(column));
        }
    }

    /// Moves the columns that are forced to `taken`, and drops dominated rows and
    /// columns. `None` if a row is empty. It stays right, but larger, if it is `stopped`.
    #[cfg(feature = "optimize")]
    pub fn reduced(self, taken: &mut Vec<Column>, stopped: &dyn Fn() -> bool) -> Option<Self> {
        self.reduced_while(taken, stopped, |before, after| after < before)
    }

    /// The same, for as long as `pays` says so of the entries before a pass and after it.
    pub fn reduced_while(
        mut self,
        taken: &mut Vec<Column>,
        stopped: &dyn Fn() -> bool,
        pays: impl Fn(usize, usize) -> bool,
    ) -> Option<Self> {
        if self.rows.iter().any(Vec::is_empty) {
            return None;
        }
        loop {
            let before = self.entries();
            self.take_forced_columns(taken);
            self.drop_implied_rows(stopped);
            self.drop_weaker_columns(stopped);
            if !pays(before, self.entries()) || stopped() {
                return Some(Self::new(self.rows.raw, |column| self.originals[column]));
            }
        }
    }

    fn entries(&self) -> usize {
        self.rows.iter().map(Vec::len).sum()
    }

    /// A row's only column is in every solution.
    fn take_forced_columns(&mut self, taken: &mut Vec<Column>) {
        let mut is_forced: Table<Column, bool> = table_of(false, self.originals.len());
        for row in &self.rows {
            if let [only] = row[..]
                && !is_forced[only]
            {
                is_forced[only] = true;
                taken.push(self.originals[only]);
            }
        }
        self.rows
            .retain(|row| !row.iter().any(|&column| is_forced[column]));
    }

    fn drop_implied_rows(&mut self, stopped: &dyn Fn() -> bool) {
        self.rows.sort_by_key(Vec::len);
        let rows: Vec<&[Column]> = self.rows.iter().map(Vec::as_slice).collect();
        let is_kept = minimal_rows(&rows, self.originals.len(), stopped);
        let mut is_kept = is_kept.into_iter();
        self.rows.retain(|_| is_kept.next() == Some(true));
    }

    /// A column can give way to one that hits all its rows.
    pub fn drop_weaker_columns(&mut self, stopped: &dyn Fn() -> bool) {
        let columns = self.columns();
        let mut is_kept: Table<Column, bool> = table_of(true, columns.len());
        for (column, own) in columns.iter_enumerated() {
            if column.index() % BETWEEN_QUESTIONS == 0 && stopped() {
                break;
            }
            // The other must still be there, so of two equal ones the last stays.
            let replaces = |&other: &Column| {
                other != column && is_kept[other] && includes(&columns[other], own)
            };
            is_kept[column] = !rivals(own, &self.rows).iter().any(replaces);
        }
        self.keep_columns(|column| is_kept[column]);
    }

    /// The parts that share no column, the smallest first. No row may be empty.
    pub fn components(mut self) -> Vec<Self> {
        let mut columns = self.columns();
        let mut parts = Vec::new();
        for first in self.rows.keys() {
            // Rows and columns are emptied as they are visited.
            let mut rows = Vec::new();
            let mut pending = vec![first];
            while let Some(id) = pending.pop() {
                let row = std::mem::take(&mut self.rows[id]);
                for &column in &row {
                    pending.append(&mut columns[column]);
                }
                if !row.is_empty() {
                    rows.push(row);
                }
            }
            if !rows.is_empty() {
                parts.push(Self::new(rows, |column| self.originals[column]));
            }
        }
        parts.sort_by_key(|part| part.rows.len());
        parts
    }
}

/// For each row, whether it includes no other. Whatever hits those hits all. Of equal
/// rows the first counts, and if it is `stopped` some more do.
pub(crate) fn minimal_rows(
    rows: &[&[Column]],
    columns: usize,
    stopped: &dyn Fn() -> bool,
) -> Vec<bool> {
    let mut short_first: Vec<usize> = (0..rows.len()).collect();
    short_first.sort_by_key(|&index| rows[index].len());
    let mut frequencies: Table<Column, u32> = table_of(0, columns);
    for &column in rows.iter().copied().flatten() {
        frequencies[column] += 1;
    }
    // A minimal row is filed under its rarest column, which any row that includes it has.
    let mut filed: Table<Column, Vec<&[Column]>> = table_of(Vec::new(), columns);
    let mut is_in_row: Table<Column, bool> = table_of(false, columns);
    let mut is_minimal = vec![true; rows.len()];
    for (done, &index) in short_first.iter().enumerate() {
        if done % BETWEEN_QUESTIONS == 0 && stopped() {
            break;
        }
        let row = rows[index];
        for &column in row {
            is_in_row[column] = true;
        }
        // The ends of a row are the likeliest to stick out.
        let is_included = |other: &&[Column]| {
            is_in_row[other[other.len() - 1]] && other.iter().all(|&column| is_in_row[column])
        };
        is_minimal[index] = !row
            .iter()
            .any(|&column| filed[column].iter().any(is_included));
        for &column in row {
            is_in_row[column] = false;
        }
        let rarest = row.iter().min_by_key(|&&column| frequencies[column]);
        if let (true, Some(&rarest)) = (is_minimal[index], rarest) {
            filed[rarest].push(row);
        }
    }
    is_minimal
}

/// The sets that hold the rarest item of `set`. Any that includes it is among them.
fn rivals<'a, Item: Index, Set>(set: &[Item], holders: &'a Table<Item, Vec<Set>>) -> &'a [Set] {
    let lists = set.iter().map(|&item| &holders[item][..]);
    lists.min_by_key(|list| list.len()).unwrap_or_default()
}

/// Both are ascending.
fn includes<Item: Index>(large: &[Item], small: &[Item]) -> bool {
    if small.len() > large.len() || small.last() > large.last() {
        return false;
    }
    let mut rest = large.iter();
    small
        .iter()
        .all(|item| rest.find(|&other| other >= item) == Some(item))
}
