//! What each beacon attracts, and what none does.
//!
//! One beacon is on top, with all of its region. While it is dragged the others stand
//! still, so their shares and what they miss are kept, and a step costs one region.

use crate::fault::Result;
use crate::floor::Floor;
use crate::sheet::Shape;
use beaconry::{
    Point, PointError, Region, attraction_region, cover_shares, uncovered_region, verify_cover,
};
use serde::Serialize;

type Outcome<T> = std::result::Result<T, PointError>;

#[derive(Serialize)]
pub struct Regions {
    shares: Vec<Share>,
    top: Vec<Share>,
    missed: Vec<Shape>,
}

#[derive(Clone, Serialize)]
struct Share {
    beacon: usize,
    shape: Shape,
}

/// What all beacons but the top one do.
pub struct Others {
    /// Each with its position among all, in local coordinates.
    beacons: Vec<(usize, Point)>,
    shares: Vec<Share>,
    /// For each part.
    missed: Vec<Region>,
}

impl Floor {
    /// The beacon at position `first` is on top.
    pub fn regions(&self, beacons: &[Point], first: usize) -> Result<Regions> {
        let local = self.frame().to_local(beacons);
        self.local_regions(&local, first)
            .map_err(|error| self.refusal(error))
    }

    fn local_regions(&self, beacons: &[Point], first: usize) -> Outcome<Regions> {
        let mut standing: Vec<_> = beacons.iter().cloned().enumerate().collect();
        standing.retain(|&(position, _)| position != first);
        let mut kept = self.others.borrow_mut();
        let others = match &mut *kept {
            Some(others) if others.beacons == standing => others,
            stale => stale.insert(self.find_others(standing)?),
        };

        let (mut top, mut missed) = (Vec::new(), others.missed.clone());
        if let Some(beacon) = beacons.get(first) {
            for part in self.parts.served_by(beacon)? {
                let region = attraction_region(&self.parts.polygons()[part], beacon)?;
                if !missed[part].is_empty() {
                    missed[part] = missed[part].difference(&region);
                }
                top.push(Share {
                    beacon: first,
                    shape: self.sheet.shape(&region),
                });
            }
        }
        missed.retain(|set| !set.is_empty());
        Ok(Regions {
            shares: others.shares.clone(),
            top,
            missed: missed.iter().map(|set| self.sheet.shape(set)).collect(),
        })
    }

    fn find_others(&self, beacons: Vec<(usize, Point)>) -> Outcome<Others> {
        let parts = self.parts.polygons();
        let mut serving = vec![Vec::new(); parts.len()];
        for beacon in &beacons {
            for part in self.parts.served_by(&beacon.1)? {
                serving[part].push(beacon.clone());
            }
        }
        let (mut shares, mut missed) = (Vec::new(), Vec::new());
        for (part, own) in parts.iter().zip(serving) {
            let (positions, points): (Vec<usize>, Vec<Point>) = own.into_iter().unzip();
            for (beacon, share) in positions.into_iter().zip(cover_shares(part, &points)?) {
                let shape = self.sheet.shape(&share);
                shares.push(Share { beacon, shape });
            }
            // The verdict is much quicker than finding that nothing is left.
            if verify_cover(part, &points)?.holds() {
                missed.push(Region::default());
            } else {
                missed.push(uncovered_region(part, &points)?);
            }
        }
        Ok(Others {
            beacons,
            shares,
            missed,
        })
    }
}
