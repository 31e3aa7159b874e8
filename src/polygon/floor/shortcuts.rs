//! Chooses a ring with few corners, on a lattice, just left of a given ring.
//!
//! Each old vertex offers a few places for a corner, within its *depth*. A *shortcut*
//! joins a place of one vertex to a place of a later one, if all vertices between are
//! on its right and within their depth of its line:
//!
//! ```text
//!        a *------------------------------* b      the area is above
//!         :     o---o        o---o        :
//!         o-----o   o--------o   o--------o        the old ring
//! ```
//!
//! A point that this cuts off lies between the line and the old ring, or in the corner
//! between a place and its vertex, and so within the depth of the old ring. The
//! cheapest chain of shortcuts is a shortest path.
//!
//! All of this is in doubles, counted in steps of the lattice. It only suggests.

use crate::util::ensure;
use smallvec::SmallVec;

type Vector = [f64; 2];

/// The most old vertices that one shortcut passes, which keeps the time linear.
const LONGEST_SHORTCUT: usize = 256;
/// A corner costs 1, and so does giving up a square whose side is this many depths.
const DEPTHS_WORTH_A_CORNER: f64 = 6.0;
/// The further cost of a corner that is not on the lattice.
const LONG_DIGITS_COST: f64 = 4.0;
/// How far to the left places are offered, as shares of the depth.
const SHARES_OF_DEPTH: [f64; 2] = [0.45, 0.85];
/// A distance in steps that is well above the error of doubles.
const CLEARLY: f64 = 0.01;

/// A vertex of the old ring.
pub(super) struct OldVertex {
    pub at: Vector,
    /// How far from it the new ring may pass.
    pub depth: f64,
}

/// A corner of the new ring.
#[derive(Clone, Copy)]
pub(super) struct NewCorner {
    /// The position of the old vertex that it stands for.
    pub vertex: usize,
    /// `None` for that vertex itself.
    pub on_lattice: Option<Vector>,
}

/// A place for a corner, with the cheapest way to it that is known.
#[derive(Clone, Copy)]
struct Offer {
    corner: NewCorner,
    at: Vector,
    /// Whether it is beside the edge after its vertex, which a way to it must then pass.
    is_past_vertex: bool,
    cost: f64,
    previous: Option<usize>,
}

/// The corners, in the order of the old ring.
pub(super) fn shortest_ring(ring: &[OldVertex]) -> Vec<NewCorner> {
    // A path needs a start. The sharpest left turn is a fair guess, and a corner that the
    // path from there chose freely is a better one.
    let sharpness = |vertex: &usize| {
        let [before, after] = edges_at(ring, *vertex).map(unit);
        (1.0 - dot(before, after)).copysign(cross(before, after))
    };
    let by_sharpness = |a: &usize, b: &usize| sharpness(a).total_cmp(&sharpness(b));
    let start = (0..ring.len()).max_by(by_sharpness).unwrap_or(0);
    let guess = shortest_from(ring, offers_of(ring, start)[0]);
    let chosen = shortest_from(ring, guess[guess.len() / 2]);
    chosen.iter().map(|offer| offer.corner).collect()
}

