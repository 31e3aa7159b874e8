//! The walk through the triangles that a checker will take, in our own arithmetic.
//!
//! It decides no answer: it only tells when enough beacons are listed for a triangle. One
//! end of a journey is a point, and the other ranges over the inside of a convex set. Where
//! that set straddles a line which a move depends on, it is cut, and its other parts make
//! the same move again later.

use super::mesh::{Edge, Face, Mesh, Position, Triangle};
use crate::arith::{Line, Orientation, Point, dot_sign, orientation};
use crate::polygon::sets::{Convex, Half};
use crate::util::Proved;
use smallvec::{SmallVec, smallvec};

/// What the points of the set are to the one beacon.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// It must attract them.
    Sources,
    /// They must attract it.
    Targets,
}

/// A part of the set, and how far it has got.
#[derive(Clone)]
struct Run {
    set: Convex,
    /// The ways that have yet to arrive.
    ways: SmallVec<[Way; 2]>,
    forks: Vec<Edge>,
}

#[derive(Clone, Copy)]
struct Way {
    at: Face,
    /// The corner from which it last set out.
    since: Option<Edge>,
}

enum Move {
    To(Face),
    /// Along both walls of a corner.
    Fork([Edge; 2]),
    Arrival,
    Death,
}

/// Yields the parts of a set that the beacon does not serve.
pub(super) struct Rehearsal<'a, K> {
    mesh: &'a Mesh<'a>,
    role: Role,
    beacon: &'a Position,
    /// That of the set.
    face: Face,
    /// Whether every way from a face is known to arrive.
    is_sure: K,
    run: Run,
    later: Vec<Run>,
    is_over: bool,
}

impl<'a, K: Fn(Face) -> bool> Rehearsal<'a, K> {
    pub fn new(
        mesh: &'a Mesh,
        role: Role,
        beacon: &'a Position,
        (face, set): (Face, Convex),
        is_sure: K,
    ) -> Self {
        let at = match role {
            Role::Sources => face,
            Role::Targets => beacon.face,
        };
        let run = Run {
            set,
            ways: smallvec![Way { at, since: None }],
            forks: Vec::new(),
        };
        Self {
            mesh,
            role,
            beacon,
            face,
            is_sure,
            run,
            later: Vec::new(),
            is_over: false,
        }
    }

    /// Follows the part at hand to its end.
    fn all_ways_arrive(&mut self) -> bool {
        while let Some(&Way { at, mut since }) = self.run.ways.last() {
            let step = match at {
                _ if (self.is_sure)(at) => Move::Arrival,
                Face::Corner(corner) => {
                    since = Some(corner);
                    self.leave_corner(corner)
                }
                Face::Between(edge) => self.leave_edge(edge, since),
                Face::Inside(triangle) => self.leave_inside(triangle),
            };
            self.run.ways.pop();
            match step {
                Move::To(at) => self.run.ways.push(Way { at, since }),
                // A fork that is met again has both its ways in hand already.
                Move::Fork(walls) if !self.run.forks.contains(&walls[0]) => {
                    self.run.forks.push(walls[0]);
                    for at in walls.map(Face::Between) {
                        self.run.ways.push(Way { at, since });
                    }
                }
                Move::Fork(_) | Move::Arrival => {}
                Move::Death => return false,
            }
        }
        true
    }

    fn leave_corner(&mut self, corner: Edge) -> Move {
        use Orientation::{Collinear, Left};
        let mesh = self.mesh;
        let arriving = mesh
            .fan(corner)
            .last()
            .proved("a fan has its wall")
            .previous();
        let behind_leaving = self.pull_from(corner).is_right();
        let behind_arriving = self.pull_from(arriving).is_right();
        if !(behind_leaving && behind_arriving) {
            for edge in mesh.fan(corner) {
                match (self.pull_from(edge), self.pull_from(edge.previous())) {
                    (Collinear, Collinear) => return self.arrive_at(corner),
                    (Collinear, Left) => return Move::To(mesh.between_ends(edge)),
                    (Left, Collinear) => return Move::To(mesh.between_ends(edge.previous())),
                    (Left, Left) => return self.cross_to(edge.next(), true),
                    _ => {}
                }
            }
        }
        let slides_on = behind_leaving && self.is_nearer_along(corner);
        let slides_back = behind_arriving && self.is_nearer_along(mesh.twin(arriving));
        match (slides_on, slides_back) {
            (true, true) => Move::Fork([corner, arriving]),
            (true, false) => Move::To(Face::Between(corner)),
            (false, true) => Move::To(Face::Between(arriving)),
            (false, false) => Move::Death,
        }
    }

    /// Where rings touch, a target is on one side only.
    fn arrive_at(&self, corner: Edge) -> Move {
        if self.mesh.is_touching(corner) && self.face != Face::Corner(corner) {
            Move::Death
        } else {
            Move::Arrival
        }
    }

