//! The public API. Lines may be added to the snapshot, but never changed or removed.

use beaconry::*;
use quote::ToTokens;
use std::collections::BTreeSet;
use syn::{Attribute, Fields, ImplItem, Item, UseTree, Visibility};

fn text(tokens: impl ToTokens) -> String {
    let tight = [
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
    ];
    tight.iter().fold(
        tokens.to_token_stream().to_string(),
        |text, (loose, tight)| text.replace(loose, tight),
    )
}

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

fn promises(attributes: &[Attribute]) -> String {
    let matters = |own: &&Attribute| {
        ["derive", "non_exhaustive", "cfg"]
            .iter()
            .any(|name| own.path().is_ident(name))
    };
    attributes
        .iter()
        .filter(matters)
        .map(|own| text(own) + " ")
        .collect()
}

fn fields(fields: &Fields, all: bool) -> Vec<String> {
    let shown = fields.iter().filter(|field| all || is_public(&field.vis));
    shown
        .map(|field| {
            format!(
                "{}: {}",
                field.ident.as_ref().map_or("_".into(), text),
                text(&field.ty)
            )
        })
        .collect()
}

fn names(tree: &UseTree) -> Vec<String> {
    match tree {
        UseTree::Path(path) => names(&path.tree),
        UseTree::Group(group) => group.items.iter().flat_map(names).collect(),
        other => vec![text(other)],
    }
}

/// The name that an item belongs to, and its lines.
fn describe(item: &Item) -> Option<(String, Vec<String>)> {
    Some(match item {
        Item::Fn(own) if is_public(&own.vis) => (text(&own.sig.ident), vec![text(&own.sig)]),
        Item::Const(own) if is_public(&own.vis) => {
            (text(&own.ident), vec![format!("const {}", text(&own.ty))])
        }
        Item::Struct(own) if is_public(&own.vis) => {
            let head = format!("{}struct{}", promises(&own.attrs), text(&own.generics));
            (
                text(&own.ident),
                fields(&own.fields, false)
                    .into_iter()
                    .chain([head])
                    .collect(),
            )
        }
        Item::Enum(own) if is_public(&own.vis) => {
            let variant = |one: &syn::Variant| {
                format!(
                    "{}{} {:?}",
                    promises(&one.attrs),
                    one.ident,
                    fields(&one.fields, true)
                )
            };
            (
                text(&own.ident),
                own.variants
                    .iter()
                    .map(variant)
                    .chain([promises(&own.attrs) + "enum"])
                    .collect(),
            )
        }
        Item::Impl(own) => {
            let member = |member: &ImplItem| match member {
                ImplItem::Fn(own) if is_public(&own.vis) => Some(text(&own.sig)),
                ImplItem::Const(own) if is_public(&own.vis) => {
                    Some(format!("const {}: {}", own.ident, text(&own.ty)))
                }
                _ => None,
            };
            let as_trait = own
                .trait_
                .iter()
                .filter(|_| text(&own.self_ty) != "BigInt")
                .map(|(_, path, _)| format!("impl {}", text(path)));
            (
                text(&own.self_ty).split('<').next()?.into(),
                own.items
                    .iter()
                    .filter_map(member)
                    .chain(as_trait)
                    .collect(),
            )
        }
        _ => return None,
    })
}

#[test]
fn the_public_api_is_as_recorded() {
    let (mut exported, mut lines, mut items) = (BTreeSet::new(), BTreeSet::new(), Vec::new());
    for (path, source) in crate::sources() {
        let module = ["lib.rs", "io/mod.rs"]
            .iter()
            .position(|root| path.as_path() == *root);
        for item in syn::parse_file(&source).unwrap().items {
            match (&item, module) {
                (Item::Use(own), Some(module)) if is_public(&own.vis) => {
                    for name in names(&own.tree) {
                        lines.insert(format!(
                            "{name}: {}in beaconry{}",
                            promises(&own.attrs),
                            ["", "::io"][module]
                        ));
                        exported.insert(name);
                    }
                }
                (Item::Const(own), Some(_)) => _ = exported.insert(text(&own.ident)),
                _ => {}
            }
            items.extend(describe(&item));
        }
    }
    for (name, own) in items.into_iter().filter(|item| exported.contains(&item.0)) {
        lines.extend(own.into_iter().map(|line| format!("{name}: {line}")));
    }
    insta::assert_snapshot!(Vec::from_iter(lines).join("\n"));
}

/// This holds at compile time, and also names what macros define, which the snapshot cannot see.
const _: () = {
    const fn shared<T: Send + Sync + std::fmt::Debug>() {}
    const fn error<T: std::error::Error + Send + Sync + 'static>() {}
    shared::<(
        Point,
        Line,
        Polygon,
        SimpleRectilinear,
        Region,
        RankSpace,
        Repaired,
        Router,
        Path,
        Journey,
    )>();
    shared::<(
        CoverVerdict,
        RouteVerdict,
        Placement,
        Search,
        Minimum,
        io::Plan,
        io::Drawing,
        io::Layer,
    )>();
    shared::<(
        arbitrary::AnyPolygon,
        arbitrary::AnySimple,
        arbitrary::AnyRectilinear,
        arbitrary::AnySimpleRectilinear,
    )>();
    let _ = (VertexId::index, EdgeId::index, RingId::index);
    let _ = (
        error::<NumberError>,
        error::<PolygonError>,
        error::<ShapeError>,
        error::<PointError>,
    );
    let _ = (
        error::<PlacementError>,
        error::<GenerateError>,
        error::<GeoError>,
        error::<io::ReadError>,
    );
};
