"""Plans and points from files, geometries and grids."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable, Iterator, Mapping
from typing import IO, Any, Literal, TypeAlias

from . import _files, _input
from ._errors import InputError, located, warn
from ._geo import is_nothing
from ._plan import Plan, PlanLike, plan_of
from ._point import HasArray, NumberLike, Point, PointLike, PointsLike

Format: TypeAlias = Literal[
    "pol", "wkt", "wkb", "json", "geojson", "table", "shp", "dxf", "map", "ros"
]
Source: TypeAlias = (
    str | os.PathLike[str] | bytes | IO[bytes] | IO[str] | PlanLike | Iterable[PointsLike]
)
"""A path, the contents of a file as bytes, an open file, or geometry in memory."""
Where: TypeAlias = Mapping[str, object]
"""For each key, the value that a feature must have, or a list of alternatives."""


def read(
    source: Source,
    *,
    format: Format | None = None,
    where: Where | None = None,
    part: int | None = None,
    repair: bool = False,
    skip_invalid: bool = False,
    lonlat: bool = False,
    merge: bool = False,
    walls: NumberLike | None = None,
    doors: Source | None = None,
    doors_where: Where | None = None,
    obstacles: Source | None = None,
    obstacles_where: Where | None = None,
    clearance: NumberLike | None = None,
    at: PointLike | None = None,
    all_areas: bool = False,
    by_threshold: bool = False,
    rings: Literal["one", "several"] | None = None,
    header: bool | None = None,
    geometry_column: str | int | None = None,
    chord_error: NumberLike | None = None,
) -> Plan:
    """Reads a plan and makes its floor. Each keyword is the command line's flag of that name.

    >>> rooms = b"POLYGON ((0 0, 4 0, 4 3, 0 3)) POLYGON ((4 0, 8 0, 8 3, 4 3))"
    >>> float(read(rooms, walls="0.1", doors=[(4, 1), (4, 2)]).area)
    22.72

    Args:
        source: A path, the contents of a file as bytes, an open file, or anything that `Plan`
            takes, such as a GeoDataFrame. A `str` is always a path.
        format: The file's format, which is otherwise recognised by content.
        where: Keeps the features, rows or layers with these properties, as in `{"level": 0}`.
            A list gives alternatives. It applies to the doors and the obstacles too, as far as
            they have its keys.
        part: Takes only this polygon of the source, counted from 1 as messages count them.
        repair: Drops spikes of zero width, and splits rings that touch themselves.
        skip_invalid: Leaves out the polygons that are not valid.
        lonlat: Takes coordinates as WGS 84 degrees, and works on the ground. Lengths and areas
            are then metres, and points stay degrees.
        merge: Joins the polygons into one floor.
        walls: Makes every outline and line a wall of this thickness.
        doors: Lines that open the walls along them: a source, or lists of points.
        doors_where: Selects the doors, in place of `where`.
        obstacles: Polygons to take away.
        obstacles_where: Selects the obstacles, in place of `where`.
        clearance: Keeps the places where a robot of this radius fits.
        at: Of several areas, takes the one that holds this point, and not the largest.
        all_areas: Takes every area of a grid, or of a floor that is made.
        by_threshold: Judges the grey 205 of a ROS map by `free_thresh` alone.
        rings: Whether a table that something divides is one ring or several.
        header: Whether a table's first row `0,1` is a header.
        geometry_column: A table's column of geometry, by name or by number from 1.
        chord_error: How far a chord may be from its curve in a drawing.

    Raises:
        OSError: A file cannot be opened.
        ReadError: A source is malformed, or holds no valid polygon.
        FloorError: The steps leave no floor.
    """
    chord_error = _input.number_or_none(chord_error, "chord_error")
    if chord_error is not None and chord_error <= 0:
        raise InputError("chord_error must be above zero")
    if header is not None and header not in (True, False):
        raise TypeError(f"header must be a bool, not {type(header).__name__}")
    # Its items are looked at twice. An open file is an iterator too.
    is_one_pass = isinstance(source, Iterator) and not hasattr(source, "read")
    given = list(source) if is_one_pass else source  # type: ignore[arg-type]
    file = _files.load(given, "Polygon")
    if file.is_made_up and format not in (None, "json", "geojson"):
        raise InputError("format is that of a file, so it does not go with geometry in memory")
    file.select = _files.selection(where)
    flags = _files.Flags(
        format=format,
        repair=bool(repair),
        part=None if part is None else _input.whole(part, "part", least=1),
        skip_invalid=bool(skip_invalid),
        all_areas=bool(all_areas),
        by_threshold=bool(by_threshold),
        rings=rings,
        header=None if header is None else bool(header),
        geometry_column=None if geometry_column is None else str(geometry_column),
        chord_error=chord_error,
        lonlat=bool(lonlat) or _files.is_in_degrees(given),
        merge=bool(merge),
        walls=_input.number_or_none(walls, "walls"),
        doors=_further(doors, doors_where, "doors"),
        obstacles=_further(obstacles, obstacles_where, "obstacles"),
        clearance=_input.number_or_none(clearance, "clearance"),
        at=_input.point_or_none(at, "at"),
    )
    return _floor(file, flags)


def _further(source: Source | None, where: Where | None, name: str) -> _files.File | None:
    """The doors or the obstacles."""
    if source is None:
        if where is not None:
            raise InputError(f"{name}_where goes with {name}")
        return None
    with located(f"the {name}"):
        if is_nothing(source):
            return None
        file = _files.load(source, "LineString" if name == "doors" else "Polygon")
    file.select = _files.selection(where)
    return file


def _floor(file: _files.File, flags: _files.Flags) -> Plan:
    if flags.at is not None and flags.all_areas:
        raise InputError("at takes one area, so it does not go with all_areas")
    venue, notes = _files.read_floor(file, flags)
    warn(notes)
    return plan_of(venue)


def read_points(source: Source) -> tuple[Point, ...]:
    """Reads beacons or sites: a saved placement, or points in any format that `read` takes.

    Raises:
        OSError: The file cannot be opened.
        ReadError: It is malformed, or holds only other shapes.
    """
    points, notes = _files.read_points(_files.load(source, "MultiPoint"))
    warn(notes)
    return points


def from_occupancy(
    cells: HasArray | Iterable[Iterable[Any]],
    *,
    cell_size: NumberLike = 1,
    origin: PointLike = (0, 0),
    first_row: Literal["top", "bottom"] = "top",
    obstacles: Source | None = None,
    clearance: NumberLike | None = None,
    at: PointLike | None = None,
    all_areas: bool = False,
) -> Plan:
    """The free space of an occupancy array, or of a list of rows.

    A cell is free if it is zero or false. Any other is blocked: 1, True, 100, the -1 of unknown
    space, NaN, or a masked one. So give `grid > threshold` for probabilities, and `image < 250`
    for a picture. Cells that meet only at a corner are not connected.

    >>> from_occupancy([[0, 1], [0, 0]], cell_size="0.5").area
    Fraction(3, 4)

    Args:
        cells: The rows of the grid. Along a row, x grows.
        cell_size: The side of a cell. Give `"0.05"` and not the float, which has 56 digits.
        origin: The lower left corner of the grid.
        first_row: "top" as in an image, or "bottom" as in a ROS `OccupancyGrid` message.
        obstacles: As for `read`.
        clearance: As for `read`.
        at: As for `read`.
        all_areas: Takes every free area, and not just the largest.

    Raises:
        ReadError: No cell is free, or there are too many.
        FloorError: The clearance or the obstacles leave no floor.
    """
    if first_row not in ("top", "bottom"):
        raise InputError('first_row is "top" or "bottom"')
    rows = _map_rows(cells)
    if first_row == "bottom":
        rows.reverse()
    if not rows or not rows[0]:
        raise InputError("the grid has no cell")
    for index, row in enumerate(rows if first_row == "top" else reversed(rows)):
        if len(row) != len(rows[0]):
            raise InputError(f"the rows differ in length; that at index {index} has {len(row)}")
    # The library reads grids as Moving AI maps.
    heading = f"type octile\nheight {len(rows)}\nwidth {len(rows[0])}\nmap".encode()
    flags = _files.Flags(
        format="map",
        cell_size=_input.number_or_none(cell_size, "cell_size"),
        origin=_input.point_or_none(origin, "origin"),
        obstacles=_further(obstacles, None, "obstacles"),
        clearance=_input.number_or_none(clearance, "clearance"),
        at=_input.point_or_none(at, "at"),
        all_areas=bool(all_areas),
    )
    return _floor(_files.File(b"\n".join([heading, *rows]), is_made_up=True), flags)


_SYMBOLS = bytes.maketrans(b"\0\1", b".@")


def _map_rows(cells: Any) -> list[bytes]:  # noqa: ANN401
    """Each row as a line of a map."""
    if hasattr(cells, "__array__") and "numpy" in sys.modules:
        numpy = sys.modules["numpy"]
        array = numpy.ma.asarray(cells)
        if array.ndim != 2 or array.dtype.kind not in "biuf":
            raise InputError(
                f"expected rows of numbers, not {array.dtype} in the shape {array.shape}"
            )
        return [row.tobytes().translate(_SYMBOLS) for row in (array != 0).filled(True)]
    rows = []
    for index, row in enumerate(cells):
        with located(f"the row at index {index}"):
            if not isinstance(row, Iterable):
                raise TypeError(f"expected cells, not {type(row).__name__}")
            rows.append(bytes(map(_is_blocked, row)).translate(_SYMBOLS))
    return rows


def _is_blocked(cell: object) -> bool:
    if not hasattr(cell, "__float__"):
        raise TypeError(f"a cell is a number or a bool, not {type(cell).__name__}")
    return bool(cell != 0)
