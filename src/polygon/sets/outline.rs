//! Joins convex pieces of the cells into one [`Region`].

use super::convex::Convex;
use super::region::{Region, Traces};
use crate::arith::{Line, Point, compare_directions};
use crate::polygon::Segment;
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::repair::assemble;
use crate::polygon::rings::drop_redundant;
use smallvec::SmallVec;
use std::cmp::Ordering;

/// The union of pieces, each with its cell. Those of one cell must be disjoint.
pub(crate) fn outline(cells: &Cells, mut pieces: Vec<(CellId, Convex)>) -> Region {
    pieces.sort_by_key(|piece| piece.0);
    trace(Pieces {
        cells: Some(cells),
        pieces: &pieces,
    })
}

/// The union of disjoint pieces of which no two share any x. Each may have many
/// neighbours in its cell, so they are found by x instead.
pub(crate) fn outline_of_slices(slices: Vec<Convex>) -> Region {
    let mut pieces: Vec<_> = slices
        .into_iter()
        .map(|slice| (CellId::new(0), slice))
        .collect();
    pieces.sort_by(|a, b| {
        let (a, b) = (a.1.ends(), b.1.ends());
        a[0].cmp_x(b[0]).then_with(|| a[1].cmp_x(b[1]))
    });
    trace(Pieces {
        cells: None,
        pieces: &pieces,
    })
}

fn trace(set: Pieces) -> Region {
    let mut edges = set.edges();
    edges.sort_unstable_by(Edge::compare_lines);
    let mut tracer = Tracer {
        set,
        boundary: Vec::new(),
        traces: Default::default(),
        joints: Vec::new(),
    };
    for collinear in edges.chunk_by(|a, b| a.compare_lines(b).is_eq()) {
        tracer.sweep_line(collinear);
    }
    tracer.add_points();
    let Tracer {
        boundary,
        traces: [added, excluded],
        ..
    } = tracer;
    let polygons = assemble(chains(boundary))
        .expect("the boundary of disjoint convex sets never crosses itself");
    Region {
        polygons,
        added,
        excluded,
    }
}

#[derive(Clone, Copy)]
struct Pieces<'a> {
    /// `None` for slices, which are in order of x.
    cells: Option<&'a Cells>,
    pieces: &'a [(CellId, Convex)],
}

/// Indexes the segments and points that are in the set but not in its area's closure.
const ADDED: usize = 0;
/// Indexes those in that closure but not in the set.
const EXCLUDED: usize = 1;

/// An edge of a piece, from its lesser end to its greater.
struct Edge<'a> {
    line: Line,
    ends: [&'a Point; 2],
    /// 1 if it has area on its left, area on its right, and itself in the set.
    counts: [i32; 3],
}

impl Edge<'_> {
    fn compare_lines(&self, other: &Self) -> Ordering {
        self.line
            .turn_to(&other.line)
            .sign()
            .then_with(|| self.line.side(other.ends[0]).sign())
    }
}

impl<'a> Pieces<'a> {
    fn in_cell(self, cell: CellId) -> impl Iterator<Item = &'a Convex> {
        let rest = &self.pieces[self.pieces.partition_point(|piece| piece.0 < cell)..];
        rest.iter()
            .take_while(move |piece| piece.0 == cell)
            .map(|piece| &piece.1)
    }

    /// The slices that reach into a range of x.
    fn slices(self, [from, to]: [&Point; 2]) -> SmallVec<[&'a Convex; 8]> {
        let rest = &self.pieces[self
            .pieces
            .partition_point(|at| at.1.ends()[1].cmp_x(from).is_lt())..];
        rest.iter()
            .map(|at| &at.1)
            .take_while(|at| at.ends()[0].cmp_x(to).is_le())
            .collect()
    }

    /// Whether a point is in the set, and whether in the closure of its area.
    fn kind(self, point: &Point) -> (bool, bool) {
        let near: SmallVec<[&Convex; 8]> = match self.cells {
            Some(cells) => cells
                .cells_at(point)
                .into_iter()
                .flat_map(|cell| self.in_cell(cell))
                .collect(),
            None => self.slices([point; 2]),
        };
        let member = near.iter().any(|piece| piece.contains(point));
        (
            member,
            near.iter()
                .any(|piece| piece.dimension() == 2 && piece.closure_contains(point)),
        )
    }

    fn edges(self) -> Vec<Edge<'a>> {
        let mut edges = Vec::with_capacity(4 * self.pieces.len());
        for (cell, piece) in self.pieces {
            let has_area = piece.dimension() == 2;
            for (node, end) in piece.edges().take(if has_area {
                usize::MAX
            } else {
                piece.dimension()
            }) {
                let forward = node.point < *end;
                let line = if forward {
                    node.line.clone()
                } else {
                    node.line.reversed()
                };
                let ends = if forward {
                    [&node.point, end]
                } else {
                    [end, &node.point]
                };
                if !node.has_edge {
                    let marks = self.members_within(*cell, &line, ends);
                    edges.extend(marks.map(|mark| Edge {
                        line: line.clone(),
                        ends: [mark; 2],
                        counts: [0; 3],
                    }));
                }
                let counts =
                    [has_area && forward, has_area && !forward, node.has_edge].map(i32::from);
                edges.push(Edge { line, ends, counts });
            }
        }
        edges
    }

    /// Vertices of other pieces that put single points of an open edge into the set.
    fn members_within(
        self,
        cell: CellId,
        line: &Line,
        ends: [&Point; 2],
    ) -> impl Iterator<Item = &'a Point> {
        let near = self.cells.map_or_else(
            || self.slices(ends),
            |cells| {
                let side = cells
                    .side_at(cell, ends[0])
                    .filter(|_| ends[0].cmp_x(ends[1]).is_eq());
                let beyond = side
                    .into_iter()
                    .flat_map(|side| cells.doors(cell, side))
                    .map(|door| door.beyond);
                beyond
                    .chain([cell])
                    .flat_map(|cell| self.in_cell(cell))
                    .collect()
            },
        );
        let nodes = near.into_iter().flat_map(Convex::nodes);
        nodes
            .filter(|node| node.has_point)
            .map(|node| &node.point)
            .filter(move |&point| {
                ends[0] < point && point < ends[1] && line.side(point).is_collinear()
            })
    }
}

