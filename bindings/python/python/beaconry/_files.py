"""Sources as the bytes that the library's readers take.

A geometry in memory becomes GeoJSON with exact numbers, so that it gets the rules, the
selection and the notes of a file.
"""

from __future__ import annotations

import json
import os
import re
from collections.abc import Iterable, Iterator, KeysView, Mapping, Sequence
from collections.abc import Set as AbstractSet
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Literal

from . import _arrays, _core
from ._errors import InputError, ReadError, locate, located
from ._geo import geo_of, listed, member
from ._point import NumberLike, Point, PointLike

DEGREES = "the coordinates look like longitude and latitude"
"""The start of the library's note on a plan that seems to be in degrees."""

OVERLAP = "parts overlap or share a wall"
"""The start of its note on parts that are not apart."""
LONGEST_PATH = 4096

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
    """Whether it is a frame that knows that it is not in degrees."""
    is_bare: bool = False
    """Whether it has no features. Then long numbers are no sign of degrees, as in GeoJSON."""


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
        try:
            with open(source, "rb") as file:
                return File(file.read(), os.fsdecode(source))
        except OSError as error:
            if isinstance(source, str) and any(mark in source for mark in "({\n"):
                error.add_note("a str is a path; give the text of a file as text.encode()")
            raise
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
    if is_geographic:
        document["crs"] = {"type": "name", "properties": {"name": "CRS84"}}
    return File(
        json.dumps(document).encode(),
        is_made_up=True,
        is_planar=is_geographic is False,
        is_bare=not str(document["type"]).startswith("Feature"),
    )


def refuse_unordered(value: object) -> None:
    """Refuses a set as a ring or a line: its points would be joined in any order."""
    if isinstance(value, AbstractSet) and not isinstance(value, KeysView):
        raise TypeError(f"expected points in order, not a {type(value).__name__}")


def is_in_degrees(source: object) -> bool:
    """Whether it is a shape of ours that knows that it is in degrees, or a list with one."""
    items = source if isinstance(source, list | tuple) else [source]
    return any(getattr(getattr(item, "_setting", None), "lonlat", False) for item in items)


def _geometry(source: object, bare: Bare) -> Mapping[str, Any]:
    geo = geo_of(source)
    if geo is not None:
        return geo
    if not isinstance(source, Iterable) or isinstance(source, str | Mapping):
        raise TypeError(f"expected a file or a geometry, not {type(source).__name__}")
    is_table = _arrays.is_array(source) and getattr(source, "ndim", 1) == 2
    items = [] if is_table else list(source)
    if is_table or (items and is_point(items[0])):
        if bare != "MultiPoint":
            refuse_unordered(source)
        points = _core.exact_points(_arrays.rows(source) if is_table else items)
        return {"type": bare, "coordinates": [points] if bare == "Polygon" else points}
    members = []
    for index, item in enumerate(items):
        with located(f"item {index}"):
            # A list of rings could be one polygon with holes, or several polygons.
            if bare == "Polygon" and geo_of(item) is None:
                raise TypeError(
                    f"expected a geometry, not {type(item).__name__}; "
                    "make each polygon with Polygon(outer, holes)"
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
    if isinstance(value, Iterator):
        # A look at it would use up its first item.
        return False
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
            document[key] = _texts(listed(geo))
        elif key in ("features", "geometries"):
            document[key] = []
            for index, item in enumerate(listed(geo, key)):
                with located(f"{key}[{index}]"):
                    document[key].append(_exact(member(item)))
        elif key == "geometry":
            document[key] = None if value is None else _exact(member(value))
        elif key not in ("type", "bbox"):
            document[key] = _plain(value)
    return document


def _texts(items: list[Any], place: str = "coordinates") -> list[Any]:
    """Nested lists of positions, with the x and y of each as text. A height may be NaN."""
    is_position = not any(map(_is_list, items))
    texts: list[Any] = []
    for index, item in enumerate(items[:2] if is_position else items):
        if _is_list(item):
            texts.append(_texts(list(item), f"{place}[{index}]"))
            continue
        try:
            texts.append(_core.number_text(item, False))
        except (InputError, TypeError) as error:
            locate(error, f"{place}[{index}]")
            raise
    return texts


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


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
        if file is not None and file.is_made_up:
            error.args = (re.sub(r"\bthe file (?=holds|has)", "the input ", str(error)),)
        elif file is not None and file.path is None and _names_a_file(file.contents):
            error.add_note("bytes are the contents of a file; give a path as os.fsdecode(path)")
        if file is not None and file.path is not None:
            error.filename = file.path
            locate(error, file.path)
        elif argument != "source":
            locate(error, f"the {argument}")
        raise


def _names_a_file(contents: bytes) -> bool:
    return len(contents) <= LONGEST_PATH and os.path.isfile(contents)


def notes_on(parts: Sequence[_core.Polygon]) -> list[str]:
    """What the library would say of a file of these polygons."""
    if len(parts) <= 1:
        return _note_on_degrees(parts)
    return _notes_on_wkt([part.wkt() for part in parts])


def _note_on_degrees(parts: Sequence[_core.Polygon]) -> list[str]:
    """The library's guess needs only the boxes, and none that spans a whole degree passes it."""
    boxes = []
    for part in parts:
        low, high = part.bounds()
        if high.x - low.x >= 1 or high.y - low.y >= 1:
            return []
        boxes.append(_core.Polygon([low, (high.x, low.y), high], []).wkt())
    notes = _notes_on_wkt(boxes) if boxes else []
    return [note for note in notes if note.startswith(DEGREES)]


def _notes_on_wkt(polygons: list[str]) -> list[str]:
    file = File("\n".join(polygons).encode())
    try:
        return _core.read_floor(file, Flags(format="wkt"), "plan")[1]
    except ReadError:
        # The polygons are valid, so they are beyond the limits of a file. That only costs advice.
        return []


def read_floor(file: File, flags: Flags) -> tuple[_core.Venue, list[str]]:
    """The plan in a file, and the notes on it."""
    name = "plan" if file.path is None else os.path.basename(file.path)
    # A file's name need not be valid Unicode.
    name = name.encode(errors="replace").decode()
    with naming(source=file, doors=flags.doors, obstacles=flags.obstacles):
        venue, notes = _core.read_floor(file, flags, name)
    others = [note for note in notes if not note.startswith(DEGREES)]
    if file.is_planar or others == notes:
        return venue, others
    if file.is_bare:
        return venue, _note_on_degrees(venue.parts()) + others
    return venue, notes


def read_points(file: File) -> tuple[tuple[Point, ...], list[str]]:
    """The points in a file, and the notes on them."""
    with naming(source=file):
        return _core.read_points(file)
