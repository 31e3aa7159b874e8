//! The rule of motion, as `docs/model.md` gives it. Every claim rests on this one copy.
//!
//! [`Case`] states the rule for one start and one beacon. All that it asks about them is
//! on which side of some line one of them lies. So either of the two may be a whole set:
//! where its points disagree, the set is divided, and each part takes the step by itself.

use crate::geometry::Side::{Left, On, Right};
use crate::geometry::{Line, Listed, Piece, Point, Set, Side, Surround};
use crate::mesh::{Edge, Face, Mesh, Place, edges_of};
use std::collections::BTreeSet;

/// The one that is a single point. The other ranges over a set.
#[derive(Clone, Copy)]
pub enum Fixed<'a> {
    Beacon(&'a Point),
    Start(&'a Point),
}

/// What the moving point does next.
enum Next {
    /// It reaches the beacon, which is in this face.
    Arrives(Face),
    Dies,
    Goes(Face),
    Forks([Face; 2]),
}

/// The face that a point has come to, and the last corner that it has left, if any.
#[derive(Clone, Copy)]
struct Way<'a> {
    face: Face,
    origin: Option<&'a Point>,
}

/// One step, for all of a set that gives the same answers.
struct Case<'a, S> {
    mesh: &'a Mesh<'a>,
    fixed: Fixed<'a>,
    origin: Option<&'a Point>,
    set: &'a mut S,
    /// The parts of the set that gave other answers.
    others: &'a mut Vec<S>,
}

impl<S: Set> Case<'_, S> {
    fn step(&mut self, face: Face) -> Next {
        match face {
            Face::Corner(corner) => self.at_corner(corner),
            Face::Edge(edge) => self.on_edge(edge),
            Face::Triangle(triangle) => self.in_triangle(triangle),
        }
    }

    fn at_corner(&mut self, corner: Edge) -> Next {
        let (mesh, fan) = (self.mesh, self.mesh.fan(corner));
        let walls = [corner, fan[fan.len() - 1].previous()];
        let is_behind = walls.map(|wall| self.beacon_from_edge(wall) == Right);
        // Rule 1: straight on, if a triangle at the corner has that direction. None has
        // one that is behind both walls.
        if is_behind != [true, true] {
            for edge in fan {
                let (far, back) = (edge.next(), edge.previous());
                return match [edge, back].map(|arm| self.beacon_from_edge(arm)) {
                    [On, On] => Next::Arrives(Face::Corner(corner)),
                    [On, Left] => Next::Goes(mesh.face_on(edge)),
                    [Left, On] => Next::Goes(mesh.face_on(back)),
                    [Left, Left] => self.head_for(far, mesh.face_on(far)),
                    _ => continue,
                };
            }
        }
        // Rules 2 to 4: along each wall that has the beacon behind it and leads nearer.
        let ([here, ahead], [behind, _]) = (mesh.ends(walls[0]), mesh.ends(walls[1]));
        let forward = is_behind[0] && self.leads_nearer(here, ahead);
        let backward = is_behind[1] && self.leads_nearer(here, behind);
        match (forward, backward) {
            (true, true) => Next::Forks(walls.map(Face::Edge)),
            (true, false) => Next::Goes(Face::Edge(walls[0])),
            (false, true) => Next::Goes(Face::Edge(walls[1])),
            (false, false) => Next::Dies,
        }
    }

    fn on_edge(&mut self, edge: Edge) -> Next {
        let side = self.beacon_from_edge(edge);
        if side == Left {
            return self.enter_by(edge);
        }
        if side == Right && !self.mesh.is_wall(edge) {
            return self.enter_by(self.mesh.twin(edge));
        }
        // It runs or slides along the edge, toward the foot of the perpendicular from the beacon.
        let [from, to] = self.mesh.ends(edge);
        if !self.leads_nearer(from, to) {
            Next::Goes(self.mesh.corner_at(edge))
        } else if !self.leads_nearer(to, from) {
            Next::Goes(self.mesh.corner_at(edge.next()))
        } else if side == On {
            Next::Arrives(Face::Edge(edge))
        } else {
            Next::Dies
        }
    }

    /// Goes straight into the triangle of an edge. The vertex opposite decides the way out.
    fn enter_by(&mut self, edge: Edge) -> Next {
        let (mesh, right, left) = (self.mesh, edge.next(), edge.previous());
        match self.vertex_from_move(left) {
            Left => self.head_for(right, mesh.face_on(right)),
            On => self.head_for(right, mesh.corner_at(left)),
            Right => self.head_for(left, mesh.face_on(left)),
        }
    }

    /// The edge by which a move leaves a triangle starts on its right.
    fn in_triangle(&mut self, triangle: usize) -> Next {
        for edge in edges_of(triangle) {
            if self.vertex_from_move(edge) == Right {
                match self.vertex_from_move(edge.next()) {
                    Left => return self.head_for(edge, self.mesh.face_on(edge)),
                    On => return self.head_for(edge, self.mesh.corner_at(edge.next())),
                    Right => {}
                }
            }
        }
        // The move has no sides, so it starts at the beacon.
        Next::Arrives(Face::Triangle(triangle))
    }

    /// Goes through a triangle to `exit`, a face on one of its edges, unless the beacon is first.
    fn head_for(&mut self, edge: Edge, exit: Face) -> Next {
        if self.beacon_from_edge(edge) == Left {
            Next::Arrives(Face::Triangle(edge.triangle()))
        } else {
            Next::Goes(exit)
        }
    }

    fn leads_nearer(&mut self, from: &Point, to: &Point) -> bool {
        self.beacon_from(&Line::across(from, to)) == Left
    }

    fn beacon_from_edge(&mut self, edge: Edge) -> Side {
        self.beacon_from(self.mesh.line(edge))
    }

    fn beacon_from(&mut self, line: &Line) -> Side {
        match self.fixed {
            Fixed::Beacon(beacon) => line.side(beacon),
            Fixed::Start(_) => self.set.narrow(line, self.others),
        }
    }

    /// Where the start of an edge lies from the straight move to the beacon. Three points
    /// turn the same way whichever is named first.
    fn vertex_from_move(&mut self, edge: Edge) -> Side {
        let [vertex, _] = self.mesh.ends(edge);
        match (self.origin, self.fixed) {
            (Some(origin), _) | (None, Fixed::Start(origin)) => {
                self.beacon_from(&Line::through(vertex, origin))
            }
            (None, Fixed::Beacon(beacon)) => {
                self.set.narrow(&Line::through(beacon, vertex), self.others)
            }
        }
    }
}

