//! Which sites come into the pool: a sample, what the witnesses ask for, and rivals of
//! the chosen sites.

use super::budget::Budget;
use super::choice::Choice;
use super::duties::Duties;
use super::pool::{Pool, WitnessId};
use crate::algorithms::search::Stopped;
use crate::algorithms::search::floods::{flood_all, map_with_flood};
use crate::algorithms::search::goal::Goal;
use crate::algorithms::search::reach::Reach;
use crate::algorithms::search::sites::{Site, Spot, is_slanted};
use crate::arith::Point;
use crate::attraction::region::{FIRST_BUDGET, Flood};
use crate::polygon::cells::{Cells, CornerId, Walls};
use crate::polygon::{Place, Polygon};
use crate::util::{Random, Table, map_all};

/// The sample is drawn in waves, each half as large again as the one before.
const FIRST_WAVE: usize = 4;
const FIRST_DEPTH: usize = 4;
/// What a site costs besides its flood, in steps: its place, its rows and its links.
const COVER_SITE_STEPS: usize = 8;
const ROUTE_SITE_STEPS: usize = 100;
/// A corner's prominence is measured against the corners so many walls away.
const PROMINENCE_SPANS: [usize; 2] = [1, 4];
/// The most sites that come into the pool together in a random order.
const MOST_TO_SHUFFLE: usize = 256;
/// Random fractions have this denominator.
const FRACTIONS: usize = 1 << 20;
/// A site gets at most so many rivals in a round, and so many are tested for each.
const MOST_RIVALS: usize = 16;
const TRIES: usize = 6;
/// They are drawn from a flood of at most so many steps, with so many draws for each.
const MOST_STEPS_TO_DRAW: usize = 4000;
const DRAWS: usize = 4;
/// A draw is narrowed to a nearer part of the flood up to so many times.
const MOST_NARROWINGS: usize = 3;
/// A convex corner is seldom a good site, so only one such draw in so many counts.
const RARITY_OF_CONVEX: usize = 4;
/// A partial flood is run again if it can get so many times its steps.
const WIDER: usize = 4;
/// So many vertices are compared with doubles together.
const VERTICES_AT_A_TIME: usize = 512;

/// A spot by a corner.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    corner: CornerId,
    /// Its position among the spots of the goal.
    spot: usize,
}

pub(super) struct Candidates<'a> {
    cells: &'a Cells,
    goal: Goal,
    spots: &'static [Spot],
    /// The reflex corners, the most promising first.
    reflex: Vec<CornerId>,
    /// For each corner, a bit for each of its spots that is not in the pool.
    unused: Table<CornerId, u8>,
    /// The steps of flooding that are left.
    pub steps: usize,
    random: Random,
    stopped: Stopped<'a>,
}

impl<'a> Candidates<'a> {
    pub fn new(
        polygon: &'a Polygon,
        goal: Goal,
        budget: Budget,
        random: &mut Random,
        stopped: Stopped<'a>,
    ) -> Self {
        let cells = polygon.cells();
        let walls = &cells.walls;
        let spots: &[Spot] = match goal {
            Goal::Cover => &[Spot::Vertex],
            Goal::Route => &Spot::ALL,
        };
        // Every corner offers its vertex. But rounding could put a vertex on either side
        // of a slanted wall, and so spoil a route, unless doubles hold the polygon as it is.
        let avoids_slants = goal == Goal::Route && !(budget.rounds > 0 && is_in_doubles(polygon));
        let vertex_bit = 1 << (spots.len() - 1);
        let offer = |corner| {
            let is_slanted = walls
                .around(corner)
                .into_iter()
                .any(|arm| is_slanted(cells, arm));
            if avoids_slants && is_slanted {
                0
            } else {
                vertex_bit
            }
        };
        let mut unused: Table<CornerId, u8> = walls.corners().map(offer).collect();
        let mut keyed = Vec::new();
        for corner in walls.corners().filter(|&corner| walls.is_reflex(corner)) {
            unused[corner] |= vertex_bit - 1;
            let luck = (1 + random.below(FRACTIONS)) as f64;
            keyed.push((luck * prominence(walls, corner), corner));
        }
        keyed.sort_by(|a, b| b.0.total_cmp(&a.0));
        Self {
            cells,
            goal,
            spots,
            reflex: keyed.into_iter().map(|(_, corner)| corner).collect(),
            unused,
            steps: budget.steps,
            random: Random::new(random.next_word()),
            stopped,
        }
    }

