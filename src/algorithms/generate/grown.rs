//! Families that grow square by square until they have enough vertices.

use super::board::Board;
use crate::arith::Point;
use crate::util::Random;

pub(super) fn polyomino(vertices: usize, random: &mut Random) -> Vec<Point> {
    points(grow(vertices, 3 * vertices.isqrt(), |side| {
        blob(side, vertices, random)
    }))
}

pub(super) fn maze(vertices: usize, random: &mut Random) -> Vec<Point> {
    points(grow(vertices, vertices.isqrt() * 7 / 4, |side| {
        dig(side, vertices, random)
    }))
}

/// Each edge moves by less than a square, so none can come to touch another.
pub(super) fn random(vertices: usize, random: &mut Random) -> Vec<Point> {
    const SQUARE: u32 = 1000;
    let mut ring = grow(vertices, 3 * vertices.isqrt(), |side| {
        blob(side, vertices, random)
    });
    let original = ring.clone();
    for from in 0..vertices {
        let to = (from + 1) % vertices;
        let fixed = usize::from(original[from][1] == original[to][1]);
        let moved = original[from][fixed] * SQUARE + random.below(SQUARE as usize * 3 / 4) as u32;
        (ring[from][fixed], ring[to][fixed]) = (moved, moved);
    }
    points(ring)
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
            && (board.contacts(square) == 1 || random.below(4) == 0)
            && board.fill_within(&[square], vertices)
        {
            frontier.extend(board.neighbours(square));
        }
    }
    board
}

fn dig(side: usize, vertices: usize, random: &mut Random) -> Board {
    let (mut board, middle) = Board::new(side);
    let mut trail = vec![middle];
    while let Some(&room) = trail.last().filter(|_| board.vertices < vertices) {
        let mut ways = [0, 1, 2, 3];
        random.shuffle(&mut ways);
        let dug = ways.into_iter().find_map(|way| {
            let door = board.step(room, way);
            let next = board.step(door, way);
            (board.is_free(next) && board.fill_within(&[door, next], vertices)).then_some(next)
        });
        match dug {
            Some(next) => trail.push(next),
            None => _ = trail.pop(),
        }
    }
    board
}
