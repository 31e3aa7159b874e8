"""Arguments as `_core` takes them. NumPy and Shapely are used only if the caller has them."""

from __future__ import annotations

import operator
import os
import sys
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from . import _arrays, _core, _files
from ._errors import InputError, located, warn
from ._geo import geo_of, geometries, listed, nested, without_heights
from ._point import NumberLike, Point, PointLike

MOST_WHOLE = 2**64 - 1


def whole(value: int, name: str, least: int = 0) -> int:
    """A count or a seed."""
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an int, not {type(value).__name__}")
    if not least <= value <= MOST_WHOLE:
        raise InputError(f"{name} must be from {least} to 2**64 - 1")
    return operator.index(value)


def number_or_none(value: NumberLike | None, name: str) -> Fraction | None:
    """An optional number, exactly."""
    if value is None:
        return None
    with located(name):
        return _core.exact_number(value)


def point_or_none(value: PointLike | None, name: str) -> Point | None:
    """An optional point, exactly."""
    if value is None:
        return None
    with located(name):
        return _core.exact_point(value)


def points_or_none(value: object, name: str) -> tuple[Point, ...] | None:
    """Optional points, exactly."""
    if value is None:
        return None
    with located(name):
        return _core.exact_points(points(value))


def one_point_a_row(value: object) -> Iterable[Any]:
    """Points that each get an answer. No row of a frame may be skipped, or count twice."""
    geo = geo_of(value)
    if geo is not None and geo["type"] == "FeatureCollection":
        return listed(geo, "features")
    return points(value if geo is None else geo)


def points(value: object) -> Iterable[Any]:
    """Beacons or sites."""
    return _listed(value, ("MultiPoint",))


def ring(value: object) -> Iterable[Any]:
    """The corners of a ring, in order."""
    _files.refuse_unordered(value)
    return _listed(value, ("MultiPoint", "LineString", "LinearRing"))


def hole(value: object) -> Iterable[Any]:
    """A ring, or a polygon that is no more than one."""
    parts = rings_of_polygons(value, look_inside=True)
    if parts is None:
        return ring(value)
    if len(parts) != 1 or len(parts[0]) != 1:
        raise InputError("a hole is a ring, or one polygon without holes of its own")
    return parts[0][0]


def _listed(value: object, geo_types: tuple[str, ...]) -> Iterable[Any]:
    if type(value) in (list, tuple) and isinstance(value, Iterable):
        return value
    if isinstance(value, str | bytes | bytearray | memoryview | os.PathLike):
        raise TypeError(f"expected points, not {type(value).__name__}; read_points reads a file")
    geo = geo_of(value)
    if geo is not None:
        if geo["type"] in geo_types:
            return without_heights(listed(geo))
        found, notes = _files.read_points(_files.load(geo, "MultiPoint"))
        warn(notes)
        return found
    if _arrays.is_array(value):
        return _arrays.rows(value)
    if not isinstance(value, Iterable) or isinstance(value, Mapping):
        raise TypeError(f"expected points, not {type(value).__name__}")
    return value


def rings_of_polygons(value: object, look_inside: bool = False) -> list[list[Iterable[Any]]] | None:
    """The rings of each polygon, if the value is a geometry of polygons alone.

    With `look_inside` it may also be features or a collection of those.
    """
    shapely = sys.modules.get("shapely")
    if shapely is not None and isinstance(value, shapely.Polygon | shapely.MultiPolygon):
        # Its arrays are many times faster to get than its mapping.
        numpy, found = sys.modules["numpy"], []
        for part in getattr(value, "geoms", [value]):
            if not part.is_empty:
                rings = [part.exterior, *part.interiors]
                found.append([_arrays.rows(numpy.asarray(own.coords)[:, :2]) for own in rings])
        return found
    geo = geo_of(value)
    if geo is None:
        return None
    inner = geometries(geo) if look_inside else [geo]
    if any(own["type"] not in ("Polygon", "MultiPolygon") for own in inner):
        return None
    found = []
    for own in inner:
        for part in [listed(own)] if own["type"] == "Polygon" else listed(own):
            if rings := nested(part, "a polygon"):
                found.append([without_heights(positions) for positions in rings])
    return found
