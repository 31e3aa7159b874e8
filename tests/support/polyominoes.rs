//! Every polyomino of up to some size, by Redelmeier's method.

use beaconry::Polygon;
use std::collections::BTreeMap;

type Square = (i64, i64);

/// Visits each one that is a simple polygon, in each of its positions up to
/// translation. Returns how many polyominoes there are of all shapes.
pub fn for_each_simple(most: usize, mut visit: impl FnMut(&Polygon)) -> usize {
    let mut count = 0;
    extend(
        &mut Vec::new(),
        vec![(0, 0)],
        &mut vec![(0, 0)],
        most,
        &mut |squares| {
            count += 1;
            outline(squares).iter().for_each(&mut visit);
        },
    );
    count
}

fn extend(
    shape: &mut Vec<Square>,
    mut untried: Vec<Square>,
    seen: &mut Vec<Square>,
    most: usize,
    visit: &mut dyn FnMut(&[Square]),
) {
    while let Some((x, y)) = untried.pop() {
        shape.push((x, y));
        visit(shape);
        if shape.len() < most {
            let known = seen.len();
            for next in [(x + 1, y), (x, y + 1), (x - 1, y), (x, y - 1)] {
                if next >= (0, 0) && !seen.contains(&next) {
                    seen.push(next);
                }
            }
            extend(
                shape,
                [&untried, &seen[known..]].concat(),
                seen,
                most,
                visit,
            );
            seen.truncate(known);
        }
        shape.pop();
    }
}

/// `None` if the shape has a hole, even one that is open at a corner. The least
/// square must be (0, 0).
pub fn outline(squares: &[Square]) -> Option<Polygon> {
    let mut next = BTreeMap::new();
    for &(x, y) in squares {
        let corners = [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)];
        for (side, beyond) in [(x, y - 1), (x + 1, y), (x, y + 1), (x - 1, y)]
            .iter()
            .enumerate()
        {
            if !squares.contains(beyond)
                && next
                    .insert(corners[side], corners[(side + 1) % 4])
                    .is_some()
            {
                return None;
            }
        }
    }
    let ring: Vec<_> =
        std::iter::successors(Some((0, 0)), |at| Some(next[at]).filter(|&to| to != (0, 0)))
            .collect();
    (ring.len() == next.len()).then(|| Polygon::new(ring).unwrap())
}
