//! One pass of windows over the chosen sites, or over some of them.

use super::budget::Windows;
use super::choice::Choice;
use super::pool::Pool;
use super::window::Scene;
use crate::algorithms::hitting::{Effort, Halt};
use crate::algorithms::search::Stopped;
use crate::algorithms::search::goal::Goal;
use crate::algorithms::search::sites::Site;
use crate::util::{Random, Table, map_large, table_of};
use rustc_hash::FxHashSet;

/// At most so many windows are worked on at once. The number of cores has no say in it.
const MOST_WINDOWS: usize = 32;
/// They hold no more than one in so many chosen sites, or they would spoil one another.
const SPACING: usize = 2;
/// Of a window, at least one site in so many was in no earlier one of the pass.
const LEAST_FRESH: usize = 4;
/// Swaps without an improvement, for each site of a window, are at least so many.
const LEAST_PATIENCE: usize = 30;

pub(super) struct Pass<'a> {
    pub pool: &'a Pool<'a>,
    pub windows: Windows,
    pub stopped: Stopped<'a>,
}

impl Pass<'_> {
    /// Works on windows until each of the centres was in one. `chosen`
    /// hits all rows and is linked, and stays so whenever this ends.
    pub fn run(
        &self,
        chosen: &mut Vec<Site>,
        mut centres: Vec<Site>,
        random: &mut Random,
        report: &mut dyn FnMut(usize),
    ) -> Result<(), Halt> {
        let Self { pool, stopped, .. } = *self;
        let Windows {
            size,
            halo,
            work,
            most_work_for_a_site,
            patience,
        } = self.windows;
        let count = chosen.len();
        let mut choice = Choice::new(pool, chosen);
        let mut is_done: Table<Site, bool> = table_of(false, pool.reach.sites.len());
        random.shuffle(&mut centres);
        let at_once = (count / size / SPACING)
            .clamp(1, MOST_WINDOWS)
            .next_multiple_of(2);
        // The windows of a pass hold each site about twice.
        let work_for_a_site = (work / 2 / count as u64).min(most_work_for_a_site);
        while !centres.is_empty() && chosen.len() > 1 {
            if stopped() {
                return Err(Halt::Stopped);
            }
            let scene = Scene {
                pool,
                choice: &choice,
                halo,
                stopped,
            };
            let windows = next_windows(scene, &mut centres, &mut is_done, size, at_once);
            let seeded: Vec<_> = windows
                .iter()
                .map(|own| (own, random.next_word()))
                .collect();
            let changes = map_large(&seeded, |&(window, seed)| {
                let effort = Effort {
                    patience: (window.len() * patience).max(LEAST_PATIENCE) as u64,
                    work: work_for_a_site * window.len() as u64,
                    enough: 1,
                };
                scene.shrink(window, effort, seed)
            });
            let mut found = Vec::new();
            for (window, change) in windows.iter().zip(changes) {
                if let Some(change) = change? {
                    found.push((window, change));
                }
            }
            // The best goes first, since it may spoil the others. Those get another turn.
            found.sort_by_key(|(_, own)| own.added.len() as isize - own.dropped.len() as isize);
            for (window, change) in found {
                let has_gained = choice.sites.len() < chosen.len();
                if !choice.apply(pool, change) && has_gained && window.len() < chosen.len() {
                    for &site in window {
                        is_done[site] = false;
                    }
                    centres.push(window[0]);
                }
            }
            *chosen = choice.sites.members().to_vec();
            report(chosen.len());
        }
        Ok(())
    }
}

/// Up to `count` windows with no site in common, around the next centres. If one window
/// can hold all sites, that is the only one, but a routing gets two tries at it.
fn next_windows(
    scene: Scene,
    centres: &mut Vec<Site>,
    is_done: &mut Table<Site, bool>,
    size: usize,
    count: usize,
) -> Vec<Vec<Site>> {
    let chosen = &scene.choice.sites;
    if chosen.len() <= size + size / 2 {
        centres.clear();
        let tries = if scene.pool.goal == Goal::Route { 2 } else { 1 };
        return vec![chosen.members().to_vec(); tries];
    }
    let mut windows: Vec<Vec<Site>> = Vec::new();
    let mut taken = FxHashSet::default();
    let mut later = Vec::new();
    while windows.len() < count
        && let Some(centre) = centres.pop()
    {
        if is_done[centre] || !chosen.contains(centre) || scene.is_hub(centre) {
            continue;
        }
        if taken.contains(&centre) {
            later.push(centre);
            continue;
        }
        let window = scene.gather(centre, size, |site| !taken.contains(&site));
        // What is left between earlier windows is not worth one of its own.
        let fresh = window.iter().filter(|&&site| !is_done[site]).count();
        for &site in &window {
            is_done[site] = true;
        }
        if fresh * LEAST_FRESH < window.len() {
            continue;
        }
        taken.extend(window.iter().copied());
        windows.push(window);
    }
    centres.extend(later);
    windows
}
