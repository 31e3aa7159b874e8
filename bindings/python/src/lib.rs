//! The private module `beaconry._core`. The public API is the Python code beside it,
//! and `_core.pyi` has the types of what is here.
//!
//! | File | Job |
//! |---|---|
//! | `numbers` | Exact numbers and points, to Python and back |
//! | `worker` | Running a call without the GIL, so that Ctrl-C can end the wait |
//! | `failure` | Errors of the library as typed exceptions |
//! | `predicates`, `shapes` | Points, lines and segments; polygons and regions |
//! | `reading`, `venue`, `queries` | Plans, and what is asked of them |
//! | `records`, `answer` | Results as plain data; saving and drawing them |
//! | `baseline` | The Rust side of the benchmark |

mod answer;
#[cfg(feature = "baseline")]
mod baseline;
mod failure;
mod numbers;
mod predicates;
mod queries;
mod reading;
mod records;
mod shapes;
mod venue;
mod worker;

#[pyo3::pymodule]
mod _core {
    #[pymodule_export]
    use crate::answer::{Answer, write_file};
    #[cfg(feature = "baseline")]
    #[pymodule_export]
    use crate::baseline::Baseline;
    #[pymodule_export]
    use crate::numbers::{exact_number, exact_point, exact_points, number_text, point_text};
    #[pymodule_export]
    use crate::predicates::{
        Line, compare_distances, compare_lengths, dot_sign, in_circle, midpoint, nearest_point,
        orientation, perturbed_orientation, segment_contains, segment_intersection,
        squared_distance,
    };
    #[pymodule_export]
    use crate::queries::{PreparedBeacon, Router};
    #[pymodule_export]
    use crate::reading::{read_floor, read_points};
    #[pymodule_export]
    use crate::shapes::{Polygon, Region, generate, overlay, repair};
    #[pymodule_export]
    use crate::venue::Venue;
    #[pymodule_export]
    use crate::worker::panic_for_tests;
    use pyo3::prelude::*;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_init]
    fn init(_module: &Bound<'_, PyModule>) -> PyResult<()> {
        crate::worker::keep_panics_quiet();
        Ok(())
    }
}
