//! A DXF file as records: its entities, its blocks and its unit.
//!
//! The file is a list of pairs, each a line with a code and a line with a value.
//! The code 0 starts a record. Values stay text, so numbers keep their digits.

use crate::io::read::ReadError;
use crate::io::read::reader::Reader;
use rustc_hash::FxHashMap;
use std::borrow::Cow;

/// The codes that mean the same in every record that has them.
pub(super) mod code {
    pub const START: i32 = 0;
    pub const NAME: i32 = 2;
    pub const LAYER: i32 = 8;
    pub const VARIABLE: i32 = 9;
    /// The x of the first point. Each y has the code of its x plus [`TO_Y`].
    pub const POINT: i32 = 10;
    pub const SECOND_POINT: i32 = 11;
    pub const TO_Y: i32 = 10;
    pub const INVISIBLE: i32 = 60;
    pub const ON_PAPER: i32 = 67;
    pub const FLAGS: i32 = 70;
    /// The x of the normal of the entity's plane.
    pub const NORMAL: i32 = 210;
    pub const COMMENT: i32 = 999;
}

#[derive(Clone, Copy)]
pub(super) struct Pair<'a> {
    pub code: i32,
    pub value: &'a str,
}

pub(super) struct Record<'a> {
    /// Such as `LINE`. This is also the record's place.
    pub kind: &'a str,
    pub pairs: Vec<Pair<'a>>,
    /// The `VERTEX` records of a `POLYLINE`.
    pub vertices: Vec<Record<'a>>,
}

pub(super) struct Block<'a> {
    pub heading: Record<'a>,
    pub entities: Vec<Record<'a>>,
}

#[derive(Default)]
pub(super) struct Document<'a> {
    pub entities: Vec<Record<'a>>,
    /// By their names in upper case.
    pub blocks: FxHashMap<String, Block<'a>>,
    /// The value of `$INSUNITS`.
    pub unit: Option<usize>,
}

impl<'a> Record<'a> {
    pub fn get(&self, code: i32) -> Option<&'a str> {
        let pair = self.pairs.iter().find(|pair| pair.code == code)?;
        Some(pair.value)
    }

    pub fn all(&self, code: i32) -> impl Iterator<Item = &'a str> {
        self.pairs
            .iter()
            .filter(move |pair| pair.code == code)
            .map(|pair| pair.value)
    }

    /// A whole number, which is zero if it is absent.
    pub fn integer(&self, reader: &Reader<'_>, code: i32) -> Result<i32, ReadError> {
        match self.get(code) {
            Some(text) => text
                .parse()
                .map_err(|_| reader.expected("a whole number", text)),
            None => Ok(0),
        }
    }

    pub fn name(&self) -> String {
        self.get(code::NAME).unwrap_or_default().to_uppercase()
    }

    /// Older files write a letter outside their code page as `\U+00E9`.
    pub fn layer(&self) -> Cow<'a, str> {
        let written = self
            .get(code::LAYER)
            .filter(|name| !name.is_empty())
            .unwrap_or("0");
        let Some((start, escaped)) = written.split_once("\\U+") else {
            return written.into();
        };
        let mut name = start.to_owned();
        for piece in escaped.split("\\U+") {
            let number = piece
                .get(..4)
                .and_then(|digits| u32::from_str_radix(digits, 16).ok());
            match number.and_then(char::from_u32) {
                Some(letter) => name += &format!("{letter}{}", &piece[4..]),
                None => name += &format!("\\U+{piece}"),
            }
        }
        name.into()
    }
}

/// Whether the first pair that is no comment starts a section.
pub fn starts(text: &str) -> bool {
    let mut lines = text.trim_start().lines().map(str::trim);
    while let (Some(code), Some(value)) = (lines.next(), lines.next()) {
        if code.parse() != Ok(code::COMMENT) {
            return code.parse() == Ok(code::START) && value == "SECTION";
        }
    }
    false
}

