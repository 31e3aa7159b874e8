//! What certificates cost beside their verdicts, and whether the checker accepts them.
//!
//! `cargo bench --bench certificates -- [PART...] [TEXT]` runs the parts that are named, or
//! all. With a text, it takes only the files whose paths have it. Every part but `growth`
//! needs `BEACONRY_CORPUS`.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../tests/support/corpus.rs"]
mod corpus;

use beaconry::*;
use std::time::{Duration, Instant};

const SEARCH_LIMIT: Duration = Duration::from_secs(60);
const PARTS: [&str; 6] = [
    "cover",
    "route",
    "cover-minimum",
    "route-minimum",
    "anywhere",
    "growth",
];

fn main() {
    let arguments = std::env::args()
        .skip(1)
        .filter(|text| !text.starts_with("--"));
    let (named, texts): (Vec<_>, Vec<_>) = arguments.partition(|text| PARTS.contains(&&text[..]));
    println!("part\tplan\tvertices\tbeacons\tanswer s\twriting s\tchecking s\tkB\tproved");
    for part in PARTS {
        if !named.is_empty() && !named.iter().any(|name| name == part) {
            continue;
        }
        let plans = if part == "growth" {
            generated()
        } else {
            public()
        };
        for (name, polygon) in plans {
            if !texts.iter().all(|text| name.contains(text)) {
                continue;
            }
            let jobs = if part == "growth" {
                &["cover", "route"][..]
            } else {
                &[part]
            };
            for job in jobs {
                println!(
                    "{job}\t{name}\t{}\t{}",
                    polygon.vertices().len(),
                    row(job, &polygon)
                );
            }
        }
    }
}

fn public() -> Vec<(String, Polygon)> {
    let mut plans = Vec::new();
    for file in corpus::polygons_and_plans() {
        let folder = file.parent().unwrap().file_name().unwrap().display();
        let name = format!("{folder}/{}", file.file_stem().unwrap().display());
        for polygon in corpus::plan(&file, true).unwrap().parts {
            plans.push((name.clone(), polygon));
        }
    }
    plans
}

fn generated() -> Vec<(String, Polygon)> {
    let mut plans = Vec::new();
    for family in ["maze", "random", "comb", "staircase"] {
        for vertices in [2500, 25_000] {
            let polygon = generate(family.parse().unwrap(), vertices, 0).unwrap();
            plans.push((format!("{family}-{vertices}."), polygon));
        }
    }
    plans
}

/// The answer is a verdict on the default's beacons. Writing includes that verdict.
fn row(job: &str, polygon: &Polygon) -> String {
    if job != "cover" && job != "route" {
        return row_of_minimum(job, polygon);
    }
    let is_cover = job == "cover";
    let beacons = if is_cover {
        cover(polygon)
    } else {
        route(polygon)
    }
    .unwrap()
    .beacons;
    let (holds, answering) = timed(|| match is_cover {
        true => verify_cover(polygon, &beacons).unwrap().holds(),
        false => verify_route(polygon, &beacons).unwrap().holds(),
    });
    let certify = if is_cover {
        certify_cover
    } else {
        certify_route
    };
    let (text, writing) = timed(|| certify(polygon, &beacons).unwrap().to_json());
    let (claim, checking) = timed(|| beaconry_check::check(text.as_bytes()).unwrap());
    assert!(holds && claim.contains("every point"), "{claim}");
    let (count, size) = (beacons.len(), text.len().div_ceil(1000));
    format!("{count}\t{answering:.4}\t{writing:.4}\t{checking:.3}\t{size}\tyes")
}

/// The answer is a search. Writing includes a second one.
fn row_of_minimum(job: &str, polygon: &Polygon) -> String {
    let (search, anywhere) = (
        Search::new().time_limit(SEARCH_LIMIT),
        Anywhere::new().time_limit(SEARCH_LIMIT),
    );
    let parts = Parts::new([polygon.clone()]);
    let (_, answering) = timed(|| match job {
        "cover-minimum" => search.cover(polygon).unwrap(),
        "route-minimum" => search.route(polygon).unwrap(),
        _ => anywhere.cover(polygon).unwrap(),
    });
    let ((minimum, proved, text), writing) = timed(|| {
        let (minimum, certificate) = match job {
            "cover-minimum" => search.certified_cover(&parts).unwrap(),
            "route-minimum" => search.certified_route(polygon).unwrap(),
            _ => anywhere.certified_cover(&parts).unwrap(),
        };
        (
            minimum,
            certificate.lower_bound().unwrap(),
            certificate.to_json(),
        )
    });
    let (_, checking) = timed(|| beaconry_check::check(text.as_bytes()).unwrap());
    let (count, size) = (minimum.beacons.len(), text.len().div_ceil(1000));
    let bound = format!("{proved} of {}", minimum.lower_bound);
    format!("{count}\t{answering:.4}\t{writing:.4}\t{checking:.3}\t{size}\t{bound}")
}

/// The result, and its seconds: of all threads on Linux, and elsewhere by the clock.
fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let (started, before) = (Instant::now(), processor_seconds());
    let result = work();
    match (before, processor_seconds()) {
        (Some(before), Some(after)) => (result, after - before),
        _ => (result, started.elapsed().as_secs_f64()),
    }
}

fn processor_seconds() -> Option<f64> {
    // The kernel brings a thread's count up to date when it gives way.
    std::thread::yield_now();
    let mut nanoseconds = 0.0;
    for thread in std::fs::read_dir("/proc/self/task").ok()? {
        let counts = std::fs::read_to_string(thread.ok()?.path().join("schedstat")).ok()?;
        nanoseconds += counts.split(' ').next()?.parse::<f64>().ok()?;
    }
    Some(nanoseconds / 1e9)
}
