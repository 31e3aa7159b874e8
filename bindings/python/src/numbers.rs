//! Exact numbers and points, to Python and back. Nothing here rounds.

use crate::failure::Failure;
use beaconry::{BigInt, BigRational, NumberError, Point, parse_number};
use pyo3::buffer::{Element, PyBuffer};
use pyo3::exceptions::{PyOverflowError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBool, PyFloat, PyInt, PyList, PyMemoryView, PyString, PyTuple, PyType};
use pyo3::{IntoPyObjectExt, intern};

/// A long list is converted with the GIL held, and looks for Ctrl-C after so many points.
const POINTS_BETWEEN_CHECKS: usize = 4096;

/// Any number on the way in, and a `Fraction` on the way out.
#[derive(Clone)]
pub struct Number(pub BigRational);

/// Any point on the way in, and a `beaconry.Point` on the way out.
#[derive(Clone)]
pub struct Place(pub Point);

/// What `_input.points` makes of any points on the way in, and a tuple on the way out.
#[derive(Clone)]
pub struct Places(pub Vec<Point>);

/// What is needed from Python, looked up once.
struct Imports {
    fraction: Py<PyType>,
    /// Whether a `Fraction` is just its two slots, as it is in every CPython so far.
    has_plain_slots: bool,
    decimal: Py<PyAny>,
    point: Py<PyAny>,
    new_object: Py<PyAny>,
    new_tuple: Py<PyAny>,
    /// Finds the two coordinates of a point that is no plain pair.
    coordinates: Py<PyAny>,
}

impl Imports {
    fn get(py: Python<'_>) -> PyResult<&'static Self> {
        static IMPORTS: PyOnceLock<Imports> = PyOnceLock::new();
        IMPORTS.get_or_try_init(py, || {
            let find = |module, name| py.import(module)?.getattr(name);
            let fraction = find("fractions", "Fraction")?.cast_into::<PyType>()?;
            let slots = fraction.getattr("__slots__");
            let plain = slots.and_then(|slots| slots.eq(("_numerator", "_denominator")));
            Ok(Self {
                fraction: fraction.unbind(),
                has_plain_slots: plain.unwrap_or(false),
                decimal: find("decimal", "Decimal")?.unbind(),
                point: find("beaconry._point", "Point")?.unbind(),
                new_object: find("builtins", "object")?.getattr("__new__")?.unbind(),
                new_tuple: find("builtins", "tuple")?.getattr("__new__")?.unbind(),
                coordinates: find("beaconry._point", "coordinates")?.unbind(),
            })
        })
    }

    /// The two terms have no common factor. `Fraction`'s constructor would look for one,
    /// which costs more than placing the beacon did.
    fn fraction<'py>(
        &self,
        py: Python<'py>,
        above: impl IntoPyObject<'py>,
        below: impl IntoPyObject<'py>,
    ) -> PyResult<Bound<'py, PyAny>> {
        if !self.has_plain_slots {
            return self.fraction.bind(py).call1((above, below));
        }
        let fraction = self.new_object.bind(py).call1((&self.fraction,))?;
        fraction.setattr(intern!(py, "_numerator"), above)?;
        fraction.setattr(intern!(py, "_denominator"), below)?;
        Ok(fraction)
    }

    fn number<'py>(&self, py: Python<'py>, value: &BigRational) -> PyResult<Bound<'py, PyAny>> {
        match (i64::try_from(value.numer()), i64::try_from(value.denom())) {
            (Ok(above), Ok(below)) => self.fraction(py, above, below),
            _ => self.fraction(py, value.numer(), value.denom()),
        }
    }

    fn point<'py>(&self, py: Python<'py>, point: &Point) -> PyResult<Bound<'py, PyAny>> {
        // Doubles only guess that the point is whole; the comparison is exact.
        let guess = point.to_f64();
        let (x, y) = (guess.0 as i64, guess.1 as i64);
        let pair = if *point == Point::from((x, y)) {
            (self.fraction(py, x, 1)?, self.fraction(py, y, 1)?)
        } else {
            (self.number(py, &point.x())?, self.number(py, &point.y())?)
        };
        self.new_tuple.bind(py).call1((&self.point, pair))
    }
}

