//! What must hold of a reader, whatever bytes it gets.

use beaconry::io::{self, Drawing, ExportFormat, Format, Layer, ReadOptions};

/// Reads the bytes in these formats and by content. An error must be one printable
/// line, and a plan must survive being written and read again.
pub fn any_bytes(bytes: &[u8], formats: &[Format]) {
    for format in formats.iter().copied().map(Some).chain([None]) {
        let mut options = ReadOptions::default();
        (options.format, options.repair, options.all_areas) = (format, bytes.len() % 2 == 1, true);
        let results = (
            io::read_plan(bytes, &options),
            io::read_points(bytes, &options),
        );
        for error in [results.0.as_ref().err(), results.1.as_ref().err()]
            .into_iter()
            .flatten()
        {
            assert!(!error.to_string().contains(char::is_control), "{error:?}");
        }
        let again = |text: String| {
            io::read_plan(text.as_bytes(), &ReadOptions::default())
                .unwrap()
                .parts
        };
        for part in results.0.iter().flat_map(|plan| plan.parts.chunks(1)) {
            assert_eq!(again(io::pol(&part[0]).to_string()), part);
            assert_eq!(again(io::json_polygon(&part[0]).to_string()), part);
            let exported = io::export(&[Layer::polygons("plan", part)], ExportFormat::Wkt);
            if exported.notes.is_empty() {
                assert_eq!(again(exported.text), part);
            }
            assert!(!Drawing::new(part).to_string().contains("NaN"));
        }
        if let Ok(points) = results.1 {
            let text = io::json_points(&points).to_string();
            assert_eq!(
                io::read_points(text.as_bytes(), &ReadOptions::default()),
                Ok(points)
            );
        }
    }
}
