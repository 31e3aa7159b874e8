//! Steps that shrink a problem and keep its optimum.

use super::{Row, transposed};

/// Rows over columns that are numbered from zero.
#[derive(Clone)]
pub(super) struct Problem {
    pub rows: Vec<Row>,
    /// The original number of each column, ascending.
    pub names: Vec<u32>,
}

impl Problem {
    /// Numbers the columns that occur; `name` gives their original numbers.
    pub fn new(mut rows: Vec<Row>, name: impl Fn(u32) -> u32) -> Self {
        let mut used: Vec<u32> = rows.concat();
        used.sort_unstable();
        used.dedup();
        for column in rows.iter_mut().flatten() {
            *column = used.partition_point(|other| other < column) as u32;
        }
        Self {
            rows,
            names: used.into_iter().map(name).collect(),
        }
    }

    /// Takes the columns that are forced, and drops dominated rows and columns.
    /// `None` if a row is empty. It stays right, but larger, if it is `stopped`.
    pub fn reduced(mut self, taken: &mut Vec<u32>, stopped: &dyn Fn() -> bool) -> Option<Self> {
        if self.rows.iter().any(Vec::is_empty) {
            return None;
        }
        let size = |rows: &[Row]| rows.iter().map(Vec::len).sum::<usize>();
        loop {
            let before = size(&self.rows);
            let mut forced = vec![false; self.names.len()];
            for row in self.rows.iter().filter(|row| row.len() == 1) {
                if !std::mem::replace(&mut forced[row[0] as usize], true) {
                    taken.push(self.names[row[0] as usize]);
                }
            }
            self.rows
                .retain(|row| !row.iter().any(|&column| forced[column as usize]));
            self.drop_implied_rows(stopped);
            self.drop_weaker_columns(stopped);
            if size(&self.rows) == before || stopped() {
                return Some(Self::new(self.rows, |column| self.names[column as usize]));
            }
        }
    }

    /// Whatever hits a row hits each row that includes it.
    fn drop_implied_rows(&mut self, stopped: &dyn Fn() -> bool) {
        self.rows.sort_by_key(Vec::len);
        let (columns, mut kept) = (
            transposed(&self.rows, self.names.len()),
            vec![true; self.rows.len()],
        );
        for row in (0..self.rows.len()).take_while(|row| row % 256 != 0 || !stopped()) {
            if kept[row] {
                for other in rivals(&self.rows[row], &columns).filter(|&other| other > row) {
                    kept[other] = kept[other] && !includes(&self.rows[other], &self.rows[row]);
                }
            }
        }
        let mut kept = kept.into_iter();
        self.rows.retain(|_| kept.next() == Some(true));
    }

    /// A column can give way to one that hits all its rows.
    fn drop_weaker_columns(&mut self, stopped: &dyn Fn() -> bool) {
        let (columns, mut kept) = (
            transposed(&self.rows, self.names.len()),
            vec![true; self.names.len()],
        );
        for (column, own) in columns
            .iter()
            .enumerate()
            .take_while(|(at, _)| at % 256 != 0 || !stopped())
        {
            kept[column] = !rivals(own, &self.rows)
                .any(|other| other != column && kept[other] && includes(&columns[other], own));
        }
        self.rows
            .iter_mut()
            .for_each(|row| row.retain(|&column| kept[column as usize]));
    }

    /// The parts that share no column, the smallest first.
    pub fn components(mut self) -> Vec<Self> {
        let mut columns = transposed(&self.rows, self.names.len());
        let mut parts = Vec::new();
        for first in 0..self.rows.len() as u32 {
            let (mut rows, mut pending) = (Vec::new(), vec![first]);
            while let Some(index) = pending.pop() {
                let row = std::mem::take(&mut self.rows[index as usize]);
                row.iter()
                    .for_each(|&column| pending.append(&mut columns[column as usize]));
                rows.extend((!row.is_empty()).then_some(row));
            }
            parts.extend((!rows.is_empty()).then(|| Self::new(rows, |at| self.names[at as usize])));
        }
        parts.sort_by_key(|part| part.rows.len());
        parts
    }
}

/// The sets that hold the rarest item of `set`; any that includes it is among them.
fn rivals<'a>(set: &[u32], holders: &'a [Vec<u32>]) -> impl Iterator<Item = usize> + use<'a> {
    let rarest = set
        .iter()
        .map(|&item| &holders[item as usize])
        .min_by_key(|list| list.len());
    rarest.into_iter().flatten().map(|&index| index as usize)
}

fn includes(large: &[u32], small: &[u32]) -> bool {
    let mut rest = large.iter();
    small.len() <= large.len()
        && small.last() <= large.last()
        && small
            .iter()
            .all(|item| rest.find(|&other| other >= item) == Some(item))
}
