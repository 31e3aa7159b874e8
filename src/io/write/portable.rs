//! Beacons for an export, which hold both as written and as doubles.

use super::beacons::{NoDecimalBeacon, decimal_beacons};
use super::doubles::{Double, survives};
use super::harden::{Flaw, harden};
use crate::algorithms::Parts;
use crate::arith::Point;
use crate::polygon::Polygon;
use std::collections::BTreeSet;
use std::slice::from_ref;

/// The result of [`portable_beacons`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PortableBeacons {
    /// Decimal points that pass the check as written, in the order given.
    pub beacons: Vec<Point>,
    /// Whether they also pass it as doubles, in each way that is tried.
    pub hold_as_doubles: bool,
    /// What was moved, and where they do not hold; empty if there is nothing to say.
    pub notes: Vec<String>,
}

/// Beacons that [`export`](crate::io::export) writes exactly, and that still pass
/// `check` after a tool has read them as doubles, or else a note that they do not.
///
/// A double has two values: its own, and that of the shortest decimal that a tool
/// writes back for it. Each is checked in the plan as it is, and in the plan whose
/// corners went the same way. If any check fails, beacons move to decimal points
/// close by where all pass. That search is not exhaustive.
///
/// `check` is as a rule an exact verdict. It is given a part and its beacons, and
/// should pass for those that serve each part. A decimal beacon stays where it is
/// if it is among the `fixed` ones, or if several parts need it. Any other that
/// several parts need may become one for each.
///
/// # Errors
/// As for [`decimal_beacons`]; or a beacon serves no part.
///
/// ```
/// use beaconry::{Parts, Point, Polygon, io::portable_beacons, verify_cover};
/// // The double nearest to 0.3 is less, so this corner would leave the room.
/// let corner: Point = "0.3,0.3".parse()?;
/// let room = Polygon::new([corner.clone(), "2,0.3".parse()?, "0.3,2".parse()?])?;
/// let covers = |part: &Polygon, own: &[Point]| verify_cover(part, own).is_ok_and(|v| v.holds());
/// let found = portable_beacons(&Parts::new([room]), &[corner], &[], covers)?;
/// assert!(found.hold_as_doubles);
/// assert_eq!(found.beacons, ["0.301,0.301".parse()?]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn portable_beacons(
    parts: &Parts,
    beacons: &[Point],
    fixed: &[Point],
    mut check: impl FnMut(&Polygon, &[Point]) -> bool,
) -> Result<PortableBeacons, NoDecimalBeacon> {
    let duties = Duties::new(parts, beacons, &mut check)?;
    let fixed: BTreeSet<&Point> = fixed.iter().collect();
    let is_fixed = |&index: &usize| {
        let is_tied = duties.parts_of[index] > 1 || fixed.contains(&beacons[index]);
        is_tied && beacons[index].is_decimal()
    };

    // For each beacon, what it has become in each of its parts.
    let mut copies = vec![BTreeSet::new(); beacons.len()];
    let mut flaws = Vec::new();
    for (part, indices) in parts.polygons().iter().zip(&duties.beacons_of) {
        let exact = pick(beacons, indices);
        let written = decimal_beacons(from_ref(part), &exact, |own| check(part, own))?;
        let stays: Vec<bool> = indices.iter().map(is_fixed).collect();
        let hardened = harden(part, &exact, written, &stays, &mut check);
        for (&index, beacon) in indices.iter().zip(hardened.beacons) {
            copies[index].insert(beacon);
        }
        flaws.extend(hardened.flaws);
    }

    let mut notes = notes_on_moves(beacons, &copies);
    notes.extend(notes_on_flaws(&flaws));
    Ok(PortableBeacons {
        beacons: copies.into_iter().flatten().collect(),
        hold_as_doubles: flaws.is_empty(),
        notes,
    })
}

fn pick(beacons: &[Point], indices: &[usize]) -> Vec<Point> {
    indices.iter().map(|&at| beacons[at].clone()).collect()
}

/// Which beacons must go on serving which parts.
struct Duties {
    /// For each part, positions in the list of beacons.
    beacons_of: Vec<Vec<usize>>,
    /// For each beacon, how many parts list it. That is at least one.
    parts_of: Vec<usize>,
}

impl Duties {
    fn new(
        parts: &Parts,
        beacons: &[Point],
        check: &mut dyn FnMut(&Polygon, &[Point]) -> bool,
    ) -> Result<Self, NoDecimalBeacon> {
        let mut beacons_of = vec![Vec::new(); parts.polygons().len()];
        let mut parts_of = Vec::new();
        for (index, beacon) in beacons.iter().enumerate() {
            let served = parts.served_by(beacon).map_err(|_| NoDecimalBeacon {
                beacon: beacon.clone(),
            })?;
            parts_of.push(served.len());
            for part in served {
                beacons_of[part].push(index);
            }
        }
        // A beacon on a shared wall is free to leave a part that can do without it.
        for (part, own) in parts.polygons().iter().zip(&mut beacons_of) {
            for index in own.clone() {
                if parts_of[index] == 1 || survives(&beacons[index]) {
                    continue;
                }
                let mut rest = own.clone();
                rest.retain(|&other| other != index);
                if check(part, &pick(beacons, &rest)) {
                    *own = rest;
                    parts_of[index] -= 1;
                }
            }
        }
        Ok(Self {
            beacons_of,
            parts_of,
        })
    }
}

fn notes_on_moves(beacons: &[Point], copies: &[BTreeSet<Point>]) -> Vec<String> {
    let mut notes = Vec::new();
    let has_moved = |&(old, new): &(&Point, &BTreeSet<Point>)| new.iter().any(|at| at != old);
    let moved = beacons.iter().zip(copies).filter(has_moved).count();
    if moved > 0 {
        let plural = if moved == 1 { "" } else { "s" };
        notes.push(format!(
            "moved {moved} beacon{plural} in the file to decimal points close by, \
             and verified them there"
        ));
    }
    let written: usize = copies.iter().map(BTreeSet::len).sum();
    if written > beacons.len() {
        notes.push(format!(
            "the file has {written} beacons, not {}: one that parts share had to move into each",
            beacons.len()
        ));
    }
    notes
}

/// A note on the worst flaw of the beacons, and one if the plan itself has a flaw.
fn notes_on_flaws(flaws: &[Flaw]) -> Vec<String> {
    const WORST_FIRST: [(Flaw, &str); 4] = [
        (
            Flaw::InExactPlan(Double::Resaved),
            "as written, but do not hold once a tool has saved them again through doubles",
        ),
        (
            Flaw::InReadPlan(Double::Resaved),
            "as written, but do not hold once a tool has saved them and the plan again \
             through doubles",
        ),
        (
            Flaw::InReadPlan(Double::Binary),
            "as written and when saved again, but do not hold as doubles in the plan as doubles",
        ),
        (
            Flaw::InExactPlan(Double::Binary),
            "as written and when saved again, but do not hold as doubles in the exact plan",
        ),
    ];
    let mut notes = Vec::new();
    if let Some((_, how)) = WORST_FIRST.iter().find(|(flaw, _)| flaws.contains(flaw)) {
        notes.push(format!(
            "the beacons in the file hold {how}; our JSON keeps them exact"
        ));
    }
    if flaws.contains(&Flaw::PlanNotValid) {
        notes.push(
            "the plan is not valid as doubles, so the beacons in the file do not hold there".into(),
        );
    }
    notes
}
