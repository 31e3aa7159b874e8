//! Few more columns that give each chosen one a way to each other one.
//!
//! Rows alone lead a choice one link further at a time, and in no particular direction.
//! Here a tree grows from one chosen column, and always takes in the nearest other one
//! by a shortest way (Takahashi and Matsuyama, 1980). A second tree does so backward.

use super::{Column, Subset};
use crate::util::{Proved, Table, table_of};
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Columns, of `count` in all, that link the chosen ones as far as any can. `onward` and
/// `backward` list where a column's links lead, and where they come from.
pub(crate) fn bridges<I: Iterator<Item = Column>>(
    count: usize,
    chosen: &Subset<Column>,
    onward: impl Fn(Column) -> I,
    backward: impl Fn(Column) -> I,
) -> Vec<Column> {
    let mut all = chosen.clone();
    grow_tree(count, &mut all, onward);
    // The new columns need a way back too, so the second tree takes them in as well.
    grow_tree(count, &mut all, backward);
    all.members()[chosen.len()..].to_vec()
}

/// The shortest known way from the tree to a column.
#[derive(Clone, Copy)]
struct Way {
    /// Zero for a column of the tree.
    length: u32,
    from: Column,
}

/// Adds columns until links lead from the first one to all that they can lead to.
fn grow_tree<I: Iterator<Item = Column>>(
    count: usize,
    chosen: &mut Subset<Column>,
    next: impl Fn(Column) -> I,
) {
    let Some(&root) = chosen.members().first() else {
        return;
    };
    let mut ways: Table<Column, Option<Way>> = table_of(None, count);
    ways[root] = Some(Way {
        length: 0,
        from: root,
    });
    let mut pending = BinaryHeap::from([Reverse((0, root))]);
    let mut left = chosen.len() - 1;
    while left > 0
        && let Some(Reverse((length, column))) = pending.pop()
    {
        if ways[column].is_some_and(|way| way.length < length) {
            continue;
        }
        for other in next(column) {
            if ways[other].is_some_and(|way| way.length <= length + 1) {
                continue;
            }
            ways[other] = Some(Way {
                length: length + 1,
                from: column,
            });
            if !chosen.contains(other) {
                pending.push(Reverse((length + 1, other)));
                continue;
            }
            // It joins the tree with the way to it, and the search goes on from those.
            left -= 1;
            let mut step = other;
            while let way = ways[step].as_mut().proved("a way leads back to the tree")
                && way.length > 0
            {
                way.length = 0;
                pending.push(Reverse((0, step)));
                if !chosen.contains(step) {
                    chosen.insert(step);
                }
                step = way.from;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algorithms::hitting::transposed;
    use crate::util::Random;
    use crate::util::graph::Groups;

    fn bridged(onward: &Table<Column, Vec<Column>>, chosen: &[Column]) -> Vec<Column> {
        let backward = transposed(onward, onward.len());
        let lists = [onward, &backward];
        let [forth, back] = lists.map(|lists| move |column: Column| lists[column].iter().copied());
        bridges(onward.len(), &Subset::of(chosen), forth, back)
    }

    #[test]
    fn the_chosen_columns_end_up_in_one_group() {
        const COUNT: usize = 30;
        let mut random = Random::new(6);
        for _ in 0..200 {
            // A ring, so that all can be linked, and some links more.
            let links = |at: usize| {
                [(at + 1) % COUNT, random.below(COUNT)]
                    .map(Column::new)
                    .to_vec()
            };
            let mut onward: Table<Column, Vec<Column>> = (0..COUNT).map(links).collect();
            let mut chosen: Vec<Column> = Column::all(COUNT).collect();
            random.shuffle(&mut chosen);
            chosen.truncate(4);
            chosen.extend(bridged(&onward, &chosen));
            for targets in &mut onward {
                targets.retain(|to| chosen.contains(to));
            }
            let groups = Groups::from_targets(&onward);
            assert!(
                chosen
                    .iter()
                    .all(|&at| groups.of(at) == groups.of(chosen[0]))
            );
        }
    }

    #[test]
    fn dead_ends_are_left_out() {
        // The way 0 = 1 = 2 = 3, where 4 hangs on 0 and 5 on 1.
        let lists = [&[4, 1][..], &[0, 5, 2], &[1, 3], &[2], &[0], &[1]];
        let columns = |list: &[usize]| list.iter().copied().map(Column::new).collect::<Vec<_>>();
        let mut added = bridged(&lists.into_iter().map(columns).collect(), &columns(&[0, 3]));
        added.sort_unstable();
        assert_eq!(added, columns(&[1, 2]));
    }
}
