//! Prints the tables of `docs/fewest.md`:
//! `BEACONRY_CORPUS=FOLDER cargo bench --bench corpus_table -- [cover] [route] [journey]`.
//!
//! `BEACONRY_LIMIT` is the limit of each search, in seconds. Each search that reaches it is
//! named on standard error.

#[path = "../tests/support/corpus.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod corpus;

use beaconry::*;
use std::time::{Duration, Instant};

const DEFAULT_LIMIT: Duration = Duration::from_secs(10);
/// So many journeys are placed in each file of up to so many vertices.
const JOURNEYS: usize = 5;
const MOST_VERTICES_FOR_JOURNEYS: usize = 500;

/// The folder, how the names of the files start, and what the table calls them.
const FAMILIES: [(&str, &str, &str); 13] = [
    ("rectilinear", "min", "Rectilinear, least area"),
    ("rectilinear", "office", "Offices"),
    ("rectilinear", "random", "Rectilinear, random"),
    ("rectilinear", "randvon", "Von Koch, random"),
    ("rectilinear", "vonkoch", "Von Koch, complete"),
    ("rectilinear", "srpg", "Salzburg"),
    ("rectilinear-holes", "gD", "Rectilinear with holes"),
    ("rectilinear-holes", "office", "Offices with holes"),
    ("rectilinear-holes", "srpg", "Salzburg with holes"),
    ("general", "randsimple", "Slanted, random"),
    ("general-holes", "g1", "Slanted with holes, set g1"),
    ("general-holes", "gB", "Slanted with holes, set gB"),
    ("general-holes", "spike", "Spikes with holes"),
];

struct File {
    name: String,
    polygon: Polygon,
}

fn files(folder: &str, start: &str) -> Vec<File> {
    let mut files = Vec::new();
    for path in corpus::files(folder) {
        let name = path.file_name().unwrap().to_string_lossy().into_owned();
        if name.starts_with(start) {
            let polygon = corpus::polygon(&path);
            files.push(File { name, polygon });
        }
    }
    files
}

/// What one method does on a family: sums of counts, and the longest time.
#[derive(Default)]
struct Tally {
    runs: usize,
    proved: usize,
    at_least: usize,
    beacons: usize,
    slowest: Duration,
}

impl Tally {
    /// `work` gives a lower bound and a count.
    fn add(&mut self, label: &str, work: impl FnOnce() -> [usize; 2]) {
        let started = Instant::now();
        let [at_least, beacons] = work();
        self.slowest = self.slowest.max(started.elapsed());
        self.runs += 1;
        self.at_least += at_least;
        self.beacons += beacons;
        if at_least == beacons {
            self.proved += 1;
        } else {
            eprintln!("{label}: {at_least} to {beacons}");
        }
    }

    fn of(
        files: &[File],
        method: &str,
        work: impl Fn(&Polygon) -> Result<[usize; 2], PlacementError>,
    ) -> Self {
        let mut tally = Self::default();
        for File { name, polygon } in files {
            tally.add(&format!("{method} {name}"), || work(polygon).unwrap());
        }
        tally
    }

    fn count(&self) -> String {
        if self.at_least == self.beacons {
            self.beacons.to_string()
        } else {
            format!("{} to {}", self.at_least, self.beacons)
        }
    }

    fn proved(&self) -> String {
        format!("{} of {}", self.proved, self.runs)
    }

    fn time(&self) -> String {
        format!("{:.2} s", self.slowest.as_secs_f64())
    }
}

fn bounds(minimum: Minimum) -> [usize; 2] {
    [minimum.lower_bound, minimum.beacons.len()]
}

/// What a construction places and what its theorem promises, where it applies.
fn constructed(
    files: &[File],
    construct: fn(&SimpleRectilinear) -> Result<Placement, PlacementError>,
) -> String {
    let (mut beacons, mut bound) = (0, 0);
    for file in files {
        let Ok(simple) = SimpleRectilinear::new(&file.polygon) else {
            return "does not apply".into();
        };
        let placement = construct(&simple).unwrap();
        beacons += placement.beacons.len();
        bound += placement.bound.unwrap();
    }
    format!("{beacons} ({bound})")
}

const COVER: [&str; 8] = [
    "Most vertices",
    "Paper's method (its bound)",
    "Default",
    "Fewest at the default sites",
    "Fewest anywhere",
    "Files proved, anywhere",
    "Slowest default",
    "Slowest anywhere",
];

