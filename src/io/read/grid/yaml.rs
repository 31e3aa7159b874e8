//! The top level of a YAML mapping. Scalars keep their text, and an alias gives at
//! most a few of them, so nothing can blow up.

use crate::io::read::error::quoted;
use crate::io::read::reader::Reader;
use crate::io::read::{ReadError, ReadErrorKind};
use std::collections::BTreeMap;
use std::rc::Rc;
use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::scanner::Marker;

/// A map's YAML file has some seven lines.
const MAX_BYTES: usize = 65_536;
/// No setting has so many values, so a longer list is cut here.
const MAX_VALUES: usize = 4;

/// One scalar, or those of a list. Anything deeper counts as `None`.
type Values = Vec<Option<Rc<str>>>;

/// A key and its value.
pub(super) struct Entry<'a> {
    /// The line of the key.
    pub place: &'a str,
    pub values: Values,
}

/// As in Nav2's loader, only the first document counts, and the first of two equal keys.
pub(super) fn entries<'a>(
    reader: &mut Reader<'a>,
) -> Result<BTreeMap<Rc<str>, Entry<'a>>, ReadError> {
    if reader.text.len() > MAX_BYTES {
        let message = format!("the YAML file is longer than the limit of {MAX_BYTES} bytes");
        return Err(ReadError::new(ReadErrorKind::TooLarge, message));
    }
    let plain = as_strict_yaml(reader.text);
    let mut events = Events {
        parser: Parser::new_from_str(&plain),
        lines: reader.text.split('\n').collect(),
        anchors: BTreeMap::new(),
    };
    loop {
        match events.next(reader)? {
            (Event::StreamStart | Event::DocumentStart, _) => {}
            (Event::MappingStart(..), _) => break,
            (_, place) => return Err(reader.expected("the keys of a ROS map", place)),
        }
    }
    let mut entries = BTreeMap::new();
    loop {
        let (event, place) = events.next(reader)?;
        if event == Event::MappingEnd {
            return Ok(entries);
        }
        let key = events.node(reader, event, place, 1)?;
        let (event, value_place) = events.next(reader)?;
        let values = events.node(reader, event, value_place, 1)?;
        let [Some(key)] = &key[..] else {
            continue;
        };
        if entries.contains_key(key) {
            reader.left_out.add(
                "the later values of keys that are given twice",
                &quoted(key),
            );
        } else {
            entries.insert(key.clone(), Entry { place, values });
        }
    }
}

/// Nav2's parser takes a tab for a space, and passes over a directive that it does
/// not know, such as OpenCV's `%YAML:1.0`. Every character keeps its place.
fn as_strict_yaml(text: &str) -> String {
    let plain = text.replace('\t', " ");
    if plain.starts_with('%') {
        plain.replacen('%', "#", 1)
    } else {
        plain
    }
}

struct Events<'p, 'a> {
    parser: Parser<std::str::Chars<'p>>,
    lines: Vec<&'a str>,
    anchors: BTreeMap<usize, Values>,
}

impl<'a> Events<'_, 'a> {
    fn place(&self, marker: &Marker) -> &'a str {
        let line = self.lines[marker.line().clamp(1, self.lines.len()) - 1];
        let column = line.char_indices().nth(marker.col());
        &line[column.map_or(line.len(), |(at, _)| at)..]
    }

    fn next(&mut self, reader: &Reader<'_>) -> Result<(Event, &'a str), ReadError> {
        match self.parser.next_token() {
            Ok((event, marker)) => Ok((event, self.place(&marker))),
            Err(error) => {
                let cause = error.info().replace(char::is_control, "?");
                Err(reader.malformed(self.place(error.marker()), format!("invalid YAML: {cause}")))
            }
        }
    }

    /// Reads the rest of the node that starts with `event`.
    fn node(
        &mut self,
        reader: &Reader<'_>,
        event: Event,
        place: &str,
        depth: usize,
    ) -> Result<Values, ReadError> {
        reader.check_depth(depth, place)?;
        let (anchor, values) = match event {
            Event::Alias(anchor) => {
                return Ok(self.anchors.get(&anchor).cloned().unwrap_or_default());
            }
            Event::Scalar(text, _, anchor, _) => (anchor, vec![Some(text.into())]),
            Event::SequenceStart(anchor, _) => (anchor, self.items(reader, depth)?),
            Event::MappingStart(anchor, _) => {
                self.items(reader, depth)?;
                (anchor, vec![None])
            }
            _ => return Err(reader.expected("a YAML value", place)),
        };
        self.anchors.insert(anchor, values.clone());
        Ok(values)
    }

    /// Reads to the end of a list or a mapping.
    fn items(&mut self, reader: &Reader<'_>, depth: usize) -> Result<Values, ReadError> {
        let mut items = Values::new();
        loop {
            let (event, place) = self.next(reader)?;
            if matches!(event, Event::SequenceEnd | Event::MappingEnd) {
                return Ok(items);
            }
            let mut values = self.node(reader, event, place, depth + 1)?;
            if items.len() < MAX_VALUES {
                items.push(if values.len() == 1 {
                    values.remove(0)
                } else {
                    None
                });
            }
        }
    }
}
