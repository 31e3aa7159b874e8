//! Small, valid and highly degenerate polygons, for property tests and fuzzing.
//!
//! Any bytes make a polygon, so a fuzzer wastes no run. Vertices lie on a small
//! lattice: many are aligned, and holes often touch. For quickcheck, each type
//! shrinks by shrinking its bytes, and so stays valid and of its kind.
//!
//! Which polygon some bytes give may change between versions, so store the polygon.
//!
//! ```
//! use beaconry::arbitrary::AnySimpleRectilinear;
//! fn has_four_more_convex_vertices(any: AnySimpleRectilinear) -> bool {
//!     any.polygon().vertices().len() == 2 * any.polygon().reflex_count() + 4
//! }
//! quickcheck::quickcheck(has_four_more_convex_vertices as fn(_) -> bool);
//! assert!(has_four_more_convex_vertices(AnySimpleRectilinear::from_bytes(b"any bytes")));
//! ```

use super::board::Board;
use super::pipes::pipes;
use crate::arith::Point;
use crate::polygon::Polygon;
use crate::polygon::repair::assemble;
use crate::util::{Proved, Random, ensure};
use quickcheck::{Arbitrary, Gen};
use std::fmt;

/// Later bytes are ignored.
const MOST_BYTES: usize = 256;

macro_rules! any_polygon {
    ($(#[$doc:meta])* $name:ident, $build:expr) => {
        $(#[$doc])*
        #[derive(Clone)]
        pub struct $name {
            bytes: Vec<u8>,
            polygon: Polygon,
        }

        impl $name {
            /// Builds a polygon from any bytes, of which the first 256 count.
            /// More bytes tend to make more vertices.
            pub fn from_bytes(bytes: &[u8]) -> Self {
                let bytes = &bytes[..bytes.len().min(MOST_BYTES)];
                Self { bytes: bytes.to_vec(), polygon: $build(bytes) }
            }

            /// The polygon.
            pub fn polygon(&self) -> &Polygon {
                &self.polygon
            }
        }

        impl Arbitrary for $name {
            fn arbitrary(source: &mut Gen) -> Self {
                Self::from_bytes(&Vec::arbitrary(source))
            }

            fn shrink(&self) -> Box<dyn Iterator<Item = Self>> {
                Box::new(self.bytes.shrink().map(|bytes| Self::from_bytes(&bytes)))
            }
        }

        impl fmt::Debug for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.polygon.fmt(f)
            }
        }
    };
}

any_polygon! {
    /// A polygon with slanted edges, and perhaps holes.
    AnyPolygon, |bytes| on_lattice(bytes, true)
}

any_polygon! {
    /// A polygon with slanted edges and no holes.
    AnySimple, |bytes| on_lattice(bytes, false)
}

any_polygon! {
    /// A polyomino, stretched unevenly, perhaps with holes.
    AnyRectilinear, |bytes| stretched_polyomino(bytes, true)
}

any_polygon! {
    /// A polyomino, stretched unevenly, without holes.
    AnySimpleRectilinear, |bytes| stretched_polyomino(bytes, false)
}

any_polygon! {
    /// A polygon of [`Family::Pipes`](crate::Family::Pipes), stretched unevenly. It has
    /// shapes that small polyominoes lack.
    AnyPipes, stretched_pipes
}

/// Each pair of bytes adds a vertex or a hole, if the polygon then stays valid.
///
/// The first byte has x in its three low bits and y in the next three, and asks for a
/// hole if both others are set. The second chooses the hole's shape, or an edge.
fn on_lattice(bytes: &[u8], with_holes: bool) -> Polygon {
    let square = [(0, 0), (7, 0), (7, 7), (0, 7)].map(Point::from);
    let mut polygon = Polygon::from_proved_ring(square.into());
    for pair in bytes.chunks_exact(2) {
        let (place, choice) = (pair[0], pair[1]);
        let at = (i64::from(place & 7), i64::from(place >> 3 & 7));
        let rings: Vec<_> = polygon.rings().map(<[Point]>::to_vec).collect();
        let changed = if with_holes && place >> 6 == 3 {
            with_hole(rings, at, choice)
        } else {
            with_vertex(&rings, at.into(), choice.into())
        };
        polygon = changed.unwrap_or(polygon);
    }
    polygon
}

/// Adds a triangle at a point. Each half of `shape` puts one more corner near it.
fn with_hole(mut rings: Vec<Vec<Point>>, (x, y): (i64, i64), shape: u8) -> Option<Polygon> {
    let offset = |bits: u8| i64::from(bits & 3) - 1;
    let near = |bits: u8| Point::from((x + offset(bits), y + offset(bits >> 2)));
    rings.push(vec![(x, y).into(), near(shape), near(shape >> 4)]);
    if_valid(rings)
}

