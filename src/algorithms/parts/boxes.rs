//! A tree of bounding boxes.

use crate::arith::Point;

/// A closed box with sides along the axes.
#[derive(Clone, Debug)]
pub(in crate::algorithms) struct Bounds {
    least: Point,
    greatest: Point,
}

impl Bounds {
    /// The least box that holds `first` and the `others`.
    pub fn around<'a>(first: &'a Point, others: impl IntoIterator<Item = &'a Point>) -> Self {
        let [least, greatest] = Point::bounds_of(std::iter::once(first).chain(others));
        Self { least, greatest }
    }

    fn meets(&self, other: &Self) -> bool {
        self.least.cmp_x(&other.greatest).is_le()
            && other.least.cmp_x(&self.greatest).is_le()
            && self.least.cmp_y(&other.greatest).is_le()
            && other.least.cmp_y(&self.greatest).is_le()
    }
}

/// Finds which of a list of boxes meet a given one.
#[derive(Clone, Debug)]
pub(in crate::algorithms) struct BoxTree(Option<Box<Node>>);

#[derive(Clone, Debug)]
struct Node {
    bounds: Bounds,
    content: Content,
}

#[derive(Clone, Debug)]
enum Content {
    /// The position of one box in the list.
    Leaf(usize),
    Halves([Box<Node>; 2]),
}

impl BoxTree {
    pub fn new(boxes: &[Bounds]) -> Self {
        let mut members: Vec<usize> = (0..boxes.len()).collect();
        Self((!members.is_empty()).then(|| Node::new(boxes, &mut members)))
    }

    /// The positions, ascending, of the boxes that meet `query`.
    pub fn meeting(&self, query: &Bounds) -> Vec<usize> {
        let mut found = Vec::new();
        if let Some(root) = &self.0 {
            root.collect(query, &mut found);
        }
        found.sort_unstable();
        found
    }
}

impl Node {
    fn new(boxes: &[Bounds], members: &mut [usize]) -> Box<Self> {
        if let [only] = *members {
            return Box::new(Self {
                bounds: boxes[only].clone(),
                content: Content::Leaf(only),
            });
        }
        let compare = if is_more_spread_in_y(boxes, members) {
            Point::cmp_y
        } else {
            Point::cmp_x
        };
        let middle = members.len() / 2;
        members.select_nth_unstable_by(middle, |&a, &b| compare(&boxes[a].least, &boxes[b].least));
        let (low, high) = members.split_at_mut(middle);
        let (low, high) = (Self::new(boxes, low), Self::new(boxes, high));
        let bounds = Bounds::around(
            &low.bounds.least,
            [
                &low.bounds.greatest,
                &high.bounds.least,
                &high.bounds.greatest,
            ],
        );
        Box::new(Self {
            bounds,
            content: Content::Halves([low, high]),
        })
    }

    fn collect(&self, query: &Bounds, found: &mut Vec<usize>) {
        if !self.bounds.meets(query) {
            return;
        }
        match &self.content {
            Content::Leaf(position) => found.push(*position),
            Content::Halves([low, high]) => {
                low.collect(query, found);
                high.collect(query, found);
            }
        }
    }
}

/// Whether a horizontal line seems to cut fewer of the boxes than a vertical one.
/// This only shapes the tree, so a sample is enough.
fn is_more_spread_in_y(boxes: &[Bounds], members: &[usize]) -> bool {
    const SAMPLE: usize = 8;
    let sample = || {
        let step = members.len().div_ceil(SAMPLE);
        members.iter().step_by(step).map(|&member| &boxes[member])
    };
    let (mut apart_in_x, mut apart_in_y) = (0, 0);
    for low in sample() {
        for high in sample() {
            apart_in_x += usize::from(low.greatest.cmp_x(&high.least).is_le());
            apart_in_y += usize::from(low.greatest.cmp_y(&high.least).is_le());
        }
    }
    apart_in_y > apart_in_x
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::util::Random;

    #[test]
    fn the_tree_finds_what_a_scan_finds() {
        let mut random = Random::new(1);
        let mut any_box = || {
            let [x, y, wide, high] = [20, 20, 4, 4].map(|bound| random.below(bound) as i64);
            Bounds::around(&(x, y + high).into(), [&(x + wide, y).into()])
        };
        for count in 0..60 {
            let boxes: Vec<_> = (0..count).map(|_| any_box()).collect();
            let tree = BoxTree::new(&boxes);
            for query in &boxes {
                let scanned: Vec<_> = (0..count).filter(|&at| boxes[at].meets(query)).collect();
                assert_eq!(tree.meeting(query), scanned);
            }
        }
    }
}
