"""Exact sets of points."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

from . import _core, _input
from ._answer import Answer, counted, geo_collection
from ._errors import InputError, warn
from ._geo import is_nothing
from ._plan import Plan, PlanLike, as_plan, joined, plan_of
from ._point import Point, PointLike, PointsLike, doubles
from ._polygon import Polygon, Setting, polygons_of, rounded_geo
from ._predicates import Segment, SegmentLike, as_segment, segment_of

RegionLike: TypeAlias = "Region | PlanLike"
"""A `Region`, a list of them, or polygons in any form that `Plan` takes."""


class Context(NamedTuple):
    """What the files and the picture of a region show besides the set."""

    plan: Plan | None = None
    name: str = "region"
    beacon: Point | None = None
    point: Point | None = None


class Region(Answer):
    """An exact, bounded set of points. `Region(polygons)` is their union, and `Region()` is empty.

    It need be neither open nor closed, and may have segments and points that stand alone: it is
    its `polygons`, less its `excluded_segments` and `excluded_points`, plus its `segments` and
    `points`. `|`, `&`, `-`, `^`, `<=`, `==`, `in` and truth are those of sets.
    `__geo_interface__` is its closure, rounded to doubles.

    >>> left = Region([(0, 0), (1, 0), (1, 1), (0, 1)])
    >>> (left & Polygon([(1, 0), (2, 0), (2, 1), (1, 1)])).segments
    (Segment((1, 0), (1, 1)),)
    """

    _region: _core.Region
    _context = Context()

    def __init__(self, polygons: RegionLike = ()) -> None:
        if isinstance(polygons, Iterator):
            polygons = list(polygons)
        if isinstance(polygons, Region):
            self._region, self._context = polygons._region, polygons._context
        elif hasattr(polygons, "_as_region") or _holds_regions(polygons):
            # As polygons they would lose their segments, their points and their open edges.
            united = _united(polygons)
            self._region, self._context = united._region, united._context
        elif is_nothing(polygons):
            self._region = _core.Region.union_of([])
        else:
            plan = as_plan(polygons, as_set=True)
            self._region = _core.Region.union_of(plan._venue.parts())
            # Only a plan in degrees has to be kept, for the areas.
            if plan.lonlat or isinstance(polygons, Plan):
                self._context = Context(plan)

    @staticmethod
    def from_parts(
        polygons: Iterable[Polygon | PointsLike] = (),
        segments: Iterable[SegmentLike] = (),
        points: PointsLike = (),
        excluded_segments: Iterable[SegmentLike] = (),
        excluded_points: PointsLike = (),
    ) -> Region:
        """The region of these five lists, checked and put in canonical form. Segments are open.

        Raises:
            RegionError: The lists describe no set, as when two polygons overlap.
        """
        parts = [Polygon(polygon) for polygon in polygons]
        native = _core.Region.from_parts(
            [part._polygon for part in parts],
            [as_segment(segment) for segment in segments],
            _input.points(points),
            [as_segment(segment) for segment in excluded_segments],
            _input.points(excluded_points),
        )
        # Only a plan in degrees has to be kept, for the areas.
        plans = (plan_of(part._venue) for part in parts if part._setting.lonlat)
        return region_of(native, Context(next(plans, None)))

    @cached_property
    def polygons(self) -> tuple[Polygon, ...]:
        """The closure of the part that has area."""
        return polygons_of(self._region.polygons(), self._setting)

    @cached_property
    def segments(self) -> tuple[Segment, ...]:
        """The open segments of the set that are on no polygon."""
        return tuple(map(segment_of, self._region.segments()))

    @cached_property
    def points(self) -> tuple[Point, ...]:
        """The points of the set that are on no polygon or open segment."""
        return self._region.points()

    @cached_property
    def excluded_segments(self) -> tuple[Segment, ...]:
        """The open segments of the polygons that are not in the set."""
        return tuple(map(segment_of, self._region.excluded_segments()))

    @cached_property
    def excluded_points(self) -> tuple[Point, ...]:
        """The other points of the polygons that are not in the set."""
        return self._region.excluded_points()

    @cached_property
    def area(self) -> Fraction:
        """The area; in square metres, for a region of a plan in degrees."""
        plan = self._context.plan
        return self._region.area() if plan is None else plan._venue.area_of(self._region)

    @property
    def is_empty(self) -> bool:
        """Whether it has no point at all. A region without area need not be empty."""
        return self._region.is_empty()

    @property
    def is_closed(self) -> bool:
        """Whether it holds all of its boundary."""
        return self._region.is_closed()

    def sample(self) -> Point | None:
        """A point of the set, in its interior if it has area; None if it is empty."""
        return self._region.sample()

    def contains(self, point: PointLike) -> bool:
        """Whether a point is in the set."""
        return self._region.contains(point)

    def is_subset(self, other: RegionLike) -> bool:
        """Whether every point of this set is in the other."""
        return self._region.is_subset(Region(other)._region)

    def is_disjoint(self, other: RegionLike) -> bool:
        """Whether the two sets share no point."""
        return self._region.is_disjoint(Region(other)._region)

    def union(self, other: RegionLike) -> Region:
        """The points that are in either set."""
        other = Region(other)
        return self._made(self._region.union(other._region), other)

    def intersection(self, other: RegionLike) -> Region:
        """The points that are in both sets."""
        other = Region(other)
        return self._made(self._region.intersection(other._region), other)

    def difference(self, other: RegionLike) -> Region:
        """The points that are not in the other set. Taking away a closed set leaves open edges."""
        other = Region(other)
        return self._made(self._region.difference(other._region), other)

    def symmetric_difference(self, other: RegionLike) -> Region:
        """The points that are in just one of the sets."""
        other = Region(other)
        return self._made(self._region.symmetric_difference(other._region), other)

    def closure(self) -> Region:
        """The set with its boundary."""
        return self._made(self._region.closure(), self)

    def regularized(self) -> Region:
        """The polygons alone."""
        return self._made(self._region.regularized(), self)

    def grown(self, shape: Polygon | PointsLike) -> Region:
        """The Minkowski sum with a convex polygon, which is in the region's own coordinates.

        Raises:
            RegionError: The shape is not convex.
        """
        return self._made(self._region.grown(Polygon(shape)._polygon), self)

    def shrunk(self, shape: Polygon | PointsLike) -> Region:
        """The places where a convex polygon fits. An exact fit leaves a segment or a point.

        Raises:
            RegionError: The shape is not convex.
        """
        return self._made(self._region.shrunk(Polygon(shape)._polygon), self)

    def _made(self, native: _core.Region, other: Region) -> Region:
        """The result of an operation. It stays in the plan of its operands."""
        return region_of(native, Context(self._context.plan or other._context.plan))

    def __or__(self, other: Region | Polygon | Plan) -> Region:
        return self.union(other) if isinstance(other, _OPERANDS) else NotImplemented

    def __and__(self, other: Region | Polygon | Plan) -> Region:
        return self.intersection(other) if isinstance(other, _OPERANDS) else NotImplemented

    def __sub__(self, other: Region | Polygon | Plan) -> Region:
        return self.difference(other) if isinstance(other, _OPERANDS) else NotImplemented

    def __rsub__(self, other: Polygon | Plan) -> Region:
        return Region(other) - self if isinstance(other, _OPERANDS) else NotImplemented

    def __xor__(self, other: Region | Polygon | Plan) -> Region:
        return self.symmetric_difference(other) if isinstance(other, _OPERANDS) else NotImplemented

    __ror__, __rand__, __rxor__ = __or__, __and__, __xor__

    def __le__(self, other: Region | Polygon | Plan) -> bool:
        return self.is_subset(other) if isinstance(other, _OPERANDS) else NotImplemented

    def __ge__(self, other: Region | Polygon | Plan) -> bool:
        return Region(other) <= self if isinstance(other, _OPERANDS) else NotImplemented

    def __lt__(self, other: Region | Polygon | Plan) -> bool:
        return self <= other and self != Region(other)

    def __gt__(self, other: Region | Polygon | Plan) -> bool:
        return self >= other and self != Region(other)

    def __eq__(self, other: object) -> bool:
        return self._region == other._region if isinstance(other, Region) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._region)

    def __contains__(self, point: PointLike) -> bool:
        return self.contains(point)

    def __bool__(self) -> bool:
        return not self.is_empty

    @property
    def _setting(self) -> Setting:
        plan = self._context.plan
        return Setting() if plan is None else plan._setting

    def _as_plan(self) -> Plan:
        if not self.polygons:
            raise InputError("the region has no area, so it is no plan")
        if self != self.regularized():
            warn(["took the closed polygons of the region, which differ from it without area"])
        return joined(list(self.polygons))

    def _answer(self) -> _core.Answer:
        plan, name, beacon, point = self._context
        venue = None if plan is None else plan._venue
        return _core.Answer.of_region(venue, self._region, name, beacon, point)

    def _picture(self, schematic: bool) -> tuple[str, list[str]]:
        if self._context.plan is not None:
            return super()._picture(schematic)
        if schematic:
            raise InputError("a schematic picture needs a plan, and this region is in none")
        return self._region.picture(self._context.name), []

    def _size(self) -> int:
        own = sum(polygon._size() for polygon in self.polygons)
        return own if self._context.plan is None else max(own, self._context.plan._size())

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        members = [rounded_geo(self.polygons)] if self.polygons else []
        if self.segments:
            lines = [[doubles(end) for end in segment] for segment in self.segments]
            members.append({"type": "MultiLineString", "coordinates": lines})
        ends = {end for segment in self.segments for end in segment}
        alone = [doubles(point) for point in self.points if point not in ends]
        if alone:
            members.append({"type": "MultiPoint", "coordinates": alone})
        return geo_collection(members)

    def _exact_geo(self) -> dict[str, Any]:
        shapes: list[Polygon | Segment | Point] = [*self.polygons, *self.segments, *self.points]
        return geo_collection([shape._exact_geo() for shape in shapes])

    def __getstate__(self) -> dict[str, Any]:
        added = (self.polygons, self.segments, self.points)
        lists = (*added, self.excluded_segments, self.excluded_points)
        return {"lists": lists, "context": self._context._asdict()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._region = Region.from_parts(*state["lists"])._region
        self._context = Context(**state["context"])

    def __repr__(self) -> str:
        if self.is_empty:
            return "<Region: empty>"
        lists = {"polygon": self.polygons, "segment": self.segments, "point": self.points}
        counts = ", ".join(counted(len(own), noun) for noun, own in lists.items() if own)
        return f"<Region: {counts}, area {_core.number_text(self.area, True)}>"


_OPERANDS = (Region, Polygon, Plan)


def _holds_regions(value: object) -> bool:
    """Whether it is a list with a region or a dead region in it."""
    if not isinstance(value, Collection) or hasattr(value, "__array__"):
        return False
    return any(isinstance(item, Region) or hasattr(item, "_as_region") for item in value)


def _united(value: Any) -> Region:  # noqa: ANN401
    if hasattr(value, "_as_region"):
        region: Region = value._as_region()
        return region
    # In pairs, so that a long list is not worked through again for each item.
    regions = [Region(item) for item in value]
    while len(regions) > 1:
        merged = [
            first | second for first, second in zip(regions[::2], regions[1::2], strict=False)
        ]
        regions = merged + regions[2 * len(merged) :]
    return regions[0]


def region_of(native: _core.Region, context: Context) -> Region:
    """A region that the library has made."""
    region = Region.__new__(Region)
    region._region, region._context = native, context
    return region


@dataclass(frozen=True, kw_only=True)
class OverlayPiece:
    """A face, an edge or a vertex of an `overlay`."""

    dimension: int
    """2 for an open face, 1 for an open edge, and 0 for a vertex."""
    sample: Point
    """A point of the piece."""
    inputs: tuple[int, ...]
    """The positions of the regions that hold it."""


def overlay(regions: Iterable[RegionLike]) -> tuple[OverlayPiece, ...]:
    """Every face, edge and vertex that some regions make, each with the regions that hold it."""
    pieces = _core.overlay([Region(region)._region for region in regions])
    return tuple(
        OverlayPiece(dimension=dimension, sample=sample, inputs=tuple(inputs))
        for dimension, sample, inputs in pieces
    )
