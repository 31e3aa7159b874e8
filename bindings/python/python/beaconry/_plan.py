"""Plans: one or more polygons, and the frame that their coordinates are in."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from collections.abc import Set as AbstractSet
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeAlias

from . import _arrays, _core, _files, _input
from ._answer import Answer, counted
from ._errors import InputError, warn
from ._point import HasGeoInterface, NumberLike, Point, PointLike, PointsLike
from ._polygon import Polygon, Setting, census, polygons_of, rounded_geo, validated


class Plan(Answer):
    """A floor of one or more parts. `read` makes one of a file.

    Every function that takes a plan also takes what this constructor takes: a `Polygon` or a
    `Region`, a ring of points, anything with `__geo_interface__`, or a list of polygons.

    No point moves from one part into another, even where they touch; `read(..., merge=True)`
    joins them. Covering is about all the parts. Any other call takes the one part that its
    points are in, with a warning.
    """

    _venue: _core.Venue

    def __init__(self, source: PlanLike) -> None:
        self._venue = as_plan(source)._venue

    @cached_property
    def parts(self) -> tuple[Polygon, ...]:
        """The polygons. If the plan is in degrees, each is still worked on as on the ground."""
        return polygons_of(self._venue.parts(), self._setting)

    @cached_property
    def true_walls(self) -> tuple[Polygon, ...]:
        """With a clearance, the areas that the parts were cut from."""
        return polygons_of(self._venue.true_walls(), self._setting._replace(clearance=None))

    @cached_property
    def area(self) -> Fraction:
        """The sum of the parts' areas; in square metres, if the plan is in degrees."""
        return self._venue.area()

    @cached_property
    def bounds(self) -> tuple[Point, Point]:
        """The lower left and the upper right corner of the box round all parts."""
        xs, ys = zip(*(corner for part in self.parts for corner in part.bounds), strict=True)
        return Point(min(xs), min(ys)), Point(max(xs), max(ys))

    def __contains__(self, point: PointLike) -> bool:
        exact = _core.exact_point(point)
        return any(exact in part for part in self.parts)

    @property
    def is_rectilinear(self) -> bool:
        """Whether every edge runs along an axis: the map's own, for a map with a yaw."""
        return all(part.is_rectilinear() for part in self._venue.local_parts())

    @property
    def name(self) -> str:
        """The name of its file, which pictures show."""
        return self._setting.name

    @property
    def lonlat(self) -> bool:
        """Whether points are degrees, and lengths metres."""
        return self._setting.lonlat

    @property
    def clearance(self) -> Fraction | None:
        """The radius of the robot that the floor was reduced for, if any."""
        return self._setting.clearance

    @property
    def unit(self) -> str | None:
        """The unit of length, if it is known."""
        return self._setting.unit

    @property
    def properties(self) -> dict[str, dict[str, int]]:
        """What `where` can select by: for each key, how many features have each value."""
        return {key: dict(values) for key, values in self._properties}

    @cached_property
    def _properties(self) -> list[tuple[str, list[tuple[str, int]]]]:
        return self._venue.properties()

    @cached_property
    def _setting(self) -> Setting:
        return Setting(**self._venue.setting())

    def _as_plan(self) -> Plan:
        return self

    def _within(self, tolerance: NumberLike | None) -> _core.Venue:
        return self._venue if tolerance is None else self._venue.within(tolerance)

    def _about(self, part: _core.Venue | None, notes: list[str]) -> Plan:
        """The plan of a result: this one, or the part that the library took."""
        warn(notes)
        return self if part is None else plan_of(part)

    def _answer(self) -> _core.Answer:
        return _core.Answer.of_plan(self._venue)

    def _size(self) -> int:
        return sum(part.vertex_count() for part in self._venue.local_parts())

    def _pol(self) -> str:
        return self.parts[0]._pol() if len(self.parts) == 1 else super()._pol()

    @property
    def __geo_interface__(self) -> dict[str, Any]:
        return rounded_geo(self.parts)

    def _exact_geo(self) -> dict[str, Any]:
        return {"type": "MultiPolygon", "coordinates": [part.rings for part in self.parts]}

    def _key(self) -> tuple[object, ...]:
        return tuple(self._venue.local_parts()), self._setting.frame, self.clearance

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Plan) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __getstate__(self) -> dict[str, Any]:
        return {
            "parts": self.parts,
            "true_walls": self.true_walls,
            "setting": self._setting._asdict(),
            "properties": self._properties,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        parts, walls = ([own._polygon for own in state[key]] for key in ("parts", "true_walls"))
        self._venue = _core.Venue(parts, walls, Setting(**state["setting"]))
        self._properties = state["properties"]

    def __repr__(self) -> str:
        parts = self._venue.local_parts()
        text = f"<Plan {self.name!r}: {counted(len(parts), 'part')}, {census(parts)}"
        if self.clearance is not None:
            text += f", clearance {_core.number_text(self.clearance, True)}"
        return text + (", in degrees>" if self.lonlat else ">")


PlanLike: TypeAlias = Plan | Polygon | HasGeoInterface | Iterable[HasGeoInterface] | PointsLike
"""A `Plan`, a `Polygon`, a ring of points, anything with `__geo_interface__`, or a list of such."""


def plan_of(venue: _core.Venue) -> Plan:
    """A plan that the library has made."""
    plan = Plan.__new__(Plan)
    plan._venue = venue
    return plan


def joined(polygons: list[Polygon]) -> Plan:
    """The plan of polygons that are valid already."""
    settings = {polygon._setting for polygon in polygons}
    if len(settings) == 1:
        setting = settings.pop()
    elif any(setting.lonlat for setting in settings):
        raise InputError("polygons of several plans have no one frame; read takes lonlat=True")
    else:
        setting = Setting()
    return plan_of(_core.Venue([polygon._polygon for polygon in polygons], [], setting))


def as_plan(value: object, *, as_set: bool = False) -> Plan:
    """An argument as a plan, with the notes that a file of it would get.

    For a mere set of points it is no matter whether parts overlap, or are in degrees.
    """
    if hasattr(value, "_as_plan"):
        plan: Plan = value._as_plan()
        return plan
    if isinstance(value, str | bytes | os.PathLike):
        raise TypeError(f"expected a plan, not {type(value).__name__}; read reads a file")

    if not hasattr(type(value), "__geo_interface__") and not isinstance(value, Mapping):
        if isinstance(value, Iterable) and not hasattr(value, "__array__"):
            if isinstance(value, AbstractSet) and _is_ring(value):
                _files.refuse_unordered(value)
            value = list(value)
        if _is_ring(value):
            value = Polygon(value)  # type: ignore[arg-type]
    if isinstance(value, Polygon):
        warn([] if as_set else value._notes)
        return plan_of(value._venue)

    if isinstance(value, list | tuple) and all(isinstance(item, Polygon) for item in value):
        plan = joined(list(value))
        is_given = any(polygon._is_given for polygon in value)
    elif (parts := _input.rings_of_polygons(value)) is not None:
        plan, is_given = plan_of(_core.Venue(validated(parts), [], Setting())), True
    else:
        return _read(value, as_set)
    if is_given and not as_set:
        notes = _files.notes_on(plan._venue.parts())
        warn(note for note in notes if not (plan.lonlat and note.startswith(_files.DEGREES)))
    return plan


def _read(value: object, as_set: bool) -> Plan:
    """Features, collections and mixed lists, by the rules of a file."""
    flags = _files.Flags(lonlat=_files.is_in_degrees(value))
    venue, notes = _files.read_floor(_files.load(value, "Polygon"), flags)
    if as_set:
        notes = [note for note in notes if not note.startswith((_files.DEGREES, _files.OVERLAP))]
    warn(notes)
    return plan_of(venue)


def _is_ring(value: object) -> bool:
    if _arrays.is_array(value) and getattr(value, "ndim", 1) != 1:
        return True
    if not isinstance(value, Iterable):
        return False
    for first in value:
        return _files.is_point(first)
    return False
