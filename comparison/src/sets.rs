//! Set operations and Minkowski sums, beside CGAL's. The areas must be equal.

use crate::inputs::{Dice, ratio};
use crate::measure::{once, output, time};
use beaconry::io::{ReadOptions, read_plan};
use beaconry::{BigRational, Point, Polygon, Region, parse_number};
use std::fmt::Write;
use std::path::Path;
use std::process::Command;

/// Each side repeats its work for this long, and reports the best run.
const SECONDS: f64 = 0.2;

#[derive(Clone, Copy)]
enum Work {
    Union,
    Intersection,
    Difference,
    Sum,
}

impl Work {
    fn name(self) -> &'static str {
        match self {
            Self::Union => "union",
            Self::Intersection => "intersection",
            Self::Difference => "difference",
            Self::Sum => "sum",
        }
    }

    /// Both sides start from polygons, so making regions of them is timed too.
    fn ours(self, input: &[Polygon]) -> Region {
        let region = |index: usize| Region::from(&input[index]);
        match self {
            Self::Union => Region::union_of(input),
            Self::Intersection => region(0).intersection(&region(1)),
            Self::Difference => region(0).difference(&region(1)),
            Self::Sum => region(0).grown(&input[1]).unwrap(),
        }
    }

    fn time_ours(self, input: &[Polygon]) -> (f64, Region) {
        let (mut least, mut total) = (f64::MAX, 0.0);
        loop {
            let (seconds, region) = once(|| self.ours(input));
            (least, total) = (least.min(seconds), total + seconds);
            if total >= SECONDS {
                return (least, region);
            }
        }
    }

    fn time_cgal(self, input: &[Polygon]) -> (f64, BigRational) {
        let mut text = format!("{}\n", input.len());
        for polygon in input {
            writeln!(text, "{}", polygon.rings().len()).unwrap();
            for ring in polygon.rings() {
                writeln!(text, "{}", ring.len()).unwrap();
                for point in ring {
                    writeln!(text, "{} {}", point.x(), point.y()).unwrap();
                }
            }
        }
        std::fs::write("target/sets.txt", text).unwrap();
        let mut cgal = Command::new("target/cgal_sets");
        let first = cgal
            .args([self.name(), "target/sets.txt"])
            .output()
            .unwrap();
        let line = if first.status.success() {
            String::from_utf8(first.stdout).unwrap()
        } else {
            eprintln!(
                "CGAL failed ({}); it gets the next row's sets built, off the clock",
                first.status
            );
            output(cgal.arg("by-rings"))
        };
        let (seconds, area) = line.trim().split_once(' ').unwrap();
        (seconds.parse().unwrap(), exact(area))
    }

    fn row(self, name: &str, input: &[Polygon]) {
        let ((ours, region), (cgal, area)) = (self.time_ours(input), self.time_cgal(input));
        let own_area = region.area();
        let is_equal = own_area.numer() * area.denom() == area.numer() * own_area.denom();
        assert!(
            is_equal,
            "the areas of the {} of {name} differ",
            self.name()
        );
        let vertices: usize = input.iter().map(|polygon| polygon.vertices().len()).sum();
        println!(
            "| {name} | {} | {vertices} | {} | {} | {:.1} |",
            self.name(),
            time(ours),
            time(cgal),
            cgal / ours
        );
    }
}

/// An area can have more digits than a number in a plan may.
fn exact(text: &str) -> BigRational {
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    BigRational::new_raw(above.parse().unwrap(), below.parse().unwrap())
}

/// Rooms of 3 to 8 m on a floor that they cover about once, in centimetres. A room is
/// turned by one of eight angles if `turned`.
fn rooms(count: usize, turned: bool) -> Vec<Polygon> {
    let side = (550.0 * (count as f64).sqrt()) as i64;
    let mut dice = Dice(12);
    let mut room = || {
        let (x, y) = (dice.below(side / 50) * 50, dice.below(side / 50) * 50);
        let (width, depth) = (6 + dice.below(11), 6 + dice.below(11));
        let rise = if turned { 5 * dice.below(8) } else { 0 };
        let corner = |along: i64, up: i64| (x + 50 * along - rise * up, y + rise * along + 50 * up);
        let corners = [(0, 0), (width, 0), (width, depth), (0, depth)];
        Polygon::new(corners.map(|(along, up)| corner(along, up))).unwrap()
    };
    (0..count).map(|_| room()).collect()
}

