//! The API of the first release (commit 7471307), as a program that uses all of it.
//!
//! The compiler is the judge: if a released name, signature, field, variant or trait
//! goes or changes, this no longer builds. Then mend the library, never these files.
//! Additions, and changes that no caller can see, pass.

#![allow(dead_code, reason = "it is enough that this compiles")]
#![allow(
    clippy::type_complexity,
    clippy::implied_bounds_in_impls,
    clippy::extra_unused_lifetimes,
    reason = "signatures are spelled as they were released"
)]

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

/// Compiles if the type has these traits, and can go from thread to thread.
macro_rules! implements {
    ($type:ty: $($bounds:tt)+) => {{
        fn check<T: Send + Sync + Unpin + $($bounds)+>() {}
        check::<$type>();
    }};
}

mod always;
mod io;
mod optional;

/// Compiles if the value has this type.
fn is<T>(_: T) {}

/// Tests are built with every feature, so the compiler cannot see these two promises.
#[test]
fn no_feature_is_gone_and_no_released_name_needs_a_new_one() {
    let manifest = include_str!("../../../Cargo.toml");
    for feature in ["arbitrary", "cli", "geo", "io", "optimize", "parallel"] {
        assert!(manifest.contains(&format!("\n{feature} = [")), "{feature}");
    }
    let lines = crate::api::lines();
    let mut names = 0;
    for item in syn::parse_file(include_str!("always.rs")).unwrap().items {
        let syn::Item::Use(import) = item else {
            continue;
        };
        for path in crate::source::imported_paths(&import.tree) {
            if path[0] == "beaconry" {
                let ungated = format!("{}: in beaconry", path[1]);
                assert!(lines.contains(&ungated), "{} needs a feature", path[1]);
                names += 1;
            }
        }
    }
    assert!(names > 50);
}
