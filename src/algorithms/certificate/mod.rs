//! Certificates: proofs of our answers, for a checker that trusts none of this crate.
//! `docs/certificates.md` has the format.
//!
//! May use `anywhere`, `hitting`, `parts` and `search`.
//!
//! | File | Holds |
//! |---|---|
//! | `contents`, `json` | `Certificate`, and its text |
//! | `verdicts` | The certificate of a yes or a no |
//! | `sweep`, `mesh` | The triangles |
//! | `rehearsal` | The walk that a checker will take through them |
//! | `steps` | The beacons that serve each triangle |
//! | `links` | The routes among the beacons |
//! | `bounds`, `sites` | The certificate of a minimum; and the reasons for rows among sites |

#[cfg(feature = "optimize")]
mod bounds;
mod contents;
mod json;
mod links;
mod mesh;
mod rehearsal;
#[cfg(feature = "optimize")]
mod sites;
mod steps;
mod sweep;
mod verdicts;

pub use contents::Certificate;
pub use verdicts::{certify_cover, certify_route};
