//! The exit status, and what is printed where.

use crate::builder::{Part, points};
use crate::{CUP, with};
use serde_json::json;
use std::io::Write;
use std::process::{Command, Stdio};

/// The status, with standard output if it is 0, and else standard error.
fn run(line: &str, input: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_beaconry-check"));
    command.args(line.split_whitespace()).current_dir(env!("CARGO_MANIFEST_DIR"));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // It need not read its input.
    _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let text = if output.status.success() { output.stdout } else { output.stderr };
    (output.status.code().unwrap(), String::from_utf8(text).unwrap())
}

#[test]
fn the_status_tells_a_proof_from_a_failure_and_from_no_certificate() {
    let missing = Part::new(CUP).claim("covered", &points("6,6")).to_string();
    for (line, input, status, words) in [
        ("tests/format-1/covered.json", "", 0, "every point is attracted.\n"),
        ("--memory 100 tests/format-1/covered.json", "", 0, "every point is attracted.\n"),
        ("-", &missing, 1, "-: the proof fails: part 0: sources: no step serves"),
        ("-", "{}", 2, "-: the certificate cannot be read: missing field `format`"),
        ("no-such-file", "", 2, "no-such-file: the certificate cannot be read"),
        ("", "", 2, "Usage"),
        ("one 100 three", "", 2, "Usage"),
        ("--memory much -", "", 2, "whole number"),
        ("--help", "", 0, "Usage"),
        ("-h", "", 0, "Usage"),
        ("--version", "", 0, "beaconry-check 0."),
    ] {
        let (found_status, text) = run(line, input);
        assert!(found_status == status && text.contains(words), "{line}: {found_status} {text}");
    }
}

#[test]
fn a_short_certificate_that_asks_for_much_memory_is_refused() {
    let cup = Part::new(CUP);
    let demands = vec![json!({"source": cup.place([0, 0])}); 1000];
    let sites = vec![["4", "2"]; 1000];
    let bound = json!({"lower_bound": 1, "sites": sites, "kept": [], "demands": demands, "steps": ["plain"]});
    let greedy = with(&cup.claim("covered", &points("4,2")), "/bounds", json!([bound]));
    let (status, text) = run("- --memory 1", &greedy.to_string());
    assert!(status == 2 && text.contains("needs too much memory"), "{text}");
}
