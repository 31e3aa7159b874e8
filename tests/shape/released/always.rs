//! What needs no feature. Never edit this file: see the folder's mod.rs.

use super::*;
pub use beaconry::{
    Axis, BigInt, BigRational, Change, CoverVerdict, EdgeId, Facing, Family, FreeLowerBound,
    GenerateError, Journey, Line, Location, MAX_DIGITS, MAX_EXPONENT, MAX_VERTICES, NumberError,
    Orientation, Path, Placement, PlacementError, Point, PointError, Polygon, PolygonError,
    RankSpace, Region, Repaired, RingId, RouteVerdict, Router, Segment, ShapeError,
    SimpleRectilinear, VertexId, attraction_path, attraction_region, attracts, cover, cover_shares,
    free_lower_bound, generate, inverse_attraction_region, inverse_kernel, kernel, monotone_cover,
    monotone_route, orientation, parse_number, rectilinear_inverse_kernel, rectilinear_kernel,
    repair, route, theorem_cover, theorem_route, uncovered_region, verify_cover, verify_route,
};

fn constants() {
    let _: usize = MAX_DIGITS;
    let _: u32 = MAX_EXPONENT;
    let _: usize = MAX_VERTICES;
}

fn functions() {
    let _: fn(num_bigint::BigInt) -> BigInt = |same| same;
    let _: fn(num_rational::BigRational) -> BigRational = |same| same;
    let _: fn(&Polygon, &Point, &Point) -> Result<Path, PointError> = attraction_path;
    let _: fn(&Polygon, &Point) -> Result<Region, PointError> = attraction_region;
    let _: fn(&Polygon, &Point, &Point) -> Result<bool, PointError> = attracts;
    let _: fn(&Polygon) -> Result<Placement, PlacementError> = cover;
    let _: fn(&Polygon, &[Point]) -> Result<Vec<Region>, PointError> = cover_shares;
    let _: fn(&Polygon) -> FreeLowerBound = free_lower_bound;
    let _: fn(Family, usize, u64) -> Result<Polygon, GenerateError> = generate;
    let _: fn(&Polygon, &Point) -> Result<Region, PointError> = inverse_attraction_region;
    let _: fn(&Polygon) -> Result<Region, ShapeError> = inverse_kernel;
    let _: fn(&Polygon) -> Result<Region, ShapeError> = kernel;
    let _: fn(&SimpleRectilinear) -> Result<Placement, PlacementError> = monotone_cover;
    let _: fn(&SimpleRectilinear) -> Result<Placement, PlacementError> = monotone_route;
    let _: fn(&Point, &Point, &Point) -> Orientation = orientation;
    let _: fn(&str) -> Result<BigRational, NumberError> = parse_number;
    let _: fn(&SimpleRectilinear) -> Region = rectilinear_inverse_kernel;
    let _: fn(&SimpleRectilinear) -> Region = rectilinear_kernel;
    fn repair_call(
        rings: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Point>>>,
    ) -> Result<Repaired, PolygonError> {
        repair(rings)
    }
    let _: fn(&Polygon) -> Result<Placement, PlacementError> = route;
    let _: fn(&SimpleRectilinear) -> Result<Placement, PlacementError> = theorem_cover;
    let _: fn(&SimpleRectilinear) -> Result<Placement, PlacementError> = theorem_route;
    let _: fn(&Polygon, &[Point]) -> Result<Region, PointError> = uncovered_region;
    let _: fn(&Polygon, &[Point]) -> Result<CoverVerdict, PointError> = verify_cover;
    let _: fn(&Polygon, &[Point]) -> Result<RouteVerdict, PointError> = verify_route;
}

fn type_axis(value: Axis) {
    implements!(Axis: Clone + Copy + Debug + PartialEq + Eq + Hash);
    match value {
        Axis::X => {}
        Axis::Y => {}
    }
}

fn type_change(value: Change) {
    implements!(Change: Clone + Debug + PartialEq + Eq + Display);
    match value {
        Change::DroppedPoint { ring, at, .. } => is::<(RingId, Point)>((ring, at)),
        Change::DroppedSpike { segment, .. } => is::<Segment>(segment),
        Change::Split { at, .. } => is::<Point>(at),
        _ => {}
    }
}

