//! Families that grow square by square until they have enough vertices.

use super::board::Board;
use crate::arith::Point;
use crate::util::Random;

/// The side of a square in the family `random`.
const SQUARE: u32 = 1000;
/// An edge of that family moves by less than this, so none can come to touch another.
const MOST_SHIFT: usize = 750;
/// One in so many squares that would fill a notch is taken.
const NOTCH_ODDS: usize = 4;

pub(super) fn polyomino(vertices: usize, random: &mut Random) -> Vec<Point> {
    points(blob_ring(vertices, random))
}

pub(super) fn maze(vertices: usize, random: &mut Random) -> Vec<Point> {
    let side = vertices.isqrt() * 7 / 4;
    points(grow(vertices, side, |side| dig(side, vertices, random)))
}

/// A polyomino, enlarged, with each edge moved sideways.
pub(super) fn random(vertices: usize, random: &mut Random) -> Vec<Point> {
    let original = blob_ring(vertices, random);
    let mut ring = original.clone();
    for from in 0..vertices {
        let to = (from + 1) % vertices;
        let is_horizontal = original[from][1] == original[to][1];
        let across = usize::from(is_horizontal);
        let moved = original[from][across] * SQUARE + random.below(MOST_SHIFT) as u32;
        ring[from][across] = moved;
        ring[to][across] = moved;
    }
    points(ring)
}

fn blob_ring(vertices: usize, random: &mut Random) -> Vec<[u32; 2]> {
    let side = 3 * vertices.isqrt();
    grow(vertices, side, |side| blob(side, vertices, random))
}

fn points(ring: Vec<[u32; 2]>) -> Vec<Point> {
    ring.into_iter()
        .map(|[x, y]| Point::from((x.into(), y.into())))
        .collect()
}

/// Growth can run out of room, and then starts again on a larger board.
fn grow(
    vertices: usize,
    mut side: usize,
    mut attempt: impl FnMut(usize) -> Board,
) -> Vec<[u32; 2]> {
    loop {
        let board = attempt(side);
        if board.vertices == vertices {
            return board.chains().swap_remove(0);
        }
        side += side / 32 + 1;
    }
}

/// A square that would fill a notch is often passed over, which keeps the shape ragged.
fn blob(side: usize, vertices: usize, random: &mut Random) -> Board {
    let (mut board, middle) = Board::new(side);
    let mut frontier = board.neighbours(middle).to_vec();
    while board.vertices < vertices && !frontier.is_empty() {
        let square = frontier.swap_remove(random.below(frontier.len()));
        if board.stays_simple(square)
            && (board.contacts(square) == 1 || random.below(NOTCH_ODDS) == 0)
            && board.fill_within(&[square], vertices)
        {
            frontier.extend(board.neighbours(square));
        }
    }
    board
}

/// A depth-first search. Rooms are two squares apart, with a door or a wall between.
fn dig(side: usize, vertices: usize, random: &mut Random) -> Board {
    let (mut board, middle) = Board::new(side);
    let mut trail = vec![middle];
    while board.vertices < vertices
        && let Some(room) = trail.pop()
    {
        let mut headings = [0, 1, 2, 3];
        random.shuffle(&mut headings);
        for heading in headings {
            let door = board.step(room, heading);
            let next = board.step(door, heading);
            if board.is_free(next) && board.fill_within(&[door, next], vertices) {
                // The search comes back to this room when the next one is done.
                trail.extend([room, next]);
                break;
            }
        }
    }
    board
}
