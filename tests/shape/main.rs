//! The shape of the source: its layers, and its public API.

mod api;
mod layers;
mod macros;
mod released;
mod source;