fn octagon(radius: &BigRational) -> Polygon {
    let quarter = [(5, 2), (2, 5)];
    let mut corners = Vec::from(quarter);
    for index in 0..6 {
        let (x, y) = corners[index];
        corners.push((-y, x));
    }
    let scaled = |steps: i64| radius * ratio(steps, 5);
    let point = |(x, y)| Point::new(&scaled(x), &scaled(y)).unwrap();
    Polygon::new(corners.into_iter().map(point)).unwrap()
}

fn moved(polygon: &Polygon, by: &BigRational) -> Polygon {
    let shift = |at: &Point| Point::new(&(at.x() + by * ratio(3, 1)), &(at.y() + by)).unwrap();
    let holes = polygon.holes().map(|hole| hole.iter().map(shift));
    Polygon::with_holes(polygon.outer().iter().map(shift), holes).unwrap()
}

/// The largest polygon of the union of rooms, and a shape to grow it by.
fn rooms_to_grow(count: usize) -> [Polygon; 2] {
    let union = Region::union_of(&rooms(count, true));
    let parts = union.polygons().iter();
    let largest = parts.max_by_key(|part| part.vertices().len()).unwrap();
    [largest.clone(), octagon(&ratio(20, 1))]
}

/// Each plan with a shifted copy of itself, and grown by a power of ten that is
/// between 1/1000 and 1/100 of its shorter side.
fn plan_rows(folder: &Path) {
    let entries = std::fs::read_dir(folder).unwrap();
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.sort();
    for file in files {
        let plan = read_plan(&std::fs::read(&file).unwrap(), &ReadOptions::default()).unwrap();
        let (plan, name) = (&plan.parts[0], file.file_stem().unwrap().to_string_lossy());
        let (least, greatest) = plan.bounds();
        let ((left, bottom), (right, top)) = (least.to_f64(), greatest.to_f64());
        let exponent = (right - left).min(top - bottom).log10().floor() - 2.0;
        let step = parse_number(&format!("1e{exponent}")).unwrap();
        let pair = [plan.clone(), moved(plan, &step)];
        for work in [Work::Union, Work::Intersection, Work::Difference] {
            work.row(&name, &pair);
        }
        Work::Sum.row(&name, &[plan.clone(), octagon(&step)]);
    }
}

fn growth_rows() {
    println!(
        "\n| Input | Work | Vertices | Time | Vertices | Time | Ratio, for 10 times the input |"
    );
    println!("|---|---|--:|--:|--:|--:|--:|");
    let pair = |count| {
        let [plan, _] = rooms_to_grow(count);
        vec![moved(&plan, &ratio(10, 1)), plan]
    };
    type Input<'a> = &'a dyn Fn(usize) -> Vec<Polygon>;
    let rows: [(&str, Work, Input); 4] = [
        ("rooms", Work::Union, &|count| rooms(count, false)),
        ("turned rooms", Work::Union, &|count| rooms(count, true)),
        ("joined rooms", Work::Difference, &pair),
        ("joined rooms", Work::Sum, &|count| {
            rooms_to_grow(count).into()
        }),
    ];
    for (name, work, make) in rows {
        let [(few, short), (many, long)] = [2_000, 20_000].map(|count| {
            let input = make(count);
            let vertices: usize = input.iter().map(|polygon| polygon.vertices().len()).sum();
            (vertices, work.time_ours(&input).0)
        });
        let growth = long / short * 10.0 * few as f64 / many as f64;
        println!(
            "| {name} | {} | {few} | {} | {many} | {} | {growth:.1} |",
            work.name(),
            time(short),
            time(long)
        );
    }
}

pub fn table() {
    println!("| Input | Work | Vertices | beaconry | CGAL | CGAL ÷ ours |");
    println!("|---|---|--:|--:|--:|--:|");
    for count in [1_000, 10_000] {
        Work::Union.row("rooms", &rooms(count, false));
        Work::Union.row("turned rooms", &rooms(count, true));
    }
    Work::Sum.row("joined rooms", &rooms_to_grow(1_000));
    match std::env::var_os("BEACONRY_CORPUS") {
        Some(corpus) => plan_rows(&Path::new(&corpus).join("data/large")),
        None => eprintln!("BEACONRY_CORPUS is not set, so the rows of real plans are left out"),
    }
    growth_rows();
}
