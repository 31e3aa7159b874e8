//! Shell completions and manual pages.

use crate::Desk;

#[test]
fn each_shell_completes_commands_and_their_flags() {
    let desk = Desk::new();
    for shell in ["bash", "elvish", "fish", "powershell", "zsh"] {
        let run = desk.run(&format!("completions {shell}"));
        assert_eq!(run.status, 0, "{}", run.err);
        assert!(
            run.out.contains("route") && run.out.contains("clearance"),
            "{shell}"
        );
    }
    let unknown = desk.run("completions cobol");
    assert!(unknown.status == 2 && unknown.err.contains("zsh"));
}

#[test]
fn there_is_a_manual_page_for_the_program_and_for_each_command() {
    let desk = Desk::new();
    let main_page = desk.run("man").out;
    assert!(main_page.contains(".TH beaconry 1") && main_page.contains("Exit status"));
    assert_eq!(desk.run("man pages/man1").status, 0);
    assert!(
        desk.read("pages/man1/beaconry-verify-route.1")
            .contains("tolerance")
    );

    let onto_a_file = desk.run("man cup.wkt");
    assert!(onto_a_file.status == 2 && onto_a_file.err.contains("cup.wkt"));
}
