//! That beacons cover or route a polygon, or that they do not cover it.

use crate::format::{Links, Part};
use crate::geometry::{Piece, Point};
use crate::mesh::{Edge, Face, Mesh, Place};
use crate::motion::{Fixed, Walk, attracting, attracts, can_die_in};
use crate::{Checked, ensure, item};
use std::collections::BTreeMap;

pub fn covered(mesh: &Mesh, beacons: &[Point], part: &Part) -> Checked {
    let outcome = serve_all(mesh, &part.sources, |face, piece, beacon, wholes| {
        let fixed = Fixed::Beacon(item(beacons, beacon, "beacon")?);
        // A point that comes to a face goes on as if it had started there.
        let is_known = |face| wholes.get(&face) == Some(&beacon);
        let mut walk = Walk::new(mesh, face, fixed, piece.clone());
        walk.is_known = &is_known;
        Ok(divide(piece, walk).failing)
    });
    outcome.map_err(|why| format!("sources: {why}"))
}

/// With `covered`, these are the three conditions of the model.
pub fn routed(mesh: &Mesh, beacons: &[Place], part: &Part, links: &Links) -> Checked {
    let outward = spans(mesh, beacons, &links.outward, true);
    outward.map_err(|why| format!("outward links: {why}"))?;
    let inward = spans(mesh, beacons, &links.inward, false);
    inward.map_err(|why| format!("inward links: {why}"))?;
    let outcome = serve_all(mesh, &part.targets, |face, piece, beacon, _| {
        let mut walk = Walk::from_place(mesh, *item(beacons, beacon, "beacon")?, piece.clone());
        walk.goal = Some(face);
        Ok(divide(piece, walk).failing)
    });
    outcome.map_err(|why| format!("targets: {why}"))
}

/// The parts of a piece for which every way arrives, and the others.
#[derive(Default)]
pub struct Divided {
    pub served: Vec<Piece>,
    pub failing: Vec<Piece>,
}

/// Runs a walk of `piece`. If all its parts have one fate, it is kept whole.
pub fn divide(piece: Piece, walk: Walk<Piece>) -> Divided {
    let mut parts = Divided::default();
    for (part, arrival) in walk {
        match arrival {
            Some(_) => parts.served.push(part),
            None => parts.failing.push(part),
        }
    }
    if parts.served.is_empty() {
        parts.failing = vec![piece];
    } else if parts.failing.is_empty() {
        parts.served = vec![piece];
    }
    parts
}

/// The faces that one beacon has served all of, each with that beacon.
type Wholes = BTreeMap<Face, usize>;

/// Each step keeps of its triangle what its beacon is `failing` for. Nothing may be left.
fn serve_all(
    mesh: &Mesh,
    steps: &[[usize; 2]],
    failing: impl Fn(Face, Piece, usize, &Wholes) -> Checked<Vec<Piece>>,
) -> Checked {
    let mut wholes = Wholes::new();
    // A face that is not here is untouched.
    let mut left: BTreeMap<Face, Vec<Piece>> = BTreeMap::new();
    for &[triangle, beacon] in steps {
        for face in mesh.faces(triangle)? {
            let is_untouched = !left.contains_key(&face);
            let pieces = left.entry(face).or_insert_with(|| vec![mesh.piece(face)]);
            for piece in std::mem::take(pieces) {
                pieces.append(&mut failing(face, piece, beacon, &wholes)?);
            }
            if is_untouched && pieces.is_empty() {
                wholes.insert(face, beacon);
            }
        }
    }
    for triangle in mesh.triangles() {
        for face in mesh.faces(triangle)? {
            if let Some(piece) = left.entry(face).or_insert_with(|| vec![mesh.piece(face)]).first()
            {
                let vertices: Vec<String> = piece.vertices().map(Point::to_string).collect();
                let vertices = vertices.join(", ");
                return Err(format!("no step serves the piece {vertices} of triangle {triangle}"));
            }
        }
    }
    Ok(())
}

/// The links lead from beacon 0 to every other, or from every other to it.
fn spans(mesh: &Mesh, beacons: &[Place], links: &[[usize; 2]], is_outward: bool) -> Checked {
    let mut is_joined: Vec<bool> = (0..beacons.len()).map(|beacon| beacon == 0).collect();
    for &[from, to] in links {
        let (start, beacon) = (item(beacons, from, "beacon")?, item(beacons, to, "beacon")?);
        ensure!(attracts(mesh, *beacon, *start), "beacon {to} does not attract beacon {from}");
        let (old, new) = if is_outward { (from, to) } else { (to, from) };
        ensure!(is_joined[old], "beacon {old} is used before it is joined");
        is_joined[new] = true;
    }
    match is_joined.iter().position(|&is_joined| !is_joined) {
        Some(beacon) => Err(format!("beacon {beacon} is not joined")),
        None => Ok(()),
    }
}

/// Every point attracts every other, since under no beacon is any point dead.
pub fn routed_without_beacons(mesh: &Mesh) -> Checked {
    let faces = mesh.walls.iter().flat_map(|&wall| [Face::Corner(wall), Face::Edge(wall)]);
    none_dies(mesh, faces.collect(), &mesh.walls)
}

/// No point dies in these faces under a beacon on these walls. Only beacons on walls matter:
/// a dead point stays dead as the beacon moves straight away from it.
fn none_dies(mesh: &Mesh, mut faces: Vec<Face>, walls: &[Edge]) -> Checked {
    if let [wall] = *walls {
        let [from, to] = mesh.ends(wall);
        for beacons in [Face::Corner(wall), Face::Edge(wall)] {
            let dies = |&face: &Face| can_die_in(mesh, face, mesh.piece(beacons));
            let is_safe = !faces.iter().any(dies);
            ensure!(is_safe, "a target on the edge from {from} to {to} misses some point");
        }
        return Ok(());
    }
    // A face that is safe from a whole box needs no closer look.
    let around = mesh.surround(walls).piece();
    faces.retain(|&face| can_die_in(mesh, face, around.clone()));
    let (first, second) = walls.split_at(walls.len() / 2);
    none_dies(mesh, faces.clone(), first)?;
    none_dies(mesh, faces, second)
}

pub fn not_covered(mesh: &Mesh, beacons: &[Point], source: Place) -> Checked {
    match attracting(mesh, beacons.iter().enumerate(), source).first() {
        Some(beacon) => Err(format!("beacon {beacon} attracts {}", source.point)),
        None => Ok(()),
    }
}
