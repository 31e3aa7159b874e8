//! `--certificate`, and the independent checker's word on what it writes.

use crate::Desk;
use serde_json::Value;

/// The exit status of a command, and the last sentence that the checker has on its file.
fn proved(desk: &Desk, line: &str) -> (i32, String) {
    let run = desk.run(&format!("{line} --certificate proof.json"));
    let claim = beaconry_check::check(desk.read("proof.json").as_bytes()).expect(&run.err);
    (
        run.status,
        claim.lines().skip(1).collect::<Vec<_>>().join(" "),
    )
}

fn stored(desk: &Desk) -> Value {
    serde_json::from_str(&desk.read("proof.json")).unwrap()
}

#[test]
fn each_answer_is_proved() {
    let desk = Desk::new();
    for (line, status, claim) in [
        (
            "cover two.wkt",
            0,
            "With 2 beacons, every point is attracted.",
        ),
        (
            "cover cup.wkt --method theorem --no-verify",
            0,
            "With 1 beacon, every point is attracted.",
        ),
        (
            "route cup.wkt",
            0,
            "With 1 beacon, every point can be led to every other.",
        ),
        (
            "route two.wkt --part 1",
            0,
            "With 0 beacons, every point can be led",
        ),
        (
            "verify route cup.wkt --beacons low.csv",
            0,
            "every point can be led",
        ),
        (
            "verify cover fork.pol --beacons fork.csv",
            1,
            "With 2 beacons, none attracts",
        ),
        (
            "verify route cup.wkt --beacons none.json",
            1,
            "there is no route from",
        ),
        (
            "cover cup.wkt --sites high.csv",
            1,
            "With 1 beacon, none attracts",
        ),
        (
            "route cup.wkt --sites high.csv",
            1,
            "there is no route from",
        ),
        ("cover office.wkt --method minimum", 0, "at least 7, at the"),
        (
            "cover office.wkt --method anywhere",
            0,
            "at least 6, wherever they stand.",
        ),
        ("route pillar.wkt --method minimum", 0, "listed sites."),
        (
            "cover cup.wkt --keep high.csv",
            0,
            "at least 2, at the 9 listed sites, if they include the 1 kept.",
        ),
    ] {
        let (found_status, found) = proved(&desk, line);
        assert!(
            found_status == status && found.contains(claim),
            "{line}: {found}"
        );
    }
}

#[test]
fn the_plan_and_the_beacons_are_those_of_our_other_json() {
    let desk = Desk::new();
    let answer = desk.json("route pillar.wkt --certificate proof.json");
    assert_eq!(answer, desk.json("route pillar.wkt"));
    assert_eq!(stored(&desk)["beacons"], answer["beacons"]);
    let plan: beaconry::Polygon = serde_json::from_value(stored(&desk)["plan"].take()).unwrap();
    assert_eq!(
        plan.area().to_string(),
        desk.json("info pillar.wkt")["area"]
    );
}

#[test]
fn a_map_with_a_yaw_is_certified_in_its_own_coordinates() {
    let desk = Desk::new();
    desk.write("map.pgm", "P2 3 2 255  254 0 254  254 254 254");
    let settings = "negate: 0\noccupied_thresh: 0.65\nfree_thresh: 0.196\n";
    desk.write(
        "map.yaml",
        &format!("image: map.pgm\nresolution: 0.5\norigin: [1, 2, 0.3]\n{settings}"),
    );
    for line in [
        "route map.yaml",
        "cover map.yaml --method minimum",
        "route map.yaml --method minimum",
    ] {
        assert!(
            proved(&desk, line)
                .1
                .starts_with("With 1 beacon, every point")
        );
        assert_eq!(stored(&desk)["beacons"], desk.json(line)["beacons"]);
    }
}

#[test]
fn a_plan_in_degrees_is_certified_in_metres_with_a_note() {
    let desk = Desk::new();
    desk.write(
        "room.wkt",
        "POLYGON ((10 60, 10.0002 60, 10.0002 60.0001, 10 60.0001))",
    );
    let run = desk.run("cover room.wkt --lonlat --certificate -");
    assert!(
        run.err
            .contains("the certificate is in metres east and north of (10"),
        "{}",
        run.err
    );
    assert!(beaconry_check::check(run.out.as_bytes()).is_ok());
}

#[test]
fn what_cannot_be_certified_or_written_is_refused_at_once() {
    let desk = Desk::new();
    for (line, why) in [
        (
            "cover office.wkt --tolerance 0.01 --certificate new.json",
            "no certificate under --tolerance",
        ),
        (
            "verify cover cup.wkt --beacons low.csv --tolerance 0.1 --certificate new.json",
            "no certificate under",
        ),
        (
            "cover cup.wkt --certificate cup.wkt",
            "uses that file already",
        ),
        (
            "cover cup.wkt --certificate new.json -o new.json",
            "uses that file already",
        ),
        (
            "cover cup.wkt --certificate - --json",
            "cannot share standard output",
        ),
        (
            "cover cup.wkt --certificate nowhere/new.json",
            "cannot write nowhere/new.json",
        ),
    ] {
        let run = desk.run(line);
        assert!(
            run.status == 2 && run.err.contains(why),
            "{line}: {}",
            run.err
        );
        assert!(!desk.0.path().join("new.json").exists());
    }
}
