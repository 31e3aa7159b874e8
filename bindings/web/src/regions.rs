//! What each beacon attracts, and what none does.

use crate::fault::Result;
use crate::floor::{Floor, order};
use crate::sheet::Shape;
use beaconry::{Point, PointError, cover_shares, uncovered_region, verify_cover};
use serde::Serialize;

#[derive(Default, Serialize)]
pub struct Regions {
    shares: Vec<Share>,
    missed: Vec<Shape>,
}

#[derive(Serialize)]
struct Share {
    beacon: usize,
    shape: Shape,
}

impl Floor {
    /// The beacon at position `first` gets all of its region.
    pub fn regions(&self, beacons: &[Point], first: usize) -> Result<Regions> {
        let local = self.frame().to_local(beacons);
        self.local_regions(&local, first)
            .map_err(|error| self.refusal(error))
    }

    fn local_regions(
        &self,
        beacons: &[Point],
        first: usize,
    ) -> std::result::Result<Regions, PointError> {
        let parts = self.parts.polygons();
        let mut serving = vec![Vec::new(); parts.len()];
        for beacon in order(beacons.len(), first) {
            for part in self.parts.served_by(&beacons[beacon])? {
                serving[part].push(beacon);
            }
        }
        let mut regions = Regions::default();
        for (part, positions) in parts.iter().zip(serving) {
            let own: Vec<Point> = positions.iter().map(|&at| beacons[at].clone()).collect();
            for (beacon, share) in positions.into_iter().zip(cover_shares(part, &own)?) {
                let shape = self.sheet.shape(&share);
                regions.shares.push(Share { beacon, shape });
            }
            // The verdict is much quicker than finding that nothing is left.
            if !verify_cover(part, &own)?.holds() {
                let missed = uncovered_region(part, &own)?;
                regions.missed.push(self.sheet.shape(&missed));
            }
        }
        Ok(regions)
    }
}
