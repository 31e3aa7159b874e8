//! The chosen sites that neither the known rows nor the links need.

use super::choice::Choice;
use super::pool::Pool;
use crate::algorithms::hitting::Halt;
use crate::algorithms::search::sites::Site;
use crate::algorithms::search::{Stopped, go_on};

/// What is left of a linked choice that hits all rows, once each such site is dropped.
/// The latest go first: they were added for one row each, with no look at the others.
pub(super) fn without_needless(
    pool: &Pool,
    chosen: &[Site],
    stopped: Stopped,
) -> Result<Vec<Site>, Halt> {
    let mut choice = Choice::new(pool, chosen);
    let mut open: Vec<Site> = chosen.iter().rev().copied().collect();
    // A search for a long detour is put off, since the drops that follow often settle it.
    for is_thorough in [false, true] {
        open.retain(|&site| choice.own_row_count(site) == 0);
        if let Some(links) = pool.links.as_ref().filter(|_| !open.is_empty()) {
            let mut needed = links.bottlenecks(&choice.sites);
            needed.sort_unstable();
            open.retain(|site| needed.binary_search(site).is_err());
        }
        for site in std::mem::take(&mut open) {
            go_on(stopped)?;
            if choice.own_row_count(site) > 0 || choice.sites.len() == 1 {
                continue;
            }
            choice.toggle(pool, site);
            let stays_linked = match &pool.links {
                None => true,
                Some(links) if is_thorough => {
                    links.stays_linked(&choice.sites, &[site], &[], usize::MAX)
                }
                Some(links) => links.has_short_detours(&choice.sites, site),
            };
            if !stays_linked {
                choice.toggle(pool, site);
                open.push(site);
            }
        }
    }
    let kept = chosen.iter().copied();
    Ok(kept.filter(|&site| choice.sites.contains(site)).collect())
}
