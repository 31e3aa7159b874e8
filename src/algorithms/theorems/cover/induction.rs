//! Runs the induction of Lemma 8: finds a step in each subpolygon, and carries it out.

use super::candidates::{Candidates, is_idle};
use super::cases::{Cases, CoverCase, CoverStep, CutsOntoEdges, Reduction, VERTICES_PER_BEACON};
use super::partition::Partition;
use crate::polygon::rectilinear::Perturbed;
use crate::polygon::{SimpleRectilinear, VertexId};
use crate::util::{CHECKING, Proved, Random, ensure};
use smallvec::SmallVec;

/// A draw is *wasted* if its vertex has no step and is not idle either. There are at
/// most so many such vertices for each one that is awake and has a step.
const WASTED_PER_STEP: usize = 6;

/// After so many wasted draws in one subpolygon, every vertex is tried in turn. By the
/// bound above, the chance of that is at most (6/7)^1000, which is below 2^-222.
pub(super) const MOST_WASTED: u32 = 1000;

/// The checker takes time linear in the subpolygon, so it leaves out larger ones.
const LARGEST_CHECKED: u32 = 32;

/// The vertices that get beacons. The polygon must have a reflex vertex.
pub(super) fn place(
    polygon: &SimpleRectilinear,
    most_wasted: u32,
    mut observe: impl FnMut(CoverCase),
) -> Vec<VertexId> {
    let perturbed = Perturbed::new(polygon);
    let mut induction = CoverInduction {
        subpolygon: Partition::new(&perturbed),
        candidates: Candidates::new(polygon),
        cuts_onto: CutsOntoEdges::new(),
        random: Random::new(0),
        beacons: Vec::new(),
    };
    while induction.subpolygon.advance() {
        if induction.subpolygon.size() <= VERTICES_PER_BEACON {
            induction.finish_subpolygon();
            observe(CoverCase::Base);
            continue;
        }
        if CHECKING && induction.subpolygon.size() <= LARGEST_CHECKED {
            induction.check_candidates();
        }
        let drawn = induction.draw_step(most_wasted);
        let step = drawn.unwrap_or_else(|| induction.scan_for_step());
        induction.reduce(step.reduction);
        observe(step.case);
    }
    induction.beacons
}

struct CoverInduction<'a> {
    subpolygon: Partition<'a>,
    candidates: Candidates,
    cuts_onto: CutsOntoEdges,
    random: Random,
    beacons: Vec<VertexId>,
}

impl CoverInduction<'_> {
    fn cases(&self) -> Cases<'_> {
        Cases {
            subpolygon: &self.subpolygon,
            cuts_onto: &self.cuts_onto,
        }
    }

    /// Tries vertices at random. A search in any fixed order could take linear time
    /// in every subpolygon.
    fn draw_step(&mut self, most_wasted: u32) -> Option<CoverStep> {
        let mut wasted = 0;
        while wasted < most_wasted {
            let vertex = self.candidates.draw(&self.subpolygon, &mut self.random)?;
            if let Some(step) = self.cases().step_at(vertex) {
                return Some(step);
            }
            if !self.candidates.sleep_if_idle(&self.subpolygon, vertex) {
                wasted += 1;
            }
        }
        None
    }

    /// Tries every vertex, asleep or not, so that luck decides only the time.
    fn scan_for_step(&self) -> CoverStep {
        let cases = self.cases();
        let mut vertices = self.subpolygon.vertices();
        let step = vertices.find_map(|vertex| cases.step_at(vertex));
        step.proved("every subpolygon with four reflex vertices or more has a step")
    }

    fn finish_subpolygon(&mut self) {
        self.beacons.push(self.cases().beacon_of_base_case());
        let vertices: SmallVec<[VertexId; 3]> = self.subpolygon.vertices().collect();
        for vertex in vertices {
            self.remove(vertex);
        }
    }

    fn reduce(&mut self, reduction: Reduction) {
        match reduction {
            Reduction::NormalCut(side) => {
                self.candidates.wake_around(&self.subpolygon, side);
                self.subpolygon.split(side);
            }
            Reduction::CutAt(vertex, axis) => {
                let pocket = self.subpolygon.pocket(vertex, axis);
                self.candidates.wake_around(&self.subpolygon, pocket);
                self.subpolygon.split(pocket);
                self.remove(vertex);
            }
            Reduction::CutOff { part, beacon, from } => {
                self.candidates.wake_around(&self.subpolygon, part);
                self.beacons.push(beacon);
                let count = self.subpolygon.count(part) as usize;
                let covered: SmallVec<[VertexId; 4]> =
                    self.subpolygon.onward(part.start).take(count).collect();
                for vertex in covered.into_iter().chain(from) {
                    self.remove(vertex);
                }
                self.subpolygon.put_back();
            }
        }
    }

    fn remove(&mut self, vertex: VertexId) {
        self.subpolygon.remove(vertex);
        self.candidates.remove(vertex);
    }

    /// Checks the claims on which the expected time rests.
    fn check_candidates(&self) {
        let (mut with_step, mut wasteful) = (0, 0);
        for vertex in self.subpolygon.vertices() {
            if !self.candidates.is_awake(vertex) {
                let may_sleep = self.candidates.may_sleep(&self.subpolygon, vertex);
                ensure(may_sleep, "a cut wakes what is idle no longer");
            } else if self.cases().step_at(vertex).is_some() {
                with_step += 1;
            } else if !is_idle(&self.subpolygon, vertex) {
                wasteful += 1;
            }
        }
        ensure(with_step > 0, "some vertex with a step is awake");
        let is_few = wasteful <= WASTED_PER_STEP * with_step;
        ensure(is_few, "at least one draw in seven finds a step");
    }
}
