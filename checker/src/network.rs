//! That no route leads from one place to another.

use crate::geometry::Surround;
use crate::mesh::{Face, Mesh, Place};
use crate::motion::{attracting, attracts, faces_attracting};
use crate::{Checked, ensure, item};
use std::collections::{BTreeMap, BTreeSet};

/// The links among some beacons, which are worked out as they are needed.
pub struct Network<'a> {
    mesh: &'a Mesh<'a>,
    around: Surround,
    beacons: &'a [Place<'a>],
    by_face: BTreeMap<Face, Vec<usize>>,
    known: BTreeMap<usize, Onward>,
}

/// What attracts one place.
struct Onward {
    beacons: Vec<usize>,
    /// Nothing in another face does, except where rings touch. `None` if that is not known.
    faces: Option<BTreeSet<Face>>,
}

impl<'a> Network<'a> {
    pub fn new(mesh: &'a Mesh<'a>, beacons: &'a [Place<'a>]) -> Self {
        let mut by_face: BTreeMap<Face, Vec<usize>> = BTreeMap::new();
        for (beacon, place) in beacons.iter().enumerate() {
            by_face.entry(place.face).or_default().push(beacon);
        }
        Self { mesh, around: mesh.surround(&mesh.walls), beacons, by_face, known: BTreeMap::new() }
    }

    /// Every route from the source to the target has one of the beacons `barred`.
    pub fn has_no_route(&mut self, source: Place, target: Place, barred: &[usize]) -> Checked {
        let (mesh, from, to) = (self.mesh, source.point, target.point);
        ensure!(!attracts(mesh, target, source), "{to} attracts {from}");
        let mut is_done = vec![false; self.beacons.len()];
        for &beacon in barred {
            item(self.beacons, beacon, "site")?;
            is_done[beacon] = true;
        }
        let mut pending = self.onward(source).beacons;
        while let Some(beacon) = pending.pop() {
            if std::mem::replace(&mut is_done[beacon], true) {
                continue;
            }
            let place = self.beacons[beacon];
            if !self.known.contains_key(&beacon) {
                self.known.insert(beacon, self.onward(place));
            }
            let Onward { beacons, faces } = &self.known[&beacon];
            let is_far = faces.as_ref().is_some_and(|faces| !faces.contains(&target.face));
            if !is_far || mesh.is_where_rings_touch(target.face) {
                let is_last = attracts(mesh, target, place);
                ensure!(!is_last, "a route leads from {from} by way of {} to {to}", place.point);
            }
            pending.extend(beacons.iter().filter(|&&next| !is_done[next]));
        }
        Ok(())
    }

    /// Among many beacons, it is quicker to find first the faces in which to look.
    fn onward(&self, start: Place) -> Onward {
        let are_many = self.beacons.len() > self.mesh.walls.len();
        let faces = are_many.then(|| faces_attracting(self.mesh, &self.around, start));
        let near: Vec<&Vec<usize>> = match &faces {
            Some(faces) => faces.iter().filter_map(|face| self.by_face.get(face)).collect(),
            None => self.by_face.values().collect(),
        };
        let listed = near.into_iter().flatten().map(|&beacon| (beacon, self.beacons[beacon].point));
        Onward { beacons: attracting(self.mesh, listed, start), faces }
    }
}
