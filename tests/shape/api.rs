//! The public API as a snapshot, so that no change to it goes unseen in review.
//! What was released is held by `released`, which no update of a snapshot touches.

use crate::macros::expand;
use crate::source::{Source, imported_paths, is_for_tests, sources, text, words};
use std::collections::BTreeSet;
use syn::{Attribute, Fields, ImplItem, Item, ItemImpl, Visibility};

#[test]
fn the_public_api_is_as_recorded() {
    insta::assert_snapshot!(Vec::from_iter(lines()).join("\n"));
}

#[test]
fn the_record_has_what_macros_and_inner_modules_make() {
    let lines = lines();
    for line in [
        "VertexId: fn index(self) -> usize",
        "AnySimple: in beaconry::arbitrary",
        "AnySimple: impl Arbitrary",
        "Point: impl FromStr { type Err = NumberError }",
    ] {
        assert!(lines.contains(line), "{line}");
    }
}

/// One line for each promise, starting with the name that it belongs to.
pub fn lines() -> BTreeSet<String> {
    let mut sources = sources();
    sources.retain(|source| !source.is_test);
    let mut api = Api::default();
    for source in &sources {
        api.note_exports(source, &sources);
    }
    for item in sources.iter().flat_map(|source| &source.items) {
        match item {
            Item::Macro(call) => {
                for made in expand(call, &sources, &api.exported) {
                    api.describe(&made);
                }
            }
            _ => api.describe(item),
        }
    }
    api.lines
}

#[derive(Default)]
struct Api {
    exported: BTreeSet<String>,
    /// Traits of the crate's own that users cannot name.
    private_traits: BTreeSet<String>,
    lines: BTreeSet<String>,
}

impl Api {
    fn note_exports(&mut self, source: &Source, sources: &[Source]) {
        for item in &source.items {
            if let Item::Trait(own) = item
                && !is_public(&own.vis)
            {
                self.private_traits.insert(text(&own.ident));
            }
        }
        let Some(module) = public_name(source, sources) else {
            return;
        };
        for item in &source.items {
            let (attributes, names) = exported_by(item);
            for name in names {
                self.lines
                    .insert(format!("{name}: {}in {module}", promises(attributes)));
                self.exported.insert(name);
            }
        }
    }

    fn add(&mut self, name: impl ToString, line: String) {
        let name = name.to_string();
        if self.exported.contains(&name) {
            self.lines.insert(format!("{name}: {line}"));
        }
    }

    fn describe(&mut self, item: &Item) {
        match item {
            Item::Fn(own) if is_public(&own.vis) => self.add(&own.sig.ident, text(&own.sig)),
            Item::Const(own) if is_public(&own.vis) => {
                self.add(&own.ident, format!("const {}", text(&own.ty)));
            }
            Item::Type(own) if is_public(&own.vis) => {
                self.add(&own.ident, format!("type = {}", text(&own.ty)));
            }
            Item::Struct(own) if is_public(&own.vis) => {
                let head = format!("{}struct{}", promises(&own.attrs), text(&own.generics));
                self.add(&own.ident, head);
                for field in fields(&own.fields, |field| is_public(&field.vis)) {
                    self.add(&own.ident, field);
                }
            }
            Item::Enum(own) if is_public(&own.vis) => {
                self.add(&own.ident, promises(&own.attrs) + "enum");
                for variant in &own.variants {
                    let (marks, name) = (promises(&variant.attrs), &variant.ident);
                    let fields = fields(&variant.fields, |_| true);
                    self.add(&own.ident, format!("{marks}{name} {fields:?}"));
                }
            }
            Item::Trait(own) if is_public(&own.vis) => {
                self.add(&own.ident, format!("trait: {}", text(&own.supertraits)));
                for member in &own.items {
                    if let syn::TraitItem::Fn(method) = member {
                        self.add(&own.ident, text(&method.sig));
                    }
                }
            }
            Item::Impl(own) if !is_for_tests(&own.attrs) => match &own.trait_ {
                Some((_, path, _)) => self.describe_trait_impl(own, path),
                None => self.describe_members(own),
            },
            _ => {}
        }
    }