    fn is_unused(&self, Candidate { corner, spot }: Candidate) -> bool {
        self.unused[corner] >> spot & 1 == 1
    }

    pub fn are_all_used(&self) -> bool {
        self.unused.iter().all(|&spots| spots == 0)
    }

    fn site_steps(&self) -> usize {
        match self.goal {
            Goal::Cover => COVER_SITE_STEPS,
            Goal::Route => ROUTE_SITE_STEPS,
        }
    }

    fn place(&self, Candidate { corner, spot }: Candidate) -> Option<Place> {
        // One beacon on a wall between two pockets can serve both. So of that wall's two
        // corners, the first has its spots inside and on the wall in the other order.
        let walls = &self.cells.walls;
        let starts_such_a_wall =
            || walls.is_reflex(walls.next(corner)) && !walls.is_reflex(walls.previous(corner));
        let spot = match self.spots[spot] {
            Spot::Inside if starts_such_a_wall() => Spot::OnWall(1),
            Spot::OnWall(1) if starts_such_a_wall() => Spot::Inside,
            spot => spot,
        };
        spot.place(self.cells, corner)
    }

    /// Floods those of the candidates that are unused, and for which there is room.
    fn admit(&mut self, reach: &mut Reach, mut candidates: Vec<Candidate>, allowance: usize) {
        candidates.sort_unstable();
        candidates.dedup();
        candidates.retain(|&candidate| self.is_unused(candidate));
        // Ties go by the order of the sites, so this lets the seed break them. Many
        // sites are quicker to work with in their order along the boundary.
        if candidates.len() <= MOST_TO_SHUFFLE {
            self.random.shuffle(&mut candidates);
        }
        for candidate in &candidates {
            self.unused[candidate.corner] &= !(1 << candidate.spot);
        }
        let place = |&candidate: &Candidate| {
            if (self.stopped)() {
                return None;
            }
            self.place(candidate)
        };
        let places = map_all(&candidates, place).into_iter().flatten().collect();
        let spent =
            reach.add(places, allowance, self.stopped) + candidates.len() * self.site_steps();
        self.steps = self.steps.saturating_sub(spent);
    }

    /// Spends about `allowance` steps on a sample that is as dense everywhere.
    pub fn sample(&mut self, reach: &mut Reach, allowance: usize) {
        let before = self.steps;
        let mut depth = FIRST_DEPTH;
        loop {
            self.sample_to_depth(reach, depth);
            // The steps grow about as the depth does.
            let spent = (before - self.steps).max(1) as u64;
            let deeper = (depth as u64 * allowance as u64 / spent).min(2 * depth as u64) as usize;
            if deeper <= depth + depth / 4 || !self.has_unused_corners() || (self.stopped)() {
                return;
            }
            depth = deeper;
        }
    }

    fn has_unused_corners(&self) -> bool {
        self.reflex
            .iter()
            .any(|&corner| self.is_unused(Candidate { corner, spot: 0 }))
    }

    /// Takes each reflex corner at which fewer than `depth` regions lie over one another.
    /// That is all of them in narrow places, where floods are cheap, and few in a hall.
    fn sample_to_depth(&mut self, reach: &mut Reach, depth: usize) {
        let (mut done, mut size) = (0, FIRST_WAVE);
        while done < self.reflex.len() && !(self.stopped)() {
            let end = self.reflex.len().min(done + size);
            let mut wave = Vec::new();
            for &corner in &self.reflex[done..end] {
                let candidate = Candidate { corner, spot: 0 };
                let is_thin = |cell| reach.shares_of(cell).len() < depth;
                if self.is_unused(candidate) && self.cells.cells_around(corner).any(is_thin) {
                    wave.push(candidate);
                }
            }
            self.admit(reach, wave, self.steps);
            done = end;
            size += size / 2;
        }
    }

