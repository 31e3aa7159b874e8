//! The default placements beside those of the first release, which is built in the same
//! run: `BEACONRY_CORPUS=FOLDER cargo bench --bench ratios [-- PART...]`.
//!
//! | Part | Prints | Runs by default |
//! |---|---|---|
//! | `route`, `cover` | Times and beacons on `data/large`, beside the release | yes |
//! | `cores` | One core against two on `data/large`, and whether the bytes agree | yes |
//! | `counts` | Beacons on the four folders of `.pol` files, beside the release | no |
//! | `growth` | Times and memory at 10^4, 10^5 and 10^6 vertices | no |
//! | `verdicts` | Both verdicts on halls of 10^3 and 10^4 pillars | no |
//! | `minima` | How many routing minima are proved in 60 s, and the default beside them | no |
//!
//! Every time is that of a whole run of the program: reading, placing and verifying.
//! A run is ended after two minutes, and a part after twenty. What that cuts off is printed
//! as "unfinished", and left out of the means and sums.

#[path = "../../tests/support/corpus.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod corpus;
mod halls;
mod program;

use beaconry::{Family, Polygon, generate};
use program::{Program, Run, scratch};
use std::path::{Path, PathBuf};

const JOBS: [&str; 2] = ["cover", "route"];
const UNFINISHED: &str = "unfinished";
const BY_DEFAULT: [&str; 3] = ["route", "cover", "cores"];

fn main() {
    let mut parts: Vec<String> = std::env::args().skip(1).collect();
    parts.retain(|part| part != "--bench");
    if parts.is_empty() {
        parts = BY_DEFAULT.map(String::from).to_vec();
    }
    for part in parts {
        println!("\n## {part}\n");
        let has_corpus = std::env::var_os("BEACONRY_CORPUS").is_some();
        match &part[..] {
            "growth" => growth(),
            "verdicts" => verdicts(),
            _ if !has_corpus => {
                println!("skipped: set BEACONRY_CORPUS to the folder that has data/")
            }
            "route" | "cover" => large_plans(&part),
            "cores" => cores(),
            "counts" => counts(),
            "minima" => minima(),
            _ => panic!("there is no part {part}"),
        }
    }
}

fn name(file: &Path) -> String {
    file.file_stem().unwrap().to_string_lossy().into_owned()
}

fn seconds(run: Option<&Run>, places: usize) -> String {
    run.map_or(UNFINISHED.into(), |run| format!("{:.places$}", run.seconds))
}

/// What follows a row's name if some of its runs are left out.
fn left_out(count: usize) -> String {
    match count {
        0 => String::new(),
        _ => format!(" ({count} {UNFINISHED})"),
    }
}

