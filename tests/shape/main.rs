//! The shape of the source: its layers, and its public API.

mod api;
mod layers;

use std::path::{Path, PathBuf};

/// Each file of the library, from `src/`, with its text.
fn sources() -> Vec<(PathBuf, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let (mut pending, mut files) = (vec![root.clone()], Vec::new());
    while let Some(path) = pending.pop() {
        match path.read_dir() {
            Ok(entries) => pending.extend(entries.map(|entry| entry.unwrap().path())),
            Err(_) => files.push((
                path.strip_prefix(&root).unwrap().to_owned(),
                std::fs::read_to_string(&path).unwrap(),
            )),
        }
    }
    files.retain(|(path, _)| !path.starts_with("bin"));
    files.sort();
    files
}
