//! No output destroys a file that it was not meant for.

use crate::{Desk, Run};
use std::fs::{self, File};
use std::os::unix::fs::{FileTypeExt, symlink};
use std::process::Command;

impl Desk {
    /// Runs a line of shell, in which `$0` is the program.
    fn shell(&self, line: &str) -> Run {
        let mut shell = Command::new("sh");
        shell.args(["-c", line, env!("CARGO_BIN_EXE_beaconry")]);
        Run::of(shell.current_dir(self.0.path()).output().unwrap())
    }

    fn path(&self, name: &str) -> std::path::PathBuf {
        self.0.path().join(name)
    }
}

#[test]
fn an_open_descriptor_is_added_to() {
    let desk = Desk::new();
    symlink("/dev/stdout", desk.path("link.svg")).unwrap();
    for ending in [
        "/dev/stdout >> log",
        "/dev/fd/1 >> log",
        "link.svg >> log",
        "- >> log",
        "/dev/stderr 2>> log",
        "/dev/fd/3 3>> log",
    ] {
        desk.write("log", "earlier\n");
        let run = desk.shell(&format!(r#""$0" info cup.wkt --svg {ending}"#));
        assert_eq!(run.status, 0, "{ending}: {}", run.err);
        assert!(desk.read("log").starts_with("earlier\n<svg"), "{ending}");
    }
    for ending in ["/dev/stdout > log", "/dev/fd/3 > log 3>&1"] {
        desk.shell(&format!(r#""$0" info cup.wkt --svg {ending}"#));
        let log = desk.read("log");
        assert!(log.starts_with("<svg") && log.contains("</svg>\nvertices"));
    }
}

#[test]
fn a_dash_gives_the_picture_alone() {
    let desk = Desk::new();
    let run = desk.run("cover cup.wkt --svg -");
    assert!(run.out.starts_with("<svg") && run.out.ends_with("</svg>\n"));
    assert!(run.err.contains("Verified exactly"));
    assert_eq!(desk.run("cover cup.wkt --svg - --json").status, 2);
    assert_eq!(desk.run("cover cup.wkt -o -").status, 2);
    assert!(!desk.path("-").exists());
}

#[test]
fn links_devices_and_pipes_stay_what_they_are() {
    let desk = Desk::new();
    fs::create_dir(desk.path("sub")).unwrap();
    symlink("sub/second", desk.path("first.svg")).unwrap();
    symlink("new.svg", desk.path("sub/second")).unwrap();
    for _ in ["dangling", "whole"] {
        assert_eq!(desk.run("info cup.wkt --svg first.svg").status, 0);
        assert!(desk.path("first.svg").is_symlink() && desk.path("sub/second").is_symlink());
        assert!(desk.read("sub/new.svg").starts_with("<svg"));
    }
    assert_eq!(
        desk.shell(r#""$0" info cup.wkt --svg /dev/null > /dev/null"#)
            .status,
        0
    );

    let run = desk.shell(r#"mkfifo pipe; cat pipe > copy & "$0" info cup.wkt --svg pipe; wait"#);
    assert!(run.err.is_empty() && desk.read("copy").starts_with("<svg"));
    assert!(desk.path("pipe").metadata().unwrap().file_type().is_fifo());
}

#[test]
fn a_file_in_use_is_refused_under_any_name() {
    let desk = Desk::new();
    desk.write("map.pgm", "P2 2 2 255 254 254 254 0\n");
    desk.write(
        "map.yaml",
        "image: map.pgm\nresolution: 1\norigin: [0, 0, 0]\nnegate: 0\n\
         occupied_thresh: 0.65\nfree_thresh: 0.196\n",
    );
    desk.write("log", "earlier\n");
    fs::hard_link(desk.path("cup.wkt"), desk.path("hard.wkt")).unwrap();
    symlink("low.csv", desk.path("soft.csv")).unwrap();
    symlink("new.json", desk.path("dangling.svg")).unwrap();
    symlink("circle", desk.path("circle")).unwrap();
    File::create(desk.path("one.json")).unwrap();
    fs::hard_link(desk.path("one.json"), desk.path("one.svg")).unwrap();
    let contents = || ["cup.wkt", "low.csv", "map.pgm", "log", "one.svg"].map(|at| desk.read(at));
    let before = contents();
    for (line, cause) in [
        ("info map.yaml --svg map.pgm", "uses that file"),
        ("info cup.wkt -o hard.wkt", "uses that file"),
        ("info - -o cup.wkt < cup.wkt", "uses that file"),
        (
            "info cup.wkt --svg /dev/stdout >> cup.wkt",
            "uses that file",
        ),
        ("info cup.wkt --svg - >> cup.wkt", "uses that file"),
        ("cover cup.wkt --keep low.csv -o soft.csv", "uses that file"),
        (
            "info cup.wkt -o new.json --svg dangling.svg",
            "uses that file",
        ),
        ("info cup.wkt -o one.json --svg one.svg", "uses that file"),
        ("info cup.wkt --svg log >> log", "standard output goes"),
        ("info cup.wkt --svg /dev/fd/3 3< log", "cannot write"),
        ("info cup.wkt --svg circle", "circle"),
        ("info cup.wkt --svg new/", "folder"),
    ] {
        let run = desk.shell(&format!(r#""$0" {line}"#));
        assert!(
            run.status == 2 && run.err.contains(cause),
            "{line}: {}",
            run.err
        );
        assert_eq!(contents(), before, "{line}");
    }
}