    fn leave_edge(&mut self, edge: Edge, since: Option<Edge>) -> Move {
        let mesh = self.mesh;
        let pull = self.pull_from(edge);
        if pull.is_collinear() || (pull.is_right() && mesh.is_wall(edge)) {
            return if !self.is_nearer_along(edge) {
                Move::To(mesh.corner_at_start(edge))
            } else if !self.is_nearer_along(mesh.twin(edge)) {
                Move::To(mesh.corner_at_start(edge.next()))
            } else if pull.is_collinear() {
                Move::Arrival
            } else {
                Move::Death
            };
        }
        let entry = if pull.is_left() {
            edge
        } else {
            mesh.twin(edge)
        };
        match self.side_of_move(entry.previous(), since) {
            Orientation::Right => self.cross_to(entry.previous(), true),
            side => self.cross_to(entry.next(), side.is_left()),
        }
    }

    fn leave_inside(&mut self, triangle: Triangle) -> Move {
        for edge in triangle.edges() {
            if self.side_of_move(edge, None).is_right() {
                let end = self.side_of_move(edge.next(), None);
                if !end.is_right() {
                    return self.cross_to(edge, end.is_left());
                }
            }
        }
        Move::Arrival
    }

    /// Crosses a triangle toward the middle of one of its edges, or else toward its end.
    fn cross_to(&mut self, edge: Edge, is_to_the_middle: bool) -> Move {
        if self.pull_from(edge).is_left() {
            Move::Arrival
        } else if is_to_the_middle {
            Move::To(self.mesh.between_ends(edge))
        } else {
            Move::To(self.mesh.corner_at_start(edge.next()))
        }
    }

    /// The side of an edge on which the point that pulls lies.
    fn pull_from(&mut self, edge: Edge) -> Orientation {
        let [from, to] = self.mesh.ends(edge);
        self.pull_from_line(from, to)
    }

    fn pull_from_line(&mut self, from: &Point, to: &Point) -> Orientation {
        match self.role {
            Role::Sources => orientation(from, to, &self.beacon.point),
            Role::Targets => self.side_of_set(from, to),
        }
    }

    /// Whether a step along an edge, from its start, leads nearer to the point that pulls.
    fn is_nearer_along(&mut self, edge: Edge) -> bool {
        let [from, to] = self.mesh.ends(edge);
        let side = |point: &Point| match dot_sign(from, to, point) {
            std::cmp::Ordering::Greater => Orientation::Left,
            std::cmp::Ordering::Equal => Orientation::Collinear,
            std::cmp::Ordering::Less => Orientation::Right,
        };
        match self.role {
            Role::Sources => side(&self.beacon.point).is_left(),
            Role::Targets => self
                .decide(side, || Line::perpendicular(from, to))
                .is_left(),
        }
    }

    /// The side of the straight move on which the start of an edge lies.
    fn side_of_move(&mut self, edge: Edge, since: Option<Edge>) -> Orientation {
        let (vertex, beacon) = (self.mesh.start(edge), &self.beacon.point);
        match (since, self.role) {
            (Some(corner), _) => self.pull_from_line(vertex, self.mesh.start(corner)),
            (None, Role::Targets) => self.side_of_set(vertex, beacon),
            (None, Role::Sources) => self.side_of_set(beacon, vertex),
        }
    }

    fn side_of_set(&mut self, from: &Point, to: &Point) -> Orientation {
        self.decide(
            |point| orientation(from, to, point),
            || Line::joining(from, to),
        )
    }

    /// The side of a line on which the set lies, once it is cut down to one.
    fn decide(
        &mut self,
        side: impl Fn(&Point) -> Orientation,
        line: impl Fn() -> Line,
    ) -> Orientation {
        let mut found = Orientation::Collinear;
        for node in self.run.set.nodes() {
            let own = side(&node.point);
            if found.is_collinear() {
                found = own;
            } else if !own.is_collinear() && own != found {
                self.cut(&line());
                return Orientation::Left;
            }
        }
        found
    }

    /// Goes on with the left part. A set stands for its inside, so each part is kept closed.
    fn cut(&mut self, line: &Line) {
        let clip = |set: &Convex, half| set.clone().clip(line, half).proved("the line cuts it");
        let left = clip(&self.run.set, Half::LeftOrOn);
        for set in [
            clip(&left, Half::RightOrOn),
            clip(&self.run.set, Half::RightOrOn),
        ] {
            self.later.push(Run {
                set,
                ways: self.run.ways.clone(),
                forks: self.run.forks.clone(),
            });
        }
        self.run.set = left;
    }
}

impl<K: Fn(Face) -> bool> Iterator for Rehearsal<'_, K> {
    type Item = Convex;

    fn next(&mut self) -> Option<Convex> {
        while !self.is_over {
            let failing = (!self.all_ways_arrive()).then(|| self.run.set.clone());
            match self.later.pop() {
                Some(run) => self.run = run,
                None => self.is_over = true,
            }
            if failing.is_some() {
                return failing;
            }
        }
        None
    }
}

/// Whether the beacon serves one point.
pub(super) fn serves(mesh: &Mesh, role: Role, beacon: &Position, other: &Position) -> bool {
    let alone = (other.face, Convex::single(other.point.clone()));
    let mut failing = Rehearsal::new(mesh, role, beacon, alone, |_| false);
    failing.next().is_none()
}
