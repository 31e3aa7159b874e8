//! The places to which a point can be led by one more beacon, and by one more.
//!
//! May use `motion`, `region` and `tolerance`.
//!
//! The *image* of a set is every place from which a beacon attracts some point of the
//! set. It is found exactly, with its open and closed sides. `docs/anywhere.md` has the
//! argument.
//!
//! | File | Holds |
//! |---|---|
//! | `growth` | A set that is replaced by its image, again and again |
//! | `sight` | The beacons that pull a point of the set against a corner or its walls |
//! | `unreached` | What is left of a cell, which tells what is new |

mod growth;
mod sight;
mod unreached;

pub(crate) use growth::Growth;
