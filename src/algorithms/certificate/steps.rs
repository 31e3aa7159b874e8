//! For each triangle, beacons that together serve all of it.
//!
//! The triangles are taken outward from the beacons. A source then soon comes to a face that
//! its beacon is known to attract, where the checker stops following it.

use super::mesh::{Face, Mesh, Position, Triangle};
use super::rehearsal::{Rehearsal, Role, serves};
use crate::attraction::region::BeaconId;
use crate::polygon::sets::Convex;
use crate::util::{Proved, Table, table_of};
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

/// So many near beacons are tried on a whole triangle, before several have to share it.
const TRIES_FOR_THE_WHOLE: usize = 4;

/// Each triangle belongs to the beacon from which it takes the fewest doors to get there.
pub(super) struct Districts {
    /// The nearest to their beacons first.
    order: Vec<Reached>,
    /// For each beacon, those of the districts next to its own.
    neighbours: Table<BeaconId, Vec<BeaconId>>,
}

#[derive(Clone, Copy)]
struct Reached {
    triangle: Triangle,
    owner: BeaconId,
    from: Option<Triangle>,
}

impl Districts {
    pub fn new(mesh: &Mesh, beacons: &Table<BeaconId, Position>) -> Self {
        let mut pending = VecDeque::new();
        for (owner, beacon) in beacons.iter_enumerated() {
            pending.push_back(Reached {
                triangle: beacon.face.triangle(),
                owner,
                from: None,
            });
        }
        let mut owners: Table<Triangle, Option<BeaconId>> = mesh.table(None);
        let mut neighbours: Table<BeaconId, Vec<BeaconId>> = table_of(Vec::new(), beacons.len());
        let mut order = Vec::new();
        while let Some(reached) = pending.pop_front() {
            let Reached {
                triangle, owner, ..
            } = reached;
            if let Some(other) = owners[triangle] {
                if other != owner {
                    neighbours[owner].push(other);
                    neighbours[other].push(owner);
                }
                continue;
            }
            owners[triangle] = Some(owner);
            order.push(reached);
            for door in triangle
                .edges()
                .into_iter()
                .filter(|&edge| !mesh.is_wall(edge))
            {
                pending.push_back(Reached {
                    triangle: mesh.twin(door).triangle(),
                    owner,
                    from: Some(triangle),
                });
            }
        }
        Self { order, neighbours }
    }

    /// Every beacon once, district by district from this one's.
    pub fn around(&self, first: BeaconId) -> impl Iterator<Item = BeaconId> {
        let mut seen = FxHashSet::from_iter([first]);
        let mut pending = VecDeque::from([first]);
        std::iter::from_fn(move || {
            let beacon = pending.pop_front()?;
            for &next in &self.neighbours[beacon] {
                if seen.insert(next) {
                    pending.push_back(next);
                }
            }
            Some(beacon)
        })
    }
}

/// The steps of a certificate, for beacons that are known to serve every point.
pub(super) fn steps(
    mesh: &Mesh,
    beacons: &Table<BeaconId, Position>,
    districts: &Districts,
    role: Role,
) -> Vec<(Triangle, BeaconId)> {
    let mut lister = Lister {
        mesh,
        beacons,
        districts,
        role,
        is_done: vec![false; mesh.face_count()],
        sole_servers: vec![None; mesh.face_count()],
        latest: mesh.table(None),
        steps: Vec::new(),
    };
    for &reached in &districts.order {
        lister.serve(reached);
    }
    lister.steps
}

struct Lister<'a> {
    mesh: &'a Mesh<'a>,
    beacons: &'a Table<BeaconId, Position>,
    districts: &'a Districts,
    role: Role,
    /// By the number of the face.
    is_done: Vec<bool>,
    sole_servers: Vec<Option<BeaconId>>,
    /// The beacon of each triangle's last step.
    latest: Table<Triangle, Option<BeaconId>>,
    steps: Vec<(Triangle, BeaconId)>,
}

impl Lister<'_> {
    fn serve(
        &mut self,
        Reached {
            triangle,
            owner,
            from,
        }: Reached,
    ) {
        let mut left = Vec::new();
        for face in self.mesh.faces(triangle) {
            if !std::mem::replace(&mut self.is_done[face.number()], true) {
                left.push((face, self.mesh.closure(face)));
            }
        }
        let (districts, before) = (self.districts, from.and_then(|from| self.latest[from]));
        let candidates = || {
            let others = std::iter::once_with(|| districts.around(owner)).flatten();
            before
                .into_iter()
                .chain(others.filter(|&other| Some(other) != before))
        };

        let serves_all = |&beacon: &BeaconId| {
            let is_served = |piece: &(Face, Convex)| self.failing(beacon, piece).next().is_none();
            left.iter().all(is_served)
        };
        if let Some(beacon) = candidates().take(TRIES_FOR_THE_WHOLE).find(serves_all) {
            for (face, _) in left {
                self.sole_servers[face.number()] = Some(beacon);
            }
            return self.list(triangle, beacon);
        }

        // No beacon is taken twice, since none serves a point of what it leaves.
        let mut is_first = true;
        while let Some((face, piece)) = left.iter().max_by_key(|(_, piece)| piece.dimension()) {
            let sample = Position {
                point: piece.sample(),
                face: *face,
            };
            let is_server =
                |&at: &BeaconId| serves(self.mesh, self.role, &self.beacons[at], &sample);
            let beacon = candidates().find(is_server);
            let beacon = beacon.proved("beacons that pass their verdict serve every point");
            for piece in std::mem::take(&mut left) {
                let failing: Vec<Convex> = self.failing(beacon, &piece).collect();
                if is_first && failing.is_empty() {
                    self.sole_servers[piece.0.number()] = Some(beacon);
                }
                left.extend(failing.into_iter().map(|part| (piece.0, part)));
            }
            is_first = false;
            self.list(triangle, beacon);
        }
    }

    fn failing(&self, beacon: BeaconId, piece: &(Face, Convex)) -> impl Iterator<Item = Convex> {
        let is_sure = move |face: Face| {
            self.role == Role::Sources && self.sole_servers[face.number()] == Some(beacon)
        };
        Rehearsal::new(
            self.mesh,
            self.role,
            &self.beacons[beacon],
            piece.clone(),
            is_sure,
        )
    }

    fn list(&mut self, triangle: Triangle, beacon: BeaconId) {
        self.latest[triangle] = Some(beacon);
        self.steps.push((triangle, beacon));
    }
}
