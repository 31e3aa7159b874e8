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
            let Some((node, position, next_edge)) = calls.last_mut() else { break };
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
                        open.drain(*position..).for_each(|member| component[member] = count);
                        count += 1;
                    }
                    calls.pop();
                }
            }
        }
    }
    (count, component)
}
