//! The top level of a YAML mapping. Scalars keep their text, and no alias is
//! expanded into more than one scalar, so nothing can blow up.

use crate::io::read::error::quoted;
use crate::io::read::reader::Reader;
use crate::io::read::{ReadError, ReadErrorKind};
use std::collections::BTreeMap;
use std::rc::Rc;
use yaml_rust2::parser::{Event, Parser};
use yaml_rust2::scanner::Marker;

/// A map's YAML file has some seven lines.
const MAX_BYTES: usize = 65_536;

/// A key and its value.
pub(super) struct Entry<'a> {
    /// The line of the key.
    pub place: &'a str,
    /// One scalar, or those of a list. Anything deeper counts as `None`.
    pub values: Vec<Option<Rc<str>>>,
}

pub(super) fn entries<'a>(reader: &Reader<'a>) -> Result<BTreeMap<Rc<str>, Entry<'a>>, ReadError> {
    let text = reader.text;
    if text.len() > MAX_BYTES {
        let message = format!("the YAML file is longer than the limit of {MAX_BYTES} bytes");
        return Err(ReadError::new(ReadErrorKind::TooLarge, message));
    }
    let lines: Vec<_> = text.split('\n').collect();
    let place = |marker: &Marker| {
        let line = lines[marker.line().clamp(1, lines.len()) - 1];
        &line[line
            .char_indices()
            .nth(marker.col())
            .map_or(line.len(), |(at, _)| at)..]
    };
    let mut parser = Parser::new_from_str(text);
    let (mut entries, mut anchors) = (BTreeMap::new(), BTreeMap::new());
    let (mut open, mut depth) = (None::<(Rc<str>, Entry<'a>)>, 0);
    loop {
        let (event, marker) = parser.next_token().map_err(|error| {
            reader.malformed(
                place(error.marker()),
                format!("invalid YAML: {}", error.info()),
            )
        })?;
        let scalar = match event {
            Event::StreamEnd => return Ok(entries),
            Event::MappingStart(..) | Event::SequenceStart(..) => {
                depth += 1;
                reader.check_depth(depth, place(&marker))?;
                continue;
            }
            Event::MappingEnd | Event::SequenceEnd => {
                depth -= 1;
                None
            }
            Event::Scalar(text, _, anchor, _) => {
                let text = Rc::<str>::from(text);
                anchors.insert(anchor, text.clone());
                Some(Some(text))
            }
            Event::Alias(anchor) => Some(anchors.get(&anchor).cloned()),
            _ => continue,
        };
        match (&mut open, scalar) {
            (None, Some(Some(key))) if depth == 1 => {
                open = Some((
                    key,
                    Entry {
                        place: place(&marker),
                        values: Vec::new(),
                    },
                ));
                continue;
            }
            (Some((_, entry)), Some(value)) => entry.values.push(value.filter(|_| depth <= 2)),
            _ => {}
        }
        if let Some((key, entry)) = open.take_if(|_| depth == 1) {
            let (again, message) = (
                entry.place,
                format!("the key {} is given twice", quoted(&key)),
            );
            if entries.insert(key, entry).is_some() {
                return Err(reader.ambiguous(again, message));
            }
        }
    }
}
