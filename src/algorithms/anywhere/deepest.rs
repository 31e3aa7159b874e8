//! Finds the points of a room that attract the most witnesses, without building all of
//! the overlay of their inverse regions.
//!
//! A *tile* is a convex part of the room. No point of it attracts more than the witnesses
//! whose regions meet it, so it can be dropped once a site attracts all those. Otherwise
//! it is cut along an edge of a region, into two sides and the part on the line. Thus the
//! edges and vertices of the overlay are searched as well as its faces.

use super::pool::Witness;
use crate::arith::{Line, Point};
use crate::attraction::region::{Fate, trace_set};
use crate::polygon::Place;
use crate::polygon::cells::Cells;
use crate::polygon::sets::Convex;
use crate::util::Proved;

/// So many edges are compared to find a good cut.
const CUTS_COMPARED: usize = 16;

/// The part of a tile from which a witness is attracted. It is never empty.
#[derive(Clone)]
pub(super) enum Share {
    Whole,
    Pieces(Vec<Convex>),
}

impl Share {
    /// The share of `shape`, which may be a room of another part.
    pub fn of(cells: &Cells, witness: &Place, shape: &Convex) -> Option<Self> {
        let (mut pieces, mut is_whole) = (Vec::new(), true);
        trace_set(cells, witness, shape.clone(), |set, fate| match fate {
            Fate::Dies => is_whole = false,
            Fate::Arrives(cell) => {
                // No beacon can stand where rings touch.
                is_whole &= !cells
                    .corners_of(cell)
                    .any(|corner| cells.walls.is_touching(corner));
                pieces.append(&mut cells.without_touching(cell, set));
            }
        });
        if is_whole {
            return Some(Self::Whole);
        }
        (!pieces.is_empty()).then_some(Self::Pieces(pieces))
    }
}

pub(super) struct Tile {
    shape: Convex,
    /// Ascending by witness.
    shares: Vec<(Witness, Share)>,
}

impl Tile {
    pub fn new(shape: Convex, shares: Vec<(Witness, Share)>) -> Self {
        Self { shape, shares }
    }

    /// Those that some point of the tile attracts, ascending.
    pub fn witnesses(&self) -> Vec<Witness> {
        self.shares.iter().map(|(witness, _)| *witness).collect()
    }

    /// A point that attracts all the tile's witnesses, if its sample does. Otherwise adds
    /// its parts to `pending`, with the most promising last.
    pub fn point_or_parts(self, pending: &mut Vec<Self>) -> Option<Point> {
        let sample = self.shape.sample();
        // A part without the newest witnesses was settled in an earlier round.
        let lacking = self.shares.iter().rev().find_map(|(_, share)| match share {
            Share::Pieces(pieces) if !pieces.iter().any(|piece| piece.contains(&sample)) => {
                Some(pieces)
            }
            _ => None,
        });
        let Some(pieces) = lacking else {
            return Some(sample);
        };
        let line = edge_between(&sample, pieces).unwrap_or_else(|| self.any_cut(&pieces[0]));
        let mut parts = self.cut(&line);
        parts.sort_by_key(|part| (part.shares.len(), part.shape.dimension()));
        pending.append(&mut parts);
        None
    }

    /// A line of the piece that divides the tile. One exists, since the piece lacks the
    /// middle of the tile: an edge through that, or a line across the end of a segment.
    fn any_cut(&self, piece: &Convex) -> Line {
        let mut lines: Vec<Line> = piece.nodes().iter().map(|node| node.line.clone()).collect();
        for node in piece.nodes() {
            lines.push(Line::vertical(&node.point));
            lines.push(Line::horizontal(&node.point));
        }
        let divides = |line: &Line| {
            let parts = self.shape.clone().split_three(line);
            parts.iter().flatten().count() > 1
        };
        let line = lines.into_iter().find(divides);
        line.proved("a piece that lacks the middle of its tile divides it")
    }

    fn cut(self, line: &Line) -> Vec<Self> {
        let shapes = self.shape.split_three(line);
        let mut tiles = shapes.map(|shape| shape.map(|shape| Self::new(shape, Vec::new())));
        for (witness, share) in self.shares {
            let Share::Pieces(pieces) = share else {
                for tile in tiles.iter_mut().flatten() {
                    tile.shares.push((witness, Share::Whole));
                }
                continue;
            };
            let mut sorted = [Vec::new(), Vec::new(), Vec::new()];
            for piece in pieces {
                for (list, part) in sorted.iter_mut().zip(piece.split_three(line)) {
                    list.extend(part);
                }
            }
            for (tile, pieces) in tiles.iter_mut().zip(sorted) {
                if !pieces.is_empty() {
                    let tile = tile.as_mut().proved("a share lies in its tile");
                    tile.shares.push((witness, Share::Pieces(pieces)));
                }
            }
        }
        tiles.into_iter().flatten().collect()
    }
}

/// An edge that has the point strictly outside it, and many of the pieces inside. Such an
/// edge is likely to bound the region, and not just to lie between two of its pieces.
fn edge_between(point: &Point, pieces: &[Convex]) -> Option<Line> {
    let lines = pieces.iter().flat_map(Convex::nodes).map(|node| &node.line);
    let facing = lines.filter(|line| line.side(point).is_right());
    let pieces_inside = |line: &&Line| {
        let is_inside = |piece: &&Convex| {
            let mut nodes = piece.nodes().iter();
            !nodes.any(|node| line.side(&node.point).is_right())
        };
        pieces.iter().filter(is_inside).count()
    };
    facing
        .take(CUTS_COMPARED)
        .max_by_key(pieces_inside)
        .cloned()
}
