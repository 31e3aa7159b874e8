//! What must hold of a reader, whatever bytes it gets.

use beaconry::Polygon;
use beaconry::io::{
    self, Drawing, ExportFormat, Format, Layer, ReadError, ReadErrorKind, ReadOptions,
};

/// Reads the bytes in these formats and by content. An error or a note must be one
/// printable line, and a plan must survive being written and read again.
pub fn any_bytes(bytes: &[u8], formats: &[Format]) {
    for format in formats.iter().copied().map(Some).chain([None]) {
        let mut options = ReadOptions::default();
        options.format = format;
        options.all_areas = true;
        options.repair = bytes.len() % 2 == 1;
        options.skip_invalid = bytes.len() % 3 == 1;
        with_options(bytes, &options);
    }
}

/// The same, for one set of options.
pub fn with_options(bytes: &[u8], options: &ReadOptions) {
    const CHECKED_PARTS: usize = 10;
    if let Some(plan) = checked(io::read_plan(bytes, options)) {
        assert_printable(&plan.notes);
        for part in plan.parts.iter().take(CHECKED_PARTS) {
            assert_survives_writing(part);
        }
        let shapes = io::read_shapes(bytes, options).unwrap();
        assert!(options.repair || shapes.polygons.len() >= plan.parts.len());
    }
    if let Some(list) = checked(io::read_point_list(bytes, options)) {
        assert_printable(&list.notes);
        let text = io::json_points(&list.points).to_string();
        assert_eq!(
            io::read_points(text.as_bytes(), &ReadOptions::default()),
            Ok(list.points)
        );
    }
}

fn checked<T>(result: Result<T, ReadError>) -> Option<T> {
    if let Err(error) = &result {
        assert_ne!(*error.kind(), ReadErrorKind::Internal, "{error}");
        assert_printable(&[error.to_string()]);
    }
    result.ok()
}

fn assert_printable(lines: &[String]) {
    for line in lines {
        assert!(!line.contains(char::is_control), "{line:?}");
    }
}

fn assert_survives_writing(part: &Polygon) {
    let parts = std::slice::from_ref(part);
    let again = |text: String| {
        io::read_plan(text.as_bytes(), &ReadOptions::default())
            .unwrap()
            .parts
    };
    assert_eq!(again(io::pol(part).to_string()), parts);
    assert_eq!(again(io::json_polygon(part).to_string()), parts);
    let exported = io::export(&[Layer::polygons("plan", parts)], ExportFormat::Wkt);
    if exported.notes.is_empty() {
        assert_eq!(again(exported.text), parts);
    }
    assert!(!Drawing::new(parts).to_string().contains("NaN"));
}
