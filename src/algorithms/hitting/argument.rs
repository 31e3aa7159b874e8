//! A lower bound with an argument for it that a certificate can hold.
//!
//! This is branch and bound again, with only the steps of `docs/certificates.md`. A checker
//! keeps the dominated columns that are dropped here. That does no harm: each lies within
//! one that stays, so it earns no more, and goes whenever that one does.

use super::prices::Prices;
use super::quick::guess;
use super::reduce::{Problem, minimal_rows};
use super::{Column, Demand, Effort, Row, Step};
use crate::util::{Proved, Table};
use rustc_hash::FxHashMap;

/// A short local search, which tells where it is no use to try for a higher bound.
const GUESS_PATIENCE: u64 = 300;
const GUESS_WORK: u64 = 100_000_000;

/// That no solution has fewer than `count` columns.
pub(crate) struct Argument {
    pub count: usize,
    pub steps: Vec<Step>,
}

impl Argument {
    /// An argument for `wanted`; or for less, if that is false or it is `stopped` first.
    pub fn new(rows: Vec<Row>, wanted: usize, stopped: &dyn Fn() -> bool) -> Self {
        let demands = Demand::all(rows.len()).collect();
        let problem = Problem::new(rows, |column| column);
        Node { problem, demands }.argue(wanted, stopped)
    }

    /// Drops the rows that decide no step, since each costs a checker a walk to every site.
    /// Numbers the others anew, and returns what they were.
    pub fn renumber(&mut self) -> Vec<Demand> {
        let mut used = Vec::new();
        for step in &self.steps {
            match step {
                Step::Plain(deciding) => used.extend(deciding),
                Step::Prices(prices) => used.extend(prices.iter().map(|&(demand, _)| demand)),
                Step::Split(_) | Step::Branch(_) => {}
            }
        }
        used.sort_unstable();
        used.dedup();
        let is_renumbered = |demand: &mut Demand| match used.binary_search(demand) {
            Ok(position) => {
                *demand = Demand::new(position);
                true
            }
            Err(_) => false,
        };
        for step in &mut self.steps {
            match step {
                Step::Plain(deciding) => *deciding = None,
                Step::Prices(prices) => prices.retain_mut(|(demand, _)| is_renumbered(demand)),
                Step::Branch(demands) => demands.retain_mut(is_renumbered),
                Step::Split(groups) => {
                    for (demands, _) in groups {
                        demands.retain_mut(is_renumbered);
                    }
                }
            }
        }
        used
    }

    fn plain(count: usize, deciding: Option<Demand>) -> Self {
        let steps = vec![Step::Plain(deciding)];
        Self { count, steps }
    }
}

/// Some rows, less the columns that were left out.
#[derive(Clone)]
struct Node {
    problem: Problem,
    /// What each row was at first.
    demands: Vec<Demand>,
}

impl Node {
    /// The steps are for the goal of just their `count`, which is at most `wanted`.
    fn argue(self, wanted: usize, stopped: &dyn Fn() -> bool) -> Argument {
        if self.demands.is_empty() || wanted == 0 {
            return Argument::plain(0, None);
        }
        if let Some(empty) = self.problem.rows.iter().position(Row::is_empty) {
            return Argument::plain(wanted, Some(self.demands[empty]));
        }
        let parts: Vec<Priced> = self
            .parts(stopped)
            .map(|own| Priced::new(own, stopped))
            .collect();
        let mut arguments: Vec<Argument> = parts.iter().map(Priced::without_branching).collect();
        let mut sum: usize = arguments.iter().map(|own| own.count).sum();
        for (index, (part, argument)) in parts.iter().zip(&mut arguments).enumerate() {
            if sum >= wanted || part.node.demands.len() == argument.count {
                continue;
            }
            // The last part has to make up the rest. The others give what they can.
            let mut most = argument.count + wanted - sum;
            if index + 1 < parts.len() {
                let effort = Effort {
                    patience: GUESS_PATIENCE,
                    work: GUESS_WORK,
                    enough: argument.count,
                };
                most = most.min(guess(&part.node.problem, effort, 0, stopped).len());
            }
            while argument.count < most
                && let Some(better) = part.by_branching(argument.count + 1, stopped)
            {
                *argument = better;
                sum += 1;
            }
        }

        let (mut groups, mut steps, mut count) = (Vec::new(), Vec::new(), 0);
        for (part, mut argument) in parts.into_iter().zip(arguments) {
            if count < wanted {
                count += argument.count;
                groups.push((part.node.demands, argument.count));
                steps.append(&mut argument.steps);
            }
        }
        steps.insert(0, Step::Split(groups));
        let count = count.min(wanted);
        Argument { count, steps }
    }

    fn keep_rows(&mut self, is_kept: &[bool]) {
        let (mut rows, mut demands) = (is_kept.iter(), is_kept.iter());
        self.problem.rows.retain(|_| rows.next() == Some(&true));
        self.demands.retain(|_| demands.next() == Some(&true));
    }

