//! The library's source, parsed.

use quote::ToTokens;
use std::path::{Path, PathBuf};
use syn::{Attribute, Item, UseTree};

/// A file of the library.
pub struct Source {
    /// From `src/`.
    pub path: PathBuf,
    /// The path of its module, from the root of the crate.
    pub module: Vec<String>,
    pub text: String,
    pub items: Vec<Item>,
    /// Whether it is built for tests only.
    pub is_test: bool,
}

impl Source {
    pub fn is_folder(&self) -> bool {
        self.path.ends_with("mod.rs")
    }
}

/// Every file that lib.rs leads to.
pub fn sources() -> Vec<Source> {
    let mut found = Vec::new();
    read("lib.rs".into(), Vec::new(), false, &mut found);
    found
}

fn read(path: PathBuf, module: Vec<String>, is_test: bool, found: &mut Vec<Source>) {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let text = std::fs::read_to_string(root.join(&path)).unwrap();
    let items = syn::parse_file(&text).unwrap().items;
    for item in &items {
        if let Item::Mod(child) = item
            && child.content.is_none()
        {
            let inner = [&module[..], &[child.ident.to_string()]].concat();
            let stem = PathBuf::from_iter(&inner);
            let mut file = stem.with_extension("rs");
            if !root.join(&file).exists() {
                file = stem.join("mod.rs");
            }
            read(file, inner, is_test || is_for_tests(&child.attrs), found);
        }
    }
    found.push(Source {
        path,
        module,
        text,
        items,
        is_test,
    });
}

pub fn is_for_tests(attributes: &[Attribute]) -> bool {
    attributes
        .iter()
        .map(text)
        .any(|own| own == "#[cfg(test)]" || own.starts_with("#[cfg(all(test,"))
}

/// Each path that a `use` names, with its groups multiplied out.
pub fn imported_paths(tree: &UseTree) -> Vec<Vec<String>> {
    match tree {
        UseTree::Path(head) => {
            let mut paths = imported_paths(&head.tree);
            for path in &mut paths {
                path.insert(0, head.ident.to_string());
            }
            paths
        }
        UseTree::Group(group) => group.items.iter().flat_map(imported_paths).collect(),
        last => vec![vec![text(last)]],
    }
}

/// Tokens on one line, spaced about as people write them.
pub fn text(tokens: impl ToTokens) -> String {
    let mut text = tokens.to_token_stream().to_string();
    for (loose, tight) in [
        (" ,", ","),
        (" :", ":"),
        (":: ", "::"),
        ("& ", "&"),
        (" <", "<"),
        ("< ", "<"),
        (" >", ">"),
        (" (", "("),
        ("# ", "#"),
        (",)", ")"),
    ] {
        text = text.replace(loose, tight);
    }
    text
}

/// The identifiers in some text.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter| !is_in_word(letter))
        .filter(|word| !word.is_empty())
}

pub fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}
