//! Imports go one way: from layer to layer, and between the folders of a layer.
//!
//! A folder's mod.rs says which of the folders beside it it needs, in a sentence
//! such as "May use `cells` and `sets`." That sentence is the only list to keep, and
//! a folder that needs none needs no sentence. Test code may use any folder.

use crate::source::{Source, imported_paths, is_for_tests, is_in_word, sources, text};
use syn::Item;

const LAYERS: [&str; 7] = [
    "util",
    "arith",
    "polygon",
    "attraction",
    "algorithms",
    "io",
    "serial",
];

#[test]
fn each_layer_uses_only_those_below_it() {
    let mut imports = 0;
    for source in sources() {
        let Some(own) = LAYERS
            .iter()
            .position(|layer| source.path.starts_with(layer))
        else {
            continue;
        };
        let path = &source.path;
        let mut lines: Vec<_> = source.text.lines().collect();
        lines.retain(|line| !line.trim_start().starts_with("//"));
        let code = lines.join("\n");
        for rest in code.split("crate::").skip(1) {
            let is_allowed = LAYERS[..=own].iter().any(|layer| rest.starts_with(layer));
            assert!(is_allowed, "{path:?}: {:?}", rest.lines().next());
            imports += 1;
        }
        for name in ["robust::", "num_bigint", "BigInt"] {
            let is_allowed = path.starts_with("arith") || !code.contains(name);
            assert!(is_allowed, "{path:?} names {name}");
        }
        let prints = code.contains("print!(") || code.contains("println!(");
        assert!(!prints, "{path:?} prints");
    }
    assert!(imports > 100);
}

#[test]
fn each_folder_uses_only_the_folders_that_it_names() {
    let sources = sources();
    let folder = |module: &[String]| {
        sources
            .iter()
            .find(|other| other.is_folder() && other.module == module)
    };
    let (mut checked, mut faults) = (0, Vec::new());
    for source in sources.iter().filter(|source| !source.is_test) {
        for path in used_paths(source) {
            let path = origin(path, &sources);
            // Where the two paths part, they enter two modules with one parent.
            let shared = path
                .iter()
                .zip(&source.module)
                .take_while(|(a, b)| a == b)
                .count();
            let own = source.module.get(..=shared).and_then(folder);
            let other = path.get(..=shared).and_then(folder);
            let (Some(own), Some(_)) = (own, other) else {
                continue;
            };
            let (allowed, name) = (may_use(own), &path[shared]);
            if allowed.is_empty() && LAYERS.contains(&name.as_str()) {
                // The order of the layers decides, unless a layer says more.
                continue;
            }
            checked += 1;
            if !allowed.contains(name) {
                let (file, rule) = (source.path.display(), own.path.display());
                faults.push(format!(
                    "{file} uses `{name}`, but {rule} has no \"May use `{name}`.\""
                ));
            }
        }
    }
    faults.dedup();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
    assert!(checked > 100);
}

/// The names in backticks between "may use" and the end of that sentence.
fn may_use(folder: &Source) -> Vec<String> {
    let lines = folder
        .text
        .lines()
        .filter_map(|line| line.strip_prefix("//!"));
    let doc = lines.collect::<String>().replace("May use", "may use");
    let mut names = Vec::new();
    for rest in doc.split("may use").skip(1) {
        let sentence = rest.split('.').next().unwrap();
        names.extend(sentence.split('`').skip(1).step_by(2).map(str::to_owned));
    }
    names
}

/// The paths into the crate that a file's code names, from the root.
fn used_paths(source: &Source) -> Vec<Vec<String>> {
    let mut paths = Vec::new();
    for item in &source.items {
        match item {
            Item::Use(own) if is_for_tests(&own.attrs) => {}
            Item::Mod(own) if is_for_tests(&own.attrs) => {}
            Item::Use(own) => paths.extend(imported_paths(&own.tree)),
            _ => paths.extend(paths_in_code(&without_strings(&text(item)))),
        }
    }
    paths.retain(|path| path[0] == "crate" || path[0] == "super");
    paths
        .iter()
        .map(|path| from_root(path, &source.module))
        .collect()
}

/// Doc comments are strings here, and a link in one uses nothing.
fn without_strings(code: &str) -> String {
    let plain = code
        .replace("\\\\", "")
        .replace("\\\"", "")
        .replace("'\"'", "");
    plain.split('"').step_by(2).collect()
}

fn paths_in_code(code: &str) -> Vec<Vec<String>> {
    let runs = code.split(|letter| !is_in_word(letter) && letter != ':');
    let paths = runs.filter(|run| run.contains("::"));
    paths
        .map(|path| path.split("::").map(str::to_owned).collect())
        .collect()
}

/// A path as seen from the root, given the module in which it is written.
fn from_root(path: &[String], module: &[String]) -> Vec<String> {
    let mut full = module.to_vec();
    for segment in path {
        match segment.as_str() {
            "crate" => full.clear(),
            "super" => _ = full.pop(),
            "self" => {}
            _ => full.push(segment.clone()),
        }
    }
    full
}

/// Follows a name that a mod.rs passes on from one of its folders, so that
/// `polygon::Region` counts as a use of `polygon::sets`.
fn origin(path: Vec<String>, sources: &[Source]) -> Vec<String> {
    for depth in 1..path.len() {
        let Some(parent) = sources.iter().find(|source| source.module == path[..depth]) else {
            break;
        };
        let child_exists = sources.iter().any(|source| source.module == path[..=depth]);
        if child_exists {
            continue;
        }
        for item in &parent.items {
            let Item::Use(import) = item else { continue };
            for passed_on in imported_paths(&import.tree) {
                if passed_on.last() == Some(&path[depth]) && passed_on[0] != "crate" {
                    return from_root(&passed_on, &parent.module);
                }
            }
        }
    }
    path
}
