//! Checks a certificate that beaconry has written, and shares no code with it.
//!
//! `docs/certificates.md` in beaconry's repository gives the format, and proves that an
//! accepted certificate implies its claim. The files are best read in this order.
//!
//! | File | Holds |
//! |---|---|
//! | `format` | The certificate, and its reader |
//! | `geometry` | Points, lines, and sets that a line divides |
//! | `mesh` | The triangles, and that the polygon is valid |
//! | `motion` | The rule of motion |
//! | `verdicts` | That beacons cover or route, or do not cover |
//! | `network` | That a pair has no route |
//! | `bounds`, `counting` | That fewer cannot |
//!
//! ```
//! let certificate = r#"{
//!   "format": 1, "claim": "covered",
//!   "plan": {"outer": [["0", "0"], ["1", "0"], ["0", "1"]], "holes": []},
//!   "beacons": [["1/3", "1/3"]], "places": [[0, 0]],
//!   "parts": [{
//!     "frame": [["-1", "-1"], ["4", "-1"], ["-1", "4"]],
//!     "triangles": [[0,1,2], [3,4,0], [0,4,1], [4,5,1], [1,5,2], [5,3,2], [2,3,0]],
//!     "sources": [[0, 0]]
//!   }]
//! }"#;
//! let claim = beaconry_check::check(certificate.as_bytes())?;
//! assert!(claim.ends_with("With 1 beacon, every point is attracted."));
//! # Ok::<(), beaconry_check::Refusal>(())
//! ```

#![forbid(unsafe_code)]

mod bounds;
mod counting;
mod format;
mod geometry;
mod mesh;
mod motion;
mod network;
mod verdicts;

use format::{Certificate, Claim, Located};
use geometry::Point;
use mesh::{Mesh, Place};
use network::Network;
use std::collections::BTreeSet;
use std::fmt;

/// Why a certificate establishes nothing. Its claim may still be true.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// It is not in the format.
    Unreadable(String),
    /// This is the first step of its proof that fails.
    Unproved(String),
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unreadable(why) => write!(f, "the certificate cannot be read: {why}"),
            Self::Unproved(why) => write!(f, "the proof fails: {why}"),
        }
    }
}

impl std::error::Error for Refusal {}

/// The claim that a certificate establishes, in words. Time and memory are not limited.
///
/// # Errors
/// It establishes none.
pub fn check(bytes: &[u8]) -> Result<String, Refusal> {
    let certificate = format::read(bytes).map_err(Refusal::Unreadable)?;
    establish(&certificate).map_err(Refusal::Unproved)
}

/// The error tells which step fails.
type Checked<T = ()> = Result<T, String>;

macro_rules! ensure {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err(format!($($message)+));
        }
    };
}
use ensure;

fn establish(certificate: &Certificate) -> Checked<String> {
    let Certificate { claim, plan, beacons, places, parts, .. } = certificate;
    ensure!(!plan.is_empty(), "the plan has no polygon");
    ensure!(parts.len() == plan.len(), "each polygon needs an entry in `parts`");
    let mut meshes = Vec::new();
    for (index, (polygon, part)) in plan.iter().zip(parts).enumerate() {
        meshes.push(Mesh::new(polygon, part).map_err(|why| format!("part {index}: {why}"))?);
    }
    ensure!(places.len() == beacons.len(), "each beacon needs an entry in `places`");
    let mut standing = Vec::new();
    for (index, (beacon, &[part, triangle])) in beacons.iter().zip(places).enumerate() {
        let place = beacon_place(item(&meshes, part, "part")?, beacon, triangle);
        standing.push(place.map_err(|why| format!("beacon {index}: {why}"))?);
    }

    let verdict = verdict(certificate, &meshes, &standing)?;
    let rings = plan.iter().flat_map(|polygon| polygon.holes.iter().chain([&polygon.outer]));
    let holes = plan.iter().map(|polygon| polygon.holes.len()).sum();
    let mut words = format!(
        "The plan is valid, and has {}, {} and {}.\nWith {}, {verdict}.",
        counted(plan.len(), "part"),
        counted(holes, "hole"),
        counted(rings.map(Vec::len).sum(), "edge"),
        counted(BTreeSet::from_iter(beacons).len(), "beacon"),
    );
    for (index, bound) in certificate.bounds.iter().enumerate() {
        let sentence = bounds::check(&meshes, *claim, beacons, bound);
        words += "\n";
        words += &sentence.map_err(|why| format!("bound {index}: {why}"))?;
    }
    Ok(words)
}

fn verdict(certificate: &Certificate, meshes: &[Mesh], standing: &[Place]) -> Checked<String> {
    let Certificate { claim, beacons, parts, links, source, target, .. } = certificate;
    if let Claim::Routed | Claim::NotRouted = claim {
        ensure!(meshes.len() == 1, "routes stay within one polygon");
    }
    match (claim, links, source, target) {
        (Claim::Covered, None, None, None) => {
            for (index, (mesh, part)) in meshes.iter().zip(parts).enumerate() {
                let covered = verdicts::covered(mesh, beacons, part);
                covered.map_err(|why| format!("part {index}: {why}"))?;
            }
            Ok("every point is attracted".into())
        }
        (Claim::Routed, Some(links), None, None) => {
            verdicts::covered(&meshes[0], beacons, &parts[0])?;
            verdicts::routed(&meshes[0], standing, &parts[0], links)?;
            Ok("every point can be led to every other".into())
        }
        (Claim::Routed, None, None, None) if beacons.is_empty() => {
            verdicts::routed_without_beacons(&meshes[0])?;
            Ok("every point can be led to every other".into())
        }
        (Claim::NotCovered, None, Some(source), None) => {
            let (place, part) = (locate(meshes, source)?, source.part);
            verdicts::not_covered(&meshes[part], beacons, place)?;
            Ok(format!("none attracts {} in part {part}", meshes[part].describe(place)))
        }
        (Claim::NotRouted, None, Some(source), Some(target)) => {
            let (source, target) = (locate(meshes, source)?, locate(meshes, target)?);
            Network::new(&meshes[0], standing).has_no_route(source, target, &[])?;
            let [source, target] = [source, target].map(|place| meshes[0].describe(place));
            Ok(format!("there is no route from {source} to {target}"))
        }
        _ => Err("`links`, `source` and `target` are not as this claim needs them".into()),
    }
}

fn locate<'a>(meshes: &[Mesh], located: &'a Located) -> Checked<Place<'a>> {
    item(meshes, located.part, "part")?.place(&located.point, located.triangle)
}

fn beacon_place<'a>(mesh: &Mesh, point: &'a Point, triangle: usize) -> Checked<Place<'a>> {
    let place = mesh.place(point, triangle)?;
    ensure!(!mesh.is_where_rings_touch(place.face), "rings touch at {point}");
    Ok(place)
}

/// Every position that a certificate gives is first looked up here, or by [`Mesh::faces`].
fn item<'a, T>(list: &'a [T], index: usize, noun: &str) -> Checked<&'a T> {
    list.get(index).ok_or_else(|| format!("there is no {noun} {index}"))
}

fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