/// The error for a value that is no exact number.
fn refusal(value: &Bound<'_, PyAny>, error: NumberError) -> PyErr {
    const SHOWN: usize = 40;
    let text = value.repr().map(|text| text.to_string());
    let shown: String = text.unwrap_or_default().chars().take(SHOWN).collect();
    Failure::from(error).after(shown).into()
}

fn integer(value: &Bound<'_, PyAny>) -> PyResult<BigInt> {
    match value.extract::<i64>() {
        Ok(small) => Ok(small.into()),
        Err(_) => value.extract(),
    }
}

/// The value, with a denominator that is not zero, but not always in lowest terms.
fn ratio(value: &Bound<'_, PyAny>) -> PyResult<BigRational> {
    let py = value.py();
    let parse = |text: &str| parse_number(text.trim()).map_err(|error| refusal(value, error));
    let not_finite = || refusal(value, NumberError::NotFinite);
    if let Ok(float) = value.cast::<PyFloat>() {
        return BigRational::from_float(float.value()).ok_or_else(not_finite);
    }
    if let Ok(text) = value.cast::<PyString>() {
        return parse(&text.to_string_lossy());
    }
    let (above, below) = if value.is_instance_of::<PyBool>() {
        return Err(PyTypeError::new_err("expected a number, not a bool"));
    } else if let Some(above) = value.getattr_opt(intern!(py, "numerator"))? {
        (above, value.getattr(intern!(py, "denominator"))?)
    } else if value.is_instance(Imports::get(py)?.decimal.bind(py))? {
        if !value.call_method0("is_finite")?.is_truthy()? {
            return Err(not_finite());
        }
        // As text, an exponent meets the library's limit before it is multiplied out.
        return parse(&value.str()?.to_string_lossy());
    } else if let Some(exact_terms) = value.getattr_opt("as_integer_ratio")? {
        // NumPy's other floats.
        match exact_terms.call0() {
            Ok(terms) => terms.extract()?,
            Err(error) if error.is_instance_of::<PyValueError>(py) => return Err(not_finite()),
            Err(error) if error.is_instance_of::<PyOverflowError>(py) => return Err(not_finite()),
            Err(error) => return Err(error),
        }
    } else {
        let kind = value.get_type().name()?;
        return Err(PyTypeError::new_err(format!(
            "expected a number, not {kind}"
        )));
    };
    let (above, below) = (integer(&above)?, integer(&below)?);
    if below == BigInt::ZERO {
        return Err(refusal(value, NumberError::ZeroDenominator));
    }
    Ok(BigRational::new_raw(above, below))
}

fn point_of(value: &Bound<'_, PyAny>) -> PyResult<Point> {
    let py = value.py();
    let (x, y) = if let Ok(pair) = value.cast::<PyTuple>()
        && pair.len() == 2
    {
        (pair.get_item(0)?, pair.get_item(1)?)
    } else if let Ok(pair) = value.cast::<PyList>()
        && pair.len() == 2
    {
        (pair.get_item(0)?, pair.get_item(1)?)
    } else if let Ok(text) = value.cast::<PyString>() {
        let parsed = text.to_string_lossy().parse();
        return parsed.map_err(|error| refusal(value, error));
    } else {
        let coordinates = Imports::get(py)?.coordinates.bind(py);
        coordinates.call1((value,))?.extract()?
    };

    if x.is_exact_instance_of::<PyInt>()
        && y.is_exact_instance_of::<PyInt>()
        && let (Ok(x), Ok(y)) = (x.extract::<i64>(), y.extract::<i64>())
    {
        return Ok(Point::from((x, y)));
    }
    let point = match (x.cast::<PyFloat>(), y.cast::<PyFloat>()) {
        (Ok(x), Ok(y)) => Point::from_f64(x.value(), y.value()),
        _ => Point::new(&ratio(&x)?, &ratio(&y)?),
    };
    point.map_err(|error| refusal(value, error))
}

