//! Directed graphs, as a list of neighbours for each node.

use super::{Index, Lists, Proved, Table, index_type, table_of};

index_type! {
    /// One of the [`Groups`].
    pub(crate) struct GroupId;
}

/// The strongly connected components of a graph: the largest groups of nodes within
/// which every node has a path to every other.
pub(crate) struct Groups<N> {
    of: Table<N, GroupId>,
    members: Lists<GroupId, N>,
    /// Whether an edge leads into each group from another, and whether one leads out.
    is_entered: Table<GroupId, bool>,
    is_left: Table<GroupId, bool>,
}

impl<N: Index> Groups<N> {
    /// From the nodes to which each node has an edge.
    pub fn from_targets(targets: &Table<N, Vec<N>>) -> Self {
        let (count, of) = Tarjan::run(targets);
        let mut is_entered = table_of(false, count);
        let mut is_left = table_of(false, count);
        for (from, targets) in targets.iter_enumerated() {
            for &to in targets.iter().filter(|&&to| of[to] != of[from]) {
                is_left[of[from]] = true;
                is_entered[of[to]] = true;
            }
        }
        let members = Lists::new(count, || {
            of.iter_enumerated().map(|(node, &group)| (group, node))
        });
        Self {
            of,
            members,
            is_entered,
            is_left,
        }
    }

    /// From the nodes that have an edge to each node.
    pub fn from_sources(sources: &Table<N, Vec<N>>) -> Self {
        // Turning every edge round keeps the groups.
        let mut groups = Self::from_targets(sources);
        std::mem::swap(&mut groups.is_entered, &mut groups.is_left);
        groups
    }

    pub fn count(&self) -> usize {
        self.is_left.len()
    }

    pub fn ids(&self) -> impl Iterator<Item = GroupId> + use<N> {
        GroupId::all(self.count())
    }

    /// The group with the most members, if there are any nodes.
    pub fn largest(&self) -> Option<GroupId> {
        self.ids().max_by_key(|&group| self.members(group).len())
    }

    pub fn of(&self, node: N) -> GroupId {
        self.of[node]
    }

    /// Ascending, and never empty.
    pub fn members(&self, group: GroupId) -> &[N] {
        self.members.of(group)
    }

    pub fn is_entered(&self, group: GroupId) -> bool {
        self.is_entered[group]
    }

    pub fn is_left(&self, group: GroupId) -> bool {
        self.is_left[group]
    }
}

/// Tarjan's algorithm, on an explicit stack so that no input can overflow the real one.
struct Tarjan<'a, N> {
    targets: &'a Table<N, Vec<N>>,
    group_of: Table<N, Option<GroupId>>,
    count: usize,
    /// The nodes that were visited and have no group yet, in that order.
    open: Vec<N>,
    /// For a visited node, the least position in `open` that it is known to reach.
    lowest: Table<N, Option<usize>>,
    /// The path of the depth-first search.
    visits: Vec<Visit<N>>,
}

struct Visit<N> {
    node: N,
    position_in_open: usize,
    next_edge: usize,
}

impl<'a, N: Index> Tarjan<'a, N> {
    /// The number of groups, and that of each node.
    fn run(targets: &'a Table<N, Vec<N>>) -> (usize, Table<N, GroupId>) {
        let mut search = Self {
            targets,
            group_of: table_of(None, targets.len()),
            count: 0,
            open: Vec::new(),
            lowest: table_of(None, targets.len()),
            visits: Vec::new(),
        };
        for root in targets.keys() {
            if search.lowest[root].is_none() {
                search.enter(root);
                search.finish_visits();
            }
        }
        let groups = search
            .group_of
            .into_iter()
            .map(|group| group.proved("each node is visited"));
        (search.count, groups.collect())
    }

    fn enter(&mut self, node: N) {
        let position_in_open = self.open.len();
        self.lowest[node] = Some(position_in_open);
        self.open.push(node);
        self.visits.push(Visit {
            node,
            position_in_open,
            next_edge: 0,
        });
    }

    fn finish_visits(&mut self) {
        while let Some(visit) = self.visits.last_mut() {
            let node = visit.node;
            let Some(&other) = self.targets[node].get(visit.next_edge) else {
                // A node that reaches nothing earlier closes a group: itself and all after it.
                if self.lowest[node] == Some(visit.position_in_open) {
                    for member in self.open.drain(visit.position_in_open..) {
                        self.group_of[member] = Some(GroupId::new(self.count));
                    }
                    self.count += 1;
                }
                self.visits.pop();
                continue;
            };
            if self.lowest[other].is_none() {
                // The same edge is looked at again once that visit is over.
                self.enter(other);
                continue;
            }
            if self.group_of[other].is_none() {
                self.lowest[node] = self.lowest[node].min(self.lowest[other]);
            }
            visit.next_edge += 1;
        }
    }
}

