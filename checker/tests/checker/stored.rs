//! Certificates that beaconry wrote. They are never written anew: every later checker must
//! accept them, with the same claim.

#[test]
fn format_1_is_still_accepted() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/format-1");
    let claims = [
        (
            "anywhere",
            "With 6 beacons, every point is attracted. Beacons that do so number at least 6, wherever they stand.",
        ),
        (
            "branches",
            "at least 3, at the 4 listed sites. Beacons that do so number at least 2, wherever they stand.",
        ),
        ("covered", "With 1 beacon, every point is attracted."),
        (
            "kept",
            "Beacons that do so number at least 2, at the 9 listed sites, if they include the 1 kept. Beacons that do so number at least 1, wherever they stand.",
        ),
        ("not-covered", "With 2 beacons, none attracts (-1/2, 1/2) in part 0."),
        ("not-routed", "With 2 beacons, there is no route from (-1/2, 1/2) to (2, -2)."),
        (
            "parts",
            "Beacons that do so number at least 1, at the 7 listed sites. Beacons that do so number at least 1, wherever they stand.",
        ),
        (
            "route-minimum",
            "With 2 beacons, every point can be led to every other. Beacons that do so number at least 2, at the 25 listed sites.",
        ),
        ("routed-without-beacons", "With 0 beacons, every point can be led to every other."),
        ("routed", "With 2 beacons, every point can be led to every other."),
    ];
    assert_eq!(std::fs::read_dir(&folder).unwrap().count(), claims.len());
    for (name, words) in claims {
        let bytes = std::fs::read(folder.join(name).with_extension("json")).unwrap();
        let claim = beaconry_check::check(&bytes).unwrap().replace('\n', " ");
        assert!(claim.ends_with(words), "{name}: {claim}");
    }
}
