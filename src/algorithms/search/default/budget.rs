//! How much work a polygon gets. All are counts, so no result depends on the machine.

use crate::algorithms::search::goal::Goal;
use crate::polygon::Polygon;

/// An amount that grows with the number of corners. Beyond the size of real plans it
/// grows more slowly, since there time and memory count for more than the last beacon.
///
/// ```text
///   amount |                         .  '   large_rate
///    level |      +------------+  '
///    least |---+ ' rate
///          +------------------------------ corners
/// ```
struct Curve {
    least: usize,
    rate: usize,
    level: usize,
    large_rate: usize,
}

impl Curve {
    fn at(&self, corners: usize) -> u64 {
        let times = |rate: usize| corners as u64 * rate as u64;
        let level = times(self.large_rate).max(self.level as u64);
        times(self.rate).min(level).max(self.least as u64)
    }
}

/// Steps of flooding for the pool.
const COVER_STEPS: Curve = Curve {
    least: 600_000,
    rate: 160,
    level: 4_000_000,
    large_rate: 40,
};
const ROUTE_STEPS: Curve = Curve {
    least: 1_500_000,
    rate: 300,
    level: 6_000_000,
    large_rate: 50,
};
/// Steps of flooding for the proof that no beacon is needless.
const PROOF_STEPS: Curve = Curve {
    least: 4_000_000,
    rate: 200,
    level: 4_000_000,
    large_rate: 40,
};
/// Work of the local search in one pass of windows.
const COVER_WORK: Curve = Curve {
    least: 5_000_000,
    rate: 1000,
    level: 20_000_000,
    large_rate: 500,
};
const ROUTE_WORK: Curve = Curve {
    least: 120_000_000,
    rate: 4000,
    level: 100_000_000,
    large_rate: 1500,
};
/// Work of the polish.
const COVER_POLISH: Curve = Curve {
    least: 30_000_000,
    rate: 8000,
    level: 150_000_000,
    large_rate: 0,
};
const ROUTE_POLISH: Curve = Curve {
    least: 100_000_000,
    rate: 8000,
    level: 150_000_000,
    large_rate: 0,
};

/// How often the pool grows after its sample, in a polygon of up to so many corners.
/// A larger one has only the sample.
const ROUNDS_UP_TO: [(usize, usize); 2] = [(3, 6000), (2, 60_000)];
/// The sample's share of the steps, with rounds and without.
const SAMPLE_PERCENT: usize = 35;
const LONE_SAMPLE_PERCENT: usize = 80;
/// With many beacons there are many to save. So the pool gets its steps once more for
/// each so many beacons, and so many times at most.
const COVER_BEACONS_FOR_MORE: usize = 50;
const ROUTE_BEACONS_FOR_MORE: usize = 600;
const MOST_TIMES_MORE: usize = 2;
/// The beacons of a window.
const COVER_WINDOW: usize = 100;
const ROUTE_WINDOW: usize = 48;
/// Those of its halo. A detour round a hole can be long, and without holes there is none.
const HALO: usize = 96;
const HALO_WITH_HOLES: usize = 500;

#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub steps: usize,
    pub sample_steps: usize,
    pub beacons_for_more: usize,
    pub proof_steps: usize,
    pub rounds: usize,
    pub work: u64,
    pub polish_work: u64,
    pub window: usize,
    pub halo: usize,
}

impl Budget {
    pub fn new(polygon: &Polygon, goal: Goal) -> Self {
        let corners = polygon.cells().walls.count();
        let (steps, work, polish) = match goal {
            Goal::Cover => (COVER_STEPS, COVER_WORK, COVER_POLISH),
            Goal::Route => (ROUTE_STEPS, ROUTE_WORK, ROUTE_POLISH),
        };
        let (window, beacons_for_more) = match goal {
            Goal::Cover => (COVER_WINDOW, COVER_BEACONS_FOR_MORE),
            Goal::Route => (ROUTE_WINDOW, ROUTE_BEACONS_FOR_MORE),
        };
        let fitting = ROUNDS_UP_TO.iter().find(|&&(_, most)| corners <= most);
        let (rounds, percent) = match fitting {
            Some(&(rounds, _)) => (rounds, SAMPLE_PERCENT),
            None => (0, LONE_SAMPLE_PERCENT),
        };
        let in_steps = |curve: Curve| usize::try_from(curve.at(corners)).unwrap_or(usize::MAX);
        let steps = in_steps(steps);
        let has_holes = polygon.holes().len() > 0;
        Self {
            steps,
            sample_steps: steps / 100 * percent,
            beacons_for_more,
            proof_steps: in_steps(PROOF_STEPS),
            rounds,
            work: work.at(corners),
            // One check of a large polygon would use up all of it.
            polish_work: if rounds == 0 { 0 } else { polish.at(corners) },
            window,
            halo: if has_holes { HALO_WITH_HOLES } else { HALO },
        }
    }

    /// The steps that the pool gets besides, once it is known to need so many beacons.
    pub fn more_steps(&self, beacons: usize) -> usize {
        if self.rounds == 0 {
            return 0;
        }
        self.steps / self.beacons_for_more * beacons.min(MOST_TIMES_MORE * self.beacons_for_more)
    }
}
