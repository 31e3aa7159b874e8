//! The boundary of a set of squares in a grid.
//!
//! Squares are numbered row by row from the bottom, `stride` to a row, and those
//! on the border are never in the set. Squares that meet at a corner only are not
//! connected.

/// How many vertices the boundary has at the upper right corner of a square.
pub(crate) fn corners_at(square: usize, stride: usize, is_in: impl Fn(usize) -> bool) -> usize {
    match [square, square + 1, square + stride, square + stride + 1].map(is_in) {
        [a, b, c, d] if a == d && b == c && a != b => 2,
        [a, b, c, d] => usize::from(a ^ b ^ c ^ d),
    }
}

/// The corners of closed chains that have the set on their left. The origin is
/// the lower left corner of the first square inside the border.
pub(crate) fn trace(
    squares: usize,
    stride: usize,
    is_in: impl Fn(usize) -> bool,
) -> Vec<Vec<[u32; 2]>> {
    let (mut chains, mut traced) = (Vec::new(), vec![false; squares]);
    for square in 0..squares {
        if is_in(square) && !is_in(square - stride) && !traced[square] {
            chains.push(follow(square, stride, &is_in, &mut traced));
        }
    }
    chains
}

/// Walks with one hand on the wall, starting east along the bottom of `start`.
fn follow(
    start: usize,
    stride: usize,
    is_in: impl Fn(usize) -> bool,
    traced: &mut [bool],
) -> Vec<[u32; 2]> {
    /// For east, north, west and south: the corner of a square where its wall ends.
    const WALL_END: [[usize; 2]; 4] = [[1, 0], [1, 1], [0, 1], [0, 0]];
    let (mut square, mut way, mut corners) = (start, 0, Vec::new());
    loop {
        traced[square] |= way == 0;
        let ahead = step(square, stride, way);
        let (next_square, next_way) = match step(ahead, stride, way + 3) {
            _ if !is_in(ahead) => (square, (way + 1) % 4),
            around if is_in(around) => (around, (way + 3) % 4),
            _ => (ahead, way),
        };
        if next_way != way {
            let [right, up] = WALL_END[way];
            corners.push([square % stride + right, square / stride + up].map(|at| at as u32 - 1));
        }
        (square, way) = (next_square, next_way);
        if (square, way) == (start, 0) {
            return corners;
        }
    }
}

/// The next square to the east, north, west or south, for `way` from 0 to 3.
pub(crate) fn step(square: usize, stride: usize, way: usize) -> usize {
    match way % 4 {
        0 => square + 1,
        1 => square + stride,
        2 => square.wrapping_sub(1),
        _ => square.wrapping_sub(stride),
    }
}
