//! Reference outputs of every command.

use crate::{Desk, Run};
use std::io::{Read, Write};
use std::process::Stdio;

const COMMANDS: [&str; 27] = [
    "info office.wkt",
    "info two.wkt",
    "cover office.wkt",
    "cover office.wkt --method theorem --no-verify",
    "cover cup.wkt --method monotone",
    "cover fork.pol --method minimum",
    "cover pillar.wkt",
    "cover two.wkt",
    "cover cup.wkt --sites high.csv",
    "cover cup.wkt --keep high.csv",
    "route fork.pol",
    "route fork.pol --method theorem",
    "route cup.wkt --method minimum",
    "route cup.wkt --sites high.csv",
    "verify cover cup.wkt --beacons low.csv",
    "verify cover fork.pol --beacons fork.csv --uncovered",
    "verify route cup.wkt --beacons none.json",
    "verify route cup.wkt --beacons low.csv",
    "path fork.pol --from -1,1 --to 2,-2",
    "path cup.wkt --from 0,3 --to 3,3 --beacons low.csv",
    "path cup.wkt --from 0,3 --to 3,3 --beacons high.csv",
    "region cup.wkt --beacon 3,2",
    "region two.wkt --point 11/2,1e0",
    "kernel fork.pol",
    "kernel two.wkt --part 2",
    "kernel cup.wkt --inverse",
    "generate serpentine --vertices 8",
];

#[test]
fn reports() {
    insta::assert_snapshot!(Desk::new().transcript(&COMMANDS));
}

#[test]
fn json() {
    let lines = COMMANDS.map(|line| format!("{line} --json"));
    let transcript = Desk::new().transcript(&lines.each_ref().map(String::as_str));
    let objects = transcript
        .lines()
        .filter_map(|line| serde_json::from_str::<serde_json::Value>(line).ok());
    assert_eq!(
        objects.filter(|object| object["format"] == 1).count(),
        COMMANDS.len()
    );
    insta::assert_snapshot!(transcript);
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    let desk = Desk::new();
    desk.run("generate polyomino --vertices 600 -o plan.pol");
    desk.run("route plan.pol --method theorem -o few.json");
    let mut few: serde_json::Value = serde_json::from_str(&desk.read("few.json")).unwrap();
    few["beacons"].as_array_mut().unwrap().drain(..40);
    desk.write("few.json", &few.to_string());
    for line in [
        "cover plan.pol --method minimum",
        "route plan.pol",
        "verify route plan.pol --beacons few.json",
    ] {
        let [one, three] = ["1", "3"].map(|threads| {
            let mut command = desk.command(&format!("{line} --json --svg out.svg"));
            (
                Run::of(command.env("RAYON_NUM_THREADS", threads).output().unwrap()).out,
                desk.read("out.svg"),
            )
        });
        assert!(one == three && one.0.starts_with('{'), "{line}");
    }
}

#[test]
fn a_plan_comes_from_standard_input() {
    let desk = Desk::new();
    let mut child = desk
        .command("info - --json")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(desk.run("generate maze --vertices 1e2").out.as_bytes())
        .unwrap();
    assert!(
        Run::of(child.wait_with_output().unwrap())
            .out
            .contains("\"vertices\": 100,")
    );
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut command = Desk::new().command("generate comb --vertices 200000");
    let mut child = command
        .current_dir(".")
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 4])
        .unwrap();
    let run = Run::of(child.wait_with_output().unwrap());
    assert_eq!((run.status, &*run.err), (0, ""));
}

#[test]
fn a_time_limit_leaves_a_verified_placement_and_a_bound() {
    let desk = Desk::new();
    let result = desk.json("route office.wkt --method minimum --time-limit 0 -o best.json");
    assert!(result["verified"] == true && result["optimal"] == false);
    assert!(result["lower_bound"].as_u64() < result["count"].as_u64());
    assert_eq!(
        desk.run("verify route office.wkt --beacons best.json")
            .status,
        0
    );
}

#[test]
fn a_report_rounds_long_fractions_and_says_where_they_are_exact() {
    let desk = Desk::new();
    let line = "path cup.wkt --from 0,3 --to 3,200003/100003";
    let run = desk.run(line);
    assert!(
        run.out.contains("  (1, 1.9999700009) (rounded)\n"),
        "{}",
        run.out
    );
    assert!(run.err.contains("--json gives the exact values"));
    assert_eq!(desk.json(line)["ends"][0][1], "200003/100003");
}
