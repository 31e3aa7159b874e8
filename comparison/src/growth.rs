//! How time and memory grow. Each pipeline runs in a process of its own.

use crate::inputs::{integers, ring, save};
use crate::measure::{once, output, peak_bytes, this_program, time};
use beaconry::*;

const STEPS: [&str; 8] = [
    "Validate",
    "Kernel",
    "Place cover",
    "Verify",
    "Say no",
    "Place routing",
    "Verify",
    "Say no",
];

/// Prints the seconds of each step, and then the peak memory.
pub fn pipeline(job: &str, file: &str) {
    let points =
        io::read_points(&std::fs::read(file).unwrap(), &io::ReadOptions::default()).unwrap();
    let (validating, polygon) = once(|| Polygon::new(points).unwrap());
    let simple = SimpleRectilinear::new(&polygon).unwrap();
    let covering = job == "cover";
    if covering {
        print!("{validating} {} ", once(|| rectilinear_kernel(&simple)).0);
    }
    let holds = |beacons: &[Point]| match covering {
        true => verify_cover(&polygon, beacons).unwrap().holds(),
        false => verify_route(&polygon, beacons).unwrap().holds(),
    };
    let (placing, placement) = once(|| {
        if covering {
            theorem_cover(&simple)
        } else {
            theorem_route(&simple)
        }
    });
    let beacons = placement.unwrap().beacons;
    let (verifying, verified) = once(|| holds(&beacons));
    assert!(verified);
    // A theorem's beacons are often spare, so more go, nearest first, until the answer is no.
    let centre = beacons.get(beacons.len() * 2 / 3).map_or((0, 0), integers);
    let mut nearest = beacons.clone();
    nearest.sort_by_cached_key(|at| {
        (integers(at).0 - centre.0).abs() + (integers(at).1 - centre.1).abs()
    });
    let refusing = [1, 4, 16, 64]
        .into_iter()
        .filter(|&gone| gone < beacons.len())
        .find_map(|gone| {
            let rest: Vec<_> = beacons
                .iter()
                .filter(|at| !nearest[..gone].contains(at))
                .cloned()
                .collect();
            Some(once(|| holds(&rest))).filter(|result| !result.1)
        });
    // Any one beacon in a comb's hall serves it, so there the no is for one in a tooth.
    let in_a_tooth = || {
        Some(once(|| {
            holds(&polygon.outer()[polygon.outer().len() / 8 * 4 + 2..][..1])
        }))
        .filter(|result| !result.1)
    };
    println!(
        "{placing} {verifying} {} {}",
        refusing
            .or_else(in_a_tooth)
            .map_or(f64::NAN, |result| result.0),
        peak_bytes()
    );
}

/// The least time of each step over some runs, and the peak memory.
fn measured(points: &[Point], jobs: &[&str], runs: usize) -> (Vec<f64>, f64) {
    let (file, mut times, mut peak) = (save("growth", points), Vec::new(), 0f64);
    for job in jobs {
        let run = |_| {
            let line = output(this_program().args(["pipeline", job, &file]));
            line.split_whitespace()
                .map(|word| word.parse().unwrap())
                .collect::<Vec<f64>>()
        };
        let least = (0..runs)
            .map(run)
            .reduce(|a, b| a.iter().zip(b).map(|(a, b)| a.min(b)).collect());
        times.extend(least.unwrap());
        peak = peak.max(times.pop().unwrap());
    }
    (times, peak)
}

pub fn table() {
    println!(
        "| Family | {} | Bytes a vertex |\n|---|{}",
        STEPS.join(" | "),
        "--:|".repeat(9)
    );
    use Family::*;
    for (family, turned) in [Random, Polyomino, Maze, Comb, Staircase, Serpentine]
        .into_iter()
        .flat_map(|one| [(one, false), (one, true)])
    {
        let [small, large] = [100_000, 1_000_000].map(|size| {
            let turn = |(x, y): (i64, i64)| Point::from(if turned { (-y, x) } else { (x, y) });
            measured(
                &ring(family, size)
                    .iter()
                    .map(integers)
                    .map(turn)
                    .collect::<Vec<_>>(),
                &["cover", "route"],
                2,
            )
        });
        let mut cells = String::new();
        for (small, large) in small.0.iter().zip(&large.0) {
            let growth = large / small;
            cells += &if growth.is_nan() {
                " |".into()
            } else {
                format!(" {} ×{growth:.1} |", time(*large))
            };
        }
        let name = format!("{family}{}", if turned { ", turned" } else { "" });
        println!(
            "| {name} |{cells} {:.0} ×{:.1} |",
            large.1 / 1e6,
            large.1 / small.1
        );
    }
}

pub fn huge() {
    let (times, peak) = measured(&ring(Family::Maze, 10_000_000), &["cover"], 1);
    let [validated, covered, verified] = [0, 2, 3].map(|step| time(times[step]));
    println!(
        "A maze of 10^7 vertices is validated in {validated}, covered in {covered} and verified in {verified}, at {:.0} bytes a vertex.",
        peak / 1e7
    );
}