/// How far a part of the set has got.
#[derive(Clone)]
struct Progress<'a> {
    /// All of them must arrive.
    ways: Vec<Way<'a>>,
    forks: Vec<Face>,
    arrival: Option<Face>,
}

/// Divides a set into parts of one fate. Each comes with the beacon's face if every way
/// arrives, and with `None` if one does not.
pub struct Walk<'a, S> {
    mesh: &'a Mesh<'a>,
    fixed: Fixed<'a>,
    /// The face of the beacons, if that is known. Where rings touch, only this side counts.
    pub goal: Option<Face>,
    /// Whether all of a face is known to be attracted. It then stands in for the beacon's.
    pub is_known: &'a dyn Fn(Face) -> bool,
    pending: Vec<(S, Progress<'a>)>,
}

impl<'a, S> Walk<'a, S> {
    /// The start, or the set of starts, is in `face`.
    pub fn new(mesh: &'a Mesh<'a>, face: Face, fixed: Fixed<'a>, set: S) -> Self {
        let progress =
            Progress { ways: vec![Way { face, origin: None }], forks: Vec::new(), arrival: None };
        Self { mesh, fixed, goal: None, is_known: &|_| false, pending: vec![(set, progress)] }
    }

    pub fn from_place(mesh: &'a Mesh<'a>, start: Place<'a>, beacons: S) -> Self {
        Self::new(mesh, start.face, Fixed::Start(start.point), beacons)
    }
}

impl<S: Set> Iterator for Walk<'_, S> {
    type Item = (S, Option<Face>);

    fn next(&mut self) -> Option<Self::Item> {
        let (mut set, mut progress) = self.pending.pop()?;
        while let Some(&Way { face, mut origin }) = progress.ways.last() {
            if let Face::Corner(corner) = face {
                origin = Some(self.mesh.ends(corner)[0]);
            }
            let mut others = Vec::new();
            let next = if (self.is_known)(face) {
                Next::Arrives(face)
            } else {
                let (mesh, fixed) = (self.mesh, self.fixed);
                Case { mesh, fixed, origin, set: &mut set, others: &mut others }.step(face)
            };
            for other in others {
                self.pending.push((other, progress.clone()));
            }
            progress.ways.pop();
            match next {
                Next::Arrives(at) if (self.is_known)(at) || self.is_goal(at) => {
                    progress.arrival = Some(at);
                }
                Next::Arrives(_) | Next::Dies => return Some((set, None)),
                Next::Goes(face) => progress.ways.push(Way { face, origin }),
                // Ways only get nearer, so another way met this fork, and has both in hand.
                Next::Forks(_) if progress.forks.contains(&face) => {}
                Next::Forks(walls) => {
                    progress.forks.push(face);
                    progress.ways.extend(walls.map(|face| Way { face, origin }));
                }
            }
        }
        Some((set, progress.arrival))
    }
}

impl<S> Walk<'_, S> {
    fn is_goal(&self, face: Face) -> bool {
        !self.mesh.is_where_rings_touch(face) || self.goal == Some(face)
    }
}

pub fn attracts(mesh: &Mesh, beacon: Place, start: Place) -> bool {
    let mut walk = Walk::from_place(mesh, start, Piece::new(&[beacon.point]));
    walk.goal = Some(beacon.face);
    walk.all(|(_, arrival)| arrival.is_some())
}

/// The positions of the beacons that attract a place.
pub fn attracting<'a>(
    mesh: &Mesh,
    beacons: impl IntoIterator<Item = (usize, &'a Point)>,
    start: Place,
) -> Vec<usize> {
    let mut found = Vec::new();
    for (part, arrival) in Walk::from_place(mesh, start, Listed::from_iter(beacons)) {
        if arrival.is_some() {
            found.extend(part.into_iter().map(|(position, _)| position));
        }
    }
    found
}

/// The faces that have a beacon which attracts a place. The box holds the polygon.
pub fn faces_attracting(mesh: &Mesh, around: &Surround, start: Place) -> BTreeSet<Face> {
    Walk::from_place(mesh, start, around.piece()).filter_map(|(_, arrival)| arrival).collect()
}

/// Whether a point in this face can die there, under some of the beacons.
pub fn can_die_in(mesh: &Mesh, face: Face, beacons: Piece) -> bool {
    // Death is decided by the face and the beacon alone, so any start stands for all.
    let fixed = Fixed::Start(mesh.ends(mesh.walls[0])[0]);
    let mut pending = vec![beacons];
    while let Some(mut set) = pending.pop() {
        let mut case = Case { mesh, fixed, origin: None, set: &mut set, others: &mut pending };
        if let Next::Dies = case.step(face) {
            return true;
        }
    }
    false
}