fn records<'a>(reader: &Reader<'a>) -> Result<Vec<Record<'a>>, ReadError> {
    let mut records = Vec::<Record<'a>>::new();
    let mut lines = reader.text.lines().map(str::trim);
    // A value may be empty, but a code never is.
    while let Some(line) = lines.find(|line| !line.is_empty()) {
        let code = line
            .parse()
            .map_err(|_| reader.expected("a group code of DXF", line))?;
        let Some(value) = lines.next() else {
            return Err(reader.malformed(line, "the file ends before this code's value"));
        };
        match (code, records.last_mut()) {
            (code::COMMENT, _) => {}
            (code::START, _) => records.push(Record {
                kind: value,
                pairs: Vec::new(),
                vertices: Vec::new(),
            }),
            (_, Some(record)) => record.pairs.push(Pair { code, value }),
            (_, None) => return Err(reader.expected("the code 0 and SECTION", line)),
        }
    }
    Ok(records)
}

impl<'a> Document<'a> {
    pub fn read(reader: &Reader<'a>) -> Result<Self, ReadError> {
        let mut document = Self::default();
        let mut records = records(reader)?.into_iter();
        while let Some(heading) = records.next() {
            match heading.kind {
                "SECTION" => {}
                "EOF" => continue,
                other => return Err(reader.expected("SECTION or EOF", other)),
            }
            let mut content = Vec::new();
            loop {
                match records.next() {
                    Some(record) if record.kind == "ENDSEC" => break,
                    Some(record) if record.kind != "SECTION" => content.push(record),
                    _ => {
                        return Err(reader.malformed(
                            heading.kind,
                            "this section has no ENDSEC: is the file cut short?",
                        ));
                    }
                }
            }
            match &*heading.name() {
                "HEADER" => document.unit = unit(&heading),
                "BLOCKS" => document.add_blocks(reader, content)?,
                "ENTITIES" => {
                    for record in content {
                        add_entity(&mut document.entities, record);
                    }
                }
                // Tables of styles, previews and the like have no geometry.
                _ => {}
            }
        }
        Ok(document)
    }

    fn add_blocks(
        &mut self,
        reader: &Reader<'_>,
        content: Vec<Record<'a>>,
    ) -> Result<(), ReadError> {
        let mut open = None::<Block<'a>>;
        for record in content {
            match (record.kind, open.take()) {
                ("BLOCK", None) => {
                    open = Some(Block {
                        heading: record,
                        entities: Vec::new(),
                    })
                }
                ("ENDBLK", Some(block)) => {
                    let is_empty = block.entities.is_empty();
                    let earlier = self.blocks.insert(block.heading.name(), block);
                    if earlier.is_some_and(|earlier| !is_empty || !earlier.entities.is_empty()) {
                        return Err(reader.ambiguous(
                            record.kind,
                            "an earlier block has the name of the one that ends here",
                        ));
                    }
                }
                ("BLOCK", Some(_)) => return Err(reader.expected("ENDBLK", record.kind)),
                (_, None) => return Err(reader.expected("BLOCK", record.kind)),
                (_, Some(mut block)) => {
                    add_entity(&mut block.entities, record);
                    open = Some(block);
                }
            }
        }
        match open {
            Some(block) => Err(reader.malformed(block.heading.kind, "this block has no ENDBLK")),
            None => Ok(()),
        }
    }
}

fn add_entity<'a>(entities: &mut Vec<Record<'a>>, record: Record<'a>) {
    match (record.kind, entities.last_mut()) {
        ("VERTEX", Some(polyline)) if polyline.kind == "POLYLINE" => polyline.vertices.push(record),
        // It only ends a list of vertices or attributes.
        ("SEQEND", _) => {}
        _ => entities.push(record),
    }
}

fn unit(header: &Record<'_>) -> Option<usize> {
    let is_unit = |pair: &Pair<'_>| pair.code == code::VARIABLE && pair.value == "$INSUNITS";
    let at = header.pairs.iter().position(is_unit)?;
    header.pairs.get(at + 1)?.value.parse().ok()
}
