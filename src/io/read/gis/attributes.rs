//! The files beside a Shapefile, and the attributes in its `.dbf` file.

use crate::io::read::error::counted;
use crate::io::read::options::name_without_folder;
use crate::io::read::reader::Reader;
use crate::io::read::{ReadError, ReadErrorKind};
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use shapefile::dbase::encoding::EncodingRs;
use shapefile::dbase::{self, FieldIndex, FieldValue};
use std::fmt::Display;
use std::io::Cursor;

/// The file with the same name and this extension, if there is one.
pub(super) fn companion(
    reader: &mut Reader<'_>,
    extension: &str,
) -> Result<Option<Vec<u8>>, ReadError> {
    let Some(file) = &reader.options.file else {
        return Ok(None);
    };
    for spelling in [extension.to_owned(), extension.to_uppercase()] {
        let path = file.with_extension(spelling);
        if let Some(companions) = &reader.options.companions {
            if let Some(bytes) = companions.get(name_without_folder(&path.to_string_lossy())) {
                return Ok(Some(bytes.clone()));
            }
            continue;
        }
        // Opening a pipe or a device could wait for ever.
        if path.is_file() {
            let bytes = std::fs::read(&path).map_err(|error| {
                let message = format!("cannot read {path:?}: {error}");
                ReadError::new(ReadErrorKind::Malformed, message)
            })?;
            reader.found.about.files.push(path);
            return Ok(Some(bytes));
        }
    }
    Ok(None)
}

/// The table that has a row for each record, if the Shapefile has one.
#[derive(Default)]
pub(super) struct Attributes {
    table: Option<dbase::File<Cursor<Vec<u8>>>>,
    keys: Vec<String>,
}

type Properties<'a> = Vec<(&'a str, String)>;

fn invalid(cause: impl Display) -> ReadError {
    let cause = cause.to_string().replace(char::is_control, "?");
    let message = format!("the Shapefile's .dbf file is invalid: {cause}");
    ReadError::new(ReadErrorKind::Malformed, message)
}

impl Attributes {
    pub fn open(reader: &mut Reader<'_>, records: usize) -> Result<Self, ReadError> {
        let Some(bytes) = companion(reader, "dbf")? else {
            return Ok(Self::default());
        };
        let declared = companion(reader, "cpg")?.and_then(|label| code_page(&label));
        let encoding = EncodingRs::from(declared.unwrap_or_else(|| likely_encoding(&bytes)));
        let table =
            dbase::File::open_with_encoding(Cursor::new(bytes), encoding).map_err(invalid)?;
        if table.num_records() != records {
            let rows = counted(table.num_records(), "row");
            return Err(invalid(format!(
                "it has {rows} for {}",
                counted(records, "shape")
            )));
        }
        Ok(Self {
            keys: table
                .fields()
                .iter()
                .map(|field| field.name().to_owned())
                .collect(),
            table: Some(table),
        })
    }

    /// The keys and values of a record, or `None` if it is marked as deleted.
    pub fn of_record(&mut self, index: usize) -> Result<Option<Properties<'_>>, ReadError> {
        let mut properties = Vec::new();
        let Some(mut row) = self.table.as_mut().and_then(|table| table.record(index)) else {
            return Ok(Some(properties));
        };
        if row.is_deleted().map_err(invalid)? {
            return Ok(None);
        }
        for (column, key) in self.keys.iter().enumerate() {
            // A faulty date, or a memo in yet another file, must not cost the shape.
            let value = row.read_field(FieldIndex(column)).ok().and_then(as_text);
            properties.push((key.as_str(), value.unwrap_or_default()));
        }
        Ok(Some(properties))
    }
}

/// A `.cpg` file has a label such as `UTF-8`, or a number such as `1252`.
fn code_page(label: &[u8]) -> Option<&'static Encoding> {
    let label = String::from_utf8_lossy(label).to_lowercase();
    let label = match label
        .trim()
        .trim_start_matches("ansi ")
        .trim_start_matches("cp")
    {
        "932" => "shift_jis".into(),
        "936" => "gbk".into(),
        "949" => "euc-kr".into(),
        "950" => "big5".into(),
        number if number.starts_with("125") => format!("windows-{number}"),
        other => other.into(),
    };
    // The table's numbers are ASCII, so it cannot be in UTF-16.
    Encoding::for_label(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible())
}

/// UTF-8 if the rows are valid in it. A wrong guess can only garble names.
fn likely_encoding(table: &[u8]) -> &'static Encoding {
    let rows_at = match table.get(8..10) {
        Some(&[low, high]) => usize::from(u16::from_le_bytes([low, high])),
        _ => 0,
    };
    match std::str::from_utf8(table.get(rows_at..).unwrap_or_default()) {
        Ok(_) => UTF_8,
        Err(_) => WINDOWS_1252,
    }
}

fn as_text(value: FieldValue) -> Option<String> {
    Some(match value {
        FieldValue::Character(text) => text?,
        FieldValue::Memo(text) => text,
        FieldValue::Numeric(number) => number?.to_string(),
        FieldValue::Float(number) => number?.to_string(),
        FieldValue::Integer(number) => number.to_string(),
        FieldValue::Currency(number) | FieldValue::Double(number) => number.to_string(),
        FieldValue::Logical(truth) => truth?.to_string(),
        FieldValue::Date(date) => {
            let date = date?;
            format!("{:04}-{:02}-{:02}", date.year(), date.month(), date.day())
        }
        FieldValue::DateTime(_) => return None,
    })
}
