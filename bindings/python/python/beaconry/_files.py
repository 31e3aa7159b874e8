"""Sources as the bytes that the library's readers take.

A geometry in memory becomes GeoJSON with exact numbers, so that it gets the rules, the
selection and the notes of a file.
"""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Literal

from . import _core
from ._errors import InputError, ReadError, locate
from ._point import NumberLike, Point, PointLike, geo_of

DEGREES = "the coordinates look like longitude and latitude"
"""The start of the library's note on a plan that seems to be in degrees."""

Bare = Literal["Polygon", "LineString", "MultiPoint"]
"""What a bare list of points stands for."""


@dataclass
class File:
    """The contents of a source, and what to select from it."""

    contents: bytes
    path: str | None = None
    select: list[tuple[str, str]] = field(default_factory=list)
    is_made_up: bool = False
    """Whether the text was written here, so that its lines mean nothing to the user."""
    is_planar: bool = False
    """Whether the library's guess that GeoJSON with long numbers is in degrees does not apply."""


@dataclass
class Flags:
    """The options of `read`, checked as far as the library does not check them."""

    format: str | None = None
    repair: bool = False
    part: int | None = None
    skip_invalid: bool = False
    all_areas: bool = False
    by_threshold: bool = False
    rings: str | None = None
    header: bool | None = None
    geometry_column: str | None = None
    chord_error: NumberLike | None = None
    cell_size: NumberLike | None = None
    origin: PointLike | None = None
    lonlat: bool = False
    merge: bool = False
    walls: NumberLike | None = None
    doors: File | None = None
    obstacles: File | None = None
    clearance: NumberLike | None = None
    at: PointLike | None = None


def load(source: object, bare: Bare) -> File:
    """A path, bytes, an open file, or geometry in memory."""
    if isinstance(source, str | os.PathLike):
        with open(source, "rb") as file:
            return File(file.read(), os.fsdecode(source))
    if isinstance(source, bytes | bytearray | memoryview):
        return File(bytes(source))
    # A frame shows each of its columns as an attribute, and one may be named "read".
    if hasattr(source, "read") and callable(source.read):
        contents = source.read()
        name = getattr(source, "name", None)
        path = name if isinstance(name, str) and os.path.isfile(name) else None
        return File(contents.encode() if isinstance(contents, str) else bytes(contents), path)
    document = _exact(_geometry(source, bare))
    # Only features can be real GeoJSON, and a frame of them may know what it is in.
    is_geographic = getattr(getattr(source, "crs", None), "is_geographic", None)
    is_planar = is_geographic is False or not str(document["type"]).startswith("Feature")
    if is_geographic:
        document["crs"] = {"type": "name", "properties": {"name": "CRS84"}}
    return File(json.dumps(document).encode(), is_made_up=True, is_planar=is_planar)


def _geometry(source: object, bare: Bare) -> Mapping[str, Any]:
    geo = geo_of(source)
    if geo is not None:
        return geo
    if not isinstance(source, Iterable) or isinstance(source, str | Mapping):
        raise TypeError(f"expected a file or a geometry, not {type(source).__name__}")
    items = list(source)
    if items and is_point(items[0]):
        points = _core.exact_points(items)
        return {"type": bare, "coordinates": [points] if bare == "Polygon" else points}
    members = []
    for item in items:
        # A list of rings could be one polygon with holes, or several polygons.
        if bare == "Polygon" and geo_of(item) is None:
            raise TypeError(
                "expected points or geometries; make each polygon with Polygon(outer, holes)"
            )
        members.append(_geometry(item, bare))
    return {"type": "GeometryCollection", "geometries": members}


def is_point(value: object) -> bool:
    """Whether the first item of a list is meant as a point, even if it is a faulty one."""
    geo = geo_of(value)
    if geo is not None:
        return bool(geo["type"] == "Point")
    if isinstance(value, str) or not isinstance(value, Iterable):
        return True
    first = next(iter(value), None)
    if isinstance(first, str):
        return "," not in first
    return not isinstance(first, Iterable) and geo_of(first) is None


def _exact(geo: Mapping[str, Any]) -> dict[str, Any]:
    """The mapping as JSON can hold it, with each coordinate as an exact string."""
    document: dict[str, Any] = {"type": geo["type"]}
    if geo["type"] == "LinearRing":
        document["type"] = "LineString"
    for key, value in geo.items():
        if key == "coordinates":
            document[key] = _texts(value)
        elif key in ("features", "geometries"):
            document[key] = [_member(member) for member in value]
        elif key == "geometry":
            document[key] = None if value is None else _member(value)
        elif key not in ("type", "bbox"):
            document[key] = _plain(value)
    return document


def _member(value: object) -> dict[str, Any]:
    geo = geo_of(value)
    if geo is None:
        raise TypeError(f"expected a geometry or a feature, not {type(value).__name__}")
    return _exact(geo)


def _texts(value: Any) -> object:  # noqa: ANN401
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [_texts(item) for item in value]
    return _core.number_text(value, False)


def _plain(value: object) -> object:
    """A property as JSON can hold it. NaN is how pandas writes a missing value."""
    if isinstance(value, Mapping):
        return {str(key): _plain(own) for key, own in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if type(value).__module__ == "numpy" and hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, float) and value - value != 0:
        return None
    if value is None or isinstance(value, str | int | float):
        return value
    return str(value)


def selection(where: Mapping[str, object] | None) -> list[tuple[str, str]]:
    """The pairs of a `where`, with each value as a file would spell it."""
    if where is None:
        return []
    if not isinstance(where, Mapping):
        raise TypeError(f'expected a mapping such as {{"level": 0}}, not {type(where).__name__}')
    pairs = []
    for key, wanted in where.items():
        if isinstance(wanted, Iterable) and not isinstance(wanted, str):
            values = [_plain(value) for value in wanted]
        else:
            values = [_plain(wanted)]
        if not values:
            raise InputError(f"the key {key!r} has no value to select by")
        for value in values:
            pairs.append((str(key), value if isinstance(value, str) else json.dumps(value)))
    return pairs


@contextmanager
def naming(**files: File | None) -> Iterator[None]:
    """Names the file in an error of reading."""
    try:
        yield
    except ReadError as error:
        argument = vars(error).pop("argument", "source")
        file = files[argument]
        if file is not None and file.is_made_up and error.line is not None:
            position = f"line {error.line}, column {error.column}: "
            error.args = (str(error).removeprefix(position),)
            error.line = error.column = None
        if file is not None and file.path is not None:
            error.filename = file.path
            locate(error, file.path)
        elif argument != "source":
            locate(error, f"the {argument}")
        raise


def read_floor(file: File, flags: Flags) -> tuple[_core.Venue, list[str]]:
    """The plan in a file, and the notes on it."""
    name = "plan" if file.path is None else os.path.basename(file.path)
    # A file's name need not be valid Unicode.
    name = name.encode(errors="replace").decode()
    with naming(source=file, doors=flags.doors, obstacles=flags.obstacles):
        venue, notes = _core.read_floor(file, flags, name)
    if file.is_planar:
        notes = [note for note in notes if not note.startswith(DEGREES)]
    return venue, notes


def read_points(file: File) -> tuple[tuple[Point, ...], list[str]]:
    """The points in a file, and the notes on them."""
    with naming(source=file):
        return _core.read_points(file)