fn type_cover_verdict(value: CoverVerdict) {
    implements!(CoverVerdict: Clone + Debug + PartialEq + Eq);
    let _ = |witness| CoverVerdict::Missed { witness };
    match value {
        CoverVerdict::Covered => {}
        CoverVerdict::Missed { witness } => is::<Point>(witness),
    }
    let _: fn(&CoverVerdict) -> bool = CoverVerdict::holds;
}

fn type_edge_id() {
    implements!(EdgeId: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
    let _: fn(EdgeId) -> usize = EdgeId::index;
}

fn type_facing(value: Facing) {
    implements!(Facing: Clone + Copy + Debug + PartialEq + Eq + Hash);
    match value {
        Facing::Bottom => {}
        Facing::Left => {}
        Facing::Right => {}
        Facing::Top => {}
    }
}

fn type_family(value: Family) {
    implements!(Family: Clone + Copy + Debug + PartialEq + Eq + Hash + FromStr<Err = GenerateError> + Display);
    match value {
        Family::Comb => {}
        Family::CoverageSpiral => {}
        Family::Maze => {}
        Family::Polyomino => {}
        Family::Random => {}
        Family::RoutingSpiral => {}
        Family::Serpentine => {}
        Family::Staircase => {}
        _ => {}
    }
    let _: &[Family] = Family::ALL;
}

fn type_free_lower_bound(value: FreeLowerBound) {
    implements!(FreeLowerBound: Clone + Debug + PartialEq + Eq);
    is::<Vec<Point>>(value.witnesses);
    let _: fn(&FreeLowerBound) -> usize = FreeLowerBound::count;
}

fn type_generate_error(value: GenerateError) {
    implements!(GenerateError: Clone + Debug + PartialEq + Eq + Display + Error);
    match value {
        GenerateError::VertexCount {
            family,
            vertices,
            below,
            above,
            ..
        } => is::<(Family, usize, Option<usize>, Option<usize>)>((family, vertices, below, above)),
        GenerateError::UnknownFamily => {}
        _ => {}
    }
}

fn type_journey() {
    implements!(Journey: Clone + Debug + PartialEq + Eq);
    let _: fn(&Journey) -> &[Point] = Journey::points;
    let _: fn(&Journey) -> &[Point] = Journey::via;
}

fn type_line() {
    implements!(Line: Clone + Debug);
    let _: fn(&Line, &Line) -> Option<Point> = Line::intersection;
    let _: fn(&Line, &Point) -> Orientation = Line::side;
    let _: fn(&Point, &Point) -> Option<Line> = Line::through;
}

fn type_location(value: Location) {
    implements!(Location: Clone + Copy + Debug + PartialEq + Eq + Hash);
    match value {
        Location::Boundary => {}
        Location::Inside => {}
        Location::Outside => {}
    }
}

fn type_number_error(value: NumberError) {
    implements!(NumberError: Clone + Debug + PartialEq + Eq + Display + Error);
    match value {
        NumberError::ExponentTooLarge => {}
        NumberError::Malformed => {}
        NumberError::NotAPair => {}
        NumberError::NotFinite => {}
        NumberError::TooManyDigits => {}
        NumberError::ZeroDenominator => {}
        _ => {}
    }
}

fn type_orientation(value: Orientation) {
    implements!(Orientation: Clone + Copy + Debug + PartialEq + Eq + Hash);
    match value {
        Orientation::Collinear => {}
        Orientation::Left => {}
        Orientation::Right => {}
    }
    const { assert!(Orientation::Right as i8 == -1 && Orientation::Collinear as i8 == 0) };
    const { assert!(Orientation::Left as i8 == 1) };
}

fn type_path() {
    implements!(Path: Clone + Debug + PartialEq + Eq);
    let _: fn(&Path) -> &[Point] = Path::ends;
    let _: fn(&Path) -> &[Point] = Path::points;
    let _: fn(&Path) -> bool = Path::reached;
}

fn type_placement(value: Placement) {
    implements!(Placement: Clone + Debug + PartialEq + Eq);
    is::<Vec<Point>>(value.beacons);
    is::<Option<usize>>(value.bound);
}

fn type_placement_error(value: PlacementError) {
    implements!(PlacementError: Clone + Debug + PartialEq + Eq + From<PointError> + From<ShapeError> + Display + Error);
    let _ = PlacementError::Point;
    let _ = PlacementError::Shape;
    match value {
        PlacementError::Internal { what, .. } => is::<String>(what),
        PlacementError::SitesCannotCover { witness, .. } => is::<Point>(witness),
        PlacementError::SitesCannotRoute { source, target, .. } => {
            is::<(Point, Point)>((source, target))
        }
        PlacementError::Point(inner) => is::<PointError>(inner),
        PlacementError::Shape(inner) => is::<ShapeError>(inner),
        _ => {}
    }
}

fn type_point() {
    implements!(Point: Clone + Eq + From<(i64, i64)> + FromStr<Err = NumberError> + Hash + Ord + PartialEq + PartialOrd + Debug + Display);
    let _: fn(f64, f64) -> Result<Point, NumberError> = Point::from_f64;
    let _: fn(&BigRational, &BigRational) -> Result<Point, NumberError> = Point::new;
    let _: fn(&Point) -> (f64, f64) = Point::to_f64;
    let _: fn(&Point) -> BigRational = Point::x;
    let _: fn(&Point) -> BigRational = Point::y;
}

fn type_point_error(value: PointError) {
    implements!(PointError: Clone + Debug + PartialEq + Eq + Display + Error);
    match value {
        PointError::Ambiguous { point, .. } => is::<Point>(point),
        PointError::Outside { point, .. } => is::<Point>(point),
        _ => {}
    }
    let _: fn(&PointError) -> &Point = PointError::point;
}

fn type_polygon() {
    implements!(Polygon: Clone + Eq + PartialEq + Debug);
    let _: fn(&Polygon) -> BigRational = Polygon::area;
    let _: fn(&Polygon) -> (Point, Point) = Polygon::bounds;
    fn convex_cells_call(this: &Polygon) -> impl ExactSizeIterator<Item = Vec<Point>> {
        Polygon::convex_cells(this)
    }
    let _: fn(&Polygon, EdgeId) -> Option<Segment> = Polygon::edge;
    fn holes_call(this: &Polygon) -> impl ExactSizeIterator<Item = &[Point]> {
        Polygon::holes(this)
    }
    let _: fn(&Polygon) -> bool = Polygon::is_rectilinear;
    let _: fn(&Polygon, &Point) -> Location = Polygon::locate;
    fn new_call(
        outer: impl IntoIterator<Item = impl Into<Point>>,
    ) -> Result<Polygon, PolygonError> {
        Polygon::new(outer)
    }
    let _: fn(&Polygon) -> &[Point] = Polygon::outer;
    let _: fn(&Polygon) -> usize = Polygon::reflex_count;
    fn rings_call(this: &Polygon) -> impl ExactSizeIterator<Item = &[Point]> {
        Polygon::rings(this)
    }
    let _: fn(&Polygon) -> &[Point] = Polygon::vertices;
    fn with_holes_call(
        outer: impl IntoIterator<Item = impl Into<Point>>,
        holes: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Point>>>,
    ) -> Result<Polygon, PolygonError> {
        Polygon::with_holes(outer, holes)
    }
}

fn type_polygon_error(value: PolygonError) {
    implements!(PolygonError: Clone + Debug + PartialEq + Eq + Display + Error);
    match value {
        PolygonError::Crossing {
            rings, edges, at, ..
        } => is::<([RingId; 2], Box<[Segment; 2]>, Point)>((rings, edges, at)),
        PolygonError::Disconnected { at, .. } => is::<Point>(at),
        PolygonError::MisplacedHole { ring, at, .. } => is::<(RingId, Point)>((ring, at)),
        PolygonError::Overlap {
            rings, edges, at, ..
        } => is::<([RingId; 2], Box<[Segment; 2]>, Point)>((rings, edges, at)),
        PolygonError::SelfTouch { ring, at, .. } => is::<(RingId, Point)>((ring, at)),
        PolygonError::Spike { ring, at, .. } => is::<(RingId, Point)>((ring, at)),
        PolygonError::TooFewVertices { ring, .. } => is::<RingId>(ring),
        PolygonError::TooManyVertices { count, .. } => is::<usize>(count),
        _ => {}
    }
}

fn type_rank_space() {
    implements!(RankSpace: Clone + Debug);
    let _: fn(&RankSpace, &Point) -> Point = RankSpace::map;
    let _: fn(&Polygon) -> RankSpace = RankSpace::new;
}

fn type_region() {
    implements!(Region: Clone + Debug + Default);
    let _: fn(&Region) -> BigRational = Region::area;
    let _: fn(&Region, &Point) -> bool = Region::contains;
    let _: fn(&Region) -> &[Point] = Region::excluded_points;
    let _: fn(&Region) -> &[Segment] = Region::excluded_segments;
    let _: fn(&Region) -> bool = Region::is_empty;
    let _: fn(&Region) -> &[Point] = Region::points;
    let _: fn(&Region) -> &[Polygon] = Region::polygons;
    let _: fn(&Region) -> &[Segment] = Region::segments;
}

fn type_repaired(value: Repaired) {
    implements!(Repaired: Clone + Debug + PartialEq + Eq);
    is::<Vec<Change>>(value.changes);
    is::<Vec<Polygon>>(value.parts);
}

fn type_ring_id() {
    implements!(RingId: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Display);
    let _: fn(RingId) -> usize = RingId::index;
}

fn type_route_verdict(value: RouteVerdict) {
    implements!(RouteVerdict: Clone + Debug + PartialEq + Eq);
    let _ = |source, target| RouteVerdict::Failed { source, target };
    match value {
        RouteVerdict::Failed { source, target } => is::<(Point, Point)>((source, target)),
        RouteVerdict::Routed => {}
    }
    let _: fn(&RouteVerdict) -> bool = RouteVerdict::holds;
}

fn type_router() {
    implements!(Router: Debug);
    let _: fn(&Router, &Point, &Point) -> Result<Option<Journey>, PointError> = Router::journey;
    let _: fn(&Router, &[(Point, Point)]) -> Vec<Result<Option<Journey>, PointError>> =
        Router::journeys;
    fn links_call(this: &Router) -> impl Iterator<Item = (&Point, &Point)> {
        Router::links(this)
    }
    let _: fn(&Polygon, &[Point]) -> Result<Router, PointError> = Router::new;
}

fn type_segment(value: Segment) {
    implements!(Segment: Clone + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Display);
    is::<Point>(value.from);
    is::<Point>(value.to);
    let _ = |from, to| Segment { from, to };
}

fn type_shape_error(value: ShapeError) {
    implements!(ShapeError: Clone + Debug + PartialEq + Eq + Display + Error);
    match value {
        ShapeError::HasHole { at, .. } => is::<Point>(at),
        ShapeError::NotMonotone {
            horizontal,
            vertical,
            ..
        } => is::<(Segment, Segment)>((horizontal, vertical)),
        ShapeError::Slanted { edge, segment, .. } => is::<(EdgeId, Segment)>((edge, segment)),
        _ => {}
    }
}

fn type_simple_rectilinear() {
    implements!(SimpleRectilinear: Clone + Debug + PartialEq + Eq);
    fn convex_edges_call(this: &SimpleRectilinear) -> impl Iterator<Item = (EdgeId, Facing)> {
        SimpleRectilinear::convex_edges(this)
    }
    fn convex_vertices_call(this: &SimpleRectilinear) -> impl Iterator<Item = VertexId> {
        SimpleRectilinear::convex_vertices(this)
    }
    let _: fn(&SimpleRectilinear, VertexId, Axis) -> Option<Segment> = SimpleRectilinear::cut;
    let _: fn(&SimpleRectilinear) -> Polygon = SimpleRectilinear::in_rank_space;
    let _: fn(&SimpleRectilinear, Axis) -> bool = SimpleRectilinear::is_monotone;
    let _: fn(&Polygon) -> Result<SimpleRectilinear, ShapeError> = SimpleRectilinear::new;
    let _: fn(&SimpleRectilinear, VertexId, Axis) -> Option<SimpleRectilinear> =
        SimpleRectilinear::pocket;
    let _: fn(&SimpleRectilinear) -> &Polygon = SimpleRectilinear::polygon;
    fn reflex_edges_call(this: &SimpleRectilinear) -> impl Iterator<Item = (EdgeId, Facing)> {
        SimpleRectilinear::reflex_edges(this)
    }
    fn reflex_vertices_call(this: &SimpleRectilinear) -> impl Iterator<Item = VertexId> {
        SimpleRectilinear::reflex_vertices(this)
    }
}

fn type_vertex_id() {
    implements!(VertexId: Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
    let _: fn(VertexId) -> usize = VertexId::index;
}