fn geometric_mean(ratios: &[f64]) -> f64 {
    (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp()
}

/// One vertex covers the comb, and both programs see that without a search.
fn is_searched(job: &str, file: &Path) -> bool {
    job == "route" || name(file) != "comb"
}

fn large_plans(job: &str) {
    let (released, current) = (Program::released(), Program::current());
    println!("| Plan | Vertices | Released, s | Now, s | Ratio | Released beacons | Now |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    let mut ratios = Vec::new();
    let (mut sum_before, mut sum_now) = (0, 0);
    for file in corpus::files("large") {
        let runs = (released.place(job, &file), current.place(job, &file));
        let (Some(before), Some(now)) = runs else {
            let [before, now] = [runs.0, runs.1].map(|run| seconds(run.as_ref(), 2));
            println!("| {} | | {before} | {now} | | | |", name(&file));
            continue;
        };
        let ratio = before.seconds / now.seconds;
        println!(
            "| {} | {} | {:.2} | {:.2} | {ratio:.1} | {} | {} |",
            name(&file),
            corpus::polygon(&file).vertices().len(),
            before.seconds,
            now.seconds,
            before.number("count"),
            now.number("count"),
        );
        if is_searched(job, &file) {
            ratios.push(ratio);
        }
        sum_before += before.number("count");
        sum_now += now.number("count");
    }
    let mean = geometric_mean(&ratios);
    println!("| Geometric mean, or sum | | | | {mean:.1} | {sum_before} | {sum_now} |");
}

fn cores() {
    let [one, two] = [1, 2].map(|threads| Program::current().on_threads(threads));
    println!("| Job | One core against two, geometric mean | Least | The same bytes |");
    println!("|---|--:|--:|---|");
    for job in JOBS {
        let (mut ratios, mut are_same) = (Vec::new(), true);
        let mut files = corpus::files("large");
        files.retain(|file| is_searched(job, file));
        for file in &files {
            if let (Some(alone), Some(together)) = (one.place(job, file), two.place(job, file)) {
                ratios.push(alone.seconds / together.seconds);
                are_same &= alone.output == together.output;
            }
        }
        let least = ratios.iter().copied().fold(f64::INFINITY, f64::min);
        println!(
            "| {job}{} | {:.2} | {least:.2} | {are_same} |",
            left_out(files.len() - ratios.len()),
            geometric_mean(&ratios)
        );
    }
}

fn counts() {
    let programs = [Program::released(), Program::current()];
    println!("| Job | Folder | Released beacons | Now |");
    println!("|---|---|--:|--:|");
    for job in JOBS {
        for folder in corpus::POL_FOLDERS {
            let (mut before, mut now, mut unfinished) = (0, 0, 0);
            for file in corpus::files(folder) {
                match programs.each_ref().map(|program| program.place(job, &file)) {
                    [Some(released), Some(current)] => {
                        before += released.number("count");
                        now += current.number("count");
                    }
                    _ => unfinished += 1,
                }
            }
            let note = left_out(unfinished);
            println!("| {job} | {folder}{note} | {before} | {now} |");
        }
    }
}

fn minima() {
    let program = Program::current();
    println!("| Folder | Files | Proved | Slowest, s | Lower bound | Minimum | Default |");
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for folder in corpus::POL_FOLDERS {
        let files = corpus::files(folder);
        let (mut proved, mut slowest) = (0, 0.0_f64);
        let (mut least, mut fewest, mut default) = (0, 0, 0);
        let mut unfinished = 0;
        for file in &files {
            let run = program.run(
                &["route", "--method", "minimum", "--time-limit", "60"],
                file,
            );
            let (Some(run), Some(by_default)) = (run, program.place("route", file)) else {
                unfinished += 1;
                continue;
            };
            proved += usize::from(run.number("lower_bound") == run.number("count"));
            slowest = slowest.max(run.seconds);
            least += run.number("lower_bound");
            fewest += run.number("count");
            default += by_default.number("count");
        }
        let (files, note) = (files.len(), left_out(unfinished));
        println!(
            "| {folder}{note} | {files} | {proved} | {slowest:.1} | {least} | {fewest} | {default} |"
        );
    }
}

fn saved(polygon: &Polygon) -> PathBuf {
    let file = scratch().join("plan.pol");
    std::fs::write(&file, beaconry::io::pol(polygon).to_string()).unwrap();
    file
}

fn growth() {
    let program = Program::current();
    println!("| Family | Vertices | Job | Beacons | Seconds | Growth | Peak, MB |");
    println!("|---|--:|---|--:|--:|--:|--:|");
    for family in ["maze", "random", "comb", "hooks", "pillars"] {
        let mut last_seconds = [None; 2];
        for vertices in [10_000, 100_000, 1_000_000] {
            let polygon = match family {
                "hooks" => halls::hooks(vertices / halls::VERTICES_OF_A_HOOK),
                "pillars" if vertices > 100_000 => continue,
                "pillars" => halls::pillars(vertices / 4),
                _ => generate(family.parse::<Family>().unwrap(), vertices, 1).unwrap(),
            };
            let file = saved(&polygon);
            for (job, last) in JOBS.into_iter().zip(&mut last_seconds) {
                let Some(run) = program.place(job, &file) else {
                    let vertices = polygon.vertices().len();
                    println!("| {family} | {vertices} | {job} | | {UNFINISHED} | | |");
                    *last = None;
                    continue;
                };
                let growth = last.replace(run.seconds).map(|last| run.seconds / last);
                println!(
                    "| {family} | {} | {job} | {} | {:.2} | {} | {} |",
                    polygon.vertices().len(),
                    run.number("count"),
                    run.seconds,
                    growth.map_or(String::new(), |growth| format!("{growth:.1}")),
                    run.peak_megabytes
                        .map_or(String::new(), |peak| peak.to_string()),
                );
            }
        }
    }
}

/// The beacons are the default's.
fn verdicts() {
    let program = Program::current();
    println!("| Verdict | 10^3 pillars, s | 10^4 pillars, s | Growth |");
    println!("|---|--:|--:|--:|");
    for job in JOBS {
        let [small, large] = [1000, 10_000].map(|count| {
            let file = saved(&halls::pillars(count));
            let beacons = scratch().join("beacons.json");
            std::fs::write(&beacons, program.place(job, &file)?.output).unwrap();
            let arguments = ["verify", job, "--beacons", beacons.to_str().unwrap()];
            program.run(&arguments, &file)
        });
        let growth = match (&small, &large) {
            (Some(small), Some(large)) => format!("{:.1}", large.seconds / small.seconds),
            _ => String::new(),
        };
        let [small, large] = [small, large].map(|run| seconds(run.as_ref(), 3));
        println!("| {job} | {small} | {large} | {growth} |");
    }
}
