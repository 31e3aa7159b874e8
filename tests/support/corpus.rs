//! Finding the files of the corpus.

use beaconry::Polygon;
use beaconry::io::{Plan, ReadError, ReadOptions, read_plan};
use std::path::{Path, PathBuf};

/// The folders under `data/` that hold the public `.pol` files.
pub const POL_FOLDERS: [&str; 4] = [
    "rectilinear",
    "rectilinear-holes",
    "general",
    "general-holes",
];

pub fn path(name: &str) -> PathBuf {
    Path::new(&std::env::var_os("BEACONRY_CORPUS").expect("BEACONRY_CORPUS is not set")).join(name)
}

pub fn lines(name: &str) -> Vec<String> {
    std::fs::read_to_string(path(name))
        .unwrap()
        .lines()
        .map(str::to_owned)
        .collect()
}

/// The files of a folder under `data/`, sorted.
pub fn files(folder: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(path("data").join(folder)).unwrap();
    let mut files: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    files.sort();
    files
}

/// The public `.pol` files, and then the real plans.
pub fn polygons_and_plans() -> Vec<PathBuf> {
    POL_FOLDERS
        .into_iter()
        .chain(["plans"])
        .flat_map(files)
        .collect()
}

pub fn plan(file: &Path, repair: bool) -> Result<Plan, ReadError> {
    let mut options = ReadOptions::default();
    (options.repair, options.directory) = (repair, file.parent().map(Path::to_owned));
    read_plan(&std::fs::read(file).unwrap(), &options)
}

pub fn polygon(file: &Path) -> Polygon {
    plan(file, false).unwrap().parts.remove(0)
}