/// The cheapest way once round the ring from an offer, which it lists first.
fn shortest_from(ring: &[OldVertex], start: Offer) -> Vec<Offer> {
    let vertex_after = |passed: usize| (start.corner.vertex + passed) % ring.len();
    let start = Offer {
        cost: f64::INFINITY,
        previous: None,
        ..start
    };

    // The offers of the vertex after `passed` others are `starts[passed]..starts[passed + 1]`.
    let (mut offers, mut starts) = (Vec::new(), vec![0]);
    for passed in 0..=ring.len() {
        if passed % ring.len() == 0 {
            offers.push(start);
        } else {
            offers.extend(offers_of(ring, vertex_after(passed)));
        }
        starts.push(offers.len());
    }
    let deepest = ring.iter().map(|vertex| vertex.depth).fold(0.0, f64::max);
    let area_of_a_corner = DEPTHS_WORTH_A_CORNER * DEPTHS_WORTH_A_CORNER * deepest * deepest;

    offers[0].cost = 0.0;
    for passed in 0..ring.len() {
        for from in starts[passed]..starts[passed + 1] {
            let Offer { at, cost, .. } = offers[from];
            let mut last = minus(ring[vertex_after(passed)].at, at);
            let (mut headings, mut doubled_area) = (Headings::Any, 0.0);
            for reached in passed + 1..=ring.len().min(passed + LONGEST_SHORTCUT) {
                let vertex = &ring[vertex_after(reached)];
                let offset = minus(vertex.at, at);
                doubled_area += cross(last, offset);
                let narrower = headings.passing(offset, vertex.depth);
                for offer in &mut offers[starts[reached]..starts[reached + 1]] {
                    let way = minus(offer.at, at);
                    let open = if offer.is_past_vertex {
                        narrower
                    } else {
                        Some(headings)
                    };
                    if open.is_some_and(|open| open.allow(way)) {
                        let given_up = (doubled_area + cross(offset, way)) / 2.0;
                        offer.consider(from, cost + given_up / area_of_a_corner);
                    }
                }
                match narrower {
                    Some(narrower) => (headings, last) = (narrower, offset),
                    None => break,
                }
            }
        }
    }

    // Neighbours may always be joined, unless the second is past its vertex. Such a start
    // was reached by an earlier path, which this one can follow.
    let mut chosen = Vec::new();
    let mut current = offers.len() - 1;
    while let Some(previous) = offers[current].previous {
        chosen.push(offers[previous]);
        current = previous;
    }
    ensure(!chosen.is_empty(), "a path leads round the ring");
    chosen.reverse();
    chosen
}

impl Offer {
    fn consider(&mut self, from: usize, cost_of_the_way: f64) {
        let is_short = self.corner.on_lattice.is_some();
        let cost = cost_of_the_way + 1.0 + if is_short { 0.0 } else { LONG_DIGITS_COST };
        if cost < self.cost {
            (self.cost, self.previous) = (cost, Some(from));
        }
    }
}

/// The directions in which a shortcut may still go.
#[derive(Clone, Copy)]
enum Headings {
    Any,
    /// Counter-clockwise from the first to the second, a right angle at most.
    Between(Vector, Vector),
}

impl Headings {
    #[inline]
    fn allow(self, way: Vector) -> bool {
        match self {
            Self::Any => true,
            Self::Between(right, left) => {
                cross(right, way) >= 0.0 && cross(way, left) >= 0.0 && dot(right, way) > 0.0
            }
        }
    }

    /// Those that also pass just left of a vertex at this offset, if any do.
    #[inline]
    fn passing(self, offset: Vector, depth: f64) -> Option<Self> {
        if offset == [0.0; 2] {
            return Some(self);
        }
        // The tangent to the circle of that depth round the vertex.
        let along = (dot(offset, offset) - depth * depth).max(0.0).sqrt();
        let [x, y] = offset;
        let tangent = [x * along - y * depth, y * along + x * depth];
        let Self::Between(right, left) = self else {
            return Some(Self::Between(offset, tangent));
        };
        if dot(right, offset) <= 0.0 {
            return None;
        }
        let right = if cross(right, offset) > 0.0 {
            offset
        } else {
            right
        };
        let left = if cross(tangent, left) > 0.0 {
            tangent
        } else {
            left
        };
        (cross(right, left) >= 0.0).then_some(Self::Between(right, left))
    }
}