fn cover_line(files: &[File], limit: Duration) -> Vec<String> {
    let default = Tally::of(files, "cover", |plan| Ok([cover(plan)?.beacons.len(); 2]));
    let search = Search::new().time_limit(limit);
    let minimum = Tally::of(files, "minimum cover", |plan| {
        search.cover(plan).map(bounds)
    });
    let search = Anywhere::new().time_limit(limit);
    let anywhere = Tally::of(files, "anywhere", |plan| search.cover(plan).map(bounds));
    let sizes = files.iter().map(|file| file.polygon.vertices().len());
    vec![
        sizes.max().unwrap_or(0).to_string(),
        constructed(files, theorem_cover),
        default.count(),
        minimum.count(),
        anywhere.count(),
        anywhere.proved(),
        default.time(),
        anywhere.time(),
    ]
}

const ROUTE: [&str; 7] = [
    "Paper's method (its bound)",
    "Tight method (its bound)",
    "Default",
    "Fewest at the default sites",
    "Files proved",
    "Slowest default",
    "Slowest fewest",
];

fn route_line(files: &[File], limit: Duration) -> Vec<String> {
    let default = Tally::of(files, "route", |plan| Ok([route(plan)?.beacons.len(); 2]));
    let search = Search::new().time_limit(limit);
    let minimum = Tally::of(files, "minimum route", |plan| {
        search.route(plan).map(bounds)
    });
    vec![
        constructed(files, theorem_route),
        constructed(files, tight_route),
        default.count(),
        minimum.count(),
        minimum.proved(),
        default.time(),
        minimum.time(),
    ]
}

const JOURNEY: [&str; 3] = ["Beacons, all journeys", "Journeys proved", "Slowest"];

fn journey_line(files: &[File], limit: Duration) -> Vec<String> {
    let mut tally = Tally::default();
    for File { name, polygon } in files {
        if polygon.vertices().len() > MOST_VERTICES_FOR_JOURNEYS {
            continue;
        }
        let mut points = seeded_points(polygon);
        for _ in 0..JOURNEYS {
            let (from, to) = (points.next().unwrap(), points.next().unwrap());
            tally.add(&format!("journey {name} {from} {to}"), || {
                let search = Anywhere::new().time_limit(limit);
                let placed = search.journey(polygon, &from, &to).unwrap();
                [placed.lower_bound, placed.journey.via().len()]
            });
        }
    }
    vec![tally.count(), tally.proved(), tally.time()]
}

/// Inner points, spread evenly over the area by a fixed sequence.
fn seeded_points(polygon: &Polygon) -> impl Iterator<Item = Point> {
    const STEPS: i64 = 10_000;
    let span = |values: Vec<BigRational>| {
        let least = values.iter().min().unwrap().clone();
        let width = values.iter().max().unwrap() - &least;
        move |step: i64| &least + &width * BigRational::new((step % STEPS).into(), STEPS.into())
    };
    let x = span(polygon.outer().iter().map(Point::x).collect());
    let y = span(polygon.outer().iter().map(Point::y).collect());
    // The strides are near 1/ρ and 1/ρ² of the box, for the plastic number ρ.
    let points = (1..).map(move |at| Point::new(&x(7549 * at), &y(5699 * at)).unwrap());
    points.filter(|point| polygon.locate(point) == Location::Inside)
}

fn print_table(headings: &[&str], line: impl Fn(&[File]) -> Vec<String>) {
    println!("| Polygons | {} |", headings.join(" | "));
    println!("|---|{}", "--:|".repeat(headings.len()));
    for (folder, start, name) in FAMILIES {
        println!("| {name} | {} |", line(&files(folder, start)).join(" | "));
    }
    println!();
}

fn main() {
    if std::env::var_os("BEACONRY_CORPUS").is_none() {
        return eprintln!("skipped: set BEACONRY_CORPUS to the folder that has data/");
    }
    let limit = match std::env::var("BEACONRY_LIMIT") {
        Ok(seconds) => Duration::from_secs_f64(seconds.parse().unwrap()),
        Err(_) => DEFAULT_LIMIT,
    };
    let asked: Vec<String> = std::env::args()
        .skip(1)
        .filter(|word| !word.starts_with('-'))
        .collect();
    let is_asked = |table: &str| asked.is_empty() || asked.iter().any(|word| word == table);
    if is_asked("cover") {
        print_table(&COVER, |files| cover_line(files, limit));
    }
    if is_asked("route") {
        print_table(&ROUTE, |files| route_line(files, limit));
    }
    if is_asked("journey") {
        print_table(&JOURNEY, |files| journey_line(files, limit));
    }
}