struct Tracer<'a> {
    set: Pieces<'a>,
    /// Directed, with the area on the left.
    boundary: Vec<[&'a Point; 2]>,
    traces: [Traces; 2],
    /// Vertices of pieces that lie in the middle of a listed segment.
    joints: Vec<&'a Point>,
}

fn list_for((member, in_closure): (bool, bool)) -> Option<usize> {
    (member != in_closure).then_some(if member { ADDED } else { EXCLUDED })
}

impl<'a> Tracer<'a> {
    fn sweep_line(&mut self, edges: &[Edge<'a>]) {
        let mut events = SmallVec::<[(&Point, [i32; 3]); 8]>::new();
        for edge in edges {
            events.extend([
                (edge.ends[0], edge.counts),
                (edge.ends[1], edge.counts.map(|count| -count)),
            ]);
        }
        events.sort_unstable_by_key(|event| event.0);
        let (mut counts, mut previous_list, mut previous_sides) = ([0; 3], None, [false; 2]);
        for pair in events.windows(2) {
            let (from, to) = (pair[0].0, pair[1].0);
            counts = std::array::from_fn(|index| counts[index] + pair[0].1[index]);
            if from == to {
                continue;
            }
            let [left, right, member] = counts.map(|count| count > 0);
            match self.boundary.last_mut() {
                _ if left == right => {}
                Some(last) if previous_sides == [left, right] => last[usize::from(left)] = to,
                _ => self
                    .boundary
                    .push(if left { [from, to] } else { [to, from] }),
            }
            let list = list_for((member, left || right));
            if let Some(index) = list {
                let goes_on = previous_list == list && list_for(self.set.kind(from)) == list;
                match self.traces[index].segments.last_mut() {
                    Some(last) if goes_on => {
                        last.to = to.clone();
                        self.joints.push(from);
                    }
                    _ => self.traces[index].segments.push(Segment {
                        from: from.clone(),
                        to: to.clone(),
                    }),
                }
            }
            (previous_list, previous_sides) = (list, [left, right]);
        }
    }

    fn add_points(&mut self) {
        self.joints.sort_unstable();
        let unusual = self.set.pieces.iter().flat_map(|(_, piece)| {
            piece
                .nodes()
                .iter()
                .filter(|node| node.has_point != (piece.dimension() == 2))
        });
        let mut lone: Vec<&Point> = unusual.map(|node| &node.point).collect();
        lone.sort_unstable();
        lone.dedup();
        for point in lone
            .into_iter()
            .filter(|point| self.joints.binary_search(point).is_err())
        {
            if let Some(index) = list_for(self.set.kind(point)) {
                self.traces[index].points.push(point.clone());
            }
        }
        for (index, traces) in self.traces.iter_mut().enumerate() {
            let ends = traces
                .segments
                .iter()
                .flat_map(|segment| [&segment.from, &segment.to]);
            traces.points.extend(
                ends.filter(|end| self.set.kind(end).0 == (index == ADDED))
                    .cloned(),
            );
            traces.sort();
        }
    }
}

/// Links directed edges end to end. Where several leave a point, the sharpest
/// left turn is taken, so that chains touch but never cross.
fn chains(mut edges: Vec<[&Point; 2]>) -> Vec<Vec<Point>> {
    edges.sort_unstable_by(|a, b| {
        a[0].cmp(b[0])
            .then_with(|| compare_directions(a[0], a[1], b[1]))
    });
    let next = |[from, at]: [&Point; 2]| {
        let first = edges.partition_point(|edge| edge[0] < at);
        let count = edges[first..]
            .iter()
            .take_while(|edge| edge[0] == at)
            .count();
        let before = |edge: &[&Point; 2]| compare_directions(at, edge[1], from).is_lt();
        let passed = if count > 1 {
            edges[first..first + count].partition_point(before)
        } else {
            0
        };
        first + (passed + count - 1) % count
    };
    let mut used = vec![false; edges.len()];
    let mut chains = Vec::new();
    for mut edge in 0..edges.len() {
        let mut chain = Vec::new();
        while !std::mem::replace(&mut used[edge], true) {
            chain.push(edges[edge][0].clone());
            edge = next(edges[edge]);
        }
        drop_redundant(&mut chain);
        chains.extend((!chain.is_empty()).then_some(chain));
    }
    chains
}
