//! Points, lines, and the sets that a line can divide.
//!
//! Fractions are not reduced, since a gcd costs as much as a hundred products.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;
use std::cmp::Ordering;
use std::fmt;

/// Its two coordinates have the same positive denominator.
#[derive(Clone, Debug)]
pub struct Point {
    x: BigRational,
    y: BigRational,
}

impl Point {
    pub fn new(x: &BigRational, y: &BigRational) -> Self {
        if x.denom() == y.denom() {
            return Self::over(x.numer().clone(), y.numer().clone(), x.denom().clone());
        }
        Self::over(x.numer() * y.denom(), y.numer() * x.denom(), x.denom() * y.denom())
    }

    /// The point (x/w, y/w).
    fn over(x: BigInt, y: BigInt, w: BigInt) -> Self {
        if w.is_negative() {
            return Self::over(-x, -y, -w);
        }
        Self { x: BigRational::new_raw(x, w.clone()), y: BigRational::new_raw(y, w) }
    }

    fn triple(&self) -> [&BigInt; 3] {
        [self.x.numer(), self.y.numer(), self.x.denom()]
    }
}

/// `BigRational`'s own order recurses, and long numbers would overflow the stack.
fn compare(a: &BigRational, b: &BigRational) -> Ordering {
    (a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))
}

/// By x, then by y. Along any line, that is the order of its points.
impl Ord for Point {
    fn cmp(&self, other: &Self) -> Ordering {
        compare(&self.x, &other.x).then_with(|| compare(&self.y, &other.y))
    }
}

impl PartialOrd for Point {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Point {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Point {}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.x.reduced(), self.y.reduced())
    }
}

/// Where a point lies from a directed line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Left,
    On,
    Right,
}

/// The integers a, b and c for which a·x + b·y + c is positive on the line's left.
#[derive(Clone, Debug)]
pub struct Line([BigInt; 3]);

fn cross([a, b, c]: [&BigInt; 3], [x, y, w]: [&BigInt; 3]) -> [BigInt; 3] {
    [b * w - c * y, c * x - a * w, a * y - b * x]
}

impl Line {
    /// If the two points are one, every point is `On` the result.
    pub fn through(from: &Point, to: &Point) -> Self {
        Self(cross(from.triple(), to.triple()))
    }

    /// Has on its left the points that a short step from `from` toward `to` gets nearer to.
    pub fn across(from: &Point, to: &Point) -> Self {
        let ([x, y, w], [to_x, to_y, to_w]) = (from.triple(), to.triple());
        let (dx, dy) = (to_x * w - x * to_w, to_y * w - y * to_w);
        Self([&dx * w, &dy * w, -(dx * x + dy * y)])
    }

    pub fn side(&self, point: &Point) -> Side {
        let ([a, b, c], [x, y, w]) = (&self.0, point.triple());
        match (a * x + b * y + c * w).sign() {
            num_bigint::Sign::Plus => Side::Left,
            num_bigint::Sign::NoSign => Side::On,
            num_bigint::Sign::Minus => Side::Right,
        }
    }

    /// The lines must not be parallel.
    fn crossing(&self, other: &Self) -> Point {
        let [x, y, w] = cross(self.0.each_ref(), other.0.each_ref());
        Point::over(x, y, w)
    }
}

/// A set of points that is not empty.
pub trait Set: Sized {
    /// Divides the set into its parts left of a line, on it and right of it. Keeps one,
    /// tells which, and adds the rest to `others`.
    fn narrow(&mut self, line: &Line, others: &mut Vec<Self>) -> Side;
}

/// Some points of a list, each with its position there.
pub type Listed<'a> = Vec<(usize, &'a Point)>;

impl Set for Listed<'_> {
    fn narrow(&mut self, line: &Line, others: &mut Vec<Self>) -> Side {
        let mut parts = [Side::Left, Side::On, Side::Right].map(|side| (side, Vec::new()));
        for entry in self.drain(..) {
            parts[line.side(entry.1) as usize].1.push(entry);
        }
        parts.sort_by_key(|(_, part)| part.len());
        let [(_, least), (_, middle), (side, most)] = parts;
        *self = most;
        others.extend([least, middle].into_iter().filter(|part| !part.is_empty()));
        side
    }
}

