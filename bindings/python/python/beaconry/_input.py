"""Arguments as `_core` takes them. NumPy and Shapely are used only if the caller has them."""

from __future__ import annotations

import operator
import os
import sys
from collections.abc import Iterable, Mapping
from typing import Any

from . import _files
from ._errors import InputError, warn
from ._point import geo_of

MOST_WHOLE = 2**64 - 1


def whole(value: int, name: str, least: int = 0) -> int:
    """A count or a seed."""
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an int, not {type(value).__name__}")
    if not least <= value <= MOST_WHOLE:
        raise InputError(f"{name} must be from {least} to 2**64 - 1")
    return operator.index(value)


def points(value: object) -> Iterable[Any]:
    """Beacons or sites."""
    return _listed(value, ("MultiPoint",))


def ring(value: object) -> Iterable[Any]:
    """The corners of a ring, in order."""
    return _listed(value, ("MultiPoint", "LineString", "LinearRing"))


def _listed(value: object, geo_types: tuple[str, ...]) -> Iterable[Any]:
    if type(value) in (list, tuple) and isinstance(value, Iterable):
        return value
    if isinstance(value, str | bytes | bytearray | memoryview | os.PathLike):
        raise TypeError(f"expected points, not {type(value).__name__}; read_points reads a file")
    geo = geo_of(value)
    if geo is not None:
        if geo["type"] in geo_types:
            return _without_heights(geo["coordinates"])
        found, notes = _files.read_points(_files.load(geo, "MultiPoint"))
        warn(notes)
        return found
    if hasattr(value, "__array__") and "numpy" in sys.modules:
        return _rows(value)
    if not isinstance(value, Iterable) or isinstance(value, Mapping):
        raise TypeError(f"expected points, not {type(value).__name__}")
    return value


def _without_heights(positions: Iterable[Any]) -> list[Any]:
    return [position[:2] for position in positions]


def _rows(value: object) -> Iterable[Any]:
    """An array as a buffer of 64-bit numbers where that loses nothing, and else as lists."""
    numpy = sys.modules["numpy"]
    # The columns of a frame may differ in type, and a common one would round.
    array = value if isinstance(value, numpy.ndarray) else numpy.asarray(value, dtype=object)
    if array.size == 0 and array.shape[:1] == (0,):
        return []
    if array.ndim == 1 and array.dtype.kind in "OU":
        return list(array)
    if array.ndim != 2 or array.shape[1] != 2 or array.dtype.kind == "b":
        raise InputError(
            f"expected numbers in the shape (n, 2), not {array.dtype} in the shape {array.shape}; "
            "from_occupancy takes a grid"
        )
    if hasattr(array, "mask") and array.mask.any():
        raise InputError("some coordinates are masked")
    exact = numpy.float64 if array.dtype.kind == "f" else numpy.int64
    if array.dtype.kind in "fiu" and numpy.can_cast(array.dtype, exact):
        # The cast also gives the machine's own byte order.
        return memoryview(numpy.require(array, exact, ["C", "ALIGNED", "ENSUREARRAY"]))
    return [list(row) for row in numpy.asarray(array)]


def rings_of_polygons(value: object) -> list[list[Iterable[Any]]] | None:
    """The rings of each polygon, if the value is a geometry of polygons alone."""
    shapely = sys.modules.get("shapely")
    if shapely is not None and isinstance(value, shapely.Polygon | shapely.MultiPolygon):
        # Its arrays are many times faster to get than its mapping.
        numpy, found = sys.modules["numpy"], []
        for part in getattr(value, "geoms", [value]):
            if not part.is_empty:
                rings = [part.exterior, *part.interiors]
                found.append([_rows(numpy.asarray(own.coords)[:, :2]) for own in rings])
        return found
    geo = geo_of(value)
    if geo is None or geo["type"] not in ("Polygon", "MultiPolygon") or "coordinates" not in geo:
        return None
    parts = [geo["coordinates"]] if geo["type"] == "Polygon" else geo["coordinates"]
    return [[_without_heights(own) for own in rings] for rings in parts if len(rings)]