    /// What is left without dominated rows and columns, in parts that share no column. A
    /// column that is forced makes a part of one row.
    fn parts(mut self, stopped: &dyn Fn() -> bool) -> impl Iterator<Item = Self> {
        let entries = |node: &Self| node.problem.rows.iter().map(Vec::len).sum::<usize>();
        loop {
            let rows: Vec<&[Column]> = self.problem.rows.iter().map(Vec::as_slice).collect();
            self.keep_rows(&minimal_rows(&rows, self.problem.originals.len(), &|| {
                false
            }));
            let before = entries(&self);
            self.problem.drop_weaker_columns(stopped);
            if entries(&self) == before {
                break;
            }
        }
        // Minimal rows are distinct, so a part's rows can be told by their columns.
        let problem = Problem::new(self.problem.rows.raw, |column| column);
        let original = |part: &Problem, row: &Row| -> Row {
            row.iter().map(|&column| part.originals[column]).collect()
        };
        let rows = problem.rows.iter().map(|row| original(&problem, row));
        let by_row: FxHashMap<Row, Demand> = rows.zip(self.demands).collect();
        problem.components().into_iter().map(move |problem| {
            let demands = problem
                .rows
                .iter()
                .map(|row| by_row[&original(&problem, row)]);
            let demands = demands.collect();
            Self { problem, demands }
        })
    }
}

/// A part, with whole prices for its rows.
struct Priced {
    node: Node,
    prices: Vec<(Demand, usize)>,
    /// For each column, the sum of the prices of its rows.
    earnings: Table<Column, u64>,
    most: u64,
    total: u64,
    /// Of the dearest row for its length, the column that earns most.
    to_branch_on: Column,
}

impl Priced {
    fn new(node: Node, stopped: &dyn Fn() -> bool) -> Self {
        let rows = &node.problem.rows;
        let of_row = match rows.len() {
            1 => vec![1].into(),
            _ => Prices::new(&node.problem, stopped).of_row,
        };
        let earned = |own: &Vec<_>| own.iter().map(|&row| of_row[row] as u64).sum();
        let earnings: Table<Column, u64> = node.problem.columns().iter().map(earned).collect();
        let urgent = rows
            .keys()
            .max_by_key(|&row| (of_row[row] + 1) / (rows[row].len() as i64).pow(2));
        let columns = rows[urgent.proved("a part has a row")].iter().copied();
        let prices = node
            .demands
            .iter()
            .zip(&of_row)
            .filter(|&(_, &price)| price > 0);
        Self {
            prices: prices
                .map(|(&demand, &price)| (demand, price as usize))
                .collect(),
            most: earnings.iter().copied().max().unwrap_or(0),
            total: of_row.iter().sum::<i64>() as u64,
            to_branch_on: columns
                .max_by_key(|&at| earnings[at])
                .proved("no row is empty"),
            earnings,
            node,
        }
    }

    /// With a goal of this count, the prices leave no column at all.
    fn without_branching(&self) -> Argument {
        let count = self.total.div_ceil(self.most.max(1)) as usize;
        if count <= 1 {
            return Argument::plain(1, Some(self.node.demands[0]));
        }
        let steps = vec![Step::Prices(self.prices.clone()), Step::Plain(None)];
        Argument { count, steps }
    }

    /// For a count of at least two.
    fn by_branching(&self, count: usize, stopped: &dyn Fn() -> bool) -> Option<Argument> {
        if stopped() {
            return None;
        }
        let of_the_others = self.most * (count as u64 - 2);
        let mut without = self.node.clone();
        without
            .problem
            .keep_columns(|column| self.earnings[column] + of_the_others >= self.total);

        let chosen = self.to_branch_on;
        let is_open: Vec<bool> = self
            .node
            .problem
            .rows
            .iter()
            .map(|row| !row.contains(&chosen))
            .collect();
        let met = without
            .demands
            .iter()
            .zip(&is_open)
            .filter(|&(_, &is_open)| !is_open);
        let met = met.map(|(&demand, _)| demand).collect();
        let mut with = without.clone();
        with.keep_rows(&is_open);
        without.problem.keep_columns(|column| column != chosen);

        let mut steps = vec![Step::Prices(self.prices.clone()), Step::Branch(met)];
        for (node, wanted) in [(with, count - 1), (without, count)] {
            let mut argument = node.argue(wanted, stopped);
            if argument.count < wanted {
                return None;
            }
            steps.append(&mut argument.steps);
        }
        Some(Argument { count, steps })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::hitting::exact::find_fewer;
    use crate::util::Random;

    /// Rows of two or three columns are far from their prices, so most of these branch.
    #[test]
    fn the_optimum_is_argued_and_no_more() {
        let (mut random, mut branches) = (Random::new(16), 0);
        for _ in 0..40 {
            let mut rows = Vec::new();
            for _ in 0..30 {
                let mut row: Row = (0..3).map(|_| Column::new(random.below(14))).collect();
                row.sort_unstable();
                row.dedup();
                rows.push(row);
            }
            let mut fewest = 15;
            while let Some(fewer) = find_fewer(&rows, fewest, &|| false, drop) {
                fewest = fewer.len();
            }
            for wanted in [1, fewest, fewest + 1] {
                let argument = Argument::new(rows.clone(), wanted, &|| false);
                assert_eq!(argument.count, wanted.min(fewest));
                let steps = argument.steps.iter();
                branches += steps.filter(|step| matches!(step, Step::Branch(_))).count();
            }
            assert!((1..=fewest).contains(&Argument::new(rows, fewest, &|| true).count));
        }
        assert!(branches > 10);
    }
}