/// Names the place in a list of an error, and keeps its type.
fn at_index(py: Python<'_>, index: usize, error: PyErr) -> PyErr {
    let locate = || {
        let errors = py.import("beaconry._errors")?;
        errors.call_method1("locate", (error.value(py), format!("at index {index}")))
    };
    locate().err().unwrap_or(error)
}

/// The points of a contiguous array of rows (x, y).
fn rows<T: Element>(
    py: Python<'_>,
    buffer: &PyBuffer<T>,
    point: impl Fn(T, T) -> Result<Point, NumberError>,
) -> PyResult<Vec<Point>> {
    let values = buffer.to_vec(py)?;
    let mut points = Vec::with_capacity(values.len() / 2);
    for (index, row) in values.chunks_exact(2).enumerate() {
        if index.is_multiple_of(POINTS_BETWEEN_CHECKS) {
            py.check_signals()?;
        }
        let found = point(row[0], row[1]);
        points.push(found.map_err(|error| at_index(py, index, Failure::from(error).into()))?);
    }
    Ok(points)
}

impl FromPyObject<'_, '_> for Number {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        Ok(Self(ratio(&value)?.reduced()))
    }
}

impl FromPyObject<'_, '_> for Place {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        point_of(&value).map(Self)
    }
}

impl FromPyObject<'_, '_> for Places {
    type Error = PyErr;

    fn extract(value: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        let py = value.py();
        if value.is_instance_of::<PyMemoryView>() {
            let points = match PyBuffer::<f64>::get(&value) {
                Ok(doubles) => rows(py, &doubles, Point::from_f64),
                Err(_) => rows(py, &PyBuffer::<i64>::get(&value)?, |x, y| Ok((x, y).into())),
            };
            return points.map(Self);
        }
        let mut points = Vec::new();
        for (index, item) in value.try_iter()?.enumerate() {
            if index.is_multiple_of(POINTS_BETWEEN_CHECKS) {
                py.check_signals()?;
            }
            if index > beaconry::MAX_VERTICES {
                let message = format!("there are more than {} points", beaconry::MAX_VERTICES);
                return Err(Failure::input(message).into());
            }
            points.push(point_of(&item?).map_err(|error| at_index(py, index, error))?);
        }
        Ok(Self(points))
    }
}

impl<'py> IntoPyObject<'py> for Number {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        Imports::get(py)?.number(py, &self.0)
    }
}

impl<'py> IntoPyObject<'py> for Place {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        Imports::get(py)?.point(py, &self.0)
    }
}

impl<'py> IntoPyObject<'py> for Places {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        let imports = Imports::get(py)?;
        let mut points = Vec::with_capacity(self.0.len());
        for (index, point) in self.0.iter().enumerate() {
            if index.is_multiple_of(POINTS_BETWEEN_CHECKS) {
                py.check_signals()?;
            }
            points.push(imports.point(py, point)?);
        }
        PyTuple::new(py, points)?.into_bound_py_any(py)
    }
}

impl From<&[Point]> for Places {
    fn from(points: &[Point]) -> Self {
        Self(points.to_vec())
    }
}

#[pyfunction]
pub fn exact_number(value: Number) -> Number {
    value
}

#[pyfunction]
pub fn exact_point(point: Place) -> Place {
    point
}

#[pyfunction]
pub fn exact_points(points: Places) -> Places {
    points
}

/// Python's own `str` refuses an integer of more than a few thousand digits.
#[pyfunction]
pub fn number_text(value: Number, brief: bool) -> String {
    if brief {
        return beaconry::brief_number(&value.0).to_string();
    }
    value.0.to_string()
}

#[pyfunction]
pub fn point_text(point: Place, brief: bool) -> String {
    if brief {
        return point.0.brief().to_string();
    }
    point.0.to_string()
}
