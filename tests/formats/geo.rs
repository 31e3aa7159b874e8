//! Conversions from and to `geo-types`.

use crate::support::point;
use beaconry::{GeoError, Point, Polygon};

#[test]
fn doubles_come_in_exactly_and_go_back_unchanged() {
    let hole = vec![(0.1, 0.1), (0.1, 0.2), (0.2, 0.1)].into();
    let given = geo_types::Polygon::new(
        vec![(5e-324, 0.0), (1e300, 0.0), (0.0, 1.0)].into(),
        vec![hole],
    );
    let exact = Polygon::try_from(&given).unwrap();
    assert_eq!(
        exact.vertices()[3].x().to_string(),
        "3602879701896397/36028797018963968"
    );
    assert_eq!(exact.to_geo(), given);
}

#[test]
fn rounding_is_to_the_nearest_with_ties_to_even() {
    assert_eq!(
        point("1/3,9007199254740993").to_geo().x_y(),
        (1.0 / 3.0, 9007199254740992.0)
    );
    assert_eq!(
        point("-1e400,9007199254740995").to_geo().x_y(),
        (f64::NEG_INFINITY, 9007199254740996.0)
    );
    assert!(Point::try_from(point("1e400,0").to_geo()).is_err());
}

#[test]
fn a_fault_names_its_place() {
    let convert =
        |ring: Vec<(f64, f64)>| Polygon::try_from(&geo_types::Polygon::new(ring.into(), vec![]));
    let error = convert(vec![(0.0, 0.0), (f64::NAN, 0.0), (0.0, 1.0)]).unwrap_err();
    assert_eq!(error.to_string(), "point 1 of the outer ring is not finite");
    assert!(matches!(convert(vec![]), Err(GeoError::Invalid(_))));
}
