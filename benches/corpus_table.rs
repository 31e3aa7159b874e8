//! Prints the table of `docs/fewest.md`:
//! `BEACONRY_CORPUS=FOLDER cargo bench --bench corpus_table`.

#[path = "../tests/support/corpus.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod corpus;

use beaconry::*;
use std::collections::BTreeMap;
use std::time::{Duration, Instant};

/// Sums of counts, and the longest times.
#[derive(Default)]
struct Line {
    files: usize,
    most_vertices: usize,
    bound: usize,
    theorem: usize,
    default: usize,
    minimum: usize,
    lower_bound: usize,
    proved: usize,
    free: usize,
    times: [Duration; 3],
}

impl Line {
    fn timed<T>(&mut self, column: usize, work: impl FnOnce() -> Result<T, PlacementError>) -> T {
        let (started, result) = (Instant::now(), work());
        self.times[column] = self.times[column].max(started.elapsed());
        result.unwrap()
    }

    fn add(&mut self, polygon: &Polygon, covering: bool, search: Search) {
        if let Ok(simple) = SimpleRectilinear::new(polygon) {
            let placed = self.timed(0, || {
                if covering {
                    theorem_cover(&simple)
                } else {
                    theorem_route(&simple)
                }
            });
            self.bound += placed.bound.unwrap_or(0);
            self.theorem += placed.beacons.len();
        }
        self.default += self
            .timed(1, || {
                if covering {
                    cover(polygon)
                } else {
                    route(polygon)
                }
            })
            .beacons
            .len();
        let minimum = self.timed(2, || {
            if covering {
                search.cover(polygon)
            } else {
                search.route(polygon)
            }
        });
        self.minimum += minimum.beacons.len();
        self.lower_bound += minimum.lower_bound;
        self.proved += usize::from(minimum.is_optimal());
        self.free += minimum.free_lower_bound.map_or(0, |free| free.count());
        self.files += 1;
        self.most_vertices = self.most_vertices.max(polygon.vertices().len());
    }
}

fn main() {
    if std::env::var_os("BEACONRY_CORPUS").is_none() {
        return eprintln!("skipped: set BEACONRY_CORPUS to the folder that has data/");
    }
    let search = Search::new().time_limit(Duration::from_secs(10));
    let mut lines = BTreeMap::<_, Line>::new();
    for folder in [
        "rectilinear",
        "rectilinear-holes",
        "general",
        "general-holes",
    ] {
        for file in corpus::files(folder) {
            let name = file.file_name().unwrap().to_string_lossy().into_owned();
            let family = name
                .split(['-', '_'])
                .next()
                .unwrap()
                .replace("100n1.pol", "")
                .replace("60n1.pol", "");
            for job in ["cover", "route"] {
                let key = (
                    job,
                    std::cmp::Reverse(folder.starts_with('r')),
                    folder,
                    family.clone(),
                );
                lines
                    .entry(key)
                    .or_default()
                    .add(&corpus::polygon(&file), job == "cover", search);
            }
        }
    }
    println!(
        "| Job | Family | Files | Largest | Theorem's bound | Theorem | Default | Minimum | Proved | Free bound | Slowest: theorem, default, minimum |"
    );
    println!("|---|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
    for ((job, _, folder, family), line) in lines {
        let Line {
            files,
            most_vertices,
            default,
            proved,
            ..
        } = line;
        let applies = |count: usize, present: bool| {
            if present {
                count.to_string()
            } else {
                "".into()
            }
        };
        let [bound, theorem] =
            [line.bound, line.theorem].map(|count| applies(count, folder == "rectilinear"));
        let minimum = if proved == files {
            line.minimum.to_string()
        } else {
            format!("{} to {}", line.lower_bound, line.minimum)
        };
        let [first, second, third] = line.times.map(|time| time.as_secs_f64());
        let first = if first > 0.0 {
            format!("{:.1} ms, ", 1e3 * first)
        } else {
            "".into()
        };
        let free = applies(line.free, job == "cover");
        println!(
            "| {job} | {folder}/{family} | {files} | {most_vertices} | {bound} | {theorem} | {default} | {minimum} | {proved} | {free} | {first}{second:.2} s, {third:.1} s |"
        );
    }
}
