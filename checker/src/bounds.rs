//! Lower bounds: which *demands* one beacon can meet together. Such a set is a *profile*.
//! `counting` then shows how many profiles it takes to meet all demands.

use crate::counting::{self, Profile};
use crate::format::{Bound, Claim};
use crate::geometry::{Piece, Point, Surround};
use crate::mesh::{Face, Mesh, Place};
use crate::motion::{Walk, attracting, faces_attracting};
use crate::network::Network;
use crate::verdicts::{divide, not_covered};
use crate::{Checked, beacon_place, ensure, locate};
use std::collections::{BTreeMap, BTreeSet};

/// Returns the bound in words.
pub fn check(meshes: &[Mesh], claim: Claim, beacons: &[Point], bound: &Bound) -> Checked<String> {
    // The bound must be about a kind of set that the beacons are one of.
    let kept: BTreeSet<&Point> = bound.kept.iter().collect();
    let beacons: BTreeSet<&Point> = beacons.iter().collect();
    ensure!(kept.is_subset(&beacons), "a kept beacon is not among the beacons");
    let mut words = "wherever they stand".to_string();
    if let Some(sites) = &bound.sites {
        let sites: BTreeSet<&Point> = sites.iter().collect();
        ensure!(beacons.is_subset(&sites), "a beacon is not at a site");
        words = format!("at the {} listed sites", sites.len());
    }
    if !kept.is_empty() {
        words += &format!(", if they include the {} kept", kept.len());
    }

    let profiles = match (claim, &bound.sites) {
        (Claim::Covered, Some(sites)) => at_sites(&sources(meshes, bound)?, sites),
        (Claim::Covered, None) => anywhere(meshes, &sources(meshes, bound)?),
        (Claim::Routed, Some(sites)) => on_journeys(meshes, bound, sites, &kept)?,
        _ => return Err("it does not go with this claim".into()),
    };
    // The kept beacons meet no demand, so they come on top.
    let needed = bound.lower_bound.saturating_sub(kept.len());
    counting::check(bound.demands.len(), profiles, needed, &bound.steps)?;
    Ok(format!("Beacons that do so number at least {}, {words}.", bound.lower_bound))
}

/// A point that a cover must attract.
struct Source<'a> {
    part: usize,
    mesh: &'a Mesh<'a>,
    place: Place<'a>,
}

fn sources<'a>(meshes: &'a [Mesh], bound: &'a Bound) -> Checked<Vec<Source<'a>>> {
    let mut sources = Vec::new();
    for demand in &bound.demands {
        let (place, part) = (locate(meshes, &demand.source)?, demand.source.part);
        let mesh = &meshes[part];
        not_covered(mesh, &bound.kept, place).map_err(|why| format!("the kept {why}"))?;
        sources.push(Source { part, mesh, place });
    }
    Ok(sources)
}

fn at_sites(sources: &[Source], sites: &[Point]) -> Vec<Profile> {
    let mut profiles = vec![Profile::new(); sites.len()];
    for (demand, source) in sources.iter().enumerate() {
        for site in attracting(source.mesh, sites.iter().enumerate(), source.place) {
            profiles[site].insert(demand);
        }
    }
    profiles
}

/// Each journey must pass one of the sites that its demand names.
fn on_journeys(
    meshes: &[Mesh],
    bound: &Bound,
    sites: &[Point],
    kept: &BTreeSet<&Point>,
) -> Checked<Vec<Profile>> {
    ensure!(bound.triangles.len() == sites.len(), "each site needs a triangle");
    let mut places = Vec::new();
    for (site, &triangle) in sites.iter().zip(&bound.triangles) {
        places.push(beacon_place(&meshes[0], site, triangle)?);
    }
    let mut network = Network::new(&meshes[0], &places);
    let mut profiles = vec![Profile::new(); sites.len()];
    for (index, demand) in bound.demands.iter().enumerate() {
        let target = demand.target.as_ref().ok_or("a demand has no target")?;
        let (source, target) = (locate(meshes, &demand.source)?, locate(meshes, target)?);
        network.has_no_route(source, target, &demand.through)?;
        for &site in &demand.through {
            ensure!(!kept.contains(&sites[site]), "a kept beacon meets demand {index}");
            profiles[site].insert(index);
        }
    }
    Ok(profiles)
}

/// The profile of every point of the plane is within one of these.
fn anywhere(meshes: &[Mesh], sources: &[Source]) -> Vec<Profile> {
    let boxes: Vec<Surround> = meshes.iter().map(|mesh| mesh.surround(&mesh.walls)).collect();
    // For each face of a part, the sources of that part which a beacon there may attract.
    let mut rivals: BTreeMap<(usize, Face), Profile> = BTreeMap::new();
    for (demand, source) in sources.iter().enumerate() {
        for face in faces_attracting(source.mesh, &boxes[source.part], source.place) {
            rivals.entry((source.part, face)).or_default().insert(demand);
        }
    }
    let mut profiles = Vec::new();
    for ((part, face), mut demands) in rivals {
        let piece = meshes[part].piece(face);
        // Parts may meet, and a beacon there serves each of them.
        if meshes.len() > 1 {
            let around = Surround::new(piece.vertices());
            for (demand, source) in sources.iter().enumerate() {
                if source.part != part && boxes[source.part].meets(&around) {
                    demands.insert(demand);
                }
            }
        }
        profiles.append(&mut profiles_in(piece, demands, sources));
    }
    profiles
}

/// Divides a piece by each demand in turn. A part goes with the demands that it may still
/// meet, and with those that are yet to be tried.
fn profiles_in(piece: Piece, demands: Profile, sources: &[Source]) -> Vec<Profile> {
    let mut found: Vec<Profile> = Vec::new();
    let untried: Vec<usize> = demands.iter().copied().collect();
    let mut pending = vec![(piece, demands, &untried[..])];
    while let Some((piece, possible, untried)) = pending.pop() {
        if found.iter().any(|profile| possible.is_subset(profile)) {
            continue;
        }
        let Some((demand, untried)) = untried.split_first().filter(|_| possible.len() > 1) else {
            found.push(possible);
            continue;
        };
        let Source { mesh, place, .. } = sources[*demand];
        let parts = divide(piece.clone(), Walk::from_place(mesh, place, piece));
        let mut without = possible.clone();
        without.remove(demand);
        for part in parts.failing {
            pending.push((part, without.clone(), untried));
        }
        for part in parts.served {
            pending.push((part, possible.clone(), untried));
        }
    }
    found
}
