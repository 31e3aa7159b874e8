//! How much work a polygon gets. All are counts, so no result depends on the machine.

use crate::algorithms::search::goal::Goal;
use crate::polygon::Polygon;
use std::ops::Range;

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
    level: 3_200_000,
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
/// Work of checking again what windows change while the choice is settled.
const SETTLE_WORK: Curve = Curve {
    least: 100_000_000,
    rate: 10_000,
    level: 200_000_000,
    large_rate: 2000,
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
const COVER_WINDOW: usize = 40;
const ROUTE_WINDOW: usize = 32;
/// The same around a site that was added for a missed point. Each site that a window moves
/// must be checked again, and may miss other points, so these are small and brief.
const MENDING_WINDOW: usize = 10;
const PARTS_FOR_MENDING: u64 = 4;
/// The most work of a window for one of its sites, and its [`Windows::patience`].
const WORK_FOR_A_SITE: u64 = 1_000_000;
const PATIENCE: usize = 4;
/// Those of its halo. A detour round a hole can be long, and without holes there is none.
const HALO: usize = 96;
const HALO_WITH_HOLES: usize = 500;

/// Round holes the fewest beacons are hard to find, and a small polygon has time to spare.
/// So it gets up to so many times its effort besides: all of that up to the first number of
/// corners, and none from the second on.
const MOST_EXTRA: usize = 2;
const CORNERS_FOR_EXTRA: Range<usize> = 2000..7000;
/// A few beacons are quickly placed well. The extra sets in between these numbers of them.
const BEACONS_FOR_EXTRA: Range<usize> = 50..100;
const WHOLE: usize = 100;

/// What one pass of windows may take.
#[derive(Clone, Copy)]
pub(super) struct Windows {
    /// The sites of a window, and of its halo.
    pub size: usize,
    pub halo: usize,
    /// The work of a pass over all chosen sites.
    pub work: u64,
    pub most_work_for_a_site: u64,
    /// Swaps without an improvement, for each pair of a window's sites.
    pub patience: usize,
}

impl Windows {
    pub fn for_mending(self) -> Self {
        Self {
            size: self.size.min(MENDING_WINDOW),
            work: self.work / PARTS_FOR_MENDING,
            ..self
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub steps: usize,
    pub sample_steps: usize,
    pub proof_steps: usize,
    pub rounds: usize,
    pub windows: Windows,
    pub settle_work: u64,
    pub polish_work: u64,
    pub beacons_for_more: usize,
    /// The part of the extra effort that its size allows, in percent.
    pub extra: usize,
}

impl Budget {
    pub fn new(polygon: &Polygon, goal: Goal) -> Self {
        let corners = polygon.cells().walls.count();
        let (steps, work, polish) = match goal {
            Goal::Cover => (COVER_STEPS, COVER_WORK, COVER_POLISH),
            Goal::Route => (ROUTE_STEPS, ROUTE_WORK, ROUTE_POLISH),
        };
        let (size, beacons_for_more) = match goal {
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
        let gets_extra = has_holes && goal == Goal::Route;
        Self {
            steps,
            sample_steps: steps / WHOLE * percent,
            proof_steps: in_steps(PROOF_STEPS),
            rounds,
            windows: Windows {
                size,
                halo: if has_holes { HALO_WITH_HOLES } else { HALO },
                work: work.at(corners),
                most_work_for_a_site: WORK_FOR_A_SITE,
                patience: PATIENCE,
            },
            settle_work: SETTLE_WORK.at(corners),
            // One check of a large polygon would use up all of it.
            polish_work: if rounds == 0 { 0 } else { polish.at(corners) },
            beacons_for_more,
            extra: if gets_extra {
                WHOLE - percent_along(CORNERS_FOR_EXTRA, corners)
            } else {
                0
            },
        }
    }

    /// The budget once the polygon is known to need about so many beacons.
    pub fn for_beacons(mut self, beacons: usize) -> Self {
        if self.rounds == 0 {
            return self;
        }
        let extra = MOST_EXTRA * self.extra * percent_along(BEACONS_FOR_EXTRA, beacons) / WHOLE;
        let more =
            WHOLE * beacons.min(MOST_TIMES_MORE * self.beacons_for_more) / self.beacons_for_more;
        self.steps += self.steps / WHOLE * (more + extra);
        self.windows.patience += self.windows.patience * extra / WHOLE;
        let windows = &mut self.windows;
        for work in [
            &mut windows.work,
            &mut windows.most_work_for_a_site,
            &mut self.settle_work,
            &mut self.polish_work,
        ] {
            *work += *work / WHOLE as u64 * extra as u64;
        }
        self
    }
}

/// How far a number is along a range, from 0 to 100.
fn percent_along(range: Range<usize>, number: usize) -> usize {
    WHOLE * (number.clamp(range.start, range.end) - range.start) / range.len()
}
