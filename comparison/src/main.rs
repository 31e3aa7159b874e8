//! Runs beaconry and its peers on the same inputs, and prints tables of ratios.
//! Start it through `comparison/run`.

mod growth;
mod inputs;
mod kernel;
mod measure;
mod numbers;
mod polygons;
mod predicates;
mod sets;
mod threads;
mod vectors;

use std::process::ExitCode;

/// The two halves of the table `peers`, which can also be run alone.
const PEER_ROWS: [(&str, fn()); 2] = [
    ("predicates", predicates::rows),
    ("polygons", polygons::rows),
];

const TABLES: &[(&str, fn())] = &[
    ("kernel", kernel::table),
    ("sets", sets::table),
    ("growth", growth::table),
    ("numbers", numbers::table),
    ("threads", threads::table),
    ("vectors", vectors::table),
    ("huge", growth::huge),
];

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match &arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        // Two tables start this program again, to measure a process of its own.
        ["pipeline", job, file] => growth::pipeline(job, file),
        ["parallel-work"] => threads::work(),
        names => return print_tables(names),
    }
    ExitCode::SUCCESS
}

/// Prints the tables with these names, or all if there is no name.
fn print_tables(names: &[&str]) -> ExitCode {
    let mut known = vec!["peers"];
    known.extend(PEER_ROWS.iter().chain(TABLES).map(|(name, _)| name));
    if let Some(unknown) = names.iter().find(|name| !known.contains(name)) {
        eprintln!("there is no table {unknown}: try {}", known.join(", "));
        return ExitCode::FAILURE;
    }
    let wanted = |name: &str| names.is_empty() || names.contains(&name);
    let mut peer_rows = PEER_ROWS.to_vec();
    peer_rows.retain(|(name, _)| wanted("peers") || wanted(name));
    if !peer_rows.is_empty() {
        println!("| Work | beaconry | CGAL | `geo` | `BigRational` | CGAL ÷ ours |");
        println!("|---|--:|--:|--:|--:|--:|");
    }
    for (_, rows) in peer_rows {
        rows();
    }
    for (name, table) in TABLES {
        if wanted(name) {
            println!();
            table();
        }
    }
    ExitCode::SUCCESS
}
