//! Placing beacons that do their job wherever in their squares they stand.
//!
//! May use `hitting`.
//!
//! As without a tolerance, this is a hitting set over sites, and rows are added as they
//! are missed. Rows are made from the four tips of each square, which is cheap and may
//! admit a site too many. Only the sites that get chosen are judged by their whole squares.
//!
//! | File | Holds |
//! |---|---|
//! | `sites` | Where squares are tried |
//! | `table` | What the tips of each site attract |
//! | `links` | The demand that sure links join the chosen sites |
//! | `demands` | What a choice leaves unsure, as rows |
//! | `place` | The search |

mod demands;
mod links;
mod place;
mod sites;
mod table;

pub(super) use place::{Purpose, Request};