/// Bends the first edge that allows it, counting from `first`, through a point.
fn with_vertex(rings: &[Vec<Point>], point: Point, first: usize) -> Option<Polygon> {
    const EDGES_TRIED: usize = 8;
    let edges = (0..rings.len()).flat_map(|ring| (0..rings[ring].len()).map(move |at| (ring, at)));
    for (ring, at) in edges.cycle().skip(first).take(EDGES_TRIED) {
        let mut bent = rings.to_vec();
        bent[ring].insert(at, point.clone());
        if let Some(polygon) = if_valid(bent) {
            return Some(polygon);
        }
    }
    None
}

/// A fuzzer must get to see a broken invariant, so that is not taken for "invalid".
fn if_valid(rings: Vec<Vec<Point>>) -> Option<Polygon> {
    Polygon::validated(rings).ok()
}

/// The side of the board on which a polyomino grows.
const BOARD_SIDE: usize = 21;
/// A byte from this one up may thicken the shape. The others start or lengthen an arm.
const THICKENS: u8 = 192;

/// The first byte sets the widths, and each other one adds a square.
fn stretched_polyomino(bytes: &[u8], with_holes: bool) -> Polygon {
    let (&seed, squares) = bytes.split_first().unwrap_or((&0, &[]));
    let board = polyomino(squares, with_holes);
    let widths: &[i64] = if seed % 2 == 0 {
        &[1]
    } else {
        &[1, 1, 2, 3, 20]
    };
    let mut random = Random::new(seed.into());
    let columns = grid_lines(BOARD_SIDE, widths, &mut random);
    let rows = grid_lines(BOARD_SIDE, widths, &mut random);
    let place = |[x, y]: [u32; 2]| Point::from((columns[x as usize], rows[y as usize]));
    let mut chains = Vec::new();
    for chain in board.chains() {
        chains.push(chain.into_iter().map(place).collect());
    }
    let mut parts = assemble(chains).proved("the boundary of squares does not cross itself");
    ensure(
        parts.len() == 1,
        "squares joined by their sides are one polygon",
    );
    parts.remove(0)
}

fn polyomino(bytes: &[u8], with_holes: bool) -> Board {
    let (mut board, middle) = Board::new(BOARD_SIDE);
    let mut frontier = board.neighbours(middle).to_vec();
    for &byte in bytes {
        let fits = |&square: &usize| {
            let allowed = if with_holes {
                board.is_free(square)
            } else {
                board.stays_simple(square)
            };
            allowed && (byte >= THICKENS || board.contacts(square) == 1)
        };
        // The search starts among the newer half of the frontier, so arms grow long.
        let skipped = usize::from(byte) % (4 + frontier.len() / 2);
        let newest_first = frontier.iter().rev().cycle().skip(skipped);
        if let Some(square) = newest_first.take(frontier.len()).copied().find(fits) {
            board.toggle(square);
            frontier.extend(board.neighbours(square));
        }
    }
    board
}

/// The first byte sets the widths. The others make the choices, in turn and over
/// again, and each two of them add a reflex vertex.
fn stretched_pipes(bytes: &[u8]) -> Polygon {
    let (&seed, choices) = bytes.split_first().unwrap_or((&0, &[]));
    let mut source = choices.iter().cycle();
    let ring = pipes(choices.len() / 2, |bound| {
        source.next().map_or(0, |&byte| usize::from(byte) % bound)
    });
    // The coordinates are small whole numbers, which doubles hold exactly.
    let on_grid = |point: &Point| {
        let (x, y) = point.to_f64();
        [x as usize, y as usize]
    };
    let size = ring.iter().flat_map(on_grid).max().unwrap_or(0);
    let widths: &[i64] = if seed % 4 == 0 {
        &[1]
    } else {
        &[1, 1, 1, 2, 3, 30, 1000]
    };
    let mut random = Random::new(seed.into());
    let columns = grid_lines(size, widths, &mut random);
    let rows = grid_lines(size, widths, &mut random);
    let place = |[x, y]: [usize; 2]| Point::from((columns[x], rows[y]));
    Polygon::from_proved_ring(ring.iter().map(on_grid).map(place).collect())
}

/// Where the lines of a grid go, with so many gaps drawn from `widths`.
fn grid_lines(gaps: usize, widths: &[i64], random: &mut Random) -> Vec<i64> {
    let mut lines = Vec::new();
    let mut position = 0;
    for _ in 0..=gaps {
        lines.push(position);
        position += widths[random.below(widths.len())];
    }
    lines
}
