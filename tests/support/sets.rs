//! Set operations, held to membership at every face, edge and vertex.

use super::Dice;
use beaconry::arbitrary::{AnyPolygon, AnyRectilinear};
use beaconry::{
    BigRational, Line, Location, Orientation, Overlay, Point, Polygon, Region, Segment, orientation,
};
use std::collections::BTreeSet;
use std::hash::{BuildHasher, RandomState};

/// Hands out bytes as small choices, and zeros when they run out.
pub struct Choices<'a>(pub &'a [u8]);

impl Choices<'_> {
    fn below(&mut self, bound: u8) -> u8 {
        self.0.split_off_first().map_or(0, |byte| byte % bound)
    }

    fn bytes(&mut self, count: usize) -> Vec<u8> {
        (0..count).map(|_| self.below(u8::MAX)).collect()
    }

    /// The grid is small, so that points coincide and edges overlap all the time.
    fn point(&mut self, grid: u8) -> Point {
        Point::from((self.below(grid).into(), self.below(grid).into()))
    }

    fn rectangle(&mut self, grid: u8, most: u8) -> Polygon {
        let [x, y] = [0; 2].map(|_| i64::from(self.below(grid)));
        let [right, top] = [x, y].map(|start| start + 1 + i64::from(self.below(most)));
        Polygon::new([(x, y), (right, y), (right, top), (x, top)]).unwrap()
    }

    fn shape(&mut self) -> Shape {
        let (a, b, c) = (self.point(6), self.point(6), self.point(6));
        match self.below(9) {
            0 => Shape::Point(a),
            1 | 2 if a != b => Shape::OpenSegment(Segment { from: a, to: b }),
            3 => Shape::Polygon(AnyPolygon::from_bytes(&self.bytes(12)).polygon().clone()),
            4 => Shape::Polygon(AnyRectilinear::from_bytes(&self.bytes(5)).polygon().clone()),
            5 | 6 => Shape::Polygon(self.rectangle(4, 4)),
            _ => Polygon::new([a.clone(), b, c]).map_or(Shape::Point(a), Shape::Polygon),
        }
    }

    /// A convex polygon, which need not hold the origin.
    fn brush(&mut self) -> Polygon {
        let triangle = Polygon::new([self.point(3), self.point(3), self.point(3)]);
        match (self.below(4), triangle) {
            (0 | 1, Ok(triangle)) => triangle,
            (2, _) => super::polygon("-0.5,0 0,-0.5 0.5,0 0,0.5"),
            _ => self.rectangle(2, 2),
        }
    }

    fn recipe(&mut self, most: u8) -> Recipe {
        let mut steps = vec![(Operation::Union, self.shape())];
        for _ in 0..self.below(most) {
            steps.push((OPERATIONS[usize::from(self.below(4))], self.shape()));
        }
        Recipe(steps)
    }
}

#[derive(Debug)]
enum Shape {
    Point(Point),
    OpenSegment(Segment),
    Polygon(Polygon),
}

impl Shape {
    fn region(&self) -> Region {
        match self {
            Self::Point(point) => Region::from_parts([], [], [point.clone()], [], []).unwrap(),
            Self::OpenSegment(segment) => open_segment(&segment.from, &segment.to),
            Self::Polygon(polygon) => Region::from(polygon),
        }
    }

    fn contains(&self, point: &Point) -> bool {
        match self {
            Self::Point(own) => own == point,
            Self::OpenSegment(Segment { from, to }) => {
                orientation(from, to, point) == Orientation::Collinear
                    && from.cmp(point) == point.cmp(to)
            }
            Self::Polygon(polygon) => polygon.locate(point) != Location::Outside,
        }
    }

