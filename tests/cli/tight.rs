//! `route --method tight`.

use crate::Desk;

#[test]
fn pipes_are_routed_within_a_third() {
    let desk = Desk::new();
    desk.write("pipes.pol", &desk.run("generate pipes --vertices 100").out);
    let found = desk.json("route pipes.pol --method tight");
    assert!(found["method"] == "tight" && found["verified"] == true);
    assert_eq!(found["bound"], 32);
    assert!(found["count"].as_u64().unwrap() <= 32);
}

#[test]
fn it_is_refused_for_covering_and_for_other_shapes() {
    let desk = Desk::new();
    let cover = desk.run("cover cup.wkt --method tight");
    assert!(cover.status == 2 && cover.err.contains("--method theorem"));
    let slanted = desk.run("route pillar.wkt --method tight");
    assert!(slanted.status == 2 && slanted.err.contains("not rectilinear"));
}