/// The places for a corner at one vertex, the nearest first. All are left of both its
/// edges or on them, so those of neighbours can be joined.
fn offers_of(ring: &[OldVertex], vertex: usize) -> SmallVec<[Offer; 4]> {
    let OldVertex { at, depth } = ring[vertex];
    let [before, after] = edges_at(ring, vertex);
    let fits = |place: Vector| {
        let offset = minus(place, at);
        is_left(before, offset) && is_left(after, offset) && dot(offset, offset) <= depth * depth
    };
    let inward = inward(before, after);
    let at_depth = |depth: f64| [0, 1].map(|axis| at[axis] + inward[axis] * depth);

    let mut places = SmallVec::<[Vector; 3]>::new();
    // In a sharp corner the nearest point of the lattice can be some way in.
    let mut steps = 0..=depth as usize;
    places.extend(steps.find_map(|step| nearest_on_lattice(at_depth(step as f64), fits)));
    for share in SHARES_OF_DEPTH {
        places.extend(nearest_on_lattice(at_depth(share * depth), fits));
    }

    let offer = |on_lattice: Option<Vector>| Offer {
        corner: NewCorner { vertex, on_lattice },
        at: on_lattice.unwrap_or(at),
        is_past_vertex: false,
        cost: f64::INFINITY,
        previous: None,
    };
    let mut offers = SmallVec::new();
    for (index, &place) in places.iter().enumerate() {
        if !places[..index].contains(&place) {
            offers.push(offer(Some(place)));
        }
    }
    if offers.is_empty() {
        offers.push(offer(None));
    }
    if let Some(place) = round_the_bend(ring, vertex) {
        offers.push(Offer {
            is_past_vertex: true,
            ..offer(Some(place))
        });
    }
    offers
}

/// Where the second edges before and after the one that leaves a vertex meet, if that
/// is beside it. On the arc round a corner of a wall, this one place stands for an
/// eighth of the circle, and keeps the wall's direction.
fn round_the_bend(ring: &[OldVertex], vertex: usize) -> Option<Vector> {
    let [first, own, second] = [ring.len() - 2, 0, 2].map(|ahead| {
        let start = (vertex + ahead) % ring.len();
        (ring[start].at, edges_at(ring, start)[1])
    });
    let turn = cross(first.1, second.1);
    if turn >= 0.0 {
        return None;
    }
    let share = cross(minus(second.0, first.0), second.1) / turn;
    let meeting = [0, 1].map(|axis| first.0[axis] + first.1[axis] * share);
    nearest_on_lattice(meeting, |place| {
        let is_left_of = |(start, along)| is_left(along, minus(place, start));
        let (offset, along) = (minus(place, own.0), own.1);
        [first, own, second].into_iter().all(is_left_of)
            && (0.0..=dot(along, along)).contains(&dot(offset, along))
            && cross(unit(along), offset) <= ring[vertex].depth
    })
}

/// Whether an offset is clearly left of an edge, or at its end, or on one that runs
/// along an axis. Elsewhere on an edge, doubles could not tell.
fn is_left(along: Vector, offset: Vector) -> bool {
    let margin = if along.contains(&0.0) { 0.0 } else { CLEARLY };
    offset == [0.0; 2] || cross(unit(along), offset) >= margin
}

/// The nearest of the nine points of the lattice round a target that passes a test.
fn nearest_on_lattice(target: Vector, fits: impl Fn(Vector) -> bool) -> Option<Vector> {
    let [xs, ys] = target.map(|along| [0.0, -1.0, 1.0].map(|step| along.round() + step));
    let around = xs.into_iter().flat_map(|x| ys.map(|y| [x, y]));
    let miss = |place: &Vector| dot(minus(*place, target), minus(*place, target));
    let fitting = around.filter(|&place| fits(place));
    fitting.min_by(|a, b| miss(a).total_cmp(&miss(b)))
}

/// The edges into a vertex and out of it.
fn edges_at(ring: &[OldVertex], vertex: usize) -> [Vector; 2] {
    let at = |ahead: usize| ring[(vertex + ahead) % ring.len()].at;
    [minus(at(0), at(ring.len() - 1)), minus(at(1), at(0))]
}

/// The unit vector that halves the angle on the left of two edges.
fn inward(before: Vector, after: Vector) -> Vector {
    let (before, after) = (unit(before), unit(after));
    unit([-before[1] - after[1], before[0] + after[0]])
}

fn unit(vector: Vector) -> Vector {
    let length = dot(vector, vector).sqrt().max(f64::MIN_POSITIVE);
    vector.map(|along| along / length)
}

fn minus(a: Vector, b: Vector) -> Vector {
    [a[0] - b[0], a[1] - b[1]]
}

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

fn cross(a: Vector, b: Vector) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}
