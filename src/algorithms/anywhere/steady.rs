//! Turns a solution into one that is no larger, and differs less from an earlier one.
//!
//! A solver is free to move every beacon, and each move may uncover something. In a large
//! plan the rounds end only if the beacons that work stay where they are.

use crate::algorithms::hitting::{Column, Row};
use std::collections::{BTreeMap, BTreeSet};

/// `solution` hits all rows, and so does the result. `earlier` need not.
pub(super) fn steadied(rows: &[Row], solution: &[Column], earlier: &[Column]) -> Vec<Column> {
    let mut chosen: BTreeSet<Column> = solution.iter().copied().collect();
    let earlier: BTreeSet<Column> = earlier.iter().copied().collect();

    // Only the columns that differ matter, and the rows that no common column hits.
    let mut open_rows: Vec<Row> = Vec::new();
    let mut rows_of: BTreeMap<Column, Vec<usize>> = BTreeMap::new();
    for row in rows {
        let is_in = |column: &&Column| row.binary_search(column).is_ok();
        if chosen.intersection(&earlier).any(|column| is_in(&column)) {
            continue;
        }
        let differing: Row = chosen.union(&earlier).filter(is_in).copied().collect();
        for &column in &differing {
            rows_of.entry(column).or_default().push(open_rows.len());
        }
        open_rows.push(differing);
    }

    for group in groups(&open_rows, &rows_of) {
        let (old, new): (Row, Row) = group.iter().partition(|column| earlier.contains(column));
        let mut exchange = |old: &[Column], new: &[Column]| {
            let stays = |column: &Column| {
                old.contains(column) || (chosen.contains(column) && !new.contains(column))
            };
            let mut at_risk = new.iter().flat_map(|column| &rows_of[column]);
            let is_possible = new.iter().all(|column| chosen.contains(column))
                && at_risk.all(|&row| open_rows[row].iter().any(stays));
            if is_possible {
                chosen.retain(|column| !new.contains(column));
                chosen.extend(old);
            }
            is_possible
        };
        if old.len() <= new.len() && exchange(&old, &new) {
            continue;
        }
        for &one in &old {
            for &other in &new {
                if exchange(&[one], &[other]) {
                    break;
                }
            }
        }
    }
    chosen.into_iter().collect()
}

/// The columns, grouped so that no row has columns of two groups.
fn groups(rows: &[Row], rows_of: &BTreeMap<Column, Vec<usize>>) -> Vec<Vec<Column>> {
    let mut left: BTreeSet<Column> = rows_of.keys().copied().collect();
    let mut groups = Vec::new();
    while let Some(first) = left.pop_first() {
        let (mut group, mut pending) = (Vec::new(), vec![first]);
        while let Some(column) = pending.pop() {
            group.push(column);
            let neighbours = rows_of[&column].iter().flat_map(|&row| &rows[row]);
            pending.extend(neighbours.filter(|other| left.remove(other)));
        }
        groups.push(group);
    }
    groups
}
