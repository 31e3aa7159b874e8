//! Convex pieces that make up a set, kept so that those near a place are found quickly.

use crate::arith::{Line, Point};
use crate::polygon::cells::{CellId, Cells};
use crate::polygon::convex::Convex;
use crate::polygon::sets::canonical::TraceList;
use crate::util::Proved;
use smallvec::SmallVec;
use std::cmp::Ordering;

#[derive(Clone, Copy)]
pub(super) enum Mosaic<'a> {
    /// In the order of their cells.
    InCells(&'a Cells, &'a [(CellId, Convex)]),
    /// In the order of x.
    Slices(&'a [Convex]),
}

type FewPieces<'a> = SmallVec<[&'a Convex; 8]>;

/// How many pieces lie along a stretch of a line.
#[derive(Clone, Copy, Default)]
pub(super) struct Coverage {
    pub area_on_left: i32,
    pub area_on_right: i32,
    /// Those that hold the stretch itself.
    pub members: i32,
}

/// An edge of a piece, from its lesser end to its greater.
pub(super) struct PieceEdge<'a> {
    pub line: Line,
    pub ends: [&'a Point; 2],
    pub coverage: Coverage,
}

impl PieceEdge<'_> {
    /// By direction and then by offset, so that the edges of one line are equal.
    pub fn compare_lines(&self, other: &Self) -> Ordering {
        let by_direction = self.line.turn_to(&other.line).sign();
        by_direction.then_with(|| self.line.side(other.ends[0]).sign())
    }
}

impl<'a> Mosaic<'a> {
    /// Each piece, with its cell if it has one.
    pub fn pieces(self) -> impl Iterator<Item = (Option<CellId>, &'a Convex)> {
        let (in_cells, slices) = match self {
            Self::InCells(_, pieces) => (pieces, &[][..]),
            Self::Slices(slices) => (&[][..], slices),
        };
        let in_cells = in_cells.iter().map(|(cell, piece)| (Some(*cell), piece));
        in_cells.chain(slices.iter().map(|slice| (None, slice)))
    }

    pub fn contains(self, point: &Point) -> bool {
        self.near(point).iter().any(|piece| piece.contains(point))
    }

    /// The list that a point belongs in, if any.
    pub fn list_of(self, point: &Point) -> Option<TraceList> {
        let near = self.near(point);
        let borders = |piece: &&Convex| piece.dimension() == 2 && piece.closure_contains(point);
        let is_member = near.iter().any(|piece| piece.contains(point));
        TraceList::of(is_member, near.iter().any(borders))
    }

    /// The edges of all pieces, and one of no length wherever an open edge is interrupted.
    pub fn edges(self) -> Vec<PieceEdge<'a>> {
        let mut edges = Vec::with_capacity(4 * self.pieces().size_hint().0);
        for (cell, piece) in self.pieces() {
            let has_area = piece.dimension() == 2;
            // A point has no edge, and the two of a segment are one.
            let count = if has_area {
                piece.nodes().len()
            } else {
                piece.dimension()
            };
            for (node, end) in piece.edges().take(count) {
                let is_forward = node.point < *end;
                let (line, ends) = if is_forward {
                    (node.line.clone(), [&node.point, end])
                } else {
                    (node.line.reversed(), [end, &node.point])
                };
                let edge = PieceEdge {
                    line,
                    ends,
                    coverage: Coverage {
                        area_on_left: i32::from(has_area && is_forward),
                        area_on_right: i32::from(has_area && !is_forward),
                        members: i32::from(node.has_edge),
                    },
                };
                if !node.has_edge {
                    self.add_interruptions(cell, &edge, &mut edges);
                }
                edges.push(edge);
            }
        }
        edges
    }

    /// Another piece can put a single point of an open edge into the set.
    ///
    /// ```text
    ///          \###/
    ///     - - - -o- - - -     The vertex o belongs, though the edge does not.
    ///     ###############
    /// ```
    fn add_interruptions(
        self,
        cell: Option<CellId>,
        edge: &PieceEdge<'a>,
        edges: &mut Vec<PieceEdge<'a>>,
    ) {
        let [from, to] = edge.ends;
        for piece in self.near_edge(cell, edge.ends) {
            for node in piece.nodes() {
                let point = &node.point;
                let is_between = node.has_point && from < point && point < to;
                if is_between && edge.line.side(point).is_collinear() {
                    edges.push(PieceEdge {
                        line: edge.line.clone(),
                        ends: [point; 2],
                        coverage: Coverage::default(),
                    });
                }
            }
        }
    }

    /// All pieces whose closure may hold a point.
    fn near(self, point: &Point) -> FewPieces<'a> {
        match self {
            Self::InCells(cells, pieces) => {
                let holders = cells.cells_at(point).into_iter();
                holders.flat_map(|cell| in_cell(pieces, cell)).collect()
            }
            Self::Slices(slices) => slices_between(slices, [point; 2]),
        }
    }

    /// All pieces that may touch an edge in its middle.
    fn near_edge(self, cell: Option<CellId>, ends: [&Point; 2]) -> FewPieces<'a> {
        let (cells, pieces) = match self {
            Self::InCells(cells, pieces) => (cells, pieces),
            Self::Slices(slices) => return slices_between(slices, ends),
        };
        let cell = cell.proved("a piece in the cells has one");
        let mut near: FewPieces = in_cell(pieces, cell).collect();
        // Only an edge along a side of its cell can be touched from another cell.
        if ends[0].cmp_x(ends[1]).is_eq()
            && let Some(side) = cells.side_at(cell, ends[0])
        {
            for door in cells.doors(cell, side) {
                near.extend(in_cell(pieces, door.beyond));
            }
        }
        near
    }
}

fn in_cell(pieces: &[(CellId, Convex)], cell: CellId) -> impl Iterator<Item = &Convex> {
    let rest = &pieces[pieces.partition_point(|piece| piece.0 < cell)..];
    let own = rest.iter().take_while(move |piece| piece.0 == cell);
    own.map(|piece| &piece.1)
}

/// The slices that reach into a range of x.
fn slices_between<'a>(slices: &'a [Convex], [from, to]: [&Point; 2]) -> FewPieces<'a> {
    let rest = &slices[slices.partition_point(|slice| slice.ends()[1].cmp_x(from).is_lt())..];
    let starts_in_time = |slice: &&Convex| slice.ends()[0].cmp_x(to).is_le();
    rest.iter().take_while(starts_in_time).collect()
}
