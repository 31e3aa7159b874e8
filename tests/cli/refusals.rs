//! Bad input and bad usage: exit status 2, with the cause and the place.

use crate::Desk;

#[test]
fn each_names_its_place() {
    let desk = Desk::new();
    desk.write("number.pol", "3\n0 0\n1 1/0\n0 1");
    desk.write("crossing.wkt", "POLYGON ((40 90, 90 90, 10 10, 90 10))");
    desk.write("spike.wkt", "POLYGON ((0 0, 4 0, 9 0, 4 0, 0 3))");
    desk.write(
        "touch.wkt",
        "POLYGON ((0 0, 8 0, 8 8, 0 8), (4 0, 6 2, 2 2))",
    );
    let lines = [
        "info number.pol",
        "info crossing.wkt --repair",
        "info spike.wkt",
        "info cup.wkt --format pol",
        "info two.wkt --part 3",
        "cover pillar.wkt --method theorem",
        "cover office.wkt --method monotone",
        "cover cup.wkt --method theorem --keep low.csv",
        "cover cup.wkt --sites fork.csv",
        "cover cup.wkt -o out.xlsx",
        "cover cup.wkt -o cup.wkt",
        "route two.wkt",
        "verify cover cup.wkt --beacons fork.csv",
        "verify cover two.wkt --beacons high.csv",
        "verify route cup.wkt --beacons cup.wkt",
        "path two.wkt --from 0,0 --to 5,0",
        "path cup.wkt --from -1,-2 --to 0,0",
        "region touch.wkt --beacon 4,0",
        "generate serpentine --vertices 18",
    ];
    let transcript = desk.transcript(&lines);
    assert_eq!(
        transcript.matches("\n[2]\n").count(),
        lines.len(),
        "{transcript}"
    );
    insta::assert_snapshot!(transcript);
}

#[test]
fn bad_usage_prints_nothing_on_standard_output() {
    let desk = Desk::new();
    for (line, cause) in [
        ("info gone.wkt", "gone.wkt"),
        ("region cup.wkt", "--beacon"),
        (
            "region cup.wkt --beacon 1,1 --point 1,1",
            "cannot be used with",
        ),
        ("path cup.wkt --from 1 --to 0,0", "X,Y"),
        ("cover cup.wkt --time-limit -1", "negative"),
        ("cover cup.wkt --svg no/such.svg", "no/such.svg"),
        ("generate blob --vertices 8", "serpentine"),
        ("generate maze --vertices 1e11", "50000000"),
    ] {
        let run = desk.run(line);
        assert!(
            run.status == 2 && run.out.is_empty() && run.err.contains(cause),
            "{line}: {}",
            run.err
        );
    }
}