/// The nodes of a strongly connected graph without which the others are not.
///
/// Such a node lies on every path from the first node to some other, or on every path
/// back (Italiano, Laura and Santaroni, 2012). The first node is simply tried.
pub(crate) fn bottlenecks<N: Index>(targets: &Table<N, Vec<N>>) -> Vec<N> {
    let Some(first) = targets.first_key() else {
        return Vec::new();
    };
    let mut sources: Table<N, Vec<N>> = table_of(Vec::new(), targets.len());
    for (from, own) in targets.iter_enumerated() {
        for &to in own {
            sources[to].push(from);
        }
    }
    let on_ways_out = dominates_any(targets, &sources);
    let on_ways_back = dominates_any(&sources, targets);
    let others = targets.keys().skip(1);
    let mut found: Vec<N> = others
        .filter(|&node| on_ways_out[node] || on_ways_back[node])
        .collect();

    // With no edge into it, the first node is a group by itself.
    sources[first].clear();
    if Groups::from_sources(&sources).count() > 2 {
        found.push(first);
    }
    found
}

/// For each node, whether every path from the first node to some other node passes it.
/// All must be reachable. This is the iterative method of Cooper, Harvey and Kennedy.
fn dominates_any<N: Index>(
    targets: &Table<N, Vec<N>>,
    sources: &Table<N, Vec<N>>,
) -> Table<N, bool> {
    let mut dominates = table_of(false, targets.len());
    let Some(root) = targets.first_key() else {
        return dominates;
    };
    // The nodes are ranked breadth first, so ranks fall along every chain of dominators.
    // The first guess at a node's nearest dominator is the node that found it.
    let mut nodes: Table<Rank, N> = vec![root].into();
    let mut parents: Table<Rank, Rank> = vec![Rank::new(0)].into();
    let mut ranks: Table<N, Option<Rank>> = table_of(None, targets.len());
    ranks[root] = Some(Rank::new(0));
    for rank in Rank::all(targets.len()) {
        let node = *nodes.get(rank).proved("all nodes are reachable");
        for &next in &targets[node] {
            if ranks[next].is_none() {
                ranks[next] = Some(nodes.push_and_get_key(next));
                parents.push(rank);
            }
        }
    }

    // What dominates a node dominates all its sources, or is one of them.
    let mut has_changed = true;
    while has_changed {
        has_changed = false;
        for (rank, &node) in nodes.iter_enumerated().skip(1) {
            let mut common = parents[rank];
            for &source in &sources[node] {
                let source = ranks[source].proved("each node has a rank");
                common = common_ancestor(&parents, common, source);
            }
            has_changed |= parents[rank] != common;
            parents[rank] = common;
        }
    }
    for parent in parents {
        dominates[nodes[parent]] = true;
    }
    dominates
}

index_type! {
    /// A position in breadth-first order.
    struct Rank;
}

fn common_ancestor(parents: &Table<Rank, Rank>, mut a: Rank, mut b: Rank) -> Rank {
    while a != b {
        if a > b {
            a = parents[a];
        } else {
            b = parents[b];
        }
    }
    a
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::util::Random;

    index_type! {
        struct Node;
    }

    const NODES: usize = 12;

    /// How many nodes the first one reaches without passing `gone`.
    fn reached_without(targets: &Table<Node, Vec<Node>>, gone: Node) -> usize {
        let mut reached = Vec::new();
        let mut pending = vec![Node::new(0)];
        while let Some(node) = pending.pop() {
            if node != gone && !reached.contains(&node) {
                reached.push(node);
                pending.extend(&targets[node]);
            }
        }
        reached.len()
    }

    #[test]
    fn a_node_dominates_exactly_when_others_are_lost_without_it() {
        let mut random = Random::new(2);
        for _ in 0..300 {
            let mut targets: Table<Node, Vec<Node>> = table_of(Vec::new(), NODES);
            let mut sources = targets.clone();
            // First a tree, so that all are reachable, and then some edges more.
            for step in 1..20 {
                let to = if step < NODES {
                    step
                } else {
                    random.below(NODES)
                };
                let from = random.below(step.min(NODES));
                targets[Node::new(from)].push(Node::new(to));
                sources[Node::new(to)].push(Node::new(from));
            }
            let found = dominates_any(&targets, &sources);
            for gone in Node::all(NODES).skip(1) {
                let loses_others = reached_without(&targets, gone) < NODES - 1;
                assert_eq!(found[gone], loses_others, "{targets:?}");
            }
        }
    }

    #[test]
    fn a_bottleneck_is_a_node_without_which_the_others_fall_apart() {
        let mut random = Random::new(3);
        for _ in 0..300 {
            // A ring, so that it is strongly connected, and some edges more.
            let next = |node: Node| vec![Node::new((node.index() + 1) % NODES)];
            let mut targets: Table<Node, Vec<Node>> = Node::all(NODES).map(next).collect();
            for _ in 0..20 {
                targets[Node::new(random.below(NODES))].push(Node::new(random.below(NODES)));
            }
            let found = bottlenecks(&targets);
            for gone in Node::all(NODES) {
                let mut rest = targets.clone();
                rest[gone].clear();
                let falls_apart = Groups::from_targets(&rest).count() > 2;
                assert_eq!(found.contains(&gone), falls_apart, "{targets:?}");
            }
        }
    }
}
