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
use crate::arith::Point;
use crate::polygon::Polygon;
use crate::polygon::repair::assemble;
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

/// Each pair of bytes adds a vertex or a hole, if the polygon then stays valid.
fn on_lattice(bytes: &[u8], with_holes: bool) -> Polygon {
    let square = [(0, 0), (7, 0), (7, 7), (0, 7)].map(Point::from);
    let mut polygon = Polygon::from_proved_ring(square.into());
    for pair in bytes.chunks_exact(2) {
        let (x, y, choice) = (i64::from(pair[0] & 7), i64::from(pair[0] >> 3 & 7), pair[1]);
        let rings: Vec<_> = polygon.rings().map(<[Point]>::to_vec).collect();
        let changed = if with_holes && pair[0] >> 6 == 3 {
            let near = |bits: u8| {
                (
                    x + i64::from(bits & 3) - 1,
                    y + i64::from(bits >> 2 & 3) - 1,
                )
            };
            let hole = [(x, y), near(choice), near(choice >> 4)].map(Point::from);
            Polygon::from_rings(rings.into_iter().chain([hole.into()]).collect()).ok()
        } else {
            with_vertex(&rings, (x, y).into(), choice.into())
        };
        polygon = changed.unwrap_or(polygon);
    }
    polygon
}

/// Bends the first edge that allows it, counting from `first`, through a point.
fn with_vertex(rings: &[Vec<Point>], point: Point, first: usize) -> Option<Polygon> {
    let edges = (0..rings.len()).flat_map(|ring| (0..rings[ring].len()).map(move |at| (ring, at)));
    edges.cycle().skip(first).take(8).find_map(|(ring, at)| {
        let mut bent = rings.to_vec();
        bent[ring].insert(at, point.clone());
        Polygon::from_rings(bent).ok()
    })
}

/// The first byte sets the widths, and each other one adds a square.
fn stretched_polyomino(bytes: &[u8], with_holes: bool) -> Polygon {
    const SIDE: usize = 21;
    let (mut board, middle) = Board::new(SIDE);
    let mut frontier = board.neighbours(middle).to_vec();
    for &byte in bytes.iter().skip(1) {
        // Most squares start or lengthen an arm, and the others thicken the shape.
        let fits = |&square: &usize| {
            (if with_holes {
                board.is_free(square)
            } else {
                board.stays_simple(square)
            }) && (byte >= 192 || board.contacts(square) == 1)
        };
        let recent = frontier
            .iter()
            .rev()
            .cycle()
            .skip(usize::from(byte) % (4 + frontier.len() / 2));
        if let Some(square) = recent.take(frontier.len()).copied().find(fits) {
            board.toggle(square);
            frontier.extend(board.neighbours(square));
        }
    }
    let seed = bytes.first().copied().unwrap_or(0);
    let mut random = crate::util::Random::new(seed.into());
    let lines = [0, 1].map(|_| {
        let widths: &[i64] = if seed % 2 == 0 {
            &[1]
        } else {
            &[1, 1, 2, 3, 20]
        };
        let ends = (0..=SIDE).scan(0, |end, _| {
            Some(std::mem::replace(
                end,
                *end + widths[random.below(widths.len())],
            ))
        });
        ends.collect::<Vec<_>>()
    });
    let place = |[x, y]: [u32; 2]| Point::from((lines[0][x as usize], lines[1][y as usize]));
    let chains = board
        .chains()
        .into_iter()
        .map(|chain| chain.into_iter().map(place).collect());
    let parts = assemble(chains.collect())
        .ok()
        .and_then(|mut parts| parts.pop());
    parts.expect("squares that are joined by their sides form one valid polygon")
}
