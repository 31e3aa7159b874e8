//! Placing few beacons in any polygon, as a hitting set over candidate sites.
//!
//! A row lists the sites that could serve one demand: attract a point, be
//! attracted by a point, or lead out of a group of beacons.
//!
//! May use `hitting`, `kernel`, `theorems` and `tolerant`.
//!
//! | File | Holds |
//! |---|---|
//! | `control` | `Placer`, and the timer that all long work obeys |
//! | `default` | `cover` and `route`, which bring sites in as they are needed |
//! | `minimum`, `proof` | `Search`, which proves a minimum among fixed sites |
//! | `notebook` | Its rows, kept for a certificate |
//! | `within` | The defaults under a tolerance |
//! | `free_bound` | A lower bound for beacons anywhere |
//! | `goal` | What differs between covering and routing |
//! | `sites`, `filed` | Where beacons are tried, and which sites lie in a region |
//! | `floods`, `reach` | What the sites attract |
//! | `witness` | A point that must be served, and its row |
//! | `service`, `ledger` | Whether a choice serves a cell, and which cells to ask about again |
//! | `audit`, `demands` | The points that a choice misses, and the oracle made of that |
//! | `links`, `network`, `blocks` | The rows for routes among the beacons |

mod audit;
mod blocks;
mod control;
mod default;
mod demands;
mod filed;
mod floods;
mod free_bound;
mod goal;
mod ledger;
mod links;
#[cfg(feature = "optimize")]
mod minimum;
mod network;
#[cfg(feature = "optimize")]
mod notebook;
#[cfg(feature = "optimize")]
mod proof;
mod reach;
mod service;
mod sites;
mod within;
mod witness;

#[cfg(feature = "optimize")]
pub(super) use control::{Controls, Reporter, Timer};
pub use control::{Placer, Progress};
pub use default::{cover, route};
pub use free_bound::{FreeLowerBound, free_lower_bound};
#[cfg(feature = "optimize")]
pub use minimum::{Minimum, Search};
#[cfg(feature = "optimize")]
pub(super) use notebook::{FreeWitness, Notebook, Page, standard_sites};
pub use within::{cover_within, route_within};

use crate::algorithms::PlacementError;
use crate::algorithms::hitting::Halt;
use crate::polygon::cells::Cells;

/// Asked often; once it says yes, a search winds up with what it has.
type Stopped<'a> = &'a (dyn Fn() -> bool + Sync);

fn go_on(stopped: Stopped) -> Result<(), Halt> {
    if stopped() {
        return Err(Halt::Stopped);
    }
    Ok(())
}

/// The result of work on sites that are known to do the job, or `None` if it was stopped.
fn unless_stopped<T>(result: Result<T, Halt>) -> Result<Option<T>, PlacementError> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(Halt::Stopped) => Ok(None),
        Err(Halt::Unmeetable) => Err(PlacementError::Internal {
            what: "sites that do the job left a demand unmet".into(),
        }),
    }
}

/// About how much dearer a predicate is in this polygon than on machine integers.
fn dearness(cells: &Cells) -> u64 {
    let walls = &cells.walls;
    let words: usize = walls.corners().map(|at| walls.point(at).words()).sum();
    (words / walls.count()) as u64
}
