"""Exact predicates, segments and lines. None has a tolerance."""

from __future__ import annotations

import enum
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal, Self, TypeAlias

from . import _core, _input
from ._errors import InputError
from ._point import HasArray, HasGeoInterface, Point, PointLike, doubles, literal

SegmentLike: TypeAlias = Sequence[PointLike] | HasArray | HasGeoInterface
"""Two points, or a Shapely line of two."""


class Orientation(enum.IntEnum):
    """The sense of a turn. Its value is the sign of the cross product."""

    RIGHT = -1
    COLLINEAR = 0
    LEFT = 1


class CircleSide(enum.Enum):
    """Where a point lies from a circle."""

    INSIDE = "inside"
    ON = "on"
    OUTSIDE = "outside"


def orientation(a: PointLike, b: PointLike, c: PointLike) -> Orientation:
    """On which side of the line from a to b the point c lies. Equal points are collinear."""
    return Orientation(_core.orientation(a, b, c))


def perturbed_orientation(a: PointLike, b: PointLike, c: PointLike) -> Orientation:
    """`orientation` after a symbolic perturbation: collinear only if two points are equal."""
    return Orientation(_core.perturbed_orientation(a, b, c))


def dot_sign(a: PointLike, b: PointLike, c: PointLike) -> int:
    """The sign of (b - a) · (c - a): -1, 0 or 1."""
    return _core.dot_sign(a, b, c)


def compare_distances(origin: PointLike, a: PointLike, b: PointLike) -> int:
    """-1 if a is nearer to the origin than b is, 1 if it is farther, and else 0."""
    return _core.compare_distances(origin, a, b)


def in_circle(a: PointLike, b: PointLike, c: PointLike, point: PointLike) -> CircleSide | None:
    """Where a point lies from the circle through a, b and c; None if those are collinear."""
    side = _core.in_circle(a, b, c, point)
    return None if side is None else CircleSide(side)


class Segment(tuple[Point, Point]):
    """A pair of points, and the closed segment between them. They may be equal.

    >>> Segment((0, 0), (3, 1)).intersection([(1, 0), (1, 5)]).at
    Point(1, '1/3')
    """

    __slots__ = ()
    __match_args__ = ("start", "end")

    def __new__(cls, start: PointLike, end: PointLike) -> Self:
        """The segment from `start` to `end`."""
        return tuple.__new__(cls, _core.exact_points((start, end)))

    def __getnewargs__(self) -> tuple[Point, Point]:
        return self[0], self[1]

    @property
    def start(self) -> Point:
        """The first end."""
        return self[0]

    @property
    def end(self) -> Point:
        """The second end."""
        return self[1]

    def contains(self, point: PointLike) -> bool:
        """Whether a point is on the segment, ends included. `point in segment` says the same."""
        return _core.segment_contains(self, point)

    def __contains__(self, point: Any) -> bool:  # noqa: ANN401
        return self.contains(point)

    def intersects(self, other: SegmentLike) -> bool:
        """Whether two segments meet, ends included."""
        return bool(self.intersection(other))

    def intersection(self, other: SegmentLike) -> SegmentIntersection:
        """How two segments meet."""
        meeting = _core.segment_intersection(self, as_segment(other))
        if meeting["along"] is not None:
            meeting["along"] = segment_of(meeting["along"])
        return SegmentIntersection(**meeting)

    def nearest_point(self, point: PointLike) -> Point:
        """The point of the segment that is nearest to another."""
        return _core.nearest_point(self, point)

    def cmp_length(self, other: SegmentLike) -> int:
        """-1 if this segment is the shorter, 1 if it is the longer, and else 0."""
        return _core.compare_lengths(self, as_segment(other))

    def line(self) -> Line | None:
        """The line along the segment; None if its ends are equal."""
        return None if self.start == self.end else Line(self.start, self.end)

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return {"type": "LineString", "coordinates": [doubles(end) for end in self]}

    def _exact_geo(self) -> dict[str, Any]:
        return {"type": "LineString", "coordinates": list(self)}

    def __repr__(self) -> str:
        return f"Segment({literal(self.start)}, {literal(self.end)})"

    def __str__(self) -> str:
        return f"{self.start} to {self.end}"


def segment_of(ends: tuple[Point, Point]) -> Segment:
    """The segment between two points that are exact already."""
    return tuple.__new__(Segment, ends)


def as_segment(value: SegmentLike) -> Segment:
    """An argument as a segment."""
    if isinstance(value, Segment):
        return value
    ends = _core.exact_points(_input.ring(value))
    if len(ends) != 2:
        raise InputError(f"a segment has 2 points, not {len(ends)}")
    return segment_of((ends[0], ends[1]))


@dataclass(frozen=True, kw_only=True)
class SegmentIntersection:
    """How two segments meet. It is false if they do not."""

    kind: Literal["disjoint", "cross", "touch", "overlap"]
    """They cross inside both, touch at an end of one, or overlap along a segment."""
    at: Point | None = None
    """Where they cross or touch."""
    along: Segment | None = None
    """Where they overlap."""
    is_end: tuple[bool, bool] | None = None
    """If they touch, whether that is at an end of the first, and of the second."""

    def __bool__(self) -> bool:
        return self.kind != "disjoint"


class Line:
    """A directed line. Two are equal if they have the same points and the same direction."""

    def __init__(self, start: PointLike, end: PointLike) -> None:
        self._through = Segment(start, end)
        line = _core.Line.through(*self._through)
        if line is None:
            error = InputError(f"a line needs two points, but both are {self._through.start}")
            error.point = self._through.start
            raise error
        self._line = line

    def side(self, point: PointLike) -> Orientation:
        """On which side a point lies."""
        return Orientation(self._line.side(point))

    def foot(self, point: PointLike) -> Point:
        """The point of the line that is nearest to another."""
        return self._line.foot(point)

    def intersection(self, other: Line) -> Point | None:
        """Where two lines cross; None if they are parallel."""
        if not isinstance(other, Line):
            raise TypeError(f"expected a Line, not {type(other).__name__}")
        return self._line.intersection(other._line)

    def reversed(self) -> Line:
        """The same line, the other way."""
        return Line(self._through.end, self._through.start)

    def __eq__(self, other: object) -> bool:
        return self._line == other._line if isinstance(other, Line) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._line)

    def __reduce__(self) -> tuple[type[Line], tuple[Point, ...]]:
        return Line, tuple(self._through)

    def __repr__(self) -> str:
        return f"Line({literal(self._through.start)}, {literal(self._through.end)})"