    fn describe_members(&mut self, block: &ItemImpl) {
        let gate = promises(&block.attrs);
        for member in &block.items {
            let line = match member {
                ImplItem::Fn(own) if is_public(&own.vis) => promises(&own.attrs) + &text(&own.sig),
                ImplItem::Const(own) if is_public(&own.vis) => {
                    format!("const {}: {}", own.ident, text(&own.ty))
                }
                _ => continue,
            };
            self.add(type_name(block), format!("{gate}{line}"));
        }
    }

    fn describe_trait_impl(&mut self, block: &ItemImpl, path: &syn::Path) {
        let trait_name = text(&path.segments.last().unwrap().ident);
        if self.private_traits.contains(&trait_name) {
            return;
        }
        let head = format!("{}impl {}", promises(&block.attrs), text(path));
        let mut types = String::new();
        for member in &block.items {
            if let ImplItem::Type(own) = member {
                types += &format!(" {{ type {} = {} }}", own.ident, text(&own.ty));
            }
        }
        let target = text(&block.self_ty);
        if !target.contains("::") && self.exported.contains(&type_name(block)) {
            self.add(type_name(block), format!("{head}{types}"));
        } else if target.contains("::") {
            // A conversion to another crate's type is listed under the type that it takes.
            for name in words(&text(path)) {
                self.add(name, format!("{head} for {target}{types}"));
            }
        }
    }
}

/// How users name this file's module, if they can. Public modules are all at the root.
fn public_name(source: &Source, sources: &[Source]) -> Option<String> {
    let Some((name, parent)) = source.module.split_last() else {
        return Some("beaconry".into());
    };
    let parent = sources.iter().find(|other| other.module == parent)?;
    let declares =
        |item: &Item| matches!(item, Item::Mod(own) if own.ident == name && is_public(&own.vis));
    parent
        .items
        .iter()
        .any(declares)
        .then(|| format!("beaconry::{name}"))
}

/// The names that an item of a public module gives to users, and its attributes.
fn exported_by(item: &Item) -> (&[Attribute], Vec<String>) {
    let (visibility, attributes, name) = match item {
        Item::Use(own) if is_public(&own.vis) => {
            let paths = imported_paths(&own.tree);
            let last_word = |path: &Vec<String>| words(&path.join(" ")).last().unwrap().to_owned();
            return (&own.attrs, paths.iter().map(last_word).collect());
        }
        // A call of a macro defines the first name in it that starts with a capital.
        Item::Macro(own) if own.ident.is_none() => {
            let tokens = own
                .mac
                .tokens
                .clone()
                .into_iter()
                .map(|token| token.to_string());
            let names = tokens.filter(|token| token.starts_with(char::is_uppercase));
            return (&own.attrs, names.take(1).collect());
        }
        Item::Const(own) => (&own.vis, &own.attrs, &own.ident),
        Item::Enum(own) => (&own.vis, &own.attrs, &own.ident),
        Item::Fn(own) => (&own.vis, &own.attrs, &own.sig.ident),
        Item::Mod(own) => (&own.vis, &own.attrs, &own.ident),
        Item::Struct(own) => (&own.vis, &own.attrs, &own.ident),
        Item::Trait(own) => (&own.vis, &own.attrs, &own.ident),
        Item::Type(own) => (&own.vis, &own.attrs, &own.ident),
        _ => return (&[], Vec::new()),
    };
    if is_public(visibility) {
        (attributes, vec![text(name)])
    } else {
        (&[], Vec::new())
    }
}

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

/// The type of an `impl`, without a reference or its parameters.
fn type_name(block: &ItemImpl) -> String {
    let full = text(&block.self_ty);
    let name = words(&full).find(|word| word.starts_with(char::is_uppercase));
    name.unwrap_or(&full).to_owned()
}

/// The attributes that change what users may write.
fn promises(attributes: &[Attribute]) -> String {
    let mut found = String::new();
    for attribute in attributes {
        let is = |name: &str| attribute.path().is_ident(name);
        let derives_with_feature = is("cfg_attr") && text(attribute).contains("derive(");
        if is("derive") || is("non_exhaustive") || is("cfg") || derives_with_feature {
            found += &(text(attribute) + " ");
        }
    }
    found
}

fn fields(fields: &Fields, is_shown: impl Fn(&&syn::Field) -> bool) -> Vec<String> {
    let line = |field: &syn::Field| {
        let name = field.ident.as_ref().map_or("_".into(), text);
        format!("{name}: {}", text(&field.ty))
    };
    fields.iter().filter(is_shown).map(line).collect()
}
