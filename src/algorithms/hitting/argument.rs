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

    /// Numbers anew the rows that it uses, and returns what they were.
    pub fn renumber(&mut self) -> Vec<Demand> {
        let mut used = Vec::new();
        let mut numbers = FxHashMap::default();
        let mut renumber = |demand: &mut Demand| {
            *demand = *numbers.entry(*demand).or_insert_with(|| {
                used.push(*demand);
                Demand::new(used.len() - 1)
            });
        };
        for step in &mut self.steps {
            let demands: Vec<&mut Demand> = match step {
                Step::Plain => Vec::new(),
                Step::Split(groups) => groups.iter_mut().flat_map(|(own, _)| own).collect(),
                Step::Prices(prices) => prices.iter_mut().map(|(demand, _)| demand).collect(),
                Step::Branch(demands) => demands.iter_mut().collect(),
            };
            for demand in demands {
                renumber(demand);
            }
        }
        used
    }

    fn plain(count: usize) -> Self {
        let steps = vec![Step::Plain];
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
            return Argument::plain(0);
        }
        if self.problem.rows.iter().any(Row::is_empty) {
            return Argument::plain(wanted);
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
            return Argument::plain(1);
        }
        let steps = vec![Step::Prices(self.prices.clone()), Step::Plain];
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
