//! Adjacency lists.

/// Groups values by keys below `keys`, keeping their order. Those of key `k` are
/// `values[starts[k]..starts[k + 1]]` in the result `(starts, values)`.
pub(crate) fn group_by_key<I: Iterator<Item = (u32, u32)>>(
    keys: usize,
    pairs: impl Fn() -> I,
) -> (Vec<u32>, Vec<u32>) {
    let mut starts = vec![0; keys + 2];
    pairs().for_each(|(key, _)| starts[key as usize + 2] += 1);
    for key in 2..starts.len() {
        starts[key] += starts[key - 1];
    }
    let mut values = vec![0; starts[keys + 1] as usize];
    pairs().for_each(|(key, value)| {
        let next = &mut starts[key as usize + 1];
        values[*next as usize] = value;
        *next += 1;
    });
    starts.pop();
    (starts, values)
}

/// The number of strongly connected components, and that of each node, by
/// Tarjan's algorithm on an explicit stack.
pub(crate) fn strong_components(edges: &[Vec<u32>]) -> (usize, Vec<usize>) {
    const UNSET: usize = usize::MAX;
    let (mut component, mut lowest) = (vec![UNSET; edges.len()], vec![UNSET; edges.len()]);
    let (mut count, mut open, mut calls) = (0, Vec::new(), Vec::new());
    for root in 0..edges.len() {
        let mut entering = (lowest[root] == UNSET).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                lowest[node] = open.len();
                calls.push((node, open.len(), 0));
                open.push(node);
            }
            let Some((node, position, next_edge)) = calls.last_mut() else {
                break;
            };
            match edges[*node].get(*next_edge).map(|&other| other as usize) {
                Some(other) if lowest[other] == UNSET => entering = Some(other),
                Some(other) => {
                    if component[other] == UNSET {
                        lowest[*node] = lowest[*node].min(lowest[other]);
                    }
                    *next_edge += 1;
                }
                None => {
                    if lowest[*node] == *position {
                        open.drain(*position..)
                            .for_each(|member| component[member] = count);
                        count += 1;
                    }
                    calls.pop();
                }
            }
        }
    }
    (count, component)
}

/// For each node, whether every path from node 0 to some other node passes it. All must
/// be reachable. This is the iterative method of Cooper, Harvey and Kennedy.
pub(crate) fn dominates_any(onward: &[Vec<u32>], backward: &[Vec<u32>]) -> Vec<bool> {
    const UNSET: usize = usize::MAX;
    // Breadth-first numbers fall along every chain of dominators.
    let (mut order, mut number, mut parent) = (vec![0], vec![UNSET; onward.len()], vec![0]);
    number[0] = 0;
    for from in 0..onward.len() {
        for &next in order
            .get(from)
            .map_or(&[][..], |&node: &usize| &onward[node])
        {
            if number[next as usize] == UNSET {
                number[next as usize] = order.len();
                order.push(next as usize);
                parent.push(from);
            }
        }
    }
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for at in 1..order.len() {
            let mut common = parent[at];
            for mut other in backward[order[at]]
                .iter()
                .map(|&node| number[node as usize])
            {
                while other != common {
                    (common, other) = (common.min(other), parent[common.max(other)]);
                }
            }
            changed |= std::mem::replace(&mut parent[at], common) != common;
        }
    }
    let mut dominates = vec![false; onward.len()];
    parent
        .into_iter()
        .for_each(|at| dominates[order[at]] = true);
    dominates
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::util::Random;

    #[test]
    fn a_node_dominates_exactly_when_others_are_lost_without_it() {
        let mut random = Random::new(2);
        for _ in 0..300 {
            let (mut onward, mut backward) = (vec![Vec::new(); 12], vec![Vec::new(); 12]);
            for step in 1..20 {
                let to = if step < 12 { step } else { random.below(12) };
                let from = random.below(step.min(12));
                onward[from].push(to as u32);
                backward[to].push(from as u32);
            }
            let found = dominates_any(&onward, &backward);
            for gone in 1..12 {
                let mut reached = vec![0, gone];
                for _ in 0..12 {
                    let open = reached.iter().filter(|&&node| node != gone);
                    reached.extend(
                        open.flat_map(|&node| onward[node as usize].clone())
                            .collect::<Vec<u32>>(),
                    );
                    reached.sort_unstable();
                    reached.dedup();
                }
                assert_eq!(found[gone as usize], reached.len() < 12, "{onward:?}");
            }
        }
    }
}
