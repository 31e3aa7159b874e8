//! What the crate's own macros make of a type, nearly enough to list its API.
//!
//! A macro's last rule is taken, each repetition once, and each of its variables
//! stands for the type's name. That suits macros that define a type, or implement
//! a trait for some.

use crate::source::{Source, is_in_word, words};
use std::collections::BTreeSet;
use syn::{Item, ItemMacro};

/// The items that this call of a macro makes for any of the `exported` names.
pub fn expand(call: &ItemMacro, sources: &[Source], exported: &BTreeSet<String>) -> Vec<Item> {
    let Some(definition) = definition(call, sources) else {
        return Vec::new();
    };
    let rules = definition.mac.tokens.clone().into_iter();
    let tokens = rules.map(|token| token.to_string());
    let body = tokens.filter(|token| token.starts_with('{')).last();
    let body = body.expect("a macro's rule has its body in braces");
    let body = without_repetitions(&body[1..body.len() - 1]);

    let mut items = Vec::new();
    // Names inside brackets, as in a doc comment, are single tokens with them and do not count.
    for token in call.mac.tokens.clone() {
        let name = token.to_string();
        if exported.contains(&name) {
            match syn::parse_file(&with_variables_as(&name, &body)) {
                Ok(file) => items.extend(file.items),
                Err(error) => panic!("teach this file to expand the macro on {name}: {error}"),
            }
        }
    }
    items
}

fn definition<'a>(call: &ItemMacro, sources: &'a [Source]) -> Option<&'a ItemMacro> {
    let name = &call.mac.path.segments.last()?.ident;
    let mut items = sources.iter().flat_map(|source| &source.items);
    items.find_map(|item| match item {
        Item::Macro(own) if own.ident.as_ref() == Some(name) => Some(own),
        _ => None,
    })
}

/// Turns each `$( … ),*` into its contents.
fn without_repetitions(body: &str) -> String {
    let Some((before, rest)) = body.split_once("$ (") else {
        return body.to_owned();
    };
    let mut depth = 1;
    let close = rest.find(|letter| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        depth == 0
    });
    let (inside, rest) = rest.split_at(close.unwrap());
    let (_, after) = rest.split_once(['*', '+', '?']).unwrap();
    without_repetitions(&format!("{before}{inside}{after}"))
}

fn with_variables_as(name: &str, body: &str) -> String {
    let mut pieces = body.split("$ ");
    let mut filled = pieces.next().unwrap().to_owned();
    for piece in pieces {
        let rest = piece.trim_start_matches(is_in_word);
        let is_visibility = [" struct ", " enum ", " fn "]
            .iter()
            .any(|next| rest.starts_with(next));
        filled += match words(piece).next() {
            Some("crate") => "crate",
            _ if is_visibility => "pub",
            _ => name,
        };
        filled += rest;
    }
    filled
}