    /// Takes whole kinds of candidates, the most useful first, while there are steps to
    /// spare. A small polygon thus gets them all.
    pub fn take_affordable(&mut self, reach: &mut Reach) {
        let mut kinds: Vec<(Vec<CornerId>, usize)> = Vec::new();
        for spot in 0..self.spots.len() {
            kinds.push((self.reflex.clone(), spot));
        }
        kinds.push((self.cells.walls.corners().collect(), self.spots.len() - 1));
        for (corners, spot) in kinds {
            let all = corners.into_iter().map(|corner| Candidate { corner, spot });
            let unused: Vec<Candidate> = all.filter(|&own| self.is_unused(own)).collect();
            // A region is about as large as another that reaches its corner.
            let steps = |own: &Candidate| {
                let other = reach
                    .shares_of(self.cells.cell_at_corner(own.corner))
                    .last();
                self.site_steps() + other.map_or(0, |share| reach.extents[share.site].steps)
            };
            let cost = unused.iter().map(steps).fold(0, usize::saturating_add);
            if cost > self.steps / 3 * 2 || (self.stopped)() {
                return;
            }
            self.admit(reach, unused, self.steps);
        }
    }

    /// Takes corners near each of these witnesses whose row is shorter than `length`.
    /// Those that it attracts serve it as a target, and most attract it in turn.
    pub fn answer(&mut self, pool: &mut Pool, witnesses: &[WitnessId], length: usize) {
        let first = |corner| Candidate { corner, spot: 0 };
        if !self.has_unused_corners() {
            return;
        }
        let is_short = |&id: &WitnessId| pool.witnesses[id].row.len() < length;
        let short: Vec<WitnessId> = witnesses.iter().copied().filter(is_short).collect();
        let asked = map_with_flood(&short, |&id, flood| {
            if (self.stopped)() {
                return Vec::new();
            }
            let witness = &pool.witnesses[id];
            flood.run(self.cells, &witness.place, FIRST_BUDGET);
            let mut asked = Vec::new();
            for &corner in flood.corners() {
                let is_new = self.is_unused(first(corner)) && !asked.contains(&first(corner));
                if is_new && self.cells.walls.is_reflex(corner) {
                    asked.push(first(corner));
                }
            }
            asked.truncate(length - witness.row.len());
            asked
        });
        self.admit(&mut pool.reach, asked.concat(), self.steps / 2);
    }

    /// Floods further from the chosen sites whose regions are known only in part. Each
    /// that becomes whole is replaced by a new site at the same place.
    pub fn widen(&mut self, reach: &mut Reach, chosen: &mut [Site], allowance: usize) {
        let is_partial = |site: &&mut Site| !reach.extents[**site].is_whole;
        let partial: Vec<&mut Site> = chosen.iter_mut().filter(is_partial).collect();
        let steps: usize = partial.iter().map(|site| reach.extents[**site].steps).sum();
        if partial.is_empty() || allowance / WIDER < steps {
            return;
        }
        let places: Vec<Place> = partial
            .iter()
            .map(|site| reach.sites[**site].clone())
            .collect();
        let regions = flood_all(self.cells, &places, allowance, self.stopped);
        let (mut whole_places, mut whole_regions) = (Vec::new(), Vec::new());
        for ((site, place), region) in partial.into_iter().zip(places).zip(regions) {
            if region.is_whole {
                *site = Site::new(reach.sites.len() + whole_places.len());
                whole_places.push(place);
                whole_regions.push(region);
            }
        }
        reach.add_flooded(whole_places, whole_regions);
    }

