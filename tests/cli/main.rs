//! The program, run as a user runs it.

mod answers;
mod anywhere;
mod certificates;
mod files;
mod floors;
mod frames;
mod help;
mod kernels;
mod limits;
#[cfg(unix)]
mod lost_files;
mod parts;
mod refusals;
mod stored;
mod tight;
mod tolerance;
#[cfg(unix)]
mod tutorial;

use serde_json::Value;
use std::process::{Command, Stdio};
use tempfile::TempDir;

const FILES: [(&str, &str); 9] = [
    (
        "cup.wkt",
        "POLYGON ((0 0, 3 0, 3 3, 2 3, 2 1, 1 1, 1 3, 0 3))",
    ),
    (
        "fork.pol",
        "10  0 0 2 0 2 -2 3 -2 3 1 -1 1 -1 -5 4 -5 4 -4 0 -4",
    ),
    (
        "pillar.wkt",
        "POLYGON ((0 0, 9 0, 10 9, 0 9), (4 4, 5 4, 5 5, 4 5))",
    ),
    (
        "two.wkt",
        "MULTIPOLYGON (((0 0, 1 0, 1 1, 0 1)), ((5 0, 7 0, 7 1, 6 1, 6 2, 5 2)))",
    ),
    ("office.wkt", include_str!("../../examples/office.wkt")),
    ("high.csv", "x,y\n3,2\n"),
    ("low.csv", "x,y\n1.5,0.5\n"),
    ("fork.csv", "2,-2\n4,-4\n"),
    ("none.json", "{\"beacons\": []}"),
];

/// A folder with some plans in it.
struct Desk(TempDir);

struct Run {
    status: i32,
    out: String,
    err: String,
}

impl Desk {
    fn new() -> Self {
        let desk = Self(tempfile::tempdir().unwrap());
        FILES.iter().for_each(|(name, text)| desk.write(name, text));
        desk
    }

    fn write(&self, name: &str, text: &str) {
        std::fs::write(self.0.path().join(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_beaconry"));
        command
            .args(line.split_whitespace())
            .current_dir(self.0.path())
            .stdin(Stdio::null());
        command
    }

    fn run(&self, line: &str) -> Run {
        Run::of(self.command(line).output().unwrap())
    }

    fn json(&self, line: &str) -> Value {
        let run = self.run(&format!("{line} --json"));
        serde_json::from_str(&run.out).expect(&run.err)
    }

    /// Each command with all that it prints, and its exit status.
    fn transcript(&self, lines: &[&str]) -> String {
        let entry = |line: &&str| {
            let Run { status, out, err } = self.run(line);
            format!("$ beaconry {line}\n{err}{out}[{status}]\n\n")
        };
        lines.iter().map(entry).collect()
    }
}

impl Run {
    fn of(output: std::process::Output) -> Self {
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Self {
            status: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }
}
