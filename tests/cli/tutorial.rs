//! Runs the commands of the tutorial in a shell, and compares what they print with the page.

use crate::Desk;
use std::path::Path;
use std::process::Command;

const TUTORIAL: &str = include_str!("../../docs/tutorial.md");
/// In the page, this stands for any text, and on a line of its own for any lines.
const ELLIPSIS: &str = "...";

#[derive(Default)]
struct Step {
    command: String,
    shown: String,
}

/// In a `console` block, a command starts with `$ ` and goes on after a backslash.
fn steps() -> Vec<Step> {
    let mut steps: Vec<Step> = Vec::new();
    for block in TUTORIAL.split("```console\n").skip(1) {
        for line in block.lines().take_while(|&line| line != "```") {
            if line.starts_with("$ ") {
                steps.push(Step::default());
            }
            let step = steps.last_mut().unwrap();
            if step.command.is_empty() || step.command.ends_with("\\\n") {
                step.command += &format!("{}\n", line.trim_start_matches("$ "));
            } else if line.trim() == ELLIPSIS {
                step.shown += ELLIPSIS;
            } else {
                step.shown += &format!("{line}\n");
            }
        }
    }
    steps
}

fn matches(shown: &str, printed: &str) -> bool {
    let Some((before, after)) = shown.split_once(ELLIPSIS) else {
        return shown == printed;
    };
    let Some(rest) = printed.strip_prefix(before) else {
        return false;
    };
    (0..=rest.len()).any(|at| rest.get(at..).is_some_and(|rest| matches(after, rest)))
}

#[test]
fn the_tutorial_shows_what_its_commands_print() {
    let desk = Desk::new();
    std::fs::create_dir(desk.0.path().join("examples")).unwrap();
    desk.write(
        "examples/clinic.dxf",
        include_str!("../../examples/clinic.dxf"),
    );
    let programs = Path::new(env!("CARGO_BIN_EXE_beaconry")).parent().unwrap();
    let path = format!("{}:{}", programs.display(), std::env::var("PATH").unwrap());

    let steps = steps();
    assert!(steps.len() >= 8);
    for Step { command, shown } in steps {
        let output = Command::new("sh")
            .args(["-c", &format!("exec 2>&1\n{command}")])
            .env("PATH", &path)
            .current_dir(desk.0.path())
            .output()
            .unwrap();
        let printed = String::from_utf8(output.stdout).unwrap();
        assert!(matches(&shown, &printed), "$ {command}{printed}");
        let says_no = printed.lines().any(|line| line.starts_with("No:"));
        assert_eq!(output.status.code(), Some(says_no.into()), "$ {command}");
    }
}