    fn edges(&self) -> Vec<[Point; 2]> {
        match self {
            Self::Point(point) => vec![[point.clone(), point.clone()]],
            Self::OpenSegment(segment) => vec![[segment.from.clone(), segment.to.clone()]],
            Self::Polygon(polygon) => edges_of_polygon(polygon),
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Operation {
    Union,
    Intersection,
    Difference,
    SymmetricDifference,
}

const OPERATIONS: [Operation; 4] = [
    Operation::Union,
    Operation::Intersection,
    Operation::Difference,
    Operation::SymmetricDifference,
];

impl Operation {
    fn on_sets(self, a: &Region, b: &Region) -> Region {
        match self {
            Self::Union => a.union(b),
            Self::Intersection => a.intersection(b),
            Self::Difference => a.difference(b),
            Self::SymmetricDifference => a.symmetric_difference(b),
        }
    }

    fn on_members(self, a: bool, b: bool) -> bool {
        match self {
            Self::Union => a || b,
            Self::Intersection => a && b,
            Self::Difference => a && !b,
            Self::SymmetricDifference => a != b,
        }
    }
}

/// Steps from the empty set. Its membership needs no set operation.
#[derive(Debug)]
struct Recipe(Vec<(Operation, Shape)>);

impl Recipe {
    fn region(&self) -> Region {
        let mut region = Region::default();
        for (operation, shape) in &self.0 {
            region = operation.on_sets(&region, &shape.region());
        }
        region
    }

    fn contains(&self, point: &Point) -> bool {
        let mut is_member = false;
        for (operation, shape) in &self.0 {
            is_member = operation.on_members(is_member, shape.contains(point));
        }
        is_member
    }

    fn edges(&self) -> Vec<[Point; 2]> {
        self.0.iter().flat_map(|step| step.1.edges()).collect()
    }
}

fn open_segment(from: &Point, to: &Point) -> Region {
    let (from, to) = (from.clone(), to.clone());
    Region::from_parts([], [Segment { from, to }], [], [], []).unwrap()
}

fn edges_of_polygon(polygon: &Polygon) -> Vec<[Point; 2]> {
    let mut edges = Vec::new();
    for ring in polygon.rings() {
        for (index, point) in ring.iter().enumerate() {
            edges.push([point.clone(), ring[(index + 1) % ring.len()].clone()]);
        }
    }
    edges
}

/// All that a region lists. A point is an edge of no length.
fn edges_of(region: &Region) -> Vec<[Point; 2]> {
    let mut edges: Vec<_> = region
        .polygons()
        .iter()
        .flat_map(edges_of_polygon)
        .collect();
    for segment in region.segments().iter().chain(region.excluded_segments()) {
        edges.push([segment.from.clone(), segment.to.clone()]);
    }
    for point in region.points().iter().chain(region.excluded_points()) {
        edges.push([point.clone(), point.clone()]);
    }
    edges
}

fn with_midpoints(values: BTreeSet<BigRational>) -> Vec<BigRational> {
    let mut all: Vec<BigRational> = values.into_iter().collect();
    for index in 1..all.len() {
        all.push((&all[index - 1] + &all[index]) / BigRational::from_integer(2.into()));
    }
    all
}

/// A point of each vertex, edge and bounded face that the edges make, found by
/// trying all pairs: on a vertical line through each vertex, and on one between each two.
fn probes(edges: &[[Point; 2]]) -> Vec<Point> {
    let spans = |[a, b]: &[Point; 2], point: &Point| a.min(b) <= point && point <= a.max(b);
    let crossing = |first: &[Point; 2], second: &[Point; 2]| {
        let line = Line::through(&first[0], &first[1])?;
        let point = line.intersection(&Line::through(&second[0], &second[1])?)?;
        spans(first, &point).then_some(point)
    };
    let mut vertices: BTreeSet<Point> = edges.iter().flatten().cloned().collect();
    for (index, first) in edges.iter().enumerate() {
        for second in &edges[..index] {
            vertices.extend(crossing(first, second).filter(|point| spans(second, point)));
        }
    }
    let vertices: Vec<_> = vertices.iter().map(|at| (at.x(), at.y())).collect();
    let mut probes = Vec::new();
    for x in with_midpoints(vertices.iter().map(|at| at.0.clone()).collect()) {
        let on_line = |y: &BigRational| Point::new(&x, y).unwrap();
        let vertical = [0, 1].map(|y| on_line(&BigRational::from_integer(y.into())));
        let here = vertices.iter().filter(|at| at.0 == x);
        let mut heights: BTreeSet<_> = here.map(|at| at.1.clone()).collect();
        for edge in edges {
            heights.extend(crossing(edge, &vertical).map(|point| point.y()));
        }
        probes.extend(with_midpoints(heights).iter().map(on_line));
    }
    probes
}

/// Every operation on two sets, and their overlay, against membership.
pub fn operations(bytes: &[u8]) {
    let mut choices = Choices(bytes);
    let recipes = [choices.recipe(4), choices.recipe(3)];
    let [a, b] = recipes.each_ref().map(Recipe::region);
    let results = OPERATIONS.map(|operation| operation.on_sets(&a, &b));
    let mut edges: Vec<_> = recipes.iter().flat_map(Recipe::edges).collect();
    edges.extend(results.iter().flat_map(edges_of));
    edges.iter_mut().for_each(|edge| edge.sort());
    edges.sort();
    edges.dedup();

    let mut seen = BTreeSet::new();
    for point in probes(&edges) {
        let [in_a, in_b] = recipes.each_ref().map(|recipe| recipe.contains(&point));
        seen.insert([in_a, in_b]);
        for (operation, result) in OPERATIONS.iter().zip(&results) {
            let expected = operation.on_members(in_a, in_b);
            assert_eq!(
                result.contains(&point),
                expected,
                "{operation:?} at {point}: {recipes:?}"
            );
        }
    }
    assert_eq!(
        a.is_subset(&b),
        !seen.contains(&[true, false]),
        "{recipes:?}"
    );
    assert_eq!(
        a.is_disjoint(&b),
        !seen.contains(&[true, true]),
        "{recipes:?}"
    );
    assert_eq!(a == b, seen.iter().all(|[a, b]| a == b), "{recipes:?}");
    for result in &results {
        let found = result.sample().map(|point| result.contains(&point));
        assert_eq!(found, (!result.is_empty()).then_some(true), "{result:?}");
    }

    let mut labelled = BTreeSet::from([[false, false]]);
    for piece in Overlay::new([&a, &b]).pieces() {
        let label = [0, 1].map(|input| piece.inputs().any(|own| own == input));
        let expected = recipes
            .each_ref()
            .map(|recipe| recipe.contains(&piece.sample()));
        assert_eq!(label, expected, "{piece:?} of {recipes:?}");
        labelled.insert(label);
    }
    seen.insert([false, false]);
    assert_eq!(labelled, seen, "{recipes:?}");
}

/// The laws of sets. They also show that a set has one form, however it was made.
pub fn laws(bytes: &[u8]) {
    let mut choices = Choices(bytes);
    let [a, b, c] = [0; 3].map(|_| choices.recipe(3).region());
    let hasher = RandomState::new();
    let same = |first: Region, second: Region| {
        assert_eq!(first, second, "from {a:?}, {b:?} and {c:?}");
        assert_eq!(format!("{first:?}"), format!("{second:?}"));
        assert_eq!(hasher.hash_one(first), hasher.hash_one(second));
    };
    let (either, both) = (a.union(&b), a.intersection(&b));
    same(either.clone(), b.union(&a));
    same(both.clone(), b.intersection(&a));
    same(either.union(&c), a.union(&b.union(&c)));
    same(both.intersection(&c), a.intersection(&b.intersection(&c)));
    same(
        c.intersection(&either),
        c.intersection(&a).union(&c.intersection(&b)),
    );
    same(
        c.difference(&either),
        c.difference(&a).intersection(&c.difference(&b)),
    );
    same(
        c.difference(&both),
        c.difference(&a).union(&c.difference(&b)),
    );
    same(a.difference(&b).union(&both), a.clone());
    same(a.symmetric_difference(&b), either.difference(&both));
    same(either.closure(), a.closure().union(&b.closure()));
    same(
        either.regularized(),
        Region::union_of(a.polygons().iter().chain(b.polygons())),
    );
    same(from_own_parts(&either), either.clone());
    assert_eq!(either.area() + both.area(), a.area() + b.area());
    assert!(both.is_subset(&a) && a.is_subset(&either) && a.is_subset(&a.closure()));
    assert_eq!(a.is_closed(), a == a.closure());
}

/// The canonical form of a region, made from its lists in reverse order.
pub fn from_own_parts(region: &Region) -> Region {
    Region::from_parts(
        region.polygons().iter().rev().cloned(),
        region.segments().iter().rev().cloned(),
        region.points().iter().rev().cloned(),
        region.excluded_segments().iter().rev().cloned(),
        region.excluded_points().iter().rev().cloned(),
    )
    .unwrap()
}

fn sum(a: &Point, b: &Point) -> Point {
    Point::new(&(a.x() + b.x()), &(a.y() + b.y())).unwrap()
}

fn mirrored(polygon: &Polygon) -> Polygon {
    super::mapped(polygon, |at| Point::new(&-at.x(), &-at.y()).unwrap())
}

/// Growing and shrinking, against placing the brush at a point of each piece of the
/// plane in which no vertex of one passes an edge of the other.
pub fn minkowski(bytes: &[u8]) {
    let mut choices = Choices(bytes);
    let (brush, is_in_room) = (choices.brush(), choices.below(3) == 0);
    let mut region = choices.recipe(3).region();
    if is_in_room {
        region = Region::from(super::polygon("-1,-1 6,-1 6,6 -1,6")).difference(&region);
    }
    let grown = region.grown(&mirrored(&brush)).unwrap();
    let shrunk = region.shrunk(&brush).unwrap();
    let mut cuts = vec![grown.clone(), shrunk.clone()];
    for [a, b] in edges_of(&region) {
        for [c, d] in edges_of_polygon(&mirrored(&brush)) {
            for [from, to] in [
                [(&a, &c), (&b, &c)],
                [(&a, &c), (&a, &d)],
                [(&b, &c), (&b, &d)],
            ] {
                let (from, to) = (sum(from.0, from.1), sum(to.0, to.1));
                if from != to {
                    cuts.push(open_segment(&from, &to));
                }
            }
        }
    }
    for piece in Overlay::new(&cuts).pieces() {
        let point = piece.sample();
        let placed = Region::from(super::mapped(&brush, |at| sum(at, &point)));
        let found = [grown.contains(&point), shrunk.contains(&point)];
        let expected = [!placed.is_disjoint(&region), placed.is_subset(&region)];
        assert_eq!(found, expected, "at {point}: {region:?} and {brush:?}");
    }
}

/// Runs a check on seeded bytes.
pub fn seeded(cases: u64, check: fn(&[u8])) {
    let mut dice = Dice(2015);
    for _ in 0..cases {
        check(&dice.bytes(200));
    }
}