    /// Takes, for each chosen site, some *rivals*: candidates that could do its duties.
    /// The search can then move the site, which is how it comes to save one. A few paths
    /// tell whether a candidate is a rival, and they are far cheaper than its flood.
    pub fn take_rivals(&mut self, pool: &mut Pool, choice: &Choice, allowance: usize, seed: u64) {
        let chosen = choice.sites.members();
        let steps = |&site: &Site| pool.reach.extents[site].steps + self.site_steps();
        let count = (allowance / chosen.iter().map(steps).sum::<usize>()).min(MOST_RIVALS);
        if count == 0 {
            return;
        }
        let rivals = map_with_flood(chosen, |&site, flood| {
            let mut random = Random::new(seed.wrapping_add(site.index() as u64));
            let duties = Duties::new(pool, choice, site, &mut random);
            let mut found = Vec::new();
            for candidate in self.draw_near(&pool.reach, site, count * TRIES, flood, &mut random) {
                if let Some(place) = self.place(candidate)
                    && let Some(failures) = duties.failures(self.cells, &place)
                {
                    found.push((failures, candidate));
                }
                let perfect = found.iter().filter(|(failures, _)| *failures == 0);
                if perfect.count() == count || (self.stopped)() {
                    break;
                }
            }
            found.sort_by_key(|&(failures, _)| failures);
            let best = found.into_iter().take(count);
            best.map(|(_, candidate)| candidate).collect::<Vec<_>>()
        });
        self.admit(
            &mut pool.reach,
            rivals.concat(),
            allowance.saturating_mul(2),
        );
    }

    /// Up to `count` unused candidates in a site's region, more of them near it than far.
    fn draw_near(
        &self,
        reach: &Reach,
        site: Site,
        count: usize,
        flood: &mut Flood,
        random: &mut Random,
    ) -> Vec<Candidate> {
        let steps = reach.extents[site].steps.min(MOST_STEPS_TO_DRAW);
        flood.run(self.cells, &reach.sites[site], steps.max(FIRST_BUDGET));
        // The flood lists its corners from near to far.
        let mut corners = flood.corners().to_vec();
        corners.retain(|&corner| self.unused[corner] != 0);
        let mut drawn = Vec::new();
        for _ in 0..DRAWS * count {
            if corners.is_empty() || drawn.len() == count {
                break;
            }
            let mut end = corners.len();
            for _ in 0..random.below(MOST_NARROWINGS + 1) {
                end = 1 + random.below(end);
            }
            let candidate = Candidate {
                corner: corners[random.below(end)],
                spot: random.below(self.spots.len()),
            };
            if !self.cells.walls.is_reflex(candidate.corner) && random.below(RARITY_OF_CONVEX) != 0
            {
                continue;
            }
            if self.is_unused(candidate) && !drawn.contains(&candidate) {
                drawn.push(candidate);
            }
        }
        drawn
    }
}

/// Whether a polygon has slanted walls, and all its coordinates are exactly doubles.
fn is_in_doubles(polygon: &Polygon) -> bool {
    let is_exact = |vertex: &Point| {
        let (x, y) = vertex.to_f64();
        Point::from_f64(x, y).is_ok_and(|rounded| rounded == *vertex)
    };
    let all_are_exact = |some: &[Point]| map_all(some, is_exact).into_iter().all(|is| is);
    !polygon.is_rectilinear()
        && polygon
            .vertices()
            .chunks(VERTICES_AT_A_TIME)
            .all(all_are_exact)
}

/// About how far a reflex corner juts out of the boundary around it. The jamb of a door
/// does, and a step of a pixel staircase does not. This only orders the sample.
fn prominence(walls: &Walls, corner: CornerId) -> f64 {
    let (x, y) = walls.point(corner).estimate();
    let mut most: f64 = 0.0;
    for span in PROMINENCE_SPANS {
        let (mut before, mut after) = (corner, corner);
        for _ in 0..span {
            before = walls.previous(before);
            after = walls.next(after);
        }
        let (ax, ay) = walls.point(before).estimate();
        let (bx, by) = walls.point(after).estimate();
        let (dx, dy) = (bx - ax, by - ay);
        // `max` passes over a NaN, which a short ring or huge numbers give.
        most = most.max((dx * (y - ay) - dy * (x - ax)) / (dx * dx + dy * dy).sqrt());
    }
    most
}
