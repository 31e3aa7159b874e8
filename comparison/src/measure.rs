//! Timing, other processes, and the cells of the tables.

use std::process::Command;
use std::time::Instant;

pub fn once<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let started = Instant::now();
    let result = std::hint::black_box(work());
    (started.elapsed().as_secs_f64(), result)
}

/// The best of at least three runs, and of as many as fit in half a second.
pub fn best<I, T>(mut prepare: impl FnMut() -> I, mut work: impl FnMut(I) -> T) -> (f64, T) {
    let (mut least, mut total) = (f64::MAX, 0.0);
    for run in 1.. {
        let input = prepare();
        let (seconds, result) = once(|| work(input));
        (least, total) = (least.min(seconds), total + seconds);
        if run >= 3 && total >= 0.5 {
            return (least, result);
        }
    }
    unreachable!()
}

pub fn output(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(
        output.status.success(),
        "{command:?}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

pub fn this_program() -> Command {
    Command::new(std::env::current_exe().unwrap())
}

/// CGAL's seconds for one operation, and its answer.
pub fn cgal(arguments: &[&str]) -> (f64, u64) {
    let line = output(Command::new("target/cgal").args(arguments));
    let (seconds, answer) = line.trim().split_once(' ').unwrap();
    (seconds.parse().unwrap(), answer.parse().unwrap())
}

/// The most memory that this process has held.
pub fn peak_bytes() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap();
    let line = status
        .lines()
        .find(|line| line.starts_with("VmHWM"))
        .unwrap();
    1024.0
        * line
            .split_whitespace()
            .nth(1)
            .unwrap()
            .parse::<f64>()
            .unwrap()
}

pub fn time(seconds: f64) -> String {
    let (unit, scale) = [("s", 1.0), ("ms", 1e-3), ("µs", 1e-6)]
        .into_iter()
        .find(|unit| seconds >= unit.1)
        .unwrap_or(("ns", 1e-9));
    let value = seconds / scale;
    format!("{value:.*} {unit}", usize::from(value < 10.0))
}

/// `others` are the cells for `geo` and `BigRational`.
pub fn peer_row(name: &str, ours: f64, cgal: f64, others: [String; 2]) {
    let (ratio, [geo, big]) = (cgal / ours, others);
    let (ours, cgal) = (time(ours), time(cgal));
    println!("| {name} | {ours} | {cgal} | {geo} | {big} | {ratio:.2} |");
}
