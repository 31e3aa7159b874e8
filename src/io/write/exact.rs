//! The formats that hold any rational: `.pol` and our JSON.

use super::listed;
use crate::arith::Point;
use crate::polygon::Polygon;
use std::fmt::{self, Display};

/// A polygon as a `.pol` file, one vertex to a line.
///
/// ```
/// let triangle = beaconry::Polygon::new([(0, 0), (4, 0), (0, 3)])?;
/// assert_eq!(beaconry::io::pol(&triangle).to_string(), "3\n0 0\n4 0\n0 3\n");
/// # Ok::<(), beaconry::PolygonError>(())
/// ```
pub fn pol(polygon: &Polygon) -> impl Display {
    fmt::from_fn(move |f| {
        for (index, ring) in polygon.rings().enumerate() {
            if index == 1 {
                writeln!(f, "{}", polygon.holes().len())?;
            }
            writeln!(f, "{}", ring.len())?;
            for point in ring {
                writeln!(
                    f,
                    "{} {}",
                    point.coordinate_text(0),
                    point.coordinate_text(1)
                )?;
            }
        }
        Ok(())
    })
}

/// A point as a JSON list of two exact strings.
///
/// ```
/// let point = "0.5,-3".parse()?;
/// assert_eq!(beaconry::io::json_point(&point).to_string(), r#"["1/2", "-3"]"#);
/// # Ok::<(), beaconry::NumberError>(())
/// ```
pub fn json_point(point: &Point) -> impl Display {
    fmt::from_fn(move |f| {
        write!(
            f,
            r#"["{}", "{}"]"#,
            point.coordinate_text(0),
            point.coordinate_text(1)
        )
    })
}

/// A JSON list of points.
///
/// ```
/// let points = [(1, 2).into(), (3, 4).into()];
/// assert_eq!(beaconry::io::json_points(&points).to_string(), r#"[["1", "2"], ["3", "4"]]"#);
/// ```
pub fn json_points(points: &[Point]) -> impl Display {
    fmt::from_fn(move |f| write!(f, "[{}]", listed(|| points.iter().map(json_point))))
}

/// A polygon as a JSON object with the keys `outer` and `holes`.
///
/// ```
/// let triangle = beaconry::Polygon::new([(0, 0), (4, 0), (0, 3)])?;
/// assert_eq!(
///     beaconry::io::json_polygon(&triangle).to_string(),
///     r#"{"outer": [["0", "0"], ["4", "0"], ["0", "3"]], "holes": []}"#
/// );
/// # Ok::<(), beaconry::PolygonError>(())
/// ```
pub fn json_polygon(polygon: &Polygon) -> impl Display {
    fmt::from_fn(move |f| {
        let holes = listed(|| polygon.holes().map(json_points));
        write!(
            f,
            r#"{{"outer": {}, "holes": [{holes}]}}"#,
            json_points(polygon.outer())
        )
    })
}
