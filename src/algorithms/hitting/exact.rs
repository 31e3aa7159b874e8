//! Branch and bound on the rows that are known.

use super::bound::Bound;
use super::reduce::Problem;
use super::{Effort, LocalSearch, NoMoreRows, Row};

/// Columns that hit all the rows and are fewer than `limit`, if there are any.
///
/// `proved` hears of lower bounds on every solution, and last of `limit` itself if
/// there is none. If the search is `stopped` first, `None` proves nothing.
pub(crate) fn find_fewer(
    rows: &[Row],
    limit: usize,
    stopped: &dyn Fn() -> bool,
    mut proved: impl FnMut(usize),
) -> Option<Vec<u32>> {
    let mut taken = Vec::new();
    let parts = Problem::new(rows.to_vec(), |column| column)
        .reduced(&mut taken, stopped)?
        .components();
    let bounds: Vec<usize> = parts
        .iter()
        .map(|part| Bound::of(part, stopped).least())
        .collect();
    let mut to_come: usize = bounds.iter().sum();
    for (part, &least) in parts.iter().zip(&bounds) {
        proved(limit.min(taken.len() + to_come));
        let room = limit
            .checked_sub(taken.len() + to_come)
            .filter(|&room| room > 0)?
            + least;
        to_come -= least;
        let mut best = guess(part, least, stopped);
        // The last part only has to fit. The others must leave it all the room they can.
        while best.len() > least && (to_come > 0 || best.len() >= room) {
            match branch(part.clone(), best.len().min(room), stopped) {
                Some(fewer) => best = fewer,
                None if stopped() => return None,
                None => break,
            }
        }
        taken.extend(best);
        if taken.len() + to_come >= limit {
            break;
        }
    }
    if taken.len() + to_come >= limit {
        proved(limit);
        return None;
    }
    Some(taken)
}

fn guess(part: &Problem, least: usize, stopped: &dyn Fn() -> bool) -> Vec<u32> {
    let effort = Effort {
        patience: 300,
        work: 100_000_000,
        enough: least,
    };
    let found = LocalSearch::new(part.names.len(), part.rows.clone(), NoMoreRows)
        .and_then(|mut search| search.improve(effort, |_| !stopped()).map(|()| search.best));
    found.map_or(part.names.clone(), |best| {
        best.iter().map(|&at| part.names[at as usize]).collect()
    })
}

/// Searches depth first for any solution below `limit`.
fn branch(root: Problem, limit: usize, stopped: &dyn Fn() -> bool) -> Option<Vec<u32>> {
    let mut pending = vec![(root, Vec::new())];
    while let Some((problem, mut taken)) = pending.pop().filter(|_| !stopped()) {
        let Some(mut problem) = problem.reduced(&mut taken, stopped) else {
            continue;
        };
        let room = limit.saturating_sub(taken.len());
        if problem.rows.is_empty() && room > 0 {
            return Some(taken);
        } else if room <= 1 {
            continue;
        }
        let bound = Bound::of(&problem, stopped);
        if bound.least() >= room {
            continue;
        }
        problem
            .rows
            .iter_mut()
            .for_each(|row| row.retain(|&at| bound.least_with(at) < room));
        // The dearest row for its length, and in it the column that wastes least.
        let urgency = |&index: &usize| {
            (bound.prices[index] + 1) / problem.rows[index].len().pow(2).max(1) as i64
        };
        let row = &problem.rows[(0..problem.rows.len()).max_by_key(urgency)?];
        let Some(&column) = row.iter().min_by_key(|&&column| bound.slack(column)) else {
            continue;
        };
        let mut without = problem.clone();
        without
            .rows
            .iter_mut()
            .for_each(|row| row.retain(|&other| other != column));
        pending.push((without, taken.clone()));
        problem.rows.retain(|row| !row.contains(&column));
        taken.push(problem.names[column as usize]);
        pending.push((problem, taken));
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::util::Random;

    #[test]
    fn agrees_with_trying_every_subset() {
        let mut random = Random::new(4);
        for _ in 0..300 {
            let mut row = |index: usize| {
                let (from, span) = if index < 20 { (0, 9) } else { (9, 5) };
                let mut row: Row = (0..3).map(|_| (from + random.below(span)) as u32).collect();
                row.sort_unstable();
                row.dedup();
                row
            };
            let rows: Vec<Row> = (0..28).map(&mut row).collect();
            let hits = |set: &u32| {
                rows.iter()
                    .all(|row| row.iter().any(|at| set >> at & 1 == 1))
            };
            let fewest = (0..1 << 14)
                .filter(hits)
                .map(u32::count_ones)
                .min()
                .unwrap() as usize;
            let as_set = |found: Vec<u32>| found.iter().fold(0, |set, at| set | 1 << at);

            let mut bound = 0;
            assert_eq!(
                find_fewer(&rows, fewest, &|| false, |least| bound = least),
                None
            );
            assert_eq!(bound, fewest);
            let found = find_fewer(&rows, fewest + 1, &|| false, |least| {
                assert!(least <= fewest)
            });
            assert!(hits(&as_set(found.unwrap())));
            // Without the first guess, which is as a rule optimal at this size.
            let whole = || Problem::new(rows.clone(), |column| column);
            assert!(hits(&as_set(
                branch(whole(), fewest + 1, &|| false).unwrap()
            )));
            assert_eq!(branch(whole(), fewest, &|| false), None);
            find_fewer(&rows, 14, &|| true, |least| assert!(least <= fewest));
        }
    }
}
