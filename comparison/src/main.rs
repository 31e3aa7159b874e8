//! Runs beaconry and its peers on the same inputs, and prints tables of ratios.
//! Start it through `comparison/run`.

mod growth;
mod inputs;
mod measure;
mod numbers;
mod polygons;
mod predicates;
mod sets;
mod threads;
mod vectors;

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let wanted = |table: &str| arguments.is_empty() || arguments.iter().any(|name| name == table);
    match &arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["pipeline", job, file] => return growth::pipeline(job, file),
        ["parallel-work"] => return threads::work(),
        _ => {}
    }
    if wanted("peers") {
        println!("| Work | beaconry | CGAL | `geo` | `BigRational` | CGAL ÷ ours | Target | |");
        println!("|---|--:|--:|--:|--:|--:|--:|---|");
        predicates::rows();
        polygons::rows();
    }
    let tables: [(&str, fn()); 6] = [
        ("sets", sets::table),
        ("growth", growth::table),
        ("numbers", numbers::table),
        ("threads", threads::table),
        ("vectors", vectors::table),
        ("huge", growth::huge),
    ];
    for (_, table) in tables.into_iter().filter(|table| wanted(table.0)) {
        println!();
        table();
    }
}
