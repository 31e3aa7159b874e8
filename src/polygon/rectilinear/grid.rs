//! The boundary of a set of squares in a grid.
//!
//! Squares are numbered row by row from the bottom, `stride` to a row, and those
//! on the border are never in the set. Squares that meet at a corner only are not
//! connected. A *heading* is 0, 1, 2 or 3, for east, north, west and south.

const EAST: usize = 0;

/// For each heading: the corner of a square at which the wall on the right hand ends,
/// as steps right and up from its lower left corner.
const WALL_END: [[usize; 2]; 4] = [[1, 0], [1, 1], [0, 1], [0, 0]];

fn turn_left(heading: usize) -> usize {
    (heading + 1) % 4
}

fn turn_right(heading: usize) -> usize {
    (heading + 3) % 4
}

/// How many vertices the boundary has at the upper right corner of a square.
///
/// ```text
///   . .     # .     # #     # .
///   # #     . .     # .     . #
///    0       1       1       2
/// ```
pub(crate) fn corners_at(square: usize, stride: usize, is_in: impl Fn(usize) -> bool) -> usize {
    let [own, right, above, across] =
        [square, square + 1, square + stride, square + stride + 1].map(is_in);
    let is_diagonal = own == across && right == above && own != right;
    if is_diagonal {
        2
    } else {
        let is_odd = own ^ right ^ above ^ across;
        usize::from(is_odd)
    }
}

/// The corners of closed chains that have the set on their left. The origin is
/// the lower left corner of the first square inside the border.
pub(crate) fn trace(
    squares: usize,
    stride: usize,
    is_in: impl Fn(usize) -> bool,
) -> Vec<Vec<[u32; 2]>> {
    let mut chains = Vec::new();
    // Every chain runs east somewhere, along the bottom of a square.
    let mut is_bottom_traced = vec![false; squares];
    for square in 0..squares {
        if is_in(square) && !is_in(square - stride) && !is_bottom_traced[square] {
            chains.push(follow(square, stride, &is_in, &mut is_bottom_traced));
        }
    }
    chains
}

/// Walks with the right hand on the wall, starting east along the bottom of `start`.
fn follow(
    start: usize,
    stride: usize,
    is_in: impl Fn(usize) -> bool,
    is_bottom_traced: &mut [bool],
) -> Vec<[u32; 2]> {
    let mut corners = Vec::new();
    let (mut square, mut heading) = (start, EAST);
    loop {
        if heading == EAST {
            is_bottom_traced[square] = true;
        }
        let ahead = step(square, stride, heading);
        let round_the_corner = step(ahead, stride, turn_right(heading));
        // Looking ahead first keeps apart two squares that meet at a corner only.
        let (next_square, next_heading) = if !is_in(ahead) {
            (square, turn_left(heading))
        } else if is_in(round_the_corner) {
            (round_the_corner, turn_right(heading))
        } else {
            (ahead, heading)
        };
        if next_heading != heading {
            let [right, up] = WALL_END[heading];
            let (column, row) = (square % stride - 1, square / stride - 1);
            corners.push([(column + right) as u32, (row + up) as u32]);
        }
        (square, heading) = (next_square, next_heading);
        if (square, heading) == (start, EAST) {
            return corners;
        }
    }
}

/// The next square in some heading, which is taken modulo 4.
pub(crate) fn step(square: usize, stride: usize, heading: usize) -> usize {
    match heading % 4 {
        0 => square + 1,
        1 => square + stride,
        2 => square.wrapping_sub(1),
        _ => square.wrapping_sub(stride),
    }
}