/// A point, a segment without its ends, or a convex polygon without its boundary.
///
/// Each vertex comes with the line to the next one. New vertices are cut from those
/// lines, so their digits do not pile up.
#[derive(Clone, Debug)]
pub struct Piece(Vec<(Point, Line)>);

impl Piece {
    pub fn new(vertices: &[&Point]) -> Self {
        let mut nodes = Vec::new();
        for (index, &vertex) in vertices.iter().enumerate() {
            let next = vertices[(index + 1) % vertices.len()];
            nodes.push((vertex.clone(), Line::through(vertex, next)));
        }
        Self(nodes)
    }

    pub fn vertices(&self) -> impl Iterator<Item = &Point> + Clone {
        self.0.iter().map(|(vertex, _)| vertex)
    }

    /// The part on one side of a line, or on it. The line has vertices on both sides.
    fn part(&self, line: &Line, sides: &[Side], wanted: Side) -> Self {
        let mut nodes = Vec::new();
        for (index, (vertex, edge)) in self.0.iter().enumerate() {
            let (here, there) = (sides[index], sides[(index + 1) % sides.len()]);
            // From a point on the line, the part's boundary follows the edge or else the line.
            let follows_edge = sides.len() == 2 || (there == wanted && there != Side::On);
            let onward = if follows_edge { edge } else { line };
            if here == Side::On {
                nodes.push((vertex.clone(), onward.clone()));
                continue;
            }
            if here == wanted {
                nodes.push((vertex.clone(), edge.clone()));
            }
            // The second edge of a segment is the first one again.
            let is_repeated = sides.len() == 2 && index == 1;
            if there != here && there != Side::On && !is_repeated {
                nodes.push((edge.crossing(line), onward.clone()));
            }
        }
        Self(nodes)
    }
}

impl Set for Piece {
    fn narrow(&mut self, line: &Line, others: &mut Vec<Self>) -> Side {
        let sides: Vec<Side> = self.vertices().map(|vertex| line.side(vertex)).collect();
        // A line that only touches the boundary has no point of the piece.
        match (sides.contains(&Side::Left), sides.contains(&Side::Right)) {
            (false, false) => Side::On,
            (true, false) => Side::Left,
            (false, true) => Side::Right,
            (true, true) => {
                others.push(self.part(line, &sides, Side::On));
                others.push(self.part(line, &sides, Side::Right));
                *self = self.part(line, &sides, Side::Left);
                Side::Left
            }
        }
    }
}

/// An open box that holds some points, unless they are all the same.
pub struct Surround {
    x: [BigRational; 2],
    y: [BigRational; 2],
}

impl Surround {
    /// There must be a point.
    pub fn new<'a>(points: impl Iterator<Item = &'a Point> + Clone) -> Self {
        let range = |coordinate: fn(&Point) -> &BigRational| {
            let values = points.clone().map(coordinate);
            let least = values.clone().min_by(|a, b| compare(a, b));
            [least, values.max_by(|a, b| compare(a, b))].map(|end| end.cloned().unwrap_or_default())
        };
        let (x, y) = (range(|point| &point.x), range(|point| &point.y));
        let margin = (&x[1] - &x[0] + &y[1] - &y[0]) / BigInt::from(16);
        let widen = |[least, most]: [BigRational; 2]| [least - &margin, most + &margin];
        Self { x: widen(x), y: widen(y) }
    }

    /// Whether the two meet, with their boundaries.
    pub fn meets(&self, other: &Self) -> bool {
        let overlap = |a: &[BigRational; 2], b: &[BigRational; 2]| {
            compare(&a[0], &b[1]).is_le() && compare(&b[0], &a[1]).is_le()
        };
        overlap(&self.x, &other.x) && overlap(&self.y, &other.y)
    }

    pub fn piece(&self) -> Piece {
        let corners = [(0, 0), (1, 0), (1, 1), (0, 1)];
        let corners = corners.map(|(x, y)| Point::new(&self.x[x], &self.y[y]));
        Piece::new(&corners.each_ref())
    }
}
