"""Valid polygons."""

from __future__ import annotations

import enum
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal, NamedTuple, TypeAlias

from . import _core, _files, _input
from ._answer import Answer, counted
from ._errors import InputError, PolygonError, locate, located, warn
from ._point import Point, PointLike, PointsLike, literal
from ._predicates import Segment, segment_of

Family: TypeAlias = Literal[
    "random",
    "polyomino",
    "maze",
    "comb",
    "staircase",
    "coverage-spiral",
    "routing-spiral",
    "serpentine",
    "pipes",
]

MOST_VERTICES_PRINTED = 12


class Setting(NamedTuple):
    """All that a plan has besides its polygons. A polygon that is taken from it keeps this."""

    name: str = "plan"
    frame: tuple[Point, Point, Point] | None = None
    """Where the local points (0, 0), (1, 0) and (0, 1) are, unless they stay."""
    lonlat: bool = False
    clearance: Fraction | None = None
    unit: str | None = None


class Location(enum.Enum):
    """Where a point lies from a polygon."""

    INSIDE = "inside"
    BOUNDARY = "boundary"
    OUTSIDE = "outside"


class Polygon(Answer):
    """A valid polygon, with or without holes.

    `outer` is the corners of a ring, in either direction. It may also be a whole polygon: a
    Shapely one, any other with `__geo_interface__`, or its WKT. A hole is a ring, or a polygon
    without holes. Repeated and straight vertices are dropped, and the rings are turned so that
    the interior is on their left. Two polygons are equal if they list the same vertices; compare
    `Region`s to compare shapes.

    >>> room = Polygon([(0, 0), (0, "1/3"), (6, 0)])
    >>> room.area
    Fraction(1, 1)
    >>> (0, 0) in room
    True

    Raises:
        PolygonError: The rings are not valid. `repair` mends some faults.
    """

    _polygon: _core.Polygon
    _setting = Setting()
    _is_given = False
    """Whether it is the caller's, and so has not had the notes that a file gets."""

    def __init__(self, outer: PointsLike | Polygon | str, holes: Iterable[PointsLike] = ()) -> None:
        holes = list(holes)
        source = _own_polygon(outer)
        if source is None:
            self._is_given = True
        else:
            self._setting, self._is_given = source._setting, source._is_given
        if source is not None and not holes:
            self._polygon = source._polygon
        else:
            [self._polygon] = validated([_rings(source or outer, holes)])

    @cached_property
    def rings(self) -> tuple[tuple[Point, ...], ...]:
        """The outer ring, and then the holes. No ring repeats its first vertex."""
        return tuple(self._polygon.rings())

    @property
    def outer(self) -> tuple[Point, ...]:
        """The outer ring, counter-clockwise."""
        return self.rings[0]

    @property
    def holes(self) -> tuple[tuple[Point, ...], ...]:
        """The holes, each clockwise."""
        return self.rings[1:]

    @cached_property
    def vertices(self) -> tuple[Point, ...]:
        """The vertices, ring by ring."""
        return tuple(vertex for ring in self.rings for vertex in ring)

    @cached_property
    def edges(self) -> tuple[Segment, ...]:
        """The edge that starts at each vertex."""
        edges = []
        for ring in self.rings:
            edges += [segment_of(ends) for ends in zip(ring, ring[1:] + ring[:1], strict=True)]
        return tuple(edges)

    @cached_property
    def reflex_vertices(self) -> tuple[Point, ...]:
        """The vertices whose inner angle is more than a straight one."""
        return self._polygon.reflex_vertices()

    @cached_property
    def area(self) -> Fraction:
        """The area; in square metres, for a polygon of a plan in degrees."""
        return self._venue.area()

    @cached_property
    def bounds(self) -> tuple[Point, Point]:
        """The lower left and the upper right corner of the bounding box."""
        return self._polygon.bounds()

    @property
    def is_rectilinear(self) -> bool:
        """Whether every edge is horizontal or vertical."""
        return self._polygon.is_rectilinear()

    def locate(self, point: PointLike) -> Location:
        """Where a point lies. `point in polygon` counts the boundary."""
        return Location(self._polygon.locate(point))

    def __contains__(self, point: PointLike) -> bool:
        return self.locate(point) is not Location.OUTSIDE

    @cached_property
    def _venue(self) -> _core.Venue:
        return _core.Venue([self._polygon], [], self._setting)

    @cached_property
    def _notes(self) -> list[str]:
        """The notes on it as a plan."""
        if self._is_given and not self._setting.lonlat:
            return _files.notes_on([self._polygon])
        return []

    def _answer(self) -> _core.Answer:
        return _core.Answer.of_plan(self._venue)

    def _size(self) -> int:
        return self._polygon.vertex_count()

    def _pol(self) -> str:
        return self._polygon.pol()

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return rounded_geo([self])

    def _exact_geo(self) -> dict[str, Any]:
        return {"type": "Polygon", "coordinates": self.rings}

    def __eq__(self, other: object) -> bool:
        return self._polygon == other._polygon if isinstance(other, Polygon) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._polygon)

    def __getstate__(self) -> dict[str, Any]:
        return {"rings": self.rings, "setting": self._setting._asdict()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._polygon = _core.Polygon(state["rings"][0], state["rings"][1:])
        self._setting = Setting(**state["setting"])

    def __repr__(self) -> str:
        if self._size() > MOST_VERTICES_PRINTED:
            return f"<Polygon: {census([self._polygon])}>"
        rings = [f"[{', '.join(map(literal, ring))}]" for ring in self.rings]
        holes = f", [{', '.join(rings[1:])}]" if self.holes else ""
        return f"Polygon({rings[0]}{holes})"

    def __str__(self) -> str:
        return self._polygon.wkt()


def _own_polygon(value: object) -> Polygon | None:
    """The polygon that a text or a shape of ours stands for, in its setting."""
    if isinstance(value, Polygon):
        return value
    if isinstance(value, str):
        with _files.naming(source=None):
            [polygon] = polygons_of([_core.Polygon.parse(value)], Setting())
        polygon._is_given = True
        return polygon
    if not hasattr(value, "_as_plan"):
        return None
    parts: tuple[Polygon, ...] = value._as_plan().parts
    _expect_one(len(parts))
    return parts[0]


def _expect_one(count: int) -> None:
    if count == 0:
        raise InputError("expected one polygon, but the geometry is empty")
    if count > 1:
        raise InputError(f"expected one polygon, not {count}; Plan and read take several")


def _rings(outer: object, holes: Iterable[PointsLike]) -> list[Iterable[Any]]:
    """The rings of a whole polygon or of a bare ring, and then further holes."""
    parts = _input.rings_of_polygons(outer, look_inside=True)
    if parts is None:
        parts = [[_input.ring(outer)]]
    _expect_one(len(parts))
    rings = parts[0]
    for hole in holes:
        with located(f"hole {len(rings)}"):
            rings.append(_input.hole(hole))
    return rings


def _name_the_hole(error: Exception, rings: list[Iterable[Any]]) -> None:
    """Finds again which ring had a bad point, since `_core` gives only the index in it."""
    for number, ring in enumerate(rings):
        if isinstance(ring, Iterator):
            return
        try:
            _core.exact_points(ring)
        except (InputError, TypeError):
            if number > 0:
                locate(error, f"hole {number}")
            return


def polygons_of(natives: Iterable[_core.Polygon], setting: Setting) -> tuple[Polygon, ...]:
    """Polygons that the library has made."""
    polygons = []
    for native in natives:
        polygon = Polygon.__new__(Polygon)
        polygon._polygon, polygon._setting = native, setting
        polygons.append(polygon)
    return tuple(polygons)


def validated(parts: list[list[Iterable[Any]]]) -> list[_core.Polygon]:
    """The polygon of each list of rings. An error says which is at fault."""
    natives = []
    for number, rings in enumerate(parts, 1):
        try:
            natives.append(_core.Polygon(rings[0], rings[1:]))
        except (InputError, TypeError) as error:
            if not isinstance(error, PolygonError):
                _name_the_hole(error, rings)
            if len(parts) > 1:
                locate(error, f"polygon {number}")
            raise
    return natives


def census(natives: Sequence[_core.Polygon]) -> str:
    """The vertices and holes of polygons, in words."""
    text = counted(sum(native.vertex_count() for native in natives), "vertex", "vertices")
    holes = sum(native.hole_count() for native in natives)
    return f"{text}, {counted(holes, 'hole')}" if holes else text


def rounded_geo(polygons: Sequence[Polygon]) -> dict[str, Any]:
    """Polygons as the nearest doubles, with a warning if that spoils one."""
    parts = []
    for polygon in polygons:
        rounded = polygon._polygon.rounded()
        if rounded["fault"] is not None:
            warn([f"a polygon is not valid once it is rounded to doubles: {rounded['fault']}"])
        parts.append([ring + ring[:1] for ring in rounded["rings"]])
    if len(parts) == 1:
        return {"type": "Polygon", "coordinates": parts[0]}
    return {"type": "MultiPolygon", "coordinates": parts}


def generate(family: Family, vertices: int, seed: int = 0) -> Polygon:
    """A rectilinear polygon of a family, with exactly so many vertices.

    The count is even and at least 4. The same seed gives the same polygon.

    Raises:
        GenerateError: The family is unknown, or has no polygon of that size.
    """
    native = _core.generate(family, _input.whole(vertices, "vertices"), _input.whole(seed, "seed"))
    return polygons_of([native], Setting(f"{family}, {vertices} vertices"))[0]


@dataclass(frozen=True, kw_only=True)
class Repaired:
    """The result of `repair`."""

    parts: tuple[Polygon, ...]
    """The valid polygons that the rings enclose."""
    changes: tuple[str, ...]
    """What was changed, in words."""


def repair(outer: PointsLike, holes: Iterable[PointsLike] = ()) -> Repaired:
    """Drops spikes of zero width, and splits rings that touch themselves.

    It takes what `Polygon` takes, except WKT. `read(source, repair=True)` mends a whole plan.

    Raises:
        PolygonError: The rings have another fault, such as a crossing.
    """
    natives, changes = _core.repair(_rings(outer, holes))
    setting = getattr(outer, "_setting", Setting())
    return Repaired(parts=polygons_of(natives, setting), changes=tuple(changes))
