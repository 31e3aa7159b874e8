//! Sorting many points: by integer keys where they share a denominator.

use super::point::Point;
use std::cmp::Ordering;

/// A coordinate axis: the direction of a horizontal or of a vertical line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Axis {
    /// Horizontal.
    X,
    /// Vertical.
    Y,
}

impl Axis {
    #[inline]
    pub(crate) fn compare(self, a: &Point, b: &Point) -> Ordering {
        match self {
            Self::X => a.cmp_x(b),
            Self::Y => a.cmp_y(b),
        }
    }

    pub(crate) fn other(self) -> Self {
        match self {
            Self::X => Self::Y,
            Self::Y => Self::X,
        }
    }
}

/// The indices of `points` by x, then y, then index.
pub(crate) fn lexicographic_order(points: &[Point]) -> Vec<u32> {
    order_by(
        points.iter(),
        |[x, y, _]| [x, y],
        |index| &points[index as usize],
        Point::cmp,
    )
}

/// For each of `count` points, its place along `axis`; ties go by index.
pub(crate) fn ranks<'a>(
    count: usize,
    point: impl Fn(u32) -> &'a Point + Copy,
    axis: Axis,
) -> Vec<u32> {
    let points = (0..count as u32).map(point);
    let order = order_by(
        points,
        |values| [values[axis as usize], 0],
        point,
        |a, b| axis.compare(a, b),
    );
    let mut ranks = vec![0; count];
    for (rank, index) in (0..).zip(order) {
        ranks[index as usize] = rank;
    }
    ranks
}

/// Sorts the points that have the usual denominator by `key`, and the few others by
/// `compare`, which must agree with it. Then merges the two.
fn order_by<'a>(
    points: impl ExactSizeIterator<Item = &'a Point> + Clone,
    key: impl Fn([i64; 3]) -> [i64; 2],
    point: impl Fn(u32) -> &'a Point,
    compare: impl Fn(&Point, &Point) -> Ordering,
) -> Vec<u32> {
    let usual = usual_denominator(points.clone());
    let (mut keyed, mut others) = (Vec::with_capacity(points.len()), Vec::new());
    for (index, point) in (0..).zip(points) {
        match point.0.inline() {
            Some(values) if values[2] == usual => keyed.push((key(values), index)),
            _ => others.push(index),
        }
    }
    let keyed = sort_keyed(keyed);
    if others.is_empty() {
        return keyed;
    }
    let exact = |a: &u32, b: &u32| compare(point(*a), point(*b)).then(a.cmp(b));
    others.sort_unstable_by(exact);
    let mut merged = Vec::with_capacity(keyed.len() + others.len());
    let mut rest = &keyed[..];
    for other in others {
        let before = rest.partition_point(|index| exact(index, &other).is_lt());
        merged.extend_from_slice(&rest[..before]);
        merged.push(other);
        rest = &rest[before..];
    }
    merged.extend_from_slice(rest);
    merged
}

/// The denominator of the majority, if there is one (Boyer and Moore's vote).
fn usual_denominator<'a>(points: impl Iterator<Item = &'a Point>) -> i64 {
    let (mut leader, mut lead) = (0, 0usize);
    for [_, _, w] in points.filter_map(|point| point.0.inline()) {
        if lead == 0 {
            leader = w;
        }
        lead = if w == leader { lead + 1 } else { lead - 1 };
    }
    leader
}

/// Packs each key with its index into the narrowest word that holds both, since
/// plain words sort fastest. The indices must ascend.
///
/// ```text
/// | x − least x | y − least y | index |
/// ```
fn sort_keyed(mut keyed: Vec<([i64; 2], u32)>) -> Vec<u32> {
    let Some(&(_, last_index)) = keyed.last() else {
        return Vec::new();
    };
    let extent = |part: usize| {
        let (mut least, mut most) = (i64::MAX, i64::MIN);
        for (key, _) in &keyed {
            least = least.min(key[part]);
            most = most.max(key[part]);
        }
        (least, i64::BITS - (most - least).leading_zeros())
    };
    let (least_x, x_bits) = extent(0);
    let (least_y, y_bits) = extent(1);
    let index_bits = u32::BITS - last_index.leading_zeros();
    let mask = (1u64 << index_bits) - 1;
    let pack = |&([x, y], index): &([i64; 2], u32)| {
        let key = ((x - least_x) as u128) << y_bits | (y - least_y) as u128;
        key << index_bits | u128::from(index)
    };
    match x_bits + y_bits + index_bits {
        0..=64 => {
            let mut words: Vec<u64> = keyed.iter().map(|entry| pack(entry) as u64).collect();
            words.sort_unstable();
            words.iter().map(|word| (word & mask) as u32).collect()
        }
        65..=128 => {
            let mut words: Vec<u128> = keyed.iter().map(pack).collect();
            words.sort_unstable();
            words
                .iter()
                .map(|&word| (word as u64 & mask) as u32)
                .collect()
        }
        _ => {
            keyed.sort_unstable();
            keyed.iter().map(|entry| entry.1).collect()
        }
    }
}
